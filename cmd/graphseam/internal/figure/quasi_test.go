package figure

import (
	"io"
	"math"
	"slices"
	"testing"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
)

func quasiOn(job *fakeJob) func(io.Writer) report.Writer[client.QuasiBiclique] {
	return func(w io.Writer) report.Writer[client.QuasiBiclique] { return QuasiBicliques(w, job, true) }
}

func quasiOf(left, right int, missing ...[2]string) client.QuasiBiclique {
	return client.QuasiBiclique{
		Biclique: client.Biclique{Left: labels("l", 0, left), Right: labels("r", 0, right)},
		Missing:  missing,
		Edges:    uint64(left*right - len(missing)),
	}
}

// nearestText returns the text of a group that is closest to a point.
func nearestText(group *element, at point) string {
	nearest := ""
	least := math.Inf(1)
	for _, text := range group.all("text") {
		if distance := text.textBox().nearest(at).minus(at).length(); distance < least {
			least = distance
			nearest = text.Text
		}
	}
	return nearest
}

func TestASmallQuasiBicliqueIsANetwork(t *testing.T) {
	root := draw(t, quasiOn(&fakeJob{}), quasiOf(4, 5, [2]string{"l002", "r004"}))
	expectText(t, root, "4 × 5: 19 edges, 1 missing")
	expectEqual(t, "edges", len(root.first("present").all("line")), 19)
	var ends []string
	for _, line := range root.first("missing").all("line") {
		ends = append(ends, nearestText(root, line.point("x1", "y1")), nearestText(root, line.point("x2", "y2")))
	}
	expectEqual(t, "missing", ends, []string{"l002", "r004"})
}

func TestALongQuasiBicliqueIsAMatrix(t *testing.T) {
	q := quasiOf(253, 4, [2]string{"l200", "r001"}, [2]string{"l017", "r003"})
	job := &fakeJob{}
	root := draw(t, quasiOn(job), q)
	expectText(t, root, slices.Concat(q.Left, q.Right)...)
	expectEqual(t, "notices", job.notices, nil)
	var missing [][2]string
	for _, band := range root.all("band") {
		for _, cell := range band.all("missing") {
			at := cell.first("rect").box().middle()
			column := nearestText(band.first("columns"), at)
			row := nearestText(band.first("rows"), at)
			missing = append(missing, [2]string{column, row})
		}
	}
	expectEqual(t, "missing", missing, q.Missing)
}

func TestAHugeQuasiBicliqueKeepsItsMissingEdges(t *testing.T) {
	job := &fakeJob{}
	root := draw(t, quasiOn(job), quasiOf(200, 900, [2]string{"l199", "r899"}))
	expectEqual(t, "missing", len(root.all("missing")), 1)
	expectLeftOut(t, root, job, "70 of 200 rows")
}

func TestTheLargestQuasiBicliquesAreDrawn(t *testing.T) {
	var results []client.QuasiBiclique
	for i := range 30 {
		q := quasiOf(2+i%5, 2+i%6)
		q.BestForLeft = []string{"l000"}
		q.Optimal = i != 29
		results = append(results, q)
	}
	job := &fakeJob{}
	root := draw(t, quasiOn(job), results...)
	expectLeftOut(t, root, job, "the 4 largest of 30 quasi-bicliques")
	expectText(t, root.first("panel"), "6 × 7: 42 edges, 0 missing (not proven largest)")
	expectText(t, root, "Not proven largest: 1 of 30 results", "found for each vertex")
	slices.Reverse(results)
	expectEqual(t, "in reverse", draw(t, quasiOn(job), results...).texts(), root.texts())
}
