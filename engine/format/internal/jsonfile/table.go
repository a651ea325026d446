package jsonfile

import (
	"slices"
	"strconv"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/edgelist"
	"github.com/graphseam/graphseam/engine/format/internal/matrix"
	"github.com/graphseam/graphseam/engine/format/internal/records"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/format/internal/sets"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// sampleBytes ends a sample of large records early.
const sampleBytes = 1 << 20

// table is a sequence of records or of lists.
type table struct {
	*parser
	sample []value
	// finish reads what follows the last row. It is nil once it has.
	finish func()

	columns []records.Column
	places  map[string]int
}

func readLines(p *parser, out *build.Sink) { readTable(p, out, func() {}) }

func readArray(p *parser, out *build.Sink) {
	p.next()
	readTable(p, out, p.checkEnd)
}

// readWrappedArray reads records that are the only value of an object, as in {"data": [...]}.
func readWrappedArray(p *parser, out *build.Sink) {
	root, _ := p.next()
	p.nextIn(root)
	readTable(p, out, func() {
		for other := range p.each(root) {
			p.Notice(other.line, "%.60q, which follows the records, is ignored", other.key)
			p.skip(other)
		}
		p.checkEnd()
	})
}

// readOneSet reads a plain list of members.
func readOneSet(p *parser, out *build.Sink) {
	p.next()
	t := &table{parser: p, finish: p.checkEnd}
	t.presentRows()
	t.readText(out, "list", sets.ReadList)
}

func readTable(p *parser, out *build.Sink, finish func()) {
	t := &table{parser: p, finish: finish, places: map[string]int{}}
	for len(t.sample) < scan.SampleRows && p.held < sampleBytes {
		row, ok := t.read()
		if !ok {
			break
		}
		t.sample = append(t.sample, row)
	}
	// The sample stays paid for.
	p.paid -= min(p.held, p.paid)
	switch {
	case len(t.sample) == 0:
		out.Begin(build.Bipartite)
		p.Notice(0, "the file has no rows")
	case t.sample[0].kind == object, t.all(isNamedList):
		t.readRecords(out)
	case t.all(isFlags):
		t.presentRows()
		t.readText(out, "matrix", matrix.Read)
	case t.all(isEdge), p.Options.ChoosesColumns():
		t.presentRows()
		t.readText(out, "edges", edgelist.Read)
	default:
		t.readBaskets(out)
	}
}

func (t *table) all(test func(value) bool) bool {
	return !slices.ContainsFunc(t.sample, func(row value) bool { return !test(row) })
}

func isNamedList(row value) bool { return len(row.items) == 2 && row.items[1].kind == list }

func isFlags(row value) bool {
	isOther := func(v value) bool { return v.kind == text || v.isNested() || !cell.IsFlag([]byte(v.text)) }
	return len(row.items) > 2 && !slices.ContainsFunc(row.items, isOther)
}

// isEdge recognises a pair, perhaps with a weight or attributes.
func isEdge(row value) bool {
	if len(row.items) != 3 {
		return len(row.items) == 2
	}
	third := row.items[2]
	isFraction := !cell.IsWhole([]byte(third.text))
	return third.kind == object || third.kind == number && (row.items[1].kind == text || isFraction)
}

func (t *table) read() (value, bool) {
	if t.finish == nil {
		return value{}, false
	}
	row, ok := t.next()
	if !ok {
		t.finish()
		t.finish = nil
	}
	return t.whole(row), ok
}

// nextRow gives the sample, and then the rows after it.
func (t *table) nextRow() (value, bool) {
	t.forget()
	if len(t.sample) == 0 {
		return t.read()
	}
	row := t.sample[0]
	t.sample = t.sample[1:]
	t.Line = row.line
	return row, t.Err() == nil
}

// presentRows makes the file a table without a header.
func (t *table) presentRows() {
	if t.Options.Header == nil {
		t.Options.Header = new(false)
	}
	t.Options.NoComments = true
	t.Present(func() (scan.TextRow, bool) {
		row, ok := t.nextRow()
		if !row.isNested() {
			row.items = []value{row}
		}
		var cells []string
		for i, item := range row.items {
			if item.isNested() && i < 2 {
				t.Fail("a label must be a string or a number, and this is a list or an object")
			}
			cells = append(cells, item.text+item.get("weight").text)
		}
		return scan.TextRow{Cells: cells, Line: row.line}, ok
	})
}

func (t *table) readText(out *build.Sink, format string, read func(*scan.Table, *build.Sink)) {
	rows := t.TextTable('\t')
	rows.TakeSample()
	switch {
	case t.Err() != nil:
	case len(rows.Sample) == 0:
		out.Begin(build.Bipartite)
	default:
		read(rows, out)
	}
	t.Format = format + " in json"
}

func (t *table) readBaskets(out *build.Sink) {
	t.Format = "baskets in json"
	if t.all(func(row value) bool { return len(row.items) == 3 && row.items[2].kind == number }) {
		t.Notice(0, "each list of three is read as a set; {left_column=1} reads it as an edge with a weight")
	}
	t.Remark("lists numbered from 1")
	t.NoteUnweighted()
	out.Begin(build.Bipartite)
	for count := 1; ; count++ {
		row, ok := t.nextRow()
		if !ok {
			return
		}
		if row.kind != list {
			t.Fail("a list of members is expected here")
		}
		set := out.Set([]byte(strconv.Itoa(count)), nil)
		for _, member := range row.items {
			linkMember(t.parser, out, set, member)
		}
	}
}

func (t *table) readRecords(out *build.Sink) {
	for _, row := range t.sample {
		eachField(row, "", t.addColumn)
	}
	if len(t.sample) == 1 && !t.isRecord() {
		t.FailAt(t.sample[0].line, "this object is not a map of lists, nodes with links, or the record of an edge; "+
			"if it is a record, choose its keys with {left_column} and {right_column}")
		return
	}
	records.Present(t.File, t.columns, t.nextRecord)
	t.readText(out, "edges", edgelist.Read)
}

// isRecord tells whether the keys of a lone object are the names of columns.
func (t *table) isRecord() bool {
	var names scan.Row
	lists := 0
	for _, c := range t.columns {
		names.Cells = append(names.Cells, []byte(c.Name))
		if c.IsList {
			lists++
		}
	}
	return lists == 1 || t.Options.ChoosesColumns() || detect.NamesEnds(names)
}

// eachField visits a record's values. Those of an inner object are named as in "data.source".
func eachField(record value, prefix string, visit func(name string, field value)) {
	for i, field := range record.items {
		name := field.key
		if record.kind == list {
			name = "column " + strconv.Itoa(i+1)
		}
		if field.kind == object {
			eachField(field, prefix+name+".", visit)
		} else {
			visit(prefix+name, field)
		}
	}
}

func (t *table) addColumn(name string, field value) {
	place, found := t.places[name]
	if !found {
		place = len(t.columns)
		name = budget.Keep(t.Budget, name)
		if !budget.Append(t.Budget, &t.columns, records.Column{Name: name}) {
			return
		}
		budget.Put(t.Budget, t.places, name, place)
	}
	if field.kind == list && place < len(t.columns) {
		t.columns[place].IsList = true
	}
}

func (t *table) nextRecord() (records.Record, bool) {
	row, ok := t.nextRow()
	if ok && len(row.items) == 0 {
		t.Fail("a record with keys is expected here")
	}
	record := records.Record{Fields: make([][]string, len(t.columns)), Line: row.line}
	eachField(row, "", func(name string, field value) {
		place, found := t.places[name]
		switch {
		case !found:
			t.Count("a key that the first records lack is ignored")
		case field.kind != list:
			record.Fields[place] = []string{field.text}
		case !t.columns[place].IsList:
			t.Fail("%.60q is a list here, and not in the first records", name)
		default:
			record.Fields[place] = t.labelsOf(field)
		}
	})
	return record, ok
}

func (t *table) labelsOf(members value) []string {
	labels := make([]string, len(members.items))
	for i, member := range members.items {
		if member.isNested() {
			t.Count("a list or an object inside a list is ignored")
		}
		labels[i] = member.text
	}
	return labels
}
