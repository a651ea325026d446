package matrix

import (
	"bytes"
	"math"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// gctPadding is what a spreadsheet puts around the cells of the first two lines.
const gctPadding = "\t ,;\""

// gctSize is what the second line announces.
type gctSize struct {
	line          int
	rows, columns int
	// rowFields is the number of columns of metadata, and columnFields that of rows of metadata.
	rowFields, columnFields int
	// statesFields is false in version 1.2, which has one description for each row.
	statesFields bool
}

func isGCTVersion(line []byte) bool {
	version := string(bytes.Trim(line, gctPadding))
	return version == "#1.2" || version == "#1.3"
}

func parseGCTSize(line []byte) (size gctSize, ok bool) {
	const mostNumbers = 4
	isPadding := func(r rune) bool { return bytes.ContainsRune([]byte(gctPadding), r) }
	var numbers []int
	for field := range bytes.FieldsFuncSeq(line, isPadding) {
		number, isWhole := cell.ParseWhole(field)
		if !isWhole || len(numbers) == mostNumbers {
			return size, false
		}
		numbers = append(numbers, number)
	}
	if len(numbers) != 2 && len(numbers) != mostNumbers {
		return size, false
	}
	size = gctSize{rows: numbers[0], columns: numbers[1], rowFields: 1}
	if len(numbers) == mostNumbers {
		size.rowFields = numbers[2]
		size.columnFields = numbers[3]
		size.statesFields = true
	}
	return size, true
}

// IsGCT recognises the version and the size. Numbers below them would be edges after a comment.
func IsGCT(head detect.Head) bool {
	if !isGCTVersion(head.Line(0)) {
		return false
	}
	_, hasSize := parseGCTSize(head.Line(1))
	_, numbersFollow := parseGCTSize(head.Line(2))
	return head.Hinted || hasSize && !numbersFollow
}

// ReadGCT reads a matrix of version 1.2 or 1.3, and passes over its metadata.
func ReadGCT(f *scan.File, out *build.Sink) {
	out.Begin(build.Bipartite)
	// GCT has no comments, and a row's id may start with anything.
	f.Options.NoComments = true
	size, ok := readGCTSize(f)
	if !ok {
		return
	}
	t := f.TextTable(gctDelimiter(f))
	t.TakeSample()
	if len(t.Sample) == 0 {
		f.Fail("the file ends before the names of its columns")
		return
	}
	header := t.Sample[0]
	t.Sample = t.Sample[1:]
	f.Line = header.Line
	g := gctReader{File: f, out: out, size: size}
	if !g.readHeader(header) {
		return
	}
	detect.LearnDecimal(t, 1+size.rowFields, math.MaxInt)
	rows := -size.columnFields
	for r := range t.All {
		rows++
		if rows > 0 {
			g.readRow(r)
		}
	}
	if rows != size.rows || len(g.columns) != size.columns {
		f.Notice(size.line, "this line announces %d rows and %d columns, but the file has %d and %d",
			size.rows, size.columns, max(rows, 0), len(g.columns))
	}
}

func readGCTSize(f *scan.File) (gctSize, bool) {
	if !f.NextContent() || !isGCTVersion(f.Text) {
		f.Fail("a GCT file starts with #1.2 or #1.3")
		return gctSize{}, false
	}
	hasLine := f.NextContent()
	size, ok := parseGCTSize(f.Text)
	if !hasLine || !ok {
		f.Fail("expected the numbers of rows and columns, and in GCT 1.3 those of their metadata")
		return size, false
	}
	size.line = f.Line
	return size, f.CheckSize(max(size.rows, size.columns, size.rowFields, size.columnFields))
}

// gctDelimiter is a tab, unless the current line, of sizes, shows that a spreadsheet has saved another.
func gctDelimiter(f *scan.File) byte {
	if f.Options.Delimiter != 0 {
		return f.Options.Delimiter
	}
	if at := bytes.IndexAny(f.Text, ",;"); at >= 0 {
		return f.Text[at]
	}
	return '\t'
}

type gctReader struct {
	*scan.File
	out  *build.Sink
	size gctSize
	// label is the column that names a row.
	label int
	// columns holds the vertex of each column of values, or gctIgnored.
	columns []int32
}

const gctIgnored = -1

func (g *gctReader) readHeader(header scan.Row) bool {
	first := 1 + g.size.rowFields
	names := header.From(first)
	// With a wrong count there is no telling where the metadata end.
	isMiscounted := g.size.statesFields && len(names) != g.size.columns
	if len(header.Cells) < first || isMiscounted {
		g.Fail("the header has %d fields, but line %d announces %d",
			len(header.Cells), g.size.line, first+g.size.columns)
		return false
	}
	nameOf := func(i int) string { return string(header.Cells[i]) }
	ignored, ok := ignoredAmong(g.File, len(header.Cells), nameOf)
	if !ok || !g.chooseLabel(first, nameOf) {
		return false
	}
	for i, name := range names {
		vertex := int32(gctIgnored)
		if !ignored[first+i] {
			vertex = g.addColumn(name)
		}
		if !g.Budget.Step() || !budget.Append(g.Budget, &g.columns, vertex) {
			return false
		}
	}
	return g.Err() == nil
}

func (g *gctReader) chooseLabel(fields int, nameOf func(int) string) bool {
	if g.Options.LeftColumn == "" {
		return true
	}
	for g.label = 0; g.label < fields && g.Budget.Step(); g.label++ {
		if namesColumn(g.Options.LeftColumn, nameOf(g.label), g.label) {
			return true
		}
	}
	g.Fail("{left_column} names no column before the values")
	return false
}

func (g *gctReader) addColumn(name []byte) int32 {
	_, before, _ := g.out.Sizes()
	vertex := g.out.Second(name)
	if int(vertex) < before && g.IsOnlyFile() {
		g.Count("columns with the same name are merged")
	}
	return vertex
}

func (g *gctReader) readRow(r scan.Row) {
	values := r.From(1 + g.size.rowFields)
	if len(values) > len(g.columns) {
		g.Fail("the row has %d values, but there are %d columns", len(values), len(g.columns))
		return
	}
	if len(values) < len(g.columns) {
		g.Count("a row is short, and its last values are taken as missing")
	}
	vertex := g.out.Set(r.Cell(g.label), r.Cell(min(1, g.size.rowFields)))
	for i, text := range values {
		if !g.Budget.Step() {
			return
		}
		if g.columns[i] != gctIgnored && isEdge(g.File, text) {
			g.out.Link(vertex, g.columns[i])
		}
	}
}
