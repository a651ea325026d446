package mining

import (
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/subnetwork"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/job"
	"github.com/graphseam/graphseam/server/internal/source"
)

// counterpart looks up one collection's edges, by their labels, in another.
type counterpart struct {
	collection *graph.Collection
	// edges holds the other's number for each edge, or -1. It is nil if both are the same.
	edges []int32
	// sharesNode is true if the other has an end of any edge.
	sharesNode bool
}

// newCounterpart takes the ends of the edges to look up, which are those of from.
func newCounterpart(j *job.Job, from, in *graph.Collection, edgeEnds [][2]int32) (*counterpart, error) {
	c := &counterpart{collection: in, sharesNode: from == in}
	if from == in {
		return c, nil
	}
	mapBytes := labelEntryBytes * int64(in.Nodes.Len())
	if err := j.Reserve(mapBytes + 4*int64(len(edgeEnds))); err != nil {
		return nil, err
	}
	nodes := in.Nodes.Numbers()
	c.edges = slices.Repeat([]int32{-1}, from.Template.Size())
	for e, ends := range edgeEnds {
		start, hasStart := nodes[from.Nodes.At(ends[0])]
		end, hasEnd := nodes[from.Nodes.At(ends[1])]
		c.sharesNode = c.sharesNode || hasStart || hasEnd
		if !hasStart || !hasEnd {
			continue
		}
		if edge, found := in.Edge(start, end); found {
			c.edges[e] = edge
		}
	}
	return c, j.Reserve(-mapBytes)
}

// translate returns nil if the collection lacks any of the edges.
func (c *counterpart) translate(edges []int32) []int32 {
	if c.edges == nil {
		return edges
	}
	translated := make([]int32, len(edges))
	for i, e := range edges {
		translated[i] = c.edges[e]
		if translated[i] < 0 {
			return nil
		}
	}
	// Without direction, two opposite edges are one.
	slices.Sort(translated)
	return slices.Compact(translated)
}

func (c *counterpart) holders(edges []int32) []int32 {
	edges = c.translate(edges)
	if edges == nil {
		return nil
	}
	return subnetwork.Holders(c.collection, edges)
}

// loadCollection loads a job's second collection, without directions if its first has none.
func loadCollection(j *job.Job, field string, from *pb.GraphSource) (*graph.Collection, error) {
	loaded, err := j.Load(field, from, source.Collection)
	if err != nil {
		return nil, err
	}
	return alignCollection(j, loaded)
}

// alignCollection drops the directions that the job's collection lacks, and sends the notices of loading.
func alignCollection(j *job.Job, loaded *source.Source) (*graph.Collection, error) {
	if !j.Graph.(*graph.Collection).Directed {
		if err := loaded.DropDirections(j.Context); err != nil {
			return nil, err
		}
	}
	return loaded.Graph.(*graph.Collection), j.Notify(loaded.Notices...)
}

// loadCompared loads the collection to compare the owner's edges with, and warns of what makes that doubtful.
func loadCompared(j *job.Job, from *pb.GraphSource, owner *graph.Collection, ends [][2]int32) (*counterpart, error) {
	loaded, err := j.Load("compare", from, source.Collection)
	if err != nil {
		return nil, err
	}
	var notices []*pb.Notice
	isDirected := j.Graph.(*graph.Collection).Directed
	if loaded.Graph.(*graph.Collection).Directed != isDirected {
		notices = append(notices, directionNotice(isDirected))
	}
	second, err := alignCollection(j, loaded)
	if err != nil {
		return nil, err
	}
	compared, err := newCounterpart(j, owner, second, ends)
	if err != nil {
		return nil, err
	}
	if !compared.sharesNode {
		notices = append(notices, fault.Notice(
			"{compare} has none of the same node labels, so every edge counts as absent from it"))
	}
	return compared, j.Notify(notices...)
}

func directionNotice(firstIsDirected bool) *pb.Notice {
	if firstIsDirected {
		return fault.Notice("the collection is directed and {compare} is not, so its edges match in both directions")
	}
	return fault.Notice("the collection is undirected, so the directions in {compare} are ignored")
}

// contrast returns the collection as the engine needs it to rank by specificity.
func (c *counterpart) contrast() *subnetwork.Contrast {
	return &subnetwork.Contrast{Networks: c.collection.Networks.Len(), Support: c.supportOfEdge}
}

func (c *counterpart) supportOfEdge(edge int32) int {
	if c.edges != nil {
		edge = c.edges[edge]
	}
	if edge < 0 {
		return 0
	}
	return c.collection.Holders.Degree(edge)
}
