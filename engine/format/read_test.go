package format

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding/unicode"

	"github.com/graphseam/graphseam/engine/graph"
)

type input struct {
	name, content string
	options       FileOptions
}

func read(opts Options, files ...input) (graph.Graph, string, error) {
	r := NewReader(context.Background(), opts)
	for _, f := range files {
		if err := r.Read(cmp.Or(f.name, "in.txt"), strings.NewReader(f.content), f.options); err != nil {
			return nil, "", err
		}
	}
	g, err := r.Graph()
	return g, fmt.Sprint(r.Notices()), err
}

// edgesText lists a graph's edges, sorted, as "a>x b>y".
func edgesText(g graph.Graph) string {
	var edges []string
	for cells := range tableOf(g) {
		edges = append(edges, strings.Join(cells, ">"))
	}
	return strings.Join(slices.Sorted(slices.Values(edges[1:])), " ")
}

func workbookOf(sheet string) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, part := range [][2]string{
		{"xl/workbook.xml", `<workbook xmlns:r="r"><sheets><sheet name="S" r:id="rId1"/></sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="rId1" Target="worksheets/sheet1.xml"/></Relationships>`},
		{"xl/sharedStrings.xml", `<sst><si><t>x</t></si><si><r><t>y</t></r><rPh><t>no</t></rPh></si></sst>`},
		{"xl/styles.xml", `<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/></cellXfs></styleSheet>`},
		{"xl/worksheets/sheet1.xml", "<worksheet><sheetData>" + sheet + "</sheetData></worksheet>"},
	} {
		w, _ := archive.Create(part[0])
		_, _ = w.Write([]byte(part[1]))
	}
	_ = archive.Close()
	return packed.String()
}

const matrixSheet = `<row r="1"><c r="B1" t="s"><v>0</v></c><c r="C1" t="s"><v>1</v></c></row>
<row r="3"><c r="A3" t="inlineStr"><is><t>a</t></is></c><c r="B3"><v>1</v></c></row>
<row r="4"><c r="A4" t="str"><v>b</v></c><c r="B4" t="b"><v>1</v></c><c r="C4"><v>1</v></c></row>`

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

func mitab(a, b, score string) string {
	return a + "\t" + b + strings.Repeat("\t-", 12) + "\t" + score + "\n"
}

const (
	clean = "a\tx\nb\tx\nb\ty\n"
	axbxy = "a>x b>x b>y"
)

var half = FileOptions{MinWeight: new(0.5)}

