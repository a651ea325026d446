package main

import (
	"strings"
	"testing"
)

func TestQuasiBicliques(t *testing.T) {
	const command = "quasi-bicliques " + samples + "complex.tsv --max-missing 1"
	expect(t, "", command+" --vertices CRK", result{
		`{"left":["GRB2","CRK","NCK1","SRC"],"right":["SOS1","CBL","WASL","DNM1"],"edges":15,"optimal":true,"best_for":["CRK"],"missing":[["CRK","DNM1"]]}` + "\n",
		"the largest is 4×4 with 15 edges", 0,
	})
	expect(t, "", command+" --min-side 2", result{"", "--min-side: must be at least 3", 2})
	expect(t, "1 1\n1 2\n", "quasi-bicliques - --bipartite --all --min-side 1", result{`{"left":["1"],"right":["1","2"],"edges":2,"missing":[]}` + "\n", "", 0})
	expect(t, "1 1\n1 2\n", "quasi-bicliques - --all --min-side 1", result{`{"left":["1"],"right":["2"],"edges":1,"missing":[]}` + "\n", "self-loops are ignored: 1", 0})
	if sif := graphseam("", strings.Fields(command+" --output sif")...).stdout; strings.Count(sif, "\tpresent1\t") != 15 || !strings.Contains(sif, "CRK\tmissing1\tDNM1\n") {
		t.Errorf("SIF:\n%s", sif)
	}
}
