package figure

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
)

const (
	// sheetWidth prints as 180 mm, the width of a journal's page.
	sheetWidth   = 680.0
	margin       = 14.0
	contentWidth = sheetWidth - 2*margin
	contentRight = sheetWidth - margin

	millimetresPerUnit = 180 / sheetWidth
)

// sheet is a figure that is drawn from the top down: a title, panels, and notes.
type sheet struct {
	canvas
	job    report.Job
	record report.Record
	title  string
	// y is where the next part goes.
	y     float64
	notes []string
}

// newSheet starts a figure with its title, the name of the input, and any caveat.
func newSheet(job report.Job, title, subtitle string) *sheet {
	s := &sheet{job: job, record: job.Record(), title: title, y: margin}
	if s.record.Title != "" {
		s.title += " of " + s.record.Title
	}
	s.begin("heading", "")
	titleFont := sized(titleText).bold()
	s.text(point{margin, s.y + titleText/2}, titleFont.clip(printable(s.title), contentWidth), titleFont)
	s.y += titleText + 4
	s.paragraph(subtitle, sized(largeText).in(darkGrey))
	s.end()
	if s.record.Caveat != "" {
		s.begin("caveat", "")
		s.paragraph(warning(s.record), sized(largeText).bold().in(vermilion))
		s.end()
	}
	s.y += 8
	return s
}

func (s *sheet) paragraph(text string, f font) {
	lineHeight := 1.35 * f.size
	for _, line := range f.wrap(text, contentWidth) {
		s.text(point{margin, s.y + lineHeight/2}, line, f)
		s.y += lineHeight
	}
}

// headingHeight is the room that panelHeading needs.
const headingHeight = 18

// panelHeading writes the letter or number of a panel, and what it shows, under corner.
func (s *sheet) panelHeading(corner point, width float64, mark, text string) {
	f := sized(largeText)
	at := corner.plus(point{0, largeText / 2})
	if mark != "" {
		s.text(at, mark, f.bold())
		indent := f.bold().width(mark) + 6
		at.x += indent
		width -= indent
	}
	s.name(at, shorten([]string{text}, f, width)[0], f)
}

// panel starts a panel of the full width.
func (s *sheet) panel(mark, text string) {
	s.panelHeading(point{margin, s.y}, contentWidth, mark, text)
	s.y += headingHeight
}

func panelLetter(index int) string { return string(rune('a' + index)) }

// note adds a sentence under the figure, once.
func (s *sheet) note(sentence string) {
	if !slices.Contains(s.notes, sentence) {
		s.notes = append(s.notes, sentence)
	}
}

// leaveOut says what the figure does not show, to its reader and to the user. The text goes on
// from "the figure".
func (s *sheet) leaveOut(format string, values ...any) {
	text := fmt.Sprintf(format, values...)
	s.note("The figure " + text + ".")
	s.job.Notify("the figure " + text)
}

// finishEmpty ends a figure that has no result to show.
func (s *sheet) finishEmpty(w io.Writer) error {
	s.paragraph("There are no results to draw.", sized(largeText))
	return s.finish(w)
}

func (s *sheet) finish(w io.Writer) error {
	if len(s.notes) > 0 {
		s.y += 4
		s.begin("notes", "")
		s.paragraph(strings.Join(s.notes, " "), sized(plainText).in(darkGrey))
		s.end()
	}
	height := math.Ceil(s.y + margin)
	var file canvas
	file.element(`<svg xmlns="http://www.w3.org/2000/svg" width="%smm" height="%smm" viewBox="0 0 %s %s"`+
		` font-family="%s" role="img">`,
		decimal(sheetWidth*millimetresPerUnit), decimal(height*millimetresPerUnit),
		decimal(sheetWidth), decimal(height), fontFamily)
	file.element(`<title>%s</title>`, escape(s.title))
	file.element(`<desc>%s</desc>`, describe(s.record))
	file.rect(box{0, 0, sheetWidth, height}, white, pen{})
	file.svg.Write(s.svg.Bytes())
	file.element(`</svg>`)
	_, err := file.svg.WriteTo(w)
	return err
}

func warning(record report.Record) string {
	return "Incomplete: " + record.Caveat
}

// describe returns a line of XML text for each fact.
func describe(record report.Record) string {
	var lines []string
	for _, fact := range record.Facts {
		lines = append(lines, escape(fact.Name+": "+fact.Value))
	}
	if record.Caveat != "" {
		lines = append(lines, escape(warning(record)))
	}
	return strings.Join(lines, "\n")
}

func number[N int | uint32 | uint64](n N) string { return words.Number(uint64(n)) }

func count[N int | uint64](n N, noun string) string {
	if adjective, isVertex := strings.CutSuffix(noun, " vertex"); isVertex && n != 1 {
		return number(n) + " " + adjective + " vertices"
	}
	return words.Count(uint64(n), noun)
}

func capitalised(text string) string {
	if text == "" {
		return text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}
