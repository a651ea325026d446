package format

import (
	"slices"
	"strings"
)

// kgml is a KEGG pathway. An entry is a box on its map, labelled by the first of its KEGG ids.
type kgml struct {
	entries   map[string]*kgmlEntry
	order     []*kgmlEntry
	relations [][2]string
	reactions []*kgmlReaction
}

type kgmlEntry struct {
	label, kind string
	reactions   []string
	components  []string
}

type kgmlReaction struct {
	names                []string
	reversible           bool
	substrates, products []string
}

func readKGML(f *file, next func() (element, bool)) {
	k := &kgml{entries: map[string]*kgmlEntry{}}
	entry, reaction := &kgmlEntry{}, &kgmlReaction{}
	for e, ok := next(); ok; e, ok = next() {
		switch name := e.attribute("name"); {
		case e.closing:
		case e.name == "entry":
			label, _, _ := strings.Cut(name, " ")
			entry = &kgmlEntry{label: label, kind: e.attribute("type"), reactions: strings.Fields(e.attribute("reaction"))}
			k.entries[e.attribute("id")], k.order = entry, append(k.order, entry)
		case e.name == "component":
			entry.components = append(entry.components, e.attribute("id"))
		case e.name == "relation":
			k.relations = append(k.relations, [2]string{e.attribute("entry1"), e.attribute("entry2")})
		case e.name == "reaction":
			reaction = &kgmlReaction{names: strings.Fields(name), reversible: e.attribute("type") == "reversible"}
			k.reactions = append(k.reactions, reaction)
		case e.name == "substrate":
			reaction.substrates = append(reaction.substrates, name)
		case e.name == "product":
			reaction.products = append(reaction.products, name)
		}
	}
	f.line = 0
	f.begin(Network, false)
	f.unweighted()
	if len(k.reactions) == 0 || f.options.Relations {
		k.linkRelations(f)
		return
	}
	f.notice(0, "read as the graph of enzymes whose product is another's substrate; --relations reads the relations instead")
	k.linkEnzymes(f)
}

func (e *kgmlEntry) isProtein() bool { return e != nil && hasAny(e.kind, "gene", "enzyme", "ortholog") }

func (k *kgml) linkRelations(f *file) {
	// A relation with a complex holds for each of its parts.
	proteins := func(id string) (labels []string) {
		ids := []string{id}
		if entry := k.entries[id]; entry != nil {
			ids = append(ids, entry.components...)
		}
		for _, id := range ids {
			if entry := k.entries[id]; entry.isProtein() {
				labels = append(labels, entry.label)
			}
		}
		return labels
	}
	for _, relation := range k.relations {
		sources, targets := proteins(relation[0]), proteins(relation[1])
		if len(sources) == 0 || len(targets) == 0 {
			f.count("a relation with a compound or another map gives no edge")
		}
		linkAll(f, sources, targets, true)
	}
}

// linkEnzymes builds the graph of Hasan et al.: u → v if a reaction of v consumes a product of one of u's.
func (k *kgml) linkEnzymes(f *file) {
	catalysts := map[string][]string{}
	for _, entry := range k.order {
		for _, name := range entry.reactions {
			if entry.isProtein() {
				catalysts[name] = append(catalysts[name], entry.label)
			}
		}
	}
	var compounds []string
	makers, users := map[string][]string{}, map[string][]string{}
	work := 0
	for _, r := range k.reactions {
		substrates, products := r.substrates, r.products
		if r.reversible {
			substrates = slices.Concat(substrates, products)
			products = substrates
		}
		compounds = append(compounds, products...)
		for _, name := range r.names {
			if work += len(catalysts[name])*(len(substrates)+len(products)) + len(substrates) + len(products); !f.claimed(work * 16) {
				return
			}
			for _, compound := range substrates {
				users[compound] = append(users[compound], catalysts[name]...)
			}
			for _, compound := range products {
				makers[compound] = append(makers[compound], catalysts[name]...)
			}
		}
	}
	for _, compound := range uniqueStrings(compounds) {
		linkAll(f, uniqueStrings(makers[compound]), uniqueStrings(users[compound]), false)
	}
}

func uniqueStrings(values []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(values)))
}

func linkAll(f *file, sources, targets []string, loops bool) {
	for _, source := range sources {
		if err := f.ctx.Err(); err != nil {
			f.abort(err)
		}
		for _, target := range targets {
			if f.err != nil {
				return
			}
			if loops || source != target {
				f.link(f.first([]byte(source)), f.second([]byte(target)))
			}
		}
	}
}
