package main

import (
	"strings"
	"testing"
)

const twoBlocks = "a\tx\na\ty\na\tz\nb\tx\nb\ty\nb\tz\nc\tx\nc\tw\nd\tx\nd\tw\n"

func TestTop(t *testing.T) {
	got := graphseam(twoBlocks, "bicliques - --top 1")
	expectContains(t, got.stdout,
		`{"rank":1,"left":["a","b"],"right":["x","y","z"],"edges":6,"gain":6,"covered":0.6,`,
		`"expected":2.25,"log10_p":-0.602`,
		`"log10_p_adjusted":0,"optimal":true}`)
	expectContains(t, got.stderr, "1 ranked biclique in", "they cover 60.0% of the edges")
	expectContains(t, graphseam(twoBlocks, "bicliques - --rank significance --limit 1").stdout, `"left":["c","d"]`)
	expectContains(t, graphseam(twoBlocks, "bicliques - --top 1 --members right").stdout, `"z"],"left_size":2`)

	withSingles := graphseam(twoBlocks, "bicliques - --rank edges --min-right 1").stdout
	if strings.Count(withSingles, "\n") != 3 {
		t.Errorf("with a minimum of 1, got:\n%s", withSingles)
	}
}

func TestQuestionsAboutOneVertex(t *testing.T) {
	expect(t, twoBlocks, "bicliques - --containing w", result{stdout: lines(`{"left":["c","d"],"right":["x","w"]}`)})
	expect(t, twoBlocks, "bicliques - --containing a --count", result{stdout: "2\n"})
	expect(t, twoBlocks, "bicliques - --containing a --containing w --count", result{stdout: "0\n"})
	expect(t, twoBlocks, "bicliques - --containing W",
		wrongCall(`--containing: no vertex is named "W"; did you mean "w"?`))
	expectContains(t, graphseam(twoBlocks, "maximum - --containing w").stdout, `"edges":4`)
	expectContains(t, graphseam(twoBlocks, "maximum - --containing w --containing y").stderr,
		"has all the given vertices")
	expectContains(t, graphseam(twoBlocks, "hierarchy - --containing c").stderr, "2 nodes")
	expectContains(t, graphseam(twoBlocks, "hierarchy - --top 1").stdout, `"left":["a","b"]`)
}

func TestExclusiveAndMaximalItemsets(t *testing.T) {
	expect(t, twoBlocks, "bicliques - --exclusive --limit 1", result{
		stdout: lines(`{"left":["a","b"],"right":["x","y","z"],"exclusive":["y","z"]}`),
	})
	summary := graphseam(twoBlocks, "bicliques - --exclusive --summary --output table").stdout
	expectContains(t, summary, "Exclusive intersections  3\nVertex-maximum           K")
	expect(t, twoBlocks, "bicliques - --maximal-itemsets --count", result{stdout: "2\n", stderr: "2 maximal itemsets"})
	expect(t, twoBlocks, "bicliques - --maximal-itemsets --min-left 3 --members right", result{
		stdout: lines(`{"right":["x"],"left_size":4}`),
	})
}

func TestAFlagAtItsDefaultClashesWithNothing(t *testing.T) {
	for _, call := range []string{
		"bicliques - --top 1 --count=false",
		"hierarchy - --top 1 --resamples 0",
	} {
		expectContains(t, graphseam(twoBlocks, call).stdout, `"left":["a","b"]`)
	}
}

func TestTheTopOfAHierarchyObeysMaxNodes(t *testing.T) {
	expectContains(t, graphseam(twoBlocks, "hierarchy - --top 5 --max-nodes 1").stderr, "has over 1 nodes")
	expectContains(t, graphseam(twoBlocks, "hierarchy - --top 5 --max-nodes 2").stderr, "2 nodes in")
}

func TestFlagsThatCannotGoTogether(t *testing.T) {
	for flags, reason := range map[string]string{
		"bicliques - --top 3 --count":                "does not visit every biclique",
		"bicliques - --rank edges --exclusive":       "use --limit",
		"bicliques - --universe 9":                   "needs --top",
		"bicliques - --top 0":                        "from 1",
		"bicliques - --exclusive --maximal-itemsets": "cannot go with --maximal-itemsets",
		"bicliques - --exclusive --algorithm mbea":   "have their own",
		"hierarchy - --top 3 --significance":         "the whole hierarchy",
	} {
		expect(t, twoBlocks, flags, wrongCall(reason))
	}
}
