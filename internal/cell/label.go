package cell

import (
	"bytes"
	"iter"
)

// IsPlaceholder reports whether a label is what R, pandas, a database or a spreadsheet writes for no
// value. It leaves out "na" and "nan", which are genes of the fly.
func IsPlaceholder(text []byte) bool {
	switch string(text) {
	case "NA", "N/A", "<NA>", "NaN", "NULL", "null", "None",
		"#N/A", "#REF!", "#NAME?", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!":
		return true
	}
	return false
}

// IsAbsent reports whether a cell is empty or a placeholder.
func IsAbsent(text []byte) bool { return len(text) == 0 || IsPlaceholder(text) }

// IsFraction reports whether a cell is a number that can be no id.
func IsFraction(text []byte) bool { return !IsWhole(text) && IsNumber(text) }

// Style is the set of the kinds of characters in a label. Labels of one sort tend to have few styles.
type Style uint8

// The kinds of characters. Digits count only by themselves, since TP53 and ATM are of one sort.
const (
	Lower Style = 1 << iota
	Upper
	Spaced
	Joined
)

// StyleOf returns the style of a label, which is 0 for a number.
func StyleOf(text []byte) Style {
	const enough = 256
	var style Style
	for _, c := range text[:min(len(text), enough)] {
		switch {
		case c >= 'a' && c <= 'z':
			style |= Lower
		case c >= 'A' && c <= 'Z':
			style |= Upper
		case c == ' ':
			style |= Spaced
		case c == '_', c == ':':
			style |= Joined
		}
	}
	return style
}

// IsListLiteral reports whether a cell is a list as Python, JSON, R or SQL prints it.
func IsListLiteral(text []byte) bool {
	inner, ok := withinBrackets(text)
	return ok && (len(inner) == 0 || isQuote(inner[0]) || startsWithWholeItem(inner))
}

func startsWithWholeItem(inner []byte) bool {
	first, _, _ := bytes.Cut(inner, []byte(","))
	return IsWhole(first)
}

func isQuote(c byte) bool { return c == '\'' || c == '"' }

func withinBrackets(text []byte) (inner []byte, ok bool) {
	for _, pair := range [...][2]string{{"[", "]"}, {"{", "}"}, {"c(", ")"}, {"frozenset({", "})"}, {"(", ")"}} {
		rest, opens := bytes.CutPrefix(text, []byte(pair[0]))
		if opens && bytes.HasSuffix(rest, []byte(pair[1])) {
			return Trim(rest[:len(rest)-len(pair[1])]), true
		}
	}
	return text, false
}

// Members yields the members that a separator joins in a cell, without the brackets and quotes of a
// printed list. They point into text.
func Members(text []byte, separator byte) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		rest, isBracketed := withinBrackets(text)
		if isBracketed && text[0] == '(' && !IsListLiteral(text) {
			rest = text
			isBracketed = false
		}
		for len(rest) > 0 {
			var member []byte
			member, rest = cutMember(rest, separator, isBracketed)
			if len(member) > 0 && !yield(member) {
				return
			}
		}
	}
}

func cutMember(text []byte, separator byte, mayBeQuoted bool) (member, rest []byte) {
	text = bytes.TrimLeft(text, " \n")
	if mayBeQuoted && len(text) > 0 && isQuote(text[0]) {
		if member, rest, closed := bytes.Cut(text[1:], text[:1]); closed {
			return Trim(member), rest
		}
	}
	member, rest, _ = bytes.Cut(text, []byte{separator})
	return Trim(member), rest
}
