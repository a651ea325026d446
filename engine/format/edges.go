package format

import (
	"bytes"
	"cmp"
	"slices"
)

// edgeColumns says where a table keeps each part of an edge; -1 is nowhere.
type edgeColumns struct{ network, left, right, weight int }

func (c edgeColumns) uses(column int) bool {
	return column == c.network || column == c.left || column == c.right || column == c.weight
}

func readEdges(t *table, format Format, counts *row) {
	kind, undirected, announced := konectHeader(t)
	if format == STRING {
		kind, undirected = Network, true
		t.options.WeightColumn = cmp.Or(t.options.WeightColumn, "combined_score")
	}
	header := t.takeHeader()
	if header != nil && len(header) == widest(t.sample)-1 && distinct(t.sample, 0) == len(t.sample) && everyCell(t.sample, 0, 1, isWhole) {
		// R writes row names under no heading.
		header = slices.Insert(header, 0, nil)
	}
	if t.options.NetworkColumn != "" || len(header) > 2 && roleOf(header[0]) == networkRole && roleOf(header[1]) == sourceRole {
		kind = Collection
	}
	t.begin(kind, undirected)
	columns := chooseColumns(t, header, format)
	width, _ := commonWidth(t.sample)
	for _, comment := range t.comments {
		if len(comment.cells) == width && t.delimiter != ' ' && len(comment.cells[0]) > 0 && comment.cells[0][0] != ' ' {
			t.notice(comment.line, "%s", commentLikeData)
			break
		}
	}
	var first row
	if len(t.sample) > 0 {
		first = t.sample[0]
	}
	firsts, seconds, edges := t.firsts.Len(), t.seconds.Len(), t.edges.Len()
	rows := readEdgeRows(t, header, columns, width)
	found := []int{t.firsts.Len() - firsts, t.seconds.Len() - seconds, t.edges.Len() - edges}
	switch {
	case t.hasThreshold() || t.kind != Bipartite:
	case counts != nil:
		checkCounts(t, *counts, found)
	case announced != nil:
		checkCounts(t, *announced, found)
	case header == nil && t.options.Header == nil && countsTheRest(first, found, rows):
		t.failAt(first, "these numbers may be an edge or the counts of the lines below; settle it with --header or --header=false")
	}
}

func readEdgeRows(t *table, header [][]byte, c edgeColumns, width int) (rows int) {
	networks := map[string]int32{}
	needed, filtering := max(c.left, c.right)+1, t.hasThreshold() && c.weight >= 0
	// Most files list a vertex's edges together.
	var lastLabel []byte
	lastVertex := int32(0)
	for r := range t.rows {
		if header != nil && len(r.cells) == len(header) && slices.EqualFunc(r.cells, header, bytes.Equal) {
			t.count("a repeat of the header is ignored")
			continue
		}
		if c.network >= 0 {
			if t.enterNetwork(networks, r.cell(c.network)); len(r.cells) == c.network+1 && c.network < min(c.left, c.right) {
				// A stray line would otherwise lower every edge's frequency unseen.
				t.count("a row with one name and no edge counts as a network")
				continue
			}
		}
		if len(r.cells) != width || width < needed {
			t.checkWidth(r, header, needed, width)
		}
		rows++
		if left := r.cell(c.left); len(left) == 0 || !bytes.Equal(left, lastLabel) {
			lastLabel, lastVertex = append(lastLabel[:0], left...), t.first(left)
		}
		if right := t.second(r.cell(c.right)); !filtering || t.passes(r.cell(c.weight)) {
			t.link(lastVertex, right)
		}
	}
	return rows
}

func (t *table) enterNetwork(known map[string]int32, name []byte) {
	network, found := known[string(name)]
	if !found {
		if len(name) == 0 || len(name) > t.opts.Limits.LabelBytes {
			t.fail("the network's name is empty or too long")
		}
		network = int32(len(t.networks))
		known[string(name)], t.networks = network, append(t.networks, networkName{text: string(name)})
	}
	t.network = network
}

