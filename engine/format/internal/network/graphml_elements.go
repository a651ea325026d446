package network

import (
	"cmp"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// graphMLScope is an open element that may own data. A node may hold a graph of its own.
type graphMLScope struct {
	element string
	// node is the place of the node, if the element is one.
	node int
	// directed is the default of the nearest graph.
	directed bool
}

// labelRank says which of a node's labels is preferred: the highest.
type labelRank uint8

const (
	drawnLabel labelRank = iota + 1
	labelData
	nameData
)

func (g *graphML) scope() *graphMLScope { return &g.scopes[len(g.scopes)-1] }

func isScope(element string) bool {
	switch element {
	case "graph", "node", "edge", "hyperedge", "port":
		return true
	}
	return false
}

func (g *graphML) open(e scan.Element) {
	// yEd writes a label's text before the elements that place it.
	if g.inDrawnLabel {
		g.setLabel(string(cell.Trim(e.Before)), drawnLabel)
	}
	g.inDrawnLabel = e.Name == "NodeLabel"
	if isScope(e.Name) {
		g.scopes = append(g.scopes, graphMLScope{element: e.Name, directed: g.scope().directed})
	}
	switch e.Name {
	case "key":
		g.key = e.Attribute("id")
		g.keyDomain = cmp.Or(e.Attribute("for"), "all")
		name := strings.ToLower(e.Attribute("attr.name"))
		budget.Put(g.Budget, g.keyNames, budget.Keep(g.Budget, g.key), budget.Keep(g.Budget, name))
	case "data":
		g.key = e.Attribute("key")
	case "graph":
		g.openGraph(e)
	case "node":
		g.openNode(e)
	case "edge":
		g.openEdge(e)
	case "hyperedge":
		g.Count("a hyperedge is ignored")
	}
}

func (g *graphML) openGraph(e scan.Element) {
	isNested := len(g.scopes) > 2
	direction := e.Attribute("edgedefault")
	if direction != "" || !isNested {
		g.scope().directed = direction != "undirected"
	}
	if isNested {
		g.Remark("nested graphs flattened")
		return
	}
	g.graphs++
	if g.graphs == 2 {
		g.Notice(g.Line, "the file has several graphs, which are read as one")
	}
}

func (g *graphML) openNode(e scan.Element) {
	g.elements++
	g.scope().node = g.nodes.Len()
	g.nodes.Add(graphMLNode{
		id:       g.idIn(e, "id"),
		side:     sideOf(g.nodeDefaults[sideKey]),
		typeSide: sideOf(g.nodeDefaults[typeKey]),
		line:     g.Line,
	})
}

func (g *graphML) openEdge(e scan.Element) {
	g.elements++
	g.keepLatestEdge()
	edge := graphMLEdge{source: g.idIn(e, "source"), target: g.idIn(e, "target"), directed: g.isDirected(e)}
	g.latestEdge = graphMLEdgeCopies{graphMLEdge: edge, copies: 1, line: g.Line}
	g.setWeight(g.edgeDefaults[g.weightName])
}

func (g *graphML) idIn(e scan.Element, attribute string) int32 {
	return g.ids.Number([]byte(e.Attribute(attribute)))
}

func (g *graphML) isDirected(edge scan.Element) bool {
	switch strings.ToLower(edge.Attribute("directed")) {
	case "true", "1":
		return true
	case "false", "0":
		return false
	default:
		return g.scope().directed
	}
}

func (g *graphML) close(e scan.Element) {
	g.inDrawnLabel = false
	switch {
	case e.Name == "default":
		g.setDefault(budget.Keep(g.Budget, cell.Trim(e.Text)))
	case e.Name == "data":
		g.setData(string(cell.Trim(e.Text)))
	case e.Name == "NodeLabel":
		g.setLabel(string(cell.Trim(e.Text)), drawnLabel)
	case isScope(e.Name):
		g.scopes = g.scopes[:len(g.scopes)-1]
	}
}

// keyName returns the name of the latest key. Its id stands in for a name that it lacks.
func (g *graphML) keyName() string { return cmp.Or(g.keyNames[g.key], strings.ToLower(g.key)) }

func (g *graphML) setDefault(value string) {
	name := budget.Keep(g.Budget, g.keyName())
	if g.keyDomain == "node" || g.keyDomain == "all" {
		budget.Put(g.Budget, g.nodeDefaults, name, value)
	}
	if g.keyDomain == "edge" || g.keyDomain == "all" {
		budget.Put(g.Budget, g.edgeDefaults, name, value)
	}
}

func (g *graphML) setData(value string) {
	name := g.keyName()
	node := g.currentNode()
	switch {
	case g.scope().element == "edge" && name == g.weightName:
		g.setWeight(value)
	case node == nil:
		// Graphs and ports have data too.
	case name == "name":
		g.setLabel(value, nameData)
	case name == "label":
		g.setLabel(value, labelData)
	case name == sideKey:
		node.side = sideOf(value)
	case name == typeKey:
		node.typeSide = sideOf(value)
	}
}

// currentNode returns the node that owns the data being read, or nil.
func (g *graphML) currentNode() *graphMLNode {
	scope := g.scope()
	if scope.element != "node" || g.Err() != nil {
		return nil
	}
	return g.nodes.At(scope.node)
}

func (g *graphML) setLabel(label string, rank labelRank) {
	node := g.currentNode()
	if node != nil && label != "" && rank > node.labelRank {
		node.label = g.texts.Number([]byte(label))
		node.labelRank = rank
	}
}

func (g *graphML) setWeight(weight string) {
	if g.HasThreshold() {
		g.latestEdge.weight = g.texts.Number([]byte(weight))
		g.hasWeights = g.hasWeights || weight != ""
	}
}
