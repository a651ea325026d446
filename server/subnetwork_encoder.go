package server

import (
	"math"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/subnetwork"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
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

func newCounterpart(from, in *graph.Collection) *counterpart {
	c := &counterpart{collection: in}
	if from == in {
		return c
	}
	nodes := in.Nodes.Numbers()
	c.edges = slices.Repeat([]int32{-1}, from.Template.Size())
	for e, ends := range from.Ends() {
		source, hasSource := nodes[from.Nodes.At(ends[0])]
		if target, hasTarget := nodes[from.Nodes.At(ends[1])]; hasSource && hasTarget {
			if edge, found := in.Edge(source, target); found {
				c.edges[e] = edge
			}
		}
	}
	return c
}

// translate returns nil if the collection lacks any of the edges.
func (c *counterpart) translate(edges []int32) []int32 {
	if c.edges == nil {
		return edges
	}
	translated := make([]int32, len(edges))
	for i, e := range edges {
		if translated[i] = c.edges[e]; translated[i] < 0 {
			return nil
		}
	}
	// Without direction, two opposite edges are one.
	slices.Sort(translated)
	return slices.Compact(translated)
}

func (c *counterpart) holders(edges []int32) []int32 {
	if edges = c.translate(edges); edges == nil {
		return nil
	}
	return subnetwork.Holders(c.collection, edges)
}

// loadCollection loads a job's second collection, without directions if its first has none.
func (s *Server) loadCollection(j *job, field string, from *pb.GraphSource) (*graph.Collection, error) {
	loaded, err := s.loadAs(j.ctx, field, from, collectionShape)
	if err == nil && !j.source.graph.(*graph.Collection).Directed {
		err = loaded.dropDirections(j.ctx)
	}
	if err != nil {
		return nil, err
	}
	return loaded.graph.(*graph.Collection), j.stream.SendNotices(loaded.notices)
}

type subnetworkRequest interface {
	GetListNetworks() bool
	GetCompare() *pb.GraphSource
}

// newSubnetworkEncoder returns the encoder for sets of the owner's edges, measured in the job's collection.
func (s *Server) newSubnetworkEncoder(j *job, req subnetworkRequest, owner *graph.Collection) (_ *subnetworkEncoder, err error) {
	e := &subnetworkEncoder{ends: owner.Ends(), measured: newCounterpart(owner, j.source.graph.(*graph.Collection)), listNetworks: req.GetListNetworks()}
	if req.GetCompare() != nil {
		second, err := s.loadCollection(j, "compare", req.GetCompare())
		if err != nil {
			return nil, err
		}
		e.compared = newCounterpart(owner, second)
	}
	e.sides, err = j.sides(owner)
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
	dst = wire.Float(wire.Float(e.sides.Pairs(dst, 1, ends), 3, score), 4, math.Exp(-score))
	if dst = wire.Number(dst, 5, uint64(len(holders))); e.listNetworks {
		dst = wire.Labels(dst, 6, e.measured.collection.Networks, holders)
	}
	if e.compared != nil {
		dst = protowire.AppendVarint(protowire.AppendTag(dst, 9, protowire.VarintType), uint64(len(e.compared.holders(edges))))
	}
	return dst
}
