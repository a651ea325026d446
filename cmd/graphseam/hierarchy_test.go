package main

import (
	"strings"
	"testing"
)

func TestHierarchy(t *testing.T) {
	const sets = "a\tx\n<b>\tx\n<b>\ty\n"
	expect(t, sets, "hierarchy -", result{
		`{"id":0,"left":["a","<b>"],"right":["x"],"level":0,"children":[1]}` + "\n" + `{"id":1,"left":["<b>"],"right":["x","y"],"level":1,"children":[]}` + "\n",
		"1 arc, 1 root, 1 leaf, height 2, width 1", 0,
	})
	expect(t, sets, "hierarchy - --max-nodes 1", result{"", "raise --min-left or --min-right", 1})
	expect(t, sets, "hierarchy - --significance --resamples 9 --output tsv", result{
		"statistic\tobserved\tresamples\tp_low\tp_high\tnull_values\tnull_counts\nheight\t2\t9\t1\t1\t2\t9\nwidth\t1\t9\t1\t1\t1\t9\nnodes\t2\t9\t1\t1\t2\t9\n", "9 resamples", 0,
	})
	for style, want := range map[string]string{"dot": "n0 -> n1", "graphml": "a, &lt;b&gt;", "html": "</html>"} {
		if got := graphseam(sets, "hierarchy", "-", "--resamples", "5", "--output", style); !strings.Contains(got.stdout, want) || !strings.Contains(got.stderr, "p(at least) = 1") {
			t.Errorf("%s: %+v", style, got)
		}
	}
}
