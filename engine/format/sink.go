package format

import (
	"cmp"
	"math"

	"github.com/graphseam/graphseam/engine/graph"
)

// sink is where a parser puts one file's vertices and edges, whatever kind of graph they will make.
type sink struct {
	firsts, seconds *graph.Namer
	undirected      bool
	// network is the place of the current network in a collection, or -1 before the first.
	network int32
}

// begin must precede the first vertex. It takes the kind of graph that the format suggests.
func (f *file) begin(natural Kind, undirected bool) {
	if natural == intervals && f.files == 1 {
		f.kind = intervals
	}
	if f.kind = cmp.Or(f.kind, natural); (f.kind == intervals) != (natural == intervals) {
		f.fail("intervals and edges cannot be combined in one graph")
	}
	f.sink = sink{firsts: &f.left, seconds: &f.left, network: -1}
	if f.kind == Bipartite || f.kind == intervals {
		if f.seconds = &f.right; f.options.Transpose && f.kind == Bipartite {
			f.firsts, f.seconds = f.seconds, f.firsts
		}
	}
	f.undirected = undirected
}

// first and second return the vertex with the given label at that end of an edge.
func (f *file) first(label []byte) int32  { return f.vertex(f.firsts, label) }
func (f *file) second(label []byte) int32 { return f.vertex(f.seconds, label) }

func (f *file) vertex(side *graph.Namer, label []byte) int32 {
	switch limits := &f.opts.Limits; {
	case len(label) == 0:
		f.fail("a label is empty; fill it in, or remove the row")
	case len(label) > limits.LabelBytes:
		f.refuse("a label's length in bytes passes", int64(limits.LabelBytes), "--max-label-bytes")
	case side.Len() > limits.Edges:
		f.refuse("the number of vertices passes", int64(limits.Edges), "--max-edges")
	default:
		known := side.Len()
		v := side.Number(label)
		if int(v) == known {
			f.retained += 3 * int64(len(label))
		}
		return v
	}
	return 0
}

func (f *file) link(first, second int32) {
	n := f.edges.Len()
	if n >= f.opts.Limits.Edges {
		f.refuse("the number of edges passes", int64(n), "--max-edges")
		return
	}
	if f.options.Transpose {
		first, second = second, first
	}
	f.edges.Add(first, second)
	if f.kind == Bipartite {
		return
	}
	if f.kind == Collection {
		f.ensureNetwork()
		f.networkOf = append(f.networkOf, f.network)
	}
	switch runs := f.undirectedEdges; {
	case !f.undirected:
		f.directed = true
	case len(runs) > 0 && runs[len(runs)-1].end == n:
		runs[len(runs)-1].end++
	default:
		f.undirectedEdges = append(runs, edgeRun{n, n + 1})
	}
}

// ensureNetwork makes the file a network of the collection, unless it has named its own.
func (f *file) ensureNetwork() {
	if f.kind == Collection && f.network < 0 {
		f.network = int32(len(f.networks))
		f.networks = append(f.networks, networkName{f.name, true})
	}
}

// claimed checks a count that a header announces, before anything is built on its word.
func (f *file) claimed(count int) bool {
	if count > f.opts.Limits.Edges {
		f.refuse("the header announces a size that passes", int64(f.opts.Limits.Edges), "--max-edges")
	}
	return f.err == nil
}

func (f *file) hasThreshold() bool { return f.options.MinWeight != nil || f.options.MaxWeight != nil }

// passes reads a weight and applies the threshold. A missing weight does not pass.
func (f *file) passes(text []byte) bool {
	weight := f.number(text)
	if math.IsNaN(weight) {
		f.count("a missing weight gives no edge")
		return false
	}
	if f.options.AbsWeight {
		weight = math.Abs(weight)
	}
	least, most := f.options.MinWeight, f.options.MaxWeight
	return (least == nil || weight >= *least) && (most == nil || weight <= *most)
}

// unweighted is for formats that have no weights.
func (f *file) unweighted() {
	if f.hasThreshold() {
		f.notice(0, "this file has no weights, so the threshold does not apply to it")
	}
}
