package format

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/graphseam/graphseam/engine/graph"
)

// Reader builds one graph from one or more files. After an error it is of no further use.
type Reader struct {
	ctx    context.Context
	opts   Options
	unread int64
	// retained counts the bytes of labels, and of documents that are held whole.
	retained int64
	notices  []Notice
	files    int
	// unlessAlone and unlessSeveral are guesses that only the number of files can bear out.
	unlessAlone, unlessSeveral error

	kind Kind
	// directed is true once any edge has a direction.
	directed bool
	// A network has only the left labels.
	left, right graph.Namer
	edges       graph.Pairs
	// undirectedEdges marks the edges that count both ways if the graph turns out to be directed.
	undirectedEdges []edgeRun
	intervals       []graph.Interval
	// networkOf gives each edge of a collection its place in networks.
	networkOf []int32
	networks  []networkName
	combining
}

type edgeRun struct{ start, end int }

// networkName is a name from a table, or the path of the file that holds the network.
type networkName struct {
	text   string
	isPath bool
}

// NewReader returns a Reader that gives up when ctx ends.
func NewReader(ctx context.Context, opts Options) *Reader {
	opts.Limits = opts.Limits.OrDefaults()
	if opts.Undirected {
		opts.Kind = cmp.Or(opts.Kind, Network)
	}
	return &Reader{ctx: ctx, opts: opts, unread: opts.Limits.Bytes, kind: opts.Kind}
}

// Read adds a file to the graph. The name serves in messages, as a hint of the format, and to name
// a network or a list.
func (r *Reader) Read(name string, content io.Reader, options FileOptions) error {
	f := &file{Reader: r, name: cmp.Or(name, "input"), options: options}
	f.decimal = options.Decimal
	f.open(content)
	for f.line < options.SkipLines && !f.isWorkbook() && f.next() {
		continue
	}
	if !options.Homology {
		r.files++
	}
	if f.err == nil {
		parse(f)
	}
	f.reportTallies()
	return f.err
}

// Notices returns the guesses made so far.
func (r *Reader) Notices() []Notice { return r.notices }

// Graph returns the graph of all files read.
func (r *Reader) Graph() (graph.Graph, error) {
	switch {
	case r.files > 1 && r.unlessAlone != nil:
		return nil, r.unlessAlone
	case r.files == 1 && r.unlessSeveral != nil:
		return nil, r.unlessSeveral
	case r.kind == intervals:
		return &graph.Intervals{Names: r.left.Labels(), Groups: r.right.Labels(), Items: r.intervals}, nil
	}
	r.kind = cmp.Or(r.kind, Bipartite)
	directed := r.directed && !r.opts.Undirected
	if directed && r.kind != Bipartite {
		r.addReverseEdges()
	}
	if err := r.combine(); err != nil {
		return nil, err
	}
	switch r.kind {
	case Network:
		g, err := graph.NewNetwork(r.ctx, r.left.Labels(), &r.edges, directed)
		if err != nil {
			return nil, err
		}
		r.noteRepeats(g.Edges())
		return g, nil
	case Collection:
		g, err := graph.NewCollection(r.ctx, r.left.Labels(), r.nameNetworks(), &r.edges, r.networkOf, directed)
		if err != nil {
			return nil, err
		}
		r.noteRepeats(g.Holders.Size())
		return g, nil
	default:
		g, err := (&graph.BipartiteBuilder{Left: r.left, Right: r.right, Edges: r.edges}).Build(r.ctx)
		if err != nil {
			return nil, err
		}
		r.noteRepeats(g.Edges())
		return g, nil
	}
}

func (r *Reader) note(format string, args ...any) {
	r.notices = append(r.notices, Notice{Message: fmt.Sprintf(format, args...)})
}

func (r *Reader) noteRepeats(distinct int) {
	if repeats := r.edges.Len() - distinct; repeats > 0 {
		r.note("repeated edges count once: %d dropped", repeats)
	}
}

func (r *Reader) addReverseEdges() {
	i, runs := 0, r.undirectedEdges
	for from, to := range r.edges.All() {
		for len(runs) > 0 && runs[0].end <= i {
			runs = runs[1:]
		}
		if len(runs) == 0 {
			return
		}
		if runs[0].start <= i && from != to {
			r.edges.Add(to, from)
			if r.kind == Collection {
				r.networkOf = append(r.networkOf, r.networkOf[i])
			}
		}
		i++
	}
}

// nameNetworks names each network after its file, or else its folder, or else its whole path.
func (r *Reader) nameNetworks() graph.Labels {
	schemes := []func(string) string{stem, func(p string) string { return path.Base(path.Dir(p)) }, path.Clean}
	names := make([]string, len(r.networks))
	settled := make([]bool, len(r.networks))
	var uses map[string]int
	for _, scheme := range schemes {
		uses = map[string]int{}
		for i, network := range r.networks {
			if !network.isPath {
				names[i] = network.text
			} else if !settled[i] {
				names[i] = scheme(network.text)
			}
			uses[names[i]]++
		}
		for i, name := range names {
			settled[i] = uses[name] == 1 && name != "."
		}
	}
	var namer graph.Namer
	for i, name := range names {
		for int(namer.Number([]byte(name))) != i {
			name = fmt.Sprintf("%s (%d)", name, i+1)
		}
	}
	return namer.Labels()
}

// splitName returns a file's name without its folder and compression, and its extension.
func splitName(name string) (stem, extension string) {
	name = path.Base(strings.ReplaceAll(name, `\`, "/"))
	switch packing := path.Ext(name); strings.ToLower(packing) {
	case ".gz", ".bz2", ".zst", ".zstd":
		name = strings.TrimSuffix(name, packing)
	}
	extension = path.Ext(name)
	return cmp.Or(strings.TrimSuffix(name, extension), name), strings.ToLower(extension)
}

func stem(name string) string {
	stem, _ := splitName(name)
	return stem
}
