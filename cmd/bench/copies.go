package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
)

// copies are the forms that peers read, with vertices numbered from 0 on each side.
var copies = map[string]func(*graph.Bipartite) []byte{
	// One line for each left vertex, listing its neighbours.
	"{adjacency}": func(g *graph.Bipartite) (text []byte) {
		for v := range int32(g.Left.Labels.Len()) {
			text = append(append(text, strings.Trim(fmt.Sprint(g.Left.Neighbors.Of(v)), "[]")...), '\n')
		}
		return text
	},
	// One edge a line, after a line with the sizes of both sides and the number of edges.
	"{edges}": func(g *graph.Bipartite) []byte {
		return edgeList(g, g.Left.Labels.Len(), g.Right.Labels.Len(), g.Edges())
	},
	// The same with the number of edges first.
	"{edges-first}": func(g *graph.Bipartite) []byte {
		return edgeList(g, g.Edges(), g.Left.Labels.Len(), g.Right.Labels.Len())
	},
}

func edgeList(g *graph.Bipartite, counts ...any) []byte {
	text := fmt.Appendln(nil, counts...)
	for v := range int32(g.Left.Labels.Len()) {
		for _, w := range g.Left.Neighbors.Of(v) {
			text = fmt.Appendln(text, v, w)
		}
	}
	return text
}

// placeholders writes the copies of file that commands ask for.
func placeholders(file, scratch, commands string, undirected bool) (*strings.Replacer, error) {
	pairs := []string{"{file}", quoted(file), "{name}", nameOf(file)}
	for placeholder, write := range copies {
		if !strings.Contains(commands, placeholder) {
			continue
		}
		g, err := read(file, undirected)
		if err != nil {
			return nil, err
		}
		path := filepath.Join(scratch, nameOf(file)+"."+strings.Trim(placeholder, "{}"))
		if err := os.WriteFile(path, write(g), 0o600); err != nil {
			return nil, err
		}
		pairs = append(pairs, placeholder, quoted(path))
	}
	return strings.NewReplacer(pairs...), nil
}

func quoted(path string) string { return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'" }

func read(file string, undirected bool) (*graph.Bipartite, error) {
	content, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	reader := format.NewReader(context.Background(), format.Options{Undirected: undirected})
	if err := reader.Read(file, bytes.NewReader(content), format.FileOptions{}); err != nil {
		return nil, err
	}
	g, err := reader.Graph()
	if b, ok := g.(*graph.Bipartite); ok || err != nil {
		return b, err
	}
	if network, ok := g.(*graph.Network); ok {
		return network.Bipartite(), nil
	}
	return nil, errors.New("not a bipartite graph or a network")
}
