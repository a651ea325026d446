package detect

import (
	"slices"
	"strconv"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// IgnoreColumns removes the columns that the caller wants left out, before any format looks at the table.
func IgnoreColumns(t *scan.Table) {
	if t.Options.IgnoreColumns == "" || len(t.Sample) == 0 {
		return
	}
	choices := strings.Split(t.Options.IgnoreColumns, ",")
	header := rowWithNames(t, choices)
	// R writes no heading for the names of the rows.
	body := t.Sample.Body()
	if header == &t.Sample[0] && lacksCorner(*header, body) {
		header.Cells = slices.Insert(header.Cells, 0, nil)
	}
	var columns []int
	for _, choice := range choices {
		columns = append(columns, ChosenColumn(t, *header, strings.TrimSpace(choice), "{ignore_columns}"))
	}
	slices.Sort(columns)
	columns = slices.Compact(slices.DeleteFunc(columns, func(column int) bool { return column == NoColumn }))
	o := &t.Options
	for _, choice := range []*string{&o.LeftColumn, &o.RightColumn, &o.WeightColumn, &o.NetworkColumn} {
		renumber(t, choice, columns)
	}
	t.DropColumns(columns)
}

func lacksCorner(header scan.Row, body scan.Rows) bool {
	return len(body) > 1 && body.AreEven() && len(header.Cells) == body.Widest()-1 && body.IsUnique(0)
}

// rowWithNames returns the first row, unless a later one or a comment has one of the names.
func rowWithNames(t *scan.Table, choices []string) *scan.Row {
	for _, rows := range []scan.Rows{t.Sample[:min(len(t.Sample), headerRows)], t.Comments} {
		for i := range rows {
			names := func(choice string) bool {
				return choice != "" && !cell.IsWhole([]byte(choice)) && IndexOfName(rows[i], choice) != NoColumn
			}
			if slices.ContainsFunc(choices, names) {
				return &rows[i]
			}
		}
	}
	return &t.Sample[0]
}

// renumber keeps a column's number pointing at the same cells, since the caller counts all columns.
func renumber(t *scan.Table, choice *string, ignored []int) {
	number, err := strconv.Atoi(*choice)
	if err != nil {
		return
	}
	before, isIgnored := slices.BinarySearch(ignored, number-1)
	if isIgnored {
		t.FailAt(0, "column %d is chosen, and is also among {ignore_columns}", number)
	}
	*choice = strconv.Itoa(number - before)
}
