package build

import (
	"cmp"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/growing"
)

// Sink is where a reader puts one file's vertices and edges, whatever kind of graph they will make.
// It reports faults through the file.
type Sink struct {
	// Undirected says that the edges linked from now on have no direction.
	Undirected bool

	builder *Builder
	file    *scan.File
	// These number the two ends of an edge. They are nil before Begin.
	firsts, seconds *growing.Namer
	// network is the place of the current network in a collection, or noNetwork before the first.
	network int32
	// networksByName holds the networks that the file has named.
	networksByName map[string]int32
}

// Sink returns the sink for a file.
func (b *Builder) Sink(f *scan.File) *Sink {
	b.reopen()
	return &Sink{builder: b, file: f, network: noNetwork}
}

// Kind returns the kind of graph being built. Before Begin it may be open still, and is then "".
func (s *Sink) Kind() Kind { return s.builder.kind }

// Begin must precede the first vertex. It takes the kind of graph that the format suggests.
func (s *Sink) Begin(natural Kind) {
	b := s.builder
	if natural == Intervals && s.file.IsOnlyFile() {
		b.kind = Intervals
	}
	b.kind = cmp.Or(b.kind, natural)
	if (b.kind == Intervals) != (natural == Intervals) {
		s.file.Fail("intervals and edges cannot be combined in one graph")
	}
	s.firsts = b.left
	s.seconds = b.left
	switch {
	case b.kind == Bipartite && s.file.Options.Transpose:
		s.firsts = b.right
	case b.kind == Bipartite, b.kind == Intervals:
		s.seconds = b.right
	}
}

// End follows the last edge. It makes even a file without edges a network of a collection.
func (s *Sink) End() {
	begun := s.firsts != nil
	if begun && s.builder.kind == Collection {
		s.ensureNetwork()
	}
}

// Sizes returns the numbers of first ends, second ends and edges that all files have given so far.
func (s *Sink) Sizes() (firsts, seconds, edges int) {
	return s.firsts.Len(), s.seconds.Len(), s.builder.edges.total
}

// First returns the vertex with a label at the first end of an edge. It does not keep the label.
func (s *Sink) First(label []byte) int32 { return s.vertex(s.firsts, label) }

// Second is First for the other end.
func (s *Sink) Second(label []byte) int32 { return s.vertex(s.seconds, label) }

func (s *Sink) vertex(side *growing.Namer, label []byte) int32 {
	f := s.file
	known := side.Len()
	switch {
	case len(label) == 0:
		f.Fail("a label is empty; fill it in, or remove the row")
		return 0
	case len(label) > f.Limits.LabelBytes:
		f.RefuseLabel()
		return 0
	case known > f.Limits.Edges:
		f.RefuseCount("the number of vertices")
		return 0
	}
	return side.Number(label)
}

// Set is First for a set, which has an edge to each of its members.
func (s *Sink) Set(name, description []byte) int32 {
	b := s.builder
	known := s.firsts.Len()
	set := s.First(name)
	isRepeat := int(set) < known && s.file.Err() == nil
	if isRepeat && b.kind == Bipartite {
		s.file.Count("a set has the name of an earlier one, and is merged with it")
	}
	if len(b.options.Keywords) > 0 && s.firsts == b.left {
		b.noteDescription(set, description)
	}
	return set
}

// Link adds an edge.
func (s *Sink) Link(first, second int32) {
	b := s.builder
	if !s.file.Budget.Step() {
		return
	}
	if b.edges.total >= s.file.Limits.Edges {
		s.file.RefuseCount("the number of edges")
		return
	}
	if s.file.Options.Transpose {
		first, second = second, first
	}
	e := edge{Pair: growing.Pair{From: first, To: second}, network: noNetwork}
	if b.kind == Bipartite {
		b.edges.add(e)
		return
	}
	if b.kind == Collection {
		s.ensureNetwork()
		e.network = s.network
	}
	if s.Undirected {
		b.hasUndirected = true
		e.From |= undirectedMark
	} else {
		b.hasDirected = true
	}
	b.edges.add(e)
}

// KnownSecond is Second for a number without leading zeros. It gives growing.NotFound for a new or a large one.
func (s *Sink) KnownSecond(number uint) int32 { return s.seconds.Known(number) }

// LinkAll adds a few hundred edges at most.
func (s *Sink) LinkAll(pairs []growing.Pair) {
	b := s.builder
	isPlain := b.kind == Bipartite && !s.file.Options.Transpose
	if isPlain && b.edges.total+len(pairs) <= s.file.Limits.Edges {
		if s.file.Budget.Spend(linkWork * len(pairs)) {
			b.edges.addAll(pairs)
		}
		return
	}
	for _, pair := range pairs {
		s.Link(pair.From, pair.To)
	}
}

// linkWork is what LinkAll spends on an edge, in the unit of Budget.Spend.
const linkWork = 8

// UnnamedGroup returns the group of intervals that lie on no named chromosome.
func (s *Sink) UnnamedGroup() int32 { return s.builder.right.Number(nil) }

// AddInterval adds an interval, whose name comes from First and whose group from Second.
func (s *Sink) AddInterval(interval graph.Interval) {
	b := s.builder
	if s.file.CheckSize(b.intervals.Len() + 1) {
		b.intervals.Add(interval)
	}
}
