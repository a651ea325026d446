package predict

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

const complexSize = 8

// complexes returns a network of groups that lack a few of their edges, with noise between them.
func complexes() *graph.Network {
	return network(rand.New(rand.NewPCG(3, 4)), 12*complexSize, func(u, v int32) float64 {
		if u/complexSize == v/complexSize {
			return 0.85
		}
		return 0.005
	})
}

func find(t failer, g graph.Graph, q Query, opts search.Options) (edges []Edge, _ Findings) {
	findings, err := Find(context.Background(), g, q, opts, func(e Edge) error {
		edges = append(edges, e)
		return nil
	})
	if err != nil || int(findings.Results) != len(edges) {
		t.Fatalf("got %d edges, %+v and %v", len(edges), findings, err)
	}
	return edges, findings
}

func TestAFittedScoreFindsTheGapsInComplexes(t *testing.T) {
	g := complexes()
	edges, findings := find(t, g, Query{Top: 30}, search.Options{Threads: 1})
	if !findings.Fitted || findings.Ending != search.Complete || 3*findings.Check.Found < findings.Check.Hidden/2 {
		t.Fatalf("got %+v and %+v", findings, findings.Check)
	}
	x := matrixOf(g)
	for _, e := range edges {
		x.checkEvidence(t, e)
		if e.Source/complexSize != e.Target/complexSize || e.Score <= 0 || e.Score >= 1 {
			t.Errorf("%+v is not a likely gap in a complex", e)
		}
	}
	// A deadline that is not met must change nothing either.
	again, sameFindings := find(t, g, Query{Top: 30}, search.Options{Threads: 5, Deadline: time.Now().Add(time.Hour)})
	if !reflect.DeepEqual(again, edges) || !reflect.DeepEqual(sameFindings, findings) {
		t.Errorf("five threads gave %v, and one gave %v", again, edges)
	}
	if other, _ := find(t, g, Query{Top: 30, Seed: 1}, search.Options{}); reflect.DeepEqual(other, edges) {
		t.Error("the seed changes nothing")
	}
}

func TestAFittedScoreClosesTriangles(t *testing.T) {
	g := network(rand.New(rand.NewPCG(7, 8)), 900, func(u, v int32) float64 {
		if u/3 == v/3 {
			return 0.9
		}
		return 0.0005
	})
	edges, findings := find(t, g, Query{Top: 20}, search.Options{})
	if len(edges) != 20 || findings.Check.Found < findings.Check.FoundByCommonNeighbors {
		t.Fatalf("got %d edges and %+v", len(edges), findings.Check)
	}
	for _, e := range edges {
		if e.Source/3 != e.Target/3 {
			t.Errorf("%+v is not a gap in a triangle", e)
		}
	}
}

