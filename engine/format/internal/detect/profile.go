package detect

import (
	"bytes"
	"slices"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// Profile is what a sample shows about where its labels stand. The readings of a table weigh it.
type Profile struct {
	// Rows is the sample without a header of lists, and without placeholders at the ends of rows.
	Rows scan.Rows
	// HasListHeader says that the first row is a header such as "id, item1, item2, item3".
	HasListHeader bool
	// Ragged says that the rows differ in length.
	Ragged bool
	// First, Second and Rest are about the first column, the second, and all the others.
	First, Second, Rest Part
	// MembersMove says that a label stands in different columns of the rest.
	MembersMove bool
	// RowsRepeatLabels says that many rows have a label twice, as measurements do and members do not.
	RowsRepeatLabels bool
}

// Part counts the cells with labels in one or more columns.
type Part struct {
	Cells int
	// Recurring counts those whose label is in another row too.
	Recurring int
	// InRest and InOtherPart count the recurring ones by where else their label stands.
	InRest, InOtherPart int
	// Unusual counts those in a style that is rare in the rest.
	Unusual int
}

// RecursInRest reports whether more than a stray label of this part also stands in the rest.
func (p Part) RecursInRest() bool { return p.isNotable(p.InRest) }

// RecursElsewhere reports whether more than a stray label of this part also stands in another.
func (p Part) RecursElsewhere() bool { return p.isNotable(p.InOtherPart) }

func (p Part) isNotable(count int) bool { return count > 0 && 25*count >= p.Cells }

// IsUnlikeRest reports whether the labels are written in another way than those of the rest.
func (p Part) IsUnlikeRest() bool { return 2*p.Unusual > p.Cells }

// restColumn is the first column of Profile.Rest.
const restColumn = 2

// places says where a label stands.
type places struct {
	rows int
	// lastRow and lastColumn are where the label stood last.
	lastRow, lastColumn int
	// parts has a bit for each part.
	parts uint8
	// column is the last column of the rest that had the label, or 0.
	column int
}

func profileOf(t *scan.Table) *Profile {
	p := &Profile{HasListHeader: HasListHeader(t)}
	header, _ := headerBelowTitles(t)
	for _, r := range t.Sample[header:] {
		r.Cells = withoutPadding(r.Cells)
		p.Rows = append(p.Rows, r)
	}
	if p.HasListHeader && header == 0 && len(p.Rows) > 1 {
		p.Rows = p.Rows[1:]
	}
	p.Ragged = areRagged(p.Rows[TitleRows(p.Rows):])
	scratch := t.Budget.Part()
	defer scratch.ReleaseAll()
	p.count(p.locate(scratch))
	return p
}

// areRagged lets the first row differ by a cell, as a header may.
func areRagged(rows scan.Rows) bool {
	if len(rows) == 2 {
		return !rows.AreEven()
	}
	return !rows.Body().AreEven() || len(rows[0].Cells) > rows.Body().Widest()+1
}

// withoutPadding removes the placeholders that fill up a short row.
func withoutPadding(cells [][]byte) [][]byte {
	for len(cells) > 1 && cell.IsAbsent(cells[len(cells)-1]) {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// eachLabel passes over the cells that cannot be members. A whole number in rows of one length is a measurement.
func (p *Profile) eachLabel(visit func(row, column int, label []byte)) {
	for row, r := range p.Rows {
		for column := 0; column < len(r.Cells) && r.Step(); column++ {
			text := r.Cells[column]
			mayBeID := p.Ragged && cell.IsWhole(text)
			isMeasurement := !mayBeID && cell.IsNumber(text)
			if !isMeasurement && !cell.IsMissing(text) && !isTruthValue(text) {
				visit(row, column, text)
			}
		}
	}
}

func isTruthValue(text []byte) bool { return len(text) > 1 && cell.IsFlag(text) }

func (p *Profile) locate(b *budget.Budget) map[string]places {
	found := map[string]places{}
	repeats := make([]bool, len(p.Rows))
	p.eachLabel(func(row, column int, label []byte) {
		at, seen := found[string(label)]
		if !seen && !b.Charge(len(label)) {
			return
		}
		if seen && at.lastRow == row {
			// A row's name may well be among its members.
			repeats[row] = repeats[row] || at.lastColumn > 0
			return
		}
		if column >= restColumn {
			p.MembersMove = p.MembersMove || at.column != 0 && at.column != column
			at.column = column
		}
		at.rows++
		at.lastRow = row
		at.lastColumn = column
		at.parts |= 1 << min(column, restColumn)
		budget.Put(b, found, string(label), at)
	})
	repeating := len(slices.DeleteFunc(repeats, func(repeats bool) bool { return !repeats }))
	p.RowsRepeatLabels = 2*repeating > len(p.Rows)
	return found
}

func (p *Profile) count(found map[string]places) {
	var styles Styles
	p.eachLabel(func(_, column int, label []byte) {
		if column >= restColumn {
			styles.Add(label)
		}
	})
	parts := [...]*Part{&p.First, &p.Second, &p.Rest}
	p.eachLabel(func(_, column int, label []byte) {
		index := min(column, restColumn)
		part := parts[index]
		at := found[string(label)]
		part.Cells++
		if styles.IsRare(label) {
			part.Unusual++
		}
		if at.rows < 2 {
			return
		}
		part.Recurring++
		if at.parts&(1<<restColumn) != 0 {
			part.InRest++
		}
		if at.parts != 1<<index {
			part.InOtherPart++
		}
	})
}

// Styles counts labels by their style.
type Styles struct {
	counts [2 * cell.Joined]int
	total  int
}

// Add counts a label.
func (s *Styles) Add(label []byte) {
	s.counts[cell.StyleOf(label)]++
	s.total++
}

// IsRare reports whether hardly any of the labels are written as this one is.
func (s *Styles) IsRare(label []byte) bool { return 20*s.counts[cell.StyleOf(label)] < s.total }

// IsMostlyUnique reports whether nearly every row has a value of its own in a column.
func IsMostlyUnique(rows scan.Rows, column int) bool { return 20*rows.Distinct(column) >= 19*len(rows) }

// HasListHeader recognises the first row of a table with a list a row: "set, description, genes", or
// "id, item1, item2, item3".
func HasListHeader(t *scan.Table) bool {
	if t.Options.Header != nil {
		return *t.Options.Header
	}
	first := t.Sample[0]
	body := t.Sample[1:]
	if len(body) == 0 || len(first.Cells) < 2 {
		return false
	}
	last := first.Cells[len(first.Cells)-1]
	if body.Any(func(text []byte) bool { return bytes.Equal(text, last) }) && len(first.Cell(0)) > 0 {
		return false
	}
	namesParts := len(first.Cells) <= 3 && t.Sample[:1].AllFrom(0, namesPartOfList)
	return namesParts || numbersItsColumns(first, body)
}

func namesPartOfList(text []byte) bool { return namesLabels(text) || NamesDescription(text) }

// NamesDescription reports whether a header's cell stands above descriptions.
func NamesDescription(text []byte) bool {
	return HasPrefixFold(text, "desc") && !bytes.ContainsAny(text, " 0123456789")
}

// numbersItsColumns recognises the headers that programs make up, perhaps after a cell for the ids.
func numbersItsColumns(first scan.Row, body scan.Rows) bool {
	if len(first.Cells) < max(3, body.Widest()) {
		return false
	}
	stem, start, _ := SplitNumber(first.Cells[1])
	for i, text := range first.Cells[1:] {
		other, number, ok := SplitNumber(text)
		isNext := ok && number == start+i && bytes.Equal(other, stem)
		if !isNext || start > 2 {
			return false
		}
	}
	// Data may start with gene1, gene2 and so on, but then it goes on alike.
	return len(first.Cell(0)) == 0 || !slices.ContainsFunc(body, func(r scan.Row) bool {
		other, _, ok := SplitNumber(r.Cell(len(r.Cells) - 1))
		return ok && bytes.Equal(other, stem)
	})
}

// SplitNumber cuts a label such as T12 into its stem and the number at its end.
func SplitNumber(label []byte) (stem []byte, number int, ok bool) {
	stem = bytes.TrimRight(label, "0123456789")
	number, ok = cell.ParseWhole(label[len(stem):])
	return stem, number, ok
}
