package network

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/graphseam/graphseam/engine/format/graphml"
	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/cell"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
)

// NetworkX marks the side of a bipartite graph's node with this key and these values.
const (
	sideKey   = "bipartite"
	leftSide  = "0"
	rightSide = "1"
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
	nodes              []graphMLNode
	edges              []graphMLEdge
	graphs             int

	// These say where the reading is: the latest key, the open node or edge, and the graph's default.
	key      string
	owner    string
	directed bool
}

type graphMLNode struct {
	id, label, side string
	line            int
}

type graphMLEdge struct {
	source, target, weight string
	directed               bool
	line                   int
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
	}
	for e := range document.All {
		if e.Closing {
			g.close(e)
		} else {
			g.open(e)
		}
		if len(g.edges)+len(g.nodes) > f.Limits.Edges {
			f.RefuseCount("the number of nodes and edges")
		}
	}
	if f.Err() == nil {
		g.build(out)
	}
}

func (g *graphML) open(e scan.Element) {
	switch e.Name {
	case "key":
		g.key = e.Attribute("id")
		g.keyNames[g.key] = strings.ToLower(e.Attribute("attr.name"))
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
		g.nodes = append(g.nodes, graphMLNode{id: e.Attribute("id"), side: g.defaults[sideKey], line: g.Line})
		g.owner = e.Name
	case "edge":
		g.edges = append(g.edges, graphMLEdge{
			source:   e.Attribute("source"),
			target:   e.Attribute("target"),
			weight:   g.defaults[g.weightName],
			directed: g.isDirected(e),
			line:     g.Line,
		})
		g.owner = e.Name
	case "hyperedge":
		g.Count("a hyperedge is ignored")
	}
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
		g.defaults[g.keyNames[g.key]] = string(cell.Trim(e.Text))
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
			g.edges[len(g.edges)-1].weight = value
		}
	case "node":
		node := &g.nodes[len(g.nodes)-1]
		switch name {
		case "name":
			node.label = value
		case "label":
			node.label = cmp.Or(node.label, value)
		case sideKey:
			node.side = value
		}
	}
}

func (g *graphML) build(out *build.Sink) {
	sided := cmp.Or(out.Kind(), build.Bipartite) == build.Bipartite && g.allHaveSides()
	if sided {
		out.Begin(build.Bipartite)
	} else {
		out.Begin(build.Network)
		for i := range g.nodes {
			g.nodes[i].side = ""
		}
	}
	// Cytoscape and igraph make up ids, and keep the real names as data.
	if !g.allHaveOwnLabels() {
		for i := range g.nodes {
			g.nodes[i].label = g.nodes[i].id
		}
	}
	byID := map[string]graphMLNode{}
	for _, node := range g.nodes {
		g.Line = node.line
		byID[node.id] = node
		// Where a network is read as a bipartite graph, only the edges say on which side a node is.
		if node.side == rightSide {
			out.Second([]byte(node.label))
		} else if sided || out.Kind() != build.Bipartite {
			out.First([]byte(node.label))
		}
	}
	for _, edge := range g.edges {
		g.addEdge(out, edge, byID)
	}
}

func (g *graphML) allHaveSides() bool {
	lacksSide := func(node graphMLNode) bool { return node.side != leftSide && node.side != rightSide }
	return len(g.nodes) > 0 && !slices.ContainsFunc(g.nodes, lacksSide)
}

// allHaveOwnLabels reports whether every node has a label that no other on its side has.
func (g *graphML) allHaveOwnLabels() bool {
	type identity struct{ side, label string }
	seen := map[identity]bool{}
	for _, node := range g.nodes {
		id := identity{side: node.side, label: node.label}
		if node.label == "" || seen[id] {
			return false
		}
		seen[id] = true
	}
	return true
}

func (g *graphML) addEdge(out *build.Sink, edge graphMLEdge, byID map[string]graphMLNode) {
	g.Line = edge.line
	out.Undirected = !edge.directed
	source, knownSource := byID[edge.source]
	target, knownTarget := byID[edge.target]
	if source.side == rightSide {
		source, target = target, source
	}
	switch {
	case !knownSource || !knownTarget:
		g.Fail("the edge from %s to %s names a node that the file does not declare",
			cell.Quote(edge.source), cell.Quote(edge.target))
	case source.side != "" && source.side == target.side:
		g.Fail("the edge from %s to %s lies within one side; {kind=network} ignores sides",
			cell.Quote(edge.source), cell.Quote(edge.target))
	case !g.HasThreshold() || g.Passes([]byte(edge.weight)):
		link(out, []byte(source.label), []byte(target.label))
	}
}

func sideAttribute(side int) graphml.Attribute { return graphml.Attribute{Name: sideKey, Value: side} }

func startGraphML(w *emit.Writer, directed bool) *graphml.Writer {
	return graphml.NewWriter(w, directed, []graphml.Attribute{sideAttribute(0)}, nil)
}

// WriteGraphML writes a network.
func WriteGraphML(w *emit.Writer, g *graph.Network) error {
	document := startGraphML(w, g.Directed)
	for v, label := range emit.Strings(g.Nodes) {
		document.Node(v, label)
	}
	for from, to := range emit.EdgesOf(g) {
		document.BareEdge(int(from), int(to))
	}
	// w keeps the error for Flush.
	_ = document.Close()
	return nil
}

// WriteBipartiteGraphML writes an undirected network whose nodes have sides, the left ones first.
func WriteBipartiteGraphML(w *emit.Writer, g *graph.Bipartite) error {
	document := startGraphML(w, false)
	firstRight := g.Left.Labels.Len()
	for l, label := range emit.Strings(g.Left.Labels) {
		document.Node(l, label, sideAttribute(0))
	}
	for r, label := range emit.Strings(g.Right.Labels) {
		if firstRight == 0 {
			// With one side empty there is nothing to tell apart.
			document.Node(r, label)
		} else {
			document.Node(firstRight+r, label, sideAttribute(1))
		}
	}
	for l, r := range g.Left.Neighbors.All() {
		document.BareEdge(int(l), firstRight+int(r))
	}
	// w keeps the error for Flush.
	_ = document.Close()
	return nil
}
