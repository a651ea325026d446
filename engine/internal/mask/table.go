package mask

import "math/bits"

// MaxTableColumns keeps a Table within the first-level cache.
const MaxTableColumns = 11

const maxTableSize = 1 << MaxTableColumns

// Table holds the support of every subset of a few columns at once. Bit i of a subset stands for the
// i-th lowest of those columns.
type Table struct {
	// Commons holds the intersection of the rows that have a subset, and Weights their weight.
	Commons [maxTableSize]uint64
	Weights [maxTableSize]uint64
	// closed has a bit for each subset.
	closed [maxTableSize / 64]uint64
}

// FindClosed fills the table for the given columns. It returns a bit for each subset of them, which is
// set if the subset is not empty, weighs at least minWeight, and its rows share no other of the columns
// and none of the excluded ones. The rows must not be empty, and minWeight not 0.
func (t *Table) FindClosed(rows []Row, columns, excluded, minWeight uint64) []uint64 {
	// The least size is one vector. Subsets beyond the columns have no weight.
	size := max(1<<bits.OnesCount64(columns), 8)
	closed := t.closed[:(size+63)/64]
	closed[0] = 0
	_ = rows[0]
	switch active {
	case AVX512:
		clearAVX2(t, size)
		scatterBMI2(t, rows, columns, columns|excluded)
		addSupersetsAVX512(t, size)
		selectClosedAVX512(t, size, minWeight)
	case AVX2:
		clearAVX2(t, size)
		scatterBMI2(t, rows, columns, columns|excluded)
		addSupersetsAVX2(t, size)
		selectClosedPlain(t, size, minWeight)
	default:
		clearPlain(t, size)
		scatterPlain(t, rows, columns, columns|excluded)
		addSupersetsPlain(t, size)
		selectClosedPlain(t, size, minWeight)
	}
	closed[0] &^= 1
	return closed
}

func clearPlain(t *Table, size int) {
	clear(t.Weights[:size])
	for subset := range t.Commons[:size] {
		t.Commons[subset] = ^uint64(0)
	}
}

// scatterPlain adds each row, with only its live columns, to the subset that it has exactly.
func scatterPlain(t *Table, rows []Row, columns, live uint64) {
	for _, row := range rows {
		subset := extract(row.Word, columns) % maxTableSize
		t.Commons[subset] &= row.Word & live
		t.Weights[subset] += row.Weight
	}
}

// addSupersetsPlain adds to each subset all that contain it, one column at a time (Yates's algorithm).
func addSupersetsPlain(t *Table, size int) {
	for column := 1; column < size; column *= 2 {
		// This steps through the subsets that lack the column.
		for subset := 0; subset < size; subset = (subset + column + 1) &^ column {
			superset := (subset | column) % maxTableSize
			t.Commons[subset] &= t.Commons[superset]
			t.Weights[subset] += t.Weights[superset]
		}
	}
}

// selectClosedPlain compares sizes, since what a subset's rows share always contains the subset.
func selectClosedPlain(t *Table, size int, minWeight uint64) {
	for first := 0; first < size; first += 64 {
		closed := uint64(0)
		for subset := first; subset < min(first+64, size); subset++ {
			surplus := bits.OnesCount64(t.Commons[subset]) - bits.OnesCount(uint(subset))
			// The top bit of each is set if the subset passes that test, which saves two branches.
			sharesNoMore := uint64(surplus - 1)
			weighsEnough := minWeight - 1 - t.Weights[subset]
			closed |= sharesNoMore & weighsEnough >> 63 << (subset & 63)
		}
		t.closed[first/64] = closed
	}
}
