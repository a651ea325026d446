package figure

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// canvas collects SVG elements. It uses presentation attributes and no ids, so that a figure looks
// the same in every editor, and can stand in a page that forbids styles.
type canvas struct {
	svg bytes.Buffer
}

// pen says how to draw a line. The zero pen draws none.
type pen struct {
	colour string
	width  float64
	dashes string
}

func (p pen) attributes() string {
	if p.colour == "" {
		return ""
	}
	attributes := fmt.Sprintf(` stroke="%s" stroke-width="%s"`, p.colour, decimal(p.width))
	if p.dashes != "" {
		attributes += ` stroke-dasharray="` + p.dashes + `"`
	}
	return attributes
}

func decimal(value float64) string {
	return strconv.FormatFloat(math.Round(value*100)/100, 'f', -1, 64)
}

// escape also replaces the characters that XML forbids.
func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // A Builder cannot fail.
	return escaped.String()
}

func (c *canvas) element(format string, values ...any) {
	fmt.Fprintf(&c.svg, format+"\n", values...)
}

// begin opens a group, which an editor selects as one. part says what it is. A title, if given,
// shows when the pointer rests on the group.
func (c *canvas) begin(part, title string) {
	c.element(`<g data-part="%s">`, part)
	if title != "" {
		c.element(`<title>%s</title>`, escape(title))
	}
}

func (c *canvas) end() { c.element(`</g>`) }

func (c *canvas) rect(b box, fill string, outline pen) {
	c.element(`<rect x="%s" y="%s" width="%s" height="%s" fill="%s"%s/>`,
		decimal(b.x), decimal(b.y), decimal(b.width), decimal(b.height), fill, outline.attributes())
}

// veil fades what lies under a label.
func (c *canvas) veil(b box) {
	c.element(`<rect x="%s" y="%s" width="%s" height="%s" rx="2" fill="%s" fill-opacity="0.8"/>`,
		decimal(b.x), decimal(b.y), decimal(b.width), decimal(b.height), white)
}

func (c *canvas) circle(middle point, radius float64, fill string, outline pen) {
	c.element(`<circle cx="%s" cy="%s" r="%s" fill="%s"%s/>`,
		decimal(middle.x), decimal(middle.y), decimal(radius), fill, outline.attributes())
}

func (c *canvas) line(from, to point, p pen) {
	c.element(`<line x1="%s" y1="%s" x2="%s" y2="%s"%s/>`,
		decimal(from.x), decimal(from.y), decimal(to.x), decimal(to.y), p.attributes())
}

func (c *canvas) polyline(points []point, p pen) {
	c.element(`<polyline points="%s" fill="none"%s/>`, coordinates(points), p.attributes())
}

func (c *canvas) polygon(points []point, fill string, outline pen) {
	c.element(`<polygon points="%s" fill="%s"%s/>`, coordinates(points), fill, outline.attributes())
}

func coordinates(points []point) string {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = decimal(p.x) + "," + decimal(p.y)
	}
	return strings.Join(pairs, " ")
}

// text writes one line, centred on at from top to bottom.
func (c *canvas) text(at point, text string, f font) {
	attributes := fmt.Sprintf(` font-size="%s" fill="%s"`, decimal(f.size), f.colour)
	if f.isBold {
		attributes += ` font-weight="bold"`
	}
	if f.anchor != "" {
		attributes += ` text-anchor="` + f.anchor + `"`
	}
	if f.isUpright {
		attributes += fmt.Sprintf(` transform="rotate(-90 %s %s)"`, decimal(at.x), decimal(at.y))
	}
	// Illustrator ignores dominant-baseline.
	baseline := at.y + 0.35*f.size
	c.element(`<text x="%s" y="%s"%s>%s</text>`, decimal(at.x), decimal(baseline), attributes, escape(text))
}

// name writes a label, with the whole of it as a title if less is shown.
func (c *canvas) name(at point, n name, f font) {
	if n.shown == n.whole {
		c.text(at, n.shown, f)
		return
	}
	c.begin("shortened", n.whole)
	c.text(at, n.shown, f)
	c.end()
}
