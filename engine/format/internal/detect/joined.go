package detect

import (
	"bytes"
	"math"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// Joining is what a column shows of cells that hold several members.
type Joining struct {
	// Separator is 0 if there is no sign of any.
	Separator byte
	// Clear says that the cells can hardly be single labels.
	Clear bool
}

// JoiningOf looks for lists in a column of rows without a header.
func JoiningOf(t *scan.Table, rows scan.Rows, column int) Joining {
	if len(rows) == 0 || rows.IsNumeric(column) && !rows.Any(hasSeveralCommas) {
		return Joining{}
	}
	if rows.AllIn(column, mayBeAttributes) {
		return Joining{}
	}
	isLiteral := func(text []byte) bool { return cell.IsAbsent(text) || cell.IsListLiteral(text) }
	if rows.AllIn(column, isLiteral) && !rows.AllIn(column, isNoSquareList) {
		return Joining{Separator: ',', Clear: true}
	}
	var possible Joining
	for _, separator := range []byte(";|,/ ") {
		found := piecesOf(t.Budget, rows, column, separator)
		if found.areClearlyMembers(separator) {
			return Joining{Separator: separator, Clear: true}
		}
		if possible.Separator == 0 && found.mayBeMembers(separator) {
			possible.Separator = separator
		}
	}
	return possible
}

func hasSeveralCommas(text []byte) bool { return bytes.Count(text, []byte(",")) > 1 }

// mayBeAttributes recognises what networkx writes after an edge: {} or {'weight': 2}.
func mayBeAttributes(text []byte) bool {
	hasKey := bytes.HasPrefix(text, []byte("{'")) && bytes.Contains(text, []byte("':"))
	return hasKey || string(text) == "{}"
}

// isNoSquareList passes a tuple of numbers, which is how networkx names the nodes of a grid.
func isNoSquareList(text []byte) bool {
	return cell.IsAbsent(text) || text[0] == '(' && !bytes.ContainsAny(text, `'"`)
}

// pieces counts what a separator makes of the distinct cells of a column.
type pieces struct {
	rows, cells, cutCells        int
	fewest, most                 int
	total, withSpace             int
	withLowerCase, withUpperCase int
	// fileNames counts the cells that end as "main.go" does.
	fileNames int
	// moved counts the pieces that an earlier cell had in another place.
	moved, recurring int
	// namesAreUnique says that the rows could be one for each set.
	namesAreUnique bool
}

func piecesOf(b *budget.Budget, rows scan.Rows, column int, separator byte) pieces {
	isUncut := func(text []byte) bool { return bytes.IndexByte(text, separator) < 0 }
	isAddress := func(text []byte) bool { return isUncut(text) || bytes.Contains(text, []byte("://")) }
	if rows.AllIn(column, isAddress) {
		return pieces{}
	}
	scratch := b.Part()
	defer scratch.ReleaseAll()
	p := pieces{rows: len(rows), fewest: math.MaxInt}
	p.namesAreUnique = IsMostlyUnique(rows, 0) || column > 1 && IsMostlyUnique(rows, 1)
	placeOf := map[string]int{}
	for i, r := range rows {
		text := r.Cell(column)
		isRepeat := slices.ContainsFunc(rows[:i], func(r scan.Row) bool { return bytes.Equal(r.Cell(column), text) })
		if len(text) > 0 && !isRepeat {
			p.add(scratch, placeOf, text, separator)
		}
	}
	return p
}

func (p *pieces) add(b *budget.Budget, placeOf map[string]int, text []byte, separator byte) {
	const enough = 1 << 10
	place := 0
	for piece := range cell.Members(text, separator) {
		if place == enough || !b.Step() {
			break
		}
		earlier, seen := placeOf[string(piece)]
		switch {
		case !seen:
			budget.Put(b, placeOf, budget.Keep(b, piece), place)
		case earlier != place:
			p.moved++
			p.recurring++
		default:
			p.recurring++
		}
		style := cell.StyleOf(piece)
		if style&cell.Spaced != 0 {
			p.withSpace++
		}
		if style&cell.Lower != 0 {
			p.withLowerCase++
		}
		if style&cell.Upper != 0 {
			p.withUpperCase++
		}
		place++
	}
	if bytes.IndexByte(text[bytes.LastIndexByte(text, separator)+1:], '.') >= 0 {
		p.fileNames++
	}
	p.cells++
	p.total += place
	p.fewest = min(p.fewest, place)
	p.most = max(p.most, place)
	if place > 1 {
		p.cutCells++
	}
}

// longList is more pieces than a name, a date or a compound id has.
const longList = 8

func (p *pieces) varyAsListsDo() bool { return p.most > p.fewest || p.most >= longList }

func (p *pieces) areClearlyMembers(separator byte) bool {
	areOftenCut := p.most > 2 && 3*p.cutCells >= p.cells
	if !p.namesAreUnique || !p.varyAsListsDo() || !areOftenCut {
		return false
	}
	oftenMove := 20*p.moved >= p.total
	areSymbols := p.areSymbols()
	switch separator {
	case ' ':
		return areSymbols && p.total >= longList*p.cells
	case '/', ',':
		// Paths and titles have these too, but end in a file's name or come again whole.
		areWords := oftenMove && 2*p.fileNames < p.cells && 4*p.cells > 3*p.rows
		// So do labels such as CD4/CD8, whose few parts keep their places.
		areCompounds := p.cells < p.rows && p.moved == 0 && p.most <= 3
		return areWords || areSymbols && !areCompounds
	default:
		return p.moved > 0 || p.withSpace == 0
	}
}

// areSymbols reports whether the pieces are ids or the symbols of genes, and not words.
func (p *pieces) areSymbols() bool { return 10*p.withLowerCase < p.total && p.withSpace == 0 }

func (p *pieces) mayBeMembers(separator byte) bool {
	if p.cutCells == 0 {
		return false
	}
	if separator == ' ' {
		// Names and prose have capitals.
		oftenRecur := p.moved > 0 && 4*p.recurring >= p.total && (p.withUpperCase == 0 || p.areSymbols())
		return p.namesAreUnique && (oftenRecur || p.areSymbols() && p.most > 3)
	}
	areMostlyCut := 2*p.cutCells >= p.cells && (p.varyAsListsDo() || p.most > 3 || p.areSymbols() && p.recurring == 0)
	return areMostlyCut && p.namesAreUnique || p.moved > 0 && 10*p.cutCells >= p.cells
}

// JoinedColumn returns the last column that clearly holds lists, or NoColumn.
func JoinedColumn(t *scan.Table, rows scan.Rows) int {
	const widestReport = 40
	if rows.Widest() > widestReport {
		return NoColumn
	}
	for column := rows.Widest() - 1; column > 0; column-- {
		if JoiningOf(t, rows, column).Clear {
			return column
		}
	}
	return NoColumn
}

// Separator returns the character at which to split the cells of a column, or 0, and reports the choice.
func Separator(t *scan.Table, column int) byte {
	if t.Options.Split != 0 {
		return t.Options.Split
	}
	joining := JoiningOf(t, t.Sample, column)
	// A caller who asks for edges can thereby keep the cells whole.
	keepsCells := t.Options.FormatStated && t.Format == "edges"
	const mayBeJoined = "each cell of column %d is read as one label; if it holds several, %s parts them"
	switch {
	case joining.Clear && !keepsCells:
		t.Remark("cells split at %q, which {format=edges} does not do", joining.Separator)
		return joining.Separator
	case joining.Separator == ' ':
		t.Notice(t.Sample[0].Line, mayBeJoined, column+1, option.Text("{split} with a space"))
	case joining.Separator != 0:
		t.Notice(t.Sample[0].Line, mayBeJoined, column+1, option.Textf("{split=%c}", joining.Separator))
	}
	return 0
}
