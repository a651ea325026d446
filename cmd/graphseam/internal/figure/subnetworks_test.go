package figure

import (
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
)

func subnetworksOn(job *fakeJob, collection Collection) func(io.Writer) report.Writer[client.Subnetwork] {
	return subnetworksIn(AnyOrder, job, collection)
}

func subnetworksIn(order Order, job *fakeJob, collection Collection) func(io.Writer) report.Writer[client.Subnetwork] {
	return func(w io.Writer) report.Writer[client.Subnetwork] { return Subnetworks(w, job, collection, order) }
}

func vertexAt(panel *element, at point) string {
	distance := func(vertex *element) float64 { return vertex.first("circle").point("cx", "cy").minus(at).length() }
	nearest := panel.first("vertex")
	for _, vertex := range panel.all("vertex") {
		if distance(vertex) < distance(nearest) {
			nearest = vertex
		}
	}
	return nearest.first("title").Text
}

func randomTree(random *rand.Rand, edges int) [][2]string {
	vertices := labels("v", 0, edges+1)
	var tree [][2]string
	for i, vertex := range vertices[1:] {
		tree = append(tree, [2]string{vertices[random.IntN(i+1)], vertex})
	}
	return tree
}

func TestArrowsGoFromSourceToTarget(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, size := range []int{1, 2, 10, 25, 50} {
		result := client.Subnetwork{Edges: randomTree(random, size)}
		job := &fakeJob{}
		panel := draw(t, subnetworksOn(job, Collection{Directed: true}), result).first("panel")
		var drawn [][2]string
		for _, edge := range panel.all("edge") {
			var tip point
			_, _ = fmt.Sscanf(edge.first("polygon").get("points"), "%g,%g", &tip.x, &tip.y)
			tail := edge.first("line").point("x1", "y1")
			drawn = append(drawn, [2]string{vertexAt(panel, tail), vertexAt(panel, tip)})
		}
		expectEqual(t, "edges", drawn, result.Edges)
		expectText(t, panel, labels("v", 0, size+1)...)
	}
}

func TestLoopsAndSeparateParts(t *testing.T) {
	loop := client.Subnetwork{Edges: [][2]string{{"a", "a"}}, Name: "loop"}
	parts := client.Subnetwork{Edges: [][2]string{{"a", "b"}, {"c", "d"}}, Name: "parts"}
	root := draw(t, subnetworksIn(AsGiven, &fakeJob{}, Collection{}), loop, parts, client.Subnetwork{Name: "empty"})
	expectEqual(t, "loops", len(root.first("edge").all("circle")), 1)
	expectEqual(t, "vertices", len(root.all("vertex")), 5)
	expectEqual(t, "arrows", len(root.all("polygon")), 0)
}

func TestSupport(t *testing.T) {
	proven := client.Subnetwork{
		Edges:          [][2]string{{"a", "b"}, {"b", "c"}},
		Support:        6,
		CompareSupport: 1,
		Optimal:        true,
	}
	unproven := client.Subnetwork{Edges: [][2]string{{"b", "a"}, {"b", "d"}}, Bound: 0.5}
	collection := Collection{Networks: 8, CompareNetworks: 5}
	panels := draw(t, subnetworksIn(BestFirst, &fakeJob{}, collection), proven, unproven).all("panel")
	expectText(t, panels[0], "Support 6 of 8", "Compared 1 of 5")
	for i, share := range []float64{0.75, 0.2} {
		bars := panels[0].all("support")[i].all("rect")
		expectNear(t, "share", bars[1].number("width")/bars[0].number("width"), share, 0.001)
	}
	expectEqual(t, "heading", panels[0].texts()[1], "2 edges")
	expectEqual(t, "heading", panels[1].texts()[1], "2 edges, not proven best")
	var colours []string
	for _, edge := range panels[1].all("edge") {
		colours = append(colours, edge.first("line").get("stroke"))
	}
	expectEqual(t, "edges that the first lacks", colours, []string{edgePen.colour, markedPen.colour})
}

func TestWhichSubnetworksAreDrawn(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	var results []client.Subnetwork
	for i := range 100 {
		results = append(results, client.Subnetwork{Edges: randomTree(random, 1+i%5), Support: i})
	}
	job := &fakeJob{}
	start := subnetworksOn(job, Collection{Networks: 100})
	root := draw(t, start, results...)
	expectLeftOut(t, root, job, "the 12 largest of 100 subnetworks")
	expectText(t, root.first("panel"), "5 edges", "99 of 100")
	slices.Reverse(results)
	expectEqual(t, "in reverse", draw(t, start, results...).texts(), root.texts())

	for order, heading := range map[Order]string{BestFirst: "1 edge, not proven best", AsGiven: "1 edge"} {
		root = draw(t, subnetworksIn(order, job, Collection{Networks: 100}), results...)
		expectLeftOut(t, root, job, "the first 12 of 100 subnetworks")
		expectText(t, root.all("panel")[4], "#5", "95 of 100")
		expectEqual(t, "heading", root.all("panel")[4].texts()[1], heading)
	}
}

func TestAHugeSubnetworkIsCut(t *testing.T) {
	job := &fakeJob{}
	star := client.Subnetwork{Edges: pairs([]string{"hub"}, labels("v", 0, 1000))}
	svg := render(t, subnetworksOn(job, Collection{}), []client.Subnetwork{star})
	expectEqual(t, "edges", strings.Count(string(svg), `data-part="edge"`), mostNetworkVertices-1)
	expectEqual(t, "notice", job.notices[0],
		"the figure shows 599 of the 1,000 edges of subnetwork 1, those among its 600 best-connected vertices")
}
