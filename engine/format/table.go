package format

import (
	"cmp"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/edgelist"
	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/format/internal/interval"
	"github.com/graphseam/graphseam/engine/format/internal/matrix"
	"github.com/graphseam/graphseam/engine/format/internal/network"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/format/internal/sets"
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

	// A format has one of these three ways to read.
	//
	// readFile reads lines or XML.
	readFile func(*scan.File, *build.Sink)
	// readTable reads the rows of a delimited text, or of a table that openTable gave.
	readTable func(*scan.Table, *build.Sink)
	// openTable returns the table inside a binary file, or nil after an error. It may have any format.
	openTable func(*scan.File) *scan.Table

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
}

// specs is the table of formats. Detection tries them in this order, and messages list them in it.
var specs = []spec{
	{
		name:       Edges,
		number:     1,
		extensions: []string{".edges", ".tsv"},
		weigh:      edgelist.Weigh,
		readTable:  edgelist.Read,
		countLine:  detect.EdgeCounts,
		writeAny:   edgelist.Write,
	},
	{
		name:       CSV,
		number:     4,
		extensions: []string{".csv"},
		readTable:  edgelist.Read,
		countLine:  detect.EdgeCounts,
		writeAny:   edgelist.WriteCSV,
	},
	{
		name:           EL,
		number:         5,
		extensions:     []string{".el"},
		readTable:      edgelist.ReadEL,
		countLine:      detect.EdgeCounts,
		writeBipartite: edgelist.WriteEL,
	},
	{
		name:           Matrix,
		number:         6,
		extensions:     []string{".matrix"},
		weigh:          matrix.Weigh,
		readTable:      matrix.Read,
		countLine:      detect.MatrixSize,
		writeBipartite: matrix.Write,
	},
	{
		name:           BMAT,
		number:         7,
		extensions:     []string{".bmat"},
		readTable:      matrix.Read,
		countLine:      detect.MatrixSize,
		writeBipartite: matrix.WriteBMAT,
	},
	{
		name:       XLSX,
		number:     8,
		extensions: []string{".xlsx"},
		magic:      scan.ZipMagic,
		openTable:  scan.OpenWorkbook,
	},
	{
		name:           MatrixMarket,
		number:         9,
		extensions:     []string{".mtx"},
		matchesHead:    matrix.IsMarket,
		readFile:       matrix.ReadMarket,
		writeBipartite: matrix.WriteMarket,
	},
	{
		name:           CXT,
		number:         10,
		extensions:     []string{".cxt"},
		matchesHead:    matrix.IsCXT,
		readFile:       matrix.ReadCXT,
		writeBipartite: matrix.WriteCXT,
	},
	{
		name:           GMT,
		number:         2,
		extensions:     []string{".gmt"},
		weigh:          sets.WeighGMT,
		readTable:      sets.ReadGMT,
		spacesInLabels: true,
		writeBipartite: sets.WriteGMT,
	},
	{
		name:           FIMI,
		number:         3,
		extensions:     []string{".fimi", ".dat"},
		matchesRows:    sets.IsFIMI,
		readFile:       sets.ReadFIMI,
		writeBipartite: sets.WriteFIMI,
	},
	{
		name:       List,
		number:     11,
		extensions: []string{".rnk"},
		weigh:      sets.WeighList,
		readTable:  sets.ReadList,
	},
	{
		name:           SIF,
		number:         13,
		extensions:     []string{".sif"},
		weigh:          network.WeighSIF,
		readTable:      network.ReadSIF,
		writeBipartite: network.WriteBipartiteSIF,
		writeNetwork:   network.WriteSIF,
	},
	{
		name:        KGML,
		number:      18,
		extensions:  []string{".kgml"},
		matchesHead: network.IsKGML,
		readFile:    network.ReadKGML,
	},
	// GraphML takes any XML, so it follows the other XML formats.
	{
		name:           GraphML,
		number:         14,
		extensions:     []string{".graphml"},
		matchesHead:    network.IsGraphML,
		readFile:       network.ReadGraphML,
		writeBipartite: network.WriteBipartiteGraphML,
		writeNetwork:   network.WriteGraphML,
	},
	{
		name:        BioGRID,
		number:      16,
		matchesHead: network.IsBioGRID,
		readFile:    network.ReadBioGRID,
	},
	{
		name:        MITAB,
		number:      15,
		extensions:  []string{".mitab"},
		matchesHead: network.IsMITAB,
		readFile:    network.ReadMITAB,
	},
	{
		name:        STRING,
		number:      17,
		matchesHead: edgelist.IsSTRING,
		readTable:   edgelist.ReadSTRING,
	},
	{
		name:        DIMACS,
		number:      12,
		extensions:  []string{".dimacs"},
		matchesHead: network.IsDIMACS,
		readFile:    network.ReadDIMACS,
	},
	{
		name:           Intervals,
		number:         19,
		extensions:     []string{".intervals"},
		readTable:      interval.Read,
		readsNoRows:    true,
		writeIntervals: edgelist.WriteIntervals,
	},
	{
		name:        BED,
		number:      20,
		extensions:  []string{".bed"},
		matchesHead: interval.IsBED,
		readFile:    interval.ReadBED,
	},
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
