package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func degreesCommand() *cobra.Command {
	var m mining
	cmd := &cobra.Command{
		Use:   "degrees FILE...",
		Short: "List the degree of every vertex",
		Long:  "List the degree of every vertex.\n\n" + fileHelp,
		Args:  needsFiles,
		RunE: func(cmd *cobra.Command, paths []string) error {
			return m.run(cmd, paths, func(s *session) error {
				req := &pb.ListDegreesRequest{Graph: s.graph, Options: s.options}
				if err := each(s.client.ListDegrees(cmd.Context(), req, s.watch()...), func(d *pb.Degree) error {
					return s.out.text("side", 6, enumName(d.GetSide())).text("label", 24, d.GetLabel()).number("degree", uint64(d.GetDegree())).end()
				}); err != nil {
					return err
				}
				return s.close("degree")
			})
		},
	}
	m.addFlags(cmd)
	return cmd
}

func convertCommand() *cobra.Command {
	var conn connection
	var in input
	var req pb.ExportGraphRequest
	var path string
	cmd := &cobra.Command{
		Use:   "convert FILE...",
		Short: "Write a graph in another format",
		Long:  "Write a graph in another format. The input is never changed.\n\n" + fileHelp,
		Example: `  graphseam convert docs/samples/pathways.gmt --to el
  graphseam convert docs/samples/pathways.gmt --out pathways.graphml`,
		Args: needsFiles,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if !cmd.Flags().Changed("to") {
				req.Format = pb.Format(pb.Format_value["FORMAT_"+strings.ToUpper(strings.TrimPrefix(filepath.Ext(path), "."))])
			}
			if err := checkNotInput(cmd, path, append(paths, in.homology...)); err != nil {
				return err
			}
			return conn.with(func(c *client.Client) (err error) {
				if req.Graph, err = in.source(cmd, c, paths); err != nil {
					return err
				}
				export := func(w io.Writer) error { return c.ExportGraph(cmd.Context(), &req, w) }
				if path == "" {
					return export(cmd.OutOrStdout())
				}
				return writeWhole(path, export)
			})
		},
	}
	writable := map[string]pb.Format{}
	for name := range strings.FieldsSeq("edges csv el matrix bmat mtx cxt gmt fimi sif graphml") {
		writable[name] = pb.Format(pb.Format_value["FORMAT_"+strings.ToUpper(name)])
	}
	choiceFlag(cmd, &req.Format, "to", writable, "the format to write (default: that of --out's extension, else edges)")
	cmd.Flags().StringVar(&path, "out", "", "write to `FILE`, and not to standard output")
	conn.addFlags(cmd)
	in.addFlags(cmd)
	return cmd
}

func checkNotInput(cmd *cobra.Command, path string, inputs []string) error {
	target, err := os.Stat(path)
	if err != nil || strings.HasPrefix(inputs[0], "id:") {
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
