package output

import (
	"fmt"
	"slices"
	"strings"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/drawing"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/figure"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/tabular"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// QuasiBicliqueLayout says what there is to show of each quasi-biclique.
type QuasiBicliqueLayout struct {
	// BestFor says that each result is the best for some vertices, and may be optimal.
	BestFor bool
	// Bipartite matters only to a style that has no rows.
	Bipartite bool
}

// QuasiBicliques returns the Writer of quasi-bicliques.
func QuasiBicliques(t Target, layout QuasiBicliqueLayout) Writer[client.QuasiBiclique] {
	switch style := t.Style(); {
	case tabular.Has(style):
		return newTable(t, tabular.QuasiBicliques(layout.BestFor))
	case drawing.Has(style):
		return newSidesDrawing(t, layout.Bipartite)
	case style == figure.SVG:
		return figure.QuasiBicliques(t.Out, t.Job, layout.Bipartite)
	case style == GMT:
		return newGeneSets(t, "quasi_biclique", 1, layout.geneSetOf)
	case style == printer.Table:
		return rows(t, layout.writeInTable)
	default:
		return rows(t, layout.writeRow)
	}
}

func (l QuasiBicliqueLayout) writeRow(out *printer.Printer, q client.QuasiBiclique) error {
	addListedSides(out, q.Biclique)
	out.Number("edges", q.Edges)
	if l.BestFor {
		out.Bool("optimal", q.Optimal)
		out.Labels("best_for", slices.Concat(q.BestForLeft, q.BestForRight))
	}
	out.Edges("missing", "–", q.Missing)
	return out.EndRow()
}

func (l QuasiBicliqueLayout) writeInTable(out *printer.Printer, q client.QuasiBiclique) error {
	out.Text("size", sizeOf(q.Biclique))
	out.Text("edges", markUnproven(q.Edges, q.Optimal || !l.BestFor))
	addListedSides(out, q.Biclique)
	out.Edges("missing", "–", q.Missing)
	if l.BestFor {
		out.Labels("best_for", slices.Concat(q.BestForLeft, q.BestForRight))
	}
	return out.EndRow()
}

// geneSetOf takes both sides in a network, where they are the same kind of thing.
func (l QuasiBicliqueLayout) geneSetOf(q client.QuasiBiclique) geneSet {
	if l.Bipartite {
		return geneSetOf(q.Biclique)
	}
	return geneSet{
		description: sizeOf(q.Biclique) + " with " + words.Count(q.Edges, "edge"),
		members:     slices.Concat(q.Left, q.Right),
	}
}

// QuasiBicliqueDetails describes a search for the closing line.
func QuasiBicliqueDetails(summary *pb.QuasiBicliqueSummary) []string {
	var details []string
	if largest := summary.GetLargest(); largest != nil {
		details = append(details, "for "+words.Count(summary.GetCoveredVertices(), "vertex"))
		details = append(details, describeLargest(largest))
	}
	if unproven := summary.GetUnprovenVertices(); unproven > 0 {
		details = append(details, words.Count(unproven, "vertex")+" not proven optimal")
	}
	return details
}

func describeLargest(largest *pb.QuasiBiclique) string {
	const shown = 3
	vertices := slices.Concat(largest.GetBestForLeft(), largest.GetBestForRight())
	if len(vertices) > shown {
		vertices = append(vertices[:shown], "…")
	}
	return fmt.Sprintf("the largest is K%d,%d with %s (%s)",
		len(largest.GetLeft()),
		len(largest.GetRight()),
		words.Count(largest.GetEdges(), "edge"),
		strings.Join(vertices, ", "),
	)
}
