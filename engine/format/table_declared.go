package format

import (
	"github.com/graphseam/graphseam/engine/format/internal/matrix"
	"github.com/graphseam/graphseam/engine/format/internal/network"
	"github.com/graphseam/graphseam/engine/format/internal/sets"
)

var declaredSpecs = []spec{
	{
		name:        GCT,
		number:      26,
		extensions:  []string{".gct"},
		matchesHead: matrix.IsGCT,
		readFile:    matrix.ReadGCT,
	},
	{
		name:        GAF,
		number:      27,
		extensions:  []string{".gaf"},
		matchesHead: sets.IsGAF,
		readFile:    sets.ReadGAF,
	},
	{
		name:        GML,
		number:      28,
		extensions:  []string{".gml"},
		matchesHead: network.IsGML,
		readFile:    network.ReadGML,
	},
	{
		name:        Pajek,
		number:      29,
		extensions:  []string{".net", ".paj"},
		matchesHead: network.IsPajek,
		readFile:    network.ReadPajek,
	},
	{
		name:        ARFF,
		number:      30,
		extensions:  []string{".arff"},
		matchesHead: matrix.IsARFF,
		readFile:    matrix.ReadARFF,
	},
	{
		name:        GSpan,
		number:      31,
		extensions:  []string{".gspan"},
		matchesHead: network.IsGSpan,
		readFile:    network.ReadGSpan,
	},
}
