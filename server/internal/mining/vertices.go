package mining

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/suggest"
)

const (
	// mostNamedVertices bounds the work on a request's labels.
	mostNamedVertices = 10_000
	// labelsPerCheck is how many labels are read between two looks at the context.
	labelsPerCheck = 1 << 12

	leftPrefix  = "left:"
	rightPrefix = "right:"
)

// findVertices returns the vertices that a field of a request names, or nil if it names none.
func findVertices(ctx context.Context, g *graph.Bipartite, field string, names []string) (*graph.Vertices, error) {
	if len(names) == 0 {
		return nil, nil
	}
	if err := checkNameCount(field, names); err != nil {
		return nil, err
	}
	left := numbersOf(ctx, g.Left.Labels, names, leftPrefix)
	right := numbersOf(ctx, g.Right.Labels, names, rightPrefix)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	found := &graph.Vertices{}
	for _, name := range names {
		l, isLeft := left[name]
		r, isRight := right[name]
		switch {
		case isLeft && isRight:
			return nil, fault.Invalid(field, "both sides have %q; write %q or %q",
				name, leftPrefix+name, rightPrefix+name)
		case isLeft:
			found.Left = append(found.Left, l)
		case isRight:
			found.Right = append(found.Right, r)
		default:
			return nil, unknownVertex(ctx, g, field, name)
		}
	}
	slices.Sort(found.Left)
	slices.Sort(found.Right)
	return &graph.Vertices{Left: slices.Compact(found.Left), Right: slices.Compact(found.Right)}, nil
}

// findNodes is findVertices for a network, whose nodes count as left and take no prefix.
func findNodes(ctx context.Context, g *graph.Network, field string, names []string) (*graph.Vertices, error) {
	if len(names) == 0 {
		return nil, nil
	}
	if err := checkNameCount(field, names); err != nil {
		return nil, err
	}
	nodes := numbersOf(ctx, g.Nodes, names, "")
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for _, name := range names {
		if _, isNode := nodes[name]; !isNode {
			return nil, noSuchVertex(ctx, field, name, g.Nodes)
		}
	}
	return &graph.Vertices{Left: slices.Sorted(maps.Values(nodes))}, nil
}

func checkNameCount(field string, names []string) error {
	if len(names) > mostNamedVertices {
		return fault.Invalid(field, "has %d labels, and the most allowed is %d", len(names), mostNamedVertices)
	}
	return nil
}

// numbersOf returns the vertex of each name that is a label, with or without the side's prefix.
func numbersOf(ctx context.Context, labels graph.Labels, names []string, prefix string) map[string]int32 {
	const absent = -1
	byLabel := map[string]int32{}
	for _, name := range names {
		byLabel[name] = absent
		byLabel[strings.TrimPrefix(name, prefix)] = absent
	}
	for v := range int32(labels.Len()) {
		if v%labelsPerCheck == 0 && ctx.Err() != nil {
			return nil
		}
		if _, isNamed := byLabel[labels.At(v)]; isNamed {
			byLabel[labels.At(v)] = v
		}
	}
	byName := map[string]int32{}
	for _, name := range names {
		if v := byLabel[strings.TrimPrefix(name, prefix)]; v != absent {
			byName[name] = v
		} else if byLabel[name] != absent {
			byName[name] = byLabel[name]
		}
	}
	return byName
}

func unknownVertex(ctx context.Context, g *graph.Bipartite, field, name string) error {
	if label, ok := strings.CutPrefix(name, leftPrefix); ok {
		return fault.Invalid(field, "no left vertex is named %q%s", label, suggest.Hint(ctx, label, g.Left.Labels))
	}
	if label, ok := strings.CutPrefix(name, rightPrefix); ok {
		return fault.Invalid(field, "no right vertex is named %q%s", label, suggest.Hint(ctx, label, g.Right.Labels))
	}
	return noSuchVertex(ctx, field, name, g.Left.Labels, g.Right.Labels)
}

func noSuchVertex(ctx context.Context, field, name string, labels ...graph.Labels) error {
	return fault.Invalid(field, "no vertex is named %q%s", name, suggest.Hint(ctx, name, labels...))
}
