package server

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// typedOut builds the graphs that a request spells out in its field.
type typedOut struct {
	ctx    context.Context
	field  string
	limits format.Limits
}

// check looks at the labels of the i-th element of a list.
func (t typedOut) check(list string, i int, labels ...string) error {
	for _, label := range labels {
		if label == "" || len(label) > t.limits.LabelBytes {
			return invalid(fmt.Sprintf("%s.%s[%d]", t.field, list, i), "each label needs from 1 to %d bytes", t.limits.LabelBytes)
		}
	}
	if i%(1<<14) == 0 {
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
		edges.Add(nodes.Number([]byte(edge.GetSource())), nodes.Number([]byte(edge.GetTarget())))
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
			return nil, invalid(fmt.Sprintf("%s.collection.networks[%d].name", t.field, i), "%.60q is the name of an earlier network", name)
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
	groups.Number(nil)
	for i, item := range given.GetIntervals() {
		if err := t.check("intervals.intervals", i, item.GetLabel()); err != nil {
			return nil, err
		}
		if first, last := item.GetFirst(), item.GetLast(); last < first || first < -graph.MaxCoordinate || last > graph.MaxCoordinate {
			return nil, invalid(fmt.Sprintf("%s.intervals.intervals[%d]", t.field, i), "runs from %d to %d; it must not end before it starts, and must lie within ±2^40", first, last)
		}
		g.Items = append(g.Items, graph.Interval{First: item.GetFirst(), Last: item.GetLast(), Name: names.Number([]byte(item.GetLabel()))})
	}
	g.Names, g.Groups = names.Labels(), groups.Labels()
	return g, nil
}
