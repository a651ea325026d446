package matrix

import (
	"bytes"
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/cell"
)

// layout says where a matrix has its labels.
type layout struct {
	hasHeader bool
	// lacksCorner says that the header has no cell above the rows' labels, as in R's files.
	lacksCorner bool
	// firstValue is the column at which a row's values start: 1 after a label, and else 0.
	firstValue int
}

func layoutOf(t *scan.Table) layout {
	first := t.Sample[0]
	body := t.Sample.Body()
	var l layout
	l.lacksCorner = len(first.Cells) == body.Widest()-1
	leavesRoomForLabels := l.lacksCorner || len(first.Cell(0)) == 0
	if t.Options.Header != nil {
		l.hasHeader = *t.Options.Header
	} else {
		l.hasHeader = leavesRoomForLabels || differsFromBody(first, body)
	}
	if l.hasHeader && leavesRoomForLabels || startsWithLabels(body) {
		l.firstValue = 1
	}
	return l
}

// differsFromBody reports whether a row has words where values belong, or numbers above nothing but flags.
func differsFromBody(first scan.Row, body scan.Rows) bool {
	top := scan.Rows{first}
	if !top.AllFrom(1, isValue) {
		return true
	}
	return body.AllFrom(1, cell.IsFlag) && !top.AllFrom(1, cell.IsFlag)
}

// startsWithLabels reports whether the first column holds words, or numbers that serve as ids.
func startsWithLabels(body scan.Rows) bool {
	if !body.AllIn(0, isValue) {
		return true
	}
	return body.IsUnique(0) && body.AllIn(0, cell.IsWhole) && !body.AllIn(0, cell.IsFlag)
}

// reader reads the rows of a matrix.
type reader struct {
	*scan.Table
	layout
	out *build.Sink
	// columns holds the vertex of each column, or a negative number for one without a name.
	columns []int32
}

// Read reads a matrix, with or without a header, a corner cell or labels for its rows.
func Read(t *scan.Table, out *build.Sink) {
	out.Begin(build.Bipartite)
	mayHaveTitle := t.Options.Header == nil && t.Counts == nil
	if mayHaveTitle && t.Sample.Widest() > 2 {
		detect.DropTitles(t, detect.TitleRows(t.Sample))
	}
	m := &reader{Table: t, layout: layoutOf(t), out: out}
	m.addColumns(m.takeColumnNames())
	detect.LearnDecimal(t, m.firstValue, math.MaxInt)
	rows := 0
	for r := range t.All {
		rows++
		m.readRow(r, rows)
	}
	if t.Counts != nil {
		detect.CheckCounts(t.File, *t.Counts, detect.Counts{rows, len(m.columns)})
	}
}

// takeColumnNames removes the header from the sample, or numbers the columns if there is none.
func (m *reader) takeColumnNames() [][]byte {
	first := m.Sample[0]
	if comment, found := m.commentedHeader(); found {
		m.Notice(comment.Line, "this comment is taken as the names of the columns; {header=false} numbers them instead")
		return comment.Cells
	}
	if !m.hasHeader {
		m.Notice(first.Line, "read as a matrix without a header, so its columns are numbered from 1; "+
			"{header=true} or {format} overrules that")
		names := make([][]byte, m.Sample.Widest()-m.firstValue)
		for i := 0; i < len(names) && m.Budget.Step(); i++ {
			names[i] = numberLabel(i + 1)
		}
		return names
	}
	m.Sample = m.Sample[1:]
	m.Line = first.Line
	if m.lacksCorner {
		return first.Cells
	}
	return first.Cells[m.firstValue:]
}

// commentedHeader returns the comment in which numpy's savetxt names the columns of bare values.
func (m *reader) commentedHeader() (header scan.Row, found bool) {
	hasLabels := m.hasHeader || m.firstValue > 0
	if hasLabels || m.Options.Header != nil || len(m.Comments) == 0 {
		return scan.Row{}, false
	}
	header = m.Comments[len(m.Comments)-1]
	for i, text := range header.Cells {
		header.Cells[i] = cell.Trim(text)
	}
	isRightAbove := header.Line == m.Sample[0].Line-1
	hasNames := header.IsFull() && !slices.ContainsFunc(header.Cells, cell.IsNumber)
	return header, isRightAbove && hasNames && len(header.Cells) == m.Sample.Widest()
}

func (m *reader) addColumns(names [][]byte) {
	m.columns = make([]int32, len(names))
	for i, name := range names {
		if len(name) > 0 && m.Budget.Step() {
			m.columns[i] = m.out.Second(name)
		} else {
			// Each gets a number of its own, so that they do not count as merged.
			m.columns[i] = int32(-1 - i)
		}
	}
	distinct := slices.Clone(m.columns)
	slices.Sort(distinct)
	distinct = slices.Compact(distinct)
	if len(distinct) < len(m.columns) {
		m.Count("columns with the same name are merged")
	}
}

func (m *reader) readRow(r scan.Row, number int) {
	values := r.Cells[m.firstValue:]
	if !m.checkLength(len(values)) {
		return
	}
	label := r.Cells[0]
	if m.firstValue == 0 {
		label = numberLabel(number)
	}
	if bytes.EqualFold(label, []byte("total")) {
		m.Count("a row named Total is a vertex like any other; remove it if it holds sums")
	}
	f := m.File
	f.NotePlaceholder(label)
	vertex := m.out.Set(label, nil)
	for i, text := range values {
		column := m.columns[i]
		switch {
		case !f.Budget.Spend(8):
			return
		case column < 0:
			if len(text) > 0 {
				f.Fail("column %d has a value but no name", m.firstValue+i+1)
			}
		case isEdge(f, text):
			m.out.Link(vertex, column)
		}
	}
}

// checkLength reports whether a row with so many values can be read.
func (m *reader) checkLength(values int) bool {
	isShort := values < len(m.columns)
	// Spaces cannot show an empty cell, so there is no telling which one a short row lacks.
	if values > len(m.columns) || isShort && m.Delimiter == ' ' {
		m.Fail("the row has %d values, but there are %d columns", values, len(m.columns))
		return false
	}
	if isShort {
		m.Count("a row is short, and its last cells are taken as empty")
	}
	return true
}

// Write writes a 0/1 matrix with labels and an empty corner.
func Write(w *emit.Writer, g *graph.Bipartite) error {
	for r := range int32(g.Right.Labels.Len()) {
		w.Text("\t", emit.Escape(g.Right.Labels.At(r)))
	}
	w.Line("")
	writeRows(w, g, zerosAndOnes, func(l int32) string { return emit.Escape(g.Left.Labels.At(l)) })
	return nil
}
