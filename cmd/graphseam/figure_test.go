package main

import (
	"encoding/xml"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// figureText runs a command line that draws a figure, and returns all the text in that.
func figureText(t *testing.T, commandLine string) (text, messages string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "figure.svg")
	got := graphseam("", commandLine+" --out "+path)
	svg, err := os.ReadFile(path)
	if err != nil {
		t.Fatalf("%s: %v: %+v", commandLine, err, got)
	}
	var words []string
	decoder := xml.NewDecoder(strings.NewReader(string(svg)))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return strings.Join(words, " "), got.stderr
		}
		if err != nil {
			t.Fatal(err)
		}
		if data, ok := token.(xml.CharData); ok {
			words = append(words, strings.Fields(string(data))...)
		}
	}
}

func TestFiguresOfTheSamples(t *testing.T) {
	pathways := samples + "pathways.gmt"
	specific := "subnetworks " + samples + "tumours.tsv --edges 2 --rank specific --compare " + samples + "tissues.tsv"
	for commandLine, parts := range map[string][]string{
		"bicliques " + pathways + " --top 5":     {"Ranked bicliques of pathways.gmt", "TP53", "77.8%"},
		"bicliques " + pathways + " --exclusive": {"Exclusive intersections", "Wnt signalling", "17"},
		"bicliques " + pathways + " --summary":   {"29 maximal bicliques of 18 sizes", "Edge-maximum: K1,17"},

		"hierarchy " + pathways + " --significance --resamples 50": {"50 random graphs", "Observed 29"},

		"quasi-bicliques " + samples + "complex.tsv --max-missing 1": {"4 × 4: 15 edges, 1 missing", "DNM1"},

		specific: {"Support 3 of 3", "Compared 0 of 4", "TERT", "from source to target"},
	} {
		text, _ := figureText(t, commandLine)
		expectContains(t, text, parts...)
	}
}

func TestAFigureOfACutSearchSaysSo(t *testing.T) {
	text, _ := figureText(t, "bicliques "+samples+"pathways.gmt --summary --limit 5")
	expectContains(t, text, "Incomplete")
}

func TestTheUserLearnsWhatAFigureLeavesOut(t *testing.T) {
	path := write(t, t.TempDir(), "crown.tsv", crown(40))
	text, messages := figureText(t, "bicliques "+path+" --exclusive")
	expectContains(t, text, "the 30 largest of 40 intersections")
	expectContains(t, messages, "the 30 largest of 40 intersections")
}
