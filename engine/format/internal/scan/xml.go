package scan

import (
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
	Text       []byte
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
	depth   int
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
	for f.err == nil {
		token, err := d.decoder.Token()
		f.Line, _ = d.decoder.InputPos()
		switch token := token.(type) {
		case xml.StartElement:
			d.depth++
			if d.depth > f.Limits.XMLDepth {
				f.refuse("the nesting of elements", int64(f.Limits.XMLDepth), "{limits.max_xml_depth}")
			}
			d.text = d.text[:0]
			return Element{Name: token.Name.Local, attributes: token.Attr}, f.err == nil
		case xml.EndElement:
			d.depth--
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

// tokenLimiter stops a decoder from gathering one endless token.
type tokenLimiter struct {
	file      *File
	source    io.Reader
	bytesLeft int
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
	f.input.documentBytes += int64(n)
	return n, err
}
