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

	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// ZipMagic starts every workbook.
const ZipMagic = "PK\x03\x04"

// openDocumentMark is the first part of an OpenDocument file, which is stored as it is.
const openDocumentMark = "application/vnd.oasis.opendocument"

// workbook is an .xlsx file (ECMA-376).
type workbook struct {
	*File
	archive *zip.Reader
	// main is the name of the part that lists the sheets.
	main          string
	sharedStrings int
	styles        []cellStyle
}

type cellStyle struct {
	isDate bool
	// isLiteral says that the cell was typed after an apostrophe, which makes it text whatever it holds.
	isLiteral bool
}

// OpenWorkbook makes the file the text of one of its sheets.
func OpenWorkbook(f *File) {
	archive := openArchive(f)
	if archive == nil {
		return
	}
	w := &workbook{File: f, archive: archive}
	if w.isOpenDocument() {
		f.Fail("this is an OpenDocument file, which is not read; save the sheet as .xlsx or .csv")
		return
	}
	w.main = cmp.Or(w.related("", "Type", "/officeDocument"), "xl/workbook.xml")
	part := w.chooseSheet()
	w.readStyles()
	values := w.openValues(part)
	if values == nil {
		return
	}
	s := &sheet{workbook: w, document: w.part(part), values: values}
	f.Present(s.nextRow)
}

func (w *workbook) isOpenDocument() bool {
	content, err := w.archive.Open("mimetype")
	if err != nil {
		return false
	}
	start, _ := io.ReadAll(io.LimitReader(content, int64(len(openDocumentMark))))
	return string(start) == openDocumentMark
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

// ReadAll returns the rest of a file that has its index at the end, or nil after an error.
func (f *File) ReadAll() []byte {
	all, err := readAll(f.Budget, f.Rest())
	if err != nil {
		f.failToRead(err)
	}
	return all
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
	part := w.find(name)
	if part == nil {
		return w.XML(strings.NewReader(""))
	}
	content, err := part.Open()
	if err != nil {
		w.failToRead(err)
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
		w.input.hasOtherSheets = true
		w.Notice(0, "read the first of %d sheets, %s; {sheet} chooses another", len(names), cell.Quote(names[0]))
	}
	if chosen < 0 {
		w.Fail("{sheet} %s: there is no such sheet among %.60q", cell.Quote(wanted), names[:min(len(names), 12)])
		return ""
	}
	part := w.related(w.main, "Id", ids[chosen])
	if w.find(part) == nil {
		w.Fail("the workbook lacks its sheet %s", cell.Quote(names[chosen]))
	}
	return part
}

// listSheets leaves out the hidden sheets that the caller did not ask for.
func (w *workbook) listSheets() (names, ids []string) {
	w.visit(w.main, func(e Element) {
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

// related returns the name of the part that another one, or with "" the archive, refers to. It is
// found by its Id, or by the end of its Type.
func (w *workbook) related(from, attribute, wanted string) string {
	folder, name := path.Split(from)
	var part string
	w.visit(folder+"_rels/"+name+".rels", func(e Element) {
		target := e.Attribute("Target")
		value := e.Attribute(attribute)
		matches := value == wanted || attribute == "Type" && strings.HasSuffix(value, wanted)
		if !matches || target == "" {
			return
		}
		if target[0] == '/' {
			part = target[1:]
		} else {
			part = path.Join(folder, target)
		}
	})
	return part
}

// partOfType returns the name of the part with the styles or the shared strings.
func (w *workbook) partOfType(kind string) string {
	return cmp.Or(w.related(w.main, "Type", "/"+kind), "xl/"+kind+".xml")
}

// find returns a part, or nil. Its name has no case, and some programs write it with backslashes.
func (w *workbook) find(name string) *zip.File {
	for _, part := range w.archive.File {
		if strings.EqualFold(strings.ReplaceAll(part.Name, `\`, "/"), name) {
			return part
		}
	}
	return nil
}

func (w *workbook) readStyles() {
	dateFormats := map[string]bool{}
	inCellStyles := false
	w.visit(w.partOfType("styles"), func(e Element) {
		id := e.Attribute("numFmtId")
		switch {
		case e.Name == "cellXfs":
			inCellStyles = !e.Closing
		case e.Closing:
			// Only an opening element has attributes.
		case e.Name == "numFmt":
			budget.Put(w.Budget, dateFormats, budget.Keep(w.Budget, id), isDateFormatCode(e.Attribute("formatCode")))
		case e.Name == "xf" && inCellStyles:
			budget.Append(w.Budget, &w.styles, cellStyle{
				isDate:    dateFormats[id] || isBuiltInDateFormat(id),
				isLiteral: e.Attribute("quotePrefix") == "1" || e.Attribute("quotePrefix") == "true",
			})
		}
	})
}

var literalsInFormatCode = cell.Pattern(`"[^"]*"|\[[^\]]*\]|\\.|General`)

func isDateFormatCode(code string) bool {
	placeholders := literalsInFormatCode().ReplaceAllString(code, "")
	return strings.ContainsAny(placeholders, "dmyDMY")
}

// isBuiltInDateFormat knows the Western formats, and those of East Asia and Thailand.
func isBuiltInDateFormat(id string) bool {
	number, _ := strconv.Atoi(id)
	for _, span := range [][2]int{{14, 22}, {27, 36}, {50, 58}, {71, 81}} {
		if span[0] <= number && number <= span[1] {
			return true
		}
	}
	return false
}
