package edgelist

import (
	"iter"
	"strconv"

	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/graph"
)

// Write writes any kind of graph as a table with tabs.
func Write(w *emit.Writer, g graph.Graph) error {
	writeTable(w, g, "\t")
	return nil
}

// WriteCSV writes any kind of graph as a table with commas.
func WriteCSV(w *emit.Writer, g graph.Graph) error {
	writeTable(w, g, ",")
	return nil
}

// WriteIntervals is Write for intervals alone.
func WriteIntervals(w *emit.Writer, g *graph.Intervals) error { return Write(w, g) }

func writeTable(w *emit.Writer, g graph.Graph, separator string) {
	for cells := range Rows(g) {
		for i := range cells {
			cells[i] = emit.Escape(cells[i])
		}
		w.Line(separator, cells...)
		if w.Failed() {
			return
		}
	}
}

// Rows yields a header and then the edges. The caller owns each row.
func Rows(g graph.Graph) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		more := true
		row := func(cells ...string) {
			if more {
				more = yield(cells)
			}
		}
		switch g := g.(type) {
		case *graph.Bipartite:
			bipartiteRows(g, row)
		case *graph.Network:
			networkRows(g, row)
		case *graph.Collection:
			collectionRows(g, row)
		case *graph.Intervals:
			intervalRows(g, row)
		}
	}
}

func bipartiteRows(g *graph.Bipartite, row func(cells ...string)) {
	row("left", "right")
	for l, r := range g.Left.Neighbors.All() {
		row(g.Left.Labels.At(l), g.Right.Labels.At(r))
	}
}

func networkRows(g *graph.Network, row func(cells ...string)) {
	row("source", "target")
	for from, to := range emit.EdgesOf(g) {
		row(g.Nodes.At(from), g.Nodes.At(to))
	}
}

// collectionRows gives a network without edges a row with its name alone.
func collectionRows(g *graph.Collection, row func(cells ...string)) {
	row("network", "source", "target")
	hasEdges := make([]bool, g.Networks.Len())
	edge := int32(0)
	for from, to := range g.Template.All() {
		for _, network := range g.Holders.Of(edge) {
			row(g.Networks.At(network), g.Nodes.At(from), g.Nodes.At(to))
			hasEdges[network] = true
		}
		edge++
	}
	for network := range int32(len(hasEdges)) {
		if !hasEdges[network] {
			row(g.Networks.At(network))
		}
	}
}

func intervalRows(g *graph.Intervals, row func(cells ...string)) {
	row("label", "first", "last", "group")
	for _, item := range g.Items {
		first := strconv.FormatInt(item.First, 10)
		last := strconv.FormatInt(item.Last, 10)
		row(g.Names.At(item.Name), first, last, g.Groups.At(item.Group))
	}
}
