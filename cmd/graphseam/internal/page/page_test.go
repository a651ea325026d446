package page

import (
	"context"
	"encoding/json"
	"html"
	"io"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"
)

const hostile = `</title></script><!--<img src=x onerror=alert(1)>{{script}}&amp;`

func example() Data {
	return Data{
		Title: hostile,
		Nodes: []Node{
			{ID: 0, Level: 0, Left: []string{"Apoptosis", "Wnt", hostile}, Right: []string{"MYC"}, Children: []int{1}},
			{
				ID:       1,
				Level:    1,
				Left:     []string{"Apoptosis", hostile},
				Right:    []string{"MYC", "TP53BP1"},
				Children: []int{2},
			},
			{ID: 2, Level: 2, Left: []string{hostile}, Right: []string{"MYC", "TP53BP1", "TP53", hostile}},
		},
		NullModel: hostile,
		Resamples: 9,
		Statistics: []Statistic{
			{Name: hostile, Observed: 3, Null: []Bin{{Value: 1, Count: 5}, {Value: 2, Count: 4}}, PLow: 1, PHigh: 0.1},
			{Name: "nodes", Observed: 3, Null: []Bin{{Value: 900, Count: 9}}, PLow: 0.1, PHigh: 1},
		},
	}
}

func render(t *testing.T, data Data) string {
	t.Helper()
	var page strings.Builder
	if err := Write(&page, data); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func TestHostileLabelsStayText(t *testing.T) {
	page := render(t, example())
	wanted := map[string]int{"<img": 0, "<!--": 0, "</title>": 1, "</script>": 2, "default-src 'none'": 1}
	for markup, want := range wanted {
		if got := strings.Count(page, markup); got != want {
			t.Errorf("%q occurs %d times, want %d", markup, got, want)
		}
	}
	_, encoded, _ := strings.Cut(page, `type="application/json">`)
	encoded, _, _ = strings.Cut(encoded, "</script>")
	var decoded Data
	if err := json.Unmarshal([]byte(encoded), &decoded); err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(decoded, example()) {
		t.Errorf("the page holds %+v, want %+v", decoded, example())
	}
}

func TestMalformedNodesAreRejected(t *testing.T) {
	malformed := map[string][]Node{
		"wrong ID":       {{ID: 1}},
		"negative level": {{Level: -1}},
		"missing child":  {{Children: []int{1}}},
		"loop":           {{Children: []int{0}}},
	}
	for name, nodes := range malformed {
		if err := Write(io.Discard, Data{Nodes: nodes}); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

var browserTests = []struct {
	name     string
	fragment string
	data     Data
	want     []string
}{
	{
		name:     "whole label",
		fragment: "search=tp53",
		data:     example(),
		want:     []string{"1 matching node<"},
	},
	{
		name:     "part of a label",
		fragment: "search=tp5",
		data:     example(),
		want:     []string{"2 matching nodes"},
	},
	{
		name:     "no match and no such node",
		fragment: "search=BRCA1&node=7",
		data:     example(),
		want:     []string{"No gene or set matches", "Reading the drawing"},
	},
	{
		name:     "selection",
		fragment: "node=0",
		data:     example(),
		want:     []string{"Node 0, level 0", "2 descendants", "Parents (0)", "Children (1)"},
	},
	{
		name:     "hostile label",
		fragment: "node=2&search=" + url.QueryEscape(hostile),
		data:     example(),
		want:     []string{"3 matching nodes", "2 ancestors", `"label match">` + html.EscapeString(hostile)},
	},
	{
		name: "statistics",
		data: example(),
		want: []string{"9 resamples", "observed 3", "P(≤) = 1 · P(≥) = 0.1", `class="bar"`, `class="gap"`},
	},
	{
		name: "empty",
		want: []string{`<p id="empty">`},
	},
}

func TestInBrowser(t *testing.T) {
	if testing.Short() {
		t.Skip("starts a browser, which takes too long for -short")
	}
	if _, err := exec.LookPath("chromium"); err != nil {
		t.Skip("chromium is not on the PATH")
	}
	for _, test := range browserTests {
		t.Run(test.name, func(t *testing.T) {
			shown := browse(t, test.data, test.fragment)
			for _, want := range test.want {
				if !strings.Contains(shown, want) {
					t.Errorf("%q is missing from:\n%s", want, shown)
				}
			}
			if strings.Contains(shown, "<img") {
				t.Errorf("a label became markup:\n%s", shown)
			}
		})
	}
}

// browse returns the body as its script left it, without the scripts themselves.
func browse(t *testing.T, data Data, fragment string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "page.html")
	if err := os.WriteFile(path, []byte(render(t, data)), 0o600); err != nil {
		t.Fatal(err)
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + t.TempDir(), "--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	address := url.URL{Scheme: "file", Path: filepath.ToSlash(path)}
	args = append(args, address.String()+"#"+fragment)
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	dom, err := exec.CommandContext(ctx, "chromium", args...).Output()
	if err != nil {
		t.Fatalf("chromium: %v", err)
	}
	_, body, _ := strings.Cut(string(dom), "<body>")
	body, _, _ = strings.Cut(body, `<script id="data"`)
	return body
}
