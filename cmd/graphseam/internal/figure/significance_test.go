package figure

import (
	"io"
	"testing"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func significanceOn(job *fakeJob) func(io.Writer) report.Writer[*pb.Significance] {
	return func(w io.Writer) report.Writer[*pb.Significance] { return Significance(w, job, "degrees") }
}

// flatNull has two graphs for each value from 1,000 to 1,199.
func flatNull(observed uint64) *pb.Significance {
	estimate := &pb.Significance{
		Statistic: pb.Statistic_STATISTIC_WIDTH,
		Observed:  observed,
		Resamples: 400,
		PLow:      0.25,
		PHigh:     1.0 / 401,
	}
	for value := range uint64(200) {
		estimate.NullValues = append(estimate.NullValues, 1000+value)
		estimate.NullCounts = append(estimate.NullCounts, 2)
	}
	return estimate
}

func TestNullDistributions(t *testing.T) {
	root := draw(t, significanceOn(&fakeJob{}), flatNull(1050), flatNull(3), flatNull(58_488_000))
	expectText(t, root, "400 random graphs with the same degrees", "p(at most) = 0.25, p(at least) = 0.00249")
	panels := root.all("panel")
	for _, panel := range panels {
		graphs := 0.0
		for _, bar := range panel.all("bar") {
			graphs += readAxis(panel.first("y-axis"), bar.first("rect").number("y"))
		}
		expectNear(t, "graphs", graphs, 400, 1)
		start := panel.first("bar").first("rect").number("x")
		expectNear(t, "least value", readAxis(panel.first("x-axis"), start), 999.5, 0.2)
	}
	lineAt := func(panel int, part string) float64 { return panels[panel].first(part).first("line").number("x1") }
	expectNear(t, "observed", readAxis(panels[0].first("x-axis"), lineAt(0, "observed")), 1050, 0.2)
	expectEqual(t, "breaks", len(panels[0].all("break")), 0)
	expectText(t, panels[2], "Observed 58,488,000")
	if lineAt(1, "observed") > lineAt(1, "break") || lineAt(2, "observed") < lineAt(2, "break") {
		t.Error("a far value is not beyond the break in its axis")
	}
}
