package main

import "testing"

const nestedSets = "a\tx\n<b>\tx\n<b>\ty\n"

func TestHierarchy(t *testing.T) {
	expect(t, nestedSets, "hierarchy -", result{
		stdout: lines(
			`{"id":0,"left":["a","<b>"],"right":["x"],"level":0,"children":[1]}`,
			`{"id":1,"left":["<b>"],"right":["x","y"],"level":1,"children":[]}`,
		),
		stderr: "1 arc, 1 root, 1 leaf, height 2, width 1",
	})
	expect(t, nestedSets, "hierarchy - --max-nodes 1", failure("raise --min-left or --min-right"))
}

func TestSignificance(t *testing.T) {
	expect(t, nestedSets, "hierarchy - --significance --resamples 9 --output tsv", result{
		stdout: lines(
			"statistic\tobserved\tresamples\tp_low\tp_high\tnull_values\tnull_counts",
			"height\t2\t9\t1\t1\t2\t9",
			"width\t1\t9\t1\t1\t1\t9",
			"nodes\t2\t9\t1\t1\t2\t9",
		),
		stderr: "9 resamples",
	})
}

func TestPicturesOfAHierarchy(t *testing.T) {
	wanted := map[string]string{"dot": "n0 -> n1", "graphml": "a, &lt;b&gt;", "html": "</html>"}
	for style, want := range wanted {
		got := graphseam(nestedSets, "hierarchy - --resamples 5 --output "+style)
		expectContains(t, got.stdout, want)
		expectContains(t, got.stderr, "p(at least) = 1")
	}
}
