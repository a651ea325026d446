package scan

import (
	"bytes"

	"github.com/graphseam/graphseam/engine/format/internal/cell"
	"github.com/graphseam/graphseam/engine/option"
)

// CommentLikeData is the notice for a comment that has the shape of a row.
const CommentLikeData option.Text = "a line that starts with # or % is taken as a comment; " +
	"{no_comments} reads it as data"

// TextTable reads the rest of a file as delimited text.
func (f *File) TextTable(delimiter byte) *Table {
	t := &Table{File: f, Delimiter: delimiter}
	s := splitter{file: f, delimiter: delimiter}
	lastWidth := 0
	t.read = func() ([][]byte, bool) {
		for f.Next() {
			if f.IsComment(f.Text) {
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
	var cells [][]byte
	if t.Delimiter == ' ' {
		cells = bytes.Fields(comment)
	} else {
		cells = bytes.Split(comment, []byte{t.Delimiter})
	}
	switch {
	case lastWidth == 0 && len(t.Comments) < SampleRows:
		t.Comments = append(t.Comments, Row{Cells: cloneCells(cells), Line: t.Line})
	case len(cells) == lastWidth && !bytes.HasPrefix(comment, []byte(" ")):
		t.Count(CommentLikeData)
	}
}

// splitter cuts lines into trimmed cells, as RFC 4180 has it, but a quote that does not enclose a
// whole cell is plain text.
type splitter struct {
	file      *File
	delimiter byte
	// cells is the room that every row uses in turn.
	cells [][]byte
}

// separates reports whether c ends a cell.
func separates(c, delimiter byte) bool { return c == delimiter || c == '\t' && delimiter == ' ' }

// pads reports whether c is skipped before a cell.
func pads(c, delimiter byte) bool { return c == ' ' || c == '\t' && delimiter == ' ' }

// split returns the cells of the current line, without the empty ones at its end.
func (s *splitter) split() [][]byte {
	cells := s.cells[:0]
	text := s.file.Text
	delimiter := s.delimiter
	for {
		for len(text) > 0 && pads(text[0], delimiter) {
			text = text[1:]
		}
		if len(text) == 0 {
			break
		}
		if text[0] == '"' {
			content, rest, ok := s.quoted(text, cells)
			if ok {
				cells = append(cells, s.unguarded(cell.Trim(content)))
				text = rest
				continue
			}
		}
		end := 0
		for end < len(text) && !separates(text[end], delimiter) {
			end++
		}
		cells = append(cells, s.unguarded(cell.Trim(text[:end])))
		text = text[min(end+1, len(text)):]
	}
	for len(cells) > 0 && len(cells[len(cells)-1]) == 0 {
		cells = cells[:len(cells)-1]
	}
	s.cells = cells
	return cells
}

// unguarded undoes cell.GuardFormula.
func (s *splitter) unguarded(text []byte) []byte {
	if len(text) > 1 && text[0] == '\'' && cell.StartsFormula(text[1]) {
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
		if end < 0 {
			content = append(content, text...)
			content = append(content, '\n')
			if f.Line == opened {
				copy(earlier, cloneCells(earlier))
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
