package graph

import "github.com/graphseam/graphseam/internal/growing"

// Namer numbers labels in the order of their first appearance. The zero value is ready for use.
type Namer growing.Namer

func (n *Namer) table() *growing.Namer { return (*growing.Namer)(n) }

// Len returns the number of distinct labels so far.
func (n *Namer) Len() int { return n.table().Len() }

// Number returns the vertex that label names, adding it if it is new. It does not keep label.
func (n *Namer) Number(label []byte) int32 { return n.table().Number(label) }

// NumberAll returns the Number of each of the labels.
func (n *Namer) NumberAll(labels Labels) []int32 { return n.table().NumberAll(growing.Labels(labels)) }

// Labels returns the labels so far.
func (n *Namer) Labels() Labels { return Labels(n.table().Labels()) }
