// Package quasi finds quasi-bicliques: two disjoint sets of vertices in which each vertex is
// adjacent to all but a few of the other set. Edges within a set are allowed, and not counted.
package quasi

import (
	"fmt"
	"math"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/dense"
)

// Query says what a quasi-biclique is. Its zero value allows complete bicliques of any size.
type Query struct {
	// MinSide is the least size of both sides. It must be above 2×MaxMissing, which keeps a result
	// connected. 0 means the least that is.
	MinSide int
	// MaxMissing is how many vertices of the other side each vertex may miss.
	MaxMissing int
	// MaxMissingTotal, if above 0, bounds the missing edges of the whole.
	MaxMissingTotal int
}

// resolve fills in the query's default, or says why it cannot be run on the graph.
func (q Query) resolve(g graph.Graph) (Query, error) {
	if q.MaxMissing < 0 {
		return q, fmt.Errorf("quasi: MaxMissing is %d, which is negative", q.MaxMissing)
	}
	if q.MinSide == 0 {
		q.MinSide = 2*q.MaxMissing + 1
	}
	// Halving cannot overflow, as doubling can.
	if q.MinSide < 1 || q.MaxMissing > (q.MinSide-1)/2 {
		return q, fmt.Errorf("quasi: MinSide is %d, which is not above twice MaxMissing, %d", q.MinSide, q.MaxMissing)
	}
	return q, checkGraph(g)
}

func (q Query) rules() dense.Rules {
	rules := dense.Rules{
		Least:        [2]int{q.MinSide, q.MinSide},
		Missing:      q.MaxMissing,
		MissingTotal: math.MaxInt32,
	}
	if q.MaxMissingTotal > 0 {
		rules.MissingTotal = q.MaxMissingTotal
	}
	return rules
}

// Biclique is a quasi-biclique. Its sides ascend. In a network, Left has the lowest vertex.
type Biclique struct {
	Left, Right []int32
	// Missing holds the left and right end of each missing edge in turn.
	Missing []int32
}

// Edges returns the number of edges that are present.
func (b Biclique) Edges() int64 {
	return int64(len(b.Left))*int64(len(b.Right)) - int64(len(b.Missing)/2)
}
