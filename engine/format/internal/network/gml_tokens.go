package network

import (
	"bytes"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// gmlToken is a bracket, a key or a value. Its text lasts until the next token is read.
type gmlToken struct {
	text     []byte
	isString bool
}

func (t gmlToken) is(bracket string) bool { return !t.isString && string(t.text) == bracket }

// gmlScanner cuts a file into tokens, wherever its lines end.
type gmlScanner struct {
	*scan.File
	rest []byte
}

// token reports false at the end of the file, or after an error.
func (s *gmlScanner) token() (gmlToken, bool) {
	s.rest = bytes.TrimLeft(s.rest, " \t")
	for len(s.rest) == 0 || s.rest[0] == '#' {
		if !s.Next() {
			return gmlToken{}, false
		}
		s.rest = cell.Trim(s.Text)
	}
	if !s.Budget.Step() || s.Err() != nil {
		return gmlToken{}, false
	}
	if s.rest[0] == '"' {
		return s.quoted()
	}
	end := bytes.IndexAny(s.rest, " \t[]\"")
	if end < 0 {
		end = len(s.rest)
	}
	end = max(end, 1)
	text := s.rest[:end]
	s.rest = s.rest[end:]
	return gmlToken{text: text}, true
}

// quoted reads a string, which may take several lines. Of a long one it keeps enough to refuse it as a label.
func (s *gmlScanner) quoted() (gmlToken, bool) {
	opened := s.Line
	s.rest = s.rest[1:]
	var text []byte
	for {
		part, rest, isClosed := cutAtQuote(s.rest)
		if len(text) <= s.Limits.LabelBytes {
			text = append(text, part...)
			text = append(text, ' ')
		}
		if isClosed {
			s.rest = rest
			return gmlToken{text: withoutEntities(cell.Trim(text)), isString: true}, true
		}
		if !s.Next() {
			s.FailAt(opened, "a quote opens here and never closes")
			return gmlToken{}, false
		}
		s.rest = cell.Trim(s.Text)
	}
}

// cutAtQuote splits a line at the quote that closes a string. Some programs write \" for a quote within it,
// but to most a backslash is plain text, so it only escapes in a string that can be closed later.
func cutAtQuote(line []byte) (text, rest []byte, isClosed bool) {
	escapedQuote := []byte(`\"`)
	for i, c := range line {
		if c != '"' {
			continue
		}
		isEscaped := i > 0 && line[i-1] == '\\'
		if !isEscaped || !closesLater(line[i+1:]) {
			return bytes.ReplaceAll(line[:i], escapedQuote, []byte(`"`)), line[i+1:], true
		}
	}
	return line, nil, false
}

// closesLater reports whether the next quote ends a string, which one that follows a space does not.
func closesLater(rest []byte) bool {
	at := bytes.IndexByte(rest, '"')
	return at == 0 || at > 0 && rest[at-1] != ' '
}
