package mining

import (
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/job"
	"github.com/graphseam/graphseam/server/internal/source"
	"github.com/graphseam/graphseam/server/internal/wire"
)

func listDegrees() job.Descriptor {
	return job.Descriptor{Needs: source.BipartiteOrNetwork, Run: sendDegrees}
}

func sendDegrees(j *job.Job) (search.Outcome, error) {
	results := j.NewList()
	switch g := j.Graph.(type) {
	case *graph.Bipartite:
		addDegrees(results, pb.Side_SIDE_LEFT, g.Left.Labels, g.Left.Neighbors)
		addDegrees(results, pb.Side_SIDE_RIGHT, g.Right.Labels, g.Right.Neighbors)
	case *graph.Network:
		if g.Directed {
			addDegrees(results, pb.Side_SIDE_SOURCE, g.Nodes, g.Out)
			addDegrees(results, pb.Side_SIDE_TARGET, g.Nodes, g.In)
		} else {
			addDegrees(results, pb.Side_SIDE_NODE, g.Nodes, g.Out)
		}
	}
	return results.Close()
}

func addDegrees(results *job.List, side pb.Side, labels graph.Labels, neighbors graph.Adjacency) {
	for v := range int32(labels.Len()) {
		if !results.HasRoom() || !results.HasTime() {
			return
		}
		results.Add(func(dst []byte) []byte {
			dst = wire.Text(dst, wire.DegreeLabel, labels.At(v))
			dst = wire.Number(dst, wire.DegreeSide, uint64(side))
			return wire.Number(dst, wire.DegreeDegree, uint64(neighbors.Degree(v)))
		})
	}
}
