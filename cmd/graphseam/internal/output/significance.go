package output

import (
	"fmt"
	"slices"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/figure"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/tabular"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Significance returns the Writer of the final estimate of each statistic of a hierarchy.
func Significance(t Target, nullModel string) Writer[*pb.Significance] {
	switch {
	case tabular.Has(t.Style()):
		return newTable(t, tabular.Significance())
	case t.Style() == figure.SVG:
		return figure.Significance(t.Out, t.Job, nullModel)
	default:
		return rows(t, writeSignificanceRow)
	}
}

func writeSignificanceRow(out *printer.Printer, estimate *pb.Significance) error {
	out.Text("statistic", words.Enum(estimate.GetStatistic()))
	out.Number("observed", estimate.GetObserved())
	out.Number("resamples", estimate.GetResamples())
	out.Float("p_low", estimate.GetPLow())
	out.Float("p_high", estimate.GetPHigh())
	if out.Style() == printer.Table {
		out.Text("null_range", nullRange(estimate))
	} else {
		printer.Numbers(out, "null_values", estimate.GetNullValues())
		printer.Numbers(out, "null_counts", estimate.GetNullCounts())
	}
	return out.EndRow()
}

// SignificanceLine describes one statistic in words.
func SignificanceLine(estimate *pb.Significance) string {
	return fmt.Sprintf("%s %d, at random %s: p(at most) = %.3g, p(at least) = %.3g",
		words.Enum(estimate.GetStatistic()),
		estimate.GetObserved(),
		nullRange(estimate),
		estimate.GetPLow(),
		estimate.GetPHigh(),
	)
}

func nullRange(estimate *pb.Significance) string {
	values := estimate.GetNullValues()
	if len(values) == 0 {
		return "none"
	}
	return fmt.Sprintf("%d to %d", slices.Min(values), slices.Max(values))
}
