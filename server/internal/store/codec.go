package store

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"io"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
)

// A graph's encoding is its kind, then its labels and lists. Numbers are little-endian and 32 bits
// wide, coordinates 64. Ids are hashes of it, so it can never change.
const (
	kindBipartite = iota + 1
	kindNetwork
	kindCollection
	kindIntervals
)

var errMalformed = errors.New("its content is malformed")

// ID returns the id of a graph.
func ID(g graph.Graph) string {
	hash := sha256.New()
	// A hash cannot fail.
	_ = Encode(hash, g)
	return idOf(hash.Sum(nil))
}

func idOf(sum []byte) string { return hex.EncodeToString(sum[:16]) }

type encoder struct {
	to     io.Writer
	buffer []byte
	err    error
}

// Encode writes a graph.
func Encode(w io.Writer, g graph.Graph) error {
	e := &encoder{to: w, buffer: make([]byte, 0, 20<<10)}
	switch g := g.(type) {
	case *graph.Bipartite:
		e.numbers(kindBipartite)
		e.labels(g.Left.Labels, g.Right.Labels)
		e.lists(g.Left.Neighbors)
	case *graph.Network:
		e.numbers(kindNetwork, bit(g.Directed))
		e.labels(g.Nodes)
		e.lists(g.Out)
	case *graph.Collection:
		e.numbers(kindCollection, bit(g.Directed))
		e.labels(g.Nodes, g.Networks)
		e.lists(g.Template)
		e.lists(g.Holders)
	case *graph.Intervals:
		e.numbers(kindIntervals, int32(len(g.Items)))
		e.labels(g.Names, g.Groups)
		for _, item := range g.Items {
			e.numbers(int32(item.First), int32(item.First>>32), int32(item.Last), int32(item.Last>>32), item.Name, item.Group)
		}
	}
	e.drain(0)
	return e.err
}

func bit(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

func (e *encoder) drain(above int) {
	if len(e.buffer) > above {
		if e.err == nil {
			_, e.err = e.to.Write(e.buffer)
		}
		e.buffer = e.buffer[:0]
	}
}

func (e *encoder) numbers(values ...int32) {
	for part := range slices.Chunk(values, 1024) {
		buffer := e.buffer
		for _, value := range part {
			buffer = binary.LittleEndian.AppendUint32(buffer, uint32(value))
		}
		e.buffer = buffer
		e.drain(16 << 10)
	}
}

func (e *encoder) labels(tables ...graph.Labels) {
	for _, labels := range tables {
		e.numbers(int32(labels.Len()))
		for v := range int32(labels.Len()) {
			label := labels.At(v)
			e.buffer = append(binary.LittleEndian.AppendUint32(e.buffer, uint32(len(label))), label...)
			e.drain(16 << 10)
		}
	}
}

// lists writes where each list ends, and then all their members.
func (e *encoder) lists(a graph.Adjacency) {
	starts, items := a.Flat()
	e.numbers(starts[min(1, len(starts)):]...)
	e.numbers(items...)
}

// decoder allocates only for what it has read, and never on a count's word.
type decoder struct {
	from *bufio.Reader
	ctx  context.Context
	err  error
}

// Decode reads a graph, and checks that it has the given id.
func Decode(ctx context.Context, r io.Reader, id string) (g graph.Graph, err error) {
	hash := sha256.New()
	d := &decoder{from: bufio.NewReaderSize(io.TeeReader(r, hash), 256<<10), ctx: ctx}
	build := d.graph()
	if _, err := d.from.ReadByte(); d.err == nil && (!errors.Is(err, io.EOF) || idOf(hash.Sum(nil)) != id) {
		d.err = errors.New("its checksum does not match")
	}
	if d.err != nil {
		return nil, d.err
	}
	return build()
}

func (d *decoder) graph() (build func() (graph.Graph, error)) {
	switch d.below(kindIntervals + 1) {
	case kindBipartite:
		b := &graph.BipartiteBuilder{Left: d.labels(), Right: d.labels()}
		b.Edges = *d.lists(b.Left.Len(), b.Right.Len())
		return func() (graph.Graph, error) { return b.Build(d.ctx) }
	case kindNetwork:
		directed, nodes := d.below(2) == 1, d.labels()
		edges := d.lists(nodes.Len(), nodes.Len())
		return func() (graph.Graph, error) { return graph.NewNetwork(d.ctx, nodes.Labels(), edges, directed) }
	case kindCollection:
		directed, nodes, networks := d.below(2) == 1, d.labels(), d.labels()
		template := d.lists(nodes.Len(), nodes.Len())
		holders := d.lists(template.Len(), networks.Len())
		return func() (_ graph.Graph, err error) {
			c := &graph.Collection{Nodes: nodes.Labels(), Networks: networks.Labels(), Directed: directed}
			if c.Template, _, err = template.Index(d.ctx, nodes.Len(), nodes.Len()); err == nil {
				c.Holders, _, err = holders.Index(d.ctx, template.Len(), networks.Len())
			}
			return c, err
		}
	case kindIntervals:
		count, names, groups := d.below(1<<30), d.labels(), d.labels()
		g := &graph.Intervals{Names: names.Labels(), Groups: groups.Labels()}
		coordinate := func() int64 { return int64(d.number()) | int64(d.number())<<32 }
		for i := int32(0); i < count && d.err == nil; i++ {
			g.Items = append(g.Items, graph.Interval{First: coordinate(), Last: coordinate(), Name: d.below(names.Len()), Group: d.below(groups.Len())})
		}
		return func() (graph.Graph, error) { return g, nil }
	}
	d.fail(errMalformed)
	return nil
}

func (d *decoder) fail(err error) {
	if d.err == nil {
		d.err = err
	}
}

func (d *decoder) bytes(n int) []byte {
	if d.from.Buffered() < n {
		d.fail(d.ctx.Err())
	}
	data, err := d.from.Peek(n)
	if err != nil || d.err != nil {
		d.fail(errors.New("it is cut short"))
		return make([]byte, 4)
	}
	// What was peeked can be discarded, and stays valid until the next read.
	_, _ = d.from.Discard(n)
	return data
}

func (d *decoder) number() uint32 { return binary.LittleEndian.Uint32(d.bytes(4)) }

func (d *decoder) below(limit int) int32 {
	value := d.number()
	if int64(value) >= int64(limit) {
		d.fail(errMalformed)
		return 0
	}
	return int32(value)
}

func (d *decoder) labels() (namer graph.Namer) {
	for i, count := int32(0), d.below(1<<30); i < count && d.err == nil; i++ {
		if namer.Number(d.bytes(int(d.below(d.from.Size())))) != i {
			d.fail(errMalformed)
		}
	}
	return namer
}

func (d *decoder) lists(count, limit int) *graph.Pairs {
	ends := make([]int32, count)
	for v := range ends {
		ends[v] = d.below(1<<31 - 1)
	}
	pairs := &graph.Pairs{}
	for v, end := range ends {
		for pairs.Len() < int(end) && d.err == nil {
			pairs.Add(int32(v), d.below(limit))
		}
	}
	return pairs
}
