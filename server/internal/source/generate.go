package source

import (
	"cmp"
	"context"
	"errors"

	"github.com/graphseam/graphseam/engine/generate"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/fault"
)

const (
	defaultNetworks = 100
	maxVariation    = 10
	// A finished graph holds each edge from both its ends, or in a collection once for each network.
	edgeBytes     = 8
	heldEdgeBytes = 4
	// vertexBytes is a short label, where it ends, and where the vertex's list does.
	vertexBytes = 20
	// plantedEdgeBytes is an edge of the response, without its labels.
	plantedEdgeBytes = 96
)

// Generate draws the graph that a request asks for, and returns the edges that it planted there.
func (l Loader) Generate(ctx context.Context, req *pb.GenerateGraphRequest) (*Source, []*pb.Edge, error) {
	switch {
	case req.GetBipartite() != nil:
		g, err := l.generateBipartite(ctx, req.GetBipartite(), req.GetSeed())
		return &Source{Graph: g}, nil, err
	case req.GetCollection() != nil:
		return l.generateCollection(ctx, req.GetCollection(), req.GetSeed())
	}
	return nil, nil, fault.Invalid("model", "is required: give bipartite or collection")
}

// IsShare reports whether a value lies from 0 to 1.
func IsShare(value float64) bool { return value >= 0 && value <= 1 }

// checkSize refuses a size before anything is built: a few bytes of request can ask for any.
func (l Loader) checkSize(edges, bytesPerEdge, vertices float64) error {
	bytes := bytesPerEdge*edges + vertexBytes*vertices
	if edges > float64(l.Limits.Edges) || bytes > float64(l.GraphMemory) {
		return search.TooLargeError(option.Textf(
			"a graph of %.0f edges and %.0f vertices is past {limits.max_edges} or {limits.max_graph_memory}",
			edges, vertices))
	}
	return nil
}

func (l Loader) generateBipartite(ctx context.Context, model *pb.BipartiteModel, seed uint64) (graph.Graph, error) {
	left := Count(model.GetLeft())
	right := Count(model.GetRight())
	switch {
	case left == 0:
		return nil, fault.Invalid("bipartite.left", "must be at least 1")
	case right == 0:
		return nil, fault.Invalid("bipartite.right", "must be at least 1")
	case !IsShare(model.GetDensity()):
		return nil, fault.Invalid("bipartite.density", "must lie from 0 to 1")
	case !IsShare(model.GetVariation() / maxVariation):
		return nil, fault.Invalid("bipartite.variation", "must lie from 0 to %d", maxVariation)
	}
	edges := model.GetDensity() * float64(left) * float64(right)
	if err := l.checkSize(edges, edgeBytes, float64(left+right)); err != nil {
		return nil, err
	}
	return build(ctx, l.Ticket, func(ctx context.Context) (*graph.Bipartite, error) {
		if model.Variation == nil {
			return generate.Uniform(ctx, left, right, model.GetDensity(), seed)
		}
		return generate.Uneven(ctx, left, right, model.GetDensity(), model.GetVariation(), seed)
	})
}

func (l Loader) generateCollection(
	ctx context.Context, model *pb.CollectionModel, seed uint64,
) (*Source, []*pb.Edge, error) {
	mutation := generate.Mutation{
		Networks:     cmp.Or(Count(model.GetNetworks()), defaultNetworks),
		Rate:         model.GetMutationRate(),
		PlantedEdges: Count(model.GetPlantedEdges()),
		PlantedShare: model.GetPlantedShare(),
		Seed:         seed,
	}
	switch {
	case !IsShare(mutation.Rate):
		return nil, nil, fault.Invalid("collection.mutation_rate", "must lie from 0 to 1")
	case !IsShare(mutation.PlantedShare):
		return nil, nil, fault.Invalid("collection.planted_share", "must lie from 0 to 1")
	}
	loaded, err := l.Load(ctx, "collection.base", model.GetBase(), Network)
	if err != nil {
		return nil, nil, err
	}
	base := loaded.Graph.(*graph.Network)
	copies := float64(mutation.Networks)
	if err := l.checkSize(float64(base.Edges())*copies, heldEdgeBytes, copies); err != nil {
		return nil, nil, err
	}
	var plantedEnds [][2]int32
	collection, err := build(ctx, l.Ticket, func(ctx context.Context) (c *graph.Collection, err error) {
		c, plantedEnds, err = generate.Mutate(ctx, base, mutation)
		return c, err
	})
	if errors.Is(err, generate.ErrNoRoomToPlant) {
		return nil, nil, fault.Invalid("collection.planted_edges", "%v", err)
	}
	if err != nil {
		return nil, nil, err
	}
	planted, err := l.plantedEdges(base, plantedEnds)
	return &Source{Graph: collection, Notices: loaded.Notices}, planted, err
}

// plantedEdges reserves the memory of the edges, and of the message that will spell out their labels.
func (l Loader) plantedEdges(base *graph.Network, allEnds [][2]int32) ([]*pb.Edge, error) {
	var planted []*pb.Edge
	for _, ends := range allEnds {
		source := base.Nodes.At(ends[0])
		target := base.Nodes.At(ends[1])
		if err := l.Ticket.Reserve(int64(plantedEdgeBytes + len(source) + len(target))); err != nil {
			return nil, err
		}
		planted = append(planted, &pb.Edge{Source: source, Target: target})
	}
	return planted, nil
}
