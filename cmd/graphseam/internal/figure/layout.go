package figure

import (
	"math"
	"math/rand/v2"
	"slices"
)

// layOut places a network's vertices in area. It tries several starts, and keeps the clearest result.
func (n network) layOut(area box) []point {
	const work = 1000
	if len(n.labels) == 0 {
		return nil
	}
	distances := n.distances()
	starts := min(max(work/len(n.labels), 1), 24)
	random := rand.NewPCG(1, 1)
	// A long network has more room along a diagonal.
	tilts := []float64{0, 0.6}
	var best []point
	least := math.Inf(1)
	for start := range starts {
		places := make([]point, len(n.labels))
		for i := range places {
			places[i] = point{float64(random.Uint64() % 1000), float64(random.Uint64() % 1000)}.times(0.01)
		}
		n.reduceStress(places, distances)
		turnLengthwise(places, tilts[start%len(tilts)])
		fit(places, area)
		if starts == 1 {
			return places
		}
		if clutter := n.clutter(places); clutter < least {
			least = clutter
			best = places
		}
	}
	return best
}

// reduceStress moves vertices until their distances are like those in the graph. This is the
// localised stress majorisation of Gansner, Koren and North (2004).
func (n network) reduceStress(places []point, distances [][]float64) {
	const rounds = 200
	for range rounds {
		for i := range places {
			var sum point
			weights := 0.0
			for j, distance := range distances[i] {
				apart := places[i].minus(places[j])
				length := apart.length()
				if length == 0 {
					continue
				}
				weight := 1 / (distance * distance)
				// Stiffer edges keep a hub's neighbours on one ring, where none hides another's edge.
				if distance == 1 && len(n.edges) <= manyEdges {
					weight = max(1, float64(max(len(n.neighbours[i]), len(n.neighbours[j])))/3)
				}
				sum = sum.plus(places[j].plus(apart.times(distance / length)).times(weight))
				weights += weight
			}
			if weights > 0 {
				places[i] = sum.times(1 / weights)
			}
		}
	}
}

// turnLengthwise centres places on the origin, with their longest extent at the angle tilt and
// the first on the left.
func turnLengthwise(places []point, tilt float64) {
	var middle point
	for _, p := range places {
		middle = middle.plus(p.times(1 / float64(len(places))))
	}
	var stretch, skew float64
	for i := range places {
		p := places[i].minus(middle)
		places[i] = p
		stretch += p.x*p.x - p.y*p.y
		skew += 2 * p.x * p.y
	}
	axis := heading(math.Atan2(skew, stretch)/2 - tilt)
	if places[0].x*axis.x+places[0].y*axis.y > 0 {
		axis = axis.times(-1)
	}
	for i, p := range places {
		places[i] = point{p.x*axis.x + p.y*axis.y, p.y*axis.x - p.x*axis.y}
	}
}

// fit spreads places over area, without making edges very long or the shape very different.
func fit(places []point, area box) {
	const (
		longestEdge = 75
		mostStretch = 1.5
	)
	low := places[0]
	high := places[0]
	for _, p := range places {
		low = point{min(low.x, p.x), min(low.y, p.y)}
		high = point{max(high.x, p.x), max(high.y, p.y)}
	}
	longest := max(longestEdge, area.height/3)
	across := min(area.width/(high.x-low.x), longest)
	down := min(area.height/(high.y-low.y), longest)
	limit := mostStretch * min(across, down)
	middle := low.plus(high).times(0.5)
	for i, p := range places {
		p = p.minus(middle)
		places[i] = area.middle().plus(point{p.x * min(across, limit), p.y * min(down, limit)})
	}
}

// clutter weighs what misleads a reader: vertices that touch each other or the edges of others,
// and edges that cross.
func (n network) clutter(places []point) float64 {
	const (
		mostEdges = 300
		room      = 34
	)
	clutter := 0.0
	for i, p := range places {
		for _, other := range places[:i] {
			clutter += max(room-p.minus(other).length(), 0) / 10
		}
	}
	edges := n.edges[:min(len(n.edges), mostEdges)]
	for i, edge := range edges {
		from := places[edge[0]]
		to := places[edge[1]]
		for vertex, p := range places {
			if !slices.Contains(edge[:], vertex) && boxAround(p, 11, 11).isCrossed(from, to) {
				clutter += 30
			}
		}
		for _, other := range edges[:i] {
			start := places[other[0]]
			end := places[other[1]]
			if separates(from, to, start, end) && separates(start, end, from, to) {
				clutter += 4
			}
		}
	}
	return clutter
}

// separates reports whether a and b lie on different sides of the line through from and to.
func separates(from, to, a, b point) bool {
	const rounding = 1e-6
	side := func(p point) float64 { return (to.x-from.x)*(p.y-from.y) - (to.y-from.y)*(p.x-from.x) }
	return side(a)*side(b) < -rounding
}
