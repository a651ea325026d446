package xlsx

import (
	"fmt"
	"io"
	"strings"
)

// The markup is that of ECMA-376, part 1.
const (
	declaration   = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"
	mainNamespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	relationTypes = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	sheetPath     = "worksheets/sheet%d.xml"
)

// The styles of cells, by their place in cellXfs. A cell in textStyle stays text even when it is edited.
const (
	textStyle   = `1`
	headerStyle = `2`
)

const styles = `<styleSheet xmlns="` + mainNamespace + `">` +
	`<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>` +
	`<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>` +
	`<fills count="2"><fill><patternFill patternType="none"/></fill>` +
	`<fill><patternFill patternType="gray125"/></fill></fills>` +
	`<borders count="1"><border/></borders>` +
	`<cellStyleXfs count="1"><xf numFmtId="0" fontId="0"/></cellStyleXfs>` +
	`<cellXfs count="3"><xf numFmtId="0" fontId="0" xfId="0"/>` +
	`<xf numFmtId="49" fontId="0" xfId="0" applyNumberFormat="1" quotePrefix="1"/>` +
	`<xf numFmtId="0" fontId="1" xfId="0" applyFont="1"/></cellXfs>` +
	`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`

// Widths are in characters. The margin leaves room for the button of a filter.
const (
	widthMargin  = 4
	widestColumn = 60
)

type part struct {
	path, content string
}

// frameParts returns all of a workbook but its sheets.
func frameParts(sheets []sheet, active int) []part {
	types := contentType("workbook.xml", "sheet.main") + contentType("styles.xml", "styles")
	relations := relation("styles", "styles", "styles.xml")
	for i := range sheets {
		number := i + 1
		path := fmt.Sprintf(sheetPath, number)
		types += contentType(path, "worksheet")
		relations += relation(fmt.Sprint("sheet", number), "worksheet", path)
	}
	return []part{
		{path: "[Content_Types].xml", content: contentTypesPart(types)},
		{path: "_rels/.rels", content: relationsPart(relation("workbook", "officeDocument", "xl/workbook.xml"))},
		{path: "xl/workbook.xml", content: workbookPart(sheets, active)},
		{path: "xl/_rels/workbook.xml.rels", content: relationsPart(relations)},
		{path: "xl/styles.xml", content: styles},
	}
}

func contentType(path, kind string) string {
	const prefix = "application/vnd.openxmlformats-officedocument.spreadsheetml"
	return fmt.Sprintf(`<Override PartName="/xl/%s" ContentType="%s.%s+xml"/>`, path, prefix, kind)
}

func contentTypesPart(types string) string {
	return `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>` + types + `</Types>`
}

func relation(id, kind, target string) string {
	return fmt.Sprintf(`<Relationship Id="%s" Type="%s/%s" Target="%s"/>`, id, relationTypes, kind, target)
}

func relationsPart(relations string) string {
	return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` +
		relations + `</Relationships>`
}

func workbookPart(sheets []sheet, active int) string {
	var text strings.Builder
	fmt.Fprintf(&text, `<workbook xmlns="%s" xmlns:r="%s">`, mainNamespace, relationTypes)
	fmt.Fprintf(&text, `<bookViews><workbookView activeTab="%d"/></bookViews><sheets>`, active)
	for i, sheet := range sheets {
		fmt.Fprintf(&text, `<sheet name="%s" sheetId="%d" r:id="sheet%[2]d"/>`, sheet.name, i+1)
	}
	text.WriteString(`</sheets><definedNames>`)
	// Spreadsheets keep the area of a sheet's filter under this name.
	for i, sheet := range sheets {
		fmt.Fprintf(&text, `<definedName name="_xlnm._FilterDatabase" localSheetId="%d" hidden="1">`, i)
		fmt.Fprintf(&text, `'%s'!$A$1:$%c$%d</definedName>`, sheet.name, sheet.lastColumn, sheet.rows)
	}
	text.WriteString(`</definedNames></workbook>`)
	return text.String()
}

// writeSheet writes one of the table's sheets, whose rows come next in the reader.
func (t *Table) writeSheet(w io.Writer, sheet sheet, rows io.Reader, isActive bool) error {
	area := fmt.Sprintf("A1:%c%d", sheet.lastColumn, sheet.rows)
	if _, err := io.WriteString(w, t.sheetStart(area, isActive)); err != nil {
		return err
	}
	if _, err := io.CopyN(w, rows, sheet.bytes); err != nil {
		return err
	}
	_, err := fmt.Fprintf(w, `</sheetData><autoFilter ref="%s"/></worksheet>`, area)
	return err
}

// sheetStart ends with the header, which stays in view when the rows scroll.
func (t *Table) sheetStart(area string, isActive bool) string {
	var text strings.Builder
	fmt.Fprintf(&text, `%s<worksheet xmlns="%s"><dimension ref="%s"/>`, declaration, mainNamespace, area)
	fmt.Fprintf(&text, `<sheetViews><sheetView tabSelected="%t" workbookViewId="0">`, isActive)
	text.WriteString(`<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>`)
	text.WriteString(`</sheetView></sheetViews><cols>`)
	for i, name := range t.header {
		width := min(max(len(name), t.widths[i])+widthMargin, widestColumn)
		fmt.Fprintf(&text, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, width)
	}
	text.WriteString(`</cols><sheetData><row r="1">`)
	for i, name := range t.header {
		fmt.Fprintf(&text, `<c r="%c1" s="%s" t="inlineStr"><is><t>%s</t></is></c>`,
			'A'+i, headerStyle, appendEscaped(nil, name))
	}
	text.WriteString(`</row>`)
	return text.String()
}
