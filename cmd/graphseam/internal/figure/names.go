package figure

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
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
	return shortenNames(wholeNames(labels), f, width)
}

func wholeNames(labels []string) []name {
	names := make([]name, len(labels))
	for i, label := range labels {
		names[i] = name{whole: label, shown: label}
	}
	return names
}

// briefNames drops the words that all the labels share, and says so under the figure.
func (s *sheet) briefNames(labels []string) []name {
	brief, omitted := words.WithoutCommon(labels)
	if len(omitted) > 0 {
		s.note("Names are shown without “" + printable(strings.Join(omitted, "” and “")) + "”.")
	}
	names := wholeNames(labels)
	for i := range names {
		names[i].shown = brief[i]
	}
	return names
}

// shortenNames is shorten for names that may be brief already.
func shortenNames(given []name, f font, width float64) []name {
	texts := make([]string, len(given))
	for i, n := range given {
		texts[i] = printable(n.shown)
	}
	sorted := slices.Sorted(slices.Values(texts))
	names := make([]name, len(given))
	used := map[string]bool{}
	for i, text := range texts {
		difference := firstDifference(text, sorted)
		shown := abridge(text, difference, f, width)
		for repeat := 2; used[shown]; repeat++ {
			number := fmt.Sprintf(" (%d)", repeat)
			shown = abridge(text, difference, f, width-f.width(number)) + number
		}
		used[shown] = true
		names[i] = name{whole: given[i].whole, shown: shown}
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
