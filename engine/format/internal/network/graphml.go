package network

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
	"github.com/graphseam/graphseam/internal/growing"
)

// The keys that give a node's side.
const (
	// sideKey is NetworkX's.
	sideKey = "bipartite"
	// typeKey is igraph's. It has other uses too.
	typeKey = "type"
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
	// keyNames gives the name of each data key.
	keyNames map[string]string
	// These give the default value for each name.
	nodeDefaults, edgeDefaults map[string]string
	// hasWeights says that some edge, or the default, has a value for the weight.
	hasWeights bool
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

	// key is the id of the latest key, and keyDomain the kind of element that it was declared for.
	key, keyDomain string
	// scopes holds the whole document, and then the open graphs, nodes and edges. The limit on depth bounds it.
	scopes []graphMLScope
	// inDrawnLabel says that the latest tag opened one of yEd's labels.
	inDrawnLabel bool
	// latestEdge may still get its weight, so it is not in edges yet. It has no copies before the first.
	latestEdge graphMLEdgeCopies
}

// noText is the number of the empty text.
const noText = 0

type graphMLNode struct {
	id, label int32
	labelRank labelRank
	// side comes from sideKey, and typeSide from typeKey.
	side, typeSide side
	line           int
}

type side uint8

const (
	noSide side = iota
	leftSide
	rightSide
)

func sideOf(value string) side {
	switch value {
	case "0", "0.0", "false", "False", "FALSE":
		return leftSide
	case "1", "1.0", "true", "True", "TRUE":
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
		File:         f,
		weightName:   strings.ToLower(cmp.Or(f.Options.WeightColumn, "weight")),
		keyNames:     map[string]string{},
		nodeDefaults: map[string]string{},
		edgeDefaults: map[string]string{},
		scopes:       []graphMLScope{{}},
		ids:          growing.NewNamer(f.Budget),
		texts:        growing.NewNamer(f.Budget),
		nodes:        growing.NewList[graphMLNode](f.Budget),
		edges:        growing.NewList[graphMLEdgeCopies](f.Budget),
		edgePlaces:   map[graphMLEdge]int32{},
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
		g.checkWeights()
		g.build(out)
	}
}

// checkWeights keeps a threshold from dropping every edge because the weights have another name.
func (g *graphML) checkWeights() {
	if !g.HasThreshold() || g.hasWeights || g.edges.Len() == 0 {
		return
	}
	g.NoteUnweighted()
	g.FailIfAlone(0, option.Textf("a threshold is given, but no edge has data named %s; "+
		"name the key of the weights with {weight_column}", cell.Quote(g.weightName)))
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

// allNodes yields each node, until the reading ends.
func (g *graphML) allNodes(yield func(*graphMLNode) bool) {
	for i := range g.nodes.Len() {
		if !g.Budget.Step() || !yield(g.nodes.At(i)) {
			return
		}
	}
}

func (g *graphML) build(out *build.Sink) {
	byID, ok := budget.Make[*graphMLNode](g.Budget, g.ids.Len())
	if !ok {
		return
	}
	for node := range g.allNodes {
		byID[node.id] = node
	}
	mayBeSided := cmp.Or(out.Kind(), build.Bipartite) == build.Bipartite
	if mayBeSided && !g.allHaveSides() && g.typesAreSides(byID, out.Kind()) {
		g.Remark("sides from the nodes' type")
		for node := range g.allNodes {
			node.side = node.typeSide
		}
	}
	sided := mayBeSided && g.allHaveSides()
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
			if node.label != noText {
				g.Remark("labelled by id, as names repeat or are missing")
			}
			node.label = node.id
		}
	}
	for node := range g.allNodes {
		g.Line = node.line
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

// typesAreSides reports whether every node has one of two types, and every edge joins the two. A
// directed network keeps its directions unless a bipartite graph is asked for.
func (g *graphML) typesAreSides(byID []*graphMLNode, kind build.Kind) bool {
	for _, node := range byID {
		if !g.Budget.Step() || node == nil || node.typeSide == noSide {
			return false
		}
	}
	for i := range g.edges.Len() {
		edge := g.edges.At(i)
		joinsTypes := byID[edge.source].typeSide != byID[edge.target].typeSide
		keepsDirection := edge.directed && kind != build.Bipartite
		if !g.Budget.Step() || !joinsTypes || keepsDirection {
			return false
		}
	}
	return g.edges.Len() > 0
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
	case !g.hasWeights || g.Passes(g.texts.At(edge.weight)):
		link(out, g.labels.At(source.label), g.labels.At(target.label))
	}
}

func (g *graphML) failAt(edge graphMLEdge, fault option.Text) {
	g.Fail("the edge from %s to %s %s", cell.Quote(g.ids.At(edge.source)), cell.Quote(g.ids.At(edge.target)), fault)
}
