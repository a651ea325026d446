package jsonfile

import (
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// build gives the gathered nodes and links to the sink.
func (g *nodeLink) build(out *build.Sink) {
	g.resolveIndexes()
	hasSides := !slices.ContainsFunc(g.nodes, func(n node) bool { return n.side == noSide })
	hasSides = hasSides && (len(g.nodes) > 0 || g.isBipartite)
	g.chooseLabels(hasSides)
	switch {
	case g.isCollection:
		out.Begin(build.Collection)
	case hasSides:
		out.Begin(build.Bipartite)
	default:
		out.Begin(build.Network)
	}
	out.Undirected = g.directed.kind != null && !g.isTrue(g.directed)
	hasTwoSides := out.Kind() == build.Bipartite
	entersNetworks := g.isCollection && out.Kind() == build.Collection
	for _, name := range g.networks {
		if entersNetworks {
			out.EnterNetwork([]byte(name))
		}
	}
	for _, n := range g.nodes {
		g.addVertex(out, n, hasSides)
	}
	for _, l := range g.links {
		if g.Err() != nil {
			return
		}
		g.Line = int(l.line)
		if entersNetworks && l.network != noNetwork {
			out.EnterNetwork([]byte(g.networks[l.network]))
		}
		if l.isKept {
			g.addEdge(out, l, hasSides && hasTwoSides)
		}
	}
}

func (g *nodeLink) addVertex(out *build.Sink, n node, hasSides bool) {
	switch {
	case !g.Budget.Step():
	case hasSides && n.side == rightSide:
		out.Second([]byte(n.label))
	case hasSides, out.Kind() != build.Bipartite:
		out.First([]byte(n.label))
	}
}

func (g *nodeLink) addEdge(out *build.Sink, l link, keepsSides bool) {
	source := g.nodes[l.source]
	target := g.nodes[l.target]
	if keepsSides && source.side == target.side {
		g.Fail("the link joins %s and %s, which are on the same side; {kind=network} ignores the sides",
			cell.Quote(source.label), cell.Quote(target.label))
		return
	}
	if keepsSides && source.side == rightSide {
		source, target = target, source
	}
	first := out.First([]byte(source.label))
	out.Link(first, out.Second([]byte(target.label)))
}

// resolveIndexes handles links that name no listed node, but only places in the list, as d3's do.
func (g *nodeLink) resolveIndexes() {
	places, ok := budget.Make[int32](g.Budget, len(g.nodes))
	if !ok {
		return
	}
	for _, l := range g.links {
		for _, end := range []int32{l.source, l.target} {
			n := g.nodes[end]
			index, isIndex := cell.ParseWhole([]byte(n.id))
			if n.isListed || !isIndex || index >= len(g.listed) {
				return
			}
			places[end] = int32(index)
		}
	}
	listed, ok := budget.Make[node](g.Budget, len(g.listed))
	if !ok {
		return
	}
	for i, place := range g.listed {
		listed[i] = g.nodes[place]
	}
	g.nodes = listed
	for i := range g.links {
		l := &g.links[i]
		l.source = places[l.source]
		l.target = places[l.target]
	}
}

// chooseLabels keeps the labels if every node has one of its own on its side, and otherwise takes the ids.
func (g *nodeLink) chooseLabels(hasSides bool) {
	seen := map[node]bool{}
	for _, n := range g.nodes {
		key := node{label: n.label}
		if hasSides {
			key.side = n.side
		}
		if n.label == "" || seen[key] || !budget.Put(g.Budget, seen, key, true) {
			break
		}
	}
	if len(seen) == len(g.nodes) {
		return
	}
	for i := range g.nodes {
		g.nodes[i].label = g.nodes[i].id
	}
}
