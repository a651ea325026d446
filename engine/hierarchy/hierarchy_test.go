package hierarchy

import (
	"context"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/engine/search"
)

var everything = Query{MaxNodes: 1 << 20}

// bruteForceArcs returns the children and level of each node, from the left sides alone.
func bruteForceArcs(nodes []Node) (children [][]int32, levels []int) {
	sets := make([]uint, len(nodes))
	for i, n := range nodes {
		for _, v := range n.Left {
			sets[i] |= 1 << v
		}
	}
	above := func(a, b uint) bool { return a != b && b&^a == 0 }
	children = make([][]int32, len(nodes))
	levels = make([]int, len(nodes))
	for i, parent := range sets {
		for j, child := range sets {
			between := func(set uint) bool { return above(parent, set) && above(set, child) }
			if above(parent, child) && !slices.ContainsFunc(sets, between) {
				children[i] = append(children[i], int32(j))
				levels[j] = max(levels[j], levels[i]+1)
			}
		}
	}
	return children, levels
}

func TestArcsAreTheTransitiveReduction(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		g := testgraph.Awkward(t, r.IntN(14), r.IntN(14))
		q := Query{
			MinLeft:  r.IntN(2) * r.IntN(4),
			MinRight: r.IntN(2) * r.IntN(4),
			MaxNodes: 1 << 20,
		}
		nodes, shape, _, err := Build(context.Background(), g, q, search.Options{Threads: 1 + r.IntN(4)})
		if err != nil {
			t.Fatal(err)
		}
		tooSmall := func(b [2][]int32) bool { return len(b[0]) < q.MinLeft || len(b[1]) < q.MinRight }
		want := slices.DeleteFunc(testgraph.MaximalBicliques(g), tooSmall)
		if len(nodes) != len(want) || shape.Nodes != len(want) {
			t.Fatalf("%d nodes in the shape %+v, want %d", len(nodes), shape, len(want))
		}
		children, levels := bruteForceArcs(nodes)
		for i, n := range nodes {
			if !slices.Equal(n.Children, children[i]) || n.Level != levels[i] {
				t.Fatalf("node %d is %+v; want the children %v and level %d", i, n, children[i], levels[i])
			}
		}
	})
}

// crown has a node for each of the 14 proper, non-empty subsets of its 4 left vertices.
func crown() *graph.Bipartite {
	return testgraph.Bipartite(4, 4, func(l, r int) bool { return l != r })
}

func TestShape(t *testing.T) {
	want := Shape{Nodes: 14, Arcs: 24, Roots: 4, Leaves: 4, Height: 3, Width: 6}
	_, shape, _, err := Build(t.Context(), crown(), everything, search.Options{})
	if err != nil || shape != want {
		t.Errorf("got %+v, %v; want %+v", shape, err, want)
	}
}

func TestRefusalsNameTheirOptions(t *testing.T) {
	_, _, _, overLimit := Build(t.Context(), crown(), Query{MaxNodes: 13}, search.Options{})
	_, _, _, zeroQuery := Build(t.Context(), crown(), Query{}, search.Options{})
	cases := []struct {
		err  error
		want []string
	}{
		{err: overLimit, want: []string{"min_left", "min_right", "max_nodes"}},
		{err: zeroQuery, want: []string{"min_left", "min_right", "max_nodes"}},
		{err: tooManyMembers(), want: []string{"min_left", "min_right"}},
	}
	for _, c := range cases {
		tooLarge, ok := errors.AsType[search.TooLargeError](c.err)
		if !ok {
			t.Fatalf("got %v, want a TooLargeError", c.err)
		}
		var named []string
		tooLarge.Template().Spell(func(o option.Option) string {
			named = append(named, o.Name)
			return o.Name
		})
		if !slices.Equal(named, c.want) {
			t.Errorf("%q names %v, want %v", tooLarge, named, c.want)
		}
	}
}
