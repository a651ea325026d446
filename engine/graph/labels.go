package graph

// Labels names the vertices 0 to Len()-1. All names share one string, so millions of them cost the
// garbage collector nothing.
type Labels struct {
	text string
	ends []int
}

// Len returns the number of labels.
func (l Labels) Len() int { return len(l.ends) }

// At returns the label of vertex v.
func (l Labels) At(v int32) string {
	if v == 0 {
		return l.text[:l.ends[0]]
	}
	return l.text[l.ends[v-1]:l.ends[v]]
}

func (l Labels) bytes() int64 { return int64(len(l.text) + 8*cap(l.ends)) }

// Numbers returns the vertex of each label.
func (l Labels) Numbers() map[string]int32 {
	numbers := make(map[string]int32, l.Len())
	for v := range int32(l.Len()) {
		numbers[l.At(v)] = v
	}
	return numbers
}
