package store

import (
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"io"

	"github.com/graphseam/graphseam/engine/graph"
)

var errMalformed = errors.New("its content is malformed")

// decoder allocates only for what it has read, and never on a count's word.
type decoder struct {
	from    *bufio.Reader
	ctx     context.Context
	err     error
	reserve func(bytes int64) error
	// owed is memory that has been taken, and is still too little to reserve.
	owed int64
}

// The most memory that decoding takes, while its tables grow and the graph is indexed.
const (
	bytesPerPair  = 20
	bytesPerLabel = 72
	// labelCopies is how often a label's text is in memory.
	labelCopies = 3
	// An undirected network's pairs are listed again, in both directions.
	bytesPerUndirectedPair = 32
	bytesPerInterval       = 64
	reserveStep            = 256 << 10
)

// charge notes memory that the graph takes, and reserves it in steps.
func (d *decoder) charge(bytes int) {
	d.owed += int64(bytes)
	if d.owed >= reserveStep && d.err == nil {
		d.err = d.reserve(d.owed)
		d.owed = 0
	}
}

// Decode reads a graph, and checks that it has the given id. It asks reserve for memory as it goes.
func Decode(ctx context.Context, r io.Reader, id string, reserve func(bytes int64) error) (graph.Graph, error) {
	hash := sha256.New()
	d := &decoder{from: bufio.NewReaderSize(io.TeeReader(r, hash), 256<<10), ctx: ctx, reserve: reserve}
	build := d.graph()
	if d.err != nil {
		return nil, d.err
	}
	_, err := d.from.ReadByte()
	atEnd := errors.Is(err, io.EOF)
	if !atEnd || idOf(hash.Sum(nil)) != id {
		return nil, errors.New("its checksum does not match")
	}
	return build()
}

// builder makes the graph of what has been read. It may be called only if that was sound.
type builder func() (graph.Graph, error)

func (d *decoder) graph() builder {
	switch d.below(kindIntervals + 1) {
	case kindBipartite:
		return d.bipartite()
	case kindNetwork:
		return d.network()
	case kindCollection:
		return d.collection()
	case kindIntervals:
		return d.intervals()
	}
	d.fail(errMalformed)
	return nil
}

func (d *decoder) bipartite() builder {
	var b graph.BipartiteBuilder
	b.Left = d.labels()
	b.Right = d.labels()
	b.Edges = *d.lists(b.Left.Len(), b.Right.Len())
	return func() (graph.Graph, error) { return b.Build(d.ctx) }
}

func (d *decoder) network() builder {
	directed := d.flag()
	nodes := d.labels()
	edges := d.lists(nodes.Len(), nodes.Len())
	if !directed {
		d.charge(bytesPerUndirectedPair * edges.Len())
	}
	return func() (graph.Graph, error) { return graph.NewNetwork(d.ctx, nodes.Labels(), edges, directed) }
}

func (d *decoder) collection() builder {
	directed := d.flag()
	nodes := d.labels()
	networks := d.labels()
	template := d.lists(nodes.Len(), nodes.Len())
	holders := d.lists(template.Len(), networks.Len())
	return func() (_ graph.Graph, err error) {
		c := &graph.Collection{Nodes: nodes.Labels(), Networks: networks.Labels(), Directed: directed}
		c.Template, _, err = template.Index(d.ctx, nodes.Len(), nodes.Len())
		if err != nil {
			return nil, err
		}
		c.Holders, _, err = holders.Index(d.ctx, template.Len(), networks.Len())
		return c, err
	}
}

func (d *decoder) intervals() builder {
	count := d.below(1 << 30)
	names := d.labels()
	groups := d.labels()
	g := &graph.Intervals{Names: names.Labels(), Groups: groups.Labels()}
	for i := int32(0); i < count && d.err == nil; i++ {
		d.charge(bytesPerInterval)
		var item graph.Interval
		item.First = d.coordinate()
		item.Last = d.coordinate()
		item.Name = d.below(names.Len())
		item.Group = d.below(groups.Len())
		g.Items = append(g.Items, item)
	}
	return func() (graph.Graph, error) { return g, nil }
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

func (d *decoder) flag() bool { return d.below(2) == 1 }

func (d *decoder) coordinate() int64 {
	low := d.number()
	high := d.number()
	return int64(low) | int64(high)<<32
}

func (d *decoder) below(limit int) int32 {
	value := d.number()
	if int64(value) >= int64(limit) {
		d.fail(errMalformed)
		return 0
	}
	return int32(value)
}

func (d *decoder) labels() (namer graph.Namer) {
	count := d.below(1 << 30)
	for i := int32(0); i < count && d.err == nil; i++ {
		length := d.below(d.from.Size())
		d.charge(bytesPerLabel + labelCopies*int(length))
		label := d.bytes(int(length))
		if namer.Number(label) != i {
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
			d.charge(bytesPerPair)
			pairs.Add(int32(v), d.below(limit))
		}
	}
	return pairs
}
