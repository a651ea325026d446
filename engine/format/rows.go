package format

import (
	"bytes"
	"slices"
)

// row is a row of a table, without the empty cells at its end.
type row struct {
	cells [][]byte
	line  int
}

func (r row) cell(column int) []byte {
	if column < 0 || column >= len(r.cells) {
		return nil
	}
	return r.cells[column]
}

// table is a text file or a sheet, read as rows.
type table struct {
	*file
	delimiter byte
	// read gives the next row that is neither blank nor a comment. Its cells last until the next call.
	read func() ([][]byte, bool)
	// sample holds the rows that detection has seen and rows has not yet given.
	sample []row
	// sampledTo is the line at which reading goes on after the sample.
	sampledTo int
	// comments holds those that came before the first row.
	comments []row
}

const sampleRows = 200

func (t *table) takeSample() {
	for size := 0; len(t.sample) < sampleRows && (size < 1<<12 || len(t.sample) < 16); {
		cells, ok := t.read()
		if t.sampledTo = t.line; !ok {
			return
		}
		size += len(cells)
		t.sample = append(t.sample, row{cloneCells(cells), t.line})
	}
}

// dropMargin removes the empty columns to the left of a table that does not start in the first.
func (t *table) dropMargin() {
	margin := 0
	for len(t.sample) > 1 && !t.choosesColumns() && everyCell(t.sample, margin, margin+1, isEmpty) {
		margin++
	}
	if margin == 0 {
		return
	}
	for i := range t.sample {
		t.sample[i].cells = t.sample[i].cells[margin:]
	}
	read := t.read
	t.read = func() ([][]byte, bool) {
		cells, ok := read()
		if ok && !everyCell([]row{{cells: cells}}, 0, margin, isEmpty) {
			t.fail("the row starts further left than those above it")
		}
		return cells[min(margin, len(cells)):], ok && t.err == nil
	}
}

func cloneCells(cells [][]byte) [][]byte {
	text, clones := bytes.Join(cells, nil), make([][]byte, len(cells))
	for i, cell := range cells {
		clones[i], text = text[:len(cell):len(cell)], text[len(cell):]
	}
	return clones
}

// rows yields the remaining rows, with the file's line number set to each one's.
func (t *table) rows(yield func(row) bool) {
	for _, r := range t.sample {
		if t.line = r.line; t.err != nil || !yield(r) {
			return
		}
	}
	t.sample, t.line = nil, t.sampledTo
	for t.err == nil {
		if cells, ok := t.read(); !ok || !yield(row{cells, t.line}) {
			return
		}
	}
}

// failAt fails with the line of an earlier row.
func (t *table) failAt(r row, format string, args ...any) {
	t.line = r.line
	t.fail(format, args...)
}

// textTable reads a file as delimited text.
func textTable(f *file, delimiter byte) *table {
	t := &table{file: f, delimiter: delimiter}
	s := splitter{file: f, delimiter: delimiter}
	width := 0
	t.read = func() ([][]byte, bool) {
		for f.next() {
			if !f.isComment(f.text) {
				if cells := s.split(); len(cells) > 0 {
					width = len(cells)
					return cells, f.err == nil
				}
				continue
			}
			cells := bytes.Split(f.text[1:], []byte{delimiter})
			if delimiter == ' ' {
				cells = bytes.Fields(f.text[1:])
			}
			if width == 0 && len(t.comments) < sampleRows {
				t.comments = append(t.comments, row{cloneCells(cells), f.line})
			} else if len(cells) == width && !bytes.HasPrefix(f.text[1:], []byte(" ")) {
				f.count(commentLikeData)
			}
		}
		return nil, false
	}
	return t
}

const commentLikeData = "a line that starts with # or % is taken as a comment; --no-comments reads it as data"

// splitter cuts lines into trimmed cells, as RFC 4180 has it, but a quote that does not enclose a
// whole cell is plain text.
type splitter struct {
	*file
	delimiter byte
	cells     [][]byte
}

func (s *splitter) split() [][]byte {
	cells, text, delimiter := s.cells[:0], s.text, s.delimiter
	for {
		for len(text) > 0 && (text[0] == ' ' || text[0] == '\t' && delimiter == ' ') {
			text = text[1:]
		}
		if len(text) == 0 {
			break
		}
		if text[0] == '"' {
			if cell, rest, ok := s.quoted(text, cells); ok {
				cells, text = append(cells, s.unguarded(trim(cell))), rest
				continue
			}
		}
		end := 0
		for end < len(text) && text[end] != delimiter && (text[end] != '\t' || delimiter != ' ') {
			end++
		}
		cells, text = append(cells, s.unguarded(trim(text[:end]))), text[min(end+1, len(text)):]
	}
	for len(cells) > 0 && len(cells[len(cells)-1]) == 0 {
		cells = cells[:len(cells)-1]
	}
	s.cells = cells
	return cells
}

func (s *splitter) unguarded(cell []byte) []byte {
	if len(cell) > 1 && cell[0] == '\'' && startsFormula(cell[1]) {
		s.count("the apostrophe that keeps a spreadsheet from reading a formula is not part of the label")
		return cell[1:]
	}
	return cell
}

