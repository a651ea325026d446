package build

import (
	"context"
	"slices"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
)

// This file is GeneWeaver's combine step: it chooses sets by keyword, and maps their members to
// reference ids.

// allFiles stands for the file in an error that no one file causes.
const allFiles = "input"

const edgesBetweenContextChecks = 1 << 16

func (b *Builder) hasKeyword(text string) bool {
	text = strings.ToLower(text)
	return slices.ContainsFunc(b.options.Keywords, func(keyword string) bool {
		return strings.Contains(text, strings.ToLower(keyword))
	})
}

func (b *Builder) noteDescription(set int32, description []byte) {
	if !b.hasKeyword(string(description)) {
		return
	}
	if b.described == nil {
		b.described = map[int32]bool{}
	}
	b.described[set] = true
}

// AddHomologue adds a row of the homology table.
func (s *Sink) AddHomologue(label, reference []byte) {
	const bytesPerEntry = 96
	b := s.builder
	if b.homologues == nil {
		b.homologues = map[string][]string{}
	}
	if len(reference) > s.file.Limits.LabelBytes {
		s.file.RefuseLabel()
	}
	if len(label) == 0 || len(reference) == 0 {
		s.file.Count("a row without both a label and a reference id is ignored")
		return
	}
	b.heldBytes += int64(len(label)+len(reference)) + bytesPerEntry
	b.homologues[string(label)] = append(b.homologues[string(label)], string(reference))
}

// combine rebuilds the labels and edges under the keywords and the homology table.
func (b *Builder) combine(ctx context.Context, input *scan.Input) error {
	hasKeywords := len(b.options.Keywords) > 0
	if hasKeywords && b.kind != Bipartite {
		return &scan.Error{File: allFiles, Text: "{keywords} selects sets, so it needs a bipartite graph"}
	}
	if !hasKeywords && b.homologues == nil {
		return nil
	}
	var left, right graph.Namer
	var sources, targets *mapper
	if b.kind == Bipartite {
		sources = newMapper(b.left.Labels(), &left, nil)
		targets = newMapper(b.right.Labels(), &right, b.homologues)
	} else {
		sources = newMapper(b.left.Labels(), &left, b.homologues)
		targets = sources
	}
	dropped := make([]bool, b.left.Len())
	if hasKeywords {
		kept := b.selectSets(sources, dropped)
		input.Notice("{keywords} selects %d of %d sets", kept, len(dropped))
	}
	if err := b.mapEdges(ctx, sources, targets, dropped); err != nil {
		return err
	}
	if targets.unmapped > 0 && b.homologues != nil {
		input.Notice("labels that the homology table lacks stay as they are: %d", targets.unmapped)
	}
	b.left = left
	b.right = right
	return nil
}

// selectSets marks the left vertices that no keyword selects as dropped, and counts the others.
func (b *Builder) selectSets(sets *mapper, dropped []bool) (kept int) {
	for v := range int32(len(dropped)) {
		if !b.described[v] && !b.hasKeyword(sets.old.At(v)) {
			dropped[v] = true
			continue
		}
		// This numbers the set, which so stays even if it has no members.
		sets.newVertices(v)
		kept++
	}
	return kept
}

// mapEdges replaces each edge by those between the vertices that its ends become.
func (b *Builder) mapEdges(ctx context.Context, sources, targets *mapper, dropped []bool) error {
	var edges graph.Pairs
	var networkOf []int32
	edge := -1
	for from, to := range b.edges.All() {
		edge++
		if dropped[from] {
			continue
		}
		for _, source := range sources.newVertices(from) {
			for _, target := range targets.newVertices(to) {
				if edges.Len() >= b.options.MaxEdges {
					return tooManyEdgesAfterHomology()
				}
				if edges.Len()%edgesBetweenContextChecks == 0 && ctx.Err() != nil {
					return ctx.Err()
				}
				edges.Add(source, target)
				if b.kind == Collection {
					networkOf = append(networkOf, b.networkOf[edge])
				}
			}
		}
	}
	b.edges = edges
	b.networkOf = networkOf
	return nil
}

func tooManyEdgesAfterHomology() error {
	return &scan.Error{
		File:     allFiles,
		Text:     "after homology the edges pass the limit; a server can raise it with {limits.max_edges}",
		TooLarge: true,
	}
}

// mapper numbers, on first use, the labels that old vertices become.
type mapper struct {
	old        graph.Labels
	renamed    *graph.Namer
	homologues map[string][]string
	known      [][]int32
	// unmapped counts the old vertices that have kept their labels.
	unmapped int
}

func newMapper(old graph.Labels, renamed *graph.Namer, homologues map[string][]string) *mapper {
	return &mapper{old: old, renamed: renamed, homologues: homologues, known: make([][]int32, old.Len())}
}

// newVertices returns the vertices that an old one becomes.
func (m *mapper) newVertices(v int32) []int32 {
	if m.known[v] != nil {
		return m.known[v]
	}
	labels, found := m.homologues[m.old.At(v)]
	if !found {
		labels = []string{m.old.At(v)}
		m.unmapped++
	}
	for _, label := range labels {
		m.known[v] = append(m.known[v], m.renamed.Number([]byte(label)))
	}
	return m.known[v]
}
