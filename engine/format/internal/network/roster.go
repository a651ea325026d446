package network

import (
	"bytes"
	"fmt"
	"html"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
	"github.com/graphseam/graphseam/internal/growing"
)

// roster holds a network whose edges name nodes by id, until all labels and sides are known.
type roster struct {
	*scan.File
	ids, labels *growing.Namer
	// nodes has an entry for each id.
	nodes *growing.List[rosterNode]
	edges *growing.List[rosterEdge]
	// kept pays for all of it, since a file may hold many networks in turn.
	kept *budget.Budget
}

type rosterNode struct {
	// line is 0 for a node that only edges have named.
	line int
	// label is a number in labels.
	label            int32
	hasSide, isRight bool
}

type rosterEdge struct {
	line               int
	source, target     int32
	directed, weighted bool
}

func newRoster(f *scan.File) *roster {
	kept := f.Budget.Part()
	return &roster{
		File:   f,
		ids:    growing.NewNamer(kept),
		labels: growing.NewNamer(kept),
		nodes:  growing.NewList[rosterNode](kept),
		edges:  growing.NewList[rosterEdge](kept),
		kept:   kept,
	}
}

// number returns the place of an id in nodes. It is of no use once the file has an error.
func (r *roster) number(id []byte) int32 {
	if len(id) > r.Limits.LabelBytes {
		r.RefuseLabel()
	}
	if r.nodes.Len() > r.Limits.Edges {
		r.RefuseCount("the number of vertices")
	}
	number := r.ids.Number(id)
	if int(number) == r.nodes.Len() {
		r.nodes.Add(rosterNode{})
	}
	return number
}

// declare adds a node, which is labelled by its id if it has no label.
func (r *roster) declare(id, label []byte, node rosterNode) {
	number := r.number(id)
	label = cell.Trim(label)
	if len(label) == 0 {
		label = id
	}
	node.label = r.labels.Number(label)
	if r.Err() != nil {
		return
	}
	if r.nodes.At(int(number)).line != 0 {
		r.FailAt(node.line, "a second node has the id %s", cell.Quote(id))
	}
	*r.nodes.At(int(number)) = node
}

func (r *roster) addEdge(edge rosterEdge) {
	if r.edges.Len() >= r.Limits.Edges {
		r.RefuseCount("the number of edges")
	}
	r.edges.Add(edge)
}

func (r *roster) goesOn() bool { return r.Budget.Step() && r.Err() == nil }

func (r *roster) allHaveSides() bool {
	for i := 0; i < r.nodes.Len() && r.goesOn(); i++ {
		if !r.nodes.At(i).hasSide {
			return false
		}
	}
	return r.nodes.Len() > 0
}

func (r *roster) allEdgesCross() bool {
	for i := 0; i < r.edges.Len() && r.goesOn(); i++ {
		edge := r.edges.At(i)
		if r.nodes.At(int(edge.source)).isRight == r.nodes.At(int(edge.target)).isRight {
			return false
		}
	}
	return true
}

// build hands over the nodes, and the edges that keep accepts. It may also set their direction.
func (r *roster) build(out *build.Sink, useSides bool, keep func(*rosterEdge) bool) {
	line := r.Line
	mayBeBipartite := out.Kind() == "" || out.Kind() == build.Bipartite
	sided := useSides && mayBeBipartite && r.allHaveSides()
	if sided {
		out.Begin(build.Bipartite)
	} else {
		out.Begin(build.Network)
	}
	r.separateNamesakes(sided)
	for i := 0; i < r.nodes.Len() && r.goesOn(); i++ {
		node := r.nodes.At(i)
		r.Line = node.line
		switch {
		case node.line == 0:
		case sided && node.isRight:
			out.Second(r.labels.At(node.label))
		// Where a network is read as a bipartite graph, only the edges say on which side a node is.
		case sided, out.Kind() != build.Bipartite:
			out.First(r.labels.At(node.label))
		}
	}
	for i := 0; i < r.edges.Len() && r.goesOn(); i++ {
		if edge := r.edges.At(i); keep(edge) {
			r.buildEdge(out, edge, sided)
		}
	}
	r.Line = line
}

func (r *roster) buildEdge(out *build.Sink, edge *rosterEdge, sided bool) {
	r.Line = edge.line
	source := r.nodes.At(int(edge.source))
	target := r.nodes.At(int(edge.target))
	if sided && source.isRight {
		source, target = target, source
	}
	switch {
	case source.line == 0 || target.line == 0:
		r.Fail("the edge names a node that the file does not declare")
	case sided && source.isRight == target.isRight:
		r.Fail("the edge lies within one side; {kind=network} ignores sides")
	default:
		out.Undirected = !edge.directed
		from := out.First(r.labels.At(source.label))
		to := out.Second(r.labels.At(target.label))
		out.Link(from, to)
	}
}

// separateNamesakes adds its id to the label of each node that would otherwise be merged with another.
func (r *roster) separateNamesakes(sided bool) {
	uses, ok := budget.Make[[2]int32](r.kept, r.labels.Len())
	if !ok {
		return
	}
	usesOf := func(node *rosterNode) *int32 {
		if sided && node.isRight {
			return &uses[node.label][1]
		}
		return &uses[node.label][0]
	}
	for i := 0; i < r.nodes.Len() && r.goesOn(); i++ {
		if node := r.nodes.At(i); node.line != 0 {
			*usesOf(node)++
		}
	}
	for i := 0; i < r.nodes.Len() && r.goesOn(); i++ {
		node := r.nodes.At(i)
		if node.line == 0 || *usesOf(node) == 1 {
			continue
		}
		r.Line = node.line
		r.Count("a node has the label of another, so its id is added to keep them apart")
		for known := r.labels.Len(); int(node.label) < known && r.goesOn(); {
			label := fmt.Appendf(nil, "%s (%s)", r.labels.At(node.label), r.ids.At(int32(i)))
			node.label = r.labels.Number(label)
		}
	}
}

var entityPattern = cell.Pattern(`&#?[0-9A-Za-z]+;`)

// withoutEntities decodes those such as &amp; and &#233;. It insists on the semicolon, which HTML does not.
func withoutEntities(text []byte) []byte {
	if bytes.IndexByte(text, '&') < 0 {
		return text
	}
	return entityPattern().ReplaceAllFunc(text, func(entity []byte) []byte {
		return []byte(html.UnescapeString(string(entity)))
	})
}
