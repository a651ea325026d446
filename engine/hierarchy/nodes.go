package hierarchy

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/graphseam/graphseam/engine/biclique"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/engine/search"
)

const (
	// maxMemberBytes bounds the members of all nodes together, which are held in memory.
	maxMemberBytes = 1 << 30
	// numberBytes is the size of one number in an encoded biclique.
	numberBytes = 4
)

// collectNodes returns the maximal bicliques as nodes, in any order and without arcs.
func collectNodes(
	ctx context.Context, g *graph.Bipartite, q Query, opts search.Options,
) ([]Node, search.Ending, error) {
	var nodes []Node
	heldBytes := 0
	receive := func(b search.Batch) error {
		heldBytes += len(b.Data)
		if heldBytes > maxMemberBytes {
			return tooManyMembers()
		}
		if len(nodes)+len(b.Ends) > q.MaxNodes {
			return tooManyNodes(q)
		}
		nodes = decodeNodes(nodes, b)
		return nil
	}
	opts.Limit = 0
	out := search.Output[biclique.Biclique]{Append: encodeBiclique, Send: receive}
	outcome, err := biclique.Enumerate(ctx, g, q.bicliques(), opts, out)
	return nodes, outcome.Ending, err
}

func tooManyMembers() error {
	return search.TooLargeError(option.Textf(
		"the members of the hierarchy's nodes take over 1 GiB; raise {min_left} or {min_right} to shrink it"))
}

// encodeBiclique appends the size of the left side, the left side, and the right side.
func encodeBiclique(dst []byte, b biclique.Biclique) []byte {
	dst = binary.LittleEndian.AppendUint32(dst, uint32(len(b.Left)))
	for _, v := range b.Left {
		dst = binary.LittleEndian.AppendUint32(dst, uint32(v))
	}
	for _, v := range b.Right {
		dst = binary.LittleEndian.AppendUint32(dst, uint32(v))
	}
	return dst
}

// decodeNodes appends the bicliques of a batch to nodes. Their sides share one allocation.
func decodeNodes(nodes []Node, b search.Batch) []Node {
	numbers := make([]int32, len(b.Data)/numberBytes)
	for i := range numbers {
		numbers[i] = int32(binary.LittleEndian.Uint32(b.Data[numberBytes*i:]))
	}
	if cap(nodes)-len(nodes) < len(b.Ends) {
		// Doubling copies far less than append, which grows a large slice by a quarter.
		nodes = slices.Grow(nodes, len(nodes)+len(b.Ends))
	}
	start := 0
	for _, endByte := range b.Ends {
		end := endByte / numberBytes
		leftSize := numbers[start]
		members := numbers[start+1 : end]
		nodes = append(nodes, Node{
			Left:  slices.Clip(members[:leftSize]),
			Right: slices.Clip(members[leftSize:]),
		})
		start = end
	}
	return nodes
}
