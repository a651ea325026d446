// Package input turns a command's paths and reading flags into the graphs of a request.
package input

import (
	"cmp"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/help"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Flags holds the flags that say how to read files. Its zero value detects everything.
type Flags struct {
	read       pb.ReadOptions
	header     bool
	delimiter  string
	split      string
	minWeights []string
	maxWeights []string
	homology   []string
	// ignoresDirections is true if the command has no use for those of a network.
	ignoresDirections bool
	// added holds the flags themselves, which know whether they were given.
	added []*pflag.Flag
}

var graphKinds = map[string]pb.GraphKind{
	"bipartite":  pb.GraphKind_GRAPH_KIND_BIPARTITE,
	"network":    pb.GraphKind_GRAPH_KIND_NETWORK,
	"collection": pb.GraphKind_GRAPH_KIND_COLLECTION,
}

var decimalMarks = map[string]string{"point": ".", "comma": ","}

// AddTo adds the flags to a command.
func (f *Flags) AddTo(cmd *cobra.Command) {
	cmd.Flags().SortFlags = false
	f.added = help.Group(cmd, help.Reading, func() {
		f.addShapeFlags(cmd)
		f.addSelectionFlags(cmd)
		f.addSyntaxFlags(cmd)
	})
}

// addShapeFlags adds the flags that say what graph a file holds, and in which columns.
func (f *Flags) addShapeFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flagtype.AddEnum(cmd, &f.read.Format, "format", "auto", "the input's format")
	flagtype.AddChoice(cmd, &f.read.Kind, "kind", graphKinds, "the kind of graph to make")
	flags.BoolVar(&f.read.Undirected, "undirected", false, "read a network, and drop the direction of its edges")
	flags.BoolVar(&f.read.Transpose, "transpose", false, "swap left and right, or source and target")
	flags.BoolVar(&f.header, "header", false, "the first row names the columns; --header=false says that it does not")
	flags.StringVar(&f.read.LeftColumn, "left-column", "",
		"the `COLUMN` of left vertices or sources, by name or number")
	flags.StringVar(&f.read.RightColumn, "right-column", "", "the `COLUMN` of right vertices or targets")
	flags.StringVar(&f.read.WeightColumn, "weight-column", "", "the `COLUMN` of weights")
	flags.StringVar(&f.read.NetworkColumn, "network-column", "", "the `COLUMN` that names each edge's network")
	flags.StringSliceVar(&f.read.IgnoreColumns, "ignore-columns", nil, "leave out these `COLUMNS`, by name or number")
}

// addSelectionFlags adds the flags that say which edges and members to keep.
func (f *Flags) addSelectionFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringArrayVar(&f.minWeights, minWeightFlag, nil, "keep edges with at least weight `[FILE=]W`")
	flags.StringArrayVar(&f.maxWeights, maxWeightFlag, nil, "keep edges with at most weight `[FILE=]W`")
	flags.BoolVar(&f.read.AbsWeight, "abs-weight", false, "ignore the sign of weights")
	flags.StringArrayVar(&f.read.Keywords, "keyword", nil,
		"keep the sets with this `WORD` in their name or description")
	flags.StringArrayVar(&f.homology, "homology", nil, "map members to reference ids by the two columns of `FILE`")
}

// addSyntaxFlags adds the flags that say how a file is written.
func (f *Flags) addSyntaxFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.delimiter, "delimiter", "", "the `CHAR` between fields, or tab or space")
	flags.StringVar(&f.split, "split", "", "the `CHAR` between the members in one cell, or tab or space")
	flagtype.AddChoice(cmd, &f.read.Decimal, "decimal", decimalMarks, "the decimal mark")
	flags.StringVar(&f.read.Encoding, "encoding", "", "the text's encoding, by `NAME`, such as windows-1251")
	flags.Uint32Var(&f.read.SkipLines, "skip-lines", 0, "ignore the first `N` lines")
	flags.BoolVar(&f.read.NoComments, "no-comments", false, "read lines that start with # or % as data")
	flags.StringVar(&f.read.Sheet, "sheet", "", "the `NAME` of the workbook's sheet")
	flags.BoolVar(&f.read.Relations, "relations", false, "read a KGML file's relations even if it has reactions")
}

// DefaultKind sets the kind of graph to make, unless --kind has.
func (f *Flags) DefaultKind(kind pb.GraphKind) {
	f.read.Kind = cmp.Or(f.read.GetKind(), kind)
}

// IgnoreDirections makes files that become a network an undirected one, so that the line that says what
// was read describes the graph that is searched.
func (f *Flags) IgnoreDirections() {
	f.ignoresDirections = true
}

// Undirected reports whether --undirected is set.
func (f *Flags) Undirected() bool {
	return f.read.GetUndirected()
}

// HomologyPaths returns the files that --homology names.
func (f *Flags) HomologyPaths() []string {
	return f.homology
}

// readOptions returns a new message with the options that all files share, but for the thresholds.
func (f *Flags) readOptions() *pb.ReadOptions {
	read := proto.CloneOf(&f.read)
	read.Delimiter = delimiterNamed(f.delimiter)
	read.Split = delimiterNamed(f.split)
	if f.ignoresDirections && read.GetKind() == pb.GraphKind_GRAPH_KIND_NETWORK {
		read.Undirected = true
	}
	if f.given("header") {
		read.Header = &f.header
	}
	return read
}

func (f *Flags) given(name string) bool {
	for _, flag := range f.added {
		if flag.Name == name {
			return flag.Changed
		}
	}
	return false
}

func delimiterNamed(name string) string {
	switch name {
	case "tab", `\t`:
		return "\t"
	case "space":
		return " "
	default:
		return name
	}
}
