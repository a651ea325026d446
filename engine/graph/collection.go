package graph

import (
	"context"
	"slices"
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
	c := &Collection{Nodes: nodes, Networks: networks, Directed: directed}
	if !directed {
		lowerFirst := &Pairs{}
		for from, to := range edges.All() {
			lowerFirst.Add(min(from, to), max(from, to))
		}
		edges = lowerFirst
	}
	template, _, err := edges.Index(ctx, nodes.Len(), nodes.Len())
	if err != nil {
		return nil, err
	}
	// The index still has room for every repeat of an edge, which the copy gives up.
	c.Template = NewAdjacency(template.starts, slices.Clone(template.items))

	var held Pairs
	for from, to := range edges.All() {
		i := held.Len()
		if i%checkInterval == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		edge, _ := c.Edge(from, to)
		held.Add(edge, network[i])
	}
	c.Holders, _, err = held.Index(ctx, c.Template.Size(), networks.Len())
	return c, err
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
	var edges Pairs
	ends := c.Ends()
	for edge := range c.Holders.All() {
		edges.Add(ends[edge][0], ends[edge][1])
	}
	return NewCollection(ctx, c.Nodes, c.Networks, &edges, c.Holders.items, false)
}

// NodeCount adds up the nodes that have an edge in each network.
func (c *Collection) NodeCount(ctx context.Context) (int, error) {
	var present Pairs
	ends := c.Ends()
	for edge, network := range c.Holders.All() {
		present.Add(network, ends[edge][0])
		present.Add(network, ends[edge][1])
	}
	nodes, _, err := present.Index(ctx, c.Networks.Len(), c.Nodes.Len())
	return nodes.Size(), err
}

// Collection returns the collection of this one network.
func (g *Network) Collection(ctx context.Context) (*Collection, error) {
	var names Namer
	names.Number([]byte("network"))
	// Every edge belongs to network 0.
	networkOf := make([]int32, g.Out.Size())
	return NewCollection(ctx, g.Nodes, names.Labels(), pairsOf(g.Out), networkOf, g.Directed)
}

// TemplateNetwork returns the network of the edges that any of the collection's has.
func (c *Collection) TemplateNetwork(ctx context.Context) (*Network, error) {
	return NewNetwork(ctx, c.Nodes, pairsOf(c.Template), c.Directed)
}
