package matrix

import (
	"bytes"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// arffType says what an attribute's values become.
type arffType uint8

const (
	// arffLeftOut gives no items.
	arffLeftOut arffType = iota
	// arffNumeric is a column of a matrix.
	arffNumeric
	// arffBinary is one item, which a row has or lacks.
	arffBinary
	// arffNominal has an item for each value.
	arffNominal
	// arffText is a string or a date.
	arffText
)

type arffAttribute struct {
	name string
	kind arffType
	// zero is the value that a sparse row leaves out.
	zero string
	// hasOneValue says that the attribute is declared as {t} is.
	hasOneValue bool
	// lastRow is the last row that stated a value.
	lastRow int
}

// arffValue is a declared value of a nominal attribute.
type arffValue struct {
	attribute int
	text      string
}

// IsARFF recognises a relation that is followed by an attribute.
func IsARFF(head detect.Head) bool {
	first, second := head.AfterComments('%')
	if first == nil {
		return head.Hinted
	}
	hasAttribute := detect.HasPrefixFold(second, "@attribute")
	return detect.HasPrefixFold(first, "@relation") && (hasAttribute || head.Hinted)
}

// arffLine is what remains of a line.
type arffLine struct {
	file *scan.File
	text []byte
}

// atEnd skips separators, and reports whether only a comment remains, or the reading has ended.
func (l *arffLine) atEnd() bool {
	l.text = bytes.TrimLeft(l.text, " \t,")
	if len(l.text) == 0 || l.text[0] == '%' {
		return true
	}
	return !l.file.Budget.Step() || l.file.Err() != nil
}

// take skips a brace if it comes next.
func (l *arffLine) take(brace byte) bool {
	if l.atEnd() || l.text[0] != brace {
		return false
	}
	l.text = l.text[1:]
	return true
}

// word returns the next name or value, and whether it is the ? of a missing value.
func (l *arffLine) word() (word []byte, isMissing bool) {
	if l.atEnd() || l.text[0] == '{' || l.text[0] == '}' {
		l.file.Fail("a name or a value is missing; ? stands for an unknown value")
		return nil, true
	}
	if l.text[0] == '\'' || l.text[0] == '"' {
		return l.quoted(), false
	}
	end := bytes.IndexAny(l.text, " \t,{}%")
	if end < 0 {
		end = len(l.text)
	}
	word = l.text[:end]
	l.text = l.text[end:]
	return word, string(word) == "?"
}

func (l *arffLine) quoted() []byte {
	var word []byte
	for i := 1; i < len(l.text); i++ {
		c := l.text[i]
		if c == l.text[0] {
			l.text = l.text[i+1:]
			return word
		}
		if c == '\\' && i+1 < len(l.text) {
			i++
			c = l.text[i]
			if at := strings.IndexByte("tnr", c); at >= 0 {
				c = "\t\n\r"[at]
			}
		}
		word = append(word, c)
	}
	l.file.Fail("a quote opens here and never closes")
	return nil
}

// readHeader reads up to @data, and reports whether it came.
func (a *arffReader) readHeader() bool {
	for a.Next() {
		line := &arffLine{file: a.File, text: a.Text}
		if line.atEnd() {
			continue
		}
		keyword, _ := line.word()
		switch strings.ToLower(string(keyword)) {
		case "@relation":
		case "@attribute":
			a.declare(line)
		case "@data":
			return true
		default:
			a.Fail("expected @relation, @attribute or @data, and not %s", cell.Quote(keyword))
		}
	}
	a.Fail("the file ends before @data")
	return false
}

func (a *arffReader) declare(line *arffLine) {
	name, _ := line.word()
	attribute := arffAttribute{name: budget.Keep(a.Budget, name), zero: "0"}
	if a.names[attribute.name] {
		a.Fail("the attribute %s is declared twice", cell.Quote(name))
	}
	budget.Put(a.Budget, a.names, attribute.name, true)
	if line.take('{') {
		a.declareValues(line, &attribute)
	} else {
		attribute.kind = a.readType(line)
	}
	if a.CheckSize(len(a.attributes) + 1) {
		budget.Append(a.Budget, &a.attributes, attribute)
	}
}

func (a *arffReader) readType(line *arffLine) arffType {
	name, _ := line.word()
	switch strings.ToLower(string(name)) {
	case "numeric", "real", "integer":
		return arffNumeric
	case "string", "date":
		return arffText
	default:
		a.Fail("attributes of type %s cannot be read, only nominal, numeric, string and date ones", cell.Quote(name))
		return arffLeftOut
	}
}

func (a *arffReader) declareValues(line *arffLine, attribute *arffAttribute) {
	var count, present, absent int
	for !line.take('}') {
		word, _ := line.word()
		if a.Err() != nil {
			return
		}
		text := budget.Keep(a.Budget, word)
		if count == 0 {
			attribute.zero = text
		}
		count++
		isPresent := false
		switch strings.ToLower(text) {
		case "1", "t", "true", "y", "yes":
			isPresent = true
			present++
		case "0", "f", "false", "n", "no", "?":
			absent++
		}
		budget.Put(a.Budget, a.values, arffValue{attribute: len(a.attributes), text: text}, isPresent)
	}
	attribute.kind = arffNominal
	if present == 1 && count == present+absent && count <= 2 {
		attribute.kind = arffBinary
		attribute.hasOneValue = count == 1
	}
}
