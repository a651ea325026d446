package wire_test

import (
	"testing"

	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"

	"github.com/graphseam/graphseam/server/internal/wire"
)

var fieldNumbers = map[protoreflect.FullName]protoreflect.FieldNumber{
	"Biclique.left":                 wire.SidesLeft,
	"Biclique.right":                wire.SidesRight,
	"Biclique.left_numbers":         wire.SidesLeftNumbers,
	"Biclique.right_numbers":        wire.SidesRightNumbers,
	"MaximumBiclique.left":          wire.SidesLeft,
	"MaximumBiclique.right":         wire.SidesRight,
	"MaximumBiclique.left_numbers":  wire.SidesLeftNumbers,
	"MaximumBiclique.right_numbers": wire.SidesRightNumbers,
	"HierarchyNode.left":            wire.SidesLeft,
	"HierarchyNode.right":           wire.SidesRight,
	"HierarchyNode.left_numbers":    wire.SidesLeftNumbers,
	"HierarchyNode.right_numbers":   wire.SidesRightNumbers,
	"QuasiBiclique.left":            wire.SidesLeft,
	"QuasiBiclique.right":           wire.SidesRight,
	"QuasiBiclique.left_numbers":    wire.SidesLeftNumbers,
	"QuasiBiclique.right_numbers":   wire.SidesRightNumbers,
	"Biclique.left_size":            wire.BicliqueLeftSize,
	"Biclique.right_size":           wire.BicliqueRightSize,
	"Biclique.exclusive":            wire.BicliqueExclusive,
	"Biclique.exclusive_numbers":    wire.BicliqueExclusiveNumbers,
	"RankedBiclique.left":           wire.SidesLeft,
	"RankedBiclique.right":          wire.SidesRight,
	"RankedBiclique.left_numbers":   wire.SidesLeftNumbers,
	"RankedBiclique.right_numbers":  wire.SidesRightNumbers,
	"Edge.source":                   wire.EdgeSource,
	"Edge.target":                   wire.EdgeTarget,
	"Labels.left":                   wire.LabelsLeft,
	"Labels.right":                  wire.LabelsRight,
	"Labels.nodes":                  wire.LabelsNodes,
	"Degree.label":                  wire.DegreeLabel,
	"Degree.side":                   wire.DegreeSide,
	"Degree.degree":                 wire.DegreeDegree,
	"MaximumBiclique.range":         wire.MaximumRange,
	"MaximumBiclique.edges":         wire.MaximumEdges,
	"MaximumBiclique.optimal":       wire.MaximumOptimal,
	"MaximumBiclique.method":        wire.MaximumMethod,
	"MaximumBiclique.bound":         wire.MaximumBound,
	"Range.first":                   wire.RangeFirst,
	"Range.last":                    wire.RangeLast,
	"Range.chromosome":              wire.RangeChromosome,
	"HierarchyNode.id":              wire.HierarchyID,
	"HierarchyNode.level":           wire.HierarchyLevel,
	"HierarchyNode.children":        wire.HierarchyChildren,
	"QuasiBiclique.missing":         wire.QuasiMissing,
	"QuasiBiclique.missing_numbers": wire.QuasiMissingNumbers,
	"QuasiBiclique.edges":           wire.QuasiEdges,
	"QuasiBiclique.optimal":         wire.QuasiOptimal,
	"QuasiBiclique.best_for_left":   wire.QuasiBestForLeft,
	"QuasiBiclique.best_for_right":  wire.QuasiBestForRight,
	"Subnetwork.edges":              wire.SubnetworkEdges,
	"Subnetwork.edge_numbers":       wire.SubnetworkEdgeNumbers,
	"Subnetwork.score":              wire.SubnetworkScore,
	"Subnetwork.probability":        wire.SubnetworkProbability,
	"Subnetwork.support":            wire.SubnetworkSupport,
	"Subnetwork.networks":           wire.SubnetworkNetworks,
	"Subnetwork.optimal":            wire.SubnetworkOptimal,
	"Subnetwork.bound":              wire.SubnetworkBound,
	"Subnetwork.compare_support":    wire.SubnetworkCompareSupport,
	"Subnetwork.name":               wire.SubnetworkName,
	"BipartiteEdge.left":            wire.EdgeSource,
	"BipartiteEdge.right":           wire.EdgeTarget,
}

func TestFieldNumbersAreThoseOfTheSchema(t *testing.T) {
	for name, number := range fieldNumbers {
		field, err := protoregistry.GlobalFiles.FindDescriptorByName("graphseam.v1." + name)
		if err != nil {
			t.Fatal(name, err)
		}
		if want := field.(protoreflect.FieldDescriptor).Number(); number != want {
			t.Errorf("%s is %d, and the schema says %d", name, number, want)
		}
	}
}
