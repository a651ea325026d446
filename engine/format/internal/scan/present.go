package scan

import (
	"cmp"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/graphseam/graphseam/internal/budget"
)

// TextRow is a row of a table that is not stored as text.
type TextRow struct {
	Cells []string
	// Line is the row's place in its own file, for messages.
	Line int
	// IsData says that the row is no comment, whatever it starts with.
	IsData bool
}

// mostPadding is the width up to which short rows are filled. No format has more fixed columns.
const mostPadding = 64

// Present replaces the rest of the file by rows, as the tab-separated text that they would be saved
// as. So every format reads them as it reads text. The rows end when next reports false.
func (f *File) Present(next func() (TextRow, bool)) {
	if f.Err() != nil {
		return
	}
	f.Options.Delimiter = '\t'
	f.Options.Encoding = ""
	// Numbers are stored with a point, however they are shown.
	f.Decimal = cmp.Or(f.Decimal, '.')
	f.source = &presenter{file: f, next: next, bytesLeft: f.Limits.Bytes}
	f.decoding = decoding{}
	f.newline = '\n'
	f.Line = 0
	f.drained = false
	// The old storage may hold bytes that next has yet to read.
	f.buffer = nil
	f.storage = nil
	f.fillPreview()
}

// BooleanText returns a truth value as a spreadsheet shows it, or as a weight if weights count.
func (f *File) BooleanText(value bool) string {
	switch {
	case f.HasThreshold() && value:
		return "1"
	case f.HasThreshold():
		return "0"
	case value:
		return "TRUE"
	default:
		return "FALSE"
	}
}

// FailOnPanic is deferred to turn a panic of a library over a damaged file into an error.
func (f *File) FailOnPanic() {
	if cause := recover(); cause != nil {
		f.Fail("the file is damaged: %v", cause)
	}
}

// RefuseToken ends the reading because one value is longer than a line may be.
func (f *File) RefuseToken() {
	f.refuse("a value's length in bytes", int64(f.Limits.LineBytes), "{limits.max_line_bytes}")
}

// FailToRead ends the reading with an error of Rest.
func (f *File) FailToRead(err error) { f.failToRead(err) }

// presenter makes text of rows.
type presenter struct {
	file *File
	next func() (TextRow, bool)
	// text is the current row, of which the bytes before start have been read.
	text  []byte
	start int
	width int
	// bytesLeft bounds the text, which repeated strings can make far larger than the file.
	bytesLeft int64
	// placesPaid is the longest that the file's places have been.
	placesPaid int
}

func (p *presenter) Read(into []byte) (int, error) {
	if p.start == len(p.text) && !p.advance() {
		return 0, cmp.Or(p.file.Err(), io.EOF)
	}
	n := copy(into, p.text[p.start:])
	p.start += n
	return n, nil
}

func (p *presenter) advance() bool {
	f := p.file
	// The rows are made ahead of the line that is being read.
	defer func(line int) { f.Line = line }(f.Line)
	defer f.FailOnPanic()
	row, ok := p.next()
	if !ok || f.Err() != nil {
		return false
	}
	f.Line = row.Line
	p.text = p.text[:0]
	p.start = 0
	if len(row.Cells) > 0 {
		p.width = max(len(row.Cells), min(p.width, mostPadding))
		p.addCells(row)
	}
	p.add("\n")
	p.addPlace()
	f.Budget.Spend(len(p.text) + lineWork)
	return f.Err() == nil
}

func (p *presenter) addCells(row TextRow) {
	for i, text := range row.Cells {
		if i > 0 {
			p.add("\t")
		}
		if !utf8.ValidString(text) {
			p.file.Fail("column %d holds bytes that are not text; leave it out of the file", i+1)
		}
		text = strings.TrimSpace(text)
		looksLikeComment := i == 0 && row.IsData && text != "" && p.file.IsComment([]byte{text[0]})
		needsQuotes := looksLikeComment || strings.HasPrefix(text, `"`) || strings.ContainsAny(text, "\t\n")
		if needsQuotes {
			text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
			for range strings.Count(text, "\n") {
				p.addPlace()
			}
		}
		p.add(text)
		if p.file.Err() != nil {
			return
		}
	}
	for range p.width - len(row.Cells) {
		p.add("\t")
	}
}

func (p *presenter) add(text string) {
	f := p.file
	p.bytesLeft -= int64(len(text))
	switch {
	case p.bytesLeft < 0:
		f.refuse("the size in bytes, as text,", f.Limits.Bytes, "{limits.max_input_bytes}")
	case len(p.text)+len(text) > f.Limits.LineBytes:
		f.refuse("the row's length in bytes", int64(f.Limits.LineBytes), "{limits.max_line_bytes}")
	case budget.Grow(f.Budget, &p.text, len(text)):
		p.text = append(p.text, text...)
	}
}

// addPlace notes the number of one more line.
func (p *presenter) addPlace() {
	f := p.file
	if len(f.places) == p.placesPaid {
		const step = 1 << 10
		p.placesPaid += step
		f.Budget.Charge(budget.SizeOf[int](2 * step))
	}
	f.places = append(f.places, f.Line)
}
