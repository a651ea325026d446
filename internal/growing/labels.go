package growing

// Labels is the names that a Namer has numbered.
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

// Bytes returns the memory that the labels hold.
func (l Labels) Bytes() int64 { return int64(len(l.text) + 8*cap(l.ends)) }
