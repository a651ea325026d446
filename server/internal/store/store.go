// Package store keeps uploaded graphs under ids that come from their content.
package store

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"sync"

	"github.com/graphseam/graphseam/engine/graph"
)

// ErrNotFound reports an unknown id.
var ErrNotFound = errors.New("no such graph")

// Store is safe for concurrent use.
type Store struct{ graphs sync.Map }

// ID returns the id of a graph.
func ID(g *graph.Bipartite) string {
	var data []byte
	for _, labels := range []graph.Labels{g.Left.Labels, g.Right.Labels} {
		data = binary.AppendUvarint(data, uint64(labels.Len()))
		for v := range int32(labels.Len()) {
			data = append(binary.AppendUvarint(data, uint64(len(labels.At(v)))), labels.At(v)...)
		}
	}
	starts, items := g.Left.Neighbors.Flat()
	for _, numbers := range [][]int32{starts, items} {
		for _, n := range numbers {
			data = binary.LittleEndian.AppendUint32(data, uint32(n))
		}
	}
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:16])
}

// Put stores a graph and returns its id.
func (s *Store) Put(g *graph.Bipartite) string {
	id := ID(g)
	s.graphs.Store(id, g)
	return id
}

// Get returns a stored graph.
func (s *Store) Get(id string) (*graph.Bipartite, error) {
	if g, ok := s.graphs.Load(id); ok {
		return g.(*graph.Bipartite), nil
	}
	return nil, ErrNotFound
}
