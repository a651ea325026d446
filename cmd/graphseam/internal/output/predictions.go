package output

import (
	"fmt"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Predictions returns the Writer of predicted edges.
func Predictions(out *printer.Printer) Writer[client.PredictedEdge] {
	return rowWriter[client.PredictedEdge](func(e client.PredictedEdge) error {
		if out.Style() == printer.Table {
			return writePredictionInTable(out, e)
		}
		out.Number("rank", uint64(e.Rank))
		out.Text("source", e.Source)
		out.Text("target", e.Target)
		out.Float("score", e.Score)
		addListedSides(out, e.Biclique)
		// Either all rows of a run are provisional or none is.
		if e.Provisional {
			out.Bool("provisional", true)
		}
		return out.EndRow()
	})
}

func writePredictionInTable(out *printer.Printer, e client.PredictedEdge) error {
	out.Text("rank", placeOf(e.Rank, !e.Provisional))
	out.Text("source", e.Source)
	out.Text("target", e.Target)
	out.Text("score", fmt.Sprintf("%.3f", e.Score))
	out.Text("evidence", sizeOf(e.Biclique))
	addListedSides(out, e.Biclique)
	return out.EndRow()
}

// PredictionDetails describes the score and its self-check for the closing line.
func PredictionDetails(summary *pb.Summary) (details []string) {
	prediction := summary.GetPrediction()
	if prediction != nil && !prediction.GetFitted() && summary.GetResults() > 0 {
		details = append(details, "by a plain score")
	}
	if prediction.GetHidden() == 0 {
		return append(details, "no self-check")
	}
	check := fmt.Sprintf("the self-check found %s of %s, where L3 found %s",
		words.Number(prediction.GetFound()),
		words.Count(prediction.GetHidden(), "hidden edge"),
		words.Number(prediction.GetFoundByL3()),
	)
	if prediction.FoundByCommonNeighbors != nil {
		check += " and common neighbours " + words.Number(prediction.GetFoundByCommonNeighbors())
	}
	return append(details, check)
}
