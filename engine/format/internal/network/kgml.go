package network

import (
	"bytes"
	"slices"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
)

// IsKGML recognises a KEGG pathway.
func IsKGML(head detect.Head) bool {
	return head.IsMarkup() && bytes.Contains(head.Text, []byte("<pathway"))
}

// pathway is the content of a KGML file.
type pathway struct {
	*scan.File
	out       *build.Sink
	entries   []*entry
	entryByID map[string]*entry
	relations []relation
	reactions []*reaction
}

// entry is a box on the pathway's map, labelled by the first of its KEGG ids.
type entry struct {
	label, kind string
	reactions   []string
	// components holds the ids of a complex's parts.
	components []string
}

// relation joins two entries, by their ids.
type relation struct{ source, target string }

type reaction struct {
	names                []string
	reversible           bool
	substrates, products []string
}

// ReadKGML reads a pathway's enzymes as a directed network, or else its relations.
func ReadKGML(f *scan.File, out *build.Sink) {
	document := openXML(f, "pathway")
	if document == nil {
		return
	}
	p := &pathway{File: f, out: out, entryByID: map[string]*entry{}}
	p.parse(document)
	// An edge comes from several elements, and so from no one line.
	f.Line = 0
	out.Begin(build.Network)
	f.NoteUnweighted()
	if len(p.reactions) == 0 || f.Options.Relations {
		p.linkRelations()
		return
	}
	f.Notice(0, "read as the graph of enzymes whose product is another's substrate; "+
		"{relations} reads the relations instead")
	p.linkEnzymes()
}

func (p *pathway) parse(document *scan.Document) {
	// These two take in any stray child that precedes its parent.
	lastEntry := &entry{}
	lastReaction := &reaction{}
	for e := range document.All {
		if e.Closing {
			continue
		}
		name := e.Attribute("name")
		switch e.Name {
		case "entry":
			label, _, _ := strings.Cut(name, " ")
			reactions := strings.Fields(e.Attribute("reaction"))
			lastEntry = &entry{label: label, kind: e.Attribute("type"), reactions: reactions}
			p.entries = append(p.entries, lastEntry)
			p.entryByID[e.Attribute("id")] = lastEntry
		case "component":
			lastEntry.components = append(lastEntry.components, e.Attribute("id"))
		case "relation":
			p.relations = append(p.relations, relation{source: e.Attribute("entry1"), target: e.Attribute("entry2")})
		case "reaction":
			lastReaction = &reaction{names: strings.Fields(name), reversible: e.Attribute("type") == "reversible"}
			p.reactions = append(p.reactions, lastReaction)
		case "substrate":
			lastReaction.substrates = append(lastReaction.substrates, name)
		case "product":
			lastReaction.products = append(lastReaction.products, name)
		}
	}
}

func (e *entry) isProtein() bool {
	switch e.kind {
	case "gene", "enzyme", "ortholog":
		return true
	}
	return false
}

func (p *pathway) linkRelations() {
	for _, r := range p.relations {
		sources := p.proteinsOf(r.source)
		targets := p.proteinsOf(r.target)
		if len(sources) == 0 || len(targets) == 0 {
			p.Count("a relation with a compound or another map gives no edge")
		}
		p.linkAll(sources, targets, true)
	}
}

// proteinsOf returns the label of a protein, or those of a complex's parts: a relation holds for each.
func (p *pathway) proteinsOf(id string) []string {
	whole := p.entryByID[id]
	if whole == nil {
		return nil
	}
	var labels []string
	if whole.isProtein() {
		labels = append(labels, whole.label)
	}
	for _, component := range whole.components {
		part := p.entryByID[component]
		if part != nil && part.isProtein() {
			labels = append(labels, part.label)
		}
	}
	return labels
}

// linkEnzymes builds the graph of Hasan et al.: u → v if a reaction of v consumes a product of one of u's.
func (p *pathway) linkEnzymes() {
	// A small file can ask for lists of quadratic size, so each item counts as this many edges.
	const edgesPerItem = 16
	catalysts := p.catalysts()
	makers := map[string][]string{}
	users := map[string][]string{}
	var compounds []string
	items := 0
	for _, r := range p.reactions {
		substrates, products := r.sides()
		compounds = append(compounds, products...)
		for _, name := range r.names {
			enzymes := catalysts[name]
			items += (len(enzymes) + 1) * (len(substrates) + len(products))
			if !p.CheckSize(items * edgesPerItem) {
				return
			}
			for _, compound := range substrates {
				users[compound] = append(users[compound], enzymes...)
			}
			for _, compound := range products {
				makers[compound] = append(makers[compound], enzymes...)
			}
		}
	}
	for _, compound := range sortedSet(compounds) {
		p.linkAll(sortedSet(makers[compound]), sortedSet(users[compound]), false)
	}
}

// catalysts returns the labels of the enzymes of each reaction.
func (p *pathway) catalysts() map[string][]string {
	catalysts := map[string][]string{}
	for _, e := range p.entries {
		if !e.isProtein() {
			continue
		}
		for _, name := range e.reactions {
			catalysts[name] = append(catalysts[name], e.label)
		}
	}
	return catalysts
}

// sides returns what a reaction can consume and produce, which for a reversible one is everything.
func (r *reaction) sides() (substrates, products []string) {
	if !r.reversible {
		return r.substrates, r.products
	}
	all := slices.Concat(r.substrates, r.products)
	return all, all
}

func sortedSet(values []string) []string { return slices.Compact(slices.Sorted(slices.Values(values))) }

// linkAll links every source to every target, and to itself only with loops.
func (p *pathway) linkAll(sources, targets []string, loops bool) {
	for _, source := range sources {
		p.CheckContext()
		for _, target := range targets {
			if p.Err() != nil {
				return
			}
			if loops || source != target {
				link(p.out, []byte(source), []byte(target))
			}
		}
	}
}
