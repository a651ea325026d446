package figure

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"
)

func TestShortenedNamesShowTheirDifference(t *testing.T) {
	common := strings.Repeat("Homo sapiens ", 8)
	for _, pattern := range []string{"*" + common, common + "*", common + "*" + common} {
		words := []string{"early", "late", "mid"}
		var labels []string
		for _, word := range words {
			labels = append(labels, strings.Replace(pattern, "*", word, 1))
		}
		for i, n := range shorten(labels, sized(plainText), 120) {
			if !strings.Contains(n.shown, words[i]) || !strings.Contains(n.shown, ellipsis) {
				t.Errorf("%q became %q", n.whole, n.shown)
			}
		}
	}
}

func TestShortenedNamesFitAndDiffer(t *testing.T) {
	word := rapid.SampledFrom([]string{"a", "é", "è", "遺", " ", "\t", "\xff", strings.Repeat("W", 30)})
	label := rapid.Map(rapid.SliceOfN(word, 0, 6), func(words []string) string { return strings.Join(words, "") })
	rapid.Check(t, func(t *rapid.T) {
		labels := rapid.SliceOfDistinct(label, rapid.ID).Draw(t, "labels")
		f := sized(plainText)
		var shown []string
		for _, n := range shorten(labels, f, 70) {
			if f.width(n.shown) > 70.01 || slices.Contains(shown, n.shown) || !utf8.ValidString(n.shown) {
				t.Fatalf("%q became %q, after %q", n.whole, n.shown, shown)
			}
			shown = append(shown, n.shown)
		}
	})
}
