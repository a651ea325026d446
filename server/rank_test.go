package server_test

import (
	"errors"
	"fmt"
	"io"
	"testing"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

// twoBlocks has a 2×3 and a 2×2 biclique, and the label b on both sides.
const twoBlocks = "a\tx\na\ty\na\tTP53\nb\tx\nb\ty\nb\tTP53\nc\tx\nc\tb\nd\tx\nd\tb\n"

func TestARankingHasTheSameFieldsForAnyClient(t *testing.T) {
	r := start(t, server.Config{})
	req := &pb.RankBicliquesRequest{Graph: text(twoBlocks)}
	ranked, summary := all(t, r.RankBicliques, req)
	wantEqual(t, "note", summary.GetNote(), "no other within the size limits adds an edge")
	var ours, stock []string
	const fields = "%d %v %v %d %d %.2f %.2f %.3f %.3f %t"
	for _, b := range ranked {
		ours = append(ours, fmt.Sprintf(fields,
			b.Rank, b.Left, b.Right, b.Edges, b.Gain, b.Covered, b.Expected, b.Log10P, b.Log10PAdjusted, b.Optimal))
	}
	call := must(pb.NewBicliqueServiceClient(r.conn).RankBicliques(t.Context(), req))
	for message, err := call.Recv(); !errors.Is(err, io.EOF); message, err = call.Recv() {
		for _, b := range must(message, err).GetBicliques() {
			stock = append(stock, fmt.Sprintf(fields, b.GetRank(), b.GetLeft(), b.GetRight(), b.GetEdges(), b.GetGain(),
				b.GetCovered(), b.GetExpected(), b.GetLog10P(), b.GetLog10PAdjusted(), b.GetOptimal()))
		}
	}
	// Of four members, two sets of three are equal with chance 1/4, and two of two with 1/6.
	const want = "[1 [a b] [x y TP53] 6 6 0.60 2.25 -0.602 0.000 true 2 [c d] [x b] 4 4 1.00 1.00 -0.778 0.000 true]"
	wantEqual(t, "our client", fmt.Sprint(ours), want)
	wantEqual(t, "a stock client", fmt.Sprint(stock), want)
}

func TestBadRankingsAreRefused(t *testing.T) {
	r := start(t, server.Config{})
	for mention, req := range map[string]*pb.RankBicliquesRequest{
		"3 is below the 4 right vertices":     {Universe: 3},
		"above the most allowed":              {Top: 100_001},
		"not a rank":                          {Rank: 9},
		"minimum of 2; set min_left to 1":     {MaxLeft: 1},
		"minimum of 2; set min_right to 1":    {MaxRight: 1},
		"1 is below min_left, 2":              {MinLeft: 2, MaxLeft: 1},
		`named "tp53"; did you mean "TP53"?`:  {Containing: []string{"tp53"}},
		`named "TP35"; did you mean "TP53"?`:  {Containing: []string{"TP35"}},
		`no left vertex is named "x"`:         {Containing: []string{"left:x"}},
		`both sides have "b"; write "left:b"`: {Containing: []string{"b"}},
	} {
		req.Graph = text(twoBlocks)
		refused(t, r.RankBicliques, req, invalidField, mention)
	}
}

func TestAPrefixChoosesTheSide(t *testing.T) {
	r := start(t, server.Config{})
	for name, want := range map[string]string{"left:b": "[a b]", "right:b": "[c d]"} {
		req := &pb.EnumerateBicliquesRequest{Graph: text(twoBlocks), MinRight: 2, Containing: []string{name}}
		found, _ := all(t, r.EnumerateBicliques, req)
		wantEqual(t, name, len(found), 1)
		wantEqual(t, name, fmt.Sprint(found[0].Left), want)
	}
}

func TestExclusiveMembersReachEveryClient(t *testing.T) {
	r := start(t, server.Config{})
	req := &pb.EnumerateBicliquesRequest{Graph: text(twoBlocks), Exclusive: true}
	var ours, stock [][]string
	found, _ := all(t, r.EnumerateBicliques, req)
	for _, b := range found {
		ours = append(ours, b.Right, b.Exclusive)
	}
	for _, message := range r.messages(t, req) {
		for _, b := range message.GetBicliques() {
			stock = append(stock, b.GetRight(), b.GetExclusive())
		}
	}
	const want = "[[x y TP53] [y TP53] [x] [x] [x b] [b]]"
	wantEqual(t, "our client", fmt.Sprint(ours), want)
	wantEqual(t, "a stock client", fmt.Sprint(stock), want)
}
