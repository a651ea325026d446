package build

import (
	"slices"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/growing"
)

// This file is GeneWeaver's combine step: it chooses sets by keyword, and maps their members to
// reference ids.

// allFiles stands for the file in an error that no one file causes.
const allFiles = "input"

func (b *Builder) hasKeyword(text string) bool {
	text = strings.ToLower(text)
	return slices.ContainsFunc(b.options.Keywords, func(keyword string) bool {
		return b.budget.Spend(len(text)+len(keyword)) && strings.Contains(text, strings.ToLower(keyword))
	})
}

func (b *Builder) noteDescription(set int32, description []byte) {
	if !b.hasKeyword(string(description)) {
		return
	}
	if b.described == nil {
		b.described = map[int32]bool{}
	}
	budget.Put(b.budget, b.described, set, true)
}

// AddHomologue adds a row of the homology table.
func (s *Sink) AddHomologue(label, reference []byte) {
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
	references := b.homologues[string(label)]
	budget.Append(b.budget, &references, budget.Keep(b.budget, reference))
	key := string(label)
	if len(references) == 1 {
		key = budget.Keep(b.budget, key)
	}
	budget.Put(b.budget, b.homologues, key, references)
}

// combine rebuilds the labels and edges under the keywords and the homology table.
func (b *Builder) combine(input *scan.Input) error {
	hasKeywords := len(b.options.Keywords) > 0
	if hasKeywords && b.kind != Bipartite {
		return &scan.Error{File: allFiles, Text: "{keywords} selects sets, so it needs a bipartite graph"}
	}
	if !hasKeywords && b.homologues == nil {
		return nil
	}
	scratch := b.budget.Part()
	left := growing.NewNamer(b.budget)
	right := growing.NewNamer(b.budget)
	var sources, targets *mapper
	if b.kind == Bipartite {
		sources = newMapper(scratch, b.left, left, nil)
		targets = newMapper(scratch, b.right, right, b.homologues)
	} else {
		sources = newMapper(scratch, b.left, left, b.homologues)
		targets = sources
	}
	dropped, ok := budget.Make[bool](scratch, sources.old.Len())
	if !ok {
		return b.budget.Failure()
	}
	if hasKeywords {
		kept := b.selectSets(sources, dropped)
		input.Notice("{keywords} selects %d of %d sets", kept, len(dropped))
	}
	if err := b.mapEdges(sources, targets, dropped); err != nil {
		return err
	}
	if targets.unmapped > 0 && b.homologues != nil {
		input.Notice("labels that the homology table lacks stay as they are: %d", targets.unmapped)
	}
	b.left = left
	b.right = right
	b.budget.Release(int(sources.old.Bytes()))
	if targets != sources {
		b.budget.Release(int(targets.old.Bytes()))
	}
	scratch.ReleaseAll()
	return nil
}

// selectSets marks the left vertices that no keyword selects as dropped, and counts the others.
func (b *Builder) selectSets(sets *mapper, dropped []bool) (kept int) {
	for v := int32(0); int(v) < len(dropped) && b.budget.Step(); v++ {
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
func (b *Builder) mapEdges(sources, targets *mapper, dropped []bool) error {
	mapped := newEdgeList(b.budget)
	for i := 0; i < b.edges.pairs.Len() && b.budget.Step(); i++ {
		e, copies := b.edges.at(i)
		if dropped[e.From] {
			continue
		}
		for _, source := range sources.newVertices(e.From) {
			for _, target := range targets.newVertices(e.To) {
				if !b.budget.Step() {
					return b.budget.Failure()
				}
				if mapped.total+copies > b.options.MaxEdges {
					return tooManyEdgesAfterHomology()
				}
				mapped.add(edge{Pair: growing.Pair{From: source, To: target}, network: e.network})
				// From here on only the total of the copies matters.
				mapped.total += copies - 1
			}
		}
	}
	b.edges.truncate(0)
	b.edges = mapped
	return b.budget.Failure()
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
	budget     *budget.Budget
	old        growing.Labels
	renamed    *growing.Namer
	homologues map[string][]string
	known      [][]int32
	// unmapped counts the old vertices that have kept their labels.
	unmapped int
}

// newMapper uses up the old labels. The mapper is of no use if the budget has failed.
func newMapper(b *budget.Budget, old, renamed *growing.Namer, homologues map[string][]string) *mapper {
	m := &mapper{budget: b, old: old.Take(), renamed: renamed, homologues: homologues}
	m.known, _ = budget.Make[[]int32](b, m.old.Len())
	return m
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
		if m.budget.Step() {
			budget.Append(m.budget, &m.known[v], m.renamed.Number([]byte(label)))
		}
	}
	return m.known[v]
}
