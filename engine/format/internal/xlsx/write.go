// Package xlsx writes workbooks. The library's stream writer would keep a large sheet in a temporary file.
package xlsx

import (
	"archive/zip"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/graphseam/graphseam/engine/format/internal/edgelist"
	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/cell"
)

const (
	namespace    = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	partType     = `" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.`
	contentTypes = `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>` +
		`<Override PartName="/xl/workbook.xml` + partType + `sheet.main+xml"/>` +
		`<Override PartName="/xl/worksheets/sheet1.xml` + partType + `worksheet+xml"/>` +
		`<Override PartName="/xl/styles.xml` + partType + `styles+xml"/></Types>`
	// Style 1 keeps a cell as text even when it is edited, and keeps our reader from taking it for a comment.
	styles = `<styleSheet` + namespace + `><fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>` +
		`</fills><borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs>` +
		`<cellXfs><xf xfId="0"/><xf numFmtId="49" xfId="0" applyNumberFormat="1" quotePrefix="1"/></cellXfs>` +
		`<cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`
)

// Write writes any kind of graph as a sheet with its edge list, in cells of text.
func Write(w *emit.Writer, g graph.Graph) error {
	if err := checkFit(g); err != nil {
		return err
	}
	// Only the destination can fail, and w keeps that error for Flush.
	_ = writeArchive(w, g)
	return nil
}

func checkFit(g graph.Graph) error {
	rows := 0
	for cells := range edgelist.Rows(g) {
		rows++
		if rows > excelize.TotalRows {
			return fmt.Errorf("xlsx cannot hold more than %d rows; edges, csv and parquet can", excelize.TotalRows)
		}
		for _, text := range cells {
			if len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars {
				return fmt.Errorf("xlsx cannot hold the label %s, of more than %d characters; "+
					"edges, csv and parquet can", cell.Quote(text), excelize.TotalCellChars)
			}
		}
	}
	return nil
}

func writeArchive(w io.Writer, g graph.Graph) error {
	archive := zip.NewWriter(w)
	parts := [][2]string{{"[Content_Types].xml", contentTypes}, {"xl/styles.xml", styles}}
	for _, part := range append(parts, scan.FrameParts[:]...) {
		content, err := archive.Create(part[0])
		if err != nil {
			return err
		}
		if _, err := io.WriteString(content, part[1]); err != nil {
			return err
		}
	}
	sheet, err := archive.Create("xl/worksheets/sheet1.xml")
	if err != nil {
		return err
	}
	if err := writeSheet(sheet, g); err != nil {
		return err
	}
	return archive.Close()
}

func writeSheet(w io.Writer, g graph.Graph) error {
	text := []byte("<worksheet" + namespace + "><sheetData>")
	number := 0
	for cells := range edgelist.Rows(g) {
		number++
		text = fmt.Appendf(text, `<row r="%d">`, number)
		for column, label := range cells {
			text = fmt.Appendf(text, `<c r="%c%d" s="1" t="inlineStr"><is><t>`, 'A'+column, number)
			text = appendEscaped(text, label)
			text = append(text, "</t></is></c>"...)
		}
		text = append(text, "</row>"...)
		if _, err := w.Write(text); err != nil {
			return err
		}
		text = text[:0]
	}
	_, err := io.WriteString(w, "</sheetData></worksheet>")
	return err
}

// appendEscaped writes what XML cannot hold as Excel does, like _x000D_.
func appendEscaped(text []byte, label string) []byte {
	for i, r := range label {
		isForbidden := r < ' ' && r != '\t' && r != '\n' || r == 0xFFFE || r == 0xFFFF
		switch {
		case isForbidden, startsEscape(label[i:]):
			text = fmt.Appendf(text, "_x%04X_", r)
		case r == '<', r == '>', r == '&':
			text = fmt.Appendf(text, "&#%d;", r)
		default:
			text = append(text, string(r)...)
		}
	}
	return text
}

// startsEscape does not ask for the closing underscore, which the next character's escape may supply.
func startsEscape(text string) bool {
	const length = len("_x000D")
	return len(text) > length && strings.HasPrefix(text, "_x")
}
