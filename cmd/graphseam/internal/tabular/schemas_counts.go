package tabular

import (
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Sizes is the schema of the number of bicliques of each size.
func Sizes() Schema[*pb.SizeCount] {
	var s Schema[*pb.SizeCount]
	s.add(
		integerColumn("left_size", (*pb.SizeCount).GetLeft),
		integerColumn("right_size", (*pb.SizeCount).GetRight),
		integerColumn("count", (*pb.SizeCount).GetCount),
	)
	return s
}

// Count is the schema of the number of results.
func Count() Schema[uint64] {
	var s Schema[uint64]
	s.add(integerColumn("count", func(count uint64) uint64 { return count }))
	return s
}

// Degrees is the schema of the degrees of vertices.
func Degrees() Schema[*pb.Degree] {
	var s Schema[*pb.Degree]
	s.add(
		textColumn("side", func(d *pb.Degree) string { return words.Enum(d.GetSide()) }),
		textColumn("label", (*pb.Degree).GetLabel),
		integerColumn("degree", (*pb.Degree).GetDegree),
	)
	return s
}

// Significance is the schema of the statistics of a hierarchy.
func Significance() Schema[*pb.Significance] {
	type result = *pb.Significance
	var s Schema[result]
	s.add(
		textColumn("statistic", func(e result) string { return words.Enum(e.GetStatistic()) }),
		integerColumn("observed", result.GetObserved),
		integerColumn("resamples", result.GetResamples),
		floatColumn("p_low", result.GetPLow),
		floatColumn("p_high", result.GetPHigh),
	)
	s.addLists(
		longTable[result]{name: "null_values", columns: []string{"null_value", "null_count"}, write: writeNullValues},
		integersColumn("null_values", result.GetNullValues),
		integersColumn("null_counts", result.GetNullCounts),
	)
	return s
}

func writeNullValues(to longRows, estimate *pb.Significance) {
	counts := estimate.GetNullCounts()
	for i, value := range estimate.GetNullValues() {
		to.integers(int64(value), int64(counts[i]))
	}
}
