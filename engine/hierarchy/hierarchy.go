// Package hierarchy arranges maximal bicliques into GeneWeaver's hierarchy of gene sets (Zhang et
// al. 2014, "Ontological integration"), and tests its shape against random graphs.
package hierarchy

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/graphseam/graphseam/engine/biclique"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// Query selects the nodes.
type Query struct {
	MinLeft, MinRight int
	// MaxNodes makes a larger hierarchy a search.TooLargeError. It must be above 0.
	MaxNodes int
}

// Node is a maximal biclique. Its left side strictly contains each child's, with no node between.
type Node struct {
	Left, Right []int32
	// Level is the number of arcs on the longest path to it from a root.
	Level int
	// Children holds ascending indexes, all above the node's own.
	Children []int32
}

// Shape measures a hierarchy. Height is its number of levels, and Width the most nodes on one.
type Shape struct {
	Nodes, Arcs, Roots, Leaves, Height, Width int
}

// maxMemberBytes bounds the members of all nodes together, which are held in memory.
const maxMemberBytes = 1 << 30

// Build returns the nodes in an order that depends only on the graph. If the deadline comes first
// there are none, since arcs need them all.
func Build(ctx context.Context, g *graph.Bipartite, q Query, opts search.Options) ([]Node, Shape, search.Ending, error) {
	// Counting first refuses a huge hierarchy before it takes any memory.
	opts = search.Options{Threads: opts.Threads, Deadline: opts.Deadline, Cores: opts.Cores, Progress: opts.Progress, Limit: uint64(q.MaxNodes) + 1}
	outcome, err := biclique.Count(ctx, g, biclique.Query{MinLeft: q.MinLeft, MinRight: q.MinRight}, opts)
	if err == nil && outcome.Results > uint64(q.MaxNodes) {
		err = tooMany(q)
	}
	if err != nil || outcome.Ending != search.Complete {
		return nil, Shape{}, outcome.Ending, err
	}
	return build(ctx, g, q, opts, true)
}

func tooMany(q Query) error {
	return search.TooLargeError(fmt.Sprintf("the hierarchy has over %d nodes; raise min_left or min_right to shrink it, or raise max_nodes", q.MaxNodes))
}

func build(ctx context.Context, g *graph.Bipartite, q Query, opts search.Options, repeatable bool) ([]Node, Shape, search.Ending, error) {
	nodes, ending, err := collect(ctx, g, q, opts)
	var linker *linker
	if err == nil && ending == search.Complete {
		ending, err = pool.Do(ctx, opts, func(m *pool.Meter) {
			slices.SortFunc(nodes, func(a, b Node) int {
				if m.Spend(16); len(a.Left) != len(b.Left) || !repeatable {
					return cmp.Compare(len(b.Left), len(a.Left))
				}
				return slices.Compare(a.Left, b.Left)
			})
			linker = newLinker(m, g, q, nodes)
		})
	}
	if err == nil && ending == search.Complete {
		ending, err = linker.link(ctx, opts)
	}
	if err != nil || ending != search.Complete {
		return nil, Shape{}, ending, err
	}
	return nodes, measure(nodes), ending, nil
}

func collect(ctx context.Context, g *graph.Bipartite, q Query, opts search.Options) (nodes []Node, _ search.Ending, _ error) {
	held := 0
	opts.Limit = 0
	outcome, err := biclique.Enumerate(ctx, g, biclique.Query{MinLeft: q.MinLeft, MinRight: q.MinRight}, opts, search.Output[biclique.Biclique]{
		Append: func(dst []byte, b biclique.Biclique) []byte {
			for _, numbers := range [][]int32{{int32(len(b.Left))}, b.Left, b.Right} {
				for _, number := range numbers {
					dst = binary.LittleEndian.AppendUint32(dst, uint32(number))
				}
			}
			return dst
		},
		Send: func(b search.Batch) error {
			if held += len(b.Data); held > maxMemberBytes {
				return search.TooLargeError("the members of the hierarchy's nodes take over 1 GiB; raise min_left or min_right to shrink it")
			}
			if len(nodes)+len(b.Ends) > q.MaxNodes {
				return tooMany(q)
			}
			numbers, start := make([]int32, len(b.Data)/4), 0
			for i := range numbers {
				numbers[i] = int32(binary.LittleEndian.Uint32(b.Data[4*i:]))
			}
			if cap(nodes)-len(nodes) < len(b.Ends) {
				nodes = slices.Grow(nodes, len(nodes)+len(b.Ends))
			}
			for _, end := range b.Ends {
				middle := start + 1 + int(numbers[start])
				nodes, start = append(nodes, Node{Left: numbers[start+1 : middle : middle], Right: numbers[middle : end/4 : end/4]}), end/4
			}
			return nil
		},
	})
	return nodes, outcome.Ending, err
}

// measure sets the levels of nodes in which every parent comes before its children.
func measure(nodes []Node) Shape {
	shape := Shape{Nodes: len(nodes)}
	var widths []int
	for i := range nodes {
		n := &nodes[i]
		if n.Level == len(widths) {
			widths = append(widths, 0)
		}
		widths[n.Level]++
		for _, child := range n.Children {
			nodes[child].Level = max(nodes[child].Level, n.Level+1)
		}
		if shape.Arcs += len(n.Children); len(n.Children) == 0 {
			shape.Leaves++
		}
	}
	if shape.Height = len(widths); len(widths) > 0 {
		shape.Roots, shape.Width = widths[0], slices.Max(widths)
	}
	return shape
}
