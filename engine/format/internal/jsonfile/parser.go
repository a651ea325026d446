package jsonfile

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

type kind byte

const (
	null kind = iota
	text
	number
	boolean
	list
	object
)

// value is a JSON value, or the start of one that is a list or an object.
type value struct {
	kind kind
	line int
	// key is the value's name, if it is in an object.
	key, text string
	items     []value
}

func (v value) isNested() bool { return v.kind == list || v.kind == object }

// get returns the first of some keys that an object has, or else a null.
func (v value) get(keys ...string) value {
	for _, key := range keys {
		if i := slices.IndexFunc(v.items, func(item value) bool { return item.key == key }); i >= 0 {
			return v.items[i]
		}
	}
	return value{}
}

// holds reports whether v is a list that starts with a value of some kind.
func (v value) holds(k kind) bool { return v.kind == list && len(v.items) > 0 && v.items[0].kind == k }

// tokenCopies is what the decoder and we may hold of one token.
const tokenCopies = 5

// parser reads a stream of values, piece by piece.
type parser struct {
	*scan.File
	decoder *json.Decoder
	source  *bufio.Reader
	// line is that of the last byte that the decoder has, and nextLine that of the byte after it.
	line, nextLine int
	depth          int
	// tokenBytes has been read since the last token.
	tokenBytes int
	// held is the memory of the values read since forget, and paid the most that was ever needed.
	held, paid int
	// failure is the source's own error.
	failure error
}

func newParser(f *scan.File, source io.Reader) *parser {
	p := &parser{File: f, source: bufio.NewReader(source), nextLine: f.Line + 1}
	p.decoder = json.NewDecoder(p)
	p.decoder.UseNumber()
	return p
}

// Read gives the decoder one line at most, which is how the line of a token is known.
func (p *parser) Read(into []byte) (int, error) {
	if p.tokenBytes > p.Limits.LineBytes {
		p.RefuseToken()
	}
	if !p.pay() || !p.Budget.Spend(p.tokenBytes/tokenCopies) {
		return 0, p.Err()
	}
	if _, err := p.source.Peek(1); err != nil {
		p.failure = err
		return 0, err
	}
	ready, _ := p.source.Peek(min(p.source.Buffered(), len(into)))
	if end := bytes.IndexByte(ready, '\n'); end >= 0 {
		ready = ready[:len(ready)-len(bytes.TrimLeft(ready[end:], "\r\n"))]
	}
	p.line = p.nextLine
	p.nextLine += bytes.Count(ready, []byte("\n"))
	p.tokenBytes += len(ready)
	return p.source.Read(into[:len(ready)])
}

func (p *parser) pay() bool {
	if needed := p.held + tokenCopies*p.tokenBytes; needed > p.paid {
		p.Budget.Charge(needed - p.paid)
		p.paid = needed
	}
	return p.Err() == nil
}

// forget says that the values read so far are no longer in use.
func (p *parser) forget() { p.held = 0 }

// next starts the next value. It reports false at the end of a list, an object or the file.
func (p *parser) next() (value, bool) {
	if !p.Budget.Step() || p.Err() != nil {
		return value{}, false
	}
	token, err := p.decoder.Token()
	p.Line = p.line
	p.tokenBytes = 0
	if err != nil {
		p.end(err)
		return value{}, false
	}
	v := value{line: p.line}
	switch token := token.(type) {
	case json.Delim:
		return p.nest(token)
	case string:
		v.kind = text
		v.text = p.clean(token)
	case json.Number:
		v.kind = number
		v.text = cell.PlainNumber(string(token))
	case bool:
		v.kind = boolean
		v.text = p.BooleanText(token)
	}
	return v, true
}

// clean treats a string as the lines of a text file are treated.
func (p *parser) clean(s string) string {
	if strings.ContainsRune(s, utf8.RuneError) {
		p.Count("a string has a character that is not valid UTF-8, which JSON must be; it is read as U+FFFD")
	}
	return norm.NFC.String(strings.TrimSpace(strings.ReplaceAll(s, "\u00a0", " ")))
}

func (p *parser) nest(mark json.Delim) (value, bool) {
	if mark == ']' || mark == '}' {
		p.depth--
		return value{}, false
	}
	p.depth++
	if p.depth > p.Limits.XMLDepth {
		p.RefuseDepth()
	}
	if mark == '[' {
		return value{kind: list, line: p.line}, true
	}
	return value{kind: object, line: p.line}, true
}

func (p *parser) end(err error) {
	isOver := errors.Is(err, io.EOF)
	switch {
	case p.failure != nil && !errors.Is(p.failure, io.EOF):
		p.FailToRead(p.failure)
	case isOver && p.depth > 0, errors.Is(err, io.ErrUnexpectedEOF):
		p.Fail("the JSON is cut short")
	case !isOver:
		p.Fail("the JSON is malformed: %v", err)
	}
}

// nextIn starts the next value of a list or an object.
func (p *parser) nextIn(parent value) (value, bool) {
	first, ok := p.next()
	if !ok || parent.kind != object {
		return first, ok
	}
	v, ok := p.next()
	v.key = first.text
	return v, ok
}

// each yields the start of every value in a list or an object. The caller reads or skips each.
func (p *parser) each(parent value) func(yield func(value) bool) {
	return func(yield func(value) bool) {
		for parent.isNested() {
			v, ok := p.nextIn(parent)
			if !ok || !yield(v) {
				return
			}
		}
	}
}

// whole reads the rest of a value.
func (p *parser) whole(v value) value {
	p.held += budget.SizeOf[value](2) + len(v.key) + len(v.text)
	p.pay()
	for item := range p.each(v) {
		v.items = append(v.items, p.whole(item))
	}
	return v
}

// skip passes over the rest of a value.
func (p *parser) skip(v value) {
	for item := range p.each(v) {
		p.skip(item)
	}
}
