package graph

import "github.com/graphseam/graphseam/internal/growing"

// Labels names the vertices 0 to Len()-1. All names share one string, so millions of them cost the
// garbage collector nothing.
type Labels growing.Labels

// Len returns the number of labels.
func (l Labels) Len() int { return growing.Labels(l).Len() }

// At returns the label of vertex v.
func (l Labels) At(v int32) string { return growing.Labels(l).At(v) }

func (l Labels) bytes() int64 { return growing.Labels(l).Bytes() }

// Numbers returns the vertex of each label.
func (l Labels) Numbers() map[string]int32 {
	numbers := make(map[string]int32, l.Len())
	for v := range int32(l.Len()) {
		numbers[l.At(v)] = v
	}
	return numbers
}
