package biclique

import (
	"slices"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/engine/internal/pool"
)

// twins groups the vertices of one side that have the same, non-empty, neighbourhood.
type twins struct {
	classes [][]int32
	classOf []int32
}

// hashEntryBytes covers a class in the map of mergeTwins.
const hashEntryBytes = 96

func mergeTwins(m *pool.Meter, side graph.Adjacency) twins {
	t := twins{classOf: pool.Make[int32](m, side.Len())}
	// The classes list each vertex once, and grow by doubling.
	m.Take(pool.SizeOf[int32](2 * side.Len()))
	byHash := map[uint64][]int32{}
	for v := range int32(side.Len()) {
		list := side.Of(v)
		m.Spend(len(list) + 50)
		if len(list) == 0 {
			continue
		}
		hash := hashList(list)
		i := slices.IndexFunc(byHash[hash], func(class int32) bool {
			first := t.classes[class][0]
			return slices.Equal(side.Of(first), list)
		})
		if i < 0 {
			m.Take(hashEntryBytes)
			i = len(byHash[hash])
			byHash[hash] = append(byHash[hash], int32(len(t.classes)))
			t.classes = pool.Append(m, t.classes, nil)
		}
		class := byHash[hash][i]
		t.classOf[v] = class
		t.classes[class] = append(t.classes[class], v)
	}
	m.Give(hashEntryBytes * int64(len(t.classes)))
	return t
}

// classesIn returns the classes that make up a neighbourhood, which has all of a class or none of it.
func (t twins) classesIn(m *pool.Meter, neighbors []int32) []int32 {
	classes := pool.Make[int32](m, len(neighbors))[:0]
	for _, v := range neighbors {
		class := t.classOf[v]
		if t.classes[class][0] == v {
			classes = append(classes, class)
		}
	}
	return classes
}

// size returns the number of vertices in the classes.
func (t twins) size(classes []int32) int {
	size := 0
	for _, class := range classes {
		size += len(t.classes[class])
	}
	return size
}

// restore returns the vertices of the classes in ascending order.
func (t twins) restore(classes []int32) []int32 {
	var vertices []int32
	for _, class := range classes {
		vertices = append(vertices, t.classes[class]...)
	}
	slices.Sort(vertices)
	return vertices
}
