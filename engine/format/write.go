package format

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/graphseam/graphseam/engine/format/graphml"
	"github.com/graphseam/graphseam/engine/graph"
)

// WriteError reports a graph that a format cannot hold.
type WriteError string

func (e WriteError) Error() string { return string(e) }

// Write writes a graph in a format that a Reader reads back. An edge list, the default, holds every
// kind of graph but leaves out vertices without edges. A WriteError comes before any output.
func Write(w io.Writer, g graph.Graph, format Format) error {
	out := &writer{Writer: bufio.NewWriterSize(w, 256<<10)}
	if out.asTable(g, format) {
		return out.Flush()
	}
	var err error
	switch g := g.(type) {
	case *graph.Bipartite:
		err = out.bipartite(g, format)
	case *graph.Network:
		err = out.network(g, format)
	default:
		err = WriteError("a collection or intervals can be written only as edges or csv")
	}
	if err != nil {
		return err
	}
	return out.Flush()
}

// writer keeps its first error, as bufio does, and from then on writes nothing.
type writer struct {
	*bufio.Writer
	failed bool
}

func (w *writer) line(separator string, cells ...string) {
	for i, cell := range cells {
		if i > 0 {
			_, _ = w.WriteString(separator)
		}
		_, _ = w.WriteString(cell)
	}
	w.failed = w.WriteByte('\n') != nil
}

