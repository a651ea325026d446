package flagtype

import "testing"

func TestSizesAndCountsTakeTheSameValues(t *testing.T) {
	cases := []struct{ given, asSize, asCount string }{
		{given: "5000", asSize: "5000", asCount: "5000"},
		{given: "1024", asSize: "1KiB", asCount: "1024"},
		{given: "1KiB", asSize: "1KiB", asCount: "1024"},
		{given: "1024MiB", asSize: "1GiB", asCount: "1073741824"},
	}
	for _, c := range cases {
		var value int
		if err := Count(&value).Set(c.given); err != nil {
			t.Fatal(err)
		}
		if got := Count(&value).String(); got != c.asCount {
			t.Errorf("the count %s is shown as %s", c.given, got)
		}
		var bytes int64
		if err := Size(&bytes).Set(c.given); err != nil {
			t.Fatal(err)
		}
		if got := Size(&bytes).String(); got != c.asSize {
			t.Errorf("the size %s is shown as %s", c.given, got)
		}
	}
}

func TestWrongAmountsAreRefused(t *testing.T) {
	for _, given := range []string{"", "0", "-1", "1K", "1.5MiB", "KiB", "1073741825GiB"} {
		if amount, ok := parseAmount(given); ok {
			t.Errorf("%q is read as %d", given, amount)
		}
	}
}
