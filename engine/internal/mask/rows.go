package mask

import "math/bits"

// Row is a set of at most 64 columns, and the number of vertices that have it.
type Row struct {
	Word, Weight uint64
}

// Keep writes to dst, in order, the rows that have a column, and returns their number. dst needs
// Slack beyond the length of src.
func Keep(dst, src []Row, column uint64) int {
	dst = dst[:len(src)+Slack]
	if active == AVX512 {
		return keepAVX512(dst, src, column)
	}
	// Two rows fill an AVX2 vector, which is no faster than this.
	return keepPlain(dst, src, column)
}

func keepPlain(dst, src []Row, column uint64) int {
	shift := bits.TrailingZeros64(column) & 63
	kept := 0
	for _, row := range src {
		dst[kept] = row
		kept += int(row.Word >> shift & 1)
	}
	return kept
}

// Supports describes the rows that have each of some columns. Entries from Len on hold anything.
type Supports struct {
	// Columns holds one bit each, from the lowest up.
	Columns [64]uint64
	// Weights holds the sum of those rows' weights, and Commons the intersection of their words.
	Weights [64]uint64
	Commons [64]uint64
	Len     int
}

// Measure finds the support of each of the columns, in rows that are not empty.
func (s *Supports) Measure(rows []Row, columns uint64) {
	n := 0
	for rest := columns; rest != 0; rest &= rest - 1 {
		s.Columns[n&63] = rest & -rest
		n++
	}
	s.Len = n
	// The assembly reads the first row before it looks at their number.
	_ = rows[0]
	switch active {
	case AVX512:
		measureAVX512(s, rows)
	case AVX2:
		measureAVX2(s, rows)
	default:
		measurePlain(s, rows)
	}
}

func measurePlain(s *Supports, rows []Row) {
	for i, column := range s.Columns[:s.Len] {
		shift := bits.TrailingZeros64(column) & 63
		weight := uint64(0)
		common := ^uint64(0)
		for _, row := range rows {
			// This has every bit if the row lacks the column, and else none.
			lacks := row.Word>>shift&1 - 1
			weight += row.Weight &^ lacks
			common &= row.Word | lacks
		}
		s.Weights[i] = weight
		s.Commons[i] = common
	}
}

// Extract reduces each row to the given columns, which become its lowest bits.
func Extract(rows []Row, columns uint64) {
	if active >= AVX2 && len(rows) > 0 {
		extractBMI2(rows, columns)
		return
	}
	extractPlain(rows, columns)
}

func extractPlain(rows []Row, columns uint64) {
	for i := range rows {
		rows[i].Word = extract(rows[i].Word, columns)
	}
}

// extract moves each run of neighbouring columns down as a whole.
func extract(word, columns uint64) (packed uint64) {
	for filled := 0; columns != 0; {
		start := bits.TrailingZeros64(columns)
		// Adding a run's lowest bit carries through it, and so clears it.
		run := columns &^ (columns + columns&-columns)
		packed |= word & run >> ((start - filled) & 63)
		filled += bits.OnesCount64(run)
		columns &^= run
	}
	return packed
}
