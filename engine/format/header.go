package format

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// role is what a column's name says about it.
type role int

const (
	unknownRole role = iota
	sourceRole
	targetRole
	vertexRole
	networkRole
	weightRole
)

var columnNames = [...]string{
	sourceRole: " source from src left head regulator tf bait ",
	targetRole: " target to dst dest destination right tail prey ",
	vertexRole: " gene set geneset user item node vertex protein interactor pathway term go goterm disease drug phenotype trait sample member group " +
		"author paper actor movie film customer product transaction basket order row column col object attribute person event document word " +
		"mirna compound metabolite species host symbol name id label entity feature condition patient category tag enzyme reaction reference homolog " +
		"homologue ortholog orthologue human mouse ",
	networkRole: " network layer graph organism ",
	weightRole: " weight score value p pval pvalue q qvalue padj fdr correlation corr r rating count confidence combinedscore logfc log2fc " +
		"log2foldchange ",
}

func normalName(cell []byte) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, string(cell))
}

func roleOf(cell []byte) role {
	if len(cell) > 40 {
		return unknownRole
	}
	name := normalName(cell)
	for _, suffix := range []string{"", "s", "id", "ids", "name", "symbol", "node", "gene", "label"} {
		base, found := strings.CutSuffix(name, suffix)
		// One letter names a weight only as it stands: "ps" and "rid" do not.
		if !found || base == "" || suffix != "" && len(base) < 3 {
			continue
		}
		if i := slices.IndexFunc(columnNames[:], func(names string) bool { return strings.Contains(names, " "+base+" ") }); i >= 0 {
			return role(i)
		}
	}
	return unknownRole
}

// pairStem returns the stem of two names such as gene1 and gene2, or V1 and V2.
func pairStem(first, second []byte) (string, bool) {
	a, b := normalName(first), normalName(second)
	for _, ends := range []string{"12", "ab"} {
		if base, found := strings.CutSuffix(a, ends[:1]); found && b == base+ends[1:] {
			return base, roleOf([]byte(base)) == vertexRole || string(first) == "V1" || string(first) == "Var1"
		}
	}
	return "", false
}

// endsAreNamed reports whether a row has the usual names for both ends of an edge.
func endsAreNamed(r row) bool {
	ends := 0
	for i, cell := range r.cells {
		if _, paired := pairStem(cell, r.cell(i+1)); paired {
			return true
		}
		if role := roleOf(cell); role != unknownRole && role != weightRole {
			ends++
		}
	}
	return ends >= 2
}

// namedHeader returns the index of the row that has the usual column names, or -1.
func namedHeader(rows []row) int {
	for i, r := range rows[:min(len(rows), 12)] {
		if endsAreNamed(r) && !resemblesData(r, rows[i+1:]) && (i == len(rows)-1 || len(r.cells) <= widest(rows[i+1:])+2) {
			return i
		}
		// Nothing below a row as full as the next two can be the header.
		if i+2 < len(rows) && len(r.cells) > 1 && len(r.cells) == len(rows[i+1].cells) && len(r.cells) == len(rows[i+2].cells) && !slices.ContainsFunc(r.cells, isEmpty) {
			break
		}
	}
	return -1
}

// resemblesData reports whether names such as gene1 and gene2 go on in the rows below.
func resemblesData(header row, body []row) bool {
	for column, cell := range header.cells {
		base, paired := pairStem(cell, header.cell(column+1))
		if paired && len(body) == 0 {
			return true
		}
		for _, r := range body[:min(len(body), 20)] {
			if slices.EqualFunc(r.cells, header.cells, bytes.Equal) {
				continue
			}
			name := normalName(r.cell(column))
			if bytes.Equal(r.cell(column), cell) && roleOf(cell) != unknownRole || paired && strings.HasPrefix(name, base) && len(name) <= len(base)+6 {
				return true
			}
		}
	}
	return false
}

// titleRows counts the rows at the top that have a single cell where the table has more.
func titleRows(rows []row) int {
	if width, _ := commonWidth(rows); width < 2 {
		return 0
	}
	n := 0
	for n < min(len(rows)-1, 10) && len(rows[n].cells) == 1 {
		n++
	}
	return n
}

func (t *table) dropTitles(n int) {
	for _, r := range t.sample[:n] {
		t.notice(r.line, "%s is taken as a title and ignored; --header=false reads it as data", quote(bytes.Join(r.cells, []byte(" "))))
	}
	t.sample = t.sample[n:]
}

