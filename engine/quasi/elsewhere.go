package quasi

import (
	"context"
	"encoding/binary"
	"errors"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

// SolveEach is the exact search of Find as an enumeration, which can be cut up and run on other
// machines. It has one result for each vertex, which only Scope.Elsewhere can read.
func SolveEach(ctx context.Context, g graph.Graph, q Query, scope Scope, opts search.Options, send func(search.Batch) error) (search.Outcome, error) {
	return pool.Search(ctx, opts, func(m *pool.Meter) *finder {
		f := &finder{rules: q.rules(), scope: scope}
		f.prepare(m, g, q)
		return f
	}, func(f *finder) pool.Tree {
		return pool.Flat(len(f.anchors), func(c *pool.Cursor) func(int) {
			w := f.newWorker(&c.Meter)
			return func(i int) {
				w.solve(f.anchors[i])
				c.Emit(f.appendSolved(c.Buffer(), f.anchors[i]))
			}
		})
	}, send)
}

// appendSolved writes four lists: the vertex and whether it is proven, and its result's three.
func (f *finder) appendSolved(dst []byte, v int32) []byte {
	f.mu.Lock()
	defer f.mu.Unlock()
	lists := [4][]int32{{v, int32(min(f.ceiling[v].Load(), 1))}}
	if c := f.held[f.slot(v)]; c != nil {
		lists[1], lists[2], lists[3] = c.sides[0], c.sides[1], c.missing
	}
	for _, list := range lists {
		dst = binary.AppendUvarint(dst, uint64(len(list)))
		for _, number := range list {
			dst = binary.AppendUvarint(dst, uint64(number))
		}
	}
	return dst
}

// receive takes what SolveEach gave.
func (f *finder) receive(b search.Batch) error {
	data, damaged := b.Data, false
	next := func() int32 {
		value, size := binary.Uvarint(data)
		damaged, data = damaged || size <= 0, data[max(size, 0):]
		return int32(value)
	}
	for range b.Ends {
		var lists [4][]int32
		for i := range lists {
			for n := next(); n > 0 && !damaged; n-- {
				lists[i] = append(lists[i], next())
			}
		}
		if damaged || len(lists[0]) != 2 {
			return errors.New("a vertex's result is malformed")
		}
		v, proven := lists[0][0], lists[0][1] == 1
		if f.adopt([2][]int32{lists[1], lists[2]}, lists[3]); proven {
			f.ceiling[v].Store(f.best[f.slot(v)].Load() + 1)
		}
		if err := f.send(f.settle(v)); err != nil {
			return err
		}
	}
	return nil
}
