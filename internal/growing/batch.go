package growing

// A look-up in a large Namer misses the cache at its slot, and for a long label also at the label's
// bounds and its text. The processor can wait for many misses at once, but only if none depends on
// another. So each of the three is taken for a batch of labels before the next, in a short loop.

const (
	// BatchLabels is the most labels that FindAll takes.
	BatchLabels = 256
	// NotFound stands for a label that must be given to Number.
	NotFound = -1
	// So many labels stay in the cache by themselves. Small numbers take less room than the others.
	cachedLabels  = 1 << 14
	cachedNumbers = 1 << 19
)

// Batch is the room that FindAll works in.
type Batch struct {
	lookups [BatchLabels]lookup
	found   [BatchLabels]int32
	// touched takes what is read only to fetch it, so that the compiler keeps the reading.
	touched int32
}

// lookup is the state of one label's search.
type lookup struct {
	// place is the label's place in the batch.
	place      int
	key        slot
	hash       uint64
	start, end int
}

// IsLarge reports whether FindAll repays the gathering of a batch.
func (n *Namer) IsLarge() bool { return n.hashed > cachedLabels || n.Len() > cachedNumbers }

// FindAll returns the vertex of each label that is known already. The result is valid until the batch is used again.
func (n *Namer) FindAll(labels [][]byte, b *Batch) []int32 {
	found := b.found[:len(labels)]
	hashed := 0
	for place, label := range labels {
		value, isNumber := smallNumber(label)
		if isNumber {
			found[place] = int32(value)
			continue
		}
		found[place] = NotFound
		l := &b.lookups[hashed]
		l.place = place
		l.key = keyOf(label)
		l.hash = l.key.hash()
		hashed++
	}
	if hashed < len(labels) {
		n.findNumbers(found)
	}
	if len(n.slots) > 0 {
		long := n.findKeys(b, b.lookups[:hashed])
		n.checkTexts(b, long, labels)
	}
	return found
}

// findNumbers replaces each small number with its vertex.
func (n *Namer) findNumbers(values []int32) {
	for i, value := range values {
		values[i] = n.Known(uint(value))
	}
}

// findKeys gives each label the vertex of its key, and returns the look-ups whose text must be checked.
func (n *Namer) findKeys(b *Batch, lookups []lookup) (long []lookup) {
	indexMask := uint64(len(n.slots) - 1)
	touched := int32(0)
	for i := range lookups {
		// A search often runs on into the next cache line.
		at := lookups[i].hash
		touched += n.slots[at&indexMask].number + n.slots[(at+2)&indexMask].number
	}
	b.touched += touched

	long = lookups[:0]
	for i := range lookups {
		l := &lookups[i]
		s := n.slots[l.hash&indexMask]
		for at := l.hash + 1; !s.isEmpty() && !s.hasKey(l.key); at++ {
			s = n.slots[at&indexMask]
		}
		b.found[l.place] = s.vertex()
		if s.isLong() {
			long = append(long, *l)
		}
	}
	return long
}

// checkTexts takes back the vertex of a long label that only shares its key.
func (n *Namer) checkTexts(b *Batch, long []lookup, labels [][]byte) {
	for i := range long {
		l := &long[i]
		l.start, l.end = n.bounds(b.found[l.place])
	}
	touched := byte(0)
	for i := range long {
		touched += n.text[long[i].start] + n.text[long[i].end-1]
	}
	b.touched += int32(touched)

	for i := range long {
		l := &long[i]
		if string(n.text[l.start:l.end]) != string(labels[l.place]) {
			b.found[l.place] = NotFound
		}
	}
}
