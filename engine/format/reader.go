package format

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"path"
	"strings"

	"github.com/graphseam/graphseam/engine/graph"
)

// Reader builds one graph from one or more files. After an error it is of no further use.
type Reader struct {
	ctx     context.Context
	opts    Options
	unread  int64
	notices []Notice
	graph   graph.BipartiteBuilder
}

// NewReader returns a Reader that gives up when ctx ends.
func NewReader(ctx context.Context, opts Options) *Reader {
	opts.Limits = opts.Limits.orDefaults()
	return &Reader{ctx: ctx, opts: opts, unread: opts.Limits.Bytes}
}

// Read adds a file to the graph. The name serves in messages and as a hint of the format.
func (r *Reader) Read(name string, content io.Reader) error {
	f := &file{Reader: r, name: cmp.Or(name, "input")}
	f.open(content)
	extension := path.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
	switch cmp.Or(r.opts.Format, map[string]Format{".gmt": GMT, ".dat": FIMI}[extension]) {
	case GMT:
		readGMT(f)
	case FIMI:
		readFIMI(f)
	default:
		for f.next() {
			if fields := bytes.Fields(f.text); len(fields) == 1 && !isComment(f.text) {
				f.fail("an edge needs two fields")
			} else if len(fields) > 1 && !isComment(f.text) {
				f.link(f.left(fields[0]), f.right(fields[1]))
			}
		}
	}
	return f.err
}

// Graph returns the graph of all files read.
func (r *Reader) Graph() (*graph.Bipartite, error) { return r.graph.Build(r.ctx) }

// Notices returns the guesses made so far.
func (r *Reader) Notices() []Notice { return r.notices }
