package maximum

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func measure(q Query, left, right int) int {
	if q.Vertices {
		return left + right
	}
	return left * right
}

func last(g graph.Graph, q Query, opts search.Options) (best Biclique, err error) {
	_, err = Find(context.Background(), g, q, opts, func(b Biclique) error {
		if measure(q, len(b.Left), len(b.Right)) < measure(q, len(best.Left), len(best.Right)) {
			return errors.New("an answer got worse")
		}
		best = b
		return nil
	})
	return best, err
}

// agree compares the methods with the best of all maximal bicliques, under random minimum sides.
func agree(t rapid.TB, r *rand.Rand, g *graph.Bipartite, methods ...Method) {
	maximal := testgraph.MaximalBicliques(g)
	for i := range 6 {
		q := Query{Vertices: i%2 == 1, MinLeft: i / 2 * r.IntN(5), MinRight: i / 2 * r.IntN(5)}
		want := 0
		for _, b := range maximal {
			if len(b[0]) >= q.MinLeft && len(b[1]) >= q.MinRight {
				want = max(want, measure(q, len(b[0]), len(b[1])))
			}
		}
		for _, q.Method = range append(methods, Auto, Search) {
			if q.Vertices && q.Method > Convex {
				continue
			}
			got, err := last(g, q, search.Options{Threads: 1 + r.IntN(4)})
			isMaximal := slices.ContainsFunc(maximal, func(b [2][]int32) bool { return slices.Equal(b[0], got.Left) && slices.Equal(b[1], got.Right) })
			if err != nil || measure(q, len(got.Left), len(got.Right)) != want ||
				want > 0 && (!isMaximal || !got.Optimal || len(got.Left) < q.MinLeft || len(got.Right) < q.MinRight) {
				t.Fatalf("%+v: got %+v, %v; want %d", q, got, err, want)
			}
		}
	}
}

func TestGeneralGraphsAgreeWithEnumeration(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		agree(t, r, testgraph.Awkward(t, r.IntN(15), r.IntN(15)))
		agree(t, r, testgraph.Random(r, 8+r.IntN(5), 8+r.IntN(5), 0.7+0.25*r.Float64()))
		agree(t, r, testgraph.Awkward(t, 60+r.IntN(120), 7))
	})
}

// shapes draws intervals over about 3n positions for each class.
var shapes = map[Method]func(r *rand.Rand, n int) [][2]int{
	Convex: func(r *rand.Rand, n int) (rows [][2]int) {
		for range n {
			first := r.IntN(2 * n)
			rows = append(rows, [2]int{first, first + r.IntN(n)})
		}
		return rows
	},
	Permutation: func(r *rand.Rand, n int) (rows [][2]int) {
		for first, last := n/2, n/2+r.IntN(n/2+1); len(rows) < n; first += r.IntN(3) {
			last = max(last+r.IntN(3), first)
			rows = append(rows, [2]int{first, last})
		}
		return rows
	},
	Biconvex: func(r *rand.Rand, n int) (rows [][2]int) {
		valley, peak := r.IntN(n), r.IntN(n)
		for first, last := 2*n, 2*n+r.IntN(n/2+1); len(rows) < n && first <= last; {
			rows = append(rows, [2]int{first, last})
			first += r.IntN(3) * max(min(len(rows)-valley, 1), -1)
			last -= r.IntN(3) * max(min(len(rows)-peak, 1), -1)
		}
		return rows
	},
}

func intervalsOf(rows [][2]int, scale int64) *graph.Intervals {
	var names, groups graph.Namer
	groups.Number(nil)
	g := &graph.Intervals{Names: names.Labels(), Groups: groups.Labels()}
	for i, row := range rows {
		g.Items = append(g.Items, graph.Interval{First: int64(row[0]) * scale, Last: int64(row[1]+1)*scale - 1, Name: int32(i)})
	}
	return g
}

func TestConvexClassesAgreeWithEnumeration(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		for _, class := range []Method{Convex, Biconvex, Permutation} {
			n := 1 + r.IntN(40)
			rows := shapes[class](r, n)
			r.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
			places := r.Perm(5 * n)
			covers := func(row, column int) bool { return rows[row][0] <= places[column] && places[column] <= rows[row][1] }
			g := testgraph.Bipartite(len(rows), len(places), covers)
			methods := []Method{Convex, Biconvex, Permutation}[:class-Convex+1]
			agree(t, r, g, methods...)
			agree(t, r, &graph.Bipartite{Left: g.Right, Right: g.Left}, methods...)

			// Stretching the line changes no optimum.
			const scale = 1 << 32
			want, _ := last(g, Query{Method: Search}, search.Options{})
			for _, method := range methods {
				got, err := last(intervalsOf(rows, scale), Query{Method: method}, search.Options{})
				if err != nil || int64(len(got.Left))*(got.Last-got.First+1) != int64(len(want.Left)*len(want.Right))*scale {
					t.Fatalf("method %d on %v: got %+v, %v; want %+v", method, rows, got, err, want)
				}
			}
		}
	})
}

