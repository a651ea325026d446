package format

import (
	"bytes"
	"slices"
	"strconv"
)

func readGMT(t *table) {
	t.begin(Bipartite, false)
	t.unweighted()
	if widest(t.sample) < 2 {
		t.failAt(t.sample[0], "a GMT line needs a name, a description and members, separated by tabs")
	}
	for r := range t.rows {
		if len(r.cells) < 3 {
			t.count("a set has no members")
		}
		set := t.set(r.cells[0], r.cell(1))
		for _, member := range r.cells[min(2, len(r.cells)):] {
			if len(member) > 0 {
				t.link(set, t.second(member))
			}
		}
	}
}

func readFIMI(f *file) {
	f.begin(Bipartite, false)
	f.unweighted()
	var name []byte
	for f.next() {
		text := trim(f.text)
		if len(text) == 0 || f.isComment(text) {
			continue
		}
		name = strconv.AppendInt(name[:0], int64(f.line), 10)
		transaction, start := f.set(name, nil), 0
		for end, c := range text {
			if c == ' ' || c == '\t' || c == ',' {
				if end > start {
					f.link(transaction, f.second(text[start:end]))
				}
				start = end + 1
			}
		}
		if start < len(text) {
			f.link(transaction, f.second(text[start:]))
		}
	}
}

// readList reads one set, named after its file: a member on each line, with or without a score.
func readList(t *table) {
	t.begin(Bipartite, false)
	var header [][]byte
	if first := t.sample[0]; widest(t.sample) > 1 || t.options.Header != nil {
		header = t.takeHeader()
	} else if name := first.cell(0); roleOf(name) == vertexRole && string(name) != "SET" {
		t.notice(first.line, "taken as a header, by its name; --header=false reads it as data")
		t.sample = t.sample[1:]
	}
	c := edgeColumns{network: -1, left: -1, right: max(t.column(header, t.options.RightColumn, "--right-column"), 0)}
	c.weight = t.column(header, t.options.WeightColumn, "--weight-column")
	if chooseWeight(t, header, &c); !t.hasThreshold() && widest(t.sample) > 1 {
		t.notice(0, "read as one set, whose scores count only with --min-weight or --max-weight; --format overrules that")
	}
	var description []byte
	for _, comment := range t.comments {
		description = append(append(description, bytes.Join(comment.cells, []byte(" "))...), '\n')
	}
	set := t.set([]byte(stem(t.name)), description)
	for r := range t.rows {
		if !t.hasThreshold() || c.weight < 0 || t.passes(r.cell(c.weight)) {
			t.link(set, t.second(r.cell(c.right)))
		}
	}
}

func readSIF(t *table) {
	t.begin(Network, false)
	t.unweighted()
	if t.options.Header != nil || namedHeader(t.sample) == 0 {
		t.takeHeader()
	}
	for r := range t.rows {
		if len(r.cells) == 2 {
			t.fail("a SIF line is a node alone, or a source, a relation and targets; this one has no target")
		}
		source := t.first(r.cells[0])
		for _, target := range slices.DeleteFunc(r.cells[min(2, len(r.cells)):], isEmpty) {
			t.link(source, t.second(target))
		}
	}
}
