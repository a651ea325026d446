package option_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/engine/option"
)

func asFlag(o option.Option) string {
	return strings.TrimSpace("--" + strings.ReplaceAll(o.Name, "_", "-") + " " + o.Value)
}

func ExampleText_Spell() {
	text := option.Textf("%q is no number; set {weight_column} or {format=%s}", "{x}", "gmt")
	fmt.Println(text)
	fmt.Println(text.Spell(asFlag))
	// Output:
	// "{x}" is no number; set weight_column or format=gmt
	// "{x}" is no number; set --weight-column or --format gmt
}

func TestArgumentsNeverNameOptions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		label := rapid.StringOf(rapid.RuneFrom([]rune(`{}\=a_%é`))).Draw(t, "label")
		inner := option.Textf("%s needs {sheet=x%s}", label, label)
		got := option.Textf("%s, not %q", inner, label).Spell(asFlag)
		want := fmt.Sprintf("%s needs --sheet x%s, not %q", label, label, label)
		if got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	})
}

func TestTextThatWasCutShortIsStillSpelled(t *testing.T) {
	for text, want := range map[option.Text]string{`set {`: `set `, `set {min_w`: `set `, `a\`: `a\`} {
		if got := text.Spell(asFlag); got != want {
			t.Errorf("%s gives %q, want %q", string(text), got, want)
		}
	}
}
