package server

import (
	"context"
	"maps"
	"slices"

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

func bicliques(req *pb.EnumerateBicliquesRequest) (producer, error) {
	q, err := bicliqueQuery(req)
	return func(ctx context.Context, g graph.Graph, opts search.Options, send func(search.Batch) error) (search.Outcome, error) {
		sides := sidesOf(g, req)
		return biclique.Enumerate(ctx, g.(*graph.Bipartite), q, opts, output(send, func(dst []byte, b biclique.Biclique) []byte {
			return sides.Append(dst, b.Left, b.Right)
		}))
	}, err
}

func (s bicliqueService) EnumerateBicliques(req *pb.EnumerateBicliquesRequest, call pb.BicliqueService_EnumerateBicliquesServer) error {
	produce, err := bicliques(req)
	if err != nil {
		return err
	}
	return s.enumerate(call, req, bipartiteShape, produce)
}

// sizeCounts is the search behind SummarizeBicliques. It sends a histogram, as varints, when it ends.
func sizeCounts(req *pb.SummarizeBicliquesRequest) (producer, error) {
	q, err := bicliqueQuery(req)
	return func(ctx context.Context, g graph.Graph, opts search.Options, send func(search.Batch) error) (search.Outcome, error) {
		if req.GetCountOnly() {
			return biclique.Count(ctx, g.(*graph.Bipartite), q, opts)
		}
		counts, outcome, err := biclique.Histogram(ctx, g.(*graph.Bipartite), q, opts)
		if err != nil {
			return outcome, err
		}
		var b search.Batch
		for _, c := range counts {
			b.Data = appendVarints(b.Data, uint64(c.Left), uint64(c.Right), c.Count)
			b.Ends = append(b.Ends, len(b.Data))
		}
		return outcome, send(b)
	}, err
}

func (s bicliqueService) SummarizeBicliques(req *pb.SummarizeBicliquesRequest, call pb.BicliqueService_SummarizeBicliquesServer) error {
	produce, err := sizeCounts(req)
	if err != nil {
		return err
	}
	return s.mine(call, req, bipartiteShape, func(j *job) (search.Outcome, error) {
		counts := map[[2]uint64]uint64{}
		j.search.Ordered = false
		outcome, err := s.produce(j, produce, func(b search.Batch) error {
			for row := range triples(b.Data) {
				counts[[2]uint64(row[:])] += row[2]
			}
			return nil
		})
		if err != nil || req.GetCountOnly() {
			return outcome, err
		}
		var sizes []*pb.SizeCount
		rows := newList(j)
		for _, size := range slices.SortedFunc(maps.Keys(counts), func(a, b [2]uint64) int { return slices.Compare(a[:], b[:]) }) {
			sizes = append(sizes, &pb.SizeCount{Left: uint32(size[0]), Right: uint32(size[1]), Count: counts[size]})
			rows.addMessage(sizes[len(sizes)-1])
		}
		j.summary.Details = &pb.Summary_Bicliques{Bicliques: &pb.BicliqueSummary{
			VertexMaximum: largest(sizes, func(left, right uint64) uint64 { return left + right }),
			EdgeMaximum:   largest(sizes, func(left, right uint64) uint64 { return left * right }),
		}}
		return outcome, rows.flush()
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
