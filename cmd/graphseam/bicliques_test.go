package main

import (
	"strings"
	"testing"
)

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

const threeBaskets = "a\tx\nb\tx\nb\ty\nc\tz\n"

func TestOneSideIsListedWithTheSizeOfTheOther(t *testing.T) {
	const command = "bicliques - --min-left 2 --members "
	expect(t, threeBaskets, command+"right", result{stdout: lines(`{"right":["x"],"left_size":2}`)})
	expect(t, threeBaskets, command+"left", result{stdout: lines(`{"left":["a","b"],"right_size":1}`)})
	expect(t, threeBaskets, command+"both", result{stdout: lines(`{"left":["a","b"],"right":["x"]}`)})
	expect(t, threeBaskets, command+"right --output tsv", result{stdout: "right\tleft_size\nx\t2\n"})
	expect(t, threeBaskets, command+"top", wrongCall("left"))

	table := graphseam(threeBaskets, command+"left --output table").stdout
	expectContains(t, table, "K2,1", "a, b")
	if strings.Contains(table, "x") {
		t.Errorf("the table has the right side:\n%s", table)
	}
}

func TestAMinimumMayBeAShare(t *testing.T) {
	expect(t, threeBaskets, "bicliques - --count --min-left 33%", result{stdout: "3\n"})
	expect(t, threeBaskets, "bicliques - --count --min-left 34%", result{stdout: "1\n"})
	expect(t, threeBaskets, "bicliques - --min-right 50%", result{stdout: lines(`{"left":["b"],"right":["x","y"]}`)})
	expect(t, threeBaskets, "bicliques - --min-left 101%", wrongCall(`"--min-left" flag: use a share from 0% to 100%`))
	for _, command := range []string{"maximum", "hierarchy"} {
		byShare := graphseam(threeBaskets, command+" - --min-right 50%")
		byCount := graphseam(threeBaskets, command+" - --min-right 2")
		if byShare.stdout != byCount.stdout || !strings.Contains(byShare.stdout, `"x","y"`) {
			t.Errorf("%s: a share gives %+v, and a count %+v", command, byShare, byCount)
		}
	}
}