func TestOneVertexGetsItsPartOfTheWholeList(t *testing.T) {
	g := complexes()
	whole, _ := find(t, g, Query{Top: 100}, search.Options{})
	v := whole[0].Target
	want := slices.DeleteFunc(whole, func(e Edge) bool { return e.Source != v && e.Target != v })
	got, _ := find(t, g, Query{Top: len(want), For: &graph.Vertices{Left: []int32{v}}}, search.Options{})
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTheFitNeverSeesTheEdgesOfTheCheck(t *testing.T) {
	const seed = 7
	g := complexes()
	s := newStage(t.Context(), search.Options{})
	whole := simplified(s, g)
	rest := must(s.withoutFold(whole, seed, checkFold))
	var unchecked graph.Pairs
	for u, v := range rest.All() {
		unchecked.Add(u, v)
	}
	// This model is made from a graph that never had those edges.
	blind := must(s.fit(simplified(s, must(graph.NewNetwork(t.Context(), g.Nodes, &unchecked, false))), seed))
	best := must(s.newBestPairs(1))
	if err := blind.rank(s, whole, nil, best); err != nil {
		t.Fatal(err)
	}
	edges, findings := find(t, g, Query{Top: 1, Seed: seed}, search.Options{})
	if edges[0].Score != best.pairs[0].score {
		t.Errorf("the score is %v, and without the checked edges %v", edges[0].Score, best.pairs[0].score)
	}
	if want := must(s.check(whole, rest, blind.rank)); *findings.Check != *want {
		t.Errorf("the check is %+v, want %+v", findings.Check, want)
	}
}

func TestEvidenceIsThePlantedBiclique(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	g := testgraph.Bipartite(30, 30, func(l, c int) bool {
		isPlanted := l < 6 && c < 7
		return l+c > 0 && (isPlanted || r.IntN(6) == 0)
	})
	s := newStage(t.Context(), search.Options{})
	simple := simplified(s, g)
	var left, right []int32
	_ = s.do(func(m *pool.Meter) { left, right = newEvidenceFinder(m, simple).find(pair{0, 30}) })
	if len(left) != 6 || len(right) != 7 {
		t.Errorf("got %v and %v", left, right)
	}
}

func TestAnUnfinishedListSaysSo(t *testing.T) {
	g := testgraph.Bipartite(3, 3, func(l, r int) bool { return l != r })
	edges, f := find(t, g, Query{Top: 3}, search.Options{Limit: 2})
	if len(edges) != 2 || f.Ending != search.LimitReached {
		t.Errorf("with a limit, got %v and %+v", edges, f)
	}
	if _, f := find(t, g, Query{Top: 3}, search.Options{Deadline: time.Now()}); f.Ending != search.OutOfTime {
		t.Errorf("without time, got %+v", f)
	}
}

func TestThePlainScoreStandsInForAFitThatRunsOutOfTime(t *testing.T) {
	g := complexes()
	progress := &search.Progress{}
	// The first sweep is the plain one. The fit then meets the end of its time at its first reservation.
	var isLate atomic.Bool
	reserve := func(bytes int64) error {
		const firstSweep = 1.0 / 14
		_, share := progress.Read()
		if bytes > 0 && share > firstSweep && !isLate.Swap(true) {
			return errOutOfTime
		}
		return nil
	}
	opts := search.Options{Threads: 1, Deadline: time.Now().Add(time.Hour), Progress: progress, Reserve: reserve}
	edges, findings := find(t, g, Query{Top: 5}, opts)
	isUnfinished := findings.Ending == search.OutOfTime && !findings.Fitted && findings.Check == nil
	if !isUnfinished || len(edges) != 5 || !edges[0].Provisional {
		t.Errorf("got %v and %+v", edges, findings)
	}
}

func TestAFailedReportEndsTheSearch(t *testing.T) {
	g := testgraph.Bipartite(3, 3, func(l, r int) bool { return l != r })
	refusal := errors.New("refused")
	_, err := Find(t.Context(), g, Query{Top: 3}, search.Options{}, func(Edge) error { return refusal })
	if !errors.Is(err, refusal) {
		t.Errorf("got %v", err)
	}
}

func TestFindReservesItsMemory(t *testing.T) {
	g := complexes()
	testgraph.CheckMemory(t, func(ctx context.Context, opts search.Options) error {
		_, err := Find(ctx, g, Query{Top: 100}, opts, func(Edge) error { return nil })
		return err
	})
}

func TestMemoryIsLinearWhereEveryPairIsNear(t *testing.T) {
	peak := func(size int) int64 {
		g := testgraph.Bipartite(size, size, func(l, r int) bool { return l == 0 || r == 0 })
		ledger := &testgraph.Ledger{Limit: testgraph.Unlimited}
		find(t, g, Query{Top: 10}, search.Options{Threads: 1, Reserve: ledger.Reserve})
		return ledger.Peak
	}
	if small, large := peak(100), peak(400); large > 6*small {
		t.Errorf("four times the vertices took %d bytes in place of %d", large, small)
	}
}
