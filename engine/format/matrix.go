package format

import (
	"bytes"
	"math"
	"slices"
	"strconv"
)

// flagValue reads the ways in which people mark a cell of a 0/1 matrix.
func flagValue(cell []byte) (set, ok bool) {
	switch string(cell) {
	case "1", "1.0", "1,0", "TRUE", "True", "true", "X", "x", "yes", "Yes":
		return true, true
	case "0", "0.0", "0,0", "FALSE", "False", "false", "", ".", "no", "No":
		return false, true
	}
	return false, false
}

func isFlag(cell []byte) bool {
	_, ok := flagValue(cell)
	return ok
}

func isMatrixCell(cell []byte) bool { return isFlag(cell) || isNumberOrMissing(cell) }

// isEdge reads a cell of a matrix. Without a threshold it must be 0 or 1.
func (f *file) isEdge(cell []byte) bool {
	if f.hasThreshold() {
		return f.passes(cell)
	}
	if set, ok := flagValue(cell); ok {
		return set
	}
	value, _, ok := parseNumber(cell, f.decimal)
	if isMissing(cell) {
		f.count("a missing value gives no edge")
	} else if !ok || value != 0 && value != 1 {
		f.fail("the matrix holds %s, which is neither 0 nor 1; say which values are edges with --min-weight or --max-weight", quote(cell))
	}
	return value == 1
}

func readMatrix(t *table, counts *row) {
	t.begin(Bipartite, false)
	if t.options.Header == nil && counts == nil && widest(t.sample) > 2 {
		t.dropTitles(titleRows(t.sample))
	}
	first, body := t.sample[0], t.sample[min(1, len(t.sample)-1):]
	width := widest(body)
	cornerless := len(first.cells) == width-1 && (t.delimiter != 0 || counts != nil)
	hasHeader := cornerless || len(first.cell(0)) == 0 || !everyCell(t.sample[:1], 1, math.MaxInt, isMatrixCell) ||
		everyCell(body, 1, math.MaxInt, isFlag) && !everyCell(t.sample[:1], 1, math.MaxInt, isFlag)
	if t.options.Header != nil {
		hasHeader = *t.options.Header
	}
	labelled := hasHeader && (cornerless || len(first.cell(0)) == 0) || !everyCell(body, 0, 1, isMatrixCell) ||
		distinct(body, 0) == len(body) && everyCell(body, 0, 1, isWhole) && !everyCell(body, 0, 1, isFlag)
	offset := 0
	if labelled {
		offset = 1
	}
	var columns []int32
	if hasHeader {
		names := first.cells
		if t.sample, t.line = t.sample[1:], first.line; !cornerless {
			names = names[offset:]
		}
		columns = t.matrixColumns(names)
	} else {
		t.notice(first.line, "read as a matrix without a header, so its columns are numbered from 1; --header or --format overrules that")
		columns = t.matrixColumns(numbered(widest(t.sample) - offset))
	}
	t.learnDecimal(offset, math.MaxInt)
	rows := 0
	for r := range t.rows {
		rows++
		label := r.cells[0]
		if !labelled {
			label = strconv.AppendInt(nil, int64(rows), 10)
		}
		cells := r.cells[offset:]
		if len(cells) > len(columns) || len(cells) < len(columns) && t.delimiter == ' ' {
			t.fail("the row has %d values, but there are %d columns", len(cells), len(columns))
			return
		}
		if len(cells) < len(columns) && t.delimiter != 0 {
			t.count("a row is short, and its last cells are taken as empty")
		}
		if bytes.EqualFold(label, []byte("total")) {
			t.count("a row named Total is a vertex like any other; remove it if it holds sums")
		}
		vertex := t.set(label, nil)
		for i, cell := range cells {
			if columns[i] < 0 && len(cell) > 0 {
				t.fail("column %d has a value but no name", offset+i+1)
			} else if columns[i] >= 0 && t.isEdge(cell) {
				t.link(vertex, columns[i])
			}
		}
	}
	if counts != nil {
		checkCounts(t, *counts, []int{rows, len(columns), 0})
	}
}

// matrixColumns returns the vertex of each column, or a negative number for one without a name.
func (t *table) matrixColumns(names [][]byte) []int32 {
	columns := make([]int32, len(names))
	for i, name := range names {
		if columns[i] = int32(-1 - i); len(name) > 0 {
			columns[i] = t.second(name)
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(columns)))) < len(columns) {
		t.count("columns with the same name are merged")
	}
	return columns
}

func numbered(n int) [][]byte {
	names := make([][]byte, max(n, 0))
	for i := range names {
		names[i] = strconv.AppendInt(nil, int64(i+1), 10)
	}
	return names
}

