package output

import (
	"cmp"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/engine/format"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// ExportFlags holds the flags that say where and how to write a graph.
type ExportFlags struct {
	// Path is empty for standard output.
	Path   string
	format pb.Format
}

// AddTo adds the flags to a command.
func (f *ExportFlags) AddTo(cmd *cobra.Command) {
	flagtype.AddChoice(cmd, &f.format, "to", writableFormats(),
		"the format to write (default: that of --out's extension, else edges)")
	cmd.Flags().StringVar(&f.Path, "out", "", "write to `FILE`, and not to standard output")
}

// Export writes a graph.
func (f *ExportFlags) Export(cmd *cobra.Command, c *client.Client, graph *pb.GraphSource) error {
	req := &pb.ExportGraphRequest{
		Graph:  graph,
		Format: cmp.Or(f.format, formatOfPath(f.Path)),
	}
	export := func(w io.Writer) error {
		lines := &lineWriter{to: w}
		if err := c.ExportGraph(cmd.Context(), req, lines); err != nil {
			return err
		}
		return lines.flush()
	}
	if f.Path == "" {
		return export(cmd.OutOrStdout())
	}
	return writeFile(f.Path, export)
}

func writableFormats() map[string]pb.Format {
	byName := map[string]pb.Format{}
	for _, info := range format.Formats() {
		if info.Writable {
			byName[string(info.Format)] = pb.Format(info.Number)
		}
	}
	return byName
}

// formatOfPath goes by each format's first extension. The others, such as .dat, say too little to
// overrule the default.
func formatOfPath(path string) pb.Format {
	extension := filepath.Ext(path)
	for _, info := range format.Formats() {
		matches := len(info.Extensions) > 0 && info.Extensions[0] == extension
		if info.Writable && matches {
			return pb.Format(info.Number)
		}
	}
	return pb.Format_FORMAT_UNSPECIFIED
}