// orderable tries every order of the other side for one that makes each list consecutive, and for
// one in which, too, none lies strictly inside another.
func orderable(lists graph.Adjacency, n int) (consecutive, staircase bool) {
	place := make([]int, n)
	var try func(next int, used uint)
	try = func(next int, used uint) {
		for v := 0; v < n && next < n && !staircase; v++ {
			if used>>v&1 == 0 {
				place[v] = next
				try(next+1, used|1<<v)
			}
		}
		if next < n {
			return
		}
		var spans [][2]int
		for v := range int32(lists.Len()) {
			first, last := n, -1
			for _, w := range lists.Of(v) {
				first, last = min(first, place[w]), max(last, place[w])
			}
			if last >= 0 && last-first+1 != lists.Degree(v) {
				return
			} else if last >= 0 {
				spans = append(spans, [2]int{first, last})
			}
		}
		consecutive = true
		staircase = !slices.ContainsFunc(spans, func(a [2]int) bool {
			return slices.ContainsFunc(spans, func(b [2]int) bool { return a[0] < b[0] && b[1] < a[1] })
		})
	}
	try(0, 0)
	return consecutive, staircase
}

func TestRecognitionAgreesWithBruteForce(t *testing.T) {
	r, seen := rand.New(rand.NewPCG(7, 7)), map[Method]int{}
	for range 4000 {
		// Intervals with an edge or two flipped lie just outside their class as often as not.
		left, right := 3+r.IntN(4), 3+r.IntN(4)
		rows, places, flips := make([][2]int, left), r.Perm(right), r.Perm(left * right)[:r.IntN(3)]
		for i := range rows {
			rows[i][0] = r.IntN(right)
			rows[i][1] = rows[i][0] + r.IntN(4)
		}
		g := testgraph.Bipartite(left, right, func(l, c int) bool {
			return (rows[l][0] <= places[c] && places[c] <= rows[l][1]) != slices.Contains(flips, l*right+c)
		})
		onRight, staircase := orderable(g.Left.Neighbors, right)
		onLeft, _ := orderable(g.Right.Neighbors, left)
		want := Search
		switch {
		case staircase:
			want = Permutation
		case onLeft && onRight:
			want = Biconvex
		case onLeft || onRight:
			want = Convex
		}
		if got, err := Classify(t.Context(), g, search.Options{}); got != want || err != nil {
			t.Fatalf("%v: class %d, want %d", g.Left.Neighbors, got, want)
		}
		if _, err := last(g, Query{Method: max(want+1, Convex)}, search.Options{}); want < Permutation && !errors.As(err, new(UnsuitableError)) {
			t.Fatalf("%v: a method beyond class %d gave %v", g.Left.Neighbors, want, err)
		}
		seen[want]++
	}
	if len(seen) != 4 {
		t.Errorf("the cases cover only %v", seen)
	}
}

func TestADeadlineGivesTheBestWithABound(t *testing.T) {
	g := testgraph.Random(rand.New(rand.NewPCG(1, 1)), 300, 300, 0.8)
	got, err := last(g, Query{}, search.Options{Deadline: time.Now().Add(200 * time.Millisecond)})
	if err != nil || got.Optimal || len(got.Left) == 0 || got.Bound <= uint64(len(got.Left)*len(got.Right)) {
		t.Errorf("%+v, %v", got, err)
	}
}

func BenchmarkIntervals(b *testing.B) {
	for _, c := range []struct {
		name   string
		method Method
		row    func(r *rand.Rand, i, n int) [2]int
	}{
		{"random", Convex, func(r *rand.Rand, _, _ int) [2]int {
			x, y := r.IntN(1<<40), r.IntN(1<<40)
			return [2]int{min(x, y), max(x, y)}
		}},
		{"crossing", Convex, func(_ *rand.Rand, i, n int) [2]int { return [2]int{i, n + i} }},
		{"nested", Convex, func(_ *rand.Rand, i, _ int) [2]int {
			half := 1 << 38 / (i + 1)
			return [2]int{1<<39 - half, 1<<39 + half}
		}},
		{"permutation", Permutation, func(r *rand.Rand, i, n int) [2]int { return [2]int{8*i + r.IntN(8), 8*(i+n/3) + r.IntN(8)} }},
		{"biconvex", Biconvex, func(r *rand.Rand, i, n int) [2]int {
			return [2]int{8*max(i-n/3, n/3-i) + r.IntN(8), 8*(2*n-max(i-2*n/3, 2*n/3-i)) + r.IntN(8)}
		}},
	} {
		for _, n := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprint(c.name, "/", n), func(b *testing.B) {
				r, rows := rand.New(rand.NewPCG(1, 1)), make([][2]int, n)
				for i, at := range r.Perm(n) {
					rows[at] = c.row(r, i, n)
				}
				g := intervalsOf(rows, 1)
				b.ReportAllocs()
				for b.Loop() {
					if best, err := last(g, Query{Method: c.method}, search.Options{}); err != nil || !best.Optimal {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func BenchmarkSearch(b *testing.B) {
	for _, file := range []string{"bipartite/marvel.tsv", "bipartite/youtube.txt", "bipartite/kegg2016.gmt", "bipartite/gobp2021.gmt", "ppi/yeast_large.tsv"} {
		b.Run(file, func(b *testing.B) {
			g := testgraph.Real(b, format.Options{Undirected: file[0] == 'p'}, file)
			if network, ok := g.(*graph.Network); ok {
				g = network.Bipartite()
			}
			for b.Loop() {
				if best, err := last(g, Query{MinLeft: 2, MinRight: 2}, search.Options{Threads: 1}); err != nil || !best.Optimal {
					b.Fatal(err)
				}
			}
		})
	}
}
