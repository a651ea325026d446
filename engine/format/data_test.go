package format

import (
	"encoding/binary"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
	"pgregory.net/rapid"
)

var jsonFiles = []struct{ content, edges string }{
	{`{"a":["x"],"b":["x","y"]}`, cleanEdges},
	{`{"a":{"pmid":"1","geneSymbols":["x"]},"b":{"geneSymbols":["x","y"]}}`, cleanEdges},
	{"{\"a\":[\"x\"]}\n{\"b\":[\"x\",\"y\"]}\n", cleanEdges},
	{"// an export\n{\"a\":[\"x\"]}", "a>x"},
	{`[["a","x"],["b","x"],["b","y"]]`, cleanEdges},
	{`[["a",["x"]],["b",["x","y"]]]`, cleanEdges},
	{`[["x"],["x","y",7.0]]`, "1>x 2>7 2>x 2>y"},
	{`[{"target":"x","source":"#a"},{"source":"b","target":"y"}]`, "#a>x b>y"},
	{`{"data":[{"set":"a","genes":["x"]},{"set":"b","genes":["x","y"]}]}`, cleanEdges},
	{"{\"items\":[\"x\"]}\n{\"items\":[\"x\",\"y\"]}\n", "1>x 2>x 2>y"},
	{`{"links":[{"source":0,"target":1}],"nodes":[{"name":"a"},{"name":"x"}]}`, "a>x"},
	{`{"nodes":[{"id":"x","bipartite":1},{"id":"a","bipartite":0}],"edges":[{"source":"x","target":"a"}]}`, "a>x"},
	{`{"elements":{"nodes":[{"data":{"id":"a"}}],"edges":[{"data":{"source":"a","target":"x"}}]}}`, "a>x"},
	{"{\"edges\":[[\"a\",\"x\"]],\"support\":2}\n{\"edges\":[[\"b\",\"y\"]]}\n", "1>a>x 2>b>y"},
	{"[a]\tx\n[b]\tx\n[b]\ty\n", "[a]>x [b]>x [b]>y"},
}

func TestJSONLayouts(t *testing.T) {
	for _, c := range jsonFiles {
		g, _, err := read(Options{}, input{content: c.content})
		if err != nil {
			t.Errorf("%s: %v", c.content, err)
		} else if got := edgesText(g); got != c.edges {
			t.Errorf("%s: got %s", c.content, got)
		}
	}
}

func TestDataErrorsNameTheirLine(t *testing.T) {
	for _, c := range []struct {
		content, want string
		line          int
	}{
		{"{\"a\":[\"x\"],\n\"b\":[\"x\",,]}", "malformed", 2},
		{"{\"a\":[\"x\"],\n\"b\":[\"x\"", "cut short", 2},
		{"[\n{\"source\":\"a\",\"target\":\"x\"},\n\n{\"target\":\"x\"}]", "empty", 4},
		{`{"source":{"0":"a"},"target":{"0":"x"}}`, "records", 1},
		{workbookOf(`<row r="3"><c><f>A1</f></c></row>`), "formula", 3},
		{workbookOf(`<row r="2"><c t="s"><v>9</v></c></row>`), "lacks", 2},
	} {
		_, _, err := read(Options{}, input{content: c.content})
		failure, ok := errors.AsType[*Error](err)
		if !ok || failure.Line != c.line || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.60q: got %v", c.content, err)
		}
	}
}

func TestOneLongLineOfJSONIsStreamed(t *testing.T) {
	content := `{"s":[` + numbered(100_000, `"g~",`) + `"h"]}`
	if _, _, err := read(Options{Limits: Limits{LineBytes: 1 << 10}}, input{content: content}); err != nil {
		t.Error(err)
	}
}

func TestParquetListsAreMembers(t *testing.T) {
	type set struct {
		Name  string   `parquet:"name,dict"`
		Note  *string  `parquet:"note"`
		Genes []string `parquet:"genes,list"`
	}
	var file strings.Builder
	sets := []set{{Name: "a", Genes: []string{"x"}}, {Name: "b", Genes: []string{"x", "y"}}}
	if err := parquet.Write(&file, sets); err != nil {
		t.Fatal(err)
	}
	g, _, err := read(Options{}, input{content: file.String()})
	if err != nil || edgesText(g) != cleanEdges {
		t.Errorf("got %v, %v", g, err)
	}
}

