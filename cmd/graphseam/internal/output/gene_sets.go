package output

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/terminal"
)

// GMT is the style of gene sets, as enrichment tools read them.
const GMT printer.Style = "gmt"

// geneSet is a result as a line of GMT.
type geneSet struct {
	description string
	members     []string
}

// geneSets writes lines of GMT, and names them by a prefix and a number that counts up.
type geneSets struct {
	out    *printer.Printer
	prefix string
	number int
	line   []byte
}

func newGeneSets[T any](t Target, prefix string, first int, convert func(T) geneSet) Writer[T] {
	return converted(&geneSets{out: t.Out, prefix: prefix, number: first}, convert)
}

func (g *geneSets) Write(set geneSet) error {
	line := append(g.line[:0], g.prefix...)
	line = append(line, '_')
	line = strconv.AppendInt(line, int64(g.number), 10)
	line = append(line, '\t')
	line = append(line, terminal.Printable(set.description)...)
	for _, member := range set.members {
		if strings.ContainsAny(member, "\t\r\n") {
			return fmt.Errorf("gmt cannot hold the label %.60q, which has a tab or a line end; csv can", member)
		}
		line = append(line, '\t')
		line = append(line, member...)
	}
	g.line = append(line, '\n')
	g.number++
	_, err := g.out.Write(g.line)
	return err
}

func (*geneSets) Close() error { return nil }
