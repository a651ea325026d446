package server_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

// labelledCrown has labels of many lengths, and enough vertices that their numbers take two bytes.
func labelledCrown() *pb.GraphSource {
	var edges []*pb.BipartiteEdge
	for lone := range 200 {
		edges = append(edges, &pb.BipartiteEdge{Left: fmt.Sprint("l", lone), Right: fmt.Sprint("r", lone)})
	}
	for left := range 9 {
		for right := range 9 {
			if left != right {
				edge := &pb.BipartiteEdge{Left: strings.Repeat("é", 1+5*left), Right: strings.Repeat("b", 11+right)}
				edges = append(edges, edge)
			}
		}
	}
	return typedOut(edges...)
}

func TestEveryChoiceOfMembersDescribesTheSameBicliques(t *testing.T) {
	r := start(t, server.Config{Threads: 2})
	req := &pb.EnumerateBicliquesRequest{Graph: labelledCrown(), Options: &pb.JobOptions{Ordered: true}}
	whole, _ := all(t, r.EnumerateBicliques, req)
	wantEqual(t, "bicliques", len(whole), 200+1<<9-2)

	const separator = ", "
	for _, members := range []pb.Members{pb.Members_MEMBERS_BOTH, pb.Members_MEMBERS_LEFT, pb.Members_MEMBERS_RIGHT} {
		describe := func(left, right []string, leftSize, rightSize int) string {
			sides := strings.Join(left, separator) + "|" + strings.Join(right, separator)
			return fmt.Sprint(sides, "|", leftSize, rightSize)
		}
		var want, decoded, joined, stock []string
		for _, b := range whole {
			switch members {
			case pb.Members_MEMBERS_LEFT:
				want = append(want, describe(b.Left, nil, 0, len(b.Right)))
			case pb.Members_MEMBERS_RIGHT:
				want = append(want, describe(nil, b.Right, len(b.Left), 0))
			default:
				want = append(want, describe(b.Left, b.Right, 0, 0))
			}
		}

		req.Members = members
		results, _ := all(t, r.EnumerateBicliques, req)
		for _, b := range results {
			decoded = append(decoded, describe(b.Left, b.Right, b.LeftSize, b.RightSize))
		}
		for b, err := range r.EnumerateJoinedBicliques(t.Context(), req, separator) {
			b = must(b, err)
			left, right := []string{string(b.Left)}, []string{string(b.Right)}
			joined = append(joined, describe(left, right, b.LeftSize, b.RightSize))
		}
		for _, message := range r.messages(t, req) {
			for _, b := range message.GetBicliques() {
				stock = append(stock, describe(b.GetLeft(), b.GetRight(), int(b.GetLeftSize()), int(b.GetRightSize())))
			}
		}
		slices.Sort(want)
		for way, got := range map[string][]string{"decoded": decoded, "joined": joined, "stock": stock} {
			slices.Sort(got)
			if !slices.Equal(got, want) {
				t.Errorf("%v, %s: got %.300q, want %.300q", members, way, got, want)
			}
		}
	}
}

func TestATokenServesBothWaysToAskForBothSides(t *testing.T) {
	r := start(t, server.Config{})
	req := &pb.EnumerateBicliquesRequest{Graph: crown(3), Options: &pb.JobOptions{Limit: 2}}
	page := r.messages(t, req)

	req.Members = pb.Members_MEMBERS_BOTH
	req.Options = &pb.JobOptions{ResumeToken: page[len(page)-1].GetResumeToken()}
	rest, _ := all(t, r.EnumerateBicliques, req)
	wantEqual(t, "bicliques after the first two", len(rest), 4)
}

func TestBadSharesAndMembersAreRefused(t *testing.T) {
	r := start(t, server.Config{})
	const invalid = pb.ErrorReason_ERROR_REASON_INVALID_FIELD
	for _, share := range []float64{-0.1, 1.1, math.NaN(), math.Inf(1)} {
		bicliques := &pb.EnumerateBicliquesRequest{Graph: crown(3), MinLeftShare: share}
		refused(t, r.EnumerateBicliques, bicliques, invalid, "min_left_share")
		maximum := &pb.FindMaximumBicliqueRequest{Graph: crown(3), MinRightShare: share}
		refused(t, r.FindMaximumBiclique, maximum, invalid, "min_right_share")
		hierarchy := &pb.BuildHierarchyRequest{Graph: crown(3), MinRightShare: share}
		refused(t, r.BuildHierarchy, hierarchy, invalid, "min_right_share")
	}
	refused(t, r.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: crown(3), Members: 9}, invalid, "members")
}
