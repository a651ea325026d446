package scan

import (
	"bytes"

	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// CommentLikeData is the notice for a comment that has the shape of a row.
const CommentLikeData option.Text = "a line that starts with # or % is taken as a comment; " +
	"{no_comments} reads it as data"

// TextTable reads the rest of a file as delimited text.
func (f *File) TextTable(delimiter byte) *Table { return f.textTable(delimiter, false) }

// NamedTable is TextTable for lines such as "name: a b c". The name becomes the first cell.
func (f *File) NamedTable(delimiter byte) *Table { return f.textTable(delimiter, true) }

// CutName cuts a line at the first colon that ends a word, if that is in its first cell.
func CutName(line []byte) (name, rest []byte, found bool) {
	for i, c := range line {
		if c == '\t' || c == '"' {
			break
		}
		if c == ':' && (i+1 == len(line) || separates(line[i+1], ' ')) {
			return cell.Trim(line[:i]), line[i+1:], i > 0
		}
	}
	return nil, line, false
}

// startsWithErrorValue reports whether a line starts with a spreadsheet's #N/A, which is no comment.
func startsWithErrorValue(line []byte, delimiter byte) bool {
	return cell.IsPlaceholder(line[:cellLength(line, delimiter)])
}

func (f *File) textTable(delimiter byte, named bool) *Table {
	t := &Table{File: f, Delimiter: delimiter}
	s := splitter{file: f, delimiter: delimiter, named: named}
	lastWidth := 0
	t.read = func() ([][]byte, bool) {
		for f.Next() {
			if f.IsComment(f.Text) && !startsWithErrorValue(f.Text, delimiter) {
				t.noteComment(lastWidth)
				continue
			}
			cells := s.split()
			if len(cells) > 0 {
				lastWidth = len(cells)
				return cells, f.err == nil
			}
		}
		return nil, false
	}
	return t
}

// noteComment keeps a comment that precedes the rows, and reports a later one that looks like a row.
func (t *Table) noteComment(lastWidth int) {
	comment := t.Text[1:]
	isKept := lastWidth == 0 && len(t.Comments) < SampleRows
	mayBeRow := lastWidth > 0 && !bytes.HasPrefix(comment, []byte(" "))
	if !isKept && !mayBeRow {
		return
	}
	parts := bytes.SplitSeq(comment, []byte{t.Delimiter})
	if t.Delimiter == ' ' {
		parts = bytes.FieldsSeq(comment)
	}
	t.cells = t.cells[:0]
	for part := range parts {
		if !t.Budget.Spend(1) || !budget.Append(t.Budget, &t.cells, part) {
			return
		}
	}
	mayBeList := t.Delimiter != ' ' && len(t.cells) > 2
	if mayBeRow && (len(t.cells) == lastWidth || mayBeList) {
		t.Count(CommentLikeData)
	}
	if isKept {
		row, _ := t.Keep(t.cells)
		t.Comments = append(t.Comments, row)
	}
}

// splitter cuts lines into trimmed cells, as RFC 4180 has it, but a quote that does not enclose a
// whole cell is plain text.
type splitter struct {
	file      *File
	delimiter byte
	// named says that a colon ends the first cell.
	named bool
	// cells is the room that every row uses in turn.
	cells [][]byte
	// carriedBytes is the length of the current row's earlier lines.
	carriedBytes int
}

// separates reports whether c ends a cell.
func separates(c, delimiter byte) bool { return c == delimiter || c == '\t' && delimiter == ' ' }

// cellLength returns the number of bytes before the first that ends a cell.
func cellLength(text []byte, delimiter byte) int {
	if delimiter != ' ' {
		if end := bytes.IndexByte(text, delimiter); end >= 0 {
			return end
		}
		return len(text)
	}
	end := 0
	for end < len(text) && !separates(text[end], ' ') {
		end++
	}
	return end
}

// pads reports whether c is skipped before a cell.
func pads(c, delimiter byte) bool { return c == ' ' || c == '\t' && delimiter == ' ' }

// split returns the cells of the current line, without the empty ones at its end.
func (s *splitter) split() [][]byte {
	cells := s.cells[:0]
	text := s.file.Text
	delimiter := s.delimiter
	s.carriedBytes = 0
	if s.named {
		cells, text = s.cutName(cells)
	}
	for {
		for len(text) > 0 && pads(text[0], delimiter) {
			text = text[1:]
		}
		if len(text) == 0 {
			break
		}
		if len(cells) == cap(cells) || uint(len(cells)+1)%cellsPerCheck == 0 {
			cells = s.withRoom(cells)
			if cells == nil {
				return nil
			}
		}
		if text[0] == '"' {
			content, rest, ok := s.quoted(text, cells)
			if ok {
				cells = append(cells, s.unguarded(cell.Trim(content)))
				text = rest
				continue
			}
		}
		end := cellLength(text, delimiter)
		cells = append(cells, s.unguarded(cell.Trim(text[:end])))
		text = text[min(end+1, len(text)):]
	}
	for len(cells) > 0 && len(cells[len(cells)-1]) == 0 {
		cells = cells[:len(cells)-1]
	}
	s.cells = cells
	return cells
}

// cutName returns the first cell of the current line, and the text after its colon.
func (s *splitter) cutName(room [][]byte) (cells [][]byte, rest []byte) {
	name, rest, found := CutName(s.file.Text)
	if !found && len(cell.Trim(rest)) > 0 {
		s.file.Fail("the line does not start with a name and a colon, as those above it do")
	}
	return append(room, name), rest
}

const cellsPerCheck = 1 << 12

// withRoom makes room for one more cell, and asks the context. It returns nil if the reading ends.
func (s *splitter) withRoom(cells [][]byte) [][]byte {
	f := s.file
	budget.Grow(f.Budget, &cells, 1)
	f.CheckContext()
	if f.err != nil {
		return nil
	}
	return cells
}

// carryOver pays for a row that goes on in the next line, and so is copied out of the file's buffer.
func (s *splitter) carryOver(earlier [][]byte) bool {
	f := s.file
	s.carriedBytes += len(f.Text) + 1
	return f.copies.AtLeast(2*lineCopies*s.carriedBytes + budget.SizeOf[[]byte](len(earlier)))
}

// unguarded undoes cell.GuardFormula.
func (s *splitter) unguarded(text []byte) []byte {
	if cell.IsGuarded(text) {
		s.file.Count("the apostrophe that keeps a spreadsheet from reading a formula is not part of the label")
		return text[1:]
	}
	return text
}

// quoted reads the cell whose quote opens text, and reports false if that quote is plain text. If
// the cell takes more lines, the earlier cells are first copied out of the file's buffer.
func (s *splitter) quoted(text []byte, earlier [][]byte) (content, rest []byte, ok bool) {
	f := s.file
	opened := f.Line
	text = text[1:]
	for {
		end := bytes.IndexByte(text, '"')
		if !f.Budget.Spend(1) {
			break
		}
		if end < 0 {
			if !s.carryOver(earlier) {
				break
			}
			content = append(content, text...)
			content = append(content, '\n')
			if f.Line == opened {
				copy(earlier, cloneCells(f.Budget, earlier))
			}
			if len(content) > f.Limits.LabelBytes || !f.Next() {
				break
			}
			text = f.Text
			continue
		}
		content = append(content, text[:end]...)
		text = text[end+1:]
		if len(text) > 0 && text[0] == '"' {
			content = append(content, '"')
			text = text[1:]
			continue
		}
		if s.delimiter != ' ' {
			text = bytes.TrimLeft(text, " ")
		}
		if len(text) == 0 || separates(text[0], s.delimiter) {
			if f.Line > opened {
				f.Count("a quoted field that ends here runs over several lines")
			}
			return content, text[min(1, len(text)):], true
		}
		if f.Line == opened {
			return nil, nil, false
		}
		break
	}
	f.FailAt(opened, "a quote opens here and never closes; "+
		"close it, or write the field in quotes with this one doubled")
	return nil, nil, true
}
