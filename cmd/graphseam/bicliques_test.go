package main

import "testing"

func TestBicliques(t *testing.T) {
	const edges = "a\tx\nb\tx\nb\ty\n"
	expect(t, edges, "bicliques - --min-left 2", result{
		stdout: lines(`{"left":["a","b"],"right":["x"]}`),
		stderr: "1 maximal biclique in",
	})
	expect(t, edges, "bicliques - --min-right 2 --output tsv", result{stdout: "left\tright\nb\tx,y\n"})
	expect(t, edges, "bicliques - --count --algorithm mbea", result{stdout: "2\n"})
	expect(t, edges, "bicliques - --count --limit 1", result{stdout: "1\n", stderr: "stopped at the limit"})
	expect(t, edges, "bicliques - --min-left 9", result{stderr: "0 maximal bicliques"})
	expect(t, edges, "bicliques - --summary", result{
		stdout: lines(`{"left":1,"right":2,"count":1}`, `{"left":2,"right":1,"count":1}`),
		stderr: "vertex-maximum K1,2 or K2,1",
	})
}
