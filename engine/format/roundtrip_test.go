package format

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/option"
)

// awkwardLabels are those that some format, spreadsheet or reader takes for something else.
var awkwardLabels = []string{
	"a", "b", "TP53", "7", "007", "1.50", "-3", "1e5", "0", "1", "true", "B", "source", "left", "pp",
	"#x", "%y", "# z", "!w", "@data", "*Arcs", "=sum", "+q", "-r", "'", "'=s", `"`, `"t"`, `u"v`, "{k}", "[l]",
	"a b", "a,b", "a;b", "a|b", "a/b", "G,1.0", "c:", "a\tb", "a\nb", "a\rb", " a", "a ", "a\u00a0b", "e\u0301", "é",
	"<&>", `\`, "\x01", "NA", "#N/A", "nan", "na", "-", ".", "SEPT2", "_x000D_", "_x0041\x01",
}

func randomLabels(r *rand.Rand) *graph.Namer {
	var labels graph.Namer
	for range 1 + r.IntN(4) {
		if r.IntN(2) == 0 {
			labels.Number(fmt.Appendf(nil, "v%d", r.IntN(9)))
		} else {
			labels.Number([]byte(awkwardLabels[r.IntN(len(awkwardLabels))]))
		}
	}
	return &labels
}

// randomGraph returns a small graph of any kind. Half of the bipartite ones and networks have no lone vertex.
func randomGraph(t *testing.T, r *rand.Rand) (graph.Graph, error) {
	left := randomLabels(r)
	right := randomLabels(r)
	pairs := func(froms, tos int) *graph.Pairs {
		var edges graph.Pairs
		for range 1 + r.IntN(4) {
			edges.Add(r.Int32N(int32(froms)), r.Int32N(int32(tos)))
		}
		for v := range max(froms, tos) * r.IntN(2) {
			edges.Add(int32(v%froms), int32(v%tos))
		}
		return &edges
	}
	switch r.IntN(5) {
	case 0:
		return graph.NewNetwork(t.Context(), left.Labels(), pairs(left.Len(), left.Len()), r.IntN(2) == 0)
	case 1:
		edges := pairs(left.Len(), left.Len())
		networkOf := make([]int32, edges.Len())
		for i := range networkOf {
			networkOf[i] = r.Int32N(int32(right.Len()))
		}
		return graph.NewCollection(t.Context(), left.Labels(), right.Labels(), edges, networkOf, r.IntN(2) == 0)
	case 2:
		g := &graph.Intervals{Names: left.Labels(), Groups: right.Labels()}
		for name, group := range pairs(left.Len(), right.Len()).All() {
			first := r.Int64N(20) - 5
			g.Items = append(g.Items, graph.Interval{First: first, Last: first + r.Int64N(9), Name: name, Group: group})
		}
		return g, nil
	}
	builder := graph.BipartiteBuilder{Left: *left, Right: *right, Edges: *pairs(left.Len(), right.Len())}
	return builder.Build(t.Context())
}

// contentOf describes a graph whatever the order of its vertices. A collection's nodes count through their edges.
func contentOf(g graph.Graph) string {
	var facts []string
	addLabels := func(side string, labels graph.Labels) {
		for v := range int32(labels.Len()) {
			facts = append(facts, fmt.Sprintf("%s %q", side, labels.At(v)))
		}
	}
	edge := func(from, to string, directed bool) string {
		if directed {
			return fmt.Sprintf("%q>%q", from, to)
		}
		return fmt.Sprintf("%q-%q", min(from, to), max(from, to))
	}
	switch g := g.(type) {
	case *graph.Bipartite:
		addLabels("left", g.Left.Labels)
		addLabels("right", g.Right.Labels)
		for l, r := range g.Left.Neighbors.All() {
			facts = append(facts, edge(g.Left.Labels.At(l), g.Right.Labels.At(r), true))
		}
	case *graph.Network:
		addLabels("node", g.Nodes)
		for from, to := range g.Out.All() {
			facts = append(facts, edge(g.Nodes.At(from), g.Nodes.At(to), g.Directed))
		}
	case *graph.Collection:
		addLabels("network", g.Networks)
		ends := g.Ends()
		for e, network := range g.Holders.All() {
			pair := edge(g.Nodes.At(ends[e][0]), g.Nodes.At(ends[e][1]), g.Directed)
			facts = append(facts, fmt.Sprintf("%q has %s", g.Networks.At(network), pair))
		}
	case *graph.Intervals:
		for _, i := range g.Items {
			fact := fmt.Sprintf("%q %d..%d on %q", g.Names.At(i.Name), i.First, i.Last, g.Groups.At(i.Group))
			facts = append(facts, fact)
		}
	}
	slices.Sort(facts)
	return strings.Join(slices.Compact(facts), ", ")
}

// followAdvice returns the options that the notices name, and whether with those nothing is lost.
func followAdvice(notices []Notice) (opts Options, file FileOptions, isWhole bool) {
	isWhole = true
	for _, notice := range notices {
		hasAdvice := false
		notice.Template.Spell(func(o option.Option) string {
			hasAdvice = true
			opts.Undirected = opts.Undirected || o.Name == "undirected"
			if o.Name == "kind" {
				opts.Kind = Kind(o.Value)
			}
			if o.Name == "header" {
				file.Header = new(true)
			}
			return ""
		})
		isWhole = isWhole && hasAdvice
	}
	return opts, file, isWhole
}

func TestWhatIsWrittenReadsBackEqualOrTheWriterSaysSo(t *testing.T) {
	for _, info := range Formats() {
		if info.Writable {
			t.Run(string(info.Format), func(t *testing.T) { checkRoundTrips(t, info) })
		}
	}
}

func checkRoundTrips(t *testing.T, info Info) {
	r := rand.New(rand.NewPCG(1, uint64(info.Number)))
	accepted := 0
	for range 400 {
		g, err := randomGraph(t, r)
		if err != nil {
			t.Fatal(err)
		}
		var file strings.Builder
		err = Write(&file, g, info.Format)
		if _, isRefused := errors.AsType[WriteError](err); isRefused {
			continue
		}
		accepted++
		opts, fileOptions, isWhole := followAdvice(Dropped(g, info.Format))
		if !isWhole {
			continue
		}
		written := input{name: "out" + info.Extensions[0], content: file.String(), options: fileOptions}
		back, _, err := read(opts, written)
		if err != nil || contentOf(back) != contentOf(g) {
			t.Errorf("wrote %s\nas %.300q\nread %s, %v", contentOf(g), file.String(), contentOf(back), err)
		}
	}
	if accepted < 50 {
		t.Errorf("only %d graphs were written", accepted)
	}
}
