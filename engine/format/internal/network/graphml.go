package network

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/cell"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/growing"
)

// NetworkX marks the side of a bipartite graph's node with this key and these values.
const (
	sideKey    = "bipartite"
	leftValue  = "0"
	rightValue = "1"
)

// IsGraphML takes any XML document, so that one of an unknown kind gets an error that names its root.
func IsGraphML(head detect.Head) bool {
	if bytes.HasPrefix(head.Text, []byte("<?xml")) || bytes.HasPrefix(head.Text, []byte("<!")) {
		return true
	}
	return head.IsMarkup() && bytes.Contains(head.Text, []byte("graphml"))
}

// graphML is a document's nodes and edges. Nodes may follow their edges, so nothing is built until
// all are known.
type graphML struct {
	*scan.File
	weightName string
	// keyNames gives the name of each data key, and defaults the default value for each name.
	keyNames, defaults map[string]string
	// ids numbers the ids of nodes and the ends of edges, and texts their labels and weights.
	ids, texts *growing.Namer
	// labels is whichever of the two turns out to name the nodes.
	labels *growing.Namer
	nodes  *growing.List[graphMLNode]
	// edges holds each distinct edge once, at the place that edgePlaces gives.
	edges      *growing.List[graphMLEdgeCopies]
	edgePlaces map[graphMLEdge]int32
	// elements counts the nodes and edges, with repeats.
	elements int
	graphs   int

	// These say where the reading is: the latest key, the open node or edge, and the graph's default.
	key      string
	owner    string
	directed bool
	// latestEdge may still get its weight, so it is not in edges yet. It has no copies before the first.
	latestEdge graphMLEdgeCopies
}

// noText is the number of the empty text.
const noText = 0

type graphMLNode struct {
	id, label int32
	side      side
	line      int
}

type side uint8

const (
	noSide side = iota
	leftSide
	rightSide
)

func sideOf(value string) side {
	switch value {
	case leftValue:
		return leftSide
	case rightValue:
		return rightSide
	default:
		return noSide
	}
}

type graphMLEdge struct {
	source, target, weight int32
	directed               bool
}

// graphMLEdgeCopies is an edge, with the line that has it first.
type graphMLEdgeCopies struct {
	graphMLEdge
	copies, line int
}

// ReadGraphML reads a network, or a bipartite graph if every node has a side.
func ReadGraphML(f *scan.File, out *build.Sink) {
	document := openXML(f, "graphml")
	if document == nil {
		return
	}
	g := &graphML{
		File:       f,
		weightName: strings.ToLower(cmp.Or(f.Options.WeightColumn, "weight")),
		keyNames:   map[string]string{},
		defaults:   map[string]string{},
		ids:        growing.NewNamer(f.Budget),
		texts:      growing.NewNamer(f.Budget),
		nodes:      growing.NewList[graphMLNode](f.Budget),
		edges:      growing.NewList[graphMLEdgeCopies](f.Budget),
		edgePlaces: map[graphMLEdge]int32{},
	}
	g.texts.Number(nil)
	for e := range document.All {
		if e.Closing {
			g.close(e)
		} else {
			g.open(e)
		}
		if g.elements > f.Limits.Edges {
			f.RefuseCount("the number of nodes and edges")
		}
	}
	g.keepLatestEdge()
	if f.Err() == nil {
		g.build(out)
	}
}

func (g *graphML) open(e scan.Element) {
	switch e.Name {
	case "key":
		g.key = e.Attribute("id")
		name := strings.ToLower(e.Attribute("attr.name"))
		budget.Put(g.Budget, g.keyNames, budget.Keep(g.Budget, g.key), budget.Keep(g.Budget, name))
	case "data":
		g.key = e.Attribute("key")
	case "graph":
		g.graphs++
		if g.graphs == 2 {
			g.Notice(g.Line, "the file has several graphs, which are read as one")
		}
		g.directed = e.Attribute("edgedefault") != "undirected"
		g.owner = ""
	case "node":
		g.elements++
		g.nodes.Add(graphMLNode{id: g.idIn(e, "id"), side: sideOf(g.defaults[sideKey]), line: g.Line})
		g.owner = e.Name
	case "edge":
		g.elements++
		g.keepLatestEdge()
		edge := graphMLEdge{source: g.idIn(e, "source"), target: g.idIn(e, "target"), directed: g.isDirected(e)}
		g.latestEdge = graphMLEdgeCopies{graphMLEdge: edge, copies: 1, line: g.Line}
		g.setWeight(g.defaults[g.weightName])
		g.owner = e.Name
	case "hyperedge":
		g.Count("a hyperedge is ignored")
	}
}

func (g *graphML) idIn(e scan.Element, attribute string) int32 {
	return g.ids.Number([]byte(e.Attribute(attribute)))
}

