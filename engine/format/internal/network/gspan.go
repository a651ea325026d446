package network

import (
	"bytes"
	"fmt"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// IsGSpan recognises the line that starts a network, and a vertex or another network after it.
func IsGSpan(head detect.Head) bool {
	first, second := head.AfterComments('#')
	start := scan.FirstFields(first)
	next := scan.FirstFields(second)
	if string(start.Cell(0)) != "t" {
		return false
	}
	hasVertex := string(next.Cell(0)) == "v" && cell.IsWhole(next.Cell(1)) && len(next.Cells) > 2
	if string(start.Cell(1)) != "#" {
		return head.Hinted && hasVertex
	}
	hasNetwork := string(next.Cell(0)) == "t" && string(next.Cell(1)) == "#"
	return head.Hinted || hasVertex || hasNetwork
}

type gSpanReader struct {
	*scan.File
	out   *build.Sink
	names map[string]bool
	// labels maps the current network's ids to their labels, and taken holds those. scratch pays for both.
	labels  map[string]string
	taken   map[string]bool
	scratch *budget.Budget
	// edgeLabel is the first edge's, or nil before it.
	edgeLabel      *string
	edgeLabelsVary bool
}

// ReadGSpan reads undirected networks: "t # name", then "v id label" and "e id id label".
func ReadGSpan(f *scan.File, out *build.Sink) {
	out.Begin(build.Collection)
	out.Undirected = true
	f.NoteUnweighted()
	g := &gSpanReader{File: f, out: out, names: map[string]bool{}, scratch: f.Budget.Part()}
	defer g.scratch.ReleaseAll()
	for f.NextContent() {
		r := scan.FirstFields(f.Text)
		kind := string(r.Cell(0))
		isItem := g.labels != nil && len(r.Cells) >= 3
		switch {
		case kind == "t":
			g.startNetwork(r)
		case kind == "v" && isItem:
			g.addVertex(r.Cells[1])
		case kind == "e" && isItem:
			g.addEdge(r)
		case kind == "x", kind == "x:":
			// A miner's output lists the networks that hold a pattern.
		default:
			f.Fail(`expected "t # name" and then "v id label" or "e id id label", and not %s`, cell.Quote(f.Text))
		}
	}
}

func (g *gSpanReader) startNetwork(r scan.Row) {
	name := r.Cell(1)
	if string(name) == "#" {
		name = r.Cell(2)
	}
	g.labels = nil
	g.taken = nil
	g.scratch.ReleaseAll()
	if string(name) == "-1" {
		return
	}
	if len(name) == 0 || g.names[string(name)] {
		g.Count("a network has no name of its own, so its line's number is added")
		name = cell.Trim(fmt.Appendf(nil, "%s (line %d)", name, g.Line))
	}
	budget.Put(g.Budget, g.names, budget.Keep(g.Budget, name), true)
	g.labels = map[string]string{}
	g.taken = map[string]bool{}
	if g.out.Kind() == build.Collection {
		g.out.EnterNetwork(name)
	} else if len(g.names) > 1 {
		g.Remark("with all networks merged")
	}
}

func (g *gSpanReader) addVertex(id []byte) {
	// The label is all that follows the id, and may have spaces.
	afterKind := cell.Trim(cell.Trim(g.Text)[1:])
	label := cell.Trim(bytes.TrimPrefix(afterKind, id))
	if _, found := g.labels[string(id)]; found {
		g.Fail("a second vertex of this network has the id %s", cell.Quote(id))
	}
	if g.taken[string(label)] {
		g.Fail("the label %s is repeated in this network; nodes are matched across networks by their labels, "+
			"so each must be unique in its network, as a gene is and an atom of a molecule is not", cell.Quote(label))
	}
	kept := budget.Keep(g.scratch, label)
	budget.Put(g.scratch, g.labels, budget.Keep(g.scratch, id), kept)
	budget.Put(g.scratch, g.taken, kept, true)
	g.out.First(label)
}

func (g *gSpanReader) addEdge(r scan.Row) {
	source, hasSource := g.labels[string(r.Cells[1])]
	target, hasTarget := g.labels[string(r.Cells[2])]
	if !hasSource || !hasTarget {
		g.Fail("the edge names a vertex that this network has not declared")
		return
	}
	if g.edgeLabel == nil {
		g.edgeLabel = new(budget.Keep(g.Budget, r.Cell(3)))
	}
	if !g.edgeLabelsVary && *g.edgeLabel != string(r.Cell(3)) {
		g.edgeLabelsVary = true
		g.Notice(g.Line, "edge labels vary, and are dropped: edges between the same nodes count as the same")
	}
	from := g.out.First([]byte(source))
	to := g.out.Second([]byte(target))
	g.out.Link(from, to)
}
