package network

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// gmlStart matches comments and pairs such as Creator "yFiles", and then the graph and its first key.
var gmlStart = cell.Pattern(`(?i)^(?:\s|#[^\r\n]*[\r\n]|[a-z_]\w*\s+(?:"[^"]*"|[-+.\d]+))*` +
	`graph\s*\[(?:\s|#[^\r\n]*[\r\n])*(?:\]|[a-z_]\w*[\s\["])`)

// IsGML recognises the list of a graph.
func IsGML(head detect.Head) bool {
	// The first test spares most other files the compiling of the pattern.
	return bytes.IndexByte(head.Text, '[') >= 0 && gmlStart().Match(head.Text)
}

type gmlReader struct {
	gmlScanner
	network *roster
	// depth is the number of lists that are open.
	depth      int
	directed   bool
	fromIgraph bool
	// statesSides says that a node has networkx's attribute. That of igraph, type, can mean anything.
	statesSides bool
	hasWeights  bool
}

// ReadGML reads the first graph of a file in the Graph Modelling Language.
func ReadGML(f *scan.File, out *build.Sink) {
	f.Decimal = '.'
	g := &gmlReader{gmlScanner: gmlScanner{File: f}, network: newRoster(f)}
	defer g.network.kept.ReleaseAll()
	graphs := 0
	g.readPairs(func(key string, value gmlToken) {
		switch {
		case key == "creator":
			g.fromIgraph = bytes.HasPrefix(value.text, []byte("igraph"))
		case key == "graph" && value.is("["):
			graphs++
			if graphs == 1 {
				g.readPairs(g.readGraphPair)
			} else {
				f.Count("a further graph is left out")
			}
		}
	})
	if graphs == 0 {
		f.Fail("the file has no list that starts with graph [")
	}
	if !g.hasWeights {
		f.NoteUnweighted()
	}
	useSides := g.statesSides || g.network.allEdgesCross()
	g.network.build(out, useSides, g.keepEdge)
	sidedByType := useSides && !g.statesSides && g.network.allHaveSides()
	if sidedByType && out.Kind() == build.Bipartite {
		f.Remark("with sides by the nodes' type")
	}
}

func (g *gmlReader) keepEdge(edge *rosterEdge) bool {
	edge.directed = edge.directed || g.directed
	if g.hasWeights && !edge.weighted {
		g.Line = edge.line
		return g.Passes(nil)
	}
	return true
}

// readPairs visits the keys and values up to the end of the open list. It skips a list that visit leaves unread.
func (g *gmlReader) readPairs(visit func(key string, value gmlToken)) {
	depth := g.depth
	for g.depth >= depth {
		key, ok := g.token()
		if !ok {
			break
		}
		if key.is("]") && g.depth > 0 {
			g.depth--
			continue
		}
		isOwn := g.depth == depth
		name := strings.ToLower(string(key.text))
		isKey := !key.isString && name != "[" && name != "]"
		value, ok := g.token()
		if !ok || !isKey || value.is("]") {
			g.Fail("expected a key and its value at %s", cell.Quote(name))
			return
		}
		if value.is("[") {
			g.depth++
		}
		if g.depth > g.Limits.XMLDepth {
			g.RefuseDepth()
		}
		if isOwn {
			visit(name, value)
		}
	}
	if g.depth >= max(depth, 1) {
		g.Fail("the file ends before a list is closed with ]")
	}
}

func (g *gmlReader) readGraphPair(key string, value gmlToken) {
	switch {
	case key == "directed":
		g.directed, _ = cell.ParseFlag(value.text)
	case key == "node" && value.is("["):
		g.readNode()
	case key == "edge" && value.is("["):
		g.readEdge()
	}
}

func (g *gmlReader) readNode() {
	node := rosterNode{line: g.Line}
	var id, label, name, drawn, side, kind string
	g.readPairs(func(key string, value gmlToken) {
		if value.is("[") {
			drawn = cmp.Or(drawn, g.readNested(key))
			return
		}
		switch key {
		case "id":
			id = string(value.text)
		case "label":
			label = string(value.text)
		case "name":
			name = string(value.text)
		case "bipartite":
			side = string(value.text)
			g.statesSides = true
		case "type":
			kind = string(value.text)
		}
	})
	if id == "" {
		g.FailAt(node.line, "the node has no id")
	}
	// To igraph a label is only for drawing.
	if g.fromIgraph {
		label = cmp.Or(name, label)
	}
	if flag := cmp.Or(side, kind); flag != "" {
		node.isRight, node.hasSide = cell.ParseFlag([]byte(flag))
	}
	g.network.declare([]byte(id), []byte(cmp.Or(label, name, drawn)), node)
}

// readNested returns the label that yEd draws on a node, if the list that has just opened holds it.
func (g *gmlReader) readNested(list string) (text string) {
	if list == "graph" {
		g.Count("a graph within a node is left out")
	}
	g.readPairs(func(key string, value gmlToken) {
		if list == "labelgraphics" && key == "text" {
			text = string(value.text)
		}
	})
	return text
}

func (g *gmlReader) readEdge() {
	edge := rosterEdge{line: g.Line, source: -1, target: -1}
	weightKey := strings.ToLower(cmp.Or(g.Options.WeightColumn, "weight"))
	var weight, usualValue string
	g.readPairs(func(key string, value gmlToken) {
		switch key {
		case "source":
			edge.source = g.network.number(value.text)
		case "target":
			edge.target = g.network.number(value.text)
		case "directed":
			edge.directed, _ = cell.ParseFlag(value.text)
		case weightKey:
			weight = string(value.text)
		case "value":
			usualValue = string(value.text)
		}
	})
	if edge.source < 0 || edge.target < 0 {
		g.FailAt(edge.line, "the edge lacks a source or a target")
	}
	// Newman's networks and Gephi call the weight a value.
	if g.Options.WeightColumn == "" {
		weight = cmp.Or(weight, usualValue)
	}
	edge.weighted = g.HasThreshold() && weight != ""
	g.hasWeights = g.hasWeights || edge.weighted
	if strings.EqualFold(weight, "nan") {
		weight = ""
	}
	if !edge.weighted || g.Passes([]byte(weight)) {
		g.network.addEdge(edge)
	}
}
