package rank

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"go.uber.org/goleak"
	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

func find(t rapid.TB, g *graph.Bipartite, q Query, opts search.Options) (found []Biclique, _ search.Outcome) {
	outcome, err := Find(context.Background(), g, q, opts, func(b Biclique) error {
		found = append(found, b)
		return nil
	})
	if err != nil || int(outcome.Results) != len(found) {
		t.Fatalf("%d results, outcome %+v, error %v", len(found), outcome, err)
	}
	return found, outcome
}

// onMeter runs a step that needs a meter.
func onMeter(t rapid.TB, step func(*pool.Meter)) {
	if _, err := pool.Do(context.Background(), search.Options{}, step); err != nil {
		t.Fatal(err)
	}
}

func eligible(g *graph.Bipartite, q Query) (all []*candidate) {
	within := func(size, least, most int) bool { return size >= least && (most == 0 || size <= most) }
	for _, sides := range testgraph.MaximalBicliques(g) {
		fits := within(len(sides[0]), q.MinLeft, q.MaxLeft) && within(len(sides[1]), q.MinRight, q.MaxRight)
		if fits && testgraph.HasAll(sides, q.Containing) {
			all = append(all, &candidate{left: sides[0], right: sides[1]})
		}
	}
	return all
}

// bruteForce values every maximal biclique anew for each place.
func bruteForce(m *pool.Meter, g *graph.Bipartite, q Query) (ranked []Biclique) {
	covered := map[[2]int32]bool{}
	uncovered := func(c *candidate) (edges [][2]int32) {
		for _, l := range c.left {
			for _, r := range c.right {
				if !covered[[2]int32{l, r}] {
					edges = append(edges, [2]int32{l, r})
				}
			}
		}
		return edges
	}
	chance := newChance(m, g, q.Universe)
	all := eligible(g, q)
	for _, c := range all {
		c.value = float64(c.edges())
		if q.By == Significance {
			c.value = -chance.logTail(m, chance.sizesOf(m, nil, c.left), len(c.right))
		}
	}
	for len(ranked) < q.Top && len(all) > 0 {
		if q.By == Cover {
			for _, c := range all {
				c.value = float64(len(uncovered(c)))
			}
		}
		best := slices.MinFunc(all, func(a, b *candidate) int {
			return cmp.Or(cmp.Compare(b.value, a.value), b.edges()-a.edges(), slices.Compare(a.left, b.left))
		})
		gained := uncovered(best)
		if q.By == Cover && len(gained) == 0 {
			break
		}
		for _, edge := range gained {
			covered[edge] = true
		}
		ranked = append(ranked, Biclique{Left: best.left, Right: best.right, Gain: len(gained), Covered: len(covered)})
		all = slices.DeleteFunc(all, func(c *candidate) bool { return c == best })
	}
	return ranked
}

func drawQuery(r *rand.Rand, g *graph.Bipartite) Query {
	sometimes := func(n int) int { return r.IntN(2) * r.IntN(2) * r.IntN(n) }
	return Query{
		Top:        []int{1, 3, 20, 90}[r.IntN(4)],
		MinLeft:    r.IntN(3) + sometimes(5),
		MinRight:   r.IntN(3) + sometimes(5),
		MaxLeft:    sometimes(20),
		MaxRight:   sometimes(20),
		Universe:   sometimes(1000),
		Containing: []*graph.Vertices{nil, testgraph.SomeVertices(r, g)}[r.IntN(2)],
	}
}

func TestEveryRankAgreesWithBruteForce(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		g := testgraph.AnyShape(t)
		q := drawQuery(testgraph.Rand(t), g)
		for _, q.By = range []By{Cover, Edges, Significance} {
			var want []Biclique
			onMeter(t, func(m *pool.Meter) { want = bruteForce(m, g, q) })
			for _, threads := range []int{1, 2, 5} {
				got, outcome := find(t, g, q, search.Options{Threads: threads})
				isSame := func(a, b Biclique) bool {
					hasSides := slices.Equal(a.Left, b.Left) && slices.Equal(a.Right, b.Right)
					hasCounts := a.Gain == b.Gain && a.Covered == b.Covered
					return hasSides && hasCounts && a.Optimal
				}
				if !slices.EqualFunc(got, want, isSame) || outcome.Ending != search.Complete {
					t.Fatalf("%+v on %d threads:\n got %v\nwant %v", q, threads, got, want)
				}
			}
		}
	})
}

