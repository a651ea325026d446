package format

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/format/internal/sets"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/internal/cell"
)

// loss is a set of things that a format's writer cannot keep.
type loss int

const (
	// losesLoneLeft is left vertices without edges, and a network's nodes without edges.
	losesLoneLeft loss = 1 << iota
	losesLoneRight
	losesLeftLabels
	losesRightLabels
	// losesNetwork is that a network's edges read back as those of a bipartite graph.
	losesNetwork
	// losesSides is that a bipartite graph reads back as a network, which lacks its vertices without edges.
	losesSides
	// losesUndirected is that edges without direction read back with one.
	losesUndirected
	// losesHeader is that only its words tell the header from an edge.
	losesHeader
	// losesWeightedMembers is that a member such as "TP53,1.0" may read back as a label and a weight.
	losesWeightedMembers

	losesLone   = losesLoneLeft | losesLoneRight
	losesLabels = losesLeftLabels | losesRightLabels
	// tableLosses are those of any table with an edge a row.
	tableLosses = losesLone | losesNetwork | losesUndirected | losesHeader
)

// Dropped says what would not read back if Write wrote the graph in the format. If it returns
// nothing, the file holds the same vertices and edges.
func Dropped(g graph.Graph, format Format) []Notice {
	s := specOf(cmp.Or(format, Edges))
	d := &dropped{spec: s}
	switch g := g.(type) {
	case *graph.Bipartite:
		d.ofBipartite(g)
	case *graph.Network:
		d.ofNetwork(g)
	case *graph.Collection:
		d.ofCollection(g)
	case *graph.Intervals:
		d.ofSpelling(g.Names, g.Groups)
	}
	return d.notices
}

type dropped struct {
	spec    *spec
	notices []Notice
}

func (d *dropped) loses(what loss) bool { return d.spec.loses&what != 0 }

func (d *dropped) note(format string, args ...any) {
	text := option.Textf("%s %s", d.spec.name, option.Textf(format, args...))
	d.notices = append(d.notices, Notice{Message: text.String(), Template: text})
}

func (d *dropped) ofBipartite(g *graph.Bipartite) {
	if d.loses(losesSides) {
		d.note("has no sides, so the file reads back as a network; {kind=bipartite} restores them")
	}
	d.ofLabels()
	if d.loses(losesLoneLeft | losesSides) {
		d.ofLone("left vertices", g.Left.Labels, g.Left.Neighbors, g.Left.Neighbors)
	}
	if d.loses(losesLoneRight | losesSides) {
		d.ofLone("right vertices", g.Right.Labels, g.Right.Neighbors, g.Right.Neighbors)
	}
	d.ofMembers(g.Right.Labels)
	d.ofHeader(g.Left.Labels, g.Right.Labels)
	d.ofSpelling(g.Left.Labels, g.Right.Labels)
}

func (d *dropped) ofNetwork(g *graph.Network) {
	if d.loses(losesNetwork) && g.Directed {
		d.note("does not say that this is a network; read the file with {kind=network}")
	}
	d.ofDirection(g.Directed)
	d.ofLabels()
	if d.loses(losesLoneLeft) {
		d.ofLone("nodes", g.Nodes, g.Out, g.In)
	}
	d.ofMembers(g.Nodes)
	d.ofHeader(g.Nodes)
	d.ofSpelling(g.Nodes)
}

func (d *dropped) ofCollection(g *graph.Collection) {
	if !g.Directed && d.loses(losesUndirected) {
		d.note("does not say that the edges have no direction; read the file with {kind=collection} and {undirected}")
	}
	d.ofHeader(g.Nodes, g.Networks)
	d.ofSpelling(g.Nodes, g.Networks)
}

func (d *dropped) ofMembers(labels graph.Labels) {
	if !d.loses(losesWeightedMembers) {
		return
	}
	count, first := countLabels(labels, func(v int32) bool { return sets.LooksWeighted(labels.At(v)) })
	if count > 0 {
		d.note("may not give back members that end like a weight: %d, such as %s", count, cell.Quote(first))
	}
}

// ofHeader reports the labels that make a header look like one more edge.
func (d *dropped) ofHeader(sides ...graph.Labels) {
	if !d.loses(losesHeader) {
		return
	}
	columnNames := []string{"left", "right", "source", "target", "network"}
	for _, labels := range sides {
		count, first := countLabels(labels, func(v int32) bool { return slices.Contains(columnNames, labels.At(v)) })
		if count > 0 {
			d.note("has a label, %s, that can name a column; read the file with {header=true}", cell.Quote(first))
			return
		}
	}
}

func (d *dropped) ofDirection(directed bool) {
	if !directed && d.loses(losesUndirected) {
		d.note("does not say that the edges have no direction; read the file with {undirected}")
	}
}

func (d *dropped) ofLabels() {
	switch {
	case d.loses(losesRightLabels):
		d.note("drops all labels: vertices are numbered")
	case d.loses(losesLeftLabels):
		d.note("drops the left labels: those vertices are numbered")
	}
}

// ofLone reports the vertices that have no neighbour in either list.
func (d *dropped) ofLone(noun string, labels graph.Labels, out, in graph.Adjacency) {
	count, first := countLabels(labels, func(v int32) bool { return out.Degree(v)+in.Degree(v) == 0 })
	if count > 0 {
		d.note("drops the %s without edges: %d, such as %s", noun, count, cell.Quote(first))
	}
}

func (d *dropped) ofSpelling(sides ...graph.Labels) {
	if d.loses(losesRightLabels) {
		return
	}
	total := 0
	example := ""
	for _, labels := range sides {
		count, first := countLabels(labels, func(v int32) bool { return isTidiedOnReading(labels.At(v)) })
		total += count
		example = cmp.Or(example, first)
	}
	if total > 0 {
		d.note("may not give back labels that reading tidies: %d, such as %s", total, cell.Quote(example))
	}
}

func countLabels(labels graph.Labels, counts func(v int32) bool) (count int, first string) {
	for v := range int32(labels.Len()) {
		if counts(v) {
			count++
			first = cmp.Or(first, labels.At(v))
		}
	}
	return count, first
}

// isTidiedOnReading recognises the labels that a reader trims, composes or takes as an escape. No
// text file gives one, but a request or a binary file can.
func isTidiedOnReading(label string) bool {
	isShortened := emit.IsPadded(label) || cell.IsGuarded(label)
	isComposed := utf8.ValidString(label) && norm.NFC.IsNormalString(label)
	return isShortened || !isComposed || strings.ContainsFunc(label, isUnprintable)
}

func isUnprintable(r rune) bool {
	const noBreakSpace, byteOrderMark = '\u00a0', '\ufeff'
	isControl := unicode.IsControl(r) && r != '\t' && r != '\n'
	return isControl || r == noBreakSpace || r == byteOrderMark
}
