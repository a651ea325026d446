package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestInputsThatBreakTheRPackage(t *testing.T) {
	expect(t, "1\t1\n1\t2\n", "bicliques -", result{stdout: lines(`{"left":["1"],"right":["1","2"]}`)})

	long := strings.Repeat("é", 5000)
	expect(t, long+"\tx\n", "bicliques -", result{stdout: lines(`{"left":["` + long + `"],"right":["x"]}`)})

	var matching strings.Builder
	for i := range 70_000 {
		fmt.Fprintf(&matching, "l%d\tr%d\n", i, i)
	}
	expect(t, matching.String(), "bicliques - --count", result{stdout: "70000\n"})

	expect(t, crown(10), "bicliques - --count", result{stdout: "1022\n"})
	expect(t, "a x 0.1\n", "bicliques - --min-weight 5 --summary", result{stderr: "vertex-maximum none"})

	first := graphseam(crown(10), "bicliques - --limit 1")
	if strings.Count(first.stdout, "\n") != 1 {
		t.Errorf("the first result alone: %+v", first)
	}
}

func TestDegrees(t *testing.T) {
	expect(t, "gene,set\na,x\n", "degrees - --output tsv", result{
		stdout: lines("side\tlabel\tdegree", "left\ta\t1", "right\tx\t1"),
		stderr: "stdin: read as edges: 1 left (a), 1 right (x), 1 edge; with a header",
	})
}

func TestMessagesAboutFilesNameFlags(t *testing.T) {
	expect(t, "Title\ngene,set\na,x\n", "bicliques - --count", result{stdout: "1\n", stderr: "--header=false reads it"})
	expect(t, "a x\nb y\n", "bicliques - --max-edges 1", failure("--max-edges"))
	expect(t, "a x\n", "bicliques - --delimiter ab", wrongCall("--delimiter: must be one"))
}

func expectFile(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if string(got) != want {
		t.Errorf("%s holds %q, want %q", path, got, want)
	}
}

func TestConvert(t *testing.T) {
	expect(t, "a\tx\nb\tx\n", "convert - --to el", result{stdout: "2\t1\t2\na\tx\nb\tx\n"})

	path := write(t, t.TempDir(), "in.tsv", "a\tx\n")
	expect(t, "", "convert "+path+" --to el --out "+path, wrongCall("is an input"))
	expect(t, "", "convert "+path+" --out "+path+".gmt", result{})
	expectFile(t, path, "a\tx\n")
	expectFile(t, path+".gmt", "a\tna\tx\n")
}

func TestCombiningFilesWithThresholdsOfTheirOwn(t *testing.T) {
	sets := t.TempDir()
	write(t, sets, "corr.tsv", "Trp53\t-0.9\nMyc\t0.1\n")
	write(t, sets, "p.tsv", "TP53\t0.01\nMYC\t0.9\n")
	write(t, sets, ".DS_Store", "\x00\x00")
	homology := write(t, t.TempDir(), "homology.tsv", "Trp53\tTP53\nMyc\tMYC\n")
	const thresholds = " --min-weight corr.tsv=0.8 --abs-weight --max-weight p.tsv=0.05"
	expect(t, "", "bicliques "+sets+thresholds+" --homology "+homology, result{
		stdout: lines(`{"left":["corr","p"],"right":["TP53"]}`),
	})
}

// uploadGraph stores a graph, and returns its id.
func uploadGraph(t *testing.T, content, flags string) string {
	t.Helper()
	uploaded := graphseam(content, "graphs upload - "+flags)
	var info struct{ ID string }
	if err := json.Unmarshal([]byte(uploaded.stdout), &info); err != nil {
		t.Fatalf("%v: %+v", err, uploaded)
	}
	return info.ID
}

func TestStoredGraphs(t *testing.T) {
	place := " --data-dir " + t.TempDir()
	id := uploadGraph(t, "a\tx\n", place)
	expect(t, "", "bicliques --count id:"+id+place, result{stdout: "1\n"})
	expect(t, "", "bicliques --transpose id:"+id+place, wrongCall("applies to files"))
	expect(t, "", "bicliques --min-weight a.tsv=1 id:"+id+place, wrongCall("applies to files"))
	expect(t, "", "graphs delete "+id+place, result{})
	expect(t, "", "graphs"+place, result{})
	expect(t, "", "graphs", wrongCall("--data-dir"))
}

func TestGenerate(t *testing.T) {
	expect(t, "", "generate bipartite --left 1 --right 2 --density 100%", result{
		stdout: lines("left\tright", "u1\tv1", "u1\tv2"),
	})
	expect(t, "a b\n", "generate collection - --networks 1 --planted-edges 1", result{
		stdout: lines("network\tsource\ttarget", "network1\ta\tb"),
		stderr: "planted: a→b",
	})
}

func TestAFormatThatCannotHoldTheGraphBlamesTheFlagThatChoseIt(t *testing.T) {
	expect(t, "", "convert "+samples+"reads.bed --to gmt", wrongCall("--to: "))
}

func TestConvertWritesWhatANameAsksFor(t *testing.T) {
	folder := t.TempDir()
	const source = samples + "pathways.gmt"
	want := graphseam("", "convert "+source).stdout
	starts := map[string]string{
		"x.xlsx": "PK", "x.parquet": "PAR1", "x.json": "{", "x.GMT": "Apoptosis\t",
		"x.gmt.gz": "\x1f\x8b", "x.csv.zst": "\x28\xb5",
	}
	for name, start := range starts {
		path := filepath.Join(folder, name)
		expect(t, "", "convert "+source+" --out "+path, result{})
		if content, err := os.ReadFile(path); err != nil || !strings.HasPrefix(string(content), start) {
			t.Errorf("%s starts with %.20q, %v", name, content, err)
		}
		expect(t, "", "convert "+path, result{stdout: want, stderr: path + ": read as "})
	}
	expect(t, "", "convert "+source+" --out "+filepath.Join(folder, "x.xls"), wrongCall("--to"))
	expect(t, "", "generate bipartite --out "+filepath.Join(folder, "x.xls"), wrongCall("--to"))
}

func TestConvertSaysWhatAFormatDrops(t *testing.T) {
	expectContains(t, graphseam("a\tx\n", "convert - --to mtx").stderr, "note: mtx drops all labels")
	expectContains(t, graphseam("a\tx\n", "convert - --undirected").stderr, "read the file with --undirected")
}