// checkWidth looks at a row with an unusual number of cells.
func (t *table) checkWidth(r row, header [][]byte, needed, usual int) {
	extra := r.cells[min(usual, len(r.cells)):]
	switch {
	case len(r.cells) < needed:
		t.fail("an edge needs %d fields, and %s has %d; complete the row, or set --delimiter", needed, quote(bytes.Join(r.cells, []byte{t.delimiter})), len(r.cells))
	case header != nil && len(r.cells) > len(header) && len(extra) > 0,
		t.delimiter == ' ' && !slices.ContainsFunc(r.cells[needed:], isNumber) && t.options.Format == "":
		t.fail("the row has %d fields where others have %d; put labels that hold the separator in quotes, or set --delimiter", len(r.cells), usual)
	case header == nil && len(extra) > 0:
		t.count("a row has more fields than most, and the extra ones are ignored")
	}
}

func chooseColumns(t *table, header [][]byte, format Format) edgeColumns {
	o := &t.options
	c := edgeColumns{
		network: t.column(header, o.NetworkColumn, "--network-column"), weight: t.column(header, o.WeightColumn, "--weight-column"),
		left: t.column(header, o.LeftColumn, "--left-column"), right: t.column(header, o.RightColumn, "--right-column"),
	}
	if c.network >= 0 && t.kind != Collection {
		t.failAt(row{}, "--network-column makes a collection, and here a %s graph is needed", t.kind)
	}
	named := func(want role) int {
		for column, cell := range header {
			if roleOf(cell) == want && !c.uses(column) {
				return column
			}
		}
		return -1
	}
	if t.kind == Collection && c.network < 0 {
		if c.network = named(networkRole); c.network < 0 && c.left < 0 && c.right < 0 && format != STRING && startsWithNetwork(t, header) {
			c.network = 0
		}
	}
	if source, target := named(sourceRole), named(targetRole); c.left < 0 && c.right < 0 && source >= 0 && target >= 0 {
		c.left, c.right = source, target
	}
	next := 0
	for _, end := range []*int{&c.left, &c.right} {
		for ; *end < 0; next++ {
			skipped := next < len(header) && len(header)-next > 1 && len(header) > 2 && (roleOf(header[next]) == weightRole || next == 0 && len(header[0]) == 0)
			blank := next < widest(t.sample) && len(row{cells: header}.cell(next)) == 0 && everyCell(t.sample, next, next+1, isEmpty)
			if !c.uses(next) && !skipped && !blank {
				*end = next
			}
		}
	}
	if c.left == c.right {
		t.failAt(row{}, "--left-column and --right-column are the same column")
	}
	chooseWeight(t, header, &c)
	if width, _ := commonWidth(t.sample); format != STRING && (o.LeftColumn == "" || o.RightColumn == "") {
		used := 2 + min(c.network+1, 1)
		if t.hasThreshold() && c.weight >= 0 {
			used++
		}
		if width > used || c.left > c.right {
			t.notice(0, "edges run from column %d to column %d, of %d; --left-column and --right-column overrule that, and a weight counts only with --min-weight or --max-weight", c.left+1, c.right+1, width)
		}
	}
	return c
}

// startsWithNetwork tells a table of network, source and target from one network with weights.
func startsWithNetwork(t *table, header [][]byte) bool {
	width, _ := commonWidth(slices.DeleteFunc(slices.Clone(t.sample), func(r row) bool { return len(r.cells) == 1 }))
	switch {
	case width < 3 || t.options.Format == EL || len(header) > 2 && (roleOf(header[0]) == sourceRole || roleOf(header[2]) == weightRole):
		return false
	case numeric(t.sample, 2) && (!numeric(t.sample, 1) || !everyCell(t.sample, 2, 3, isWhole) || t.hasThreshold() && width == 3):
		return false
	}
	if header == nil {
		t.unlessAlone = &Error{File: t.name, Line: t.sample[0].line, Message: "the first of three columns may be a network or a source; " +
			"settle it with --network-column 1 or --left-column 1"}
	}
	return true
}

