package matrix

import (
	"strconv"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

type arffReader struct {
	*scan.File
	out        *build.Sink
	attributes []arffAttribute
	names      map[string]bool
	// values holds each declared value, and whether it says that a binary attribute's item is present.
	values map[arffValue]bool
	// label is the attribute that names a row, or -1.
	label int
	// implied lists the attributes that give an item even where a sparse row leaves them out.
	implied []int
	// Weka's sparse rows leave out the t of {t}, and state a ?. People state the t, and leave out the rest.
	statesPresence, statesAbsence bool

	// These describe the current row.
	row      int
	rowLabel []byte
	items    []int32
}

// ReadARFF reads Weka's format. Rows are the left side, numbered from 1, and items the right.
func ReadARFF(f *scan.File, out *build.Sink) {
	out.Begin(build.Bipartite)
	f.Decimal = '.'
	a := &arffReader{File: f, out: out, names: map[string]bool{}, values: map[arffValue]bool{}, label: -1}
	if !a.readHeader() || !a.chooseAttributes() {
		return
	}
	for f.Next() {
		line := &arffLine{file: f, text: f.Text}
		if !line.atEnd() {
			a.readRow(line)
		}
	}
}

func (a *arffReader) chooseAttributes() bool {
	ignored, ok := ignoredAmong(a.File, len(a.attributes), func(i int) string { return a.attributes[i].name })
	if !ok {
		return false
	}
	hasNumbers := false
	for i := 0; i < len(a.attributes) && a.Budget.Step(); i++ {
		attribute := &a.attributes[i]
		switch {
		case namesColumn(a.Options.LeftColumn, attribute.name, i):
			a.label = i
			attribute.kind = arffLeftOut
		case ignored[i]:
			attribute.kind = arffLeftOut
		case attribute.kind == arffText:
			a.Count("a string or date attribute gives no items; {left_column} names the rows after one")
			attribute.kind = arffLeftOut
		case attribute.kind == arffNominal:
			a.Remark("nominal values as name=value")
		case attribute.kind == arffBinary:
			a.Remark("binary attributes as items")
			a.out.Second([]byte(attribute.name))
		default:
			hasNumbers = true
			a.out.Second([]byte(attribute.name))
		}
		if i == a.label || a.isItem(i, []byte(attribute.zero)) {
			budget.Append(a.Budget, &a.implied, i)
		}
	}
	if a.Options.LeftColumn != "" && a.label < 0 {
		a.Fail("{left_column} names no attribute of this file")
	}
	if !hasNumbers {
		a.NoteUnweighted()
	}
	return a.Err() == nil
}

func (a *arffReader) readRow(line *arffLine) {
	a.row++
	a.rowLabel = strconv.AppendInt(nil, int64(a.row), 10)
	a.items = a.items[:0]
	if line.take('{') {
		a.readSparse(line)
	} else {
		a.readDense(line)
	}
	if line.take('{') {
		a.Count("the weight of a row is ignored")
	} else if !line.atEnd() {
		a.Fail("the row has more values than the %d attributes", len(a.attributes))
	}
	vertex := a.out.Set(a.rowLabel, nil)
	for _, item := range a.items {
		a.out.Link(vertex, item)
	}
}

func (a *arffReader) readDense(line *arffLine) {
	for i := range a.attributes {
		if line.atEnd() {
			a.Fail("the row has %d values, but there are %d attributes", i, len(a.attributes))
			return
		}
		value, isMissing := line.word()
		a.addValue(i, value, isMissing)
	}
}

func (a *arffReader) readSparse(line *arffLine) {
	for !line.take('}') {
		index, _ := line.word()
		i, ok := cell.ParseWhole(index)
		if !ok || i >= len(a.attributes) {
			a.Fail("%s is not the index of an attribute; they count from 0", cell.Quote(index))
			return
		}
		value, isMissing := line.word()
		a.attributes[i].lastRow = a.row
		if a.attributes[i].hasOneValue {
			a.statesAbsence = a.statesAbsence || isMissing
			a.statesPresence = a.statesPresence || !isMissing
		}
		a.addValue(i, value, isMissing)
	}
	a.addImplied()
}

// addImplied adds the items of the values that a sparse row leaves out.
func (a *arffReader) addImplied() {
	followsWeka := a.statesAbsence && !a.statesPresence
	for _, i := range a.implied {
		attribute := &a.attributes[i]
		switch {
		case !a.Budget.Step():
			return
		case attribute.lastRow == a.row:
		case attribute.hasOneValue && !followsWeka:
			a.Count("a sparse row leaves out an attribute with only one value, which is taken as absent")
		default:
			a.addValue(i, []byte(attribute.zero), false)
		}
	}
}

func (a *arffReader) addValue(i int, value []byte, isMissing bool) {
	attribute := &a.attributes[i]
	switch {
	case i == a.label && isMissing:
		a.Fail("the attribute that names the row has no value")
	case i == a.label:
		a.rowLabel = value
	case isMissing && attribute.kind == arffNumeric:
		a.Count("a missing value gives no edge")
	case !isMissing && a.isItem(i, value):
		label := []byte(attribute.name)
		if attribute.kind == arffNominal {
			label = append(label, '=')
			label = append(label, value...)
		}
		budget.Append(a.Budget, &a.items, a.out.Second(label))
	}
}

// isItem reports whether a value of an attribute gives an edge.
func (a *arffReader) isItem(i int, value []byte) bool {
	attribute := &a.attributes[i]
	if attribute.kind == arffLeftOut {
		return false
	}
	if attribute.kind == arffNumeric {
		return a.isItemNumber(attribute.name, value)
	}
	isPresent, isDeclared := a.values[arffValue{attribute: i, text: string(value)}]
	// Before the first row this is the zero of an attribute, which may declare no values at all.
	if !isDeclared && a.row > 0 {
		a.Fail("%s is not among the declared values of %s", cell.Quote(value), cell.Quote(attribute.name))
	}
	return isDeclared && (isPresent || attribute.kind == arffNominal)
}

func (a *arffReader) isItemNumber(name string, value []byte) bool {
	if a.HasThreshold() {
		return a.Passes(value)
	}
	number, _, ok := cell.ParseNumber(value, '.')
	isBinary := number == 0 || number == 1
	if !ok || !isBinary {
		a.Fail("the attribute %s holds %s, which is neither 0 nor 1; say which values are edges with "+
			"{min_weight} or {max_weight}, or leave it out with {ignore_columns}", cell.Quote(name), cell.Quote(value))
	}
	return number == 1
}
