package format

import (
	"slices"
	"strings"

	"github.com/graphseam/graphseam/engine/graph"
)

// combining is the state of GeneWeaver's combine step: choosing sets by keyword, and mapping their
// members to reference ids.
type combining struct {
	homologues map[string][]string
	// described holds the sets whose description has a keyword.
	described map[int32]bool
}

func (r *Reader) hasKeyword(text string) bool {
	text = strings.ToLower(text)
	return slices.ContainsFunc(r.opts.Keywords, func(keyword string) bool { return strings.Contains(text, strings.ToLower(keyword)) })
}

// set starts a set, which is the first end of the edges to its members.
func (f *file) set(name, description []byte) int32 {
	known := f.firsts.Len()
	set := f.first(name)
	if int(set) < known && f.kind == Bipartite && f.err == nil {
		f.count("a set has the name of an earlier one, and is merged with it")
	}
	if len(f.opts.Keywords) > 0 && f.firsts == &f.left && f.hasKeyword(string(description)) {
		if f.described == nil {
			f.described = map[int32]bool{}
		}
		f.described[set] = true
	}
	return set
}

func (f *file) addHomologue(label, reference []byte) {
	if f.homologues == nil {
		f.homologues = map[string][]string{}
	}
	if len(reference) > f.opts.Limits.LabelBytes {
		f.refuse("a label's length in bytes passes", int64(f.opts.Limits.LabelBytes), "--max-label-bytes")
	}
	if len(label) == 0 || len(reference) == 0 {
		f.count("a row without both a label and a reference id is ignored")
		return
	}
	f.retained += int64(len(label)+len(reference)) + 96
	f.homologues[string(label)] = append(f.homologues[string(label)], string(reference))
}

// combine rebuilds the labels and edges under the keywords and the homology table.
func (r *Reader) combine() error {
	if len(r.opts.Keywords) > 0 && r.kind != Bipartite {
		return &Error{File: "input", Message: "--keyword selects sets, so it needs a bipartite graph"}
	}
	if len(r.opts.Keywords) == 0 && r.homologues == nil {
		return nil
	}
	var left, right graph.Namer
	var edges graph.Pairs
	var networkOf []int32
	sources := r.mapper(r.left.Labels(), &left, r.kind != Bipartite)
	targets := sources
	if r.kind == Bipartite {
		targets = r.mapper(r.right.Labels(), &right, true)
	}
	dropped := r.unselected(sources)
	i := -1
	for from, to := range r.edges.All() {
		if i++; dropped[from] {
			continue
		}
		for _, source := range sources.images(from) {
			for _, target := range targets.images(to) {
				if edges.Len() >= r.opts.Limits.Edges {
					return &Error{File: "input", TooLarge: true, Message: "after homology the edges pass the limit; a server can raise it with --max-edges"}
				}
				if edges.Len()%(1<<16) == 0 && r.ctx.Err() != nil {
					return r.ctx.Err()
				}
				if edges.Add(source, target); r.kind == Collection {
					networkOf = append(networkOf, r.networkOf[i])
				}
			}
		}
	}
	if targets.unmapped > 0 && r.homologues != nil {
		r.note("labels that the homology table lacks stay as they are: %d", targets.unmapped)
	}
	r.left, r.right, r.edges, r.networkOf = left, right, edges, networkOf
	return nil
}

// unselected marks the left vertices that no keyword selects.
func (r *Reader) unselected(sets *mapper) []bool {
	dropped, kept := make([]bool, sets.old.Len()), 0
	if len(r.opts.Keywords) == 0 {
		return dropped
	}
	for v := range int32(len(dropped)) {
		if dropped[v] = !r.described[v] && !r.hasKeyword(sets.old.At(v)); !dropped[v] {
			sets.images(v)
			kept++
		}
	}
	r.note("--keyword selects %d of %d sets", kept, len(dropped))
	return dropped
}

// mapper numbers, on first use, the labels that old vertices become.
type mapper struct {
	old        graph.Labels
	renamed    *graph.Namer
	homologues map[string][]string
	known      [][]int32
	unmapped   int
}

func (r *Reader) mapper(old graph.Labels, renamed *graph.Namer, translate bool) *mapper {
	m := &mapper{old: old, renamed: renamed, known: make([][]int32, old.Len())}
	if translate {
		m.homologues = r.homologues
	}
	return m
}

func (m *mapper) images(v int32) []int32 {
	if m.known[v] == nil {
		labels, found := m.homologues[m.old.At(v)]
		if !found {
			labels = []string{m.old.At(v)}
			m.unmapped++
		}
		for _, label := range labels {
			m.known[v] = append(m.known[v], m.renamed.Number([]byte(label)))
		}
	}
	return m.known[v]
}
