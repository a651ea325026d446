package figure

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const ellipsis = "…"

// name is a label, and what a figure shows of it.
type name struct {
	whole, shown string
}

// printable replaces the characters that would break a line, reorder it or not be seen.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Noncharacter_Code_Point):
			return unicode.ReplacementChar
		default:
			return r
		}
	}, text)
}

// shorten fits different labels into width, and keeps them different.
func shorten(labels []string, f font, width float64) []name {
	texts := make([]string, len(labels))
	for i, label := range labels {
		texts[i] = printable(label)
	}
	sorted := slices.Sorted(slices.Values(texts))
	names := make([]name, len(labels))
	used := map[string]bool{}
	for i, text := range texts {
		difference := firstDifference(text, sorted)
		shown := abridge(text, difference, f, width)
		for repeat := 2; used[shown]; repeat++ {
			number := fmt.Sprintf(" (%d)", repeat)
			shown = abridge(text, difference, f, width-f.width(number)) + number
		}
		used[shown] = true
		names[i] = name{whole: labels[i], shown: shown}
	}
	return names
}

// firstDifference returns the offset at which text parts from the most similar of the sorted texts.
func firstDifference(text string, sorted []string) int {
	place, _ := slices.BinarySearch(sorted, text)
	offset := 0
	if place > 0 {
		offset = sharedPrefix(text, sorted[place-1])
	}
	if place+1 < len(sorted) {
		offset = max(offset, sharedPrefix(text, sorted[place+1]))
	}
	return offset
}

func sharedPrefix(a, b string) int {
	for i, r := range a {
		if other, size := utf8.DecodeRuneInString(b[i:]); size == 0 || other != r {
			return i
		}
	}
	return len(a)
}

// abridge fits text into width, so that what follows the offset difference can still be seen.
func abridge(text string, difference int, f font, width float64) string {
	// One letter that differs is easily missed.
	const telling = 3
	clipped := f.clip(text, width)
	showsDifference := len(clipped)-len(ellipsis) >= difference+telling
	if clipped == text || showsDifference {
		return clipped
	}
	start := strings.TrimRight(f.head(text, width/3), " ") + ellipsis
	room := width - f.width(start)
	// Go back from the difference for context, and further if the rest leaves room.
	context := max(room/3, room-f.width(text[difference:]))
	from := difference
	for from > 0 {
		r, size := utf8.DecodeLastRuneInString(text[:from])
		context -= f.runeWidth(r)
		if context <= 0 {
			break
		}
		from -= size
	}
	return start + f.clip(text[from:], room)
}

func widest(names []name, f font) float64 {
	width := 0.0
	for _, n := range names {
		width = max(width, f.width(n.shown))
	}
	return width
}

// placesOf returns the index of each label.
func placesOf(labels []string) map[string]int {
	places := make(map[string]int, len(labels))
	for i, label := range labels {
		places[label] = i
	}
	return places
}
