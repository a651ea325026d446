package main

import (
	"strings"
	"testing"
)

const (
	twoNetworks = "n1 a b\nn2 a b\nn2 b c\nn1 c b\n"
	// sharedEdge starts the line of the only edge that both networks have.
	sharedEdge = `{"edges":[["a","b"]],"score":0,"probability":1,"support":2`
)

func TestSubnetworks(t *testing.T) {
	expect(t, twoNetworks, "subnetworks - --edges 1 --top 1", result{stdout: lines(sharedEdge + `,"optimal":true}`)})
	expect(t, twoNetworks, "subnetworks - --maximal --min-support 100% --undirected --output sif", result{
		stdout: lines("a\tsubnetwork1\tb", "b\tsubnetwork1\tc"),
	})
	expect(t, twoNetworks, "subnetworks - --maximal --min-support 3", wrongCall("--min-support: must lie from 1"))
	expect(t, twoNetworks, "subnetworks - --edges 0", wrongCall("--edges 0"))
	expect(t, twoNetworks, "subnetworks - --edges 2-5000", wrongCall("--edges: must lie from 2"))
	expect(t, twoNetworks, "subnetworks - --edges 9", result{stderr: "no connected part"})
}

func TestTableLeavesTheBoundOfAProvenSubnetworkEmpty(t *testing.T) {
	expect(t, twoNetworks, "subnetworks - --edges 1 --top 1 --time-budget 1h --output table", result{stdout: lines(
		"SIZE  SCORE  PROBABILITY  SUPPORT  OPTIMAL  BOUND  EDGES",
		"1     0      1            2        true            a→b",
	)})
}

func TestMeasure(t *testing.T) {
	earlier := lines(sharedEdge + "}")
	measured := result{stdout: lines(sharedEdge + `,"name":"1"}`)}
	earlierFile := write(t, t.TempDir(), "earlier.jsonl", earlier)
	expect(t, twoNetworks, "subnetworks - --measure "+earlierFile, measured)

	measureStdin := "subnetworks --measure - " + write(t, t.TempDir(), "networks.tsv", twoNetworks)
	expect(t, earlier, measureStdin, measured)
	expect(t, earlier+"{", measureStdin, failure("stdin, line 2"))
	expect(t, "\ufeff"+earlier, measureStdin, measured)
	expect(t, "motif a b\n", measureStdin, result{stdout: lines(sharedEdge + `,"name":"motif"}`)})
}

// weightedCollection writes two networks, named prefix1.tsv and prefix2.tsv, with one weak edge each.
func weightedCollection(t *testing.T, prefix string) (folder string) {
	folder = t.TempDir()
	const network = "source\ttarget\tweight\na\tb\t0.2\n"
	write(t, folder, prefix+"1.tsv", network+"c\td\t0.9\n")
	write(t, folder, prefix+"2.tsv", network+"e\tf\t0.9\n")
	return folder
}

func TestCompareWithAThresholdForOneFile(t *testing.T) {
	command := "subnetworks " + weightedCollection(t, "case") + " --compare " + weightedCollection(t, "control")
	command += " --maximal --min-support 1 --min-weight "
	const weakEdge = `{"edges":[["a","b"]],`
	const inOne = weakEdge + `"score":0.6931471805599453,"probability":0.5,"support":1`
	expectContains(t, graphseam("", command+"case1.tsv=0.5").stdout, inOne+`,"compare_support":2}`)
	expectContains(t, graphseam("", command+"control1.tsv=0.5").stdout, sharedEdge+`,"compare_support":1}`)
	expect(t, "", command+"other.tsv=0.5", wrongCall("other.tsv is not among the files"))
}

func TestCompareWithAStoredCollectionAndAThreshold(t *testing.T) {
	place := " --data-dir " + t.TempDir()
	id := uploadGraph(t, twoNetworks, place+" --kind collection")
	command := "subnetworks " + weightedCollection(t, "case") + " --compare id:" + id + place
	command += " --maximal --min-support 1 --min-weight "
	expectContains(t, graphseam("", command+"case1.tsv=0.5").stdout, `"support":1,"compare_support":2}`)
	expect(t, "", command+"0.5", wrongCall("--min-weight applies to files"))
}

