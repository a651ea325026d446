package printer

import (
	"io"
	"math"
	"strings"
	"testing"
)

var (
	labels  = []string{"a", "b"}
	edges   = [][2]string{{"a", "x"}, {"b", "y"}}
	numbers = []int{1, 2}
)

func writeEveryKindOfCell(t *testing.T, p *Printer) {
	p.Number("row_id", 7)
	p.Float("score", math.Inf(1))
	p.Bool("ok", true)
	p.Text("name", "n")
	p.Labels("left", labels)
	p.Edges("edges", ">", edges)
	Numbers(p, "ids", numbers)
	p.Labels("none", nil)
	if err := p.EndRow(); err != nil {
		t.Fatal(err)
	}
}

func TestStyles(t *testing.T) {
	t.Setenv("COLUMNS", "")
	wanted := map[Style]string{
		JSONL: `{"row_id":7,"score":null,"ok":true,"name":"n","left":["a","b"],` +
			`"edges":[["a","x"],["b","y"]],"ids":[1,2],"none":[]}` + "\n",
		TSV: "row_id\tscore\tok\tname\tleft\tedges\tids\tnone\n" +
			"7\t+Inf\ttrue\tn\ta,b\ta>x,b>y\t1,2\t\n",
		Table: "ROW ID  SCORE  OK    NAME  LEFT  EDGES     IDS   NONE\n" +
			"7       +Inf   true  n     a, b  a>x, b>y  1, 2\n",
	}
	for style, want := range wanted {
		var got strings.Builder
		p := New(&got, style, nil)
		writeEveryKindOfCell(t, p)
		if err := p.Flush(); err != nil {
			t.Fatal(err)
		}
		if got.String() != want {
			t.Errorf("%s:\n got %q\nwant %q", style, got.String(), want)
		}
	}
}

func TestARowCostsNoAllocation(t *testing.T) {
	for _, style := range []Style{JSONL, TSV} {
		p := New(io.Discard, style, nil)
		allocations := testing.AllocsPerRun(10_000, func() { writeEveryKindOfCell(t, p) })
		if allocations != 0 {
			t.Errorf("%s: %v allocations for each row", style, allocations)
		}
	}
}
