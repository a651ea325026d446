package network

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// IsPajek recognises the count of vertices, which may follow the name of a network.
func IsPajek(head detect.Head) bool {
	line, next := head.AfterComments('%')
	if detect.HasPrefixFold(line, "*network") {
		line = next
	}
	if head.Hinted && bytes.HasPrefix(line, []byte("*")) {
		return true
	}
	r := scan.FirstFields(line)
	return bytes.EqualFold(r.Cell(0), []byte("*vertices")) && cell.IsWhole(r.Cell(1))
}

type pajekReader struct {
	*scan.File
	out *build.Sink
	// section is the last keyword, in lower case.
	section string
	// skipping says that the lines up to the next *Network are about something else.
	skipping bool
	networks int
	names    map[string]bool

	// These describe the current network, which is nil before its *Vertices.
	network *roster
	name    string
	// leftCount is 0 unless the network has two modes.
	count, leftCount int
	// cells counts the values of the current matrix.
	cells int
}

// ReadPajek reads a network or a project. Only a collection takes more than a project's first network.
func ReadPajek(f *scan.File, out *build.Sink) {
	f.Decimal = '.'
	p := &pajekReader{File: f, out: out, names: map[string]bool{}}
	for f.NextContent() {
		line := cell.Trim(f.Text)
		switch {
		case line[0] == '*':
			p.startSection(line)
		case p.skipping:
		case p.network == nil:
			f.Fail("expected *Vertices and their number, and not %s", cell.Quote(line))
		default:
			p.readLine(line)
		}
	}
	p.endSection()
	p.endNetwork()
	if p.networks == 0 {
		f.Fail("the file has no network, which starts with *Vertices")
	}
}

// word cuts off the first word of a line, which may be in quotes.
func (p *pajekReader) word(line []byte) (word, rest []byte) {
	line = bytes.TrimLeft(line, " \t")
	if bytes.HasPrefix(line, []byte(`"`)) {
		word, rest, isClosed := cutAtQuote(line[1:])
		if !isClosed {
			p.Fail("a quote opens here and never closes")
		}
		return word, rest
	}
	if end := bytes.IndexAny(line, " \t"); end >= 0 {
		return line[:end], line[end:]
	}
	return line, nil
}

// label is word for a vertex's label, in which networkx leaves pairs of quotes unescaped.
func (p *pajekReader) label(line []byte) []byte {
	label, rest := p.word(line)
	endsEarly := len(rest) > 0 && rest[0] != ' ' && rest[0] != '\t'
	if last := bytes.LastIndexByte(rest, '"'); endsEarly && last >= 0 {
		return cell.Trim(line[:len(line)-len(rest)+last])[1:]
	}
	return label
}

func (p *pajekReader) startSection(line []byte) {
	p.endSection()
	keyword, rest := p.word(line)
	p.section = strings.ToLower(string(keyword))
	switch p.section {
	case "*network":
		p.endNetwork()
		p.name = string(bytes.Trim(rest, " \t\""))
		p.skipping = p.networks > 0 && p.out.Kind() != build.Collection
		if p.skipping {
			p.Count("a further network is left out; {kind=collection} reads them all")
		}
	case "*partition", "*vector", "*permutation", "*cluster", "*hierarchy":
		p.skipping = true
		p.Remark("without the project's partitions and vectors")
	case "*vertices":
		if !p.skipping {
			p.startNetwork(scan.FirstFields(rest))
		}
	case "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix":
		if !p.skipping && bytes.HasPrefix(cell.Trim(rest), []byte(":")) {
			p.Remark("with all relations merged")
		}
	default:
		if !p.skipping {
			p.Fail("the section %s cannot be read", cell.Quote(keyword))
		}
	}
}

func (p *pajekReader) endSection() {
	if p.cells > 0 {
		rows, columns := p.matrixSize()
		if p.cells != rows*columns {
			p.Fail("the matrix has %d values, and not %d rows of %d", p.cells, rows, columns)
		}
	}
	p.cells = 0
}

func (p *pajekReader) startNetwork(counts scan.Row) {
	if p.network != nil {
		p.Fail("the network has a second *Vertices; another network starts with *Network")
		return
	}
	p.count, _ = cell.ParseWhole(counts.Cell(0))
	p.leftCount, _ = cell.ParseWhole(counts.Cell(1))
	if !cell.IsWhole(counts.Cell(0)) || p.leftCount > p.count {
		p.Fail("expected the number of vertices, and for two modes the number of those in the first")
	}
	p.CheckSize(p.count)
	p.network = newRoster(p.File)
	p.networks++
}

