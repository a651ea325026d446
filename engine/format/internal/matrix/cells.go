// Package matrix has the formats with a cell for each pair of vertices. The rows are the left side.
package matrix

import (
	"strconv"

	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/cell"
)

// isValue reports whether a cell may stand in the body of a matrix.
func isValue(text []byte) bool { return cell.IsFlag(text) || cell.IsNumberOrMissing(text) }

// isEdge reads a cell of a matrix. Without a threshold it must be 0 or 1.
func isEdge(f *scan.File, text []byte) bool {
	if f.HasThreshold() {
		return f.Passes(text)
	}
	if set, ok := cell.ParseFlag(text); ok {
		return set
	}
	if cell.IsMissing(text) {
		f.Count("a missing value gives no edge")
		return false
	}
	value, _, ok := cell.ParseNumber(text, f.Decimal)
	isBinary := value == 0 || value == 1
	if !ok || !isBinary {
		f.Fail("the matrix holds %s, which is neither 0 nor 1; "+
			"say which values are edges with {min_weight} or {max_weight}, "+
			"or leave its column out with {ignore_columns}; {format=columns} reads a set a column", cell.Quote(text))
	}
	return value == 1
}

// numberLabel names a row or a column that has only its number.
func numberLabel(number int) []byte { return strconv.AppendInt(nil, int64(number), 10) }

// marks is how a format writes the cells of a row.
type marks struct{ separator, absent, present string }

var zerosAndOnes = marks{separator: "\t", absent: "0", present: "1"}

// writeRows writes a line for each left vertex. It starts with the vertex's label, unless label is nil.
func writeRows(w *emit.Writer, g *graph.Bipartite, m marks, label func(int32) string) {
	for l := int32(0); int(l) < g.Left.Labels.Len() && !w.Failed(); l++ {
		if label != nil {
			w.Text(label(l))
		}
		neighbors := g.Left.Neighbors.Of(l)
		for r := range int32(g.Right.Labels.Len()) {
			mark := m.absent
			if len(neighbors) > 0 && neighbors[0] == r {
				mark = m.present
				neighbors = neighbors[1:]
			}
			w.Text(m.separator, mark)
		}
		w.Line("")
	}
}
