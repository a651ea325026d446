package format

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestRepeatsCostNoMemoryAndChangeNoGraph(t *testing.T) {
	const distinct, copies = 3000, 100
	homology := input{content: numbered(50, "b@\tr~\nb@\tq@\n"), options: FileOptions{Homology: true}}
	graphML := "<graphml>" + strings.Repeat("\n", 16) + numbered(distinct, `<node id="@"/>`)
	for _, c := range []struct {
		name                string
		options             Options
		head, pattern, tail string
		others              []input
		// edges is what one copy of the text counts as in the notice.
		edges int
	}{
		{name: "bipartite", pattern: "a@\tb~\n", edges: distinct},
		{name: "undirected", options: Options{Undirected: true}, pattern: "a@\tb~\n", edges: distinct},
		{name: "collection", options: Options{Kind: Collection}, pattern: "n~\ta\tb@\n", edges: distinct},
		{name: "mixed directions", head: "p edge 1 1\n", pattern: "e a@ b~\na b@ c\n", edges: 3 * distinct},
		{name: "homology", pattern: "a~\tb@\n", others: []input{homology}, edges: distinct + 50},
		{name: "keywords", options: Options{Keywords: []string{"a"}}, pattern: "a~\tx@\nb~\tx@\n", edges: distinct},
		{name: "graphml", head: graphML, pattern: `<edge source="@" target="~"/>`, tail: "</graphml>", edges: distinct},
	} {
		t.Run(c.name, func(t *testing.T) {
			var peak int64
			c.options.Reserve = func(total int64) error {
				peak = max(peak, total)
				return nil
			}
			readCopies := func(n int) (written, notices string) {
				content := c.head + strings.Repeat(numbered(distinct, c.pattern), n) + c.tail
				g, notices, err := read(c.options, append([]input{{content: content}}, c.others...)...)
				if err != nil {
					t.Fatal(err)
				}
				// Edges are written in the order of their vertices, so this also compares the numbering.
				var text bytes.Buffer
				if err := Write(&text, g, Edges); err != nil {
					t.Fatal(err)
				}
				return text.String(), notices
			}
			want, _ := readCopies(1)
			got, notices := readCopies(copies)
			if got != want {
				t.Error("the graph is not the one without repeats")
			}
			if notice := fmt.Sprintf("edges dropped: %d", (copies-1)*c.edges); !strings.Contains(notices, notice) {
				t.Errorf("%q is not among the notices %q", notice, notices)
			}
			if allPairs := int64(16 * copies * distinct); peak > allPairs*3/4 {
				t.Errorf("%d bytes were reserved", peak)
			}
		})
	}
}

func TestDroppedRepeatsCountAgainstTheLimitOnEdges(t *testing.T) {
	const copies = 200_000
	edges := input{content: strings.Repeat("a\tx\n", copies)}
	homology := input{content: "x\ty\nx\tz\n", options: FileOptions{Homology: true}}
	for needed, files := range map[int][]input{copies: {edges}, 2 * copies: {edges, homology}} {
		if _, _, err := read(Options{Limits: Limits{Edges: needed}}, files...); err != nil {
			t.Error(err)
		}
		_, _, err := read(Options{Limits: Limits{Edges: needed - 1}}, files...)
		if refusal, ok := errors.AsType[*Error](err); !ok || !refusal.TooLarge {
			t.Errorf("%d edges: %v", needed, err)
		}
	}
}

func TestReadingCanGoOnAfterAGraphIsBuilt(t *testing.T) {
	files := []input{{name: "one", content: clean}, {name: "two", content: "c\tx\na\tx\n"}}
	for _, options := range []Options{{}, {Kind: Network}, {Undirected: true}, {Kind: Collection}} {
		want, _, _ := read(options, files...)
		r := NewReader(t.Context(), options)
		for _, f := range files {
			if err := r.Read(f.name, strings.NewReader(f.content), f.options); err != nil {
				t.Fatal(err)
			}
			if _, err := r.Graph(); err != nil {
				t.Fatal(err)
			}
		}
		got, err := r.Graph()
		if err != nil || edgesText(got) != edgesText(want) {
			t.Errorf("%+v: got %s, %v", options, edgesText(got), err)
		}
	}
}
