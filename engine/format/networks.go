package format

import (
	"bytes"
	"cmp"
	"slices"
)

// readDIMACS reads "p edge nodes edges", then "e u v" or, with direction, "a u v weight".
func readDIMACS(f *file) {
	f.begin(Network, true)
	announced, problemLine, found := -1, 0, 0
	for f.nextContent() {
		r := row{cells: bytes.Fields(f.text)}
		switch kind := string(r.cell(0)); {
		case kind == "c", kind == "n":
		case kind == "p" && len(r.cells) == 4 && isWhole(r.cells[3]):
			announced, _ = wholeNumber(r.cells[3])
			problemLine = f.line
			f.claimed(announced)
		case (kind == "e" || kind == "a") && len(r.cells) >= 3:
			f.undirected = kind == "e"
			if found++; !f.hasThreshold() || f.passes(r.cell(3)) {
				f.link(f.first(r.cells[1]), f.second(r.cells[2]))
			}
		default:
			f.fail("expected a DIMACS line that starts with c, p, e or a, and not %s", quote(f.text))
		}
	}
	if announced >= 0 && announced != found {
		f.notice(problemLine, "this line announces %d edges, but the file has %d", announced, found)
	}
}

// tabbed splits a line of a format that knows no quoting.
func tabbed(line []byte, reuse [][]byte) row {
	cells := reuse[:0]
	for cell := range bytes.SplitSeq(line, []byte("\t")) {
		cells = append(cells, trim(cell))
	}
	return row{cells: cells}
}

// readMITAB reads PSI-MITAB 2.5 to 2.8. A protein's label is its first identifier, without the database.
func readMITAB(f *file) {
	const confidenceColumn, negativeColumn = 14, 35
	f.begin(Network, true)
	identifier := func(cell []byte) []byte {
		cell, _, _ = bytes.Cut(cell, []byte("|"))
		if _, id, found := bytes.Cut(cell, []byte(":")); found {
			cell = id
		}
		return bytes.Trim(cell, `"`)
	}
	var r row
	for f.nextContent() {
		switch r = tabbed(f.text, r.cells); {
		case len(r.cells) < 15:
			f.fail("a MITAB line has at least 15 fields separated by tabs, and this one has %d", len(r.cells))
		case bytes.HasPrefix(r.cells[0], []byte("ID")) && bytes.HasSuffix(r.cells[0], []byte("nteractor A")):
		case bytes.EqualFold(r.cell(negativeColumn), []byte("true")):
			f.count("a negative interaction gives no edge")
		case isMissing(r.cells[0]) || isMissing(r.cells[1]):
			f.count("an interaction with one participant gives no edge")
		case !f.hasThreshold() || f.passes(confidence(r.cells[confidenceColumn], f.options.WeightColumn)):
			f.link(f.first(identifier(r.cells[0])), f.second(identifier(r.cells[1])))
		}
	}
}

// confidence picks a score from a list such as "author score:high|intact-miscore:0.56": the one
// named, or else the MI score, or else the first that is a number.
func confidence(scores []byte, name string) (chosen []byte) {
	for score := range bytes.SplitSeq(scores, []byte("|")) {
		kind, value, _ := bytes.Cut(score, []byte(":"))
		value, _, _ = bytes.Cut(value, []byte("("))
		if string(kind) == cmp.Or(name, "intact-miscore") {
			return value
		}
		if name == "" && chosen == nil && isNumber(value) {
			chosen = value
		}
	}
	return chosen
}

// readBioGRID reads tab2 and tab3. A protein's label is its official symbol.
func readBioGRID(f *file) {
	for f.next() && !bytes.HasPrefix(f.text, []byte("#BioGRID")) {
		continue
	}
	header := tabbed(bytes.Clone(bytes.TrimPrefix(f.text, []byte("#"))), nil).cells
	t, o := &table{file: f}, &f.options
	left := t.column(header, cmp.Or(o.LeftColumn, "Official Symbol Interactor A"), "--left-column")
	right := t.column(header, cmp.Or(o.RightColumn, "Official Symbol Interactor B"), "--right-column")
	weight, system := -1, indexOfName(header, "Experimental System Type")
	if f.hasThreshold() {
		weight = t.column(header, cmp.Or(o.WeightColumn, "Score"), "--weight-column")
	}
	f.begin(Network, true)
	var r row
	for f.nextContent() {
		switch r = tabbed(f.text, r.cells); {
		case len(r.cells) <= max(left, right, weight):
			f.fail("the row has %d fields, and the header %d", len(r.cells), len(header))
		case isMissing(r.cells[left]) || isMissing(r.cells[right]):
			f.count("an interactor without a name gives no edge; --left-column and --right-column choose other names")
		case weight < 0 || f.passes(r.cells[weight]):
			if string(r.cell(system)) == "genetic" {
				f.count("a genetic interaction is an edge like a physical one")
			}
			f.link(f.first(r.cells[left]), f.second(r.cells[right]))
		}
	}
}

func hasAny(value string, options ...string) bool { return slices.Contains(options, value) }
