package tabular

import (
	"archive/zip"
	"bytes"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/tabular/xlsx"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// fullCell has Excel's 32,767 units of UTF-16, in half as many characters and twice as many bytes.
var fullCell = strings.Repeat("🧬", 16383) + "x"

func openWorkbook(t *testing.T, file []byte) *excelize.File {
	t.Helper()
	book, err := excelize.OpenReader(bytes.NewReader(file), excelize.Options{RawCellValue: true})
	must(t, err)
	t.Cleanup(func() { must(t, book.Close()) })
	return book
}

func rowsOf(t *testing.T, book *excelize.File, sheet string) [][]string {
	t.Helper()
	rows, err := book.GetRows(sheet, excelize.Options{RawCellValue: true})
	must(t, err)
	return rows
}

func expectType(t *testing.T, book *excelize.File, cell string, want excelize.CellType) {
	t.Helper()
	got, err := book.GetCellType("results", cell)
	must(t, err)
	expectEqual(t, got, want)
}

func expectError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got the error %v, want one with %q", err, part)
	}
}

func TestAWorkbookHasResultsLongSheetsAndTheRecord(t *testing.T) {
	job := &testJob{record: report.Record{Title: "a.tsv", Facts: []report.Fact{{Name: "Options", Value: "--all"}}}}
	book := openWorkbook(t, writeAll(t, XLSX, job, QuasiBicliques(false),
		client.QuasiBiclique{Biclique: client.Biclique{Left: []string{"a"}, Right: []string{"x"}}, Edges: 1},
		client.QuasiBiclique{
			Biclique: client.Biclique{Left: []string{"a", "b;"}, Right: []string{"y"}},
			Missing:  [][2]string{{"b;", "y"}},
			Edges:    1,
		},
	))
	expectEqual(t, book.GetSheetList(), []string{"results", "members", "missing", "record"})
	expectEqual(t, book.GetActiveSheetIndex(), 0)
	expectEqual(t, rowsOf(t, book, "results")[1:], [][]string{
		{"1", "1", "1", "1", "a", "x"},
		{"2", "2", "1", "1", `a; b\;`, "y", `b\; > y`},
	})
	expectEqual(t, rowsOf(t, book, "members"), [][]string{
		{"result", "side", "member"},
		{"1", "left", "a"}, {"1", "right", "x"},
		{"2", "left", "a"}, {"2", "left", "b;"}, {"2", "right", "y"},
	})
	expectEqual(t, rowsOf(t, book, "missing"), [][]string{{"result", "source", "target"}, {"2", "b;", "y"}})
	expectEqual(t, rowsOf(t, book, "record"), [][]string{{"name", "value"}, {"Title", "a.tsv"}, {"Options", "--all"}})
	expectEqual(t, job.notices, nil)
}

func TestASheetHasABoldFrozenHeaderAndFittedWidths(t *testing.T) {
	degree := &pb.Degree{Label: strings.Repeat("x", 30)}
	book := openWorkbook(t, writeAll(t, XLSX, &testJob{}, Degrees(), degree))
	panes, err := book.GetPanes("results")
	must(t, err)
	expectEqual(t, panes.Freeze && panes.YSplit == 1, true)
	styleNumber, err := book.GetCellStyle("results", "B1")
	must(t, err)
	style, err := book.GetStyle(styleNumber)
	must(t, err)
	expectEqual(t, style.Font.Bold, true)
	width, err := book.GetColWidth("results", "B")
	must(t, err)
	expectEqual(t, width, 34)
}

func TestLabelsInAWorkbookStayText(t *testing.T) {
	labels := append(slices.Clone(hostileLabels), fullCell)
	var degrees []*pb.Degree
	for _, label := range labels {
		degrees = append(degrees, &pb.Degree{Label: label})
	}
	book := openWorkbook(t, writeAll(t, XLSX, &testJob{}, Degrees(), degrees...))
	rows := rowsOf(t, book, "results")[1:]
	for i, label := range labels {
		expectEqual(t, rows[i][1], label)
		expectType(t, book, "B"+strconv.Itoa(i+2), excelize.CellTypeInlineString)
	}
}

func TestNumbersThatExcelCannotHoldAreText(t *testing.T) {
	book := openWorkbook(t, writeAll(t, XLSX, &testJob{}, Maximum(true), vastMaximum))
	expectEqual(t, rowsOf(t, book, "results")[1][3:6], []string{"1", "4611686018427387904", vastEdges})
	expectType(t, book, "D2", excelize.CellTypeUnset)
	expectType(t, book, "E2", excelize.CellTypeInlineString)
	expectType(t, book, "F2", excelize.CellTypeInlineString)

	absent := client.Subnetwork{Score: math.Inf(1)}
	book = openWorkbook(t, writeAll(t, XLSX, &testJob{}, Subnetworks(SubnetworkColumns{}), absent))
	expectEqual(t, rowsOf(t, book, "results")[1][1], "Inf")
	expectType(t, book, "B2", excelize.CellTypeInlineString)
}

