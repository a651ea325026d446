package main

import (
	"cmp"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// destination holds the flags that say where and how to write a graph.
type destination struct {
	format pb.Format
	path   string
}

func writableFormats() map[string]pb.Format {
	formats := map[string]pb.Format{}
	for name := range strings.FieldsSeq("edges csv el matrix bmat mtx cxt gmt fimi sif graphml") {
		formats[name] = pb.Format(pb.Format_value["FORMAT_"+strings.ToUpper(name)])
	}
	return formats
}

func (d *destination) addFlags(cmd *cobra.Command) {
	choiceFlag(cmd, &d.format, "to", writableFormats(), "the format to write (default: that of --out's extension, else edges)")
	cmd.Flags().StringVar(&d.path, "out", "", "write to `FILE`, and not to standard output")
}

func (d *destination) export(cmd *cobra.Command, c *client.Client, graph *pb.GraphSource) error {
	req := &pb.ExportGraphRequest{Graph: graph, Format: cmp.Or(d.format, writableFormats()[strings.TrimPrefix(filepath.Ext(d.path), ".")])}
	export := func(w io.Writer) error { return c.ExportGraph(cmd.Context(), req, w) }
	if d.path == "" {
		return export(cmd.OutOrStdout())
	}
	return writeWhole(d.path, export)
}

func checkNotInput(cmd *cobra.Command, path string, inputs []string) error {
	target, err := os.Stat(path)
	if err != nil || len(inputs) == 0 || strings.HasPrefix(inputs[0], "id:") {
		return nil
	}
	files, err := filesAt(cmd, inputs)
	for _, file := range files {
		source, statErr := os.Stat(file.Info.GetName())
		if stdin, ok := cmd.InOrStdin().(*os.File); ok && file.Info.GetName() == "stdin" {
			source, statErr = stdin.Stat()
		}
		if statErr == nil && os.SameFile(source, target) {
			return usagef("--out %s is an input; choose another name", path)
		}
	}
	return err
}

// writeWhole replaces a file only once its new content is complete.
func writeWhole(path string, write func(io.Writer) error) error {
	temporary := path + ".partial"
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		temporary = path
	}
	flags := os.O_WRONLY
	if temporary != path {
		flags |= os.O_CREATE | os.O_EXCL
	}
	file, err := os.OpenFile(temporary, flags, 0o666)
	if err != nil {
		return err
	}
	if err = errors.Join(write(file), file.Close()); temporary == path {
		return err
	}
	if err != nil {
		return errors.Join(err, os.Remove(temporary))
	}
	return os.Rename(temporary, path)
}
