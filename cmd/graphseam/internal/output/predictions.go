package output

import (
	"fmt"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/drawing"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/tabular"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Predictions returns the Writer of predicted edges. bipartite matters only to a drawing.
func Predictions(t Target, bipartite bool) Writer[client.PredictedEdge] {
	switch style := t.Style(); {
	case tabular.Has(style):
		return newTable(t, tabular.Predictions())
	case drawing.Has(style):
		// Many predictions share their evidence.
		t.MergeEdges = true
		return &predictionDrawing{twoSided: newTwoSided(t, bipartite, predictionAttributes(client.PredictedEdge{}))}
	case style == printer.Table:
		return rows(t, writePredictionInTable)
	default:
		return rows(t, writePredictionRow)
	}
}

func writePredictionRow(out *printer.Printer, e client.PredictedEdge) error {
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
}

func writePredictionInTable(out *printer.Printer, e client.PredictedEdge) error {
	out.Text("rank", markUnproven(e.Rank, !e.Provisional))
	out.Label("source", e.Source)
	out.Label("target", e.Target)
	out.Text("score", fmt.Sprintf("%.3f", e.Score))
	out.Text("evidence", sizeOf(e.Biclique))
	addListedSides(out, e.Biclique)
	return out.EndRow()
}

// predictionDrawing draws the predicted edges among the edges of their evidence.
type predictionDrawing struct{ twoSided }

func (d *predictionDrawing) Write(e client.PredictedEdge) error {
	// This comes first, so that it is not drawn again as a pair of its evidence.
	d.drawEdge(e.Source, e.Target, "predicted", dashed(d.target, predictionAttributes(e)))
	present := []drawing.Attribute{{Name: "predicted", Value: false}}
	for _, left := range e.Left {
		for _, right := range e.Right {
			d.drawEdge(left, right, "present", present)
		}
	}
	return d.Err()
}

func predictionAttributes(e client.PredictedEdge) []drawing.Attribute {
	return []drawing.Attribute{
		{Name: "predicted", Value: true},
		{Name: "rank", Value: e.Rank},
		{Name: "score", Value: e.Score},
	}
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
