package figure

import (
	"io"
	"math"
	"slices"
	"testing"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
)

func upSetOn(job *fakeJob) func(io.Writer) report.Writer[client.Biclique] {
	return func(w io.Writer) report.Writer[client.Biclique] { return UpSet(w, job) }
}

func TestUpSetShowsTheIntersections(t *testing.T) {
	results := []client.Biclique{
		{Left: []string{"c", "a"}, Exclusive: labels("x", 0, 7)},
		{Left: []string{"b"}, Exclusive: labels("y", 0, 4)},
		{Left: []string{"c", "b"}, Exclusive: labels("z", 0, 1)},
	}
	job := &fakeJob{}
	for _, b := range results {
		job.edges = append(job.edges, pairs(b.Left, b.Exclusive)...)
	}
	root := draw(t, upSetOn(job), results...)
	expectEqual(t, "sets", root.first("sets").texts(), []string{"c", "a", "b"})
	for i, size := range []float64{8, 7, 5} {
		end := root.all("set-size")[i].first("rect").number("x")
		expectNear(t, "set size", readAxis(root.first("x-axis"), end), size, 0.05)
	}
	for i, b := range results {
		top := root.all("bar")[i].first("rect").number("y")
		expectNear(t, "bar", readAxis(root.first("y-axis"), top), float64(len(b.Exclusive)), 0.05)
		var marked []string
		for _, set := range root.first("sets").all("text") {
			marksSet := func(dot *element) bool {
				return dot.get("fill") == ink && math.Abs(dot.number("cy")-set.textBox().middle().y) < 1
			}
			if slices.ContainsFunc(root.all("combination")[i].all("circle"), marksSet) {
				marked = append(marked, set.Text)
			}
		}
		expectEqual(t, "dots", marked, b.Left)
	}
}

func TestUpSetSaysWhatItLeavesOut(t *testing.T) {
	var results []client.Biclique
	for i := range 1204 {
		results = append(results, client.Biclique{Left: labels("s", i, i+2), Exclusive: make([]string, 2000-i)})
	}
	job := &fakeJob{}
	root := draw(t, upSetOn(job), results...)
	expectLeftOut(t, root, job, "the 30 largest of 1,204 intersections")
	expectEqual(t, "bars", len(root.all("bar")), 30)

	root = draw(t, upSetOn(job), client.Biclique{Left: labels("s", 0, 300), Exclusive: []string{"x"}})
	expectLeftOut(t, root, job, "the 50 largest of the 300 sets")
	root = draw(t, upSetOn(job), client.Biclique{LeftSize: 2, Exclusive: []string{"x"}})
	expectLeftOut(t, root, job, "does not name the sets")
}

func TestUpSetDropsTheWordsThatAllSetsShare(t *testing.T) {
	sets := []string{"HALLMARK_APOPTOSIS", "HALLMARK_HYPOXIA", "HALLMARK_OXIDATIVE_PHOSPHORYLATION"}
	job := &fakeJob{edges: pairs(sets, []string{"x"})}
	root := draw(t, upSetOn(job), client.Biclique{Left: sets, Exclusive: []string{"x"}})
	expectEqual(t, "sets", root.first("sets").texts(), []string{"APOPTOSIS", "HYPOXIA", "OXIDATIVE_PHOSPHORYLATION"})
	expectEqual(t, "whole name", root.first("sets").first("title").Text, sets[0])
	expectText(t, root.first("notes"), "Names are shown without “HALLMARK_”.")
}
