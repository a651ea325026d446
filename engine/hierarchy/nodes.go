package hierarchy

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/graphseam/graphseam/engine/biclique"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/engine/search"
)

const (
	// maxMemberBytes bounds the members of all nodes together, which are held in memory.
	maxMemberBytes = 1 << 30
	// numberBytes is the size of one number in an encoded biclique.
	numberBytes = 4
)

// collectNodes returns the maximal bicliques as nodes, in any order and without arcs. It starts with
// room for the expected number.
func collectNodes(
	ctx context.Context, g *graph.Bipartite, q Query, opts search.Options, expected int, memory *pool.Account,
) ([]Node, search.Ending, error) {
	if err := memory.Reserve(pool.SizeOf[Node](expected)); err != nil {
		return nil, search.Complete, err
	}
	nodes := make([]Node, 0, expected)
	heldBytes := 0
	receive := func(b search.Batch) error {
		heldBytes += len(b.Data)
		if heldBytes > maxMemberBytes {
			return tooManyMembers()
		}
		if len(nodes)+len(b.Ends) > q.MaxNodes {
			return tooManyNodes(q)
		}
		var err error
		nodes, err = growNodes(memory, nodes, len(b.Ends), q.MaxNodes)
		if err != nil {
			return err
		}
		if err := memory.Reserve(int64(len(b.Data))); err != nil {
			return err
		}
		nodes = decodeNodes(nodes, b)
		return nil
	}
	opts.Limit = 0
	out := search.Output[biclique.Biclique]{Append: encodeBiclique, Send: receive}
	outcome, err := biclique.Enumerate(ctx, g, q.bicliques(), opts, out)
	return nodes, outcome.Ending, err
}

// growNodes makes room for n more nodes, out of at most maxNodes in all.
func growNodes(memory *pool.Account, nodes []Node, n, maxNodes int) ([]Node, error) {
	if cap(nodes)-len(nodes) >= n {
		return nodes, nil
	}
	// Doubling copies far less than append, which grows a large slice by a quarter.
	room := min(2*len(nodes)+n, maxNodes)
	if err := memory.Reserve(pool.SizeOf[Node](room)); err != nil {
		return nil, err
	}
	larger := append(make([]Node, 0, room), nodes...)
	memory.Release(pool.Bytes(nodes))
	return larger, nil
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
