// Package xlsx writes a workbook of plain tables, whose rows may come in any order of tables.
//
// The stream writer of excelize would not do: it replaces control characters, cuts digits off numbers,
// holds 16 MB for each sheet, writes the sheets in a random order, and leaves its temporary files
// behind if the process is killed.
package xlsx

import (
	"archive/zip"
	"fmt"
	"io"

	"github.com/klauspost/compress/flate"
)

// Book is a workbook in the making. It needs a Close.
type Book struct {
	tables []*Table
	// active is the table that a spreadsheet shows at first.
	active *Table
}

// NewBook returns a Book without tables.
func NewBook() *Book {
	return &Book{}
}

// AddTable adds a table of at most 26 columns. Its name must be valid for a sheet, and need no escape in XML.
func (b *Book) AddTable(name string, header []string) *Table {
	table := newTable(name, header)
	if b.active == nil {
		b.active = table
	}
	b.tables = append(b.tables, table)
	return table
}

// OpenOn makes a spreadsheet show this table at first, in place of the first table.
func (b *Book) OpenOn(table *Table) {
	b.active = table
}

// Err returns the error of any row so far.
func (b *Book) Err() error {
	for _, table := range b.tables {
		if table.err != nil {
			return table.err
		}
	}
	return nil
}

// Save writes the workbook. No row may follow.
func (b *Book) Save(w io.Writer) error {
	if err := b.Err(); err != nil {
		return err
	}
	archive := zip.NewWriter(w)
	// This is several times as fast as the standard library's.
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
		return flate.NewWriter(w, flate.DefaultCompression)
	})
	if err := b.writeFrame(archive); err != nil {
		return err
	}
	if err := b.writeSheets(archive); err != nil {
		return err
	}
	return archive.Close()
}

func (b *Book) writeFrame(archive *zip.Writer) error {
	var sheets []sheet
	active := 0
	for _, table := range b.tables {
		if table == b.active {
			active = len(sheets)
		}
		sheets = append(sheets, table.sheets...)
	}
	for _, part := range frameParts(sheets, active) {
		content, err := archive.Create(part.path)
		if err != nil {
			return err
		}
		if _, err := io.WriteString(content, declaration+part.content); err != nil {
			return err
		}
	}
	return nil
}

func (b *Book) writeSheets(archive *zip.Writer) error {
	number := 0
	for _, table := range b.tables {
		rows, err := table.spool.reader()
		if err != nil {
			return err
		}
		for i, sheet := range table.sheets {
			number++
			content, err := archive.Create(fmt.Sprintf("xl/"+sheetPath, number))
			if err != nil {
				return err
			}
			isActive := table == b.active && i == 0
			if err := table.writeSheet(content, sheet, rows, isActive); err != nil {
				return err
			}
		}
	}
	return nil
}

// Close releases the temporary files. It may be called again.
func (b *Book) Close() {
	for _, table := range b.tables {
		table.spool.close()
	}
}
