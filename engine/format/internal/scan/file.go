package scan

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// File is the reading of one file. Its first error sticks and ends the supply of lines, so a reader
// need not check for one at every step.
type File struct {
	Name    string
	Options Options
	Limits  Limits
	// Text is the current line without its ending. It is valid until the next one is read.
	Text []byte
	// Line is the number of the current line, counted from 1.
	Line int
	// Decimal is '.' or ',' once an option, the format or a number has shown which.
	Decimal byte
	// Format names the format that the file is read in, for the overview.
	Format string
	// Budget pays for whatever a reader keeps that grows with the file, until the file ends. Its failure
	// becomes the file's error, so a reader only has to stop. Lines, rows, elements and all that goes to
	// the sink are paid for already.
	Budget *budget.Budget

	// copies pays for the passing copies of the longest line, and previews for what previews keep.
	copies, previews *budget.Budget
	// cells is the room that SplitTabs uses for every line in turn.
	cells [][]byte

	input   *Input
	err     error
	tallies []tally

	source io.Reader
	// buffer is the part of storage that has been read from source and not yet handed out.
	buffer, storage []byte
	// drained says that source has no more.
	drained bool
	newline byte
	// places holds the number of each line in the buffer, if the text stands for the rows of another file.
	places []int
	decoding
}

const (
	chunkBytes = 64 << 10
	// The copies of a line up to shortLine are part of openFileBytes.
	shortLine = 4 << 10
	// lineWork is what a line costs besides its bytes, in the unit of Budget.Spend.
	lineWork = 16
)

// A line may be copied to unquote it, to join its cells or to quote it in a message. Decoding it takes
// more, since a byte can become three in a buffer that doubles.
const (
	lineCopies        = 2
	decodedLineCopies = 8
)

// Next moves to the next line, and reports false at the end of the file or after an error.
func (f *File) Next() bool {
	end := bytes.IndexByte(f.buffer, f.newline)
	for end < 0 && !f.drained {
		searched := len(f.buffer)
		f.fill()
		if f.err != nil {
			return false
		}
		end = bytes.IndexByte(f.buffer[searched:], f.newline)
		if end >= 0 {
			end += searched
		}
	}
	switch {
	case end >= 0:
		f.Text = f.buffer[:end]
		f.buffer = f.buffer[end+1:]
	case len(f.buffer) > 0:
		f.Text = f.buffer
		f.buffer = nil
	default:
		return false
	}
	for len(f.Text) > 0 && f.Text[len(f.Text)-1] == '\r' {
		f.Text = f.Text[:len(f.Text)-1]
	}
	f.Line++
	if len(f.places) > 0 {
		f.Line = f.places[0]
		f.places = f.places[1:]
	}
	if len(f.Text) > shortLine {
		f.payForCopies(lineCopies)
	}
	if !f.Budget.Spend(len(f.Text) + lineWork) {
		f.CheckContext()
		return false
	}
	if !f.ascii {
		f.decodeLine()
	}
	return f.err == nil
}

// payForCopies ends the reading if there is no room for so many copies of the current line.
func (f *File) payForCopies(copies int) {
	if !f.copies.AtLeast(copies * len(f.Text)) {
		f.CheckContext()
	}
}

// NextContent moves to the next line that is neither blank nor a comment.
func (f *File) NextContent() bool {
	for f.Next() {
		text := cell.Trim(f.Text)
		if len(text) > 0 && !f.IsComment(text) {
			return true
		}
	}
	return false
}

// IsComment reports whether a line is a comment in this file.
func (f *File) IsComment(line []byte) bool {
	if len(line) == 0 {
		return false
	}
	return (line[0] == '#' || line[0] == '%') && !f.Options.NoComments
}

// fill reads at least one more chunk, keeping what the buffer holds.
func (f *File) fill() {
	if len(f.buffer) > f.Limits.LineBytes {
		f.Line++
		f.refuse("the line's length in bytes", int64(f.Limits.LineBytes), "{limits.max_line_bytes}")
		return
	}
	if !f.moveToStorage() {
		f.CheckContext()
		return
	}
	kept := len(f.buffer)
	n, err := readFull(f.source, f.storage[kept:])
	f.buffer = f.storage[:kept+n]
	f.drained = err != nil
	f.ascii = true
	for piece := range slices.Chunk(f.buffer, chunkBytes) {
		f.ascii = f.ascii && f.Budget.Spend(len(piece)) && isPlainASCII(piece)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		f.failToRead(err)
	}
}

// moveToStorage copies the buffer to the start of a storage that has room for another chunk.
func (f *File) moveToStorage() bool {
	if len(f.storage) < len(f.buffer)+chunkBytes {
		larger, ok := budget.Make[byte](f.Budget, 2*len(f.buffer)+2*chunkBytes)
		if !ok {
			return false
		}
		defer budget.Free(f.Budget, f.storage)
		f.storage = larger
		f.Text = nil
	}
	moved := 0
	for piece := range slices.Chunk(f.buffer, chunkBytes) {
		if !f.Budget.Spend(len(piece)) {
			return false
		}
		moved += copy(f.storage[moved:], piece)
	}
	f.buffer = f.storage[:moved]
	return true
}

// readFull differs from io.ReadFull in keeping a source's own io.ErrUnexpectedEOF, which marks a
// truncated archive, apart from a plain end.
func readFull(r io.Reader, p []byte) (n int, err error) {
	for n < len(p) && err == nil {
		var more int
		more, err = r.Read(p[n:])
		n += more
	}
	return n, err
}

// Preview returns a file of the whole lines that are in the buffer. Reading it leaves f where it is,
// and its notices and errors go nowhere. What it keeps is paid for until ReleasePreviews.
func (f *File) Preview() *File {
	preview := *f
	preview.input = &Input{budget: f.previews}
	preview.Budget = f.previews
	preview.cells = nil
	preview.tallies = nil
	preview.drained = true
	if !f.drained {
		end := bytes.LastIndexByte(f.buffer, f.newline) + 1
		preview.buffer = f.buffer[:end]
	}
	return &preview
}

// ReleasePreviews says that no preview is in use any more.
func (f *File) ReleasePreviews() { f.previews.ReleaseAll() }

// StartsWith reports whether what has not been handed out yet starts with a prefix.
func (f *File) StartsWith(prefix string) bool { return bytes.HasPrefix(f.buffer, []byte(prefix)) }

// Buffered returns what has been read and not handed out yet, without a byte-order mark.
func (f *File) Buffered() []byte { return bytes.TrimPrefix(f.buffer, []byte(byteOrderMark)) }

// Rest returns all that has not been handed out as lines.
func (f *File) Rest() io.Reader {
	buffered := bytes.NewReader(f.Buffered())
	if f.drained {
		return buffered
	}
	return io.MultiReader(buffered, f.source)
}

// IsOnlyFile reports whether the graph has one file so far, apart from homology tables.
func (f *File) IsOnlyFile() bool { return f.input.files == 1 }
