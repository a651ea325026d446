package maximum

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

// span is an interval, inclusive at both ends.
type span struct{ first, last int }

func (s span) has(position int) bool { return s.first <= position && position <= s.last }

// These draw at most n intervals of their class, over fewer than 5n positions.

func drawConvex(r *rand.Rand, n int) (spans []span) {
	for range n {
		first := r.IntN(2 * n)
		spans = append(spans, span{first, first + r.IntN(n)})
	}
	return spans
}

func drawBiconvex(r *rand.Rand, n int) (spans []span) {
	// Each border moves outwards until its turn, and inwards after it.
	leftTurn := r.IntN(n)
	rightTurn := r.IntN(n)
	s := span{2 * n, 2*n + r.IntN(n/2+1)}
	for len(spans) < n && s.first <= s.last {
		spans = append(spans, s)
		s.first += r.IntN(3) * cmp.Compare(len(spans), leftTurn)
		s.last -= r.IntN(3) * cmp.Compare(len(spans), rightTurn)
	}
	return spans
}

func drawPermutation(r *rand.Rand, n int) (spans []span) {
	s := span{n / 2, n/2 + r.IntN(n/2+1)}
	for range n {
		s.last = max(s.last+r.IntN(3), s.first)
		spans = append(spans, s)
		s.first += r.IntN(3)
	}
	return spans
}

// intervalsOf stretches each position to scale positions.
func intervalsOf(spans []span, scale int64) *graph.Intervals {
	var names, groups graph.Namer
	groups.Number(nil)
	g := &graph.Intervals{Names: names.Labels(), Groups: groups.Labels()}
	for i, s := range spans {
		g.Items = append(g.Items, graph.Interval{
			First: int64(s.first) * scale,
			Last:  int64(s.last+1)*scale - 1,
			Name:  int32(i),
		})
	}
	return g
}

func TestConvexClassesAgreeWithEnumeration(t *testing.T) {
	classes := []struct {
		draw    func(r *rand.Rand, n int) []span
		methods []Method
	}{
		{drawConvex, []Method{Convex}},
		{drawBiconvex, []Method{Convex, Biconvex}},
		{drawPermutation, []Method{Convex, Biconvex, Permutation}},
	}
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		for _, class := range classes {
			n := 1 + r.IntN(40)
			spans := class.draw(r, n)
			r.Shuffle(len(spans), func(i, j int) { spans[i], spans[j] = spans[j], spans[i] })
			positions := r.Perm(5 * n)
			g := testgraph.Bipartite(len(spans), len(positions), func(row, column int) bool {
				return spans[row].has(positions[column])
			})
			transposed := &graph.Bipartite{Left: g.Right, Right: g.Left}
			checkMethods(t, r, g, class.methods...)
			checkMethods(t, r, transposed, class.methods...)
			checkStretched(t, g, spans, class.methods)
		}
	})
}

// checkStretched relies on stretching the line changing no optimum.
func checkStretched(t rapid.TB, g *graph.Bipartite, spans []span, methods []Method) {
	const scale = 1 << 32
	want, err := findBest(g, Query{Method: Search}, search.Options{})
	if err != nil {
		t.Fatal(err)
	}
	wantArea := int64(len(want.Left)*len(want.Right)) * scale
	for _, method := range methods {
		got, err := findBest(intervalsOf(spans, scale), Query{Method: method}, search.Options{})
		area := int64(len(got.Left)) * (got.Last - got.First + 1)
		if err != nil || area != wantArea {
			t.Fatalf("method %d on %v: got %+v, %v; want %+v", method, spans, got, err, want)
		}
	}
}

// spansOf returns the lists that are not empty as intervals, or false if one is not consecutive.
func spansOf(lists graph.Adjacency, position []int) (spans []span, ok bool) {
	for v := range int32(lists.Len()) {
		if lists.Degree(v) == 0 {
			continue
		}
		s := span{first: len(position), last: -1}
		for _, w := range lists.Of(v) {
			s.first = min(s.first, position[w])
			s.last = max(s.last, position[w])
		}
		if s.last-s.first+1 != lists.Degree(v) {
			return nil, false
		}
		spans = append(spans, s)
	}
	return spans, true
}

func anyStrictlyInside(spans []span) bool {
	for _, outer := range spans {
		for _, inner := range spans {
			if outer.first < inner.first && inner.last < outer.last {
				return true
			}
		}
	}
	return false
}

// orderable tries every order of the other side for one that makes each list consecutive, and for
// one in which, too, none lies strictly inside another.
func orderable(lists graph.Adjacency, n int) (consecutive, staircase bool) {
	position := make([]int, n)
	var try func(next int, used uint)
	try = func(next int, used uint) {
		if next == n {
			if spans, ok := spansOf(lists, position); ok {
				consecutive = true
				staircase = !anyStrictlyInside(spans)
			}
			return
		}
		for v := 0; v < n && !staircase; v++ {
			if used&(1<<v) == 0 {
				position[v] = next
				try(next+1, used|1<<v)
			}
		}
	}
	try(0, 0)
	return consecutive, staircase
}

func classifyByBruteForce(g *graph.Bipartite) Method {
	onRight, staircase := orderable(g.Left.Neighbors, g.Right.Labels.Len())
	onLeft, _ := orderable(g.Right.Neighbors, g.Left.Labels.Len())
	switch {
	case staircase:
		return Permutation
	case onLeft && onRight:
		return Biconvex
	case onLeft || onRight:
		return Convex
	default:
		return Search
	}
}

// drawNearlyConvex flips up to two edges of some intervals, which then lie just outside their class as
// often as not.
func drawNearlyConvex(r *rand.Rand) *graph.Bipartite {
	rows := 3 + r.IntN(4)
	columns := 3 + r.IntN(4)
	positions := r.Perm(columns)
	flips := r.Perm(rows * columns)[:r.IntN(3)]
	spans := make([]span, rows)
	for i := range spans {
		first := r.IntN(columns)
		spans[i] = span{first, first + r.IntN(4)}
	}
	return testgraph.Bipartite(rows, columns, func(row, column int) bool {
		flipped := slices.Contains(flips, row*columns+column)
		return spans[row].has(positions[column]) != flipped
	})
}

func TestRecognitionAgreesWithBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	seen := map[Method]int{}
	for range 4000 {
		g := drawNearlyConvex(r)
		want := classifyByBruteForce(g)
		seen[want]++
		got, err := Classify(t.Context(), g, search.Options{})
		if got != want || err != nil {
			t.Fatalf("%v: got class %d, %v; want %d", g.Left.Neighbors, got, err, want)
		}
		if want == Permutation {
			continue
		}
		tooSpecial := max(want+1, Convex)
		_, err = findBest(g, Query{Method: tooSpecial}, search.Options{})
		if !errors.As(err, new(UnsuitableError)) {
			t.Fatalf("%v: a method beyond class %d gave %v", g.Left.Neighbors, want, err)
		}
	}
	if len(seen) != 4 {
		t.Errorf("the cases cover only %v", seen)
	}
}
