package format

import (
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/edgelist"
	"github.com/graphseam/graphseam/engine/format/internal/matrix"
	"github.com/graphseam/graphseam/engine/format/internal/sets"
)

var tablesSpecs = []spec{
	{
		name:        Edges,
		number:      1,
		extensions:  []string{".edges", ".tsv"},
		matchesHead: edgelist.IsKONECT,
		weigh:       edgelist.Weigh,
		readTable:   edgelist.Read,
		countLine:   detect.EdgeCounts,
		writeAny:    edgelist.Write,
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
		matchesHead:    sets.IsSPMF,
		matchesRows:    sets.IsFIMI,
		readFile:       sets.ReadFIMI,
		readTable:      sets.ReadTransactions,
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
		name:      Baskets,
		number:    21,
		weigh:     sets.WeighBaskets,
		readTable: sets.ReadBaskets,
	},
	{
		name:      Sets,
		number:    22,
		weigh:     sets.WeighSets,
		readTable: sets.ReadSets,
	},
	{
		name:       Columns,
		number:     23,
		extensions: []string{".gmx"},
		weigh:      sets.WeighColumns,
		readTable:  sets.ReadColumns,
	},
}
