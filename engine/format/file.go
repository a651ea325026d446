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
	name    string
	options FileOptions
	err     error
	tallies []tally
	sink
	numbers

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
	f.notices = append(f.notices, Notice{File: f.name, Line: line, Message: fmt.Sprintf(format, args...)})
}

// tally is a notice that may apply to any number of lines.
type tally struct {
	message     string
	line, count int
}

// count notes that message applies to the current line. Each message becomes one notice.
func (f *file) count(message string) {
	for i := range f.tallies {
		if f.tallies[i].message == message {
			f.tallies[i].count++
			return
		}
	}
	f.tallies = append(f.tallies, tally{message, f.line, 1})
}

func (f *file) reportTallies() {
	for _, t := range f.tallies {
		if t.count > 1 {
			t.message += fmt.Sprintf(" (%d times in all)", t.count)
		}
		f.notice(t.line, "%s", t.message)
	}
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
	if !f.ascii {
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

// preview returns a reader of the whole lines that are in the buffer, which leaves f where it is.
// Its notices go nowhere.
func (f *file) preview() *file {
	p := *f
	p.Reader, p.tallies, p.drained = &Reader{ctx: f.ctx, opts: f.opts}, nil, true
	if !f.drained {
		p.buffer = p.buffer[:bytes.LastIndexByte(p.buffer, f.newline)+1]
	}
	return &p
}

// nextContent moves to the next line that is neither blank nor a comment.
func (f *file) nextContent() bool {
	for f.next() {
		if text := trim(f.text); len(text) > 0 && !f.isComment(text) {
			return true
		}
	}
	return false
}

func (f *file) isComment(line []byte) bool {
	return len(line) > 0 && (line[0] == '#' || line[0] == '%') && !f.options.NoComments
}

// trim removes white space, no-break spaces included.
func trim(text []byte) []byte {
	if len(text) == 0 || text[0]-'!' < 0x5e && text[len(text)-1]-'!' < 0x5e {
		return text
	}
	return bytes.TrimSpace(text)
}

// quote shortens a value for a message.
func quote[T string | []byte](value T) string { return fmt.Sprintf("%.60q", string(value)) }
