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
	// The number of edges and the sizes of both sides, then one edge a line.
	"{edges}": func(g *graph.Bipartite) []byte {
		text := fmt.Appendln(nil, g.Edges(), g.Left.Labels.Len(), g.Right.Labels.Len())
		for v := range int32(g.Left.Labels.Len()) {
			for _, w := range g.Left.Neighbors.Of(v) {
				text = fmt.Appendln(text, v, w)
			}
		}
		return text
	},
}

// placeholders writes the copies of file that commands ask for.
func placeholders(file, scratch, commands string) (*strings.Replacer, error) {
	pairs := []string{"{file}", quoted(file), "{name}", nameOf(file)}
	for placeholder, write := range copies {
		if !strings.Contains(commands, placeholder) {
			continue
		}
		g, err := read(file)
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

func read(file string) (*graph.Bipartite, error) {
	content, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	reader := format.NewReader(context.Background(), format.Options{})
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
