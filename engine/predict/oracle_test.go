package predict

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

// matrix is a graph for brute force, with the right vertices after the left.
type matrix struct {
	has    [][]bool
	offset int32
}

func matrixOf(g graph.Graph) (x matrix) {
	var edges graph.Adjacency
	size := 0
	switch g := g.(type) {
	case *graph.Bipartite:
		edges = g.Left.Neighbors
		x.offset = int32(g.Left.Labels.Len())
		size = g.Left.Labels.Len() + g.Right.Labels.Len()
	case *graph.Network:
		edges = g.Out
		size = g.Nodes.Len()
	}
	for range size {
		x.has = append(x.has, make([]bool, size))
	}
	for u, v := range edges.All() {
		v += x.offset
		x.has[u][v] = u != v
		x.has[v][u] = u != v
	}
	return x
}

// common lists the vertices that are adjacent to all the given ones.
func (x matrix) common(vertices ...int32) (found []int32) {
	for v := range int32(len(x.has)) {
		if !slices.ContainsFunc(vertices, func(u int32) bool { return !x.has[u][v] }) {
			found = append(found, v)
		}
	}
	return found
}

func (x matrix) degree(v int32) float64 { return float64(len(x.common(v))) }

func (x matrix) likeness(u, b int32) float64 {
	return math.Pow(float64(len(x.common(u, b))), 2) / (x.degree(u) * x.degree(b))
}

func (x matrix) shortPaths(p pair) (l3, allocation float64) {
	for _, a := range x.common(p.source) {
		for _, b := range x.common(a, p.target) {
			l3 += 1 / math.Sqrt(x.degree(a)*x.degree(b))
		}
	}
	for _, a := range x.common(p.source, p.target) {
		allocation += 1 / x.degree(a)
	}
	return l3, allocation
}

// missing lists the missing edges whose ends a path of three edges joins.
func (x matrix) missing() (pairs []pair) {
	for v := range int32(len(x.has)) {
		for u := range v {
			if l3, _ := x.shortPaths(pair{u, v}); l3 > 0 && !x.has[u][v] {
				pairs = append(pairs, pair{u, v})
			}
		}
	}
	return pairs
}

// candidates is missing, and in a network also the missing edges whose ends share a neighbour.
func (x matrix) candidates() (pairs []pair) {
	for v := range int32(len(x.has)) {
		for u := range v {
			l3, allocation := x.shortPaths(pair{u, v})
			closesTriangle := x.offset == 0 && allocation > 0
			if !x.has[u][v] && (l3 > 0 || closesTriangle) {
				pairs = append(pairs, pair{u, v})
			}
		}
	}
	return pairs
}

func (x matrix) view(u, v int32) (f [featuresPerEnd]float64) {
	f[ownDegree] = x.degree(u)
	for _, a := range x.common(u) {
		f[ownNeighborDegree] += x.degree(a) / x.degree(u)
		f[ownTriangles] += float64(len(x.common(u, a))) / 2
	}
	for _, a := range x.common(u, v) {
		f[commonCount]++
		f[commonAllocation] += 1 / x.degree(a)
		f[commonLikeness] += x.likeness(u, a)
	}
	for b := range int32(len(x.has)) {
		shared := x.common(u, b)
		if b == u || len(shared) == 0 {
			continue
		}
		squared := math.Pow(x.likeness(u, b), 2)
		f[ownLikeness] += squared
		f[ownBestLikeness] = max(f[ownBestLikeness], squared)
		if !x.has[b][v] {
			continue
		}
		f[peers]++
		for _, a := range shared {
			f[paths]++
			f[l3Paths] += 1 / math.Sqrt(x.degree(a)*x.degree(b))
			f[allocatedPaths] += 1 / x.degree(a)
			f[twiceAllocatedPaths] += 1 / (x.degree(a) * x.degree(b))
		}
		f[likeness] += x.likeness(u, b)
		f[squaredLikeness] += squared
		f[bestLikeness] = max(f[bestLikeness], squared)
		contained := math.Pow(float64(len(shared))/x.degree(b), 2)
		f[containment] += contained
		f[bestContainment] = max(f[bestContainment], contained)
	}
	return f
}

type failer interface {
	Fatalf(format string, args ...any)
}

// checkEvidence checks all that Edge promises of its sides.
func (x matrix) checkEvidence(t failer, e Edge) {
	target := e.Target + x.offset
	var right []int32
	for _, v := range e.Right {
		right = append(right, v+x.offset)
	}
	hasEnds := slices.Contains(e.Left, e.Source) && slices.Contains(right, target)
	l3, _ := x.shortPaths(pair{e.Source, target})
	isNeedlessStar := l3 > 0 && min(len(e.Left), len(right)) < 2
	if x.has[e.Source][target] || !hasEnds || isNeedlessStar {
		t.Fatalf("%+v is no missing edge with evidence", e)
	}
	x.has[e.Source][target], x.has[target][e.Source] = true, true
	if !slices.Equal(x.common(e.Left...), right) || !slices.Equal(x.common(right...), e.Left) {
		t.Fatalf("%+v does not complete a maximal biclique", e)
	}
	x.has[e.Source][target], x.has[target][e.Source] = false, false
}

// network draws each edge and loop with the probability that chance gives it.
func network(r *rand.Rand, nodes int, chance func(u, v int32) float64) *graph.Network {
	var edges graph.Pairs
	for v := range int32(nodes) {
		for u := range v + 1 {
			if r.Float64() < chance(u, v) {
				edges.Add(u, v)
			}
		}
	}
	return must(graph.NewNetwork(context.Background(), testgraph.Labels(nodes), &edges, false))
}