func chooseWeight(t *table, header [][]byte, c *edgeColumns) {
	if !t.hasThreshold() {
		return
	}
	if c.weight < 0 {
		var named, numbers []int
		for column := range max(widest(t.sample), len(header)) {
			switch {
			case c.uses(column):
			case column < len(header) && roleOf(header[column]) == weightRole:
				named = append(named, column)
			case slices.ContainsFunc(t.sample, func(r row) bool { return isNumber(r.cell(column)) }) && (column >= len(header) || len(header[column]) > 0):
				numbers = append(numbers, column)
			}
		}
		if named != nil {
			numbers = named
		}
		switch {
		case len(numbers) == 0 && len(t.sample) > 0:
			t.unweighted()
			t.unlessSeveral = &Error{File: t.name, Message: "a threshold is given, but no column holds weights; name one with --weight-column"}
			return
		case len(numbers) == 0:
			return
		case len(numbers) > 1 && header != nil:
			t.failAt(row{}, "%s and %s may both be the weight; choose with --weight-column", quote(row{cells: header}.cell(numbers[0])), quote(row{cells: header}.cell(numbers[1])))
		case len(numbers) > 1:
			t.notice(0, "column %d is taken as the weight; --weight-column overrules that", numbers[0]+1)
		}
		c.weight = numbers[0]
	}
	t.learnDecimal(c.weight, c.weight+1)
}

// learnDecimal looks through some columns of the sample for a number that shows its decimal mark.
func (t *table) learnDecimal(first, end int) {
	everyCell(t.sample, first, end, func(cell []byte) bool {
		if _, proves, ok := parseNumber(cell, 0); ok && t.decimal == 0 {
			t.decimal = proves
		}
		return t.decimal == 0
	})
}

// konectHeader reads the comments "% bip unweighted" and "% edges left right".
func konectHeader(t *table) (kind Kind, undirected bool, counts *row) {
	words := func(i int) [][]byte {
		if i >= len(t.comments) {
			return nil
		}
		return bytes.Fields(bytes.Join(t.comments[i].cells, []byte(" ")))
	}
	first, second := words(0), words(1)
	switch {
	case len(first) != 2:
	case string(first[0]) == "sym", string(first[0]) == "asym":
		return Network, string(first[0]) == "sym", nil
	case string(first[0]) == "bip" && len(second) == 3 && wholeNumbers(bytes.Join(second, []byte(" "))) != nil:
		counts = &row{[][]byte{second[1], second[2], second[0]}, t.comments[1].line}
	}
	return Bipartite, false, counts
}

// checkCounts compares a line of counts with the left vertices, right vertices and edges found.
func checkCounts(t *table, counts row, found []int) {
	for i, cell := range counts.cells {
		if claimed, _ := wholeNumber(cell); claimed != found[i] && t.err == nil {
			t.notice(counts.line, "this line announces %s %s, but the file has %d", cell, []string{"left vertices", "right vertices", "edges"}[i], found[i])
		}
	}
}

// countsTheRest reports whether a first row that was read as a weighted edge is exactly the counts
// of the rows after it. As an edge it may itself have added a vertex to each side.
func countsTheRest(first row, found []int, rows int) bool {
	counts := wholeNumbers(bytes.Join(first.cells, []byte(" ")))
	return len(counts) == 3 && rows > 4 && counts[2] == rows-1 && uint(found[0]-counts[0]) <= 1 && uint(found[1]-counts[1]) <= 1
}

func readHomology(t *table) {
	header := t.takeHeader()
	label := max(t.column(header, t.options.LeftColumn, "--left-column"), 0)
	reference := t.column(header, cmp.Or(t.options.RightColumn, "2"), "--right-column")
	for r := range t.rows {
		t.addHomologue(r.cell(label), r.cell(reference))
	}
}
