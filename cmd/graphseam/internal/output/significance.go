package output

import (
	"fmt"
	"slices"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/page"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Significance writes a row for each statistic of a hierarchy.
func Significance(out *printer.Printer, estimates []*pb.Significance) error {
	for _, estimate := range estimates {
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
		if err := out.EndRow(); err != nil {
			return err
		}
	}
	return nil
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

func pageStatistic(estimate *pb.Significance) page.Statistic {
	statistic := page.Statistic{
		Name:     words.Enum(estimate.GetStatistic()),
		Observed: estimate.GetObserved(),
		PLow:     estimate.GetPLow(),
		PHigh:    estimate.GetPHigh(),
	}
	counts := estimate.GetNullCounts()
	for i, value := range estimate.GetNullValues() {
		statistic.Null = append(statistic.Null, page.Bin{Value: value, Count: counts[i]})
	}
	return statistic
}
