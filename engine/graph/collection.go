package graph

import (
	"context"
	"slices"

	"github.com/graphseam/graphseam/internal/budget"
)

// Collection is a set of named networks over the same nodes.
type Collection struct {
	Nodes, Networks Labels
	Directed        bool
	// Template lists the targets of each node in any network. An edge's number is its place in
	// Template.Flat. Without direction an edge runs from its lower node to its higher.
	Template Adjacency
	// Holders lists the networks that have each edge.
	Holders Adjacency
}

// NewCollection returns the collection in which the i-th of edges belongs to network[i]. It fails
// only if ctx ends.
func NewCollection(
	ctx context.Context, nodes, networks Labels, edges *Pairs, network []int32, directed bool,
) (*Collection, error) {
	b := budget.Of(ctx)
	template, err := templateOf(b, edges, nodes.Len(), directed)
	if err != nil {
		return nil, err
	}
	c := &Collection{Nodes: nodes, Networks: networks, Directed: directed, Template: template}
	held := newPairs(b)
	for from, to := range edges.All() {
		if !b.Step() {
			break
		}
		edge, _ := c.Edge(from, to)
		held.Add(edge, network[held.Len()])
	}
	c.Holders, _, err = held.Index(b, c.Template.Size(), networks.Len())
	return c, err
}

// templateOf returns the distinct edges, which without direction run from the lower node to the higher.
func templateOf(b *budget.Budget, edges *Pairs, nodes int, directed bool) (Adjacency, error) {
	scratch := b.Part()
	defer scratch.ReleaseAll()
	if !directed {
		lowerFirst := newPairs(scratch)
		for from, to := range edges.All() {
			if !scratch.Step() {
				break
			}
			lowerFirst.Add(min(from, to), max(from, to))
		}
		edges = lowerFirst
	}
	template, _, err := edges.Index(scratch, nodes, nodes)
	if err != nil {
		return Adjacency{}, err
	}
	// The index still has room for every repeat of an edge, which the copy gives up.
	items, _ := budget.Clone(b, template.items)
	starts, _ := budget.Clone(b, template.starts)
	return NewAdjacency(starts, items), b.Err()
}

// Edge returns the number of the edge between two nodes, if any network has it.
func (c *Collection) Edge(from, to int32) (edge int32, found bool) {
	if !c.Directed && from > to {
		from, to = to, from
	}
	i, found := slices.BinarySearch(c.Template.Of(from), to)
	return c.Template.starts[from] + int32(i), found
}

// Ends returns the source and target of every edge, by its number.
func (c *Collection) Ends() [][2]int32 {
	ends := make([][2]int32, 0, c.Template.Size())
	for from, to := range c.Template.All() {
		ends = append(ends, [2]int32{from, to})
	}
	return ends
}

// Bytes implements Graph.
func (c *Collection) Bytes() int64 {
	return c.Nodes.bytes() + c.Networks.bytes() + c.Template.bytes() + c.Holders.bytes()
}

// Undirected returns the collection without directions.
func (c *Collection) Undirected(ctx context.Context) (*Collection, error) {
	if !c.Directed {
		return c, nil
	}
	b := budget.Of(ctx)
	edges := newPairs(b)
	edge := int32(0)
	for from, to := range c.Template.allWithin(b) {
		for range c.Holders.Degree(edge) {
			edges.Add(from, to)
		}
		b.Spend(c.Holders.Degree(edge))
		edge++
	}
	return NewCollection(b, c.Nodes, c.Networks, edges, c.Holders.items, false)
}

// NodeCount adds up the nodes that have an edge in each network. It takes about as much memory again
// as the collection.
func (c *Collection) NodeCount(ctx context.Context) (int, error) {
	b := budget.Of(ctx)
	byTarget := newPairs(b)
	for _, to := range c.Template.allWithin(b) {
		byTarget.Add(to, int32(byTarget.Len()))
	}
	incoming := byTarget.groupByFrom(b, c.Nodes.Len(), false)
	// lastSeen holds, plus one, the latest node that each network was found to have.
	lastSeen, ok := budget.Make[int32](b, c.Networks.Len())
	if !ok {
		return 0, b.Err()
	}
	count := 0
	visit := func(node, edge int32) {
		if !b.Spend(8 * c.Holders.Degree(edge)) {
			return
		}
		for _, network := range c.Holders.Of(edge) {
			if lastSeen[network] != node+1 {
				lastSeen[network] = node + 1
				count++
			}
		}
	}
	for node := int32(0); int(node) < c.Template.Len() && b.Step(); node++ {
		for edge := c.Template.starts[node]; edge < c.Template.starts[node+1]; edge++ {
			visit(node, edge)
		}
		for _, edge := range incoming.Of(node) {
			visit(node, edge)
		}
	}
	return count, b.Err()
}

// Collection returns the collection of this one network.
func (g *Network) Collection(ctx context.Context) (*Collection, error) {
	b := budget.Of(ctx)
	var names Namer
	names.Number([]byte("network"))
	// Every edge belongs to network 0.
	networkOf, ok := budget.Make[int32](b, g.Out.Size())
	if !ok {
		return nil, b.Err()
	}
	return NewCollection(b, g.Nodes, names.Labels(), pairsOf(b, g.Out), networkOf, g.Directed)
}

// TemplateNetwork returns the network of the edges that any of the collection's has.
func (c *Collection) TemplateNetwork(ctx context.Context) (*Network, error) {
	b := budget.Of(ctx)
	return NewNetwork(b, c.Nodes, pairsOf(b, c.Template), c.Directed)
}
