// Package edgelist has the formats with one edge a row, and the homology table, which is read alike.
package edgelist

import (
	"bytes"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// dialect is what the format, or a file's comments, say about an edge list.
type dialect struct {
	kind       build.Kind
	undirected bool
	// oneNetwork says that no column names networks, unless the header or the caller says so.
	oneNetwork bool
	// fixedColumns says that the format has further columns by design, so that they need no notice.
	fixedColumns bool
	// counts is the sizes that a comment announces, or nil.
	counts *scan.Row
}

// list is an edge list whose header and columns are known.
type list struct {
	*scan.Table
	out *build.Sink
	// header has nil Cells if there is none.
	header  scan.Row
	columns detect.Columns
	// width is the usual number of cells in a row.
	width int
	// separator parts the members in a cell of the right column, unless it is 0.
	separator byte
}

func read(t *scan.Table, out *build.Sink, d dialect) {
	header := detect.TakeHeader(t)
	if lacksNameOfRowNumbers(header, t.Sample) {
		header.Cells = slices.Insert(header.Cells, 0, nil)
	}
	if t.Options.NetworkColumn != "" || namesCollection(header) {
		d.kind = build.Collection
	}
	out.Begin(d.kind)
	out.Undirected = d.undirected

	l := &list{Table: t, out: out, header: header}
	l.columns = detect.EdgeColumnsOf(t, header, out.Kind(), !d.oneNetwork)
	l.width, _ = t.Sample.CommonWidth()
	if !d.fixedColumns {
		l.findMembers()
	}
	if !d.fixedColumns && !t.Options.ChoosesBothEnds() {
		l.noteColumns()
	}
	l.noteCommentLikeData()

	var first scan.Row
	if len(t.Sample) > 0 {
		first = t.Sample[0]
	}
	found, rows := l.readAndCount()
	switch {
	case t.HasThreshold(), out.Kind() != build.Bipartite:
		// What was found is then not what a line of counts speaks of.
	case t.Counts != nil:
		detect.CheckCounts(t.File, *t.Counts, found)
	case d.counts != nil:
		detect.CheckCounts(t.File, *d.counts, found)
	case header.Cells == nil && t.Options.Header == nil:
		l.checkFirstRow(first, found, rows)
	}
}

// lacksNameOfRowNumbers recognises R's tables, which have the rows' numbers under no heading.
func lacksNameOfRowNumbers(header scan.Row, rows scan.Rows) bool {
	if header.Cells == nil || len(header.Cells) != rows.Widest()-1 {
		return false
	}
	return rows.IsUnique(0) && rows.AllIn(0, cell.IsWhole)
}

// namesCollection reports whether a header starts as "network, source, target" does.
func namesCollection(header scan.Row) bool {
	if len(header.Cells) < 3 {
		return false
	}
	return detect.RoleOf(header.Cells[0]) == detect.NetworkRole && detect.RoleOf(header.Cells[1]) == detect.SourceRole
}

func (l *list) filtersByWeight() bool { return l.HasThreshold() && l.columns.Weight != detect.NoColumn }

// noteColumns says which columns make the edges, unless that is plain.
func (l *list) noteColumns() {
	c := l.columns
	used := 2
	if c.Network != detect.NoColumn {
		used++
	}
	if l.filtersByWeight() {
		used++
	}
	switch {
	case l.width <= used && c.Left < c.Right:
	case l.hasPlainEnds():
		l.Remark("from column %d to column %d, of %d", c.Left+1, c.Right+1, l.width)
		if !l.HasThreshold() && l.Sample.IsNumeric(l.width-1) {
			l.Remark("weights count only with {min_weight} or {max_weight}")
		}
	default:
		l.Notice(0, "edges run from column %d to column %d, of %d; {left_column} and {right_column} overrule that, "+
			"and {format=baskets}, {format=sets}, {format=gmt} or {format=columns} read more columns",
			c.Left+1, c.Right+1, l.width)
	}
}

// hasPlainEnds reports whether the header names the ends, or no other column could be one.
func (l *list) hasPlainEnds() bool {
	last := max(l.columns.Left, l.columns.Right)
	onlyNumbersFollow := l.width <= widestEdge && l.Sample.AllFrom(last+1, cell.IsNumberOrMissing)
	// "item1, item2, item3" names more than two ends.
	_, _, goesOn := detect.SplitNumber(l.header.Cell(last + 1))
	return onlyNumbersFollow || l.separator != 0 || detect.NamesEnds(l.header) && !goesOn
}

// noteCommentLikeData reports the first comment above the rows that has their shape.
func (l *list) noteCommentLikeData() {
	// Cut at its spaces, any sentence may have that shape.
	if l.Delimiter == ' ' {
		return
	}
	for _, comment := range l.Comments {
		label := comment.Cell(0)
		startsWithLabel := len(label) > 0 && label[0] != ' '
		if startsWithLabel && len(comment.Cells) == l.width {
			l.Notice(comment.Line, "%s", scan.CommentLikeData)
			return
		}
	}
}

// readAndCount reads the rows, and returns what they added to the graph and how many held an edge.
func (l *list) readAndCount() (added detect.Counts, rows int) {
	firstsBefore, secondsBefore, edgesBefore := l.out.Sizes()
	rows = l.readRows()
	firsts, seconds, edges := l.out.Sizes()
	return detect.Counts{firsts - firstsBefore, seconds - secondsBefore, edges - edgesBefore}, rows
}

func (l *list) readRows() (rows int) {
	if l.separator != 0 {
		return l.readJoinedRows()
	}
	c := l.columns
	needed := max(c.Left, c.Right) + 1
	filtering := l.filtersByWeight()
	queue := l.out.Queue()
	defer queue.Flush()
	for r := range l.All {
		if l.header.Cells != nil && detect.IsRepeat(r, l.header) {
			l.Count("a repeat of the header is ignored")
			continue
		}
		if c.Network != detect.NoColumn {
			queue.Flush()
			l.out.EnterNetwork(r.Cell(c.Network))
			if namesOnlyNetwork(r, c) {
				// A stray line would otherwise lower every edge's frequency unseen.
				l.Count("a row with one name and no edge counts as a network")
				continue
			}
		}
		if len(r.Cells) != l.width || l.width < needed {
			l.checkWidth(r, needed)
		}
		rows++
		source := r.Cell(c.Left)
		target := r.Cell(c.Right)
		if cell.IsAbsent(source) || cell.IsAbsent(target) {
			l.checkLabel(source)
			l.checkLabel(target)
		}
		if !filtering || l.Passes(r.Cell(c.Weight)) {
			queue.Link(source, target)
			continue
		}
		// The ends of a weak edge are vertices all the same.
		queue.Flush()
		l.out.First(source)
		l.out.Second(target)
	}
	return rows
}

func (l *list) checkLabel(label []byte) {
	if len(label) == 0 {
		l.Fail("a label is empty; fill it in, or remove the row; if each column is a set, use {format=columns}")
	}
	l.NotePlaceholder(label)
}

func namesOnlyNetwork(r scan.Row, c detect.Columns) bool {
	return len(r.Cells) == c.Network+1 && c.Network < min(c.Left, c.Right)
}

// checkWidth looks at a row with an unusual number of cells.
func (l *list) checkWidth(r scan.Row, needed int) {
	width := len(r.Cells)
	if width < needed {
		text := cell.Quote(bytes.Join(r.Cells, []byte{l.Delimiter}))
		l.Fail("an edge needs %d fields, and %s has %d; complete the row, or set {delimiter}; "+
			"{format=columns} reads a set a column, and {format=baskets} a basket a row", needed, text, width)
		return
	}
	hasHeader := l.header.Cells != nil
	outgrowsHeader := hasHeader && width > max(len(l.header.Cells), l.width)
	switch {
	case outgrowsHeader, l.mayHaveSpaceInLabel(r, needed):
		l.Fail("the row has %d fields where others have %d; "+
			"put labels that hold the separator in quotes, or set {delimiter}; "+
			"{format=baskets} and {format=sets} read a list a row", width, l.width)
	case !hasHeader && width > l.width:
		l.Count("a row has more fields than most, and the extra ones are ignored; " +
			"{format=baskets} and {format=sets} read a list a row")
	}
}

// mayHaveSpaceInLabel reports whether spaces cut an unusual row, and no weight explains its width.
func (l *list) mayHaveSpaceInLabel(r scan.Row, needed int) bool {
	if l.Delimiter != ' ' || l.Options.FormatStated {
		return false
	}
	return !slices.ContainsFunc(r.Cells[needed:], cell.IsNumber)
}

// checkFirstRow fails if a first row that was read as a weighted edge is exactly the counts of the rest.
func (l *list) checkFirstRow(first scan.Row, found detect.Counts, rows int) {
	counts := cell.WholeNumbers(first.Joined())
	// In a handful of rows the numbers may agree by chance.
	if len(counts) != 3 || rows <= 4 {
		return
	}
	// As an edge, the row may itself have added a vertex to each side.
	fitsSide := func(side int) bool { return counts[side] == found[side] || counts[side] == found[side]-1 }
	if counts[2] == rows-1 && fitsSide(0) && fitsSide(1) {
		l.FailAt(first.Line, "these numbers may be an edge or the counts of the lines below; "+
			"settle it with {header=true} or {header=false}")
	}
}
