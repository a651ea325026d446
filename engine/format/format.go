// Package format reads graphs from the files that people have. It detects compression, encoding and
// format from the content. A guess that drops or reinterprets a row becomes a Notice, and what is
// truly ambiguous an Error. Their messages name options as package option does, so that each caller
// can spell them in its own way.
package format

// Format names a file format.
type Format string

// The formats. The zero value asks for detection.
const (
	Edges        Format = "edges"
	CSV          Format = "csv"
	EL           Format = "el"
	Matrix       Format = "matrix"
	BMAT         Format = "bmat"
	XLSX         Format = "xlsx"
	MatrixMarket Format = "mtx"
	CXT          Format = "cxt"
	GMT          Format = "gmt"
	FIMI         Format = "fimi"
	List         Format = "list"
	DIMACS       Format = "dimacs"
	SIF          Format = "sif"
	GraphML      Format = "graphml"
	MITAB        Format = "mitab"
	BioGRID      Format = "biogrid"
	STRING       Format = "string"
	KGML         Format = "kgml"
	Intervals    Format = "intervals"
	BED          Format = "bed"
	Baskets      Format = "baskets"
	Sets         Format = "sets"
	Columns      Format = "columns"
	JSON         Format = "json"
	Parquet      Format = "parquet"
	GCT          Format = "gct"
	GAF          Format = "gaf"
	GML          Format = "gml"
	Pajek        Format = "pajek"
	ARFF         Format = "arff"
	GSpan        Format = "gspan"
)

// Kind is the kind of graph to build.
type Kind string

// The kinds. The zero value takes the one that the first file's format suggests.
const (
	Bipartite  Kind = "bipartite"
	Network    Kind = "network"
	Collection Kind = "collection"
)

// Options says what graph to make of all files together.
type Options struct {
	Kind Kind
	// Undirected drops the direction of a network's edges. With no Kind it asks for a network.
	Undirected bool
	// Keywords keeps only the left vertices whose label or description has one of them, in any case.
	Keywords []string
	Limits   Limits
	// Reserve, if set, is told the total memory that reading takes, before that is allocated. The total
	// may also fall. Its error ends the reading, and is returned as it is.
	Reserve func(bytes int64) error
}

// FileOptions overrules what a Reader would detect in one file.
type FileOptions struct {
	Format Format
	// Encoding is a name that browsers know, such as "windows-1251".
	Encoding string
	// Delimiter separates fields. A space stands for any run of spaces and tabs.
	Delimiter byte
	// Decimal is '.' or ','.
	Decimal byte
	// Header says whether the first row names the columns.
	Header *bool
	// SkipLines is the number of lines to ignore at the start.
	SkipLines int
	// NoComments reads lines that start with # or % as data.
	NoComments bool
	// A column is given by its name, or by its number counted from 1.
	LeftColumn, RightColumn, WeightColumn, NetworkColumn string
	// IgnoreColumns lists columns to leave out, with commas between them.
	IgnoreColumns string
	// Split separates the members in a cell that holds several.
	Split byte
	// Sheet names a workbook's sheet.
	Sheet string
	// Transpose swaps left and right, or source and target.
	Transpose bool
	// MinWeight and MaxWeight keep only the edges whose weight lies between them, inclusive. With
	// AbsWeight the weight's sign is ignored.
	MinWeight, MaxWeight *float64
	AbsWeight            bool
	// Relations reads a KGML file's signalling relations even if it has reactions.
	Relations bool
	// Homology makes the file a table that maps right labels, or nodes, to reference ids.
	Homology bool
}
