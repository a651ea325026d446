package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/graphseam/graphseam/engine/generate"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func (s graphService) GenerateGraph(ctx context.Context, req *pb.GenerateGraphRequest) (_ *pb.GenerateGraphResponse, err error) {
	ctx, leave, err := s.admit(ctx)
	if err != nil {
		return nil, err
	}
	defer leave()
	response := &pb.GenerateGraphResponse{}
	var g graph.Graph
	switch {
	case req.GetBipartite() != nil:
		g, err = s.generateBipartite(ctx, req.GetBipartite(), req.GetSeed())
	case req.GetCollection() != nil:
		g, err = s.generateCollection(ctx, req.GetCollection(), req.GetSeed(), response)
	default:
		err = invalid("model", "is required: give bipartite or collection")
	}
	if err != nil {
		return nil, err
	}
	response.Graph, err = s.graphs.Put(g, clipped(cmp.Or(req.GetName(), "generated")), req.GetTemporary())
	return response, err
}

func isShare(value float64) bool { return value >= 0 && value <= 1 }

// checkGenerated refuses a size before anything is built: a few bytes of request can ask for any.
func (s *Server) checkGenerated(ctx context.Context, edges, vertices float64) error {
	if edges > float64(s.config.Limits.Edges) || 32*edges+64*vertices > float64(s.config.GraphMemory) {
		return search.TooLargeError(fmt.Sprintf("a graph of %.0f edges and %.0f vertices is past --max-edges or --max-graph-memory", edges, vertices))
	}
	return ticketOf(ctx).reserve(int64(32*edges + 64*vertices))
}

func (s *Server) generateBipartite(ctx context.Context, m *pb.BipartiteModel, seed uint64) (graph.Graph, error) {
	left, right := size(m.GetLeft()), size(m.GetRight())
	switch {
	case left == 0 || right == 0:
		return nil, invalid("bipartite.left", "and right must be at least 1")
	case !isShare(m.GetDensity()):
		return nil, invalid("bipartite.density", "must lie from 0 to 1")
	case !isShare(m.GetVariation() / 10):
		return nil, invalid("bipartite.variation", "must lie from 0 to 10")
	}
	if err := s.checkGenerated(ctx, m.GetDensity()*float64(left)*float64(right), float64(left+right)); err != nil {
		return nil, err
	}
	if m.Variation == nil {
		return generate.Uniform(ctx, left, right, m.GetDensity(), seed)
	}
	return generate.Uneven(ctx, left, right, m.GetDensity(), m.GetVariation(), seed)
}

func (s *Server) generateCollection(ctx context.Context, m *pb.CollectionModel, seed uint64, response *pb.GenerateGraphResponse) (graph.Graph, error) {
	mutation := generate.Mutation{
		Networks: cmp.Or(size(m.GetNetworks()), 100), Rate: m.GetMutationRate(),
		PlantedEdges: size(m.GetPlantedEdges()), PlantedShare: m.GetPlantedShare(), Seed: seed,
	}
	switch {
	case !isShare(mutation.Rate):
		return nil, invalid("collection.mutation_rate", "must lie from 0 to 1")
	case !isShare(mutation.PlantedShare):
		return nil, invalid("collection.planted_share", "must lie from 0 to 1")
	}
	loaded, err := s.loadAs(ctx, "collection.base", m.GetBase(), networkShape)
	if err != nil {
		return nil, err
	}
	base := loaded.graph.(*graph.Network)
	if err := s.checkGenerated(ctx, float64(base.Edges())*float64(mutation.Networks), float64(mutation.Networks)); err != nil {
		return nil, err
	}
	c, planted, err := generate.Mutate(ctx, base, mutation)
	if errors.Is(err, generate.ErrNoRoomToPlant) {
		return nil, invalid("collection.planted_edges", "%v", err)
	}
	response.Notices = loaded.notices
	for _, ends := range planted {
		response.Planted = append(response.Planted, &pb.Edge{Source: base.Nodes.At(ends[0]), Target: base.Nodes.At(ends[1])})
	}
	return c, err
}
