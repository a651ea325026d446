package hierarchy

import (
	"context"
	"fmt"
	"testing"

	"github.com/graphseam/graphseam/engine/internal/testgraph"
	"github.com/graphseam/graphseam/engine/search"
)

func TestMemoryIsReserved(t *testing.T) {
	graphs := map[string][3]int{"many nodes": {6000, 300, 4}, "large nodes": {6000, 9, 8}}
	for name, size := range graphs {
		g := testgraph.Sparse(size[0], size[1], size[2])
		t.Run(name, func(t *testing.T) {
			testgraph.CheckMemory(t, func(ctx context.Context, opts search.Options) error {
				_, _, _, err := Build(ctx, g, Query{MaxNodes: 1e6}, opts)
				return err
			})
		})
	}
}

func TestEachResampleGivesItsMemoryBack(t *testing.T) {
	g := testgraph.Sparse(15_000, 5000, 2)
	q := Query{MinLeft: 2, MinRight: 2, MaxNodes: 1e6}
	for _, model := range models {
		t.Run(fmt.Sprint("model ", model), func(t *testing.T) {
			testgraph.CheckMemory(t, func(ctx context.Context, opts search.Options) error {
				_, err := Resample(ctx, g, q, Resampling{Model: model, Resamples: 8}, opts, testgraph.Discard[Shape](4))
				return err
			})
		})
	}
}