func startsFormula(c byte) bool { return c == '=' || c == '+' || c == '-' || c == '@' }

// quoted reads the cell that opens text. If that takes more lines, it first copies the earlier cells.
func (s *splitter) quoted(text []byte, earlier [][]byte) (cell, rest []byte, ok bool) {
	opened := s.line
	for text = text[1:]; ; {
		end := bytes.IndexByte(text, '"')
		if end < 0 {
			if cell = append(append(cell, text...), '\n'); s.line == opened {
				copy(earlier, cloneCells(earlier))
			}
			if len(cell) > s.opts.Limits.LabelBytes || !s.next() {
				break
			}
			text = s.text
			continue
		}
		if cell, text = append(cell, text[:end]...), text[end+1:]; len(text) > 0 && text[0] == '"' {
			cell, text = append(cell, '"'), text[1:]
			continue
		}
		if s.delimiter != ' ' {
			text = bytes.TrimLeft(text, " ")
		}
		if len(text) == 0 || text[0] == s.delimiter || text[0] == '\t' && s.delimiter == ' ' {
			if s.line > opened {
				s.count("a quoted field that ends here runs over several lines")
			}
			return cell, text[min(1, len(text)):], true
		}
		if s.line == opened {
			return nil, nil, false
		}
		break
	}
	s.line = opened
	s.fail("a quote opens here and never closes; close it, or write the field in quotes with this one doubled")
	return nil, nil, true
}

// detectDelimiter returns the separator that cuts the first lines most evenly.
func detectDelimiter(f *file) byte {
	if f.options.Delimiter != 0 {
		return f.options.Delimiter
	}
	if p := f.preview(); p.next() {
		if hint := bytes.Trim(p.text, `"`); len(hint) == 5 && bytes.HasPrefix(hint, []byte("sep=")) {
			f.next()
			return hint[4]
		}
	}
	best, bestScore := byte('\t'), 0.0
	var bySpace, byComma []row
	for _, delimiter := range []byte("\t;, ") {
		t := textTable(f.preview(), delimiter)
		t.takeSample()
		split := slices.DeleteFunc(slices.Clone(t.sample), func(r row) bool { return len(r.cells) < 2 })
		_, even := commonWidth(split)
		score := float64(len(split)+even) / float64(2*max(len(t.sample), 1))
		switch delimiter {
		case '\t':
			// Labels hold commas and spaces often, and tabs almost never.
			if len(split) == len(t.sample) || 2*len(split) >= len(t.sample) && anyCell(split, func(cell []byte) bool { return bytes.ContainsAny(cell, " ,;") }) {
				return '\t'
			}
		case ',':
			byComma = t.sample
		case ' ':
			// Spaces inside labels, or in a title, must not outvote a real separator.
			if bySpace = t.sample; best != '\t' && bestScore >= 0.5 {
				score = 0
			}
		}
		if score > bestScore {
			best, bestScore = delimiter, score
		}
	}
	if best == ',' && commasAreDecimal(bySpace, byComma) {
		f.notice(0, "fields are taken to be separated by spaces, with decimal commas; --delimiter overrules that")
		return ' '
	}
	return best
}

func commasAreDecimal(bySpace, byComma []row) bool {
	spaced, even := commonWidth(bySpace)
	commas, _ := commonWidth(byComma)
	return spaced >= 3 && spaced > commas && even == len(bySpace) &&
		!anyCell(bySpace, func(cell []byte) bool { return bytes.IndexByte(cell, ',') >= 0 && !isNumber(cell) })
}

// commonWidth returns the most frequent number of cells, the later one in a tie, and its frequency.
func commonWidth(rows []row) (width, count int) {
	counts := map[int]int{}
	for _, r := range rows {
		if counts[len(r.cells)]++; counts[len(r.cells)] >= count {
			width, count = len(r.cells), counts[len(r.cells)]
		}
	}
	return width, count
}

func anyCell(rows []row, test func([]byte) bool) bool {
	return slices.ContainsFunc(rows, func(r row) bool { return slices.ContainsFunc(r.cells, test) })
}

// everyCell tests the cells in the columns from first up to end, where rows have them.
func everyCell(rows []row, first, end int, test func([]byte) bool) bool {
	for _, r := range rows {
		for column := first; column < min(end, len(r.cells)); column++ {
			if !test(r.cells[column]) {
				return false
			}
		}
	}
	return true
}

// numeric reports whether a column has numbers, and nothing else but missing values.
func numeric(rows []row, column int) bool {
	return everyCell(rows, column, column+1, isNumberOrMissing) && slices.ContainsFunc(rows, func(r row) bool { return isNumber(r.cell(column)) })
}

func isNumberOrMissing(cell []byte) bool { return isMissing(cell) || isNumber(cell) }

func distinct(rows []row, column int) int {
	seen := map[string]bool{}
	for _, r := range rows {
		seen[string(r.cell(column))] = true
	}
	return len(seen)
}

func widest(rows []row) (width int) {
	for _, r := range rows {
		width = max(width, len(r.cells))
	}
	return width
}
