package dense

import (
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/peel"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// Join returns a bipartite graph as one undirected graph, with the right vertices after the left.
func Join(m *pool.Meter, left, right graph.Adjacency) graph.Adjacency {
	leftStarts, leftItems := left.Flat()
	rightStarts, rightItems := right.Flat()
	m.Take(pool.SizeOf[int32](left.Len() + len(rightStarts) + len(leftItems) + len(rightItems)))
	starts := slices.Concat(leftStarts[:left.Len()], rightStarts)
	items := slices.Concat(leftItems, rightItems)
	m.Spend(len(items))
	for i := range leftItems {
		items[i] += int32(left.Len())
	}
	for i := left.Len(); i < len(starts); i++ {
		starts[i] += int32(len(leftItems))
	}
	return graph.NewAdjacency(starts, items)
}

// CoreOrder returns the vertices that have edges, each time taking one of least remaining degree.
func CoreOrder(m *pool.Meter, g graph.Adjacency) []int32 {
	n := g.Len()
	order := pool.Make[int32](m, n)
	defer m.GiveBackTo(m.Held())
	degree := pool.Make[int32](m, n)
	place := pool.Make[int32](m, n)

	// A counting sort by degree. After it, starts[d] is where the bucket of degree d begins.
	starts := pool.Make[int32](m, n+2)
	for v := range int32(n) {
		degree[v] = int32(g.Degree(v))
		starts[degree[v]+2]++
	}
	for d := range n {
		starts[d+2] += starts[d+1]
	}
	for v := range int32(n) {
		place[v] = starts[degree[v]+1]
		order[place[v]] = v
		starts[degree[v]+1]++
	}
	isolated := starts[1]

	// Batagelj and Zaveršnik's method: a vertex that loses a neighbour moves to the front of its
	// bucket, and the bucket's border steps over it.
	for _, v := range order {
		for _, w := range g.Of(v) {
			d := degree[w]
			if d <= degree[v] {
				continue
			}
			from := place[w]
			front := starts[d]
			displaced := order[front]
			order[from] = displaced
			place[displaced] = from
			order[front] = w
			place[w] = front
			starts[d]++
			degree[w]--
		}
		m.Spend(4*g.Degree(v) + 4)
	}
	return order[isolated:]
}

// JoinCore is Join for what peel.Core leaves of a graph.
func JoinCore(m *pool.Meter, g *graph.Bipartite, leftDegree, rightDegree int) graph.Adjacency {
	before := m.Held()
	left, right := peel.Core(m, g.Left.Neighbors, g.Right.Neighbors, leftDegree, rightDegree)
	peeled := m.Held() - before
	defer m.Give(peeled)
	return Join(m, left, right)
}
