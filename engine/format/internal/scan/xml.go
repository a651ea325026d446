package scan

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

// Element is an XML element that has just opened or closed.
type Element struct {
	Name    string
	Closing bool
	// Text is the content of a closing element, after its last child. It lasts until the next element.
	Text []byte
	// Before is the text between the previous tag and an opening element. It lasts as long.
	Before     []byte
	attributes []xml.Attr
}

// Attribute returns the value of an opening element's attribute, or "" if it has none of that name.
func (e Element) Attribute(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

// Document gives the elements of a UTF-8 document. Go's decoder expands no entities and fetches nothing.
type Document struct {
	file    *File
	limiter *tokenLimiter
	decoder *xml.Decoder
	text    []byte
	// open holds, for each open element, the memory that the decoder may keep until it closes.
	open []int
}

// XML reads source, which is the file or a part of it, as a document.
func (f *File) XML(source io.Reader) *Document {
	limiter := &tokenLimiter{file: f, source: source}
	decoder := xml.NewDecoder(limiter)
	// Whatever the document declares, it has been converted already.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return &Document{file: f, limiter: limiter, decoder: decoder}
}

// All yields the elements that Next has not given yet.
func (d *Document) All(yield func(Element) bool) {
	for {
		e, ok := d.Next()
		if !ok || !yield(e) {
			return
		}
	}
}

// Next returns the next element, or false at the end of the document or after an error.
func (d *Document) Next() (Element, bool) {
	f := d.file
	d.limiter.bytesLeft = f.Limits.LineBytes
	d.limiter.tokenBytes = 0
	for f.Err() == nil {
		token, err := d.decoder.Token()
		f.Line, _ = d.decoder.InputPos()
		switch token := token.(type) {
		case xml.StartElement:
			kept := keptWhileOpen(token)
			d.open = append(d.open, kept)
			d.limiter.openBytes += kept
			if len(d.open) > f.Limits.XMLDepth {
				f.refuse("the nesting of elements", int64(f.Limits.XMLDepth), "{limits.max_xml_depth}")
			}
			e := Element{Name: token.Name.Local, Before: d.text, attributes: token.Attr}
			d.text = d.text[:0]
			return e, f.err == nil
		case xml.EndElement:
			innermost := len(d.open) - 1
			d.limiter.openBytes -= d.open[innermost]
			d.open = d.open[:innermost]
			e := Element{Name: token.Name.Local, Closing: true, Text: d.text}
			d.text = d.text[:0]
			return e, true
		case xml.CharData:
			d.text = append(d.text, token...)
		case nil:
			d.end(err)
			return Element{}, false
		}
	}
	return Element{}, false
}

// keptWhileOpen returns the memory of an element's name and of the namespaces that it declares.
func keptWhileOpen(element xml.StartElement) int {
	size := len(element.Name.Space) + len(element.Name.Local)
	for _, a := range element.Attr {
		if a.Name.Space == "xmlns" || a.Name.Local == "xmlns" {
			size += attributeBytes + len(a.Name.Local) + len(a.Value)
		}
	}
	return size
}

// end reports why the decoder has no more tokens, unless the document is simply over.
func (d *Document) end(err error) {
	syntax, isSyntax := errors.AsType[*xml.SyntaxError](err)
	switch {
	case isSyntax:
		d.file.Fail("the XML is malformed: %s", syntax.Msg)
	case !errors.Is(err, io.EOF):
		d.file.failToRead(err)
	}
}

// While it gathers a token, a decoder holds its text in buffers that double, and a list of its attributes.
const (
	tokenCopies    = 5
	attributeBytes = 112
)

// tokenLimiter stops a decoder from gathering one endless token, and pays for what it gathers.
type tokenLimiter struct {
	file      *File
	source    io.Reader
	bytesLeft int
	// These are the memory of what has been read since the last element, and of the open elements.
	tokenBytes, openBytes int
}

func (l *tokenLimiter) Read(p []byte) (int, error) {
	f := l.file
	if l.bytesLeft < 0 {
		f.refuse("an XML token's length in bytes", int64(f.Limits.LineBytes), "{limits.max_line_bytes}")
	}
	f.CheckContext()
	if f.err != nil {
		return 0, f.err
	}
	n, err := l.source.Read(p)
	l.bytesLeft -= n
	l.tokenBytes += tokenCopies*n + attributeBytes*bytes.Count(p[:n], []byte("="))
	if !f.copies.AtLeast(l.tokenBytes + l.openBytes) {
		return 0, f.Err()
	}
	return n, err
}
