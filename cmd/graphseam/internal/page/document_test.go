package page

import (
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
)

// bothPages returns each page with one result, or with none if it has no sets.
func bothPages(t *testing.T, record report.Record, result client.Biclique) []string {
	t.Helper()
	j := &job{graph: map[string][]string{}, record: record}
	for _, set := range result.Left {
		j.graph[set] = result.Right
	}
	if len(result.Left) == 0 {
		return []string{rankedHTML(t, j), hierarchyHTML(t, j, nil, Significance{})}
	}
	edges := uint64(len(result.Left) * len(result.Right))
	return []string{
		rankedHTML(t, j, client.RankedBiclique{Biclique: result, Rank: 1, Edges: edges, Gain: edges, Covered: 1}),
		hierarchyHTML(t, j, []client.HierarchyNode{{Biclique: result}}, Significance{}),
	}
}

func hostilePages(t *testing.T) []string {
	t.Helper()
	record := report.Record{Title: hostile, Caveat: hostile, Facts: []report.Fact{{Name: hostile, Value: hostile}}}
	return bothPages(t, record, client.Biclique{
		Left:  []string{hostile, "\x00\x1b\u202e\uffff\xff", strings.Repeat("long ", 20_000)},
		Right: []string{hostile, "=1+1", "two\nlines", "遺伝子🧬"},
	})
}

func TestMarkupHasNoLabel(t *testing.T) {
	pages := hostilePages(t)
	wanted := map[string]int{"<img": 0, "<!--": 0, "</title>": 1, "</script>": 2, "default-src 'none'": 1, "unsafe-": 0}
	for _, html := range pages {
		for markup, want := range wanted {
			if got := strings.Count(html, markup); got != want {
				t.Errorf("%q occurs %d times, want %d", markup, got, want)
			}
		}
	}
	if !slices.Equal(pages, hostilePages(t)) {
		t.Error("the same results gave different pages")
	}
}

func TestHostileLabelsStayText(t *testing.T) {
	b := startBrowser(t)
	fileNames := []string{"title-module-1.svg", "title-hierarchy.svg"}
	for i, html := range hostilePages(t) {
		for _, width := range []int{380, 1400} {
			b.resize(width, 900)
			b.open("page.html", html, "search="+url.QueryEscape(hostile))
			expectValue(b, "document.documentElement.scrollWidth <= innerWidth", true)
		}
		b.expectCount("img, parsererror", 0)
		b.expectTexts("h1 bdi, #record dd, .label.match", hostile, hostile, hostile, hostile)
		b.expectShown("#caveat", hostile)
		b.expectCopied(".members .copy", hostile+"\n=1+1\n\"two\nlines\"\n遺伝子🧬")
		b.expectSavedAlike("#workspace", fileNames[i], "</title></script>")
	}
}

func TestCommonWordsAreLeftOutOfNames(t *testing.T) {
	b := startBrowser(t)
	sets := []string{"DB_Cell cycle human h04110", "DB_Ribosome human h03010", "DB_Wnt pathway human h04310"}
	result := client.Biclique{Left: sets, Right: []string{"gene 1", "gene 2"}}
	for _, html := range bothPages(t, report.Record{}, result) {
		b.open("page.html", html, "search=h03010")
		b.expectTexts(".label", "Ribosome", "Cell cycle", "Wnt pathway", "gene 1", "gene 2")
		b.expectShown("#workspace svg", "without “DB_” and “human h…”")
		b.expectCopied(".sets .copy", strings.Join(sets, "\n"))
	}
}

func TestNoResults(t *testing.T) {
	b := startBrowser(t)
	for _, html := range bothPages(t, newJob(nil).record, client.Biclique{}) {
		b.open("page.html", html, "search=x&node=0&module=1")
		b.expectShown("#empty, #record", "No results", "--min-left", "--top 3")
		b.expectCount("#workspace, #search, svg", 0)
	}
}