func (p *pajekReader) endNetwork() {
	if p.network == nil {
		return
	}
	// A count alone makes no vertices, or a short file could take any amount of memory.
	if unused := p.count - p.network.nodes.Len(); unused > 0 {
		p.Remark("vertices without a line or an edge left out: %d", unused)
	}
	if p.out.Kind() == build.Collection && p.name != "" {
		p.out.EnterNetwork([]byte(p.uniqueName()))
	}
	p.network.build(p.out, true, func(*rosterEdge) bool { return true })
	p.network.kept.ReleaseAll()
	p.network = nil
}

// uniqueName keeps networks of one name from being merged.
func (p *pajekReader) uniqueName() string {
	name := p.name
	for p.names[name] {
		name += " (" + strconv.Itoa(p.networks) + ")"
	}
	budget.Put(p.Budget, p.names, budget.Keep(p.Budget, name), true)
	return name
}

func (p *pajekReader) readLine(line []byte) {
	if p.section == "*matrix" {
		p.readCells(line)
		return
	}
	first, rest := p.word(line)
	// In a network of several relations, a line may start with its own.
	if bytes.HasSuffix(first, []byte(":")) {
		p.Remark("with all relations merged")
		first, rest = p.word(rest)
	}
	source := p.vertex(first)
	switch p.section {
	case "*vertices":
		p.declare(source, withoutEntities(p.label(rest)))
	case "*arcs", "*edges":
		second, attributes := p.word(rest)
		weight, _ := p.word(attributes)
		p.addEdge(source, p.vertex(second), weight)
	default:
		for target := range bytes.FieldsSeq(rest) {
			if !p.network.goesOn() {
				return
			}
			p.addEdge(source, p.vertex(bytes.TrimPrefix(target, []byte("-"))), nil)
		}
	}
}

func (p *pajekReader) vertex(text []byte) int {
	number, ok := cell.ParseWhole(text)
	if !ok || number < 1 || number > p.count {
		p.Fail("expected the number of a vertex, from 1 to %d, and not %s", p.count, cell.Quote(text))
	}
	return number
}

func (p *pajekReader) declare(vertex int, label []byte) {
	node := rosterNode{line: p.Line, hasSide: p.leftCount > 0, isRight: vertex > p.leftCount}
	p.network.declare([]byte(strconv.Itoa(vertex)), label, node)
}

// node returns a vertex's place in the roster, and declares one that had no line of its own.
func (p *pajekReader) node(vertex int) int32 {
	known := p.network.nodes.Len()
	place := p.network.number([]byte(strconv.Itoa(vertex)))
	if int(place) == known {
		p.declare(vertex, nil)
	}
	return place
}

func (p *pajekReader) addEdge(source, target int, weight []byte) {
	edge := rosterEdge{
		line:     p.Line,
		source:   p.node(source),
		target:   p.node(target),
		directed: !strings.HasPrefix(p.section, "*edges"),
	}
	if p.HasThreshold() && !cell.IsNumber(weight) {
		p.Remark("edges without a weight count as 1")
		weight = []byte("1")
	}
	if !p.HasThreshold() || p.Passes(weight) {
		p.network.addEdge(edge)
	}
}

func (p *pajekReader) matrixSize() (rows, columns int) {
	if p.leftCount > 0 {
		return p.leftCount, p.count - p.leftCount
	}
	return p.count, p.count
}

// readCells reads a line of a matrix, whose rows may take several. Any value but 0 is an arc.
func (p *pajekReader) readCells(line []byte) {
	rows, columns := p.matrixSize()
	for text := range bytes.FieldsSeq(line) {
		if p.cells >= rows*columns {
			p.Fail("the matrix has more than %d rows of %d values", rows, columns)
		}
		if !p.network.goesOn() {
			return
		}
		value, _, ok := cell.ParseNumber(text, '.')
		if !ok {
			p.Fail("the matrix holds %s, which is not a number", cell.Quote(text))
		}
		if value != 0 {
			p.addEdge(1+p.cells/columns, 1+p.leftCount+p.cells%columns, text)
		}
		p.cells++
	}
}
