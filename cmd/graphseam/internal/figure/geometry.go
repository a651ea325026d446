package figure

import "math"

// point is a place on a figure, in 96ths of an inch from its top left corner.
type point struct{ x, y float64 }

func (p point) plus(q point) point         { return point{p.x + q.x, p.y + q.y} }
func (p point) minus(q point) point        { return point{p.x - q.x, p.y - q.y} }
func (p point) times(factor float64) point { return point{p.x * factor, p.y * factor} }
func (p point) length() float64            { return math.Sqrt(p.x*p.x + p.y*p.y) }

// heading returns the point at distance 1 from the origin in the direction of angle.
func heading(angle float64) point { return point{math.Cos(angle), math.Sin(angle)} }

// box is a rectangle, given by its top left corner and its size.
type box struct{ x, y, width, height float64 }

func boxAround(middle point, width, height float64) box {
	return box{middle.x - width/2, middle.y - height/2, width, height}
}

func (b box) right() float64  { return b.x + b.width }
func (b box) bottom() float64 { return b.y + b.height }
func (b box) middle() point   { return point{b.x + b.width/2, b.y + b.height/2} }

// grown returns b with each side moved out by distance.
func (b box) grown(distance float64) box {
	return boxAround(b.middle(), b.width+2*distance, b.height+2*distance)
}

// overlap returns the area that two boxes share.
func (b box) overlap(other box) float64 {
	width := min(b.right(), other.right()) - max(b.x, other.x)
	height := min(b.bottom(), other.bottom()) - max(b.y, other.y)
	return max(width, 0) * max(height, 0)
}

func (b box) holds(other box) bool {
	across := b.x <= other.x && other.right() <= b.right()
	down := b.y <= other.y && other.bottom() <= b.bottom()
	return across && down
}

// nearest returns the point of b that is closest to p.
func (b box) nearest(p point) point {
	return point{min(max(p.x, b.x), b.right()), min(max(p.y, b.y), b.bottom())}
}

// isCrossed reports whether the straight line between two points passes through b.
func (b box) isCrossed(from, to point) bool {
	along := to.minus(from)
	apart := b.middle().minus(from.plus(along.times(0.5)))
	if 2*math.Abs(apart.x) > b.width+math.Abs(along.x) {
		return false
	}
	if 2*math.Abs(apart.y) > b.height+math.Abs(along.y) {
		return false
	}
	reach := b.width*math.Abs(along.y) + b.height*math.Abs(along.x)
	return 2*math.Abs(apart.x*along.y-apart.y*along.x) <= reach
}

// freeSpace hands out places for labels, so that none overlaps another.
type freeSpace struct {
	within box
	taken  []box
}

// take returns the free candidate that costs least, if any is free.
func (s *freeSpace) take(candidates []box, cost func(box) float64) (best box, found bool) {
	least := math.Inf(1)
	for _, candidate := range candidates {
		if !s.isFree(candidate) {
			continue
		}
		if price := cost(candidate); price < least {
			least = price
			best = candidate
			found = true
		}
	}
	if found {
		s.taken = append(s.taken, best)
	}
	return best, found
}

func (s *freeSpace) isFree(b box) bool {
	for _, other := range s.taken {
		if b.overlap(other) > 0 {
			return false
		}
	}
	return s.within.holds(b)
}

// placesAround returns boxes of one size on all sides of target, at each of the gaps from it.
func placesAround(target box, width, height float64, gaps ...float64) []box {
	steps := []point{
		{1, 0}, {-1, 0}, {0, -1}, {0, 1},
		{1, -0.5}, {1, 0.5}, {-1, -0.5}, {-1, 0.5},
		{0.5, -1}, {0.5, 1}, {-0.5, -1}, {-0.5, 1},
		{1, -1}, {1, 1}, {-1, -1}, {-1, 1},
	}
	var places []box
	for _, gap := range gaps {
		across := (target.width+width)/2 + gap
		down := (target.height+height)/2 + gap
		for _, step := range steps {
			middle := target.middle().plus(point{step.x * across, step.y * down})
			places = append(places, boxAround(middle, width, height))
		}
	}
	return places
}
