package output

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/drawing"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// QuasiBicliqueStyles are the styles of quasi-bicliques, beside those of rows.
var QuasiBicliqueStyles = []printer.Style{drawing.SIF, drawing.GraphML, drawing.DOT}

// QuasiBicliqueLayout says what there is to show of each quasi-biclique.
type QuasiBicliqueLayout struct {
	// BestFor says that each result is the best for some vertices, and may be optimal.
	BestFor bool
	// Bipartite matters only to a drawing.
	Bipartite bool
}

// QuasiBicliques returns the Writer of quasi-bicliques.
func QuasiBicliques(out *printer.Printer, layout QuasiBicliqueLayout) Writer[client.QuasiBiclique] {
	if drawing.Has(out.Style()) {
		return &quasiDrawing{
			Drawing:     drawing.New(out, drawing.Schema{EdgeAttributes: quasiAttributes(0, false)}),
			bipartite:   layout.Bipartite,
			dashMissing: out.Style() == drawing.DOT,
		}
	}
	return rowWriter[client.QuasiBiclique](func(q client.QuasiBiclique) error {
		addSides(out, q.Biclique)
		out.Number("edges", q.Edges)
		if layout.BestFor {
			out.Bool("optimal", q.Optimal)
			out.Labels("best_for", slices.Concat(q.BestForLeft, q.BestForRight))
		}
		out.Edges("missing", "–", q.Missing)
		return out.EndRow()
	})
}

// quasiDrawing draws all results as one graph, missing edges too, and numbers them on their edges.
type quasiDrawing struct {
	*drawing.Drawing
	bipartite   bool
	dashMissing bool
	number      int
}

func (d *quasiDrawing) Write(q client.QuasiBiclique) error {
	d.number++
	for _, left := range q.Left {
		for _, right := range q.Right {
			missing := slices.Contains(q.Missing, [2]string{left, right})
			d.drawPair(left, right, missing)
		}
	}
	return d.Err()
}

func (d *quasiDrawing) drawPair(left, right string, missing bool) {
	relation := "present"
	if missing {
		relation = "missing"
	}
	attributes := quasiAttributes(d.number, missing)
	if missing && d.dashMissing {
		attributes = append(attributes, drawing.Attribute{Name: "style", Value: "dashed"})
	}
	from := d.Node(left, left)
	to := d.Node(d.rightKey(right), right)
	d.Edge(from, to, relation+strconv.Itoa(d.number), attributes...)
}

// rightKey keeps apart the sides of a bipartite graph, which may use the same label.
func (d *quasiDrawing) rightKey(label string) string {
	if d.bipartite {
		return "\x00" + label
	}
	return label
}

func quasiAttributes(number int, missing bool) []drawing.Attribute {
	return []drawing.Attribute{
		{Name: "result", Value: number},
		{Name: "missing", Value: missing},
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
	return fmt.Sprintf("the largest is %d×%d with %s (%s)",
		len(largest.GetLeft()),
		len(largest.GetRight()),
		words.Count(largest.GetEdges(), "edge"),
		strings.Join(vertices, ", "),
	)
}
