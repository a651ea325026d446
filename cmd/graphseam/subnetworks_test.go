package main

import (
	"strings"
	"testing"
)

func TestSubnetworks(t *testing.T) {
	const collection = "n1 a b\nn2 a b\nn2 b c\nn1 c b\n"
	const line = `{"edges":[["a","b"]],"score":0,"probability":1,"support":2`
	expect(t, collection, "subnetworks - --edges 1 --top 1", result{line + `,"optimal":true}` + "\n", "", 0})
	expect(t, collection, "subnetworks - --maximal --min-support 100% --undirected --output sif", result{"a\tsubnetwork1\tb\nb\tsubnetwork1\tc\n", "", 0})
	expect(t, collection, "subnetworks - --maximal --min-support 3", result{"", "--min-support: must lie from 1", 2})
	expect(t, collection, "subnetworks - --edges 0", result{"", "--edges 0", 2})
	expect(t, collection, "subnetworks - --edges 9", result{"", "no connected part", 0})
	earlier := write(t, t.TempDir(), "earlier.jsonl", line+"}\n")
	expect(t, collection, "subnetworks - --measure "+earlier, result{line + `,"name":"1"}` + "\n", "", 0})

	drawn := graphseam("n1\t<a\">\tb\n", "subnetworks", "-", "--edges", "1", "--output", "graphml").stdout
	expect(t, drawn, "convert - --to sif", result{"<a\">\tinteracts\tb\n", "", 0})
	if dot := graphseam("n1\t<a\">\tb\n", "subnetworks", "-", "--edges", "1", "--output", "dot").stdout; !strings.Contains(dot, `n0 [label="<a\">"]`) || !strings.Contains(dot, "n0 -> n1") {
		t.Errorf("DOT:\n%s", dot)
	}
}

func TestGenerate(t *testing.T) {
	expect(t, "", "generate bipartite --left 1 --right 2 --density 100%", result{"left\tright\nu1\tv1\nu1\tv2\n", "", 0})
	expect(t, "a b\n", "generate collection - --networks 1 --planted-edges 1", result{"network\tsource\ttarget\nnetwork1\ta\tb\n", "planted: a→b", 0})
}
