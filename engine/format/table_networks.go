package format

import (
	"github.com/graphseam/graphseam/engine/format/internal/edgelist"
	"github.com/graphseam/graphseam/engine/format/internal/interval"
	"github.com/graphseam/graphseam/engine/format/internal/matrix"
	"github.com/graphseam/graphseam/engine/format/internal/network"
)

var networksSpecs = []spec{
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
		name:           SIF,
		number:         13,
		extensions:     []string{".sif"},
		matchesRows:    network.IsSIF,
		weigh:          network.WeighSIF,
		readFile:       network.ReadSIFText,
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
		matchesHead:    interval.IsTable,
		readTable:      interval.Read,
		readsNoRows:    true,
		writeIntervals: edgelist.WriteIntervals,
	},
	{
		name:        BED,
		number:      20,
		extensions:  []string{".bed", ".narrowpeak", ".broadpeak", ".gappedpeak", ".bedgraph", ".bdg"},
		matchesHead: interval.IsBED,
		readFile:    interval.ReadBED,
	},
}
