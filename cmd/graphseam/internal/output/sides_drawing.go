package output

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/drawing"
)

// twoSided is a drawing whose nodes are on the left or the right side of results.
type twoSided struct {
	*drawing.Drawing
	target    Target
	bipartite bool
	// sharedLabel is one that both sides of a bipartite graph have.
	sharedLabel string
}

func newTwoSided(t Target, bipartite bool, edgeAttributes []drawing.Attribute) twoSided {
	schema := drawing.Schema{EdgeAttributes: edgeAttributes, MergeEdges: t.MergeEdges}
	if bipartite {
		schema.NodeAttributes = []drawing.Attribute{{Name: "side", Value: ""}}
	}
	return twoSided{Drawing: drawing.New(t.Out, schema), target: t, bipartite: bipartite}
}

func (d *twoSided) drawEdge(left, right, relation string, attributes []drawing.Attribute) {
	from := d.nodeOn("left", "right", left)
	to := d.nodeOn("right", "left", right)
	d.Edge(from, to, relation, attributes...)
}

// nodeOn keeps apart the sides of a bipartite graph, which may use the same label.
func (d *twoSided) nodeOn(side, otherSide, label string) drawing.Node {
	if !d.bipartite {
		return d.Node(label, label)
	}
	if d.sharedLabel == "" && d.HasNode(otherSide+label) {
		d.sharedLabel = label
	}
	return d.Node(side+label, label, drawing.Attribute{Name: "side", Value: side})
}

func (d *twoSided) Close() error {
	if d.sharedLabel != "" && d.target.Style() == drawing.SIF {
		d.target.Job.Notify(fmt.Sprintf(
			"both sides have the label %.60q, which sif makes one node; graphml keeps the two apart", d.sharedLabel))
	}
	return d.Drawing.Close()
}

// sidesDrawing draws bicliques or quasi-bicliques as one graph, missing edges too, and numbers them
// on their edges.
type sidesDrawing struct {
	twoSided
	number int
}

func newSidesDrawing(t Target, bipartite bool) *sidesDrawing {
	d := &sidesDrawing{twoSided: twoSided{target: t}}
	d.twoSided = newTwoSided(t, bipartite, d.attributes(false))
	return d
}

func newBicliqueDrawing[T any](t Target, sidesOf func(T) client.Biclique) Writer[T] {
	return converted(newSidesDrawing(t, true), func(result T) client.QuasiBiclique {
		return client.QuasiBiclique{Biclique: sidesOf(result)}
	})
}

func (d *sidesDrawing) Write(q client.QuasiBiclique) error {
	d.number++
	for _, left := range q.Left {
		for _, right := range q.Right {
			missing := slices.Contains(q.Missing, [2]string{left, right})
			d.drawPair(left, right, missing)
		}
	}
	return d.Err()
}

func (d *sidesDrawing) drawPair(left, right string, missing bool) {
	relation := "present"
	attributes := d.attributes(missing)
	if missing {
		relation = "missing"
		attributes = dashed(d.target, attributes)
	}
	if !d.target.MergeEdges {
		relation += strconv.Itoa(d.number)
	}
	d.drawEdge(left, right, relation, attributes)
}

func (d *sidesDrawing) attributes(missing bool) []drawing.Attribute {
	if d.target.MergeEdges {
		return []drawing.Attribute{{Name: "missing", Value: missing}}
	}
	return []drawing.Attribute{
		{Name: "result", Value: d.number},
		{Name: "missing", Value: missing},
	}
}

// dashed marks an edge that the graph lacks, where the style says how edges look.
func dashed(t Target, attributes []drawing.Attribute) []drawing.Attribute {
	if t.Style() != drawing.DOT {
		return attributes
	}
	return append(attributes, drawing.Attribute{Name: "style", Value: "dashed"})
}
