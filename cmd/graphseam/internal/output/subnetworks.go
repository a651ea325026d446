package output

import (
	"fmt"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/drawing"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/figure"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/tabular"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
)

// SubnetworkLayout says what there is to show of each subnetwork.
type SubnetworkLayout struct {
	tabular.SubnetworkColumns
	// Collection matters only to a style that ShowsDirection.
	Collection figure.Collection
}

// ShowsDirection reports whether directed and undirected subnetworks look different in a style.
func ShowsDirection(style printer.Style) bool {
	return style == printer.Table || style == figure.SVG || drawing.Has(style)
}

// Subnetworks returns the Writer of subnetworks.
func Subnetworks(t Target, layout SubnetworkLayout) Writer[client.Subnetwork] {
	switch style := t.Style(); {
	case tabular.Has(style):
		return newTable(t, tabular.Subnetworks(layout.SubnetworkColumns))
	case drawing.Has(style):
		return newSubnetworkDrawing(t, layout)
	case style == figure.SVG:
		return figure.Subnetworks(t.Out, t.Job, layout.Collection, layout.order())
	case style == GMT:
		return newGeneSets(t, "subnetwork", 1, nodesOf)
	default:
		return rows(t, layout.writeRow)
	}
}

func (l SubnetworkLayout) order() figure.Order {
	switch {
	case l.Ranked:
		return figure.BestFirst
	case l.Name:
		return figure.AsGiven
	default:
		return figure.AnyOrder
	}
}

func nodesOf(s client.Subnetwork) geneSet {
	set := geneSet{description: fmt.Sprintf("%s, support %d", words.Count(uint64(len(s.Edges)), "edge"), s.Support)}
	seen := map[string]bool{}
	for _, ends := range s.Edges {
		for _, node := range ends {
			if !seen[node] {
				seen[node] = true
				set.members = append(set.members, node)
			}
		}
	}
	return set
}

func (l SubnetworkLayout) writeRow(out *printer.Printer, s client.Subnetwork) error {
	// A table reads best with its long column last.
	edgesLast := out.Style() == printer.Table
	if edgesLast {
		out.Number("size", uint64(len(s.Edges)))
	} else {
		out.Edges("edges", ">", s.Edges)
	}
	out.Float("score", s.Score)
	out.Float("probability", s.Probability)
	out.Number("support", uint64(s.Support))
	if l.CompareSupport {
		out.Number("compare_support", uint64(s.CompareSupport))
	}
	if l.Name {
		out.Label("name", out.Escape(s.Name))
	}
	if l.Ranked {
		l.addProof(out, s)
	}
	if l.Networks {
		out.Labels("networks", out.EscapeAll(s.Networks))
	}
	if edgesLast {
		out.Edges("edges", l.tableLink(), s.Edges)
	}
	return out.EndRow()
}

func (l SubnetworkLayout) addProof(out *printer.Printer, s client.Subnetwork) {
	out.Bool("optimal", s.Optimal)
	// Under a header all rows need the same columns, and a later row may have a bound.
	keepsColumn := l.TimeBudget && out.Style() != printer.JSONL
	if s.Optimal && !keepsColumn {
		return
	}
	// A proven result has no bound, and a reader would take a 0 for one.
	if s.Optimal && out.Style() == printer.Table {
		out.Label("bound", "")
		return
	}
	out.Float("bound", s.Bound)
}

func (l SubnetworkLayout) tableLink() string {
	if l.Collection.Directed {
		return "→"
	}
	return "–"
}
