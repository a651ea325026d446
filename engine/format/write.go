package format

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/graph"
)

// WriteError reports a graph that a format cannot hold.
type WriteError string

func (e WriteError) Error() string { return string(e) }

// Write writes a graph in a format that a Reader reads back. An edge list, the default, holds every
// kind of graph but leaves out vertices without edges. A WriteError comes before any output.
func Write(w io.Writer, g graph.Graph, format Format) error {
	s := specOf(cmp.Or(format, Edges))
	out := emit.NewWriter(w, string(s.name))
	if err := s.write(out, g); err != nil {
		return WriteError(err.Error())
	}
	return out.Flush()
}

// write calls the format's writer for the kind of graph. It fails if the format cannot hold the graph.
func (s *spec) write(out *emit.Writer, g graph.Graph) error {
	if s.writeAny != nil {
		return s.writeAny(out, g)
	}
	switch g := g.(type) {
	case *graph.Bipartite:
		if s.writeBipartite == nil {
			return fmt.Errorf("%s can be read but not written; use %s", s.name, writableNames())
		}
		return s.writeBipartite(out, g)
	case *graph.Network:
		if s.writeNetwork == nil {
			return s.write(out, g.Bipartite())
		}
		return s.writeNetwork(out, g)
	case *graph.Intervals:
		if s.writeIntervals != nil {
			return s.writeIntervals(out, g)
		}
	}
	return errors.New("a collection or intervals can be written as edges, csv, xlsx or parquet")
}

// writableNames lists the formats that can be written, as "a, b or c".
func writableNames() string {
	var names []string
	for _, s := range specs {
		if s.isWritable() {
			names = append(names, string(s.name))
		}
	}
	last := len(names) - 1
	return strings.Join(names[:last], ", ") + " or " + names[last]
}
