package lattice

import (
	"slices"

	"github.com/graphseam/graphseam/engine/internal/mask"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// Pivot is some candidates that share enough rows, and that no other candidate can join.
type Pivot struct {
	Size, Rows int
	// IsMaximal is true if no excluded column can join them either.
	IsMaximal bool
}

// FindPivot gathers a Pivot greedily, and moves it to the end of the candidates, which are then no
// longer sorted. The node must be expanded and have no marks. A sparse one gets an empty Pivot.
func (w *Walker) FindPivot(n *Node, minRows int) (pivot Pivot) {
	if !n.isDense {
		return pivot
	}
	x := &n.matrix
	w.meter.Spend(2 * len(n.columns) * (x.words + 4))
	last := len(n.columns) - 1
	w.common = append(pool.Grow(w.meter, w.common[:0], x.words), x.set(x.cells, last)...)
	pivot = Pivot{Size: 1, Rows: int(n.columns[last].Rows)}
	for place := last - 1; place >= n.excluded; place-- {
		set := x.set(x.cells, place)
		rows := mask.CountCommon(w.common, set)
		if rows < minRows {
			continue
		}
		for i, word := range set {
			w.common[i] &= word
		}
		n.swapColumns(place, last-pivot.Size)
		pivot.Size++
		pivot.Rows = rows
	}
	pivot.IsMaximal = true
	for place := range slices.Backward(n.columns[:n.excluded]) {
		if mask.CountCommon(w.common, x.set(x.cells, place)) >= minRows {
			pivot.IsMaximal = false
			break
		}
	}
	return pivot
}

func (n *Node) swapColumns(a, b int) {
	if a == b {
		return
	}
	n.columns[a], n.columns[b] = n.columns[b], n.columns[a]
	first := n.matrix.set(n.matrix.cells, a)
	second := n.matrix.set(n.matrix.cells, b)
	for i := range first {
		first[i], second[i] = second[i], first[i]
	}
}
