package format

import (
	"cmp"
	"strings"
)

// graphML is a document's nodes and edges. Nodes may follow their edges, so nothing is built until
// all are known.
type graphML struct {
	// keys gives the name of each data key, and defaults its default value.
	keys, defaults map[string]string
	nodes          []graphMLNode
	edges          []graphMLEdge
	directed       bool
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

func readGraphML(f *file, next func() (element, bool)) {
	g := &graphML{keys: map[string]string{}, defaults: map[string]string{}}
	weightName := strings.ToLower(cmp.Or(f.options.WeightColumn, "weight"))
	var key, owner string
	graphs := 0
	for e, ok := next(); ok; e, ok = next() {
		switch value := string(trim(e.text)); {
		case e.closing && e.name == "default":
			g.defaults[g.keys[key]] = value
		case e.closing && e.name == "data":
			g.setData(owner, cmp.Or(g.keys[key], strings.ToLower(key)), weightName, value)
		case e.closing && (e.name == "node" || e.name == "edge"):
			owner = ""
		case e.closing:
		case e.name == "key":
			key = e.attribute("id")
			g.keys[key] = strings.ToLower(e.attribute("attr.name"))
		case e.name == "data":
			key = e.attribute("key")
		case e.name == "graph":
			if graphs++; graphs == 2 {
				f.notice(f.line, "the file has several graphs, which are read as one")
			}
			g.directed, owner = e.attribute("edgedefault") != "undirected", ""
		case e.name == "node":
			g.nodes, owner = append(g.nodes, graphMLNode{id: e.attribute("id"), side: g.defaults["bipartite"], line: f.line}), e.name
		case e.name == "edge":
			directed := g.directed && e.attribute("directed") != "false" || e.attribute("directed") == "true"
			g.edges, owner = append(g.edges, graphMLEdge{e.attribute("source"), e.attribute("target"), g.defaults[weightName], directed, f.line}), e.name
		case e.name == "hyperedge":
			f.count("a hyperedge is ignored")
		}
		if len(g.edges)+len(g.nodes) > f.opts.Limits.Edges {
			f.refuse("the number of nodes and edges passes", int64(f.opts.Limits.Edges), "--max-edges")
		}
	}
	if f.err == nil {
		g.build(f)
	}
}

func (g *graphML) setData(owner, name, weightName, value string) {
	switch {
	case owner == "edge" && name == weightName:
		g.edges[len(g.edges)-1].weight = value
	case owner != "node":
	case name == "name", name == "label" && g.nodes[len(g.nodes)-1].label == "":
		g.nodes[len(g.nodes)-1].label = value
	case name == "bipartite":
		g.nodes[len(g.nodes)-1].side = value
	}
}

func (g *graphML) build(f *file) {
	// Cytoscape and igraph make up ids, and keep the real names as data. NetworkX marks the sides.
	named, sided := len(g.nodes) > 0, len(g.nodes) > 0 && cmp.Or(f.kind, Bipartite) == Bipartite
	seen := map[[2]string]bool{}
	for _, node := range g.nodes {
		sided = sided && hasAny(node.side, "0", "1")
	}
	for i, node := range g.nodes {
		if !sided {
			g.nodes[i].side = ""
		}
		identity := [2]string{g.nodes[i].side, node.label}
		named, seen[identity] = named && node.label != "" && !seen[identity], true
	}
	if sided {
		f.begin(Bipartite, false)
	} else {
		f.begin(Network, false)
	}
	byID := map[string]graphMLNode{}
	for _, node := range g.nodes {
		if f.line = node.line; !named {
			node.label = node.id
		}
		if byID[node.id] = node; node.side == "1" {
			f.second([]byte(node.label))
		} else if sided || f.kind != Bipartite {
			f.first([]byte(node.label))
		}
	}
	for _, edge := range g.edges {
		f.line, f.undirected = edge.line, !edge.directed
		source, knownSource := byID[edge.source]
		target, knownTarget := byID[edge.target]
		if source.side == "1" {
			source, target = target, source
		}
		switch {
		case !knownSource || !knownTarget:
			f.fail("the edge from %s to %s names a node that the file does not declare", quote(edge.source), quote(edge.target))
		case sided && source.side == target.side:
			f.fail("the edge from %s to %s lies within one side; --kind network ignores sides", quote(edge.source), quote(edge.target))
		case !f.hasThreshold() || f.passes([]byte(edge.weight)):
			f.link(f.first([]byte(source.label)), f.second([]byte(target.label)))
		}
	}
}
