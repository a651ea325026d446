package server

import (
	"github.com/graphseam/graphseam/engine/biclique"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

type bicliqueService struct {
	pb.UnimplementedBicliqueServiceServer
	*Server
}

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

// size converts a count from a request. No graph has a side as large as the cap.
func size(n uint32) int { return int(min(n, 1<<30)) }

func bicliqueQuery(req bicliqueRequest) (biclique.Query, error) {
	algorithm, known := algorithms[req.GetAlgorithm()]
	q := biclique.Query{
		MinLeft: size(req.GetMinLeft()), MinRight: size(req.GetMinRight()),
		MaxLeft: size(req.GetMaxLeft()), MaxRight: size(req.GetMaxRight()), Algorithm: algorithm,
	}
	switch {
	case !known:
		return q, invalid("algorithm", "%d is not an algorithm", req.GetAlgorithm())
	case q.MaxLeft > 0 && q.MaxLeft < q.MinLeft:
		return q, invalid("max_left", "%d is below min_left, %d", q.MaxLeft, q.MinLeft)
	case q.MaxRight > 0 && q.MaxRight < q.MinRight:
		return q, invalid("max_right", "%d is below min_right, %d", q.MaxRight, q.MinRight)
	}
	return q, nil
}

func (s bicliqueService) EnumerateBicliques(req *pb.EnumerateBicliquesRequest, call pb.BicliqueService_EnumerateBicliquesServer) error {
	q, err := bicliqueQuery(req)
	if err != nil {
		return err
	}
	return s.mine(call, req, bipartiteShape, func(j *job) (search.Outcome, error) {
		g := j.source.graph.(*graph.Bipartite)
		sides, err := j.sides(g)
		if err != nil {
			return search.Outcome{}, err
		}
		return biclique.Enumerate(j.ctx, g, q, j.search, output(j, func(dst []byte, b biclique.Biclique) []byte {
			return sides.Append(dst, b.Left, b.Right)
		}))
	})
}

func (s bicliqueService) SummarizeBicliques(req *pb.SummarizeBicliquesRequest, call pb.BicliqueService_SummarizeBicliquesServer) error {
	q, err := bicliqueQuery(req)
	if err != nil {
		return err
	}
	return s.mine(call, req, bipartiteShape, func(j *job) (search.Outcome, error) {
		g := j.source.graph.(*graph.Bipartite)
		if req.GetCountOnly() {
			return biclique.Count(j.ctx, g, q, j.search)
		}
		counts, outcome, err := biclique.Histogram(j.ctx, g, q, j.search)
		if err != nil {
			return outcome, err
		}
		sizes, rows := make([]*pb.SizeCount, len(counts)), newList(j)
		for i, c := range counts {
			sizes[i] = &pb.SizeCount{Left: uint32(c.Left), Right: uint32(c.Right), Count: c.Count}
			rows.addMessage(sizes[i])
		}
		j.summary.Details = &pb.Summary_Bicliques{Bicliques: &pb.BicliqueSummary{
			VertexMaximum: largest(sizes, func(left, right uint64) uint64 { return left + right }),
			EdgeMaximum:   largest(sizes, func(left, right uint64) uint64 { return left * right }),
		}}
		_, err = rows.close()
		return outcome, err
	})
}

func largest(sizes []*pb.SizeCount, measure func(left, right uint64) uint64) (best []*pb.SizeCount) {
	most := uint64(0)
	for _, s := range sizes {
		switch value := measure(uint64(s.GetLeft()), uint64(s.GetRight())); {
		case value > most:
			most, best = value, []*pb.SizeCount{s}
		case value == most:
			best = append(best, s)
		}
	}
	return best
}
