package subnetwork

import (
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

// randomContrast has, with few networks, many edges that are in none of them or in all.
func randomContrast(r *rand.Rand, c *graph.Collection) *Contrast {
	networks := oneOf(r, 1, 3, 6, 40)
	supports := make([]int, c.Template.Size())
	for edge := range supports {
		supports[edge] = min(r.IntN(networks+1), r.IntN(networks+1))
	}
	return &Contrast{Networks: networks, Support: func(edge int32) int { return supports[edge] }}
}

func TestSpecificRankingsAgreeWithBruteForce(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		c := tinyCollection(r)
		other := randomContrast(r, c)
		connected := connectedSets(c)
		for _, rank := range []Rank{Probable, ProbableBySiS} {
			for k := 1; k <= 7; k++ {
				q := Query{MinEdges: k, Top: oneOf(r, 1, 2, 5, 40), Rank: rank, Contrast: other}
				checkRanking(t, c, q, connected, oneOf(r, 1, 2, 4))
			}
		}
		for _, edges := range connected[:min(20, len(connected))] {
			got := other.Score(c, edges)
			want := oracleValue(c, Query{Contrast: other}, edges)
			if got != want && !nearlyEqual(got, want) {
				t.Fatalf("%v scores %v, want %v", edges, got, want)
			}
		}
	})
}

func TestAnUnusableContrastIsRefused(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	c := tinyCollection(r)
	queries := []Query{{Contrast: &Contrast{}}, {Contrast: randomContrast(r, c), Rank: Frequent}}
	for _, q := range queries {
		if _, err := Find(t.Context(), c, q, search.Options{}, func([]Ranked) error { return nil }); err == nil {
			t.Errorf("%+v was accepted", q)
		}
	}
}
