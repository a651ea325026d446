package main

import (
	"strings"
	"testing"
)

const mineComplex = "quasi-bicliques " + samples + "complex.tsv --max-missing 1"

func TestQuasiBicliques(t *testing.T) {
	const bestForCRK = `{"left":["GRB2","CRK","NCK1","SRC"],"right":["SOS1","CBL","WASL","DNM1"],` +
		`"edges":15,"optimal":true,"best_for":["CRK"],"missing":[["CRK","DNM1"]]}`
	expect(t, "", mineComplex+" --vertices CRK", result{
		stdout: lines(bestForCRK),
		stderr: "the largest is K4,4 with 15 edges",
	})
	expect(t, "", mineComplex+" --min-side 2", wrongCall("--min-side: must be at least 3"))
}

func TestOnlyABipartiteGraphKeepsEqualLabelsApart(t *testing.T) {
	const edges = "1 1\n1 2\n"
	expect(t, edges, "quasi-bicliques - --bipartite --all --min-side 1", result{
		stdout: lines(`{"left":["1"],"right":["1","2"],"edges":2,"missing":[]}`),
	})
	expect(t, edges, "quasi-bicliques - --all --min-side 1", result{
		stdout: lines(`{"left":["1"],"right":["2"],"edges":1,"missing":[]}`),
		stderr: "self-loops are ignored: 1",
	})
}

func TestSIFMarksTheMissingEdges(t *testing.T) {
	sif := graphseam("", mineComplex+" --output sif").stdout
	expectContains(t, sif, "CRK\tmissing1\tDNM1\n")
	if present := strings.Count(sif, "\tpresent1\t"); present != 15 {
		t.Errorf("%d edges are present in:\n%s", present, sif)
	}
}
