package format

import (
	"strings"
	"testing"
)

func overviewOf(t *testing.T, opts Options, files ...input) string {
	t.Helper()
	r := NewReader(t.Context(), opts)
	for _, f := range files {
		if err := r.Read(f.name, strings.NewReader(f.content), f.options); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := r.Graph(); err != nil {
		t.Fatal(err)
	}
	return r.Overview().Message
}

func TestTheOverviewSaysWhatWasRead(t *testing.T) {
	edges := input{name: "a.tsv", content: "a\tx\nb\tx\nb\ty\nc\ty\nc\ty\n"}
	networks := []input{{name: "n", content: clean}, {name: "m", content: clean}}
	for got, want := range map[string]string{
		overviewOf(t, Options{}, edges): "read as edges: 3 left (a, b, …), 2 right (x, y), 4 edges; " +
			"repeated edges dropped: 1",
		overviewOf(t, Options{Undirected: true}, input{content: clean}): "read as edges: 4 nodes (a, x, …), " +
			"3 undirected edges",
		overviewOf(t, Options{Kind: Collection}, networks...): "2 files read as edges: " +
			"2 networks (n, m), 4 nodes (a, x, …), 6 directed edges",
		overviewOf(t, Options{}, input{name: "a.bed", content: "chr1\t1\t5\tr\n"}): "read as bed: 1 interval (r)",
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAnEdgeListThatLooksLikeOneNetworkGetsAHint(t *testing.T) {
	const proteins = "A\tB\nB\tC\nC\tD\nA\tC\nD\tE\n"
	for _, c := range []struct {
		opts    Options
		content string
		hinted  bool
	}{
		{content: proteins, hinted: true},
		{content: "1\t2\n2\t5\n5\t6\n1\t5\n6\t9\n", hinted: true},
		{content: proteins, opts: Options{Undirected: true}},
		{content: proteins, opts: Options{Kind: Bipartite}},
		{content: clean},
		{content: "1\t1\n1\t2\n2\t1\n3\t2\n"},
	} {
		_, notices, err := read(c.opts, input{content: c.content})
		if err != nil || strings.Contains(notices, "add undirected") != c.hinted {
			t.Errorf("%q with %+v: %q, %v", c.content, c.opts, notices, err)
		}
	}
}
