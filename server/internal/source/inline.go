package source

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/fault"
)

// typedOut builds the graphs that a request spells out in its field.
type typedOut struct {
	ctx    context.Context
	field  string
	limits format.Limits
}

// typedOutBytes bounds the memory that building a graph takes. An edge with two new labels costs the
// most: some 160 bytes, for an encoding of 14 or more.
func typedOutBytes(from *pb.GraphSource) int64 { return 12 * int64(proto.Size(from)) }

func (t typedOut) graph(from *pb.GraphSource) (graph.Graph, error) {
	switch given := from.GetSource().(type) {
	case *pb.GraphSource_Bipartite:
		return t.bipartite(given.Bipartite)
	case *pb.GraphSource_Network:
		return t.network(given.Network)
	case *pb.GraphSource_Collection:
		return t.collection(given.Collection)
	}
	return t.intervals(from.GetIntervals())
}

// cancelInterval is the number of elements between two looks at the context.
const cancelInterval = 1 << 14

// element returns the path of the i-th element of a list.
func (t typedOut) element(list string, i int) string {
	return fmt.Sprintf("%s.%s[%d]", t.field, list, i)
}

// check looks at the labels of the i-th element of a list.
func (t typedOut) check(list string, i int, labels ...string) error {
	for _, label := range labels {
		if label == "" || len(label) > t.limits.LabelBytes {
			return fault.Invalid(t.element(list, i), "each label needs from 1 to %d bytes", t.limits.LabelBytes)
		}
	}
	if i%cancelInterval == 0 {
		return t.ctx.Err()
	}
	return nil
}

func (t typedOut) bipartite(given *pb.BipartiteGraph) (graph.Graph, error) {
	var b graph.BipartiteBuilder
	for i, edge := range given.GetEdges() {
		if err := t.check("bipartite.edges", i, edge.GetLeft(), edge.GetRight()); err != nil {
			return nil, err
		}
		b.Add(edge.GetLeft(), edge.GetRight())
	}
	return b.Build(t.ctx)
}

func (t typedOut) addEdges(list string, given *pb.Network, nodes *graph.Namer, edges *graph.Pairs) error {
	for i, edge := range given.GetEdges() {
		if err := t.check(list, i, edge.GetSource(), edge.GetTarget()); err != nil {
			return err
		}
		source := nodes.Number([]byte(edge.GetSource()))
		target := nodes.Number([]byte(edge.GetTarget()))
		edges.Add(source, target)
	}
	return nil
}

func (t typedOut) network(given *pb.Network) (graph.Graph, error) {
	var nodes graph.Namer
	var edges graph.Pairs
	if err := t.addEdges("network.edges", given, &nodes, &edges); err != nil {
		return nil, err
	}
	return graph.NewNetwork(t.ctx, nodes.Labels(), &edges, true)
}

func (t typedOut) collection(given *pb.Collection) (graph.Graph, error) {
	var nodes, names graph.Namer
	var edges graph.Pairs
	var networkOf []int32
	for i, network := range given.GetNetworks() {
		name := cmp.Or(network.GetName(), strconv.Itoa(i+1))
		if err := t.check("collection.networks", i, name); err != nil {
			return nil, err
		}
		if int(names.Number([]byte(name))) != i {
			field := t.element("collection.networks", i) + ".name"
			return nil, fault.Invalid(field, "%.60q is the name of an earlier network", name)
		}
		if err := t.addEdges(fmt.Sprintf("collection.networks[%d].edges", i), network, &nodes, &edges); err != nil {
			return nil, err
		}
		for len(networkOf) < edges.Len() {
			networkOf = append(networkOf, int32(i))
		}
	}
	return graph.NewCollection(t.ctx, nodes.Labels(), names.Labels(), &edges, networkOf, true)
}

func (t typedOut) intervals(given *pb.Intervals) (graph.Graph, error) {
	var names, groups graph.Namer
	g := &graph.Intervals{}
	// All intervals are in one group, which has no name.
	groups.Number(nil)
	for i, item := range given.GetIntervals() {
		if err := t.check("intervals.intervals", i, item.GetLabel()); err != nil {
			return nil, err
		}
		first := item.GetFirst()
		last := item.GetLast()
		withinBounds := first >= -graph.MaxCoordinate && last <= graph.MaxCoordinate
		if last < first || !withinBounds {
			return nil, fault.Invalid(t.element("intervals.intervals", i),
				"runs from %d to %d; it must not end before it starts, and must lie within ±2^40", first, last)
		}
		name := names.Number([]byte(item.GetLabel()))
		g.Items = append(g.Items, graph.Interval{First: first, Last: last, Name: name})
	}
	g.Names = names.Labels()
	g.Groups = groups.Labels()
	return g, nil
}
