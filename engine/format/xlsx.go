package format

import (
	"archive/zip"
	"bytes"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// workbook reads the cell values of an .xlsx file (ECMA-376), one row at a time. A spreadsheet
// library would do this too, but the usual one adds a third to the start-up time of every command.
type workbook struct {
	*file
	archive *zip.Reader
	strings []string
	// dateStyles marks the cell styles that show a number as a date.
	dateStyles []bool
}

// maxColumns is Excel's own limit.
const maxColumns = 1 << 14

func readWorkbook(f *file) {
	limit := f.opts.Limits.WorkbookBytes
	packed, err := io.ReadAll(io.LimitReader(f.rest(), limit+1))
	if err != nil {
		f.failToRead(err)
		return
	}
	w := &workbook{file: f}
	size := uint64(len(packed))
	if size <= uint64(limit) {
		if w.archive, err = zip.NewReader(bytes.NewReader(packed), int64(len(packed))); err != nil {
			f.fail("the file is not a workbook, or is damaged: %v", err)
			return
		}
		// The zip reader fails on a part that outgrows its declared size.
		size = 0
		for _, part := range w.archive.File {
			size += min(part.UncompressedSize64, uint64(limit)+1)
		}
	}
	if size > uint64(limit) {
		f.refuse("the workbook's size in bytes passes", limit, "--max-workbook-bytes")
		return
	}
	sheet := w.chooseSheet()
	w.readStrings()
	w.readStyles()
	next := w.part(sheet)
	if f.decimal == 0 {
		f.decimal = '.'
	}
	readTable(&table{file: f, read: func() ([][]byte, bool) { return w.nextRow(next) }}, f.options.Format, nil)
	f.ensureNetwork()
}

// part returns the elements of a part of the archive, and none if it is absent.
func (w *workbook) part(name string) func() (element, bool) {
	content, err := w.archive.Open(name)
	if err != nil {
		return func() (element, bool) { return element{}, false }
	}
	return w.elements(content)
}

func (w *workbook) each(part string, visit func(element)) {
	next := w.part(part)
	for e, ok := next(); ok; e, ok = next() {
		visit(e)
	}
	w.line = 0
}

func (w *workbook) chooseSheet() (part string) {
	var names, ids []string
	w.each("xl/workbook.xml", func(e element) {
		if e.name == "sheet" && !e.closing && (e.attribute("state") == "" || e.attribute("state") == "visible" || e.attribute("name") == w.options.Sheet) {
			names, ids = append(names, e.attribute("name")), append(ids, e.attribute("id"))
		}
	})
	chosen := slices.Index(names, w.options.Sheet)
	switch {
	case len(names) == 0:
		w.fail("this zip archive is not an .xlsx workbook; unpack it first")
		return ""
	case w.options.Sheet == "":
		if chosen = 0; len(names) > 1 {
			w.notice(0, "read the first of %d sheets, %s; --sheet chooses another", len(names), quote(names[0]))
		}
	case chosen < 0:
		w.fail("--sheet %s: there is no such sheet among %.60q", quote(w.options.Sheet), names[:min(len(names), 12)])
		return ""
	}
	w.each("xl/_rels/workbook.xml.rels", func(e element) {
		if target := e.attribute("Target"); e.attribute("Id") == ids[chosen] && target != "" {
			if part = path.Join("xl", target); target[0] == '/' {
				part = target[1:]
			}
		}
	})
	if !slices.ContainsFunc(w.archive.File, func(f *zip.File) bool { return f.Name == part }) {
		w.fail("the workbook lacks its sheet %s", quote(names[chosen]))
	}
	return part
}

// richText gathers the runs of a string, and leaves out its phonetic guides.
type richText struct {
	text     []byte
	phonetic bool
}

func (r *richText) add(e element) {
	if e.name == "rPh" {
		r.phonetic = !e.closing
	} else if e.name == "t" && e.closing && !r.phonetic {
		r.text = append(r.text, e.text...)
	}
}

func (w *workbook) readStrings() {
	var r richText
	w.each("xl/sharedStrings.xml", func(e element) {
		if r.add(e); e.name == "si" && e.closing {
			w.strings, r.text = append(w.strings, string(r.text)), r.text[:0]
		}
	})
}

var literalsInFormat = pattern(`"[^"]*"|\[[^\]]*\]|\\.|General`)

func (w *workbook) readStyles() {
	dateFormats, inCellStyles := map[string]bool{}, false
	w.each("xl/styles.xml", func(e element) {
		switch id := e.attribute("numFmtId"); {
		case e.name == "cellXfs":
			inCellStyles = !e.closing
		case e.closing:
		case e.name == "numFmt":
			dateFormats[id] = strings.ContainsAny(literalsInFormat().ReplaceAllString(e.attribute("formatCode"), ""), "dmyDMY")
		case e.name == "xf" && inCellStyles:
			builtIn, _ := strconv.Atoi(id)
			w.dateStyles = append(w.dateStyles, dateFormats[id] || builtIn >= 14 && builtIn <= 22)
		}
	})
}

// nextRow returns the next row with any content, and sets the file's line to its number.
func (w *workbook) nextRow(next func() (element, bool)) (cells [][]byte, ok bool) {
	number, column := w.line, -1
	var kind, style string
	var value richText
	formula := false
	for e, ok := next(); ok; e, ok = next() {
		switch value.add(e); {
		case e.name == "row" && !e.closing:
			if stated, err := strconv.Atoi(e.attribute("r")); err == nil {
				number = stated - 1
			}
			number, column, cells = number+1, -1, nil
		case e.name == "c" && !e.closing:
			column = columnOf(e.attribute("r"), column+1)
			kind, style, value, formula = e.attribute("t"), e.attribute("s"), richText{}, false
		case e.name == "f":
			formula = true
		case e.name == "v" && e.closing:
			value.text, formula = bytes.Clone(e.text), formula && len(e.text) == 0 && kind != "str"
		case e.name == "c":
			if w.line = number; formula || column < 0 || column >= maxColumns {
				w.fail("a cell has no computed value, or no valid place; open the workbook and save it again")
				return nil, false
			}
			if text := w.cellText(kind, style, value.text); len(text) > 0 {
				cells = append(cells, make([][]byte, max(column+1-len(cells), 0))...)
				cells[column] = text
			}
		case e.name == "row" && len(cells) > 0 && number > w.options.SkipLines:
			w.line = number
			return cells, true
		}
	}
	return nil, false
}

// columnOf reads the letters of a reference such as AB12.
func columnOf(reference string, otherwise int) int {
	column := 0
	for i := 0; i < min(len(reference), 4) && reference[i] >= 'A' && reference[i] <= 'Z'; i++ {
		column = 26*column + int(reference[i]-'A') + 1
	}
	if column == 0 {
		return otherwise
	}
	return column - 1
}

func (w *workbook) cellText(kind, style string, value []byte) []byte {
	if index, ok := wholeNumber([]byte(style)); ok && index < len(w.dateStyles) && w.dateStyles[index] && (kind == "" || kind == "n") && len(value) > 0 {
		w.count("a date is read as its serial number; Excel turns gene names such as SEPT2 into dates")
	}
	if kind == "s" {
		index, ok := wholeNumber(value)
		if !ok || index >= len(w.strings) {
			w.fail("a cell names a string that the workbook lacks")
			return nil
		}
		value = []byte(w.strings[index])
	}
	return norm.NFC.Bytes(trim(value))
}