// readMatrixMarket follows the NIST's specification. Rows and columns are labelled by their numbers.
func readMatrixMarket(f *file) {
	f.options.NoComments = false
	for f.next() && len(trim(f.text)) == 0 {
		continue
	}
	banner := bytes.Fields(bytes.ToLower(f.text))
	if len(banner) != 5 || string(banner[1]) != "matrix" || string(banner[3]) == "complex" {
		f.fail("expected %%%%MatrixMarket matrix, then coordinate or array, then real, integer or pattern, then the symmetry")
		return
	}
	dense, valued, mirrored := string(banner[2]) == "array", string(banner[3]) != "pattern", string(banner[4]) != "general"
	skew := string(banner[4]) == "skew-symmetric"
	f.nextContent()
	size, sizeLine := wholeNumbers(f.text), f.line
	if dense && len(size) != 2 || !dense && len(size) != 3 {
		f.fail("expected the numbers of rows and columns, and unless this is an array, of entries")
		return
	}
	if !f.claimed(slices.Max(size)) {
		return
	}
	if f.begin(Bipartite, false); !valued {
		f.unweighted()
	}
	f.decimal = '.'
	add := func(i, j int, value []byte) {
		switch {
		case dense && !f.isEdge(value), !dense && valued && f.hasThreshold() && !f.passes(value):
		case !dense && valued && !f.hasThreshold() && f.number(value) == 0:
			f.count("an entry that is 0 gives no edge")
		default:
			f.link(f.first(strconv.AppendInt(nil, int64(i), 10)), f.second(strconv.AppendInt(nil, int64(j), 10)))
		}
	}
	// An array lists columns one after another; a mirrored one only from the diagonal down.
	top := func(j int) int {
		if skew {
			return j + 1
		} else if mirrored {
			return j
		}
		return 1
	}
	entries, i, j := 0, top(1)-1, 1
	for f.nextContent() {
		entry := row{cells: bytes.Fields(f.text)}
		value := entry.cell(2)
		if dense {
			if i, value = i+1, entry.cell(0); i > size[0] {
				i, j = top(j+1), j+1
			}
		} else {
			i, _ = wholeNumber(entry.cell(0))
			j, _ = wholeNumber(entry.cell(1))
		}
		if i < 1 || i > size[0] || j < 1 || j > size[1] || valued && value == nil {
			f.fail("%s is not an entry of a %d × %d matrix", quote(f.text), size[0], size[1])
			return
		}
		if add(i, j, value); mirrored && i != j {
			if skew && valued {
				value = strconv.AppendFloat(nil, -f.number(value), 'g', -1, 64)
			}
			add(j, i, value)
		}
		entries++
	}
	if !dense && entries != size[2] || dense && !mirrored && entries != size[0]*size[1] {
		f.notice(sizeLine, "the file has %d entries, which is not what this line announces", entries)
	}
}

// readCXT reads a formal context in Burmeister's format.
func readCXT(f *file) {
	f.options.NoComments = true
	if !f.nextContent() || string(trim(f.text)) != "B" {
		f.fail("a Burmeister file starts with the line B")
	}
	var size []int
	// The context may have a name before its two sizes.
	for named := false; len(size) < 2 && f.nextContent(); named = true {
		if n, ok := wholeNumber(trim(f.text)); ok && f.claimed(n) {
			size = append(size, n)
		} else if named {
			break
		}
	}
	if len(size) < 2 {
		f.fail("expected the numbers of objects and of attributes")
		return
	}
	f.begin(Bipartite, false)
	f.unweighted()
	var objects, attributes []int32
	for len(objects) < size[0] && f.nextContent() {
		objects = append(objects, f.set(trim(f.text), nil))
	}
	for len(attributes) < size[1] && f.nextContent() {
		attributes = append(attributes, f.second(trim(f.text)))
	}
	for _, object := range objects[:min(len(objects), len(objects)*size[1])] {
		if !f.nextContent() {
			f.fail("the file ends before its %d objects, %d attributes and their rows do", size[0], size[1])
			return
		}
		marks := trim(f.text)
		if len(marks) != len(attributes) || len(bytes.Trim(marks, "Xx.")) > 0 {
			f.fail("expected %d marks, each X or a dot", size[1])
			return
		}
		for i, mark := range marks {
			if mark != '.' {
				f.link(object, attributes[i])
			}
		}
	}
	if len(objects) < size[0] || f.nextContent() {
		f.fail("the file does not have the %d objects that it announces", size[0])
	}
}
