package format

import (
	"cmp"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/edgelist"
	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
)

// spec says all that there is to know about a format. What the format does not have stays zero.
type spec struct {
	name Format
	// number is the format's value in the Format enum of proto/graphseam/v1/graph.proto.
	number int32
	// extensions are the hint that detection gets, as Hinted.
	extensions []string

	// Detection has four steps. In each of the first three, the first format that fits is read.
	//
	// magic starts a binary file. It overrules even a format that the caller names.
	magic string
	// matchesHead recognises a format that announces itself in its first lines.
	matchesHead func(detect.Head) bool
	// matchesRows recognises, by a preview of its rows, a text that is then read with readFile.
	matchesRows func(*scan.File, detect.Sample) bool
	// weigh returns the evidence that a table has this format. The strongest wins.
	weigh func(detect.Sample) detect.Evidence

	// A format has one of these three ways to read. One that is weighed may have readFile besides readTable.
	//
	// readFile reads lines or XML.
	readFile func(*scan.File, *build.Sink)
	// readTable reads the rows of a delimited text.
	readTable func(*scan.Table, *build.Sink)
	// openTable turns a binary file into the text of the table inside it, which may have any format.
	openTable func(*scan.File)

	// countLine is the line of counts that may precede the rows of a text.
	countLine detect.CountLine
	// spacesInLabels says that spaces are not detected as the delimiter.
	spacesInLabels bool
	// readsNoRows has readTable called even for an empty table, which otherwise is an empty graph.
	readsNoRows bool

	// writeAny writes every kind of graph, and the other three one kind each. A format without
	// writeNetwork writes a network as a bipartite graph.
	writeAny       func(*emit.Writer, graph.Graph) error
	writeBipartite func(*emit.Writer, *graph.Bipartite) error
	writeNetwork   func(*emit.Writer, *graph.Network) error
	writeIntervals func(*emit.Writer, *graph.Intervals) error
	// loses is what the writers cannot keep.
	loses loss
}

// specOf returns a format's row. A name that the table lacks reads as an edge list, and has no writer.
func specOf(name Format) *spec {
	for i := range specs {
		if specs[i].name == name {
			return &specs[i]
		}
	}
	return &spec{name: name, readTable: edgelist.Read}
}

func (s *spec) isHintedBy(f *scan.File) bool {
	return slices.Contains(s.extensions, scan.Extension(f.Name))
}

func (s *spec) isWritable() bool { return s.writeAny != nil || s.writeBipartite != nil }

// Info describes a format.
type Info struct {
	Format Format
	// Number is the format's value in the Format enum of the gRPC schema.
	Number int32
	// Extensions end the names of such files, the format's own first. They are in lower case, with the dot.
	Extensions []string
	// Writable says that Write has the format, for bipartite graphs and networks.
	Writable bool
}

// Formats returns every format, in the order of their numbers. The caller owns the result.
func Formats() []Info {
	infos := make([]Info, len(specs))
	for i, s := range specs {
		infos[i] = Info{
			Format:     s.name,
			Number:     s.number,
			Extensions: slices.Clone(s.extensions),
			Writable:   s.isWritable(),
		}
	}
	slices.SortFunc(infos, func(a, b Info) int { return cmp.Compare(a.Number, b.Number) })
	return infos
}