// readable lists files with their edges, and a part of the notice that each must give, if any.
var readable = []struct {
	input
	want, notice string
}{
	{input{content: clean}, axbxy, ""},
	{input{content: "a,x\r\nb,x\r\n\r\n,,\r\nb,y,"}, axbxy, ""},
	{input{content: "a;x\rb;x\rb;y\r"}, axbxy, ""},
	{input{content: "% a comment\n a  x\nb x \n# another\nb\ty\n"}, axbxy, ""},
	{input{name: "misnamed.gmt", content: clean}, axbxy, ""},
	{input{content: byteOrderMark + clean}, axbxy, ""},
	{input{content: utf16(clean, unicode.UseBOM)}, axbxy, ""},
	{input{content: utf16(clean, unicode.IgnoreBOM)}, axbxy, "UTF-16"},
	{input{content: gzipped(clean)}, axbxy, ""},
	{input{content: string(zstd.EncodeTo(nil, []byte(clean)))}, axbxy, ""},
	{input{content: clean + "a\tx\n"}, axbxy, "repeated edges"},
	{input{content: "sep=;\na;x\nb;x\nb;y\n"}, axbxy, ""},
	{input{content: "caf\xe9 noir\tx\n"}, "café noir>x", "Windows-1252"},
	{input{content: "\xe3\xe5\xed\xfb\tx\n", options: FileOptions{Encoding: "windows-1251"}}, "гены>x", ""},
	{input{content: "e\u0301\tx\né\ty\n"}, "é>x é>y", "accents"},
	{input{content: "\"a, \"\"b\"\"\",x\n\"de novo\" folding,y\n"}, `"de novo" folding>y a, "b">x`, ""},
	{input{content: "1\t1\n007\t7\n7\t1\n"}, "007>7 1>1 7>1", ""},
	{input{content: "a\tx\n#b\tx\n"}, "a>x", "comment"},
	{input{content: "a\tx\n#b\tx\n", options: FileOptions{NoComments: true}}, "#b>x a>x", ""},
	{input{content: "set1\tgene1\nset1\tgene2\n"}, "set1>gene1 set1>gene2", ""},
	{input{content: "node1 node2\nnode2 node3\n"}, "node1>node2 node2>node3", ""},
	{input{content: "My export\n\nGene Set,Gene Symbol\na,x\nb,x\nb,y\n"}, axbxy, "title"},
	{input{content: "foo bar\n1 2\n1 3\n2 3\n"}, "1>2 1>3 2>3", "text above numbers"},
	{input{content: "source\ttarget\n" + clean, options: FileOptions{Header: new(false)}}, axbxy + " source>target", ""},
	{input{content: "weight,target,source\n1,x,a\n2,x,b\n3,y,b\n"}, axbxy, "column 3 to column 2"},
	{input{content: "\"\",\"from\",\"to\"\n\"1\",\"a\",\"x\"\n\"2\",\"b\",\"x\"\n\"3\",\"b\",\"y\"\n"}, axbxy, "header"},
	{input{content: "p\tq\tr\nx\t-\ta\nx\t-\tb\ny\t-\tb\n", options: FileOptions{LeftColumn: "R", RightColumn: "1"}}, axbxy, "header"},
	{input{content: "a x 0.1\nb x 0.9\nb y 0.9\n"}, axbxy, "--min-weight"},
	{input{content: "a;x;0,5\nb;x;1.200,5\nb;y;2\nc;z;0,4\nd;z;NA\n", options: half}, axbxy, "missing weight"},
	{input{content: "a x 0,5\nb x 0,7\nb y 1,5\nc z 0,4\n", options: half}, axbxy, "decimal commas"},
	{input{content: "a x -0.9\nb x 0.6\nb y \u22120.5\nc z -0.4\n", options: FileOptions{MinWeight: new(0.5), AbsWeight: true}}, axbxy, ""},
	{input{content: "2 2 3\n" + clean}, axbxy, "counts"},
	{input{content: "2\t2\t4\n" + clean}, axbxy, "announces 4 edges, but the file has 3"},
	{input{content: "% bip unweighted\n% 2 9 1\n1 1\n2 1\n"}, "1>1 2>1", "announces 9 left"},
	{input{content: "c hello\np edge 3 2\ne 1 2\ne 3 2\n"}, "1>2 2>3", ""},
	{input{content: "x\ty\na\t1\t0\nb\t1\t1\n"}, axbxy, ""},
	{input{content: "2 2\nx\ty\na\t1\t0\nb\t1\t1\n"}, axbxy, "counts"},
	{input{content: "gene,x,y\na,TRUE,FALSE\nb,TRUE,TRUE\n"}, axbxy, ""},
	{input{content: ",a,b\nx,1,1\ny,0,1\n", options: FileOptions{Transpose: true}}, axbxy, ""},
	{input{content: ",1,2\na,1,0\nb,1,1\n"}, "a>1 b>1 b>2", ""},
	{input{content: "1 0 0\n1 1 0\n"}, "1>1 2>1 2>2", "without a header"},
	{input{content: "id\tx\ty\na\t0.01\t0.7\nb\t1e-5\t0.05\n", options: FileOptions{MaxWeight: new(0.05)}}, axbxy, ""},
	{input{content: workbookOf(matrixSheet)}, axbxy, ""},
	{input{content: workbookOf(`<row><c t="s"><v>0</v></c><c s="1"><v>44441</v></c></row>`)}, "x>44441", "SEPT2"},
	{input{content: "%%MatrixMarket matrix coordinate real symmetric\n% c\n2 2 2\n2 1 3.5\n2 2 0\n"}, "1>2 2>1", "is 0"},
	{input{content: "%%MatrixMarket matrix array integer general\n2 2\n1\n1\n0\n1\n"}, "1>1 2>1 2>2", ""},
	{input{content: "B\n\n2\n2\n\na\nb\nx\ny\nX.\nXX\n"}, axbxy, ""},
	{input{content: "a\tna\tx\nb\thttp://b\tx\ty\t\n"}, axbxy, ""},
	{input{content: "a\tfirst set\tg\nb\tsecond set\th\tg\n"}, "a>g b>g b>h", ""},
	{input{content: "1 2 3 4 5\n\n2 9 \n"}, "1>1 1>2 1>3 1>4 1>5 3>2 3>9", ""},
	{input{content: "milk tea\ntea\n", options: FileOptions{Format: FIMI}}, "1>milk 1>tea 2>tea", ""},
	{input{name: "up.tsv", content: "gene\tscore\nx\t0.9\ny\t0.1\n", options: half}, "up>x", "header"},
	{input{content: "a pp x\nb pd x y\nlonely\n"}, axbxy, ""},
	{input{name: "n.sif", content: "a b\tregulates\tx y\n"}, "a b>x y", ""},
	{input{content: `<graphml><key id="d0" attr.name="name"/><graph edgedefault="directed"><edge source="0" target="1" directed="false"/>
<edge source="1" target="1"/><node id="0"><data key="d0">a&amp;</data></node><node id="1"><data key="d0">b</data></node></graph></graphml>`}, "a&>b b>a& b>b", ""},
	{input{content: mitab("uniprotkb:a|x:y", "uniprotkb:x", "intact-miscore:0.6") + mitab("db:b", "db:x", "intact-miscore:0.2"), options: half}, "a>x", ""},
	{input{content: "#BioGRID Interaction ID\tOfficial Symbol Interactor A\tOfficial Symbol Interactor B\n1\ta\tx\n2\t-\tx\n"}, "a>x", "without a name"},
	{input{content: "protein1 protein2 fusion combined_score\na x 900 400\nb x 0 700\n", options: FileOptions{MinWeight: new(700.0)}}, "x>b", "header"},
	{input{content: `<pathway><entry id="1" name="ec:1" type="enzyme" reaction="rn:1"/><entry id="2" name="ec:2" type="enzyme" reaction="rn:2"/>
<reaction name="rn:1" type="irreversible"><substrate name="A"/><product name="B"/></reaction>
<reaction name="rn:2" type="reversible"><substrate name="C"/><product name="B"/></reaction></pathway>`}, "ec:1>ec:2", "enzymes"},
	{input{content: `<pathway><entry id="1" name="a z" type="gene"/><entry id="2" name="x" type="gene"/><entry id="3" name="y" type="gene"/>
<entry id="4" type="group"><component id="2"/><component id="3"/></entry><relation entry1="1" entry2="4"/></pathway>`}, "a>x a>y", ""},
	{input{content: "a -3 5\n", options: FileOptions{Format: Intervals}}, "a>-3>5>", ""},
	{input{name: "r.bed", content: "track x\nchr1\t0\t10\tr1\nchr2\t5\t5\n"}, "r1>0>9>chr1", "no length"},
	{input{content: ",from,,to\n,a,,x\n,b,,x\n,b,,y\n"}, axbxy, "header"},
	{input{content: "a\u00a0b\tx\n"}, "a b>x", "no-break"},
	{input{content: ""}, "", "no rows"},
}

