package mining

import (
	"cmp"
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
	sizesRequest
	GetAlgorithm() pb.Algorithm
	GetContaining() []string
	GetMaximalItemsets() bool
	GetExclusive() bool
}

var algorithms = map[pb.Algorithm]biclique.Algorithm{
	pb.Algorithm_ALGORITHM_UNSPECIFIED: biclique.Auto,
	pb.Algorithm_ALGORITHM_MBEA:        biclique.MBEA,
	pb.Algorithm_ALGORITHM_IMBEA:       biclique.IMBEA,
}

func checkBicliques(req bicliqueRequest) error {
	_, known := algorithms[req.GetAlgorithm()]
	hasOwnSearch := req.GetMaximalItemsets() || req.GetExclusive()
	switch {
	case !known:
		return fault.Invalid("algorithm", "%d is not an algorithm", req.GetAlgorithm())
	case req.GetMaximalItemsets() && req.GetExclusive():
		return fault.Invalid("exclusive", "cannot go with {maximal_itemsets}: each chooses its own results")
	case hasOwnSearch && !pausesAnywhere(req):
		return fault.Invalid("algorithm", "cannot go with {maximal_itemsets} or {exclusive}, which have their own")
	}
	return checkSizes(req)
}

// bicliqueQuery returns what a checked request asks of a graph.
func bicliqueQuery(ctx context.Context, req bicliqueRequest, g *graph.Bipartite) (biclique.Query, error) {
	left, right := minimumsOf(req, g)
	q := biclique.Query{
		MinLeft:   source.Count(uint32(left)),
		MinRight:  source.Count(uint32(right)),
		MaxLeft:   source.Count(req.GetMaxLeft()),
		MaxRight:  source.Count(req.GetMaxRight()),
		Algorithm: algorithms[req.GetAlgorithm()],
	}
	switch {
	case req.GetMaximalItemsets():
		q.Subset = biclique.MaximalItemsets
	case req.GetExclusive():
		q.Subset = biclique.Exclusive
	}
	var err error
	q.Containing, err = findVertices(ctx, g, "containing", req.GetContaining())
	return q, cmp.Or(err, checkRanges(req, left, right))
}

// pausesAnywhere is false for the papers' searches, which pause only between roots.
func pausesAnywhere(req bicliqueRequest) bool {
	return req.GetAlgorithm() == pb.Algorithm_ALGORITHM_UNSPECIFIED
}

// spreads reports whether a cluster could help with a request.
func spreads(req bicliqueRequest) bool { return pausesAnywhere(req) && !req.GetExclusive() }

func checkMembers(members pb.Members) error {
	if pb.Members_name[int32(members)] == "" {
		return fault.Invalid("members", "%d is not a choice of members", members)
	}
	return nil
}

func enumerateBicliques(req *pb.EnumerateBicliquesRequest) (job.Descriptor, error) {
	// A resume token is tied to the request, so the two ways to ask for both sides must become one.
	if req.GetMembers() == pb.Members_MEMBERS_BOTH {
		req.Members = pb.Members_MEMBERS_UNSPECIFIED
	}
	enumerate := func(ctx context.Context, g graph.Graph, opts search.Options, send job.Send) (search.Outcome, error) {
		q, err := bicliqueQuery(ctx, req, g.(*graph.Bipartite))
		if err != nil {
			return search.Outcome{}, err
		}
		q.OmitLeft = req.GetMembers() == pb.Members_MEMBERS_RIGHT
		q.OmitRight = req.GetMembers() == pb.Members_MEMBERS_LEFT
		sides := wire.SidesOf(g, req.GetOptions())
		output := wire.Output(send, func(dst []byte, b biclique.Biclique) []byte {
			dst = sides.Append(dst, b.Left, b.Right)
			dst = wire.Number(dst, wire.BicliqueLeftSize, uint64(b.LeftSize))
			dst = wire.Number(dst, wire.BicliqueRightSize, uint64(b.RightSize))
			if b.Exclusive == nil {
				return dst
			}
			return sides.Rights(dst, wire.BicliqueExclusive, wire.BicliqueExclusiveNumbers, b.Exclusive)
		})
		return biclique.Enumerate(ctx, g.(*graph.Bipartite), q, opts, output)
	}
	return job.Descriptor{
		Needs:   source.Bipartite,
		Resumes: true,
		Spreads: spreads(req),
		Search:  enumerate,
		Run:     afterCheckOfQuery(req, job.Enumerate),
	}, cmp.Or(checkBicliques(req), checkMembers(req.GetMembers()))
}

// afterCheckOfQuery keeps a request that does not suit its graph from reaching a cluster's workers.
func afterCheckOfQuery(req bicliqueRequest, run job.Run) job.Run {
	return func(j *job.Job) (search.Outcome, error) {
		if _, err := bicliqueQuery(j.Context, req, j.Graph.(*graph.Bipartite)); err != nil {
			return search.Outcome{}, err
		}
		return run(j)
	}
}