func TestDrawingsOfSubnetworksKeepLabelsAsText(t *testing.T) {
	const collection = "n1\t<a\">\tb\n"
	graphML := graphseam(collection, "subnetworks - --edges 1 --output graphml").stdout
	expect(t, graphML, "convert - --to sif", result{stdout: "<a\">\tinteracts\tb\n"})
	dot := graphseam(collection, "subnetworks - --edges 1 --output dot").stdout
	expectContains(t, dot, `n0 [label="<a\">"]`, "n0 -> n1")
}

func TestSpecificSubnetworks(t *testing.T) {
	folder := t.TempDir()
	first := write(t, folder, "first.tsv", "a\tb\nb\tc\n")
	second := write(t, folder, "second.tsv", "a\tb\nq\tr\n")
	place := " --data-dir " + t.TempDir()
	id := uploadGraph(t, "m1 a b\nm1 b c\nm2 a b\n", place+" --kind collection")

	const command = "subnetworks - --edges 1 --rank specific --output tsv"
	want := result{stdout: lines(
		"edges\tscore\tprobability\tsupport\tcompare_support\toptimal",
		"c>b\t0.6931471805599453\t0.5\t1\t0\ttrue",
		"b>c\t1.3862943611198906\t0.25\t1\t1\ttrue",
	)}
	for _, other := range []string{folder, first + " --compare " + second, "id:" + id + place} {
		expect(t, twoNetworks, command+" --compare "+other, want)
	}
	expect(t, twoNetworks, command, wrongCall("--rank specific needs --compare"))

	unrelated := write(t, t.TempDir(), "unrelated.tsv", "m1 x y\nm2 y z\n")
	expectContains(t, graphseam(twoNetworks, command+" --compare "+unrelated).stderr,
		"--compare has none of the same node labels")
}

func TestDrawingsGiveTheComparedSupport(t *testing.T) {
	other := write(t, t.TempDir(), "other.tsv", "m1 a b\nm2 b c\nm3 b c\n")
	command := "subnetworks - --edges 1 --top 1 --compare " + other
	expectContains(t, graphseam(twoNetworks, command+" --output dot").stdout, `support="2"`, `compare_support="1"`)
	expectContains(t, graphseam(twoNetworks, command+" --output graphml").stdout,
		`attr.name="compare_support" attr.type="int"`, `<data key="compare_support">1</data>`)
}

func TestOnlyOneCollectionComesFromStandardInput(t *testing.T) {
	for _, paths := range []string{"- --compare -", "- --measure -", "x --compare - --measure -"} {
		expect(t, twoNetworks, "subnetworks "+paths, wrongCall("standard input can be read only once"))
	}
}

func TestDistinctSubnetworks(t *testing.T) {
	const star = "n1 a b\nn1 a c\nn1 a d\nn1 a e\nn2 a b\nn2 a c\n"
	expect(t, star, "subnetworks - --edges 2 --distinct", result{stdout: lines(
		`{"edges":[["a","b"],["a","c"]],"score":0,"probability":1,"support":2,"optimal":true}`,
		`{"edges":[["a","d"],["a","e"]],"score":1.3862943611198906,"probability":0.25,"support":1,"optimal":true}`,
	)})
	expect(t, star, "subnetworks - --distinct --maximal", wrongCall("--distinct cannot go with --maximal"))
	expect(t, star, "subnetworks - --distinct --measure x", wrongCall("--distinct cannot go with --measure"))

	pointsToDistinct := map[string]bool{
		"--edges 2":                 true,
		"--edges 3 --rank frequent": true,
		"--edges 2 --distinct":      false,
		"--edges 1":                 false,
		"--edges 2-4 --top 1":       false,
		"--maximal --min-support 1": false,
	}
	for flags, want := range pointsToDistinct {
		got := graphseam(star, "subnetworks - "+flags)
		if got.status != 0 || strings.Contains(got.stderr, "--distinct") != want {
			t.Errorf("%s: got %+v", flags, got)
		}
	}
}
