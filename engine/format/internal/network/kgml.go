package network

import (
	"bytes"
	"slices"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/budget"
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
		switch e.Name {
		case "entry":
			label, _, _ := strings.Cut(p.keep(e, "name"), " ")
			p.Budget.Charge(budget.SizeOf[entry](1))
			lastEntry = &entry{label: label, kind: p.keep(e, "type"), reactions: p.keepWords(e, "reaction")}
			budget.Append(p.Budget, &p.entries, lastEntry)
			budget.Put(p.Budget, p.entryByID, p.keep(e, "id"), lastEntry)
		case "component":
			budget.Append(p.Budget, &lastEntry.components, p.keep(e, "id"))
		case "relation":
			budget.Append(p.Budget, &p.relations, relation{source: p.keep(e, "entry1"), target: p.keep(e, "entry2")})
		case "reaction":
			p.Budget.Charge(budget.SizeOf[reaction](1))
			lastReaction = &reaction{names: p.keepWords(e, "name"), reversible: e.Attribute("type") == "reversible"}
			budget.Append(p.Budget, &p.reactions, lastReaction)
		case "substrate":
			budget.Append(p.Budget, &lastReaction.substrates, p.keep(e, "name"))
		case "product":
			budget.Append(p.Budget, &lastReaction.products, p.keep(e, "name"))
		}
	}
}

func (p *pathway) keep(e scan.Element, attribute string) string {
	return budget.Keep(p.Budget, e.Attribute(attribute))
}

func (p *pathway) keepWords(e scan.Element, attribute string) []string {
	var words []string
	for word := range strings.FieldsSeq(p.keep(e, attribute)) {
		if !p.Budget.Step() || !budget.Append(p.Budget, &words, word) {
			break
		}
	}
	return words
}

func (e *entry) isProtein() bool {
	switch e.kind {
	case "gene", "enzyme", "ortholog":
		return true
	}
	return false
}

func (p *pathway) linkRelations() {
	var sources, targets []string
	for _, r := range p.relations {
		if !p.Budget.Step() {
			return
		}
		sources = p.proteinsOf(r.source, sources)
		targets = p.proteinsOf(r.target, targets)
		if len(sources) == 0 || len(targets) == 0 {
			p.Count("a relation with a compound or another map gives no edge")
		}
		p.linkAll(sources, targets, true)
	}
}

// proteinsOf returns the label of a protein, or those of a complex's parts: a relation holds for each.
// The result takes over the room in reuse.
func (p *pathway) proteinsOf(id string, reuse []string) []string {
	labels := reuse[:0]
	whole := p.entryByID[id]
	if whole == nil {
		return labels
	}
	if whole.isProtein() {
		budget.Append(p.Budget, &labels, whole.label)
	}
	for _, component := range whole.components {
		part := p.entryByID[component]
		if p.Budget.Step() && part != nil && part.isProtein() {
			budget.Append(p.Budget, &labels, part.label)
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
		substrates, products := r.sides(p.Budget)
		if !p.Budget.Step() || !budget.Append(p.Budget, &compounds, products...) {
			return
		}
		for _, name := range r.names {
			enzymes := catalysts[name]
			items += (len(enzymes) + 1) * (len(substrates) + len(products))
			if !p.Budget.Step() || !p.CheckSize(items*edgesPerItem) {
				return
			}
			for _, compound := range substrates {
				p.appendTo(users, compound, enzymes...)
			}
			for _, compound := range products {
				p.appendTo(makers, compound, enzymes...)
			}
		}
	}
	for _, compound := range p.sortedSet(compounds) {
		p.linkAll(p.sortedSet(makers[compound]), p.sortedSet(users[compound]), false)
	}
}

func (p *pathway) appendTo(lists map[string][]string, key string, values ...string) {
	list := lists[key]
	if p.Budget.Step() && p.Budget.Spend(len(values)) && budget.Append(p.Budget, &list, values...) {
		budget.Put(p.Budget, lists, key, list)
	}
}

// catalysts returns the labels of the enzymes of each reaction.
func (p *pathway) catalysts() map[string][]string {
	catalysts := map[string][]string{}
	for _, e := range p.entries {
		if !p.Budget.Step() || !e.isProtein() {
			continue
		}
		for _, name := range e.reactions {
			p.appendTo(catalysts, name, e.label)
		}
	}
	return catalysts
}

// sides returns what a reaction can consume and produce, which for a reversible one is everything.
func (r *reaction) sides(b *budget.Budget) (substrates, products []string) {
	if !r.reversible {
		return r.substrates, r.products
	}
	all := r.substrates
	budget.Append(b, &all, r.products...)
	return all, all
}

// sortedSet sorts values in place, and drops their repeats.
func (p *pathway) sortedSet(values []string) []string {
	slices.SortFunc(values, func(a, b string) int {
		// Once the reading has ended, calling all values equal ends the sort soon.
		if !p.Budget.Step() {
			return 0
		}
		return strings.Compare(a, b)
	})
	return slices.Compact(values)
}

// linkAll links every source to every target, and to itself only with loops.
func (p *pathway) linkAll(sources, targets []string, loops bool) {
	for _, source := range sources {
		for _, target := range targets {
			if !p.Budget.Spend(len(source)+len(target)+1) || p.Err() != nil {
				return
			}
			if loops || source != target {
				link(p.out, []byte(source), []byte(target))
			}
		}
	}
}
