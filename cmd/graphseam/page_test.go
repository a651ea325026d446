package main

import (
	"os"
	"path/filepath"
	"testing"
)

func writtenPage(t *testing.T, commandLine string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "page.html")
	if got := graphseam("", commandLine+" --out "+path); got.status != 0 {
		t.Fatalf("%s: %+v", commandLine, got)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestPagesRecordTheRun(t *testing.T) {
	ranked := writtenPage(t, "bicliques "+samples+"pathways.gmt --top 5")
	expectContains(t, ranked, "<title>Ranked modules · pathways.gmt</title>", "--top 5")
	hierarchy := writtenPage(t, "hierarchy "+samples+"pathways.gmt --limit 5 --resamples 9")
	expectContains(t, hierarchy, "<title>Hierarchy · pathways.gmt</title>", `<p id="caveat"`)
}

func TestPagesOfKEGGAreSmall(t *testing.T) {
	data := os.Getenv("GRAPHSEAM_DATA")
	if data == "" {
		t.Skip("GRAPHSEAM_DATA is not set")
	}
	for _, command := range []string{"bicliques --top 50", "hierarchy --top 50", "hierarchy"} {
		page := writtenPage(t, command+" "+filepath.Join(data, "bipartite", "kegg2016.gmt"))
		if len(page) > 2_000_000 {
			t.Errorf("%s: the page has %d bytes", command, len(page))
		}
	}
}
