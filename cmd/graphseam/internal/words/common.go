package words

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	// longestPlainName is the length up to which names fit a figure as they are.
	longestPlainName = 24
	// fewestToCompare keeps two labels from losing words that they share by chance.
	fewestToCompare = 3
	separators      = " _"
)

var accessionDigits = regexp.MustCompile(`[0-9]{3,}`)

// WithoutCommon drops the words that all long labels begin or end with, such as a collection's name
// or an accession, and says which it has omitted. It omits none unless the names still differ.
func WithoutCommon(labels []string) (names, omitted []string) {
	isLong := func(label string) bool { return utf8.RuneCountInString(label) > longestPlainName }
	if len(labels) < fewestToCompare || !slices.ContainsFunc(labels, isLong) {
		return labels, nil
	}
	split := make([][]string, len(labels))
	for i, label := range labels {
		split[i] = splitWords(label)
	}
	head, tail := countCommon(split)
	if head+tail == 0 {
		return labels, nil
	}

	isTaken := map[string]bool{}
	for _, words := range split {
		name := joinWords(words[head : len(words)-tail])
		if name == "" || isTaken[name] {
			return labels, nil
		}
		isTaken[name] = true
		names = append(names, name)
	}
	first := split[0]
	if head > 0 {
		omitted = append(omitted, strings.TrimSpace(strings.Join(first[:head], "")))
	}
	if tail > 0 {
		omitted = append(omitted, withoutAccession(strings.Join(first[len(first)-tail:], "")))
	}
	return names, omitted
}

// splitWords leaves each separator at the end of its word.
func splitWords(label string) (words []string) {
	for label != "" {
		end := strings.IndexAny(label, separators) + 1
		if end == 0 {
			end = len(label)
		}
		words = append(words, label[:end])
		label = label[end:]
	}
	return words
}

func joinWords(words []string) string {
	return strings.TrimRight(strings.Join(words, ""), separators)
}

// countCommon counts the words that all labels have at their head and at their tail. Each keeps one.
func countCommon(split [][]string) (head, tail int) {
	shortest := slices.MinFunc(split, func(a, b []string) int { return len(a) - len(b) })
	spare := len(shortest) - 1
	allAgree := func(wordOf func(words []string) string) bool {
		wanted := wordOf(shortest)
		return !slices.ContainsFunc(split, func(words []string) bool { return wordOf(words) != wanted })
	}
	nextOfHead := func(words []string) string { return words[head] }
	nextOfTail := func(words []string) string { return withoutAccession(words[len(words)-1-tail]) }
	for head < spare && allAgree(nextOfHead) {
		head++
	}
	for head+tail < spare && allAgree(nextOfTail) {
		tail++
	}
	return head, tail
}

func withoutAccession(text string) string { return accessionDigits.ReplaceAllString(text, "…") }