func TestAListTooLongForItsCellIsMarkedAndWholeInTheLongSheet(t *testing.T) {
	job := &testJob{}
	result := client.Biclique{Left: []string{fullCell}, Right: []string{fullCell, "y"}}
	book := openWorkbook(t, writeAll(t, XLSX, job, Bicliques(pb.Members_MEMBERS_BOTH, false), result))
	const mark = "[2 items, too long for a cell: see the sheet members]"
	expectEqual(t, rowsOf(t, book, "results")[1][3:], []string{fullCell, mark})
	expectEqual(t, rowsOf(t, book, "members")[2:], [][]string{{"1", "right", fullCell}, {"1", "right", "y"}})
	const notice = "the workbook has 1 list too long for a cell; each such cell names the sheet that has its whole list"
	expectEqual(t, job.notices, []string{notice})
	expectEqual(t, rowsOf(t, book, "record")[2], []string{"Note", notice})
}

func TestALabelTooLongForACellIsRefused(t *testing.T) {
	w := newWorkbook(io.Discard, &testJob{}, Bicliques(pb.Members_MEMBERS_LEFT, false))
	defer w.Discard()
	err := w.Write(client.Biclique{Left: []string{fullCell + "x"}})
	expectError(t, err, "of more than 32,767 characters; write csv or parquet")
}

func TestAnIncompleteWorkbookOpensOnItsRecordWhereALongFactGoesOn(t *testing.T) {
	record := report.Record{Caveat: "stopped", Facts: []report.Fact{{Name: "Input", Value: fullCell + "🧬"}}}
	book := openWorkbook(t, writeAll(t, XLSX, &testJob{record: record}, Count(), 1))
	expectEqual(t, book.GetSheetName(book.GetActiveSheetIndex()), "record")
	expectEqual(t, rowsOf(t, book, "record")[1:], [][]string{
		{"Incomplete", "stopped"}, {"Title"}, {"Input", fullCell}, {"Input", "🧬"},
	})
}

func TestMoreResultsThanRowsAreRefusedAndLeaveNoFile(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	w := newWorkbook(io.Discard, &testJob{}, Count())
	for range excelize.TotalRows - 1 {
		must(t, w.Write(1))
	}
	expectError(t, w.Write(1), "more than 1,048,575 results; ask for fewer, or write csv or parquet")
	w.Discard()
	entries, err := os.ReadDir(folder)
	must(t, err)
	expectEqual(t, len(entries), 0)
}

func TestAMissingTemporaryFolderIsNamed(t *testing.T) {
	t.Setenv("TMPDIR", filepath.Join(t.TempDir(), "absent"))
	w := newWorkbook(io.Discard, &testJob{}, HierarchyNodes())
	defer w.Discard()
	err := w.Write(client.HierarchyNode{Children: make([]int, 100_000)})
	expectError(t, err, "cannot keep the workbook's rows in "+os.TempDir())
}

func TestALongSheetGoesOnInAnother(t *testing.T) {
	if testing.Short() {
		t.Skip("writes a million rows")
	}
	children := make([]int, xlsx.MostRows+1)
	for i := range children {
		children[i] = i
	}
	job := &testJob{}
	file := writeAll(t, XLSX, job, HierarchyNodes(), client.HierarchyNode{Children: children})
	book := openWorkbook(t, file)
	expectEqual(t, book.GetSheetList(), []string{"results", "members", "children", "children_2", "record"})
	expectEqual(t, rowsOf(t, book, "children_2"), [][]string{
		{"result", "id", "child_id"}, {"1", "0", "1048575"}, {"1", "0", "1048576"},
	})
	expectEqual(t, job.notices[1],
		"a sheet holds 1,048,576 rows, so the workbook's children go on as far as the sheet children_2")

	// Parsing the full sheet would take long.
	archive, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	must(t, err)
	part, err := archive.Open("xl/worksheets/sheet3.xml")
	must(t, err)
	full, err := io.ReadAll(part)
	must(t, err)
	expectEqual(t, bytes.Count(full, []byte("</row>")), excelize.TotalRows)
	const lastCell = `<c r="C1048576"><v>1048574</v></c></row></sheetData>`
	expectEqual(t, bytes.Contains(full, []byte(lastCell)), true)
}
