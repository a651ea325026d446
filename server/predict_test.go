package server_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"google.golang.org/protobuf/types/known/durationpb"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

// oneGap lacks only the edge from c to z.
const oneGap = "a x\na y\na z\nb x\nb y\nb z\nc x\nc y\n"

func TestAPredictionHasTheSameFieldsForAnyClient(t *testing.T) {
	r := start(t, server.Config{})
	req := &pb.PredictEdgesRequest{Graph: text(oneGap)}
	predicted, summary := all(t, r.PredictEdges, req)
	wantEqual(t, "fitted", summary.GetPrediction().GetFitted(), false)
	wantEqual(t, "note", strings.HasPrefix(summary.GetNote(), "no other missing edge"), true)
	var ours, stock, notices []string
	const fields = "%d %s %s %.3f %v %v"
	for _, e := range predicted {
		ours = append(ours, fmt.Sprintf(fields, e.Rank, e.Source, e.Target, e.Score, e.Left, e.Right))
	}
	call := must(pb.NewQuasiBicliqueServiceClient(r.conn).PredictEdges(t.Context(), req))
	for message, err := call.Recv(); !errors.Is(err, io.EOF); message, err = call.Recv() {
		for _, e := range must(message, err).GetPredictions() {
			stock = append(stock,
				fmt.Sprintf(fields, e.GetRank(), e.GetSource(), e.GetTarget(), e.GetScore(), e.GetLeft(), e.GetRight()))
		}
		notices = append(notices, lines(message.GetNotices())...)
	}
	// Four paths join the ends, each through two vertices of degree 3.
	const want = "[1 z c 1.333 [x y z] [a b c]]"
	wantEqual(t, "our client", fmt.Sprint(ours), want)
	wantEqual(t, "a stock client", fmt.Sprint(stock), want)
	wantEqual(t, "notice", strings.Contains(fmt.Sprint(notices), "too small to learn from"), true)
}

func TestPredictionsCheckThemselves(t *testing.T) {
	r := start(t, server.Config{})
	var blocks strings.Builder
	for block := range 20 {
		rename := strings.NewReplacer("l", fmt.Sprint(block, "l"), "r", fmt.Sprint(block, "r"))
		blocks.WriteString(rename.Replace(crownText(5)))
	}
	req := &pb.PredictEdgesRequest{Graph: text(blocks.String()), Top: 1, ForVertices: []string{"7r2"}}
	predicted, summary := all(t, r.PredictEdges, req)
	wantEqual(t, "edge", predicted[0].Source+" "+predicted[0].Target, "7r2 7l2")
	check := summary.GetPrediction()
	hasBaselines := check.GetFoundByL3() <= check.GetHidden() && check.FoundByCommonNeighbors != nil
	if !check.GetFitted() || check.GetFound() == 0 || !hasBaselines {
		t.Errorf("got %v", check)
	}

	req.Options = &pb.JobOptions{TimeBudget: durationpb.New(1)}
	_, summary = all(t, r.PredictEdges, req)
	wantEqual(t, "ending", summary.GetEnding(), pb.Ending_ENDING_TIME_BUDGET)
	wantEqual(t, "hidden", summary.GetPrediction().GetHidden(), 0)
}

func TestBadPredictionsAreRefused(t *testing.T) {
	r := start(t, server.Config{})
	for mention, req := range map[string]*pb.PredictEdgesRequest{
		"above the most allowed":       {Top: 1_000_001},
		`named "Z"; did you mean "z"?`: {ForVertices: []string{"Z"}},
	} {
		req.Graph = text(oneGap)
		refused(t, r.PredictEdges, req, invalidField, mention)
	}
}
