package main

import "testing"

func TestMaximum(t *testing.T) {
	const hexagon = "a x\na y\nb y\nb z\nc z\nc x\nc w\n"
	expect(t, hexagon, "maximum -", result{`{"left":["c"],"right":["x","z","w"],"edges":3,"optimal":true,"method":"search"}` + "\n", "1 maximum biclique", 0})
	expect(t, hexagon, "maximum - --by vertices --output tsv", result{"left\tright\tedges\toptimal\tmethod\nc\tx,z,w\t3\ttrue\tmatching\n", "", 0})
	expect(t, hexagon, "maximum - --method convex", result{"", "not convex", 1})
	expect(t, hexagon, "maximum - --min-left 3", result{"", "no biclique has 3 left", 0})
	expect(t, "", "maximum -", result{"", "the graph has no edges", 0})
	expect(t, "a 0 1099511627776\nb 5 1099511627776\n", "maximum - --format intervals",
		result{`{"left":["a","b"],"right":{"first":5,"last":1099511627776},"edges":2199023255544,"optimal":true,"method":"permutation"}` + "\n", "", 0})
	expect(t, "a 1 2\nb 9 3\n", "maximum - --format intervals", result{"", "line 2", 1})
	expect(t, "", "maximum --output tsv "+samples+"reads.bed",
		result{"left\tright\tchromosome\tedges\toptimal\tmethod\nr1,r2,r3\t140..199\tchr1\t180\ttrue\tpermutation\nr5\t500..649\tchr2\t150\ttrue\tbiconvex\n", "", 0})
}
