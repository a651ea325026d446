// Package graph holds the immutable labelled graphs that the miners read. Vertices are numbered
// from 0 in the order of their first appearance. A built graph is safe for concurrent use.
package graph

// Graph is a *Bipartite, a *Network, a *Collection or *Intervals.
type Graph interface {
	// Bytes estimates the memory that the graph holds.
	Bytes() int64
}
