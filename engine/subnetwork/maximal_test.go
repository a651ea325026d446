package subnetwork

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func describeMaximal(m Maximal) string { return fmt.Sprint(m.Edges, len(m.Networks)) }

// maximalByBruteForce returns the maximal ones of the connected sets as describeMaximal does, sorted.
func maximalByBruteForce(c *graph.Collection, connected [][]int32, minSupport int) (maximal []string) {
	isFrequent := map[string]bool{}
	for _, edges := range connected {
		isFrequent[fmt.Sprint(edges)] = support(c, edges) >= minSupport
	}
	canGrow := func(edges []int32) bool {
		for e := range int32(c.Template.Size()) {
			at, present := slices.BinarySearch(edges, e)
			if present {
				continue
			}
			grown := slices.Insert(slices.Clone(edges), at, e)
			if isFrequent[fmt.Sprint(grown)] {
				return true
			}
		}
		return false
	}
	for _, edges := range connected {
		if isFrequent[fmt.Sprint(edges)] && !canGrow(edges) {
			maximal = append(maximal, fmt.Sprint(edges, support(c, edges)))
		}
	}
	slices.Sort(maximal)
	return maximal
}

// enumerateInPages resumes after every few results, and returns their descriptions, sorted.
func enumerateInPages(t rapid.TB, c *graph.Collection, minSupport, threads int) (got []string) {
	opts := search.Options{Threads: threads, Limit: 3}
	out := testgraph.Collect(&got, describeMaximal)
	for {
		outcome, err := EnumerateMaximal(context.Background(), c, minSupport, opts, out)
		if err != nil {
			t.Fatal(err)
		}
		if outcome.Ending == search.Complete {
			slices.Sort(got)
			return got
		}
		opts.Resume = outcome.Rest
	}
}

// checkExtensions expects some of the maximal subnetworks, and nothing else.
func checkExtensions(t rapid.TB, c *graph.Collection, seeds Query, minSupport int, maximal []string) {
	report := func(m Maximal) error {
		if !slices.Contains(maximal, describeMaximal(m)) {
			return fmt.Errorf("the extension %v is not among %v", m, maximal)
		}
		return nil
	}
	outcome, err := ExtendSeeds(context.Background(), c, seeds, minSupport, search.Options{}, report)
	if err != nil {
		t.Fatalf("support %d: %v", minSupport, err)
	}
	if outcome.Results == 0 && len(maximal) > 0 {
		t.Fatalf("support %d: no seed reached any of %v", minSupport, maximal)
	}
}

func TestMaximalSubnetworksAgreeWithBruteForce(t *testing.T) {
	testgraph.Check(t, func(t *rapid.T) {
		r := testgraph.Rand(t)
		c := tinyCollection(r)
		connected := connectedSets(c)
		for range 4 {
			minSupport := 1 + r.IntN(c.Networks.Len())*r.IntN(3)/2
			want := maximalByBruteForce(c, connected, minSupport)
			got := enumerateInPages(t, c, minSupport, 1+r.IntN(4))
			if !slices.Equal(got, want) {
				t.Fatalf("support %d: got %v, want %v", minSupport, got, want)
			}
			checkExtensions(t, c, Query{MinEdges: 1, MaxEdges: 2, Top: 5}, minSupport, want)
		}
	})
}

func TestAnySupportAndUnsetSeedsAreAccepted(t *testing.T) {
	c := randomCollection(rand.New(rand.NewPCG(2, 2)), 6, 8, 5)
	for _, minSupport := range []int{-1, 0, c.Networks.Len() + 1} {
		want := maximalByBruteForce(c, connectedSets(c), max(minSupport, 1))
		if got := enumerateInPages(t, c, minSupport, 1); !slices.Equal(got, want) {
			t.Errorf("support %d: got %v, want %v", minSupport, got, want)
		}
		checkExtensions(t, c, Query{}, minSupport, want)
	}
}
