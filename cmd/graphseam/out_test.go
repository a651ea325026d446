package main

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// everyMiningRun has a run of each mining command, with results in a repeatable order.
var everyMiningRun = []string{
	"bicliques " + samples + "pathways.gmt --ordered",
	"bicliques " + samples + "pathways.gmt --top 3",
	"bicliques " + samples + "pathways.gmt --summary",
	"bicliques " + samples + "pathways.gmt --count",
	"maximum " + samples + "pathways.gmt --ordered",
	"hierarchy " + samples + "pathways.gmt",
	"hierarchy " + samples + "pathways.gmt --significance --resamples 9",
	"subnetworks " + samples + "tissues.tsv --edges 2 --ordered",
	"quasi-bicliques " + samples + "complex.tsv --max-missing 1 --ordered",
	"predict " + samples + "complex.tsv",
	"degrees " + samples + "pathways.gmt",
}

// unpacked returns a file's content, without the compression that its name says it has.
func unpacked(t *testing.T, path string) string {
	t.Helper()
	packed, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	content := packed
	switch filepath.Ext(path) {
	case ".gz":
		var reader io.Reader
		reader, err = gzip.NewReader(strings.NewReader(string(packed)))
		if err == nil {
			content, err = io.ReadAll(reader)
		}
	case ".zst":
		decoder, _ := zstd.NewReader(nil)
		defer decoder.Close()
		content, err = decoder.DecodeAll(packed, nil)
	}
	if err != nil {
		t.Fatal(path, err)
	}
	return string(content)
}

func expectOnlyFiles(t *testing.T, folder string, want ...string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	if !slices.Equal(names, want) {
		t.Errorf("the folder has %q, want %q", names, want)
	}
}

func TestAFileHasWhatWouldBePrinted(t *testing.T) {
	styles := map[string]string{"a.jsonl": "jsonl", "a.TSV": "tsv", "a.tsv.gz": "tsv", "a.csv.zst": "csv"}
	for _, commandLine := range everyMiningRun {
		for name, style := range styles {
			path := filepath.Join(t.TempDir(), name)
			expect(t, "", commandLine+" --out "+path, result{stderr: "Wrote " + path})
			want := graphseam("", commandLine+" --output "+style).stdout
			if got := unpacked(t, path); got != want || got == "" {
				t.Errorf("%s into %s:\n got %q\nwant %q", commandLine, name, got, want)
			}
		}
	}
}

func TestAFailedRunLeavesAnOlderFile(t *testing.T) {
	folder := t.TempDir()
	older := write(t, folder, "older.gmt", "older")
	// The first result is fine, and GMT cannot hold the second.
	const edges = `{"a": ["x", "y"], "b": ["x", "tab\there"]}`
	got := graphseam(edges, "bicliques - --ordered --out "+older)
	expectContains(t, got.stderr, "gmt cannot hold the label")
	if got.status != 1 || strings.Contains(got.stderr, "resume-token") || unpacked(t, older) != "older" {
		t.Errorf("got %+v, and the file has %q", got, unpacked(t, older))
	}
	expectOnlyFiles(t, folder, "older.gmt")
}

func TestOutRefusesWhatWouldLoseData(t *testing.T) {
	folder := t.TempDir()
	edges := write(t, folder, "edges.tsv", crown(4))
	expect(t, "", "bicliques "+edges+" --out "+edges, wrongCall("is an input"))
	expect(t, "m\ta\tb\n", "subnetworks - --compare "+edges+" --out "+edges, wrongCall("is an input"))
	expect(t, "m\ta\tb\n", "subnetworks - --measure "+edges+" --out "+edges, wrongCall("is an input"))

	first := filepath.Join(folder, "first.jsonl")
	cut := graphseam("", "bicliques "+edges+" --limit 5 --out "+first)
	_, resume, _ := strings.Cut(cut.stderr, "To continue, add ")
	resume, _, _ = strings.Cut(resume, "\n")
	expect(t, "", "bicliques "+edges+" "+resume+" --out "+first, wrongCall("only the later results"))
	rest := filepath.Join(folder, "rest.jsonl")
	expect(t, "", "bicliques "+edges+" "+resume+" --out "+rest, result{stderr: "9 maximal bicliques"})
	if count := strings.Count(unpacked(t, first)+unpacked(t, rest), "\n"); count != 14 {
		t.Errorf("the two files have %d results", count)
	}
}

