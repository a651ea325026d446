package store

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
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

// encoderBytes is how much an encoder gathers before it writes.
const encoderBytes = 16 << 10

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
	e := &encoder{to: w, buffer: make([]byte, 0, encoderBytes+4<<10)}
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
			e.coordinate(item.First)
			e.coordinate(item.Last)
			e.numbers(item.Name, item.Group)
		}
	}
	e.flush()
	return e.err
}

func bit(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

func (e *encoder) flush() {
	if e.err == nil && len(e.buffer) > 0 {
		_, e.err = e.to.Write(e.buffer)
	}
	e.buffer = e.buffer[:0]
}

func (e *encoder) flushIfFull() {
	if len(e.buffer) > encoderBytes {
		e.flush()
	}
}

func (e *encoder) coordinate(value int64) { e.numbers(int32(value), int32(value>>32)) }

func (e *encoder) numbers(values ...int32) {
	for part := range slices.Chunk(values, 1024) {
		buffer := e.buffer
		for _, value := range part {
			buffer = binary.LittleEndian.AppendUint32(buffer, uint32(value))
		}
		e.buffer = buffer
		e.flushIfFull()
	}
}

func (e *encoder) labels(tables ...graph.Labels) {
	for _, labels := range tables {
		e.numbers(int32(labels.Len()))
		for v := range int32(labels.Len()) {
			label := labels.At(v)
			e.buffer = binary.LittleEndian.AppendUint32(e.buffer, uint32(len(label)))
			e.buffer = append(e.buffer, label...)
			e.flushIfFull()
		}
	}
}

// lists writes where each list ends, and then all their members.
func (e *encoder) lists(a graph.Adjacency) {
	starts, items := a.Flat()
	e.numbers(starts[min(1, len(starts)):]...)
	e.numbers(items...)
}