func (g *graphML) setWeight(weight string) {
	if g.HasThreshold() {
		g.latestEdge.weight = g.texts.Number([]byte(weight))
	}
}

func (g *graphML) keepLatestEdge() {
	edge := g.latestEdge
	if edge.copies == 0 || g.Err() != nil {
		return
	}
	if place, isRepeat := g.edgePlaces[edge.graphMLEdge]; isRepeat {
		g.edges.At(int(place)).copies++
		return
	}
	budget.Put(g.Budget, g.edgePlaces, edge.graphMLEdge, int32(g.edges.Len()))
	g.edges.Add(edge)
}

func (g *graphML) isDirected(edge scan.Element) bool {
	switch edge.Attribute("directed") {
	case "true":
		return true
	case "false":
		return false
	default:
		return g.directed
	}
}

func (g *graphML) close(e scan.Element) {
	switch e.Name {
	case "default":
		budget.Put(g.Budget, g.defaults, g.keyNames[g.key], budget.Keep(g.Budget, cell.Trim(e.Text)))
	case "data":
		name := cmp.Or(g.keyNames[g.key], strings.ToLower(g.key))
		g.setData(name, string(cell.Trim(e.Text)))
	case "node", "edge":
		g.owner = ""
	}
}

func (g *graphML) setData(name, value string) {
	switch g.owner {
	case "edge":
		if name == g.weightName {
			g.setWeight(value)
		}
	case "node":
		node := g.nodes.At(g.nodes.Len() - 1)
		switch {
		case name == "name", name == "label" && node.label == noText:
			node.label = g.texts.Number([]byte(value))
		case name == sideKey:
			node.side = sideOf(value)
		}
	}
}

// allNodes yields each node, until the reading ends.
func (g *graphML) allNodes(yield func(*graphMLNode) bool) {
	for i := range g.nodes.Len() {
		if !g.Budget.Step() || !yield(g.nodes.At(i)) {
			return
		}
	}
}

func (g *graphML) build(out *build.Sink) {
	sided := cmp.Or(out.Kind(), build.Bipartite) == build.Bipartite && g.allHaveSides()
	if sided {
		out.Begin(build.Bipartite)
	} else {
		out.Begin(build.Network)
		for node := range g.allNodes {
			node.side = noSide
		}
	}
	// Cytoscape and igraph make up ids, and keep the real names as data.
	g.labels = g.texts
	if !g.allHaveOwnLabels() {
		g.labels = g.ids
		for node := range g.allNodes {
			node.label = node.id
		}
	}
	byID, ok := budget.Make[*graphMLNode](g.Budget, g.ids.Len())
	if !ok {
		return
	}
	for node := range g.allNodes {
		g.Line = node.line
		byID[node.id] = node
		// Where a network is read as a bipartite graph, only the edges say on which side a node is.
		if node.side == rightSide {
			out.Second(g.labels.At(node.label))
		} else if sided || out.Kind() != build.Bipartite {
			out.First(g.labels.At(node.label))
		}
	}
	for i := range g.edges.Len() {
		edge := g.edges.At(i)
		for range edge.copies {
			if !g.Budget.Step() || g.Err() != nil {
				return
			}
			g.Line = edge.line
			g.addEdge(out, edge.graphMLEdge, byID)
		}
	}
}

func (g *graphML) allHaveSides() bool {
	for node := range g.allNodes {
		if node.side == noSide {
			return false
		}
	}
	return g.nodes.Len() > 0
}

// allHaveOwnLabels reports whether every node has a label that no other on its side has.
func (g *graphML) allHaveOwnLabels() bool {
	seen, ok := budget.Make[[rightSide + 1]bool](g.Budget, g.texts.Len())
	if !ok {
		return false
	}
	for node := range g.allNodes {
		if node.label == noText || seen[node.label][node.side] {
			return false
		}
		seen[node.label][node.side] = true
	}
	return true
}

func (g *graphML) addEdge(out *build.Sink, edge graphMLEdge, byID []*graphMLNode) {
	out.Undirected = !edge.directed
	source := byID[edge.source]
	target := byID[edge.target]
	if source == nil || target == nil {
		g.failAt(edge, "names a node that the file does not declare")
		return
	}
	if source.side == rightSide {
		source, target = target, source
	}
	switch {
	case source.side != noSide && source.side == target.side:
		g.failAt(edge, "lies within one side; {kind=network} ignores sides")
	case !g.HasThreshold() || g.Passes(g.texts.At(edge.weight)):
		link(out, g.labels.At(source.label), g.labels.At(target.label))
	}
}

func (g *graphML) failAt(edge graphMLEdge, fault option.Text) {
	g.Fail("the edge from %s to %s %s", cell.Quote(g.ids.At(edge.source)), cell.Quote(g.ids.At(edge.target)), fault)
}
