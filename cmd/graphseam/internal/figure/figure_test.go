package figure

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func drawLabelled(t *testing.T, job *fakeJob, left, right []string) []*element {
	b := client.Biclique{Left: left, Right: right, Exclusive: right}
	wide := client.Biclique{Left: left, Right: slices.Concat(right, labels("more", 0, 20))}
	job.edges = pairs(left, right)
	return []*element{
		draw(t, rankedOn(job), ranking(b)...),
		draw(t, upSetOn(job), b),
		draw(t, quasiOn(job), client.QuasiBiclique{Biclique: b, Missing: job.edges[:1]}),
		draw(t, quasiOn(job), client.QuasiBiclique{Biclique: wide, Missing: job.edges[:1]}),
		draw(t, subnetworksOn(job, Collection{Networks: 1}), client.Subnetwork{Edges: job.edges, Name: left[0]}),
	}
}

func TestLabelsStayText(t *testing.T) {
	long := strings.Repeat("long ", 20_000)
	left := []string{long, `<script>&"'`, "]]><!--", "nul\x00\x1b\ufffe\xff", "遺伝子\u202e😀"}
	right := []string{"", "two\nlines", "%s%d"}
	job := &fakeJob{record: report.Record{Title: long + "<b>", Facts: []report.Fact{{Name: "<", Value: "\x00"}}}}
	for _, root := range drawLabelled(t, job, left, right) {
		expectText(t, root, `<script>&"'`, "]]><!--", "nul\ufffd\ufffd\ufffd\ufffd", "遺伝子\ufffd😀", "long long")
		if !slices.ContainsFunc(root.all("title"), func(e *element) bool { return e.Text == long }) {
			t.Error("the long label is not whole in any title")
		}
	}
}

func TestEveryFigureHasItsRecord(t *testing.T) {
	job := &fakeJob{record: report.Record{
		Title:  "sets.gmt",
		Facts:  []report.Fact{{Name: "Options", Value: "--top 3"}},
		Caveat: "time ran out",
	}}
	empty := []*element{
		draw(t, rankedOn(job)),
		draw(t, upSetOn(job)),
		draw(t, sizesOn(job, nil)),
		draw(t, quasiOn(job)),
		draw(t, subnetworksOn(job, Collection{})),
		draw(t, significanceOn(job)),
	}
	for _, root := range empty {
		expectText(t, root, "no results")
	}
	full := append(drawLabelled(t, job, []string{"a"}, []string{"b"}),
		draw(t, sizesOn(job, nil), &pb.SizeCount{Left: 1, Right: 1, Count: 1}),
		draw(t, significanceOn(job), &pb.Significance{Observed: 3}),
	)
	for _, root := range slices.Concat(empty, full) {
		expectText(t, root, "of sets.gmt", "Incomplete: time ran out")
		expectEqual(t, "desc", root.first("desc").Text, "Options: --top 3\nIncomplete: time ran out")
	}
}

// reusing spoils the slices of each result once it is written.
type reusing[T any] struct {
	report.Writer[T]
	clone func(T) T
	spoil func(T)
}

func (r reusing[T]) Write(result T) error {
	result = r.clone(result)
	defer r.spoil(result)
	return r.Writer.Write(result)
}

func expectOwnSlices[T any](t *testing.T, start func(io.Writer) report.Writer[T], r reusing[T], result T) {
	t.Helper()
	spoiled := render(t, func(w io.Writer) report.Writer[T] {
		r.Writer = start(w)
		return r
	}, []T{result})
	expectEqual(t, "figure", string(spoiled), string(render(t, start, []T{result})))
}

func TestResultSlicesAreNotKept(t *testing.T) {
	job := &fakeJob{}
	b := client.Biclique{Left: []string{"a"}, Right: []string{"b"}, Exclusive: []string{"b"}}
	expectOwnSlices(t, upSetOn(job), reusing[client.Biclique]{
		clone: func(b client.Biclique) client.Biclique {
			b.Left = slices.Clone(b.Left)
			return b
		},
		spoil: func(b client.Biclique) { clear(b.Left) },
	}, b)
	expectOwnSlices(t, quasiOn(job), reusing[client.QuasiBiclique]{
		clone: func(q client.QuasiBiclique) client.QuasiBiclique {
			q.Left = slices.Clone(q.Left)
			return q
		},
		spoil: func(q client.QuasiBiclique) { clear(q.Left) },
	}, client.QuasiBiclique{Biclique: b})
	expectOwnSlices(t, subnetworksOn(job, Collection{}), reusing[client.Subnetwork]{
		clone: func(s client.Subnetwork) client.Subnetwork {
			s.Edges = slices.Clone(s.Edges)
			return s
		},
		spoil: func(s client.Subnetwork) { clear(s.Edges) },
	}, client.Subnetwork{Edges: pairs(b.Left, b.Right)})
}

func TestErrorsOfTheJobAreReturned(t *testing.T) {
	job := &fakeJob{err: errors.New("the graph is gone")}
	b := client.Biclique{Left: []string{"a"}, Right: []string{"b"}}
	ranked := Ranked(io.Discard, job)
	expectEqual(t, "Ranked", errors.Join(ranked.Write(ranking(b)[0]), ranked.Close()), job.err)
	upSet := UpSet(io.Discard, job)
	expectEqual(t, "UpSet", errors.Join(upSet.Write(b), upSet.Close()), job.err)
}
