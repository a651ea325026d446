package quasi

import (
	"slices"

	"github.com/graphseam/graphseam/engine/internal/pool"
)

// This file keeps each vertex's best result during Find, and decides when one can be reported.

// heldResult is a result that some vertices hold as their best so far.
type heldResult struct {
	sides   [2][]int32
	missing []int32
	// openHolders counts the holders that are not done. Nobody can become a holder later, so at 0 the
	// result is final.
	openHolders int
	// hasDoneHolder is true once it is the answer for some vertex, and so must be reported.
	hasDoneHolder bool
}

func (r *heldResult) bytes() int64 {
	return pool.SizeOf[heldResult](1) + r.listBytes()
}

func (r *heldResult) listBytes() int64 {
	return pool.Bytes(r.sides[0]) + pool.Bytes(r.sides[1]) + pool.Bytes(r.missing)
}

// slot returns where a vertex's result is kept. With Largest, all vertices share one.
func (f *finder) slot(v int32) int32 {
	if f.scope.Largest {
		return 0
	}
	return v
}

func (f *finder) markProven(v int32) { f.provenBelow[v].Store(f.bestEdges[f.slot(v)].Load() + 1) }

func (f *finder) isProven(v int32) bool { return f.provenBelow[v].Load() > 0 }

// assign gives a maximal result to each of its vertices that has none as good. It keeps the slices.
func (f *finder) assign(sides [2][]int32, missing []int32) error {
	result := &heldResult{sides: sides, missing: missing}
	if err := f.memory.Reserve(result.bytes()); err != nil {
		return err
	}
	edges := Biclique{Left: sides[0], Right: sides[1], Missing: missing}.Edges()
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, v := range slices.Concat(sides[0], sides[1]) {
		slot := f.slot(v)
		isOpen := f.wanted[v] && (f.scope.Largest || !f.done[v])
		if isOpen && f.bestEdges[slot].Load() < edges {
			f.release(f.held[slot])
			f.held[slot] = result
			f.bestEdges[slot].Store(edges)
			result.openHolders++
		}
	}
	if result.openHolders == 0 {
		f.memory.Release(result.bytes())
	}
	return nil
}

// release takes one open holder from a result, which may be nil.
func (f *finder) release(result *heldResult) {
	if result == nil {
		return
	}
	result.openHolders--
	if result.openHolders != 0 {
		return
	}
	if result.hasDoneHolder {
		f.final = append(f.final, result)
		return
	}
	// All its holders have moved on to better results.
	f.memory.Release(result.bytes())
}

// markDone ends a vertex's search, and returns the results that have become final.
func (f *finder) markDone(v int32) (results []Best) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.done[v] = true
	if f.scope.Largest {
		return nil
	}
	if f.held[v] != nil {
		f.held[v].hasDoneHolder = true
	}
	f.release(f.held[v])
	for _, result := range f.final {
		results = append(results, f.describe(result))
		// Its holders are done, and have no more use for its members.
		f.memory.Release(result.listBytes())
		*result = heldResult{}
	}
	f.final = f.final[:0]
	return results
}

// describe returns a copy of a result in the caller's numbers.
func (f *finder) describe(result *heldResult) Best {
	sides := [2][]int32{slices.Clone(result.sides[0]), slices.Clone(result.sides[1])}
	b := f.toBiclique(sides, slices.Clone(result.missing))
	forLeft, leftProven := f.holders(result, b.Left, 0)
	forRight, rightProven := f.holders(result, b.Right, f.rightOffset)
	return Best{
		Biclique: b,
		ForLeft:  forLeft,
		ForRight: forRight,
		Optimal:  leftProven && rightProven,
	}
}

// holders returns the vertices of a side that hold a result, and whether it is proven for them all.
// Adding offset turns the caller's numbers into the finder's.
func (f *finder) holders(result *heldResult, side []int32, offset int32) (holders []int32, proven bool) {
	holders = make([]int32, 0, len(side))
	proven = true
	for _, number := range side {
		v := number + offset
		if f.wanted[v] && f.held[f.slot(v)] == result {
			holders = append(holders, number)
			proven = proven && f.isProven(v)
		}
	}
	return holders, proven
}

func (f *finder) send(results []Best) error {
	f.sending.Lock()
	defer f.sending.Unlock()
	for _, best := range results {
		if f.limit > 0 && f.findings.Results == f.limit {
			return errLimit
		}
		f.findings.Results = f.reported.Add(1)
		f.findings.Covered += len(best.ForLeft) + len(best.ForRight)
		if f.findings.Largest == nil || best.Edges() > f.findings.Largest.Edges() {
			f.findings.Largest = &best
		}
		if err := f.report(best); err != nil {
			return err
		}
	}
	return nil
}

// sendRest reports what is still held when the search ends.
func (f *finder) sendRest() error {
	for _, v := range f.anchors {
		if !f.isProven(v) {
			f.findings.Unproven++
		}
	}
	if f.scope.Largest && f.held[0] != nil {
		largest := f.describe(f.held[0])
		// Any vertex without a proof could have a larger one.
		largest.Optimal = f.findings.Unproven == 0
		return f.send([]Best{largest})
	}
	for _, v := range f.anchors {
		if f.done[v] {
			continue
		}
		if err := f.send(f.markDone(v)); err != nil {
			return err
		}
	}
	return nil
}
