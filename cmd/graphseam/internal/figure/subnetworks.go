package figure

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
)

const (
	mostSubnetworks     = 12
	mostNetworkVertices = 600
	supportHeight       = 12
)

type subnetworksFigure struct {
	w          io.Writer
	job        report.Job
	collection Collection
	order      Order

	results int
	kept    []client.Subnetwork
}

func (f *subnetworksFigure) Write(s client.Subnetwork) error {
	f.results++
	place := len(f.kept)
	if f.order == AnyOrder {
		place, _ = slices.BinarySearchFunc(f.kept, s, largestSubnetworkFirst)
	}
	if place == mostSubnetworks {
		return nil
	}
	s.Edges = slices.Clone(s.Edges)
	s.Networks = nil
	f.kept = slices.Insert(f.kept, place, s)
	f.kept = f.kept[:min(len(f.kept), mostSubnetworks)]
	return nil
}

// largestSubnetworkFirst breaks ties so that the order of the results does not matter.
func largestSubnetworkFirst(a, b client.Subnetwork) int {
	if order := cmp.Or(cmp.Compare(len(b.Edges), len(a.Edges)), cmp.Compare(b.Support, a.Support)); order != 0 {
		return order
	}
	return slices.CompareFunc(a.Edges, b.Edges, func(a, b [2]string) int { return slices.Compare(a[:], b[:]) })
}

// panelGrid says how panels share a page.
type panelGrid struct {
	columns, rows int
	height        float64
}

// gridFor gives larger panels to networks with more vertices.
func gridFor(networks []network) panelGrid {
	vertices := 0
	for _, n := range networks {
		vertices = max(vertices, len(n.labels))
	}
	switch {
	case vertices <= 4:
		return panelGrid{columns: 3, rows: 4, height: 100}
	case vertices <= 12:
		return panelGrid{columns: 3, rows: 4, height: 160}
	case vertices <= 26:
		return panelGrid{columns: 2, rows: 3, height: 235}
	case vertices <= 70:
		return panelGrid{columns: 1, rows: 2, height: 380}
	default:
		return panelGrid{columns: 1, rows: 1, height: 660}
	}
}

func (f *subnetworksFigure) Close() error {
	subtitle := "The support of a subnetwork is how many of the " + count(f.collection.Networks, "network") +
		" have all its edges"
	s := newSheet(f.job, "Subnetworks", subtitle)
	if f.results == 0 {
		return s.finishEmpty(f.w)
	}
	var networks []network
	for i, result := range f.kept {
		networks = append(networks, newNetwork(result.Edges, mostNetworkVertices))
		if grid := gridFor(networks); len(networks) > grid.columns*grid.rows {
			networks = networks[:i]
			break
		}
	}
	f.kept = f.kept[:len(networks)]
	f.noteChoice(s)
	f.drawPanels(s, networks)
	return s.finish(f.w)
}

func (f *subnetworksFigure) noteChoice(s *sheet) {
	all := count(f.results, "subnetwork")
	switch {
	case len(f.kept) == f.results:
	case f.order != AnyOrder:
		s.leaveOut("shows the first %d of %s", len(f.kept), all)
	case len(f.kept) == 1:
		s.leaveOut("shows the largest of %s", all)
	default:
		s.leaveOut("shows the %d largest of %s", len(f.kept), all)
	}
}

