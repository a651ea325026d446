package figure

import (
	"strings"
	"unicode"
)

// fontFamily lists fonts whose letters have the same widths.
const fontFamily = "Arial, Helvetica, 'Liberation Sans', sans-serif"

// Sizes of text. At a figure's printed width the smallest is over 5 points, as journals ask.
const (
	tinyText  = 7
	smallText = 8
	plainText = 9
	largeText = 10.5
	titleText = 14
)

type font struct {
	size   float64
	colour string
	anchor string
	isBold bool
	// isUpright text reads from the bottom up.
	isUpright bool
}

func sized(size float64) font { return font{size: size, colour: ink} }

func (f font) in(colour string) font {
	f.colour = colour
	return f
}

func (f font) bold() font {
	f.isBold = true
	return f
}

func (f font) centred() font {
	f.anchor = "middle"
	return f
}

// ending makes text end at its point.
func (f font) ending() font {
	f.anchor = "end"
	return f
}

func (f font) upright() font {
	f.isUpright = true
	return f
}

// asciiWidths are those of Helvetica from the space to the tilde, in thousandths of the font's size.
var asciiWidths = [...]uint16{
	278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278,
	556, 556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556,
	1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
	667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556,
	333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556,
	556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
}

// runeWidth is a share of the font's size. Beyond ASCII it is a generous guess.
func runeWidth(r rune) float64 {
	const firstEmoji = 0x1f000
	switch {
	case ' ' <= r && r <= '~':
		return float64(asciiWidths[r-' ']) / 1000
	case r == '×':
		return 0.6
	case unicode.Is(unicode.Mn, r):
		return 0.05
	case unicode.IsLower(r):
		return 0.68
	case unicode.IsUpper(r):
		return 0.85
	case r >= firstEmoji:
		return 1.3
	default:
		return 1
	}
}

func (f font) runeWidth(r rune) float64 {
	if f.isBold {
		return 1.1 * f.size * runeWidth(r)
	}
	return f.size * runeWidth(r)
}

func (f font) width(text string) float64 {
	width := 0.0
	for _, r := range text {
		width += f.runeWidth(r)
	}
	return width
}

// wrap breaks text at spaces into lines of at most width.
func (f font) wrap(text string, width float64) []string {
	var lines []string
	for _, word := range strings.Fields(printable(text)) {
		last := len(lines) - 1
		if last >= 0 && f.width(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, f.clip(word, width))
		}
	}
	return lines
}

// clip ends text with an ellipsis if it is wider than width.
func (f font) clip(text string, width float64) string {
	if f.width(text) <= width {
		return text
	}
	return strings.TrimRight(f.head(text, width-f.width(ellipsis)), " ") + ellipsis
}

// head returns as much of the start of text as fits in width.
func (f font) head(text string, width float64) string {
	for i, r := range text {
		width -= f.runeWidth(r)
		if width < 0 {
			return text[:i]
		}
	}
	return text
}