func TestOutSaysWhyItCannotWrite(t *testing.T) {
	t.Chdir(t.TempDir())
	for arguments, want := range map[string]result{
		"bicliques - --out a.pdf":                        wrongCall("names no format; use .jsonl .tsv .csv .xlsx"),
		"bicliques - --out a.svg":                        wrongCall("add --top N, --exclusive or --summary"),
		"bicliques - --output html":                      wrongCall("add --top N"),
		"bicliques - --top 1 --members left --out a.gmt": wrongCall("leave out --members"),
		"bicliques - --out a.csv --output tsv":           wrongCall("name different formats"),
		"bicliques - --out a.xlsx.gz":                    wrongCall("compressed already"),
		"bicliques - --merge-edges":                      wrongCall("goes with sif, graphml and dot"),
		"degrees - --out a.gmt":                          wrongCall("degrees cannot be written as gmt"),
		"bicliques - --out nowhere/a.csv":                failure("cannot write nowhere/a.csv"),
	} {
		expect(t, nestedSets, arguments, want)
	}
	expect(t, "a 1 5\n", "maximum - --format intervals --out a.gmt", wrongCall("is a range"))
	expectOnlyFiles(t, ".")
}

func TestTheVariableOfConvertDoesNotRedirectResults(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("GRAPHSEAM_OUT", filepath.Join(folder, "graph.tsv"))
	expect(t, nestedSets, "bicliques - --count", result{stdout: "2\n"})
	expectOnlyFiles(t, folder)
}

func TestGeneSets(t *testing.T) {
	expect(t, nestedSets, "bicliques - --top 2 --min-left 1 --min-right 1 --output gmt", result{
		stdout: lines("module_1\ta; <b>\tx", "module_2\t<b>\tx\ty"),
	})
	expect(t, nestedSets, "bicliques - --exclusive --output gmt", result{
		stdout: lines("intersection_1\ta; <b>\tx", "intersection_2\t<b>\ty"),
	})
	expect(t, "m\ta\tb\nm\tb\tc\n", "subnetworks - --edges 2 --output gmt", result{
		stdout: lines("subnetwork_1\t2 edges, support 1\ta\tb\tc"),
	})
}

func TestMergedEdgesHaveTwoRelations(t *testing.T) {
	commandLine := "quasi-bicliques " + samples + "complex.tsv --max-missing 1 --min-side 3 --all --output sif"
	undirected := func(sif string) (edges []string) {
		for line := range strings.Lines(sif) {
			cells := strings.Fields(line)
			relation := strings.TrimRight(cells[1], "0123456789")
			edges = append(edges, min(cells[0], cells[2])+" "+relation+" "+max(cells[0], cells[2]))
		}
		slices.Sort(edges)
		return edges
	}
	numbered := undirected(graphseam("", commandLine).stdout)
	merged := graphseam("", commandLine+" --merge-edges").stdout
	distinct := slices.Compact(slices.Clone(numbered))
	if !slices.Equal(undirected(merged), distinct) || len(distinct) == len(numbered) {
		t.Errorf("got\n%s\nwant %q", merged, distinct)
	}
	if strings.Count(merged, "\tpresent\t")+strings.Count(merged, "\tmissing\t") != len(distinct) {
		t.Errorf("there are other relations in\n%s", merged)
	}
}

func TestDrawingsKeepEveryNodeApart(t *testing.T) {
	expect(t, "a\ta\n", "bicliques - --output sif", result{stdout: "a\tpresent1\ta\n", stderr: "sif makes one node"})
	expectContains(t, graphseam("a\ta\n", "bicliques - --output dot").stdout, `side="left"`, `side="right"`, "n0 -- n1")
	expect(t, nestedSets+"c\tz\n", "hierarchy - --output sif", result{
		stdout: lines("0: a, <b>\tparent_of\t1: <b>", "2: c"),
	})
}

func TestAPredictionIsDrawnOnceAmongItsEvidence(t *testing.T) {
	sif := graphseam("", "predict "+samples+"complex.tsv --top 1 --output sif").stdout
	if !strings.HasPrefix(sif, "NCK1\tpredicted\tEGFR\n") || strings.Count(sif, "\tpresent\t") != 3*5-1 {
		t.Errorf("got\n%s", sif)
	}
}

func TestTheLinkOfAnEdgeIsEscapedInALabel(t *testing.T) {
	got := graphseam("m\ta>b\tc\n", "subnetworks - --edges 1 --output tsv")
	expectContains(t, got.stdout, "\n"+`a\>b>c`+"\t")
}

func TestOutDashIsStandardOutput(t *testing.T) {
	got := graphseam("", "degrees "+samples+"pathways.gmt --out - --output csv")
	expectContains(t, got.stdout, "side,label,degree")
}

func TestAReplacedFileKeepsItsPermissions(t *testing.T) {
	path := filepath.Join(t.TempDir(), "degrees.csv")
	run := "degrees " + samples + "pathways.gmt --out " + path
	graphseam("", run)
	for _, want := range []os.FileMode{0o600, 0o666} {
		if err := os.Chmod(path, want); err != nil {
			t.Fatal(err)
		}
		expectContains(t, graphseam("", run).stderr, "Wrote")
		info, err := os.Stat(path)
		if err != nil {
			t.Fatal(err)
		}
		if got := info.Mode().Perm(); got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
