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
func SolveEach(
	ctx context.Context, g graph.Graph, q Query, scope Scope, opts search.Options, send func(search.Batch) error,
) (search.Outcome, error) {
	q, err := q.resolve(g)
	if err != nil {
		return search.Outcome{}, err
	}
	if err := scope.check(g); err != nil {
		return search.Outcome{}, err
	}
	prepare := func(m *pool.Meter) *finder { return newFinder(m, g, q, scope) }
	return pool.Search(ctx, opts, prepare, (*finder).tree, send)
}

// tree has one task for each anchor.
func (f *finder) tree() pool.Tree {
	return pool.Flat(len(f.anchors), func(c *pool.Cursor) func(int) {
		w := f.newWorker(&c.Meter)
		return func(i int) {
			w.solve(f.anchors[i])
			c.Emit(f.appendSolved(c.Buffer(), f.anchors[i]))
		}
	})
}

// appendSolved writes four lists: the vertex and whether it is proven, its result's two sides, and
// the missing edges. The last three are empty if it has no result.
func (f *finder) appendSolved(dst []byte, v int32) []byte {
	f.mu.Lock()
	defer f.mu.Unlock()
	var proven int32
	if f.isProven(v) {
		proven = 1
	}
	result := f.held[f.slot(v)]
	if result == nil {
		result = &heldResult{}
	}
	dst = appendList(dst, []int32{v, proven})
	dst = appendList(dst, result.sides[0])
	dst = appendList(dst, result.sides[1])
	return appendList(dst, result.missing)
}

// receive takes what SolveEach gave.
func (f *finder) receive(b search.Batch) error {
	reader := listReader{data: b.Data}
	for range b.Ends {
		header := reader.list()
		var sides [2][]int32
		sides[0] = reader.list()
		sides[1] = reader.list()
		missing := reader.list()
		if reader.damaged || len(header) != 2 {
			return errors.New("a vertex's result is malformed")
		}
		v := header[0]
		proven := header[1] == 1
		if err := f.assign(sides, missing); err != nil {
			return err
		}
		if proven {
			f.markProven(v)
		}
		if err := f.send(f.markDone(v)); err != nil {
			return err
		}
	}
	return nil
}

// appendList writes a length and that many numbers, all as varints.
func appendList(dst []byte, list []int32) []byte {
	dst = binary.AppendUvarint(dst, uint64(len(list)))
	for _, number := range list {
		dst = binary.AppendUvarint(dst, uint64(number))
	}
	return dst
}

// listReader reads what appendList wrote.
type listReader struct {
	data []byte
	// damaged stays true once a number could not be read.
	damaged bool
}

func (r *listReader) list() (list []int32) {
	for n := r.number(); n > 0 && !r.damaged; n-- {
		list = append(list, r.number())
	}
	return list
}

func (r *listReader) number() int32 {
	value, size := binary.Uvarint(r.data)
	if size <= 0 {
		r.damaged = true
		return 0
	}
	r.data = r.data[size:]
	return int32(value)
}
