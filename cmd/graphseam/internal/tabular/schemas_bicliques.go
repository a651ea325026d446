package tabular

import (
	"math/big"
	"slices"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// In every schema the lists come last, so that a spreadsheet shows the short columns without scrolling.

// Bicliques is the schema of maximal bicliques.
func Bicliques(members pb.Members, exclusive bool) Schema[client.Biclique] {
	type result = client.Biclique
	biclique := func(b result) client.Biclique { return b }
	var s Schema[result]
	s.addSizes(biclique)
	if exclusive {
		s.add(integerColumn("exclusive_size", func(b result) int { return len(b.Exclusive) }))
	}
	s.addMembers(members, biclique)
	if exclusive {
		s.addLabels("exclusive", "member", func(b result) []string { return b.Exclusive })
	}
	return s
}

// Ranked is the schema of ranked bicliques.
func Ranked(members pb.Members) Schema[client.RankedBiclique] {
	type result = client.RankedBiclique
	biclique := func(b result) client.Biclique { return b.Biclique }
	var s Schema[result]
	s.add(integerColumn("rank", func(b result) int { return b.Rank }))
	s.addSizes(biclique)
	s.add(
		integerColumn("edges", func(b result) uint64 { return b.Edges }),
		integerColumn("gain", func(b result) uint64 { return b.Gain }),
		floatColumn("covered", func(b result) float64 { return b.Covered }),
		floatColumn("expected", func(b result) float64 { return b.Expected }),
		floatColumn("log10_p", func(b result) float64 { return b.Log10P }),
		floatColumn("log10_p_adjusted", func(b result) float64 { return b.Log10PAdjusted }),
		boolColumn("optimal", func(b result) bool { return b.Optimal }),
	)
	s.addMembers(members, biclique)
	return s
}

// Maximum is the schema of maximum bicliques. For intervals, the right side is a range of positions.
func Maximum(intervals bool) Schema[client.MaximumBiclique] {
	if intervals {
		return maximumOfIntervals()
	}
	type result = client.MaximumBiclique
	biclique := func(b result) client.Biclique { return b.Biclique }
	var s Schema[result]
	s.addSizes(biclique)
	s.add(integerColumn("edges", func(b result) uint64 { return b.Edges }))
	s.add(proofOfMaximum()...)
	s.addMembers(pb.Members_MEMBERS_BOTH, biclique)
	return s
}

func maximumOfIntervals() Schema[client.MaximumBiclique] {
	type result = client.MaximumBiclique
	chromosome := func(b result) string { return b.Range.GetChromosome() }
	var s Schema[result]
	s.add(
		integerColumn("left_size", func(b result) int { return len(b.Left) }),
		textColumn("chromosome", chromosome).nullIf(func(b result) bool { return chromosome(b) == "" }),
		integerColumn("right_first", func(b result) int64 { return b.Range.GetFirst() }),
		integerColumn("right_last", func(b result) int64 { return b.Range.GetLast() }),
		hugeColumn("edges", edgesOfIntervals),
	)
	s.add(proofOfMaximum()...)
	s.addMembers(pb.Members_MEMBERS_LEFT, func(b result) client.Biclique { return b.Biclique })
	return s
}

// edgesOfIntervals multiplies the sides itself, because the product can pass 64 bits.
func edgesOfIntervals(b client.MaximumBiclique) *big.Int {
	positions := big.NewInt(b.Range.GetLast())
	positions.Sub(positions, big.NewInt(b.Range.GetFirst()))
	positions.Add(positions, big.NewInt(1))
	return positions.Mul(positions, big.NewInt(int64(len(b.Left))))
}

func proofOfMaximum() []column[client.MaximumBiclique] {
	type result = client.MaximumBiclique
	optimal := func(b result) bool { return b.Optimal }
	return []column[result]{
		boolColumn("optimal", optimal),
		textColumn("method", func(b result) string { return words.Enum(b.Method) }),
		integerColumn("bound", func(b result) uint64 { return b.Bound }).nullIf(optimal),
	}
}

// HierarchyNodes is the schema of the nodes of a hierarchy.
func HierarchyNodes() Schema[client.HierarchyNode] {
	type result = client.HierarchyNode
	biclique := func(n result) client.Biclique { return n.Biclique }
	var s Schema[result]
	s.add(
		integerColumn("id", func(n result) int { return n.ID }),
		integerColumn("level", func(n result) int { return n.Level }),
	)
	s.addSizes(biclique)
	s.addMembers(pb.Members_MEMBERS_BOTH, biclique)
	s.addLists(
		longTable[result]{name: "children", columns: []string{"id", "child_id"}, write: writeArcs},
		integersColumn("children", func(n result) []int { return n.Children }),
	)
	return s
}

func writeArcs(to longRows, n client.HierarchyNode) {
	for _, child := range n.Children {
		to.integers(int64(n.ID), int64(child))
	}
}

// QuasiBicliques is the schema of quasi-bicliques. With bestFor, each is the best for some vertices.
func QuasiBicliques(bestFor bool) Schema[client.QuasiBiclique] {
	type result = client.QuasiBiclique
	biclique := func(q result) client.Biclique { return q.Biclique }
	var s Schema[result]
	s.addSizes(biclique)
	s.add(integerColumn("edges", func(q result) uint64 { return q.Edges }))
	if bestFor {
		s.add(boolColumn("optimal", func(q result) bool { return q.Optimal }))
	}
	s.addMembers(pb.Members_MEMBERS_BOTH, biclique)
	s.addEdges("missing", func(q result) [][2]string { return q.Missing })
	if bestFor {
		s.addLists(
			sidesTable("best_for", func(q result) (left, right []string) { return q.BestForLeft, q.BestForRight }),
			labelsColumn("best_for", func(q result) []string { return slices.Concat(q.BestForLeft, q.BestForRight) }),
		)
	}
	return s
}

// Predictions is the schema of predicted edges, whose sizes and members are those of the evidence.
func Predictions() Schema[client.PredictedEdge] {
	type result = client.PredictedEdge
	evidence := func(e result) client.Biclique { return e.Biclique }
	var s Schema[result]
	s.add(
		integerColumn("rank", func(e result) int { return e.Rank }),
		textColumn("source", func(e result) string { return e.Source }),
		textColumn("target", func(e result) string { return e.Target }),
		floatColumn("score", func(e result) float64 { return e.Score }),
		boolColumn("provisional", func(e result) bool { return e.Provisional }),
	)
	s.addSizes(evidence)
	s.addMembers(pb.Members_MEMBERS_BOTH, evidence)
	return s
}

// addSizes adds the sizes of both sides, whether they are listed or not.
func (s *Schema[T]) addSizes(biclique func(T) client.Biclique) {
	leftSize := func(result T) int {
		b := biclique(result)
		return max(len(b.Left), b.LeftSize)
	}
	rightSize := func(result T) int {
		b := biclique(result)
		return max(len(b.Right), b.RightSize)
	}
	s.add(integerColumn("left_size", leftSize), integerColumn("right_size", rightSize))
}

// addMembers adds the sides that are listed.
func (s *Schema[T]) addMembers(members pb.Members, biclique func(T) client.Biclique) {
	left := func(result T) []string { return biclique(result).Left }
	right := func(result T) []string { return biclique(result).Right }
	var lists []column[T]
	if members != pb.Members_MEMBERS_RIGHT {
		lists = append(lists, labelsColumn("left_members", left))
	}
	if members != pb.Members_MEMBERS_LEFT {
		lists = append(lists, labelsColumn("right_members", right))
	}
	sides := func(result T) ([]string, []string) { return left(result), right(result) }
	s.addLists(sidesTable("members", sides), lists...)
}
