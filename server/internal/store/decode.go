package store

import (
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"io"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/assemble"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/growing"
)

var errMalformed = errors.New("its content is malformed")

// decoder allocates only for what it has read, and never on a count's word.
type decoder struct {
	from   *bufio.Reader
	budget *budget.Budget
	err    error
}

const decoderBytes = 256 << 10

// Decode reads a graph, and checks that it has the given id. It asks reserve for memory before it takes
// any, and gives some back with a negative amount.
func Decode(ctx context.Context, r io.Reader, id string, reserve func(bytes int64) error) (graph.Graph, error) {
	var reserved int64
	b := budget.New(ctx, func(total int64) error {
		change := total - reserved
		reserved = total
		return reserve(change)
	})
	if !b.Charge(decoderBytes) {
		return nil, b.Failure()
	}
	hash := sha256.New()
	d := &decoder{from: bufio.NewReaderSize(io.TeeReader(r, hash), decoderBytes), budget: b}
	build := d.graph()
	if err := cmp.Or(b.Failure(), d.err); err != nil {
		return nil, err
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
	left := d.labels()
	right := d.labels()
	edges := d.lists(left.Len(), right.Len(), false)
	return func() (graph.Graph, error) { return assemble.Bipartite(d.budget, left, right, edges) }
}

func (d *decoder) network() builder {
	directed := d.flag()
	nodes := d.labels()
	edges := d.lists(nodes.Len(), nodes.Len(), !directed)
	return func() (graph.Graph, error) { return assemble.Network(d.budget, nodes, edges, directed) }
}

func (d *decoder) collection() builder {
	directed := d.flag()
	nodes := d.labels()
	networks := d.labels()
	template := d.lists(nodes.Len(), nodes.Len(), false)
	holders := d.lists(template.Len(), networks.Len(), false)
	return func() (_ graph.Graph, err error) {
		c := &graph.Collection{Nodes: assemble.Labels(nodes), Networks: assemble.Labels(networks), Directed: directed}
		edges := template.Len()
		c.Template, _, err = (*graph.Pairs)(template).Index(d.budget, c.Nodes.Len(), c.Nodes.Len())
		if err != nil {
			return nil, err
		}
		template.Truncate(0)
		c.Holders, _, err = (*graph.Pairs)(holders).Index(d.budget, edges, c.Networks.Len())
		return c, err
	}
}

func (d *decoder) intervals() builder {
	count := d.below(1 << 30)
	names := d.labels()
	groups := d.labels()
	items := growing.NewList[graph.Interval](d.budget)
	for i := int32(0); i < count && d.err == nil; i++ {
		var item graph.Interval
		item.First = d.coordinate()
		item.Last = d.coordinate()
		item.Name = d.below(names.Len())
		item.Group = d.below(groups.Len())
		items.Add(item)
	}
	return func() (graph.Graph, error) { return assemble.Intervals(d.budget, names, groups, items) }
}

func (d *decoder) fail(err error) {
	if d.err == nil {
		d.err = err
	}
}

func (d *decoder) bytes(n int) []byte {
	if !d.budget.Spend(n + 4) {
		d.fail(d.budget.Failure())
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

func (d *decoder) labels() *growing.Namer {
	namer := growing.NewNamer(d.budget)
	count := d.below(1 << 30)
	for i := int32(0); i < count && d.err == nil; i++ {
		length := d.below(d.from.Size())
		label := d.bytes(int(length))
		if namer.Number(label) != i {
			d.fail(errMalformed)
		}
	}
	return namer
}

// lists returns the pairs of an adjacency. Of a symmetric one it returns each once, the lower end first.
func (d *decoder) lists(count, limit int, symmetric bool) *growing.Pairs {
	ends, _ := budget.Make[int32](d.budget, count)
	defer budget.Free(d.budget, ends)
	for v := 0; v < len(ends) && d.err == nil; v++ {
		ends[v] = d.below(1<<31 - 1)
	}
	pairs := growing.NewList[growing.Pair](d.budget)
	read := int32(0)
	for v, end := range ends {
		for ; read < end && d.err == nil; read++ {
			pair := growing.Pair{From: int32(v), To: d.below(limit)}
			if !symmetric || pair.From <= pair.To {
				pairs.Add(pair)
			}
		}
	}
	return pairs
}
