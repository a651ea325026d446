package jsonfile

import (
	"encoding/json"
	"errors"
	"strconv"

	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/graph"
)

// writer writes networkx's node-link layout, with a node or a link a line.
type writer struct {
	*emit.Writer
	// separator goes before the next item of the open list.
	separator string
}

// Write writes any kind of graph but intervals.
func Write(out *emit.Writer, g graph.Graph) error {
	w := &writer{Writer: out}
	switch g := g.(type) {
	case *graph.Bipartite:
		w.bipartite(g)
	case *graph.Network:
		w.network(g)
	case *graph.Collection:
		w.collection(g)
	default:
		return errors.New("json cannot hold intervals; edges, csv, xlsx and parquet can")
	}
	w.Line("", "]}")
	return nil
}

func (w *writer) start(directed, multigraph bool, attributes, firstList string) {
	w.Text(`{"directed": `, strconv.FormatBool(directed), `, "multigraph": `, strconv.FormatBool(multigraph))
	w.Text(`, "graph": {`, attributes, `}, "`, firstList, `": [`)
}

func (w *writer) nextList(name string) {
	w.Text(`], "`, name, `": [`)
	w.separator = ""
}

func (w *writer) item(parts ...string) {
	w.Line("", w.separator)
	w.Text(parts...)
	w.separator = ","
}

func quoted(label string) string {
	// Every string can be encoded.
	encoded, _ := json.Marshal(label)
	return string(encoded)
}

// bipartite numbers the nodes, since both sides may have the same label.
func (w *writer) bipartite(g *graph.Bipartite) {
	w.start(false, false, `"bipartite": true`, "nodes")
	firstRight := g.Left.Labels.Len()
	for l, label := range emit.All(g.Left.Labels) {
		w.item(`{"id": `, strconv.Itoa(l), `, "label": `, quoted(label), `, "bipartite": 0}`)
	}
	for r, label := range emit.All(g.Right.Labels) {
		w.item(`{"id": `, strconv.Itoa(firstRight+r), `, "label": `, quoted(label), `, "bipartite": 1}`)
	}
	w.nextList("edges")
	for l, r := range g.Left.Neighbors.All() {
		if w.Failed() {
			return
		}
		w.item(`{"source": `, strconv.Itoa(int(l)), `, "target": `, strconv.Itoa(firstRight+int(r)), "}")
	}
}

func (w *writer) nodes(labels graph.Labels) {
	for _, label := range emit.All(labels) {
		w.item(`{"id": `, quoted(label), "}")
	}
	w.nextList("edges")
}

func (w *writer) network(g *graph.Network) {
	w.start(g.Directed, false, "", "nodes")
	w.nodes(g.Nodes)
	for from, to := range emit.EdgesOf(g) {
		if w.Failed() {
			return
		}
		w.item(`{"source": `, quoted(g.Nodes.At(from)), `, "target": `, quoted(g.Nodes.At(to)), "}")
	}
}

// collection writes a multigraph, in which each link names its network.
func (w *writer) collection(g *graph.Collection) {
	w.start(g.Directed, true, "", "networks")
	for _, name := range emit.All(g.Networks) {
		w.item(quoted(name))
	}
	w.nextList("nodes")
	w.nodes(g.Nodes)
	edge := int32(0)
	for from, to := range g.Template.All() {
		if w.Failed() {
			return
		}
		for _, network := range g.Holders.Of(edge) {
			w.item(`{"network": `, quoted(g.Networks.At(network)),
				`, "source": `, quoted(g.Nodes.At(from)), `, "target": `, quoted(g.Nodes.At(to)), "}")
		}
		edge++
	}
}
