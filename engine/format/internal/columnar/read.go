// Package columnar reads and writes Parquet files.
package columnar

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/graphseam/graphseam/engine/format/internal/records"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/budget"
)

// Magic starts a Parquet file. The first byte of a header is part of it, because PAR1 is also a gene.
const Magic = "PAR1\x15"

// unnamedIndex starts the name that pandas makes up for an index without one.
const unnamedIndex = "__index_level_"

// leaf is a column that holds values.
type leaf struct {
	// place is the column's place in the table.
	place int
	text  func(parquet.Value) string
}

type reader struct {
	*scan.File
	leaves []leaf
	groups []parquet.RowGroup
	// rows is nil between row groups.
	rows   parquet.Rows
	row    [1]parquet.Row
	record records.Record
	// mostPaid is the memory of the largest record so far.
	mostPaid int
}

// Open makes the file the text of its table.
func Open(f *scan.File) {
	defer f.FailOnPanic()
	content := f.ReadAll()
	if f.Err() != nil || !payForFooter(f, content) {
		return
	}
	file, err := parquet.OpenFile(bytes.NewReader(content), int64(len(content)),
		parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
	if err != nil {
		f.Fail("the file is not Parquet, or is damaged: %v", err)
		return
	}
	if !payForPages(f, content, file.Metadata()) {
		return
	}
	// The library cannot read the row group that pyarrow writes for an empty table.
	groups := slices.DeleteFunc(file.RowGroups(), func(g parquet.RowGroup) bool { return g.NumRows() == 0 })
	r := &reader{File: f, groups: groups}
	columns := r.findColumns(file)
	r.record.Fields = make([][]string, len(columns))
	records.Present(f, columns, r.next)
}

// findColumns puts pandas' index first, as pandas does when it writes text.
func (r *reader) findColumns(file *parquet.File) []records.Column {
	index := indexColumns(file)
	all := leavesOf(file.Root())
	r.leaves = make([]leaf, len(all))
	var columns []records.Column
	for _, wantsIndex := range []bool{true, false} {
		for i, c := range all {
			name := nameOf(c)
			if slices.Contains(index, any(name)) != wantsIndex {
				continue
			}
			if strings.HasPrefix(name, unnamedIndex) {
				name = ""
			}
			r.leaves[i] = leaf{place: len(columns), text: textFunction(r.File, c.Type())}
			columns = append(columns, records.Column{Name: name, IsList: c.MaxRepetitionLevel() > 0})
		}
	}
	return columns
}

// indexColumns returns the names of pandas' index columns, among descriptions of those that are not stored.
func indexColumns(file *parquet.File) []any {
	var described struct {
		Index []any `json:"index_columns"`
	}
	text, _ := file.Lookup("pandas")
	// A file that pandas did not write has no index.
	_ = json.Unmarshal([]byte(text), &described)
	return described.Index
}

func leavesOf(c *parquet.Column) []*parquet.Column {
	if c.Leaf() {
		return []*parquet.Column{c}
	}
	var leaves []*parquet.Column
	for _, child := range c.Columns() {
		leaves = append(leaves, leavesOf(child)...)
	}
	return leaves
}

// nameOf joins the names on a column's path, but for the two levels that every list has.
func nameOf(c *parquet.Column) string {
	path := c.Path()
	if c.MaxRepetitionLevel() > 0 && len(path) >= 3 && path[1] == "list" {
		path = slices.Concat(path[:1], path[3:])
	}
	return strings.Join(path, ".")
}

func (r *reader) next() (records.Record, bool) {
	r.record.Line++
	r.Line = r.record.Line
	for r.rows != nil || len(r.groups) > 0 {
		if r.rows == nil {
			r.rows = r.groups[0].Rows()
			r.groups = r.groups[1:]
		}
		n, err := r.rows.ReadRows(r.row[:])
		if err != nil && !errors.Is(err, io.EOF) {
			r.Fail("the Parquet file is damaged: %v", err)
			break
		}
		if n > 0 {
			return r.record, r.convert(r.row[0])
		}
		// Closing only hands buffers back.
		_ = r.rows.Close()
		r.rows = nil
	}
	return records.Record{}, false
}

func (r *reader) convert(row parquet.Row) bool {
	fields := r.record.Fields
	for i := range fields {
		clear(fields[i])
		fields[i] = fields[i][:0]
	}
	size := 0
	for _, value := range row {
		if value.IsNull() {
			continue
		}
		column := r.leaves[value.Column()]
		text := column.text(value)
		size += 2 * len(text)
		if size > r.mostPaid {
			r.Budget.Charge(size - r.mostPaid)
			r.mostPaid = size
		}
		if !r.Budget.Step() || !budget.Append(r.Budget, &fields[column.place], text) {
			return false
		}
	}
	return true
}
