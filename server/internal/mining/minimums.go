package mining

import (
	"cmp"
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

// sizesRequest is a request that also has a largest size for each side.
type sizesRequest interface {
	minimumsRequest
	GetMaxLeft() uint32
	GetMaxRight() uint32
}

func checkSizes(req sizesRequest) error {
	return cmp.Or(checkRanges(req, int(req.GetMinLeft()), int(req.GetMinRight())), checkShares(req))
}

// checkRanges refuses a maximum below the given minimum.
func checkRanges(req sizesRequest, minLeft, minRight int) error {
	switch {
	case req.GetMaxLeft() > 0 && int(req.GetMaxLeft()) < minLeft:
		return fault.Invalid("max_left", "%d is below {min_left}, %d", req.GetMaxLeft(), minLeft)
	case req.GetMaxRight() > 0 && int(req.GetMaxRight()) < minRight:
		return fault.Invalid("max_right", "%d is below {min_right}, %d", req.GetMaxRight(), minRight)
	}
	return nil
}

// rankedMinimumsOf is minimumsOf for a ranking, in which a count that is left out means 2.
func rankedMinimumsOf(req minimumsRequest, g graph.Graph) (left, right int) {
	const usual = 2
	left, right = minimumsOf(req, g)
	left = max(left, int(cmp.Or(req.GetMinLeft(), usual)))
	right = max(right, int(cmp.Or(req.GetMinRight(), usual)))
	return left, right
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