func TestReadableFiles(t *testing.T) {
	for _, c := range readable {
		g, notices, err := read(Options{}, c.input)
		if err != nil {
			t.Errorf("%.80q: %v", c.content, err)
		} else if got := edgesText(g); got != c.want || !strings.Contains(notices, c.notice) || c.notice == "" && notices != "[]" {
			t.Errorf("%.80q:\n got %s %s\nwant %s [%s]", c.content, got, notices, c.want, c.notice)
		}
	}
}

var unreadable = []struct {
	input
	line    int
	mention string
}{
	{input{content: "a\tx\nb\tx\nc\n"}, 3, "needs 2 fields"},
	{input{content: "a,x\n,y\n"}, 2, "empty"},
	{input{content: "a|x\nb|y\n"}, 1, "--delimiter"},
	{input{content: "a x\nb x\nheat shock y\n"}, 3, "quotes"},
	{input{content: "from,to\na,x\nb,c,d\na,y\n"}, 3, "quotes"},
	{input{content: "a,x\n\"b,x\nc,y\n"}, 2, "quote"},
	{input{content: "SET,TP53\nMYC,RB1\n"}, 1, "--header"},
	{input{content: "1 2\n1 2 3\n4 5\n"}, 2, "--format fimi"},
	{input{content: "2 3 5\n1 1 9\n1 2 9\n1 3 9\n2 1 9\n2 2 9\n"}, 1, "--header"},
	{input{content: "x\t0.5\ny\t0.25\n"}, 2, "--min-weight"},
	{input{content: "\tx\ty\na\t1\t0\nb\t0.5\t1\n"}, 3, "--min-weight"},
	{input{content: "a;x;1,234\nb;x;7\nb;y;8\n", options: half}, 1, "--decimal"},
	{input{content: "a x 1\nb x high\nb y 2\n", options: half}, 2, "not a number"},
	{input{content: clean, options: half}, 0, "--weight-column"},
	{input{content: "from,to\na,x\n", options: FileOptions{LeftColumn: "gene"}}, 0, "no such column"},
	{input{content: "é\tx\ncaf\xe9\tx\n"}, 2, "--encoding"},
	{input{content: "\xe3\xe5\xed\xfb\tx\n"}, 1, "--encoding"},
	{input{content: "\x7fELF\x02\x00\x00\x00"}, 1, "not a text file"},
	{input{content: gzipped(clean)[:20]}, 0, "cut short"},
	{input{content: "<graphml><graph>\n<edge source='a' target='b'/></graph></graphml>"}, 2, "does not declare"},
	{input{content: "<graphml>\n<graph>"}, 2, "malformed"},
	{input{content: "%%MatrixMarket matrix coordinate pattern general\n2 2 1\n3 1\n"}, 3, "not an entry"},
	{input{content: "B\n\n2\n1\n\na\nb\nx\nX\n"}, 9, "ends before"},
	{input{content: "a 1 2\nb 5 4\n", options: FileOptions{Format: Intervals}}, 2, "before it starts"},
}