func TestALimitCutsTheRankingShort(t *testing.T) {
	g := testgraph.Random(rand.New(rand.NewPCG(1, 1)), 12, 12, 0.5)
	whole, _ := find(t, g, Query{Top: 5}, search.Options{})
	first, outcome := find(t, g, Query{Top: 5}, search.Options{Limit: 2})
	if len(first) != 2 || outcome.Ending != search.LimitReached || first[1].Covered != whole[1].Covered {
		t.Errorf("got %v, %+v", first, outcome)
	}
}

func TestResultsAfterTheDeadlineAreNotProven(t *testing.T) {
	g := testgraph.Random(rand.New(rand.NewPCG(1, 1)), 200, 200, 0.7)
	for _, by := range []By{Cover, Edges, Significance} {
		opts := search.Options{Deadline: time.Now().Add(500 * time.Millisecond)}
		found, outcome := find(t, g, Query{Top: 3, By: by}, opts)
		isProven := slices.ContainsFunc(found, func(b Biclique) bool { return b.Optimal })
		if len(found) == 0 || isProven || outcome.Ending != search.OutOfTime {
			t.Errorf("by %d: got %v, %+v", by, found, outcome)
		}
	}
}

func TestReportingEndsSoonAfterTheDeadline(t *testing.T) {
	g := testgraph.Random(rand.New(rand.NewPCG(1, 1)), 30, 30, 0.6)
	// Each report takes some of the bubble's time, and the search takes none.
	synctest.Test(t, func(t *testing.T) {
		for _, by := range []By{Cover, Edges} {
			opts := search.Options{Deadline: time.Now().Add(time.Second), Cores: search.NewCores(1)}
			reported := uint64(0)
			outcome, err := Find(t.Context(), g, Query{Top: 20, By: by}, opts, func(Biclique) error {
				time.Sleep(700 * time.Millisecond)
				reported++
				return nil
			})
			endsInGrace := reported >= 2 && reported <= 3 && outcome.Ending == search.OutOfTime
			if err != nil || !endsInGrace || outcome.Results != reported {
				t.Errorf("by %d: got %+v and %v after %d reports", by, outcome, err, reported)
			}
		}
	})
}

func TestMemoryIsReserved(t *testing.T) {
	g := testgraph.Sparse(40_000, 4000, 4)
	for _, by := range []By{Cover, Significance} {
		testgraph.CheckMemory(t, func(ctx context.Context, opts search.Options) error {
			_, err := Find(ctx, g, Query{Top: 3, By: by}, opts, func(Biclique) error { return nil })
			return err
		})
	}
}

func TestKnownCovers(t *testing.T) {
	for name, want := range map[string]int{"hallmark.gmt": 1570, "kegg2016.gmt": 5094, "marvel.tsv": 14_760} {
		g := testgraph.Real(t, format.Options{}, "bipartite/"+name).(*graph.Bipartite)
		found, _ := find(t, g, Query{Top: 20, MinLeft: 2, MinRight: 2}, search.Options{})
		if got := found[19].Covered; got != want {
			t.Errorf("%s: 20 cover %d edges, want %d", name, got, want)
		}
	}
}

func TestKnownSignificance(t *testing.T) {
	g := testgraph.Real(t, format.Options{}, "bipartite/hallmark.gmt").(*graph.Bipartite)
	wanted := map[int][]float64{0: {-90.452321, -81.944909, -50.059499}, 20_000: {-156.627589, -130.025773, -97.081427}}
	for universe, want := range wanted {
		found, _ := find(t, g, Query{Top: 3, By: Significance, Universe: universe}, search.Options{})
		for i, b := range found {
			const pairsOfSets = 50 * 49 / 2
			if math.Abs(b.Log10P-want[i]) > 1e-6 || math.Abs(b.Log10PAdjusted-want[i]-math.Log10(pairsOfSets)) > 1e-6 {
				t.Errorf("universe %d, rank %d: got %v and %v, want %v",
					universe, i+1, b.Log10P, b.Log10PAdjusted, want[i])
			}
		}
	}
}