// takeHeader removes any title and header from the sample, and returns the header's cells.
func (t *table) takeHeader() [][]byte {
	stated := t.options.Header
	if stated != nil && !*stated || len(t.sample) == 0 {
		return nil
	}
	at, why := namedHeader(t.sample), "by its names"
	if at > 0 && slices.ContainsFunc(t.sample[:at], func(r row) bool {
		return len(r.cells) >= len(t.sample[at].cells) && !slices.ContainsFunc(r.cells, isEmpty) && t.delimiter != ' '
	}) {
		at = -1
	}
	if at < 0 {
		if commented := t.commentedHeader(); commented != nil && stated == nil {
			return commented
		}
		t.dropTitles(titleRows(t.sample))
		first, body := t.sample[0], t.sample[1:]
		switch {
		case stated != nil:
		case t.namesColumnOf(first):
		case headsNumbers(first, body):
			why = "as text above numbers"
		default:
			t.checkHalfHeader(first, body)
			return nil
		}
		at = 0
	}
	t.dropTitles(at)
	header := t.sample[0]
	if t.sample = t.sample[1:]; stated == nil {
		t.notice(header.line, "taken as a header, %s; --header=false reads it as data", why)
	}
	return header.cells
}

func isEmpty(cell []byte) bool { return len(cell) == 0 }

// commentedHeader returns the last comment before the rows, if it names their columns.
func (t *table) commentedHeader() [][]byte {
	if len(t.comments) == 0 {
		return nil
	}
	last := t.comments[len(t.comments)-1]
	for i, cell := range last.cells {
		last.cells[i] = trim(cell)
	}
	if len(last.cells) == widest(t.sample) && (endsAreNamed(last) || t.namesColumnOf(last)) {
		t.comments = t.comments[:len(t.comments)-1]
		return last.cells
	}
	return nil
}

// namesColumnOf reports whether the caller chose a column by a name that the row has.
func (t *table) namesColumnOf(r row) bool {
	o := &t.options
	return slices.ContainsFunc([]string{o.LeftColumn, o.RightColumn, o.WeightColumn, o.NetworkColumn}, func(name string) bool {
		return name != "" && !isWhole([]byte(name)) && indexOfName(r.cells, name) >= 0
	})
}

func (f *file) choosesColumns() bool {
	return f.options.LeftColumn+f.options.RightColumn+f.options.WeightColumn+f.options.NetworkColumn != ""
}

// headsNumbers reports whether a row of text stands above a column of numbers.
func headsNumbers(first row, body []row) bool {
	if slices.ContainsFunc(first.cells, isNumber) {
		return false
	}
	for column, cell := range first.cells {
		// Above one or two numbers a label is no surprise; a weight's name is.
		if !isMissing(cell) && numeric(body, column) && (len(body) > 2 || column > 1 || roleOf(cell) != unknownRole) {
			return true
		}
	}
	return false
}

// checkHalfHeader fails on a first row of which just one cell is a usual column name.
func (t *table) checkHalfHeader(first row, body []row) {
	for column, cell := range first.cells[:min(2, len(first.cells))] {
		other := first.cell(1 - column)
		recurs := slices.ContainsFunc(body, func(r row) bool { return bytes.Equal(r.cell(column), cell) || bytes.Equal(r.cell(1-column), other) })
		if role := roleOf(cell); role != unknownRole && role != weightRole && !recurs && !isNumber(other) && len(body) > 0 && roleOf(body[0].cell(column)) == unknownRole {
			t.failAt(first, "%s may name a column or a vertex; settle it with --header or --header=false", quote(cell))
		}
	}
}

func indexOfName(header [][]byte, name string) int {
	return slices.IndexFunc(header, func(cell []byte) bool { return strings.EqualFold(string(cell), name) })
}

// column resolves a column that the caller chose, and returns -1 if there was no choice.
func (t *table) column(header [][]byte, choice, flag string) int {
	if choice == "" {
		return -1
	}
	if number, err := strconv.Atoi(choice); err == nil && number >= 1 && (len(t.sample) == 0 || number <= max(widest(t.sample), len(header))) {
		return number - 1
	}
	i := indexOfName(header, choice)
	if i < 0 && header == nil {
		t.failAt(row{}, "%s %s: the file has no header, and its columns are numbered from 1 to %d", flag, quote(choice), widest(t.sample))
	} else if i < 0 {
		t.failAt(row{}, "%s %s: there is no such column among %.300q", flag, quote(choice), header)
	}
	return i
}
