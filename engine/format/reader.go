package format

import (
	"cmp"
	"context"
	"io"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/budget"
)

// Reader builds one graph from one or more files. After an error it is of no further use.
type Reader struct {
	budget   *budget.Budget
	input    *scan.Input
	builder  *build.Builder
	overview overview
	// isKindOpen is true until the caller names a kind, or the graph is built.
	isKindOpen bool
}

// NewReader returns a Reader that gives up when ctx ends.
func NewReader(ctx context.Context, opts Options) *Reader {
	limits := opts.Limits.OrDefaults()
	b := budget.New(ctx, opts.Reserve)
	builder := build.New(b, build.Options{
		Kind:       build.Kind(opts.Kind),
		Undirected: opts.Undirected,
		Keywords:   opts.Keywords,
		MaxEdges:   limits.Edges,
	})
	input := scan.NewInput(b, scan.Limits(limits))
	return &Reader{budget: b, input: input, builder: builder, isKindOpen: opts.Kind == ""}
}

// Read adds a file to the graph. The name serves in messages, as a hint of the format, and to name
// a network or a list.
func (r *Reader) Read(name string, content io.Reader, options FileOptions) error {
	f := r.input.Open(cmp.Or(name, "input"), content, options.forScan())
	out := r.builder.Sink(f)
	parse(f, out, options.Format)
	out.End()
	r.overview.addFile(f)
	return exportError(f.Finish())
}

// Notices returns the guesses made so far.
func (r *Reader) Notices() []Notice {
	var notices []Notice
	for _, notice := range r.input.Notices() {
		notices = append(notices, exportNotice(notice))
	}
	return notices
}

// Overview says in one line what Graph has made of the files: their format, the graph's size, a few
// of its labels, and the routine choices on the way.
func (r *Reader) Overview() Notice { return exportNotice(r.overview.notice(r.input.Remarks())) }

// Graph returns the graph of all files read.
func (r *Reader) Graph() (graph.Graph, error) {
	if err := r.input.CheckFileCount(); err != nil {
		return nil, exportError(err)
	}
	g, err := r.builder.Graph(r.input)
	if failure := r.budget.Failure(); failure != nil {
		return nil, failure
	}
	if err != nil {
		return nil, exportError(err)
	}
	r.overview.graph = g
	r.suggestUndirected(g)
	return g, nil
}

// suggestUndirected speaks up where an edge list was taken as bipartite only because nothing said otherwise.
func (r *Reader) suggestUndirected(g graph.Graph) {
	sides, isBipartite := g.(*graph.Bipartite)
	wasAssumed := isBipartite && r.isKindOpen && r.overview.hasOnlyEdgeLists()
	if wasAssumed && looksLikeOneNetwork(sides) {
		r.input.Notice("the two columns share most of their labels, but are read as separate sides; " +
			"if this is one network, such as protein interactions, add {undirected}")
	}
	r.isKindOpen = false
}

func (o FileOptions) forScan() scan.Options {
	return scan.Options{
		FormatStated:  o.Format != "",
		Encoding:      o.Encoding,
		Delimiter:     o.Delimiter,
		Decimal:       o.Decimal,
		Header:        o.Header,
		SkipLines:     o.SkipLines,
		NoComments:    o.NoComments,
		LeftColumn:    o.LeftColumn,
		RightColumn:   o.RightColumn,
		WeightColumn:  o.WeightColumn,
		NetworkColumn: o.NetworkColumn,
		IgnoreColumns: o.IgnoreColumns,
		Split:         o.Split,
		Sheet:         o.Sheet,
		Transpose:     o.Transpose,
		MinWeight:     o.MinWeight,
		MaxWeight:     o.MaxWeight,
		AbsWeight:     o.AbsWeight,
		Relations:     o.Relations,
		Homology:      o.Homology,
	}
}
