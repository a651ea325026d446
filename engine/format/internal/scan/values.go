package scan

import (
	"archive/zip"
	"bytes"
	"io"

	"github.com/xuri/excelize/v2"
)

// The library unpacks all of a workbook at once. So it gets one with only the chosen sheet and the
// shared strings, and these parts to hold them together.
const (
	onlySheet = "xl/worksheets/sheet1.xml"
	schemas   = "http://schemas.openxmlformats.org/"
	relations = `<Relationships xmlns="` + schemas + `package/2006/relationships">`
	typeOf    = ` Type="` + schemas + `officeDocument/2006/relationships/`
)

// FrameParts holds the name and content of the parts around a single sheet, xl/worksheets/sheet1.xml.
var FrameParts = [...][2]string{
	{"_rels/.rels", relations +
		`<Relationship Id="rId1"` + typeOf + `officeDocument" Target="xl/workbook.xml"/></Relationships>`},
	{"xl/_rels/workbook.xml.rels", relations +
		`<Relationship Id="rId1"` + typeOf + `worksheet" Target="worksheets/sheet1.xml"/>` +
		`<Relationship Id="rId2"` + typeOf + `styles" Target="styles.xml"/></Relationships>`},
	{"xl/workbook.xml", `<workbook xmlns="` + schemas + `spreadsheetml/2006/main" xmlns:r="` + schemas +
		`officeDocument/2006/relationships"><sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets>` +
		`</workbook>`},
}

// The library holds each part in a buffer that doubles once, and each element of the shared strings.
const (
	unpackedCopies = 3
	packedCopies   = 4
	elementBytes   = 128
	// neverSpill is a limit that no part reaches, so that the library makes no temporary file.
	neverSpill = 1 << 62
)

// openValues returns the library's iterator over a sheet, or nil after an error.
func (w *workbook) openValues(sheetPart string) *excelize.Rows {
	defer w.FailOnPanic()
	stringsPart := w.partOfType("sharedStrings")
	w.visit(stringsPart, func(e Element) {
		if !e.Closing {
			return
		}
		w.Budget.Charge(elementBytes + len(e.Text))
		if e.Name == "si" {
			w.sharedStrings++
		}
	})
	if w.Err() != nil {
		return nil
	}
	packed, err := w.repack(map[string]string{onlySheet: sheetPart, "xl/sharedStrings.xml": stringsPart})
	if err != nil {
		w.failToRead(err)
		return nil
	}
	options := excelize.Options{UnzipSizeLimit: neverSpill, UnzipXMLSizeLimit: neverSpill}
	book, err := excelize.OpenReader(packed, options)
	if err != nil {
		w.failToRead(err)
		return nil
	}
	rows, err := book.Rows("Sheet1")
	if err != nil {
		w.failToRead(err)
		return nil
	}
	return rows
}

// repack copies parts under new names without unpacking them, and pays for what the library makes of them.
func (w *workbook) repack(parts map[string]string) (io.Reader, error) {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, part := range FrameParts {
		// Writing to memory cannot fail.
		content, _ := archive.CreateHeader(&zip.FileHeader{Name: part[0]})
		_, _ = io.WriteString(content, part[1])
	}
	for name, oldName := range parts {
		part := w.find(oldName)
		if part == nil {
			continue
		}
		packedBytes := min(part.CompressedSize64, uint64(w.Limits.WorkbookBytes))
		if !w.Budget.Charge(int(unpackedCopies*part.UncompressedSize64 + packedCopies*packedBytes)) {
			return nil, w.Budget.Failure()
		}
		renamed := *part
		renamed.Name = name
		if err := archive.Copy(&renamed); err != nil {
			return nil, err
		}
	}
	return &packed, archive.Close()
}