func (f *subnetworksFigure) drawPanels(s *sheet, networks []network) {
	const gap = 10
	grid := gridFor(networks)
	columns := min(grid.columns, max(len(networks), 2))
	if len(networks) == 4 {
		columns = 2
	}
	width := (contentWidth - float64(columns-1)*gap) / float64(columns)
	headHeight := headingHeight + supportHeight + 4.0
	if f.collection.CompareNetworks > 0 {
		headHeight += supportHeight
	}
	isNew, marksNew := f.newEdges()
	unnamed := 0
	var frame box
	for i, n := range networks {
		frame = box{margin, s.y, width, headHeight + grid.height}
		frame.x += float64(i%columns) * (width + gap)
		frame.y += float64(i/columns) * (frame.height + gap)
		s.begin("panel", "")
		s.rect(frame, transparent, pen{colour: lightGrey, width: 0.8})
		f.drawHead(s, frame.grown(-6), i+1, f.kept[i])
		panel := networkPanel{canvas: &s.canvas, network: n, isDirected: f.collection.Directed, isMarked: isNew}
		unnamed += panel.draw(box{frame.x, frame.y + headHeight, width, grid.height}.grown(-2))
		s.end()
		if all := len(f.kept[i].Edges); len(n.edges) < all {
			s.leaveOut("shows %s of the %s of subnetwork %d, those among its %d best-connected vertices",
				number(len(n.edges)), count(all, "edge"), i+1, len(n.labels))
		}
	}
	if unnamed > 0 {
		s.leaveOut("has no room for the name of %s", count(unnamed, "vertex"))
	}
	s.y = frame.bottom() + 6
	f.drawLegend(s, marksNew)
}

// newEdges returns a test for the edges that the first panel lacks. Results often differ in just an
// edge or two, which is hard to see. If some are less alike, it marks nothing.
func (f *subnetworksFigure) newEdges() (isNew func(source, target string) bool, marksAny bool) {
	inFirst := map[[2]string]bool{}
	for _, edge := range f.kept[0].Edges {
		inFirst[edge] = true
		if !f.collection.Directed {
			inFirst[[2]string{edge[1], edge[0]}] = true
		}
	}
	edges := 0
	added := 0
	for _, result := range f.kept[1:] {
		edges += len(result.Edges)
		for _, edge := range result.Edges {
			if !inFirst[edge] {
				added++
			}
		}
	}
	marksAny = added > 0 && 2*added <= edges
	return func(source, target string) bool { return marksAny && !inFirst[[2]string{source, target}] }, marksAny
}

func (f *subnetworksFigure) drawHead(s *sheet, area box, place int, result client.Subnetwork) {
	text := count(len(result.Edges), "edge")
	if result.Name != "" {
		text = result.Name
	}
	if f.order == BestFirst && !result.Optimal {
		text += ", not proven best"
	}
	s.panelHeading(point{area.x, area.y}, area.width, "#"+number(place), text)
	at := point{area.x, area.y + headingHeight + 2}
	drawSupport(s, at, "Support", result.Support, f.collection.Networks, blue)
	if f.collection.CompareNetworks > 0 {
		at.y += supportHeight
		drawSupport(s, at, "Compared", result.CompareSupport, f.collection.CompareNetworks, orange)
	}
}

func drawSupport(s *sheet, at point, label string, support, networks int, colour string) {
	f := sized(plainText)
	bar := box{at.x + 48, at.y - 3, 60, 6}
	s.begin("support", "")
	s.text(at, label, f.in(darkGrey))
	s.rect(bar, lightGrey, pen{})
	s.text(point{bar.right() + 5, at.y}, fmt.Sprintf("%s of %s", number(support), number(networks)), f)
	bar.width *= float64(support) / float64(max(networks, support, 1))
	s.rect(bar, colour, pen{})
	s.end()
}

func (f *subnetworksFigure) drawLegend(s *sheet, marksNew bool) {
	edgeKey := lineKey
	edge := "Edge"
	if f.collection.Directed {
		edgeKey = arrowKey
		edge = "Edge, from source to target"
	}
	keys := []key{dotKey("Vertex", 4, blue), edgeKey(edge, edgePen)}
	if marksNew {
		keys = append(keys, edgeKey("Edge that is not in #1", markedPen))
	}
	if f.collection.CompareNetworks > 0 {
		keys = append(keys, swatchKey("Support in the compared collection", orange))
	}
	s.legend(keys...)
}
