package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
)

// copyFormats holds, by placeholder, the forms that peers read. Each numbers the vertices of a side
// from 0.
var copyFormats = map[string]func(*graph.Bipartite) []byte{
	"{adjacency}":   adjacencyLists,
	"{edges}":       edgesAfterSizes,
	"{edges-first}": edgesAfterEdgeCount,
}

// adjacencyLists has one line for each left vertex, listing its neighbours.
func adjacencyLists(g *graph.Bipartite) []byte {
	var text []byte
	for v := range int32(g.Left.Labels.Len()) {
		for i, neighbor := range g.Left.Neighbors.Of(v) {
			if i > 0 {
				text = append(text, ' ')
			}
			text = strconv.AppendInt(text, int64(neighbor), 10)
		}
		text = append(text, '\n')
	}
	return text
}

// edgesAfterSizes has one edge a line, after a line with both sides' sizes and the number of edges.
func edgesAfterSizes(g *graph.Bipartite) []byte {
	header := fmt.Appendln(nil, g.Left.Labels.Len(), g.Right.Labels.Len(), g.Edges())
	return appendEdges(header, g)
}

// edgesAfterEdgeCount is the same with the number of edges first.
func edgesAfterEdgeCount(g *graph.Bipartite) []byte {
	header := fmt.Appendln(nil, g.Edges(), g.Left.Labels.Len(), g.Right.Labels.Len())
	return appendEdges(header, g)
}

func appendEdges(text []byte, g *graph.Bipartite) []byte {
	for v := range int32(g.Left.Labels.Len()) {
		for _, neighbor := range g.Left.Neighbors.Of(v) {
			text = fmt.Appendln(text, v, neighbor)
		}
	}
	return text
}

// preparePlaceholders writes the copies of file that the commands ask for, and returns what fills
// in their placeholders.
func (c *comparison) preparePlaceholders(file string) (*strings.Replacer, error) {
	undirected := strings.Contains(c.ours, "--undirected")
	replacements := []string{"{file}", shellQuoted(file), "{name}", graphName(file)}
	for placeholder, encode := range copyFormats {
		isUsed := strings.Contains(c.ours, placeholder) || strings.Contains(c.peer, placeholder)
		if !isUsed {
			continue
		}
		g, err := readBipartite(file, undirected)
		if err != nil {
			return nil, err
		}
		extension := strings.Trim(placeholder, "{}")
		path := filepath.Join(c.scratch, graphName(file)+"."+extension)
		if err := os.WriteFile(path, encode(g), 0o600); err != nil {
			return nil, err
		}
		replacements = append(replacements, placeholder, shellQuoted(path))
	}
	return strings.NewReplacer(replacements...), nil
}

func shellQuoted(path string) string {
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}

// readBipartite reads a bipartite graph, or a network with each node on both sides.
func readBipartite(file string, undirected bool) (*graph.Bipartite, error) {
	content, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	reader := format.NewReader(context.Background(), format.Options{Undirected: undirected})
	if err := reader.Read(file, bytes.NewReader(content), format.FileOptions{}); err != nil {
		return nil, err
	}
	g, err := reader.Graph()
	if err != nil {
		return nil, err
	}
	switch g := g.(type) {
	case *graph.Bipartite:
		return g, nil
	case *graph.Network:
		return g.Bipartite(), nil
	default:
		return nil, errors.New("not a bipartite graph or a network")
	}
}
