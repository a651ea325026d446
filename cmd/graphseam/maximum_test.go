package main

import "testing"

func TestMaximum(t *testing.T) {
	const hexagon = "a x\na y\nb y\nb z\nc z\nc x\nc w\n"
	expect(t, hexagon, "maximum -", result{
		stdout: lines(`{"left":["c"],"right":["x","z","w"],"edges":3,"optimal":true,"method":"search"}`),
		stderr: "1 maximum biclique",
	})
	expect(t, hexagon, "maximum - --by vertices --output tsv", result{
		stdout: lines("left\tright\tedges\toptimal\tmethod", "c\tx,z,w\t3\ttrue\tmatching"),
	})
	expect(t, hexagon, "maximum - --method convex", failure("not convex"))
	expect(t, hexagon, "maximum - --min-left 3", result{stderr: "no biclique has 3 left"})
	expect(t, "", "maximum -", result{stderr: "the graph has no edges"})
}

func TestMaximumOfIntervals(t *testing.T) {
	const longest = `{"left":["a","b"],"right":{"first":5,"last":1099511627776},` +
		`"edges":2199023255544,"optimal":true,"method":"permutation"}`
	expect(t, "a 0 1099511627776\nb 5 1099511627776\n", "maximum - --format intervals", result{stdout: lines(longest)})
	expect(t, "a 1 2\nb 9 3\n", "maximum - --format intervals", failure("line 2"))
	expect(t, "", "maximum --output tsv "+samples+"reads.bed", result{
		stdout: lines(
			"left\tright\tchromosome\tedges\toptimal\tmethod",
			"r1,r2,r3\t140..199\tchr1\t180\ttrue\tpermutation",
			"r5\t500..649\tchr2\t150\ttrue\tbiconvex",
		),
	})
}
