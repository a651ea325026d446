package format

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/option"
)

// overview gathers what Reader.Overview tells.
type overview struct {
	files int
	// firstName is the name of the first file, and formats holds each format once.
	firstName string
	formats   []string
	graph     graph.Graph
}

func (o *overview) addFile(f *scan.File) {
	if f.Options.Homology {
		return
	}
	o.files++
	o.firstName = cmp.Or(o.firstName, f.Name)
	if f.Format != "" && !slices.Contains(o.formats, f.Format) {
		o.formats = append(o.formats, f.Format)
	}
}

// hasOnlyEdgeLists also counts one that is inside another format, such as "edges in xlsx".
func (o *overview) hasOnlyEdgeLists() bool {
	for _, format := range o.formats {
		inner, _, _ := strings.Cut(format, " ")
		if !slices.Contains([]Format{Edges, CSV, JSON}, Format(inner)) {
			return false
		}
	}
	return true
}

func (o *overview) notice(remarks []option.Text) scan.Notice {
	formats := cmp.Or(strings.Join(o.formats, " and "), "empty")
	notice := scan.Notice{File: o.firstName, Text: option.Textf("read as %s: %s", formats, describe(o.graph))}
	if o.files > 1 {
		notice = scan.Notice{Text: option.Textf("%d files %s", o.files, notice.Text)}
	}
	for _, remark := range remarks {
		notice.Text += "; " + remark
	}
	return notice
}

func describe(g graph.Graph) string {
	switch g := g.(type) {
	case *graph.Bipartite:
		return fmt.Sprintf("%s, %s, %s", examples(g.Left.Labels, "left", "left"),
			examples(g.Right.Labels, "right", "right"), counted(g.Edges(), "edge", "edges"))
	case *graph.Network:
		return fmt.Sprintf("%s, %s", examples(g.Nodes, "node", "nodes"), countedEdges(g.Edges(), g.Directed))
	case *graph.Collection:
		return fmt.Sprintf("%s, %s, %s", examples(g.Networks, "network", "networks"),
			examples(g.Nodes, "node", "nodes"), countedEdges(g.Holders.Size(), g.Directed))
	case *graph.Intervals:
		return counted(len(g.Items), "interval", "intervals") + firstLabels(g.Names)
	}
	return "no graph"
}

func examples(labels graph.Labels, one, several string) string {
	return counted(labels.Len(), one, several) + firstLabels(labels)
}

// firstLabels returns up to two labels in brackets, after a space.
func firstLabels(labels graph.Labels) string {
	const shown, longest = 2, 30
	var parts []string
	for v := range int32(min(labels.Len(), shown)) {
		label := labels.At(v)
		if utf8.RuneCountInString(label) > longest {
			label = fmt.Sprintf("%.*s…", longest-1, label)
		}
		parts = append(parts, label)
	}
	if labels.Len() > shown {
		parts = append(parts, "…")
	}
	if len(parts) == 0 {
		return ""
	}
	return " (" + strings.Join(parts, ", ") + ")"
}

func countedEdges(n int, directed bool) string {
	if directed {
		return counted(n, "directed edge", "directed edges")
	}
	return counted(n, "undirected edge", "undirected edges")
}

func counted(n int, one, several string) string {
	if n == 1 {
		return "1 " + one
	}
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits + " " + several
}