func smallGraph(t *rapid.T) graph.Graph {
	r := testgraph.Rand(t)
	if r.IntN(2) == 0 {
		return testgraph.Awkward(t, r.IntN(10), r.IntN(10))
	}
	density := r.Float64()
	return network(r, r.IntN(16), func(_, _ int32) float64 { return density })
}

func simplified(s stage, g graph.Graph) (simple *simpleGraph) {
	_ = s.do(func(m *pool.Meter) { simple = newSimpleGraph(m, g) })
	return simple
}

func isClose(a, b float64) bool { return math.Abs(a-b) < 1e-4 }

func TestFeaturesMatchTheirDefinitions(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		g := smallGraph(t)
		x := matrixOf(g)
		s := newStage(t.Context(), search.Options{Threads: rapid.IntRange(1, 4).Draw(t, "threads")})
		pairs := x.candidates()
		rows := make([]features, len(pairs))
		if err := s.describe(simplified(s, g), pairs, rows); err != nil {
			t.Fatal(err)
		}
		for i, p := range pairs {
			u, v := p.source, p.target
			if x.offset == 0 && x.degree(u) > x.degree(v) {
				u, v = v, u
			}
			fromU, fromV := x.view(u, v), x.view(v, u)
			for k, value := range slices.Concat(fromU[:], fromV[:]) {
				want := math.Log(value + float64(featureFloors[k%featuresPerEnd]))
				if !isClose(float64(rows[i][k]), want) {
					t.Fatalf("feature %d of %v is %v, want %v", k, p, rows[i][k], want)
				}
			}
		}
	})
}

func TestEveryCandidateHasEvidence(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		density := r.Float64() / 2
		g := network(r, r.IntN(16), func(_, _ int32) float64 { return density })
		x := matrixOf(g)
		s := newStage(t.Context(), search.Options{})
		simple := simplified(s, g)
		for _, p := range x.candidates() {
			e := Edge{Source: p.source, Target: p.target}
			_ = s.do(func(m *pool.Meter) { e.Left, e.Right = newEvidenceFinder(m, simple).find(p) })
			x.checkEvidence(t, e)
		}
	})
}

func TestASmallGraphGetsTheTopByThePlainScore(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		g := smallGraph(t)
		x := matrixOf(g)
		q := Query{Top: rapid.IntRange(1, 40).Draw(t, "top")}
		pairs := x.missing()
		if len(pairs) > 0 && rapid.Bool().Draw(t, "for") {
			left, right := pairs[0].source, pairs[len(pairs)-1].target
			q.For = &graph.Vertices{Left: []int32{left}, Right: []int32{right - x.offset}}
			pairs = slices.DeleteFunc(pairs, func(p pair) bool { return !touches(p, left) && !touches(p, right) })
		}
		scores := map[pair]float64{}
		for _, p := range pairs {
			l3, allocation := x.shortPaths(p)
			scores[p] = l3 + allocation
		}
		slices.SortFunc(pairs, func(a, b pair) int { return cmp.Compare(scores[b], scores[a]) })

		edges, findings := find(t, g, q, search.Options{Threads: rapid.IntRange(1, 4).Draw(t, "threads")})
		if len(edges) != min(q.Top, len(pairs)) || !findings.TooSmall || findings.Fitted {
			t.Fatalf("got %d of %d edges, and %+v", len(edges), len(pairs), findings)
		}
		seen := map[pair]bool{}
		for i, e := range edges {
			p := pair{e.Source, e.Target + x.offset}
			if seen[p] || !isClose(e.Score, scores[p]) || !isClose(e.Score, scores[pairs[i]]) {
				t.Fatalf("place %d has %+v, want a new edge with the score %v", i, e, scores[pairs[i]])
			}
			seen[p] = true
			x.checkEvidence(t, e)
		}
	})
}

func touches(p pair, v int32) bool { return p.source == v || p.target == v }

func TestCandidatesWidenToEveryMissingEdge(t *testing.T) {
	g := network(rand.New(rand.NewPCG(1, 1)), 100, func(u, _ int32) float64 { return 0.5 / float64(u+1) })
	s := newStage(t.Context(), search.Options{})
	want := matrixOf(g).candidates()
	few := must(s.candidates(simplified(s, g), nil, 0))
	all := must(s.candidates(simplified(s, g), nil, math.MaxInt))
	if few.Size() >= len(want) || all.Size() != len(want) {
		t.Fatalf("got %d and then %d candidates of %d", few.Size(), all.Size(), len(want))
	}
	for _, p := range want {
		if !slices.Contains(all.Of(p.source), p.target) {
			t.Fatalf("%v is no candidate", p)
		}
	}
}

func TestTheFittedTopIsTheBestOfTheCandidates(t *testing.T) {
	s := newStage(t.Context(), search.Options{Threads: 3})
	g := simplified(s, complexes())
	fitted := must(s.fit(g, 1))
	var want []scoredPair
	for source, target := range must(s.candidates(g, nil, 0)).All() {
		p := pair{source, target}
		row := make([]features, 1)
		if err := s.describe(g, []pair{p}, row); err != nil {
			t.Fatal(err)
		}
		_ = s.do(func(m *pool.Meter) { want = append(want, scoredPair{p, chanceOf(fitted.logOdds(m, row[0]))}) })
	}
	slices.SortStableFunc(want, func(a, b scoredPair) int { return cmp.Compare(b.score, a.score) })

	best := must(s.newBestPairs(50))
	if err := fitted.rank(s, g, nil, best); err != nil {
		t.Fatal(err)
	}
	var got []scoredPair
	_ = s.do(func(m *pool.Meter) { got = best.takeSorted(m) })
	if !slices.Equal(got, want[:50]) {
		t.Errorf("got %v, want %v", got, want[:50])
	}
}
