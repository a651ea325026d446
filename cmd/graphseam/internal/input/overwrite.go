package input

import (
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
)

// CheckNotOverwritten refuses an --out that is one of the files at paths, under any name.
func CheckNotOverwritten(cmd *cobra.Command, paths []string, out string) error {
	if len(paths) == 0 || strings.HasPrefix(paths[0], StoredPrefix) {
		return nil
	}
	target, err := os.Stat(out)
	if err != nil {
		// What does not exist yet is no input.
		return nil
	}
	files, err := opener{cmd: cmd}.listFiles(paths)
	if err != nil {
		return err
	}
	for _, file := range files {
		source, err := statFile(cmd, file)
		if err == nil && os.SameFile(source, target) {
			return usage.Errorf("--out %s is an input; choose another name", out)
		}
	}
	return nil
}

// statFile also finds the file that the shell has redirected to standard input.
func statFile(cmd *cobra.Command, file client.File) (fs.FileInfo, error) {
	name := file.Info.GetName()
	stdin, stdinIsFile := cmd.InOrStdin().(*os.File)
	if name == stdinName && stdinIsFile {
		return stdin.Stat()
	}
	return os.Stat(name)
}
