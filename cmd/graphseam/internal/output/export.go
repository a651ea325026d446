package output

import (
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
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
	cmd.Flags().StringVar(&f.Path, "out", "", "write to `FILE`, compressed if it ends in .gz or .zst")
	cmd.PreRunE = f.settleFormat
}

// settleFormat comes before any work, so that a name that gives no format costs none.
func (f *ExportFlags) settleFormat(*cobra.Command, []string) (err error) {
	if f.format == pb.Format_FORMAT_UNSPECIFIED && !isSpecialFile(f.Path) {
		f.format, err = formatOfPath(f.Path)
	}
	return err
}

// Export writes a graph.
func (f *ExportFlags) Export(cmd *cobra.Command, c *client.Client, graph *pb.GraphSource) error {
	req := &pb.ExportGraphRequest{Graph: graph, Format: f.format}
	export := func(w io.Writer) error { return c.ExportGraph(cmd.Context(), req, w) }
	if f.Path != "" {
		return WriteFile(f.Path, export)
	}
	lines := &lineWriter{to: cmd.OutOrStdout()}
	if err := export(lines); err != nil {
		return err
	}
	return lines.flush()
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

// edgeListExtensions promise no more than text, and so get the default format.
var edgeListExtensions = []string{"", ".tsv", ".tab", ".txt"}

// formatOfPath goes by each format's first extension. The others, such as .dat, say too little.
func formatOfPath(path string) (pb.Format, error) {
	extension, _ := extensions(path)
	if slices.Contains(edgeListExtensions, extension) {
		return pb.Format_FORMAT_EDGES, nil
	}
	known := []string{".tsv"}
	for _, info := range format.Formats() {
		if !info.Writable {
			continue
		}
		if info.Extensions[0] == extension {
			return pb.Format(info.Number), nil
		}
		known = append(known, info.Extensions[0])
	}
	return 0, usage.Errorf("--out %s: %s is no format that can be written; use %s, with or without .gz or .zst, "+
		"or name the format with --to", path, extension, strings.Join(known, " "))
}
