package mining

import (
	"context"

	"github.com/graphseam/graphseam/engine/biclique"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/job"
	"github.com/graphseam/graphseam/server/internal/source"
	"github.com/graphseam/graphseam/server/internal/wire"
)

type bicliqueRequest interface {
	minimumsRequest
	GetMaxLeft() uint32
	GetMaxRight() uint32
	GetAlgorithm() pb.Algorithm
}

var algorithms = map[pb.Algorithm]biclique.Algorithm{
	pb.Algorithm_ALGORITHM_UNSPECIFIED: biclique.Auto,
	pb.Algorithm_ALGORITHM_MBEA:        biclique.MBEA,
	pb.Algorithm_ALGORITHM_IMBEA:       biclique.IMBEA,
}

func bicliqueQuery(req bicliqueRequest) (biclique.Query, error) {
	algorithm, known := algorithms[req.GetAlgorithm()]
	q := biclique.Query{
		MinLeft:   source.Count(req.GetMinLeft()),
		MinRight:  source.Count(req.GetMinRight()),
		MaxLeft:   source.Count(req.GetMaxLeft()),
		MaxRight:  source.Count(req.GetMaxRight()),
		Algorithm: algorithm,
	}
	switch {
	case !known:
		return q, fault.Invalid("algorithm", "%d is not an algorithm", req.GetAlgorithm())
	case q.MaxLeft > 0 && q.MaxLeft < q.MinLeft:
		return q, fault.Invalid("max_left", "%d is below {min_left}, %d", q.MaxLeft, q.MinLeft)
	case q.MaxRight > 0 && q.MaxRight < q.MinRight:
		return q, fault.Invalid("max_right", "%d is below {min_right}, %d", q.MaxRight, q.MinRight)
	}
	return q, checkShares(req)
}

// withShares raises a query's minimums to the request's shares of a graph.
func withShares(q biclique.Query, req minimumsRequest, g graph.Graph) biclique.Query {
	left, right := minimumsOf(req, g)
	q.MinLeft = source.Count(uint32(left))
	q.MinRight = source.Count(uint32(right))
	return q
}

// pausesAnywhere is false for the papers' searches, which pause only between roots.
func pausesAnywhere(q biclique.Query) bool { return q.Algorithm == biclique.Auto }

func enumerateBicliques(req *pb.EnumerateBicliquesRequest) (job.Descriptor, error) {
	q, err := bicliqueQuery(req)
	if pb.Members_name[int32(req.GetMembers())] == "" {
		err = fault.Invalid("members", "%d is not a choice of members", req.GetMembers())
	}
	// A resume token is tied to the request, so the two ways to ask for both sides must become one.
	if req.GetMembers() == pb.Members_MEMBERS_BOTH {
		req.Members = pb.Members_MEMBERS_UNSPECIFIED
	}
	q.OmitLeft = req.GetMembers() == pb.Members_MEMBERS_RIGHT
	q.OmitRight = req.GetMembers() == pb.Members_MEMBERS_LEFT
	enumerate := func(ctx context.Context, g graph.Graph, opts search.Options, send job.Send) (search.Outcome, error) {
		sides := wire.SidesOf(g, req.GetOptions())
		output := wire.Output(send, func(dst []byte, b biclique.Biclique) []byte {
			dst = sides.Append(dst, b.Left, b.Right)
			dst = wire.Number(dst, wire.BicliqueLeftSize, uint64(b.LeftSize))
			return wire.Number(dst, wire.BicliqueRightSize, uint64(b.RightSize))
		})
		return biclique.Enumerate(ctx, g.(*graph.Bipartite), withShares(q, req, g), opts, output)
	}
	return job.Descriptor{
		Needs:   source.Bipartite,
		Resumes: true,
		Spreads: pausesAnywhere(q),
		Search:  enumerate,
		Run:     job.Enumerate,
	}, err
}
