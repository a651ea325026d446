package scan

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/cell"
	"github.com/graphseam/graphseam/internal/budget"
)

// ZipMagic starts every workbook.
const ZipMagic = "PK\x03\x04"

// workbook reads the cell values of an .xlsx file (ECMA-376), one row at a time. A spreadsheet
// library would do this too, but the usual one adds a third to the start-up time of every command.
type workbook struct {
	*File
	archive       *zip.Reader
	sharedStrings []string
	// dateStyles marks the cell styles that show a number as a date.
	dateStyles []bool
}

// OpenWorkbook returns the rows of a workbook's sheet, or nil after an error.
func OpenWorkbook(f *File) *Table {
	archive := openArchive(f)
	if archive == nil {
		return nil
	}
	w := &workbook{File: f, archive: archive}
	sheetPart := w.chooseSheet()
	w.readSharedStrings()
	w.readStyles()
	// A workbook stores numbers with a point, however it shows them.
	f.Decimal = cmp.Or(f.Decimal, '.')
	s := &sheet{workbook: w, document: w.part(sheetPart)}
	return &Table{File: f, read: s.nextRow}
}

// openArchive reads the whole file, because a zip archive has its index at the end.
func openArchive(f *File) *zip.Reader {
	limit := f.Limits.WorkbookBytes
	refuse := func() { f.refuse("the workbook's size in bytes", limit, "{limits.max_workbook_bytes}") }
	packed, err := readAll(f.Budget, io.LimitReader(f.Rest(), limit+1))
	if err != nil {
		f.failToRead(err)
		return nil
	}
	if uint64(len(packed)) > uint64(limit) {
		refuse()
		return nil
	}
	if !f.Budget.Charge(indexBytes(packed)) {
		return nil
	}
	archive, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		f.Fail("the file is not a workbook, or is damaged: %v", err)
		return nil
	}
	// The declared sizes can be trusted: the zip reader fails on a part that outgrows its own.
	var unpacked uint64
	for _, part := range archive.File {
		unpacked += min(part.UncompressedSize64, uint64(limit)+1)
	}
	if unpacked > uint64(limit) {
		refuse()
		return nil
	}
	return archive
}

func readAll(b *budget.Budget, source io.Reader) (all []byte, err error) {
	for err == nil {
		if !budget.Grow(b, &all, chunkBytes) {
			return nil, b.Failure()
		}
		var n int
		n, err = source.Read(all[len(all):cap(all)])
		all = all[:len(all)+n]
	}
	if errors.Is(err, io.EOF) {
		return all, nil
	}
	return nil, err
}

// indexBytes bounds the memory of an archive's index, whose entries lie at its end.
func indexBytes(packed []byte) int {
	const entryBytes = 512
	magic := []byte("PK\x01\x02")
	start := max(bytes.Index(packed, magic), 0)
	return len(packed) - start + entryBytes*bytes.Count(packed[start:], magic)
}

// part returns a part of the archive, or an empty document if it is absent.
func (w *workbook) part(name string) *Document {
	content, err := w.archive.Open(name)
	if err != nil {
		return w.XML(strings.NewReader(""))
	}
	return w.XML(content)
}

// visit calls a function for each element of a part other than a sheet.
func (w *workbook) visit(part string, element func(Element)) {
	for e := range w.part(part).All {
		element(e)
	}
	// Such a part's lines mean nothing to the user.
	w.Line = 0
}

// chooseSheet returns the name of the part that holds the sheet to read.
func (w *workbook) chooseSheet() string {
	names, ids := w.listSheets()
	if len(names) == 0 {
		w.Fail("this zip archive is not an .xlsx workbook; unpack it first")
		return ""
	}
	chosen := 0
	wanted := w.Options.Sheet
	if wanted != "" {
		chosen = slices.Index(names, wanted)
	} else if len(names) > 1 {
		w.Notice(0, "read the first of %d sheets, %s; {sheet} chooses another", len(names), cell.Quote(names[0]))
	}
	if chosen < 0 {
		w.Fail("{sheet} %s: there is no such sheet among %.60q", cell.Quote(wanted), names[:min(len(names), 12)])
		return ""
	}
	part := w.partWithID(ids[chosen])
	if !slices.ContainsFunc(w.archive.File, func(f *zip.File) bool { return f.Name == part }) {
		w.Fail("the workbook lacks its sheet %s", cell.Quote(names[chosen]))
	}
	return part
}

// listSheets leaves out the hidden sheets that the caller did not ask for.
func (w *workbook) listSheets() (names, ids []string) {
	w.visit("xl/workbook.xml", func(e Element) {
		if e.Name != "sheet" || e.Closing {
			return
		}
		name := e.Attribute("name")
		state := cmp.Or(e.Attribute("state"), "visible")
		if state == "visible" || name == w.Options.Sheet {
			budget.Append(w.Budget, &ids, budget.Keep(w.Budget, e.Attribute("id")))
			budget.Append(w.Budget, &names, budget.Keep(w.Budget, name))
		}
	})
	return names, ids
}

func (w *workbook) partWithID(id string) string {
	var part string
	w.visit("xl/_rels/workbook.xml.rels", func(e Element) {
		target := e.Attribute("Target")
		if e.Attribute("Id") != id || target == "" {
			return
		}
		if target[0] == '/' {
			part = target[1:]
		} else {
			part = path.Join("xl", target)
		}
	})
	return part
}

// richText gathers the runs of a string, and leaves out its phonetic guides.
type richText struct {
	text     []byte
	phonetic bool
}

func (r *richText) add(f *File, e Element) {
	switch e.Name {
	case "rPh":
		r.phonetic = !e.Closing
	case "t":
		if e.Closing && !r.phonetic && f.copies.AtLeast(tokenCopies*(len(r.text)+len(e.Text))) {
			r.text = append(r.text, e.Text...)
		}
	}
}

func (w *workbook) readSharedStrings() {
	var item richText
	w.visit("xl/sharedStrings.xml", func(e Element) {
		item.add(w.File, e)
		if e.Name == "si" && e.Closing {
			budget.Append(w.Budget, &w.sharedStrings, budget.Keep(w.Budget, item.text))
			item.text = item.text[:0]
		}
	})
}

func (w *workbook) readStyles() {
	dateFormats := map[string]bool{}
	inCellStyles := false
	w.visit("xl/styles.xml", func(e Element) {
		id := e.Attribute("numFmtId")
		switch {
		case e.Name == "cellXfs":
			inCellStyles = !e.Closing
		case e.Closing:
			// Only an opening element has attributes.
		case e.Name == "numFmt":
			budget.Put(w.Budget, dateFormats, budget.Keep(w.Budget, id), isDateFormatCode(e.Attribute("formatCode")))
		case e.Name == "xf" && inCellStyles:
			budget.Append(w.Budget, &w.dateStyles, dateFormats[id] || isBuiltInDateFormat(id))
		}
	})
}

var literalsInFormatCode = cell.Pattern(`"[^"]*"|\[[^\]]*\]|\\.|General`)

func isDateFormatCode(code string) bool {
	placeholders := literalsInFormatCode().ReplaceAllString(code, "")
	return strings.ContainsAny(placeholders, "dmyDMY")
}

func isBuiltInDateFormat(id string) bool {
	number, err := strconv.Atoi(id)
	return err == nil && number >= 14 && number <= 22
}
