package printer

import (
	"slices"
	"strings"
	"testing"
)

func TestACellShowsAsManyLabelsAsFit(t *testing.T) {
	genes := []string{"TP53", "MDM2", "CDKN1A", "BAX"}
	for _, c := range []struct {
		labels []string
		width  int
		want   string
	}{
		{genes, 23, "TP53, MDM2, CDKN1A, BAX"},
		{genes, 22, "TP53, MDM2 +2 more"},
		{genes, 12, "TP53 +3 more"},
		{[]string{"Oxidative phosphorylation", "b"}, 16, "Oxidati… +1 more"},
		{[]string{"细胞周期调控"}, 8, "细胞周…"},
		{slices.Repeat([]string{"CDKN1A"}, 5000), 12, "+5000 more"},
		{nil, 12, ""},
	} {
		cell := listCell(len(c.labels), 80, func(i int) string { return c.labels[i] })
		if got := cell.fitted(c.width); got != c.want {
			t.Errorf("in %d columns: got %q, want %q", c.width, got, c.want)
		}
	}
}

func TestLaterRowsStayUnderTheHeader(t *testing.T) {
	t.Setenv("COLUMNS", "44")
	var got strings.Builder
	p := New(&got, Table, nil)
	for _, left := range [][]string{{"a"}, {"alpha", "beta", "gamma", "delta"}} {
		p.Number("size", uint64(len(left)))
		p.Labels("left", left)
		p.Labels("right", left)
		if err := p.EndRow(); err != nil {
			t.Fatal(err)
		}
		if err := p.flush(true); err != nil {
			t.Fatal(err)
		}
	}
	want := "SIZE  LEFT                RIGHT\n" +
		"1     a                   a\n" +
		"4     alpha +3 more       alpha +3 more\n"
	if got.String() != want {
		t.Errorf("got\n%swant\n%s", got.String(), want)
	}
}
