package input

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
)

const (
	// StdinPath stands for standard input in place of a path.
	StdinPath = "-"
	// StoredPrefix makes a path of a stored graph's id.
	StoredPrefix = "id:"
	// stdinName is what messages call standard input.
	stdinName = "stdin"
)

// FileHelp explains the paths in a command's help.
const FileHelp = `FILE is a path, - for standard input, or id:ID for a stored graph. Several files, or a
folder of them, are combined into one graph.`

// NeedsFiles checks the arguments of a command that reads a graph.
func NeedsFiles(cmd *cobra.Command, paths []string) error {
	if len(paths) == 0 {
		return usage.Errorf("%s needs a file, or - for standard input", cmd.Name())
	}
	return nil
}

// storedID returns the id, if paths name one stored graph and nothing else.
func storedID(paths []string) (id string, ok bool) {
	if len(paths) != 1 {
		return "", false
	}
	return strings.CutPrefix(paths[0], StoredPrefix)
}

// listFiles lists the files that paths name, with the content of folders.
func (o opener) listFiles(paths []string) ([]client.File, error) {
	var files []client.File
	for _, path := range paths {
		found, err := o.filesAt(path)
		if err != nil {
			return nil, err
		}
		files = append(files, found...)
	}
	return files, nil
}

func (o opener) filesAt(path string) ([]client.File, error) {
	if strings.HasPrefix(path, StoredPrefix) {
		return nil, usage.Errorf("%s: a stored graph cannot be combined or uploaded", path)
	}
	if path == StdinPath {
		return []client.File{o.standardInput()}, nil
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return o.filesInFolder(path)
	}
	return []client.File{o.file(path)}, nil
}

// filesInFolder lists everything below a folder but what is hidden.
func (o opener) filesInFolder(folder string) ([]client.File, error) {
	var files []client.File
	err := fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		hidden := path != "." && strings.HasPrefix(entry.Name(), ".")
		if hidden && entry.IsDir() {
			return fs.SkipDir
		}
		if !hidden && !entry.IsDir() {
			files = append(files, o.file(filepath.Join(folder, path)))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if len(files) == 0 {
		return nil, usage.Errorf("the folder %s has no files", folder)
	}
	return files, nil
}
