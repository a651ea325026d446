package format

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

// element is an XML element that has just opened or closed.
type element struct {
	name       string
	attributes []xml.Attr
	closing    bool
	// text is the content of a closing element, after its last child.
	text []byte
}

func (e element) attribute(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

// tokenLimiter stops a decoder from gathering one endless token.
type tokenLimiter struct {
	*file
	source io.Reader
	left   int
}

func (l *tokenLimiter) Read(p []byte) (int, error) {
	if l.left < 0 {
		l.refuse("an XML token's length in bytes passes", int64(l.opts.Limits.LineBytes), "--max-line-bytes")
	}
	if err := l.ctx.Err(); err != nil {
		l.abort(err)
	}
	if l.err != nil {
		return 0, l.err
	}
	n, err := l.source.Read(p)
	l.left -= n
	l.retained += int64(n)
	return n, err
}

// elements returns a function that gives the next element of a UTF-8 document, or false at its end
// or after an error. Go's decoder expands no entities and fetches nothing.
func (f *file) elements(source io.Reader) func() (element, bool) {
	limiter := &tokenLimiter{file: f, source: source}
	decoder := xml.NewDecoder(limiter)
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	var text []byte
	depth := 0
	return func() (element, bool) {
		for limiter.left = f.opts.Limits.LineBytes; f.err == nil; {
			token, err := decoder.Token()
			f.line, _ = decoder.InputPos()
			switch token := token.(type) {
			case xml.StartElement:
				if depth++; depth > f.opts.Limits.XMLDepth {
					f.refuse("the nesting of elements passes", int64(f.opts.Limits.XMLDepth), "--max-xml-depth")
				}
				text = text[:0]
				return element{name: token.Name.Local, attributes: token.Attr}, f.err == nil
			case xml.EndElement:
				depth--
				e := element{name: token.Name.Local, closing: true, text: text}
				text = text[:0]
				return e, true
			case xml.CharData:
				text = append(text, token...)
			case nil:
				if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
					f.fail("the XML is malformed: %s", syntax.Msg)
				} else if !errors.Is(err, io.EOF) {
					f.failToRead(err)
				}
				return element{}, false
			}
		}
		return element{}, false
	}
}

// rest returns what the file has not handed out as lines.
func (f *file) rest() io.Reader {
	buffered := strings.NewReader(strings.TrimPrefix(string(f.buffer), byteOrderMark))
	if f.drained {
		return buffered
	}
	return io.MultiReader(buffered, f.source)
}

func readXML(f *file, format Format) {
	next := f.elements(f.rest())
	root, _ := next()
	switch {
	case root.name == "graphml" && format == GraphML:
		readGraphML(f, next)
	case root.name == "pathway" && format == KGML:
		readKGML(f, next)
	default:
		f.fail("the document's root is %s; of XML formats, GraphML and KGML can be read", quote(root.name))
	}
}
