package source

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/internal/assemble"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/growing"
	"github.com/graphseam/graphseam/server/internal/fault"
)

// typedOut builds the graphs that a request spells out in its field.
type typedOut struct {
	budget *budget.Budget
	field  string
	limits format.Limits
}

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

// element returns the path of the i-th element of a list.
func (t typedOut) element(list string, i int) string {
	return fmt.Sprintf("%s.%s[%d]", t.field, list, i)
}

// check looks at the labels of the i-th element of a list.
func (t typedOut) check(list string, i int, labels ...string) error {
	for _, label := range labels {
		if !t.budget.Step() || !t.budget.Spend(len(label)) {
			return t.budget.Failure()
		}
		if label == "" || len(label) > t.limits.LabelBytes {
			return fault.Invalid(t.element(list, i), "each label needs from 1 to %d bytes", t.limits.LabelBytes)
		}
	}
	return nil
}

func (t typedOut) bipartite(given *pb.BipartiteGraph) (graph.Graph, error) {
	left := growing.NewNamer(t.budget)
	right := growing.NewNamer(t.budget)
	edges := growing.NewList[growing.Pair](t.budget)
	for i, edge := range given.GetEdges() {
		if err := t.check("bipartite.edges", i, edge.GetLeft(), edge.GetRight()); err != nil {
			return nil, err
		}
		from := left.Number([]byte(edge.GetLeft()))
		to := right.Number([]byte(edge.GetRight()))
		edges.Add(growing.Pair{From: from, To: to})
	}
	return assemble.Bipartite(t.budget, left, right, edges)
}

func (t typedOut) addEdges(list string, given *pb.Network, nodes *growing.Namer, edges *growing.Pairs) error {
	for i, edge := range given.GetEdges() {
		if err := t.check(list, i, edge.GetSource(), edge.GetTarget()); err != nil {
			return err
		}
		source := nodes.Number([]byte(edge.GetSource()))
		target := nodes.Number([]byte(edge.GetTarget()))
		edges.Add(growing.Pair{From: source, To: target})
	}
	return nil
}

func (t typedOut) network(given *pb.Network) (graph.Graph, error) {
	nodes := growing.NewNamer(t.budget)
	edges := growing.NewList[growing.Pair](t.budget)
	if err := t.addEdges("network.edges", given, nodes, edges); err != nil {
		return nil, err
	}
	return assemble.Network(t.budget, nodes, edges, true)
}

func (t typedOut) collection(given *pb.Collection) (graph.Graph, error) {
	nodes := growing.NewNamer(t.budget)
	names := growing.NewNamer(t.budget)
	edges := growing.NewList[growing.Pair](t.budget)
	networkOf := growing.NewList[int32](t.budget)
	for i, network := range given.GetNetworks() {
		name := cmp.Or(network.GetName(), strconv.Itoa(i+1))
		if err := t.check("collection.networks", i, name); err != nil {
			return nil, err
		}
		if int(names.Number([]byte(name))) != i {
			field := t.element("collection.networks", i) + ".name"
			return nil, fault.Invalid(field, "%.60q is the name of an earlier network", name)
		}
		if err := t.addEdges(fmt.Sprintf("collection.networks[%d].edges", i), network, nodes, edges); err != nil {
			return nil, err
		}
		for range network.GetEdges() {
			networkOf.Add(int32(i))
		}
	}
	return assemble.Collection(t.budget, assemble.Labels(nodes), assemble.Labels(names), edges, networkOf, true)
}

func (t typedOut) intervals(given *pb.Intervals) (graph.Graph, error) {
	names := growing.NewNamer(t.budget)
	groups := growing.NewNamer(t.budget)
	items := growing.NewList[graph.Interval](t.budget)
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
		items.Add(graph.Interval{First: first, Last: last, Name: name})
	}
	return assemble.Intervals(t.budget, names, groups, items)
}
