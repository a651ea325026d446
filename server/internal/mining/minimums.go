package mining

import (
	"math"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/source"
)

// minimumsRequest is a request with a least size for each side, as a count and as a share.
type minimumsRequest interface {
	GetMinLeft() uint32
	GetMinRight() uint32
	GetMinLeftShare() float64
	GetMinRightShare() float64
}

func checkShares(req minimumsRequest) error {
	switch {
	case !source.IsShare(req.GetMinLeftShare()):
		return fault.Invalid("min_left_share", "must lie from 0 to 1")
	case !source.IsShare(req.GetMinRightShare()):
		return fault.Invalid("min_right_share", "must lie from 0 to 1")
	}
	return nil
}

// minimumsOf returns the least sizes that a request asks for in a graph. Intervals have no right side
// of a known size.
func minimumsOf(req minimumsRequest, g graph.Graph) (left, right int) {
	var allLeft, allRight int
	switch g := g.(type) {
	case *graph.Bipartite:
		allLeft = g.Left.Labels.Len()
		allRight = g.Right.Labels.Len()
	case *graph.Intervals:
		allLeft = len(g.Items)
	}
	left = max(int(req.GetMinLeft()), shareOf(req.GetMinLeftShare(), allLeft))
	right = max(int(req.GetMinRight()), shareOf(req.GetMinRightShare(), allRight))
	return left, right
}

// shareOf rounds up, but not for the error that makes 0.07 × 100 a little over 7.
func shareOf(share float64, whole int) int {
	return int(math.Ceil(share * float64(whole) * (1 - 1e-12)))
}