func TestUnreadableFilesNameLineAndRemedy(t *testing.T) {
	for _, c := range unreadable {
		g, _, err := read(Options{}, c.input)
		if e, ok := errors.AsType[*Error](err); !ok && err == nil {
			t.Errorf("%.80q was read as %s", c.content, edgesText(g))
		} else if !ok || e.Line != c.line || e.TooLarge || !strings.Contains(e.Message, c.mention) {
			t.Errorf("%.80q: got %v, want line %d and %q", c.content, err, c.line, c.mention)
		}
	}
}

func TestLimits(t *testing.T) {
	for _, c := range []struct {
		flag, content string
		limits        Limits
	}{
		{"--max-input-bytes", gzipped(strings.Repeat(clean, 1<<16)), Limits{Bytes: 1 << 18}},
		{"--max-line-bytes", strings.Repeat("a", 1<<20), Limits{LineBytes: 1 << 10}},
		{"--max-line-bytes", "<graphml><a b='" + strings.Repeat("a\n", 1<<20), Limits{LineBytes: 1 << 18}},
		{"--max-label-bytes", "long\tx\n", Limits{LabelBytes: 3}},
		{"--max-edges", clean, Limits{Edges: 2}},
		{"--max-edges", "%%MatrixMarket matrix coordinate pattern general\n99999999999999999999999 2 1\n", Limits{}},
		{"--max-edges", "B\n\n4000000000\n1\n", Limits{}},
		{"--max-xml-depth", "<graphml>" + strings.Repeat("<a>", 300), Limits{}},
		{"--max-workbook-bytes", workbookOf(strings.Repeat(" ", 1<<20)), Limits{WorkbookBytes: 1 << 16}},
	} {
		_, _, err := read(Options{Limits: c.limits}, input{content: c.content})
		if e, ok := errors.AsType[*Error](err); !ok || !e.TooLarge || !strings.Contains(e.Message, c.flag) {
			t.Errorf("%s: got %v", c.flag, err)
		}
	}
}

