package mining

import (
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/subnetwork"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/job"
	"github.com/graphseam/graphseam/server/internal/source"
	"github.com/graphseam/graphseam/server/internal/wire"
)

// subnetworkEncoder writes Subnetwork messages. It is safe for concurrent use.
type subnetworkEncoder struct {
	sides              *wire.Sides
	ends               [][2]int32
	measured, compared *counterpart
	listNetworks       bool
}

// counterpart looks up one collection's edges, by their labels, in another.
type counterpart struct {
	collection *graph.Collection
	// edges holds the other's number for each edge, or -1. It is nil if both are the same.
	edges []int32
}

// newCounterpart takes the ends of the edges to look up, which are those of from.
func newCounterpart(j *job.Job, from, in *graph.Collection, edgeEnds [][2]int32) (*counterpart, error) {
	c := &counterpart{collection: in}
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
	if !j.Graph.(*graph.Collection).Directed {
		if err := loaded.DropDirections(j.Context); err != nil {
			return nil, err
		}
	}
	return loaded.Graph.(*graph.Collection), j.Notify(loaded.Notices...)
}

type subnetworkRequest interface {
	GetListNetworks() bool
	GetCompare() *pb.GraphSource
}

// newSubnetworkEncoder returns the encoder for sets of the owner's edges, measured in the job's collection.
func newSubnetworkEncoder(j *job.Job, req subnetworkRequest, owner *graph.Collection) (*subnetworkEncoder, error) {
	if err := j.Reserve(8 * int64(owner.Template.Size())); err != nil {
		return nil, err
	}
	e := &subnetworkEncoder{
		ends:         owner.Ends(),
		listNetworks: req.GetListNetworks(),
	}
	var err error
	e.measured, err = newCounterpart(j, owner, j.Graph.(*graph.Collection), e.ends)
	if err != nil {
		return nil, err
	}
	if req.GetCompare() != nil {
		second, err := loadCollection(j, "compare", req.GetCompare())
		if err != nil {
			return nil, err
		}
		e.compared, err = newCounterpart(j, owner, second, e.ends)
		if err != nil {
			return nil, err
		}
	}
	e.sides, err = j.SendLabels(owner)
	return e, err
}

func (e *subnetworkEncoder) append(dst []byte, edges, holders []int32) []byte {
	ends := make([]int32, 0, 2*len(edges))
	for _, edge := range edges {
		ends = append(ends, e.ends[edge][0], e.ends[edge][1])
	}
	score := math.Inf(1)
	if known := e.measured.translate(edges); known != nil {
		score = subnetwork.Score(e.measured.collection, known)
	}
	dst = e.sides.Pairs(dst, wire.SubnetworkEdges, wire.SubnetworkEdgeNumbers, ends)
	dst = wire.Float(dst, wire.SubnetworkScore, score)
	dst = wire.Float(dst, wire.SubnetworkProbability, math.Exp(-score))
	dst = wire.Number(dst, wire.SubnetworkSupport, uint64(len(holders)))
	if e.listNetworks {
		dst = wire.Labels(dst, wire.SubnetworkNetworks, e.measured.collection.Networks, holders)
	}
	if e.compared != nil {
		support := len(e.compared.holders(edges))
		dst = wire.OptionalNumber(dst, wire.SubnetworkCompareSupport, uint64(support))
	}
	return dst
}
