package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestInputsThatBreakTheRPackage(t *testing.T) {
	expect(t, "1\t1\n1\t2\n", "bicliques -", result{`{"left":["1"],"right":["1","2"]}` + "\n", "", 0})
	long := strings.Repeat("é", 5000)
	expect(t, long+"\tx\n", "bicliques -", result{`{"left":["` + long + `"],"right":["x"]}` + "\n", "", 0})
	var many, crown strings.Builder
	for i := range 70_000 {
		fmt.Fprintf(&many, "l%d\tr%d\n", i, i)
	}
	expect(t, many.String(), "bicliques - --count", result{"70000\n", "", 0})
	for i := range 100 {
		if i/10 != i%10 {
			fmt.Fprintf(&crown, "l%d\tr%d\n", i/10, i%10)
		}
	}
	expect(t, crown.String(), "bicliques - --count", result{"1022\n", "", 0})
	expect(t, "a x 0.1\n", "bicliques - --min-weight 5 --summary", result{"", "vertex-maximum none", 0})
	if got := graphseam(crown.String(), "bicliques", "-", "--limit", "1"); strings.Count(got.stdout, "\n") != 1 {
		t.Errorf("the first result alone: %+v", got)
	}
}

func TestDegreesAndConvert(t *testing.T) {
	expect(t, "gene,set\na,x\n", "degrees - --output tsv", result{"side\tlabel\tdegree\nleft\ta\t1\nright\tx\t1\n", "stdin, line 1: taken as a header", 0})
	expect(t, "a\tx\nb\tx\n", "convert - --to el", result{"2\t1\t2\na\tx\nb\tx\n", "", 0})
	path := write(t, t.TempDir(), "in.tsv", "a\tx\n")
	expect(t, "", "convert "+path+" --to el --out "+path, result{"", "is an input", 2})
	expect(t, "", "convert "+path+" --out "+path+".gmt", result{"", "", 0})
	for file, want := range map[string]string{path: "a\tx\n", path + ".gmt": "a\tna\tx\n"} {
		if got, err := os.ReadFile(file); string(got) != want {
			t.Errorf("%s holds %q, %v", file, got, err)
		}
	}
}

func TestCombiningFilesWithThresholdsOfTheirOwn(t *testing.T) {
	folder := t.TempDir()
	write(t, folder, "sets/corr.tsv", "Trp53\t-0.9\nMyc\t0.1\n")
	write(t, folder, "sets/p.tsv", "TP53\t0.01\nMYC\t0.9\n")
	write(t, folder, "sets/.DS_Store", "\x00\x00")
	homology := write(t, folder, "homology.tsv", "Trp53\tTP53\nMyc\tMYC\n")
	expect(t, "", "bicliques "+folder+"/sets --min-weight corr.tsv=0.8 --abs-weight --max-weight p.tsv=0.05 --homology "+homology,
		result{`{"left":["corr","p"],"right":["TP53"]}` + "\n", "", 0})
}

func TestStoredGraphs(t *testing.T) {
	place := " --data-dir " + t.TempDir()
	var info struct{ ID string }
	if err := json.Unmarshal([]byte(graphseam("a\tx\n", strings.Fields("graphs upload -"+place)...).stdout), &info); err != nil {
		t.Fatal(err)
	}
	expect(t, "", "bicliques --count id:"+info.ID+place, result{"1\n", "", 0})
	expect(t, "", "bicliques --transpose id:"+info.ID+place, result{"", "applies to files", 2})
	expect(t, "", "graphs delete "+info.ID+place, result{"", "", 0})
	expect(t, "", "graphs"+place, result{"", "", 0})
	expect(t, "", "graphs", result{"", "--data-dir", 2})
}
