package printer

import (
	"strconv"
	"strings"

	"github.com/rivo/uniseg"
)

const (
	listSeparator = ", "
	ellipsis      = "…"
	// shortestStart is the least of a label that is worth showing, with its ellipsis.
	shortestStart = 4
)

// tableCell is a cell that waits for the width of its column.
type tableCell struct {
	// items holds a list's first entries, at least as many as can be shown. count counts them all.
	items     []string
	count     int
	canShrink bool
}

func textCell(text string, canShrink bool) tableCell {
	return tableCell{items: []string{text}, count: 1, canShrink: canShrink}
}

// listCell copies the start of a list: as much as could fill a line of the width, or with 0 all.
func listCell(count, lineWidth int, item func(int) string) tableCell {
	cell := tableCell{count: count, canShrink: true}
	used := 0
	for i := 0; i < count && (lineWidth == 0 || used <= lineWidth); i++ {
		cell.items = append(cell.items, item(i))
		used += uniseg.StringWidth(cell.items[i]) + len(listSeparator)
	}
	return cell
}

// whole shows all the items that the cell has.
func (c tableCell) whole() string { return c.first(len(c.items)) }

func (c tableCell) width() int { return uniseg.StringWidth(c.whole()) }

func (c tableCell) first(shown int) string {
	return strings.Join(c.items[:shown], listSeparator) + c.remark(shown)
}

// remark counts the items that are not shown.
func (c tableCell) remark(shown int) string {
	if shown == c.count {
		return ""
	}
	return " +" + strconv.Itoa(c.count-shown) + " more"
}

// fitted shows as many whole items as fit, or else the start of the first.
func (c tableCell) fitted(width int) string {
	if c.count == 0 {
		return ""
	}
	shown := 0
	used := -len(listSeparator)
	for i, item := range c.items {
		used += len(listSeparator) + uniseg.StringWidth(item)
		if used+len(c.remark(i+1)) <= width {
			shown = i + 1
		}
	}
	if shown > 0 {
		return c.first(shown)
	}
	remark := c.remark(1)
	if width-len(remark) < shortestStart {
		return strings.TrimSpace(c.remark(0))
	}
	return shortened(c.items[0], width-len(remark)) + remark
}

// shortened cuts text that is too wide, between the characters that a reader sees.
func shortened(text string, width int) string {
	end := 0
	used := uniseg.StringWidth(ellipsis)
	for characters := uniseg.NewGraphemes(text); characters.Next(); {
		used += characters.Width()
		if used > width {
			break
		}
		_, end = characters.Positions()
	}
	return text[:end] + ellipsis
}
