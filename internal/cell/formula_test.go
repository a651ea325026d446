package cell

import "testing"

func TestGuardFormula(t *testing.T) {
	cases := []struct{ cell, plain, strict string }{
		{"", "", ""},
		{"TP53", "TP53", "TP53"},
		{"=A1", "'=A1", "'=A1"},
		{"@home", "'@home", "'@home"},
		{"-1+2", "'-1+2", "'-1+2"},
		{"-1.5", "-1.5", "-1.5"},
		{"+5", "+5", "'+5"},
		{"-1e5", "-1e5", "'-1e5"},
		{"-", "'-", "-"},
		{`"a`, `"a`, `'"a`},
		{"'a", "'a", "''a"},
	}
	for _, c := range cases {
		plain := GuardFormula(c.cell, false)
		strict := GuardFormula(c.cell, true)
		if plain != c.plain || strict != c.strict {
			t.Errorf("%q: got %q and %q, want %q and %q", c.cell, plain, strict, c.plain, c.strict)
		}
	}
}
