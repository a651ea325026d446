package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
)

// file is the reading of one file. Its first error sticks and ends the supply of lines, so a
// parser need not check for one at every step.
type file struct {
	*Reader
	name string
	err  error

	source io.Reader
	// buffer holds what has been read from source and not yet handed out.
	buffer, storage []byte
	drained         bool
	newline         byte
	decoder

	// text is the current line, without its ending and valid until the next; line is its number.
	text []byte
	line int
}

const chunkBytes = 64 << 10

func (f *file) fail(format string, args ...any) {
	f.abort(&Error{File: f.name, Line: f.line, Message: fmt.Sprintf(format, args...)})
}

func (f *file) refuse(what string, limit int64, flag string) {
	f.abort(&Error{
		File: f.name, Line: f.line, TooLarge: true,
		Message: fmt.Sprintf("%s the limit of %d; a server can raise it with %s", what, limit, flag),
	})
}

func (f *file) abort(err error) {
	if f.err == nil {
		f.err, f.buffer, f.drained = err, nil, true
	}
}

func (f *file) notice(line int, format string, args ...any) {
	f.notices = append(f.notices, Notice{f.name, line, fmt.Sprintf(format, args...)})
}

// next moves to the next line, and reports false at the end of the file or after an error.
func (f *file) next() bool {
	end := bytes.IndexByte(f.buffer, f.newline)
	for end < 0 && !f.drained {
		searched := len(f.buffer)
		if f.fill(); f.err != nil {
			return false
		}
		if end = bytes.IndexByte(f.buffer[searched:], f.newline); end >= 0 {
			end += searched
		}
	}
	switch {
	case end >= 0:
		f.text, f.buffer = f.buffer[:end], f.buffer[end+1:]
	case len(f.buffer) > 0:
		f.text, f.buffer = f.buffer, nil
	default:
		return false
	}
	for len(f.text) > 0 && f.text[len(f.text)-1] == '\r' {
		f.text = f.text[:len(f.text)-1]
	}
	f.line++
	if f.suspect {
		f.decodeLine()
	}
	return f.err == nil
}

// fill reads at least one more chunk, keeping what the buffer holds.
func (f *file) fill() {
	if len(f.buffer) > f.opts.Limits.LineBytes {
		f.line++
		f.refuse("the line's length in bytes passes", int64(f.opts.Limits.LineBytes), "--max-line-bytes")
		return
	}
	if len(f.storage) < len(f.buffer)+chunkBytes {
		f.storage = make([]byte, 2*len(f.buffer)+2*chunkBytes)
	}
	kept := copy(f.storage, f.buffer)
	n, err := readFull(f.source, f.storage[kept:])
	f.buffer, f.drained = f.storage[:kept+n], err != nil
	f.inspect(f.buffer)
	if err != nil && !errors.Is(err, io.EOF) {
		f.failToRead(err)
	}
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

// left and right return the vertex with the given label on that side.
func (f *file) left(label []byte) int32  { return f.vertex(&f.graph.Left, label) }
func (f *file) right(label []byte) int32 { return f.vertex(&f.graph.Right, label) }

func (f *file) vertex(side interface{ Number([]byte) int32 }, label []byte) int32 {
	return side.Number(label)
}

func (f *file) link(left, right int32) { f.graph.Edges.Add(left, right) }

func isComment(line []byte) bool { return len(line) > 0 && (line[0] == '#' || line[0] == '%') }