func TestSeveralFiles(t *testing.T) {
	for name, c := range map[string]struct {
		opts  Options
		files []input
		want  string
	}{
		"table":         {Options{Kind: Collection}, []input{{content: "n1\ta\tb\nn2\tb\ta\nempty\n"}}, "empty n1>a>b n2>b>a"},
		"undirected":    {Options{Kind: Collection, Undirected: true}, []input{{content: "n1\ta\tb\nn2\tb\ta\n"}}, "n1>a>b n2>a>b"},
		"named by file": {Options{Kind: Collection}, []input{{name: "d/n1.tsv.gz", content: "a b 0.5\n"}, {name: "d/n2.tsv"}}, "n1>a>b n2"},
		"by folder":     {Options{Kind: Collection}, []input{{name: "d/n1/e.txt", content: "a b\n"}, {name: "d/n2/e.txt", content: "b c\n"}}, "n1>a>b n2>b>c"},
		"combined": {Options{Keywords: []string{"ALCOHOL"}}, []input{
			{name: "s.gmt", content: "s1\ton alcohol\tTrp53\tonly\ns2\tother\tTrp53\n"},
			{name: "alcohol_p.tsv", content: "TP53\t0.01\nMYC\t0.5\n", options: FileOptions{MaxWeight: new(0.05)}},
			{name: "alcohol_list.txt", content: "Hba\n"},
			{content: "mouse\thuman\nTrp53\tTP53\nHba\tHBA1\nHba\tHBA2\n", options: FileOptions{Homology: true}},
		}, "alcohol_list>HBA1 alcohol_list>HBA2 alcohol_p>TP53 s1>TP53 s1>only"},
	} {
		if g, _, err := read(c.opts, c.files...); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := edgesText(g); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestARowThatOnlyNamesANetworkIsReported(t *testing.T) {
	_, notices, err := read(Options{Kind: Collection}, input{content: "n1\ta\tb\nn2\tb\ta\nTotal\n"})
	if err != nil || !strings.Contains(fmt.Sprint(notices), "counts as a network") {
		t.Errorf("got %v, %v", notices, err)
	}
}

func TestWrittenFilesReadBack(t *testing.T) {
	var b graph.BipartiteBuilder
	for _, edge := range [][2]string{{"=a b", "x"}, {"b,é", "x"}, {"b,é", "<y>"}, {"x", "z"}} {
		b.Add(edge[0], edge[1])
	}
	g, _ := b.Build(t.Context())
	for _, format := range []Format{Edges, CSV, EL, Matrix, BMAT, CXT, GMT, SIF, GraphML} {
		var text strings.Builder
		if err := Write(&text, g, format); err != nil {
			t.Fatal(err)
		}
		if back, _, err := read(Options{}, input{content: text.String()}); err != nil || edgesText(back) != edgesText(g) {
			t.Errorf("%s: %v in\n%s", format, err, text.String())
		}
		if spreadsheet := format == Edges || format == CSV || format == Matrix; spreadsheet && !strings.Contains(text.String(), "'=a b") {
			t.Errorf("%s leaves a formula in\n%s", format, text.String())
		}
	}
}

// FuzzRead covers every parser: the seeds hold each format, and format forces one on any content.
func FuzzRead(f *testing.F) {
	formats := []Format{"", Edges, EL, Matrix, XLSX, MatrixMarket, CXT, GMT, FIMI, List, DIMACS, SIF, GraphML, MITAB, BioGRID, STRING, KGML, Intervals, BED}
	for i, c := range readable {
		f.Add(c.content, uint8(0), uint8(i))
		f.Add(c.content, uint8(i), uint8(0))
	}
	for _, c := range unreadable {
		f.Add(c.content, uint8(0), uint8(0))
	}
	f.Add(matrixSheet, uint8(0), uint8(128))
	f.Fuzz(func(t *testing.T, content string, format, switches uint8) {
		on := func(bit int) bool { return switches>>bit&1 != 0 }
		options := FileOptions{Format: formats[int(format)%len(formats)], Transpose: on(2), Homology: on(3) && on(6)}
		if on(4) {
			options.MinWeight = new(0.5)
		}
		if on(5) {
			options.Header = new(on(6))
		}
		if on(7) {
			content = workbookOf(content)
		}
		opts := Options{Kind: []Kind{"", Bipartite, Network, Collection}[switches&3], Limits: Limits{Bytes: 1 << 20, Edges: 1 << 16}}
		g, _, err := read(opts, input{content: content, options: options})
		if _, ok := errors.AsType[*Error](err); err != nil && !ok {
			t.Fatalf("an error without a place: %v", err)
		}
		if err == nil && strings.ToValidUTF8(edgesText(g), "") != edgesText(g) {
			t.Fatalf("labels that are not UTF-8: %q", edgesText(g))
		}
	})
}