// guarded returns a label that a spreadsheet will not take for a formula.
func guarded(label string) string {
	label = GuardFormula(label, false)
	if strings.ContainsAny(label, "\t,;\"\n\r") || strings.IndexAny(label, "#%") == 0 {
		return `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
	}
	return label
}

func (w *writer) asTable(g graph.Graph, format Format) bool {
	separator, ok := map[Format]string{"": "\t", Edges: "\t", CSV: ","}[format]
	if _, isIntervals := g.(*graph.Intervals); isIntervals && format == Intervals {
		separator, ok = "\t", true
	}
	if !ok {
		return false
	}
	for cells := range tableOf(g) {
		for i := range cells {
			cells[i] = guarded(cells[i])
		}
		if w.line(separator, cells...); w.failed {
			break
		}
	}
	return true
}

// tableOf yields a header and then the edges.
func tableOf(g graph.Graph) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		more := true
		row := func(cells ...string) { more = more && yield(cells) }
		switch g := g.(type) {
		case *graph.Bipartite:
			row("left", "right")
			for l, r := range g.Left.Neighbors.All() {
				row(g.Left.Labels.At(l), g.Right.Labels.At(r))
			}
		case *graph.Network:
			row("source", "target")
			for from, to := range edgesOf(g) {
				row(g.Nodes.At(from), g.Nodes.At(to))
			}
		case *graph.Collection:
			row("network", "source", "target")
			ends, used := g.Ends(), make([]bool, g.Networks.Len())
			for edge, network := range g.Holders.All() {
				row(g.Networks.At(network), g.Nodes.At(ends[edge][0]), g.Nodes.At(ends[edge][1]))
				used[network] = true
			}
			for network := range int32(len(used)) {
				if !used[network] {
					row(g.Networks.At(network))
				}
			}
		case *graph.Intervals:
			row("label", "first", "last", "group")
			for _, item := range g.Items {
				row(g.Names.At(item.Name), strconv.FormatInt(item.First, 10), strconv.FormatInt(item.Last, 10), g.Groups.At(item.Group))
			}
		}
	}
}

func edgesOf(g *graph.Network) iter.Seq2[int32, int32] {
	return func(yield func(int32, int32) bool) {
		for from, to := range g.Out.All() {
			if (g.Directed || from <= to) && !yield(from, to) {
				return
			}
		}
	}
}

func allLabels(labels graph.Labels, spell func(string) string) []string {
	all := make([]string, labels.Len())
	for v := range all {
		all[v] = spell(labels.At(int32(v)))
	}
	return all
}

func asIs(label string) string { return label }

// checkLabels refuses labels with characters that a format without quoting cannot hold.
func checkLabels(format Format, forbidden string, sides ...graph.Labels) error {
	for _, labels := range sides {
		for v := range int32(labels.Len()) {
			if strings.ContainsAny(labels.At(v), forbidden) {
				return WriteError(fmt.Sprintf("%s cannot hold the label %s; edges, csv and graphml can", format, quote(labels.At(v))))
			}
		}
	}
	return nil
}

func (w *writer) bipartite(g *graph.Bipartite, format Format) error {
	forbidden := map[Format]string{EL: "\t\r\n", BMAT: "\t\r\n", GMT: "\t\r\n", SIF: "\t\r\n", CXT: "\r\n"}[format]
	if err := checkLabels(format, forbidden, g.Left.Labels, g.Right.Labels); err != nil {
		return err
	}
	left, right := allLabels(g.Left.Labels, asIs), allLabels(g.Right.Labels, asIs)
	sizes := []string{strconv.Itoa(len(left)), strconv.Itoa(len(right)), strconv.Itoa(g.Edges())}
	switch format {
	case EL:
		w.line("\t", strconv.Itoa(connected(g.Left)), strconv.Itoa(connected(g.Right)), sizes[2])
		for l, r := range g.Left.Neighbors.All() {
			w.line("\t", left[l], right[r])
		}
	case SIF:
		for l, r := range g.Left.Neighbors.All() {
			w.line("\t", left[l], "interacts", right[r])
		}
	case MatrixMarket:
		w.line("", "%%MatrixMarket matrix coordinate pattern general")
		w.line(" ", sizes...)
		for l, r := range g.Left.Neighbors.All() {
			w.line(" ", strconv.Itoa(int(l)+1), strconv.Itoa(int(r)+1))
		}
	case GMT:
		w.lists(g, "\t", right, func(l int32) []string { return []string{left[l], "na"} })
	case FIMI:
		if err := checkLabels(format, " ,\t\r\n", g.Right.Labels); err != nil {
			return err
		}
		w.lists(g, " ", right, func(int32) []string { return nil })
	case BMAT:
		w.line("\t", sizes[:2]...)
		w.line("\t", right...)
		w.matrix(g, "\t", "0", "1", func(l int32) []string { return left[l : l+1] })
	case Matrix:
		w.line("\t", append([]string{""}, allLabels(g.Right.Labels, guarded)...)...)
		w.matrix(g, "\t", "0", "1", func(l int32) []string { return []string{guarded(left[l])} })
	case CXT:
		w.line("\n", slices.Concat([]string{"B", "", sizes[0], sizes[1], ""}, left, right)...)
		w.matrix(g, "", ".", "X", func(int32) []string { return nil })
	case GraphML:
		w.graphML(false, len(left), append(left, right...), g.Left.Neighbors.All())
	default:
		return WriteError(fmt.Sprintf("%s can be read but not written; use edges, csv, el, matrix, bmat, mtx, cxt, gmt, fimi, sif or graphml", format))
	}
	return nil
}

func connected(side graph.Side) (n int) {
	for v := range int32(side.Labels.Len()) {
		n += min(side.Neighbors.Degree(v), 1)
	}
	return n
}

func (w *writer) lists(g *graph.Bipartite, separator string, right []string, lead func(int32) []string) {
	for l := int32(0); int(l) < g.Left.Labels.Len() && !w.failed; l++ {
		cells := lead(l)
		for _, r := range g.Left.Neighbors.Of(l) {
			cells = append(cells, right[r])
		}
		w.line(separator, cells...)
	}
}

func (w *writer) matrix(g *graph.Bipartite, separator, no, yes string, lead func(int32) []string) {
	empty := slices.Repeat([]string{no}, g.Right.Labels.Len())
	for l := int32(0); int(l) < g.Left.Labels.Len() && !w.failed; l++ {
		cells := slices.Concat(lead(l), empty)
		for _, r := range g.Left.Neighbors.Of(l) {
			cells[len(cells)-len(empty)+int(r)] = yes
		}
		w.line(separator, cells...)
	}
}

func (w *writer) network(g *graph.Network, format Format) error {
	nodes := allLabels(g.Nodes, asIs)
	switch format {
	case GraphML:
		w.graphML(g.Directed, 0, nodes, edgesOf(g))
	case SIF:
		if err := checkLabels(format, "\t\r\n", g.Nodes); err != nil {
			return err
		}
		for from, to := range edgesOf(g) {
			w.line("\t", nodes[from], "interacts", nodes[to])
		}
		for v := range int32(len(nodes)) {
			if g.Out.Degree(v)+g.In.Degree(v) == 0 {
				w.line("\t", nodes[v])
			}
		}
	default:
		return w.bipartite(g.Bipartite(), format)
	}
	return nil
}

// graphML writes a network, or a bipartite graph if some of the nodes are on the left.
func (w *writer) graphML(directed bool, left int, nodes []string, edges iter.Seq2[int32, int32]) {
	document := graphml.NewWriter(w, directed, []graphml.Attribute{{Name: "bipartite", Value: 0}}, nil)
	for v, label := range nodes {
		if left > 0 {
			document.Node(v, label, graphml.Attribute{Name: "bipartite", Value: min(v/left, 1)})
		} else {
			document.Node(v, label)
		}
	}
	for from, to := range edges {
		document.BareEdge(int(from), left+int(to))
	}
	w.failed = document.Close() != nil
}