func TestAParquetFooterIsNotTakenAtItsWord(t *testing.T) {
	footers := map[string]string{
		"two billion row groups": "\x49\xfc\xff\xff\xff\xff\x07\x00",
		"endless nesting":        "\xfc" + strings.Repeat("\x1c", 1<<20),
	}
	for name, footer := range footers {
		size := binary.LittleEndian.AppendUint32(nil, uint32(len(footer)))
		_, _, err := read(Options{}, input{content: "PAR1\x15" + footer + string(size) + "PAR1"})
		if err == nil || !strings.Contains(err.Error(), "footer is damaged") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestASheetEqualsItsText(t *testing.T) {
	cells := rapid.SampledFrom([]string{"", "0", "1", "2", "0.5", "a", "b c", "d,e", "#f", "gene", "é"})
	rapid.Check(t, func(t *rapid.T) {
		width := rapid.IntRange(1, 5).Draw(t, "width")
		var text, sheet strings.Builder
		for _, row := range rapid.SliceOfN(rapid.SliceOfN(cells, width, width), 1, 6).Draw(t, "rows") {
			row[width-1] += "1"
			text.WriteString(strings.Join(row, "\t") + "\n")
			sheet.WriteString("<row>")
			for _, value := range row {
				fmt.Fprintf(&sheet, `<c t="inlineStr"><is><t>%s</t></is></c>`, value)
			}
			sheet.WriteString("</row>")
		}
		formats := []Format{"", Edges, Matrix, GMT, FIMI, SIF, BED, List, Baskets, Sets, Columns}
		options := FileOptions{Format: rapid.SampledFrom(formats).Draw(t, "format"), Delimiter: '\t', Decimal: '.'}
		want, _, wantErr := read(Options{}, input{content: text.String(), options: options})
		got, _, err := read(Options{}, input{content: workbookOf(sheet.String()), options: options})
		if !reflect.DeepEqual(got, want) || !reflect.DeepEqual(err, wantErr) {
			t.Fatalf("the sheet gave %v, %v and the text %v, %v", got, err, want, wantErr)
		}
	})
}

func TestDataFilesReadBackEqual(t *testing.T) {
	const labels = "007\t1.0\n\"#a\"\t\"b\nc\"\n=d\t_x000D_\n\"\"\"e\"\t<é&>\n1.0\t007\n"
	for _, c := range []struct {
		options Options
		content string
	}{
		{Options{}, "left\tright\n" + labels},
		{Options{Kind: Network}, "source\ttarget\n" + labels},
		{Options{Undirected: true}, clean},
		{Options{Kind: Collection}, "network\tsource\ttarget\nn\ta\tb\nm\tb\ta\nempty\n"},
		{Options{Kind: Collection, Undirected: true}, "network\tsource\ttarget\nn\ta\tb\nm\tb\ta\n"},
	} {
		g, _, err := read(c.options, input{content: c.content})
		if err != nil {
			t.Fatal(err)
		}
		for format, options := range map[Format]Options{XLSX: c.options, Parquet: c.options, JSON: {}} {
			back, _, err := read(options, input{content: written(t, g, format)})
			if err != nil || !reflect.DeepEqual(back, g) {
				t.Errorf("%s of %q: got %v, %v", format, c.content, back, err)
			}
		}
	}
}

func TestXLSXRefusesALongLabelBeforeAnyOutput(t *testing.T) {
	var file strings.Builder
	err := Write(&file, bipartiteOf(t, [][2]string{{strings.Repeat("a", 1<<15), "x"}}), XLSX)
	if err == nil || file.Len() > 0 {
		t.Errorf("got %v after %d bytes", err, file.Len())
	}
}

// checkPlaced reads any content within a little memory, and wants an error to have a place.
func checkPlaced(t *testing.T, content string, format Format) {
	t.Helper()
	refusal := errors.New("no room")
	options := Options{Limits: Limits{Bytes: 1 << 20, Edges: 1 << 16}}
	options.Reserve = func(total int64) error {
		if total > 64<<20 {
			return refusal
		}
		return nil
	}
	_, _, err := read(options, input{content: content, options: FileOptions{Format: format}})
	_, isPlaced := errors.AsType[*Error](err)
	if err != nil && !isPlaced && !errors.Is(err, refusal) {
		t.Fatalf("an error without a place: %v", err)
	}
}

func FuzzJSON(f *testing.F) {
	for _, c := range jsonFiles {
		f.Add(c.content)
	}
	f.Fuzz(func(t *testing.T, content string) { checkPlaced(t, content, JSON) })
}

func FuzzParquet(f *testing.F) {
	f.Add(converted(clean, Parquet))
	f.Fuzz(func(t *testing.T, content string) { checkPlaced(t, content, Parquet) })
}

func FuzzSheet(f *testing.F) {
	f.Add(matrixSheet)
	f.Fuzz(func(t *testing.T, rows string) { checkPlaced(t, workbookOf(rows), XLSX) })
}
