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
	GetMinLeft() uint32
	GetMinRight() uint32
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
	return q, nil
}

// pausesAnywhere is false for the papers' searches, which pause only between roots.
func pausesAnywhere(q biclique.Query) bool { return q.Algorithm == biclique.Auto }

func enumerateBicliques(req *pb.EnumerateBicliquesRequest) (job.Descriptor, error) {
	q, err := bicliqueQuery(req)
	enumerate := func(ctx context.Context, g graph.Graph, opts search.Options, send job.Send) (search.Outcome, error) {
		sides := wire.SidesOf(g, req.GetOptions())
		output := wire.Output(send, func(dst []byte, b biclique.Biclique) []byte {
			return sides.Append(dst, b.Left, b.Right)
		})
		return biclique.Enumerate(ctx, g.(*graph.Bipartite), q, opts, output)
	}
	return job.Descriptor{
		Needs:   source.Bipartite,
		Resumes: true,
		Spreads: pausesAnywhere(q),
		Search:  enumerate,
		Run:     job.Enumerate,
	}, err
}
