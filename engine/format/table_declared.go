package format

import "github.com/graphseam/graphseam/engine/format/internal/edgelist"

var declaredSpecs = []spec{
	{
		name:       GCT,
		number:     26,
		extensions: []string{".gct"},
		readTable:  edgelist.Read,
	},
	{
		name:       GAF,
		number:     27,
		extensions: []string{".gaf"},
		readTable:  edgelist.Read,
	},
	{
		name:       GML,
		number:     28,
		extensions: []string{".gml"},
		readTable:  edgelist.Read,
	},
	{
		name:       Pajek,
		number:     29,
		extensions: []string{".net", ".paj"},
		readTable:  edgelist.Read,
	},
	{
		name:       ARFF,
		number:     30,
		extensions: []string{".arff"},
		readTable:  edgelist.Read,
	},
	{
		name:       GSpan,
		number:     31,
		extensions: []string{".gspan"},
		readTable:  edgelist.Read,
	},
}
