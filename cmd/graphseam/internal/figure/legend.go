package figure

// key is one entry of a legend.
type key struct {
	// draw puts the symbol in a box.
	draw func(c *canvas, b box)
	text string
}

// swatchKey shows the colours side by side.
func swatchKey(text string, colours ...string) key {
	return key{text: text, draw: func(c *canvas, b box) {
		b.width /= float64(len(colours))
		for _, colour := range colours {
			c.rect(b, colour, pen{})
			b.x += b.width
		}
	}}
}

func lineKey(text string, p pen) key {
	return key{text: text, draw: func(c *canvas, b box) {
		c.line(point{b.x, b.middle().y}, point{b.right(), b.middle().y}, p)
	}}
}

func dotKey(text string, radius float64, fill string) key {
	return key{text: text, draw: func(c *canvas, b box) {
		c.circle(point{b.right() - 5, b.middle().y}, radius, fill, pen{})
	}}
}

// legend writes keys in a row, or in several if they need them.
func (s *sheet) legend(keys ...key) {
	const (
		symbolWidth = 18
		rowHeight   = 15
	)
	f := sized(plainText)
	s.begin("legend", "")
	x := margin
	for _, k := range keys {
		width := symbolWidth + 4 + f.width(k.text)
		if x+width > contentRight {
			x = margin
			s.y += rowHeight
		}
		symbol := box{x, s.y + 3, symbolWidth, 9}
		k.draw(&s.canvas, symbol)
		s.text(point{symbol.right() + 4, symbol.middle().y}, k.text, f)
		x += width + 14
	}
	s.end()
	s.y += rowHeight + 4
}

func arrowKey(text string, p pen) key {
	return key{text: text, draw: func(c *canvas, b box) {
		c.arrow(point{b.x, b.middle().y}, point{b.right(), b.middle().y}, p)
	}}
}
