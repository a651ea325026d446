package format

// Info describes a format.
type Info struct {
	Format Format
	// Number is the format's value in the Format enum of the gRPC schema.
	Number int32
	// Extensions end the names of such files. They are in lower case, and start with a dot.
	Extensions []string
	// Writable says that Write has the format, for bipartite graphs and networks.
	Writable bool
}

// Formats returns every format, in the order of their numbers. The caller owns the result.
func Formats() []Info {
	return []Info{
		{Edges, 1, []string{".edges", ".tsv"}, true},
		{GMT, 2, []string{".gmt"}, true},
		{FIMI, 3, []string{".fimi", ".dat"}, true},
		{CSV, 4, []string{".csv"}, true},
		{EL, 5, []string{".el"}, true},
		{Matrix, 6, []string{".matrix"}, true},
		{BMAT, 7, []string{".bmat"}, true},
		{XLSX, 8, []string{".xlsx"}, false},
		{MatrixMarket, 9, []string{".mtx"}, true},
		{CXT, 10, []string{".cxt"}, true},
		{List, 11, []string{".rnk"}, false},
		{DIMACS, 12, []string{".dimacs"}, false},
		{SIF, 13, []string{".sif"}, true},
		{GraphML, 14, []string{".graphml"}, true},
		{MITAB, 15, []string{".mitab"}, false},
		{BioGRID, 16, nil, false},
		{STRING, 17, nil, false},
		{KGML, 18, []string{".kgml"}, false},
		{Intervals, 19, []string{".intervals"}, false},
		{BED, 20, []string{".bed"}, false},
	}
}
