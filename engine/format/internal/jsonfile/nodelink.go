package jsonfile

import (
	"cmp"
	"strconv"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/internal/budget"
)

// The values of a node's side.
const (
	noSide = iota
	leftSide
	rightSide
)

// noNetwork is the network of a link that names none.
const noNetwork = -1

type node struct {
	id, label string
	side      int
	// isListed is false for an id that only links have named.
	isListed bool
}

type link struct {
	source, target, network int32
	line                    int32
	isKept                  bool
}

// nodeLink gathers a graph until its end, because the keys that explain the links may follow them.
type nodeLink struct {
	*parser
	nodes []node
	byID  map[string]int32
	// listed holds the nodes in the order of their list, to which d3's links refer.
	listed   []int32
	links    []link
	networks []string
	byName   map[string]int32

	// directed is null if the file does not say.
	directed     value
	isBipartite  bool
	isCollection bool
}

// readNodeLink reads what networkx, d3 and Cytoscape.js write.
func readNodeLink(p *parser, out *build.Sink) {
	p.Format = "nodes and links in json"
	g := &nodeLink{parser: p, byID: map[string]int32{}, byName: map[string]int32{}}
	root, _ := p.next()
	g.readParts(root)
	p.checkEnd()
	if p.Err() == nil {
		g.build(out)
	}
}

func (g *nodeLink) readParts(parent value) {
	for part := range g.each(parent) {
		switch {
		case part.key == "directed":
			g.directed = g.whole(part)
		case part.key == "graph":
			g.isBipartite = g.isTrue(g.whole(part).get("bipartite"))
		case part.key == "elements" && part.kind == object:
			g.readParts(part)
		case part.key == "adjacency":
			g.Fail("this is networkx's adjacency_data, which is not read; write node_link_data")
		default:
			g.readList(part)
		}
	}
}

func (g *nodeLink) isTrue(v value) bool { return v.text == "TRUE" || v.text == "1" }

func (g *nodeLink) readList(part value) {
	var add func(value)
	switch part.key {
	case "nodes":
		add = g.addNode
	case "links", "edges":
		add = g.addLink
	case "elements":
		add = g.addElement
	case "networks":
		g.isCollection = true
		add = func(name value) { g.networkNamed(name.text) }
	default:
		g.skip(part)
		return
	}
	for item := range g.each(part) {
		item = g.whole(item)
		g.Line = item.line
		// Cytoscape keeps all that matters under one key.
		if data := item.get("data"); data.get("id", "source").kind != null {
			item = data
		}
		add(item)
		g.forget()
	}
}

func (g *nodeLink) addElement(v value) {
	if v.get("source").kind == null {
		g.addNode(v)
	} else {
		g.addLink(v)
	}
}

func (g *nodeLink) nodeWithID(id string) int32 {
	place, found := g.byID[id]
	if found {
		return place
	}
	if id == "" {
		g.Fail(`a link needs a "source" and a "target", each a string or a number`)
	}
	g.CheckSize(len(g.nodes) / 2)
	place = int32(len(g.nodes))
	id = budget.Keep(g.Budget, id)
	budget.Append(g.Budget, &g.nodes, node{id: id})
	budget.Put(g.Budget, g.byID, id, place)
	return place
}

func (g *nodeLink) addNode(v value) {
	label := v.get("label", "name").text
	if v.get("id").isNested() {
		g.Fail("a node's id must be a string or a number")
	}
	place := g.nodeWithID(cmp.Or(v.text, v.get("id", "key").text, label, strconv.Itoa(len(g.listed))))
	if g.Err() != nil {
		return
	}
	n := &g.nodes[place]
	n.isListed = true
	n.label = budget.Keep(g.Budget, label)
	switch v.get("bipartite").text {
	case "0", "FALSE":
		n.side = leftSide
	case "1", "TRUE":
		n.side = rightSide
	}
	budget.Append(g.Budget, &g.listed, place)
}

func (g *nodeLink) networkNamed(name string) int32 {
	place, found := g.byName[name]
	if !found {
		place = int32(len(g.networks))
		name = budget.Keep(g.Budget, name)
		budget.Append(g.Budget, &g.networks, name)
		budget.Put(g.Budget, g.byName, name, place)
	}
	return place
}

func (g *nodeLink) addLink(v value) {
	source := v.get(cmp.Or(g.Options.LeftColumn, "source"), "from")
	target := v.get(cmp.Or(g.Options.RightColumn, "target"), "to")
	if v.kind == list && len(v.items) >= 2 {
		source = v.items[0]
		target = v.items[1]
	}
	l := link{network: noNetwork, line: int32(v.line), isKept: true}
	// Once d3 has drawn a graph, its links hold the nodes themselves.
	l.source = g.nodeWithID(source.text + source.get("id", "name").text)
	l.target = g.nodeWithID(target.text + target.get("id", "name").text)
	if g.isCollection || g.Options.NetworkColumn != "" {
		g.isCollection = true
		l.network = g.networkNamed(v.get(cmp.Or(g.Options.NetworkColumn, "network")).text)
	}
	if g.HasThreshold() {
		weight := v.get("weight", "value", "score")
		if g.Options.WeightColumn != "" {
			weight = v.get(g.Options.WeightColumn)
		}
		g.Decimal = '.'
		l.isKept = g.Passes([]byte(weight.text))
	}
	if len(g.links) >= g.Limits.Edges {
		g.RefuseCount("the number of edges")
	}
	budget.Append(g.Budget, &g.links, l)
}
