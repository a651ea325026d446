package main

import "testing"

// twoGaps lacks the edges from b to y and from d to b, and has the label b on both sides.
const twoGaps = "a\tx\na\ty\nb\tx\nc\tw\nc\tb\nd\tw\n"

func TestPredict(t *testing.T) {
	expect(t, twoGaps, "predict - --bipartite --top 1", result{
		stdout: lines(`{"rank":1,"source":"b","target":"y","score":0.5,"left":["a","b"],"right":["x","y"]}`),
		stderr: "too small to learn from",
	})
	expect(t, twoGaps, "predict - --bipartite --for right:b --output tsv", result{
		stdout: lines("rank\tsource\ttarget\tscore\tleft\tright", "1\td\tb\t0.5\tc,d\tw,b"),
		stderr: "no other missing edge",
	})
	table := graphseam("", "predict "+samples+"complex.tsv --for CRK --top 1 --output table")
	expectContains(t, table.stdout, "EVIDENCE", "DNM1", "K4,4")
	expectContains(t, table.stderr, "by a plain score", "of 4 hidden edges, where L3 found", "and common neighbours")
}

func TestPredictEscapesItsEnds(t *testing.T) {
	got := graphseam("a\tx\na\ty\\1\nb\\1\tx\n", "predict - --bipartite")
	expectContains(t, got.stdout, `"source":"b\\1","target":"y\\1"`)
}

func TestPredictRefusesWrongCalls(t *testing.T) {
	for flags, reason := range map[string]string{
		"--for W":             `--for: no vertex is named "W"; did you mean "w"?`,
		"--bipartite --for b": `both sides have "b"; write "left:b"`,
		"--top 0":             "from 1",
		"--top 2000000":       "--top: 2000000 is above the most allowed",
	} {
		expect(t, twoGaps, "predict - "+flags, wrongCall(reason))
	}
}

func TestAnEdgeListIsReportedAsTheUndirectedNetworkThatIsSearched(t *testing.T) {
	for _, command := range []string{"predict -", "quasi-bicliques -"} {
		expectContains(t, graphseam("a b\nb a\nb c\n", command).stderr, "2 undirected edges")
	}
}
