package network

import (
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/graphml"
)

func sideAttribute(side int) graphml.Attribute { return graphml.Attribute{Name: sideKey, Value: side} }

func startGraphML(w *emit.Writer, directed bool) *graphml.Writer {
	return graphml.NewWriter(w, directed, []graphml.Attribute{sideAttribute(0)}, nil)
}

func isLostInXML(label string) bool {
	return emit.IsPadded(label) || strings.ContainsFunc(label, isForbiddenInXML)
}

func isForbiddenInXML(r rune) bool {
	isControl := r < ' ' && !strings.ContainsRune("\t\r\n", r)
	return isControl || r == 0xFFFE || r == 0xFFFF
}

// WriteGraphML writes a network.
func WriteGraphML(w *emit.Writer, g *graph.Network) error {
	if err := w.RefuseLabels(isLostInXML, g.Nodes); err != nil {
		return err
	}
	document := startGraphML(w, g.Directed)
	for v, label := range emit.All(g.Nodes) {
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
	if err := w.RefuseLabels(isLostInXML, g.Left.Labels, g.Right.Labels); err != nil {
		return err
	}
	document := startGraphML(w, false)
	firstRight := g.Left.Labels.Len()
	for l, label := range emit.All(g.Left.Labels) {
		document.Node(l, label, sideAttribute(0))
	}
	for r, label := range emit.All(g.Right.Labels) {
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
