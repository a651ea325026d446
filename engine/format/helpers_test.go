package format

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding/unicode"

	"github.com/graphseam/graphseam/engine/format/internal/edgelist"
	"github.com/graphseam/graphseam/engine/graph"
)

const (
	// clean is the edge list that most files of the tests say in another way, and cleanEdges its edges.
	clean      = "a\tx\nb\tx\nb\ty\n"
	cleanEdges = "a>x b>x b>y"

	byteOrderMark = "\ufeff"
)

var atLeastHalf = FileOptions{MinWeight: new(0.5)}

type input struct {
	name, content string
	options       FileOptions
}

// read returns the graph of some files, and its notices and remarks a line each.
func read(opts Options, files ...input) (g graph.Graph, notices string, err error) {
	r := NewReader(context.Background(), opts)
	for _, f := range files {
		name := cmp.Or(f.name, "in.txt")
		if err := r.Read(name, strings.NewReader(f.content), f.options); err != nil {
			return nil, "", err
		}
	}
	g, err = r.Graph()
	for _, notice := range r.Notices() {
		notices += notice.Message + "\n"
	}
	if err == nil {
		for _, remark := range r.input.Remarks() {
			notices += remark.String() + "\n"
		}
	}
	return g, notices, err
}

// edgesText lists a graph's edges, sorted, as "a>x b>y".
func edgesText(g graph.Graph) string {
	var rows []string
	for cells := range edgelist.Rows(g) {
		rows = append(rows, strings.Join(cells, ">"))
	}
	edges := rows[1:]
	slices.Sort(edges)
	return strings.Join(edges, " ")
}

// workbookOf packs the rows of a sheet. The shared strings are x and y, and style 1 is a date.
func workbookOf(rows string) string { return workbookWith(rows, "") }

// workbookWith is workbookOf with more shared strings.
func workbookWith(rows, moreStrings string) string {
	parts := []struct{ name, content string }{
		{"xl/workbook.xml", `<workbook xmlns:r="r"><sheets><sheet name="S" r:id="rId1"/></sheets></workbook>`},
		{
			"xl/_rels/workbook.xml.rels",
			`<Relationships><Relationship Id="rId1" Target="worksheets/sheet1.xml"/></Relationships>`,
		},
		{"xl/sharedStrings.xml", `<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">` +
			`<si><t>x</t></si><si><r><t>y</t></r><rPh><t>no</t></rPh></si>` + moreStrings + `</sst>`},
		{"xl/styles.xml", `<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/></cellXfs></styleSheet>`},
		{"xl/worksheets/sheet1.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"},
	}
	// Writing to memory cannot fail.
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, part := range parts {
		w, _ := archive.Create(part.name)
		_, _ = w.Write([]byte(part.content))
	}
	_ = archive.Close()
	return packed.String()
}

const matrixSheet = `<row r="1"><c r="B1" t="s"><v>0</v></c><c r="C1" t="s"><v>1</v></c></row>
<row r="3"><c r="A3" t="inlineStr"><is><t>a</t></is></c><c r="B3"><v>1</v></c><c r="C3"><v>0</v></c></row>
<row r="4"><c r="A4" t="str"><v>b</v></c><c r="B4" t="b"><v>1</v></c><c r="C4"><v>1</v></c></row>`

// converted returns the graph of a valid text in another format.
func converted(text string, format Format) string {
	g, _, _ := read(Options{}, input{content: text})
	var file strings.Builder
	_ = Write(&file, g, format)
	return file.String()
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return packed.String()
}

func utf16(text string, bom unicode.BOMPolicy) string {
	encoded, _ := unicode.UTF16(unicode.LittleEndian, bom).NewEncoder().String(text)
	return encoded
}

// mitab returns a line of MITAB 2.5.
func mitab(a, b, score string) string {
	return a + "\t" + b + strings.Repeat("\t-", 12) + "\t" + score + "\n"
}
