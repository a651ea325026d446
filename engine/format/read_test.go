package format

import (
	"errors"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding/unicode"
)

const namedGraphML = `<graphml>
<key id="d0" attr.name="name"/>
<graph edgedefault="directed">
<edge source="0" target="1" directed="false"/>
<edge source="1" target="1"/>
<node id="0">
<data key="d0">a&amp;</data>
</node>
<node id="1">
<data key="d0">b</data>
</node>
</graph>
</graphml>`

const enzymesKGML = `<pathway>
<entry id="1" name="ec:1" type="enzyme" reaction="rn:1"/>
<entry id="2" name="ec:2" type="enzyme" reaction="rn:2"/>
<reaction name="rn:1" type="irreversible">
<substrate name="A"/>
<product name="B"/>
</reaction>
<reaction name="rn:2" type="reversible">
<substrate name="C"/>
<product name="B"/>
</reaction>
</pathway>`

const complexKGML = `<pathway>
<entry id="1" name="a z" type="gene"/>
<entry id="2" name="x" type="gene"/>
<entry id="3" name="y" type="gene"/>
<entry id="4" type="group">
<component id="2"/>
<component id="3"/>
</entry>
<relation entry1="1" entry2="4"/>
</pathway>`

// readable lists files with their edges, and a part of the notice that each must give, if any.
var readable = []struct {
	input
	want, notice string
}{
	{input{content: clean}, cleanEdges, ""},
	{input{content: "a,x\r\nb,x\r\n\r\n,,\r\nb,y,"}, cleanEdges, ""},
	{input{content: "a;x\rb;x\rb;y\r"}, cleanEdges, ""},
	{input{content: "% a comment\n a  x\nb x \n# another\nb\ty\n"}, cleanEdges, ""},
	{input{name: "misnamed.gmt", content: clean}, cleanEdges, ""},
	{input{content: byteOrderMark + clean}, cleanEdges, ""},
	{input{content: utf16(clean, unicode.UseBOM)}, cleanEdges, ""},
	{input{content: utf16(clean, unicode.IgnoreBOM)}, cleanEdges, "UTF-16"},
	{input{content: gzipped(clean)}, cleanEdges, ""},
	{input{content: string(zstd.EncodeTo(nil, []byte(clean)))}, cleanEdges, ""},
	{input{content: clean + "a\tx\n"}, cleanEdges, "repeated edges"},
	{input{content: "sep=;\na;x\nb;x\nb;y\n"}, cleanEdges, ""},
	{input{content: "caf\xe9 noir\tx\n"}, "café noir>x", "Windows-1252"},
	{input{content: "\xe3\xe5\xed\xfb\tx\n", options: FileOptions{Encoding: "windows-1251"}}, "гены>x", ""},
	{input{content: "e\u0301\tx\né\ty\n"}, "é>x é>y", "accents"},
	{input{content: "\"a, \"\"b\"\"\",x\n\"de novo\" folding,y\n"}, `"de novo" folding>y a, "b">x`, ""},
	{input{content: "1\t1\n007\t7\n7\t1\n"}, "007>7 1>1 7>1", "undirected"},
	{input{content: "a\tx\n#b\tx\n"}, "a>x", "comment"},
	{input{content: "a\tx\n#b\tx\n", options: FileOptions{NoComments: true}}, "#b>x a>x", ""},
	{input{content: "set1\tgene1\nset1\tgene2\n"}, "set1>gene1 set1>gene2", ""},
	{input{content: "node1 node2\nnode2 node3\n"}, "node1>node2 node2>node3", ""},
	{input{content: "My export\n\nGene Set,Gene Symbol\na,x\nb,x\nb,y\n"}, cleanEdges, "title"},
	{input{content: "foo bar\n1 2\n1 3\n2 3\n"}, "1>2 1>3 2>3", "text above numbers"},
	{
		input{content: "source\ttarget\n" + clean, options: FileOptions{Header: new(false)}},
		cleanEdges + " source>target",
		"",
	},
	{input{content: "weight,target,source\n1,x,a\n2,x,b\n3,y,b\n"}, cleanEdges, "column 3 to column 2"},
	{
		input{content: "\"\",\"from\",\"to\"\n\"1\",\"a\",\"x\"\n\"2\",\"b\",\"x\"\n\"3\",\"b\",\"y\"\n"},
		cleanEdges,
		"header",
	},
	{
		input{content: "p\tq\tr\nx\t-\ta\nx\t-\tb\ny\t-\tb\n", options: FileOptions{LeftColumn: "R", RightColumn: "1"}},
		cleanEdges,
		"header",
	},
	{input{content: "a x 0.1\nb x 0.9\nb y 0.9\n"}, cleanEdges, "min_weight"},
	{
		input{content: "a;x;0,5\nb;x;1.200,5\nb;y;2\nc;z;0,4\nd;z;NA\n", options: atLeastHalf},
		cleanEdges,
		"missing weight",
	},
	{input{content: "a x 0,5\nb x 0,7\nb y 1,5\nc z 0,4\n", options: atLeastHalf}, cleanEdges, "decimal commas"},
	{
		input{
			content: "a x -0.9\nb x 0.6\nb y \u22120.5\nc z -0.4\n",
			options: FileOptions{MinWeight: new(0.5), AbsWeight: true},
		},
		cleanEdges,
		"",
	},
	{input{content: "2 2 3\n" + clean}, cleanEdges, "counts"},
	{input{content: "2\t2\t4\n" + clean}, cleanEdges, "announces 4 edges, but the file has 3"},
	{input{content: "% bip unweighted\n% 2 9 1\n1 1\n2 1\n"}, "1>1 2>1", "announces 9 left"},
	{input{content: "c hello\np edge 3 2\ne 1 2\ne 3 2\n"}, "1>2 2>3", ""},
	{input{content: "x\ty\na\t1\t0\nb\t1\t1\n"}, cleanEdges, ""},
	{input{content: "2 2\nx\ty\na\t1\t0\nb\t1\t1\n"}, cleanEdges, "counts"},
	{input{content: "gene,x,y\na,TRUE,FALSE\nb,TRUE,TRUE\n"}, cleanEdges, ""},
	{input{content: ",a,b\nx,1,1\ny,0,1\n", options: FileOptions{Transpose: true}}, cleanEdges, ""},
	{input{content: ",1,2\na,1,0\nb,1,1\n"}, "a>1 b>1 b>2", ""},
	{input{content: "1 0 0\n1 1 0\n"}, "1>1 2>1 2>2", "without a header"},
	{
		input{content: "id\tx\ty\na\t0.01\t0.7\nb\t1e-5\t0.05\n", options: FileOptions{MaxWeight: new(0.05)}},
		cleanEdges,
		"",
	},
	{input{content: workbookOf(matrixSheet)}, cleanEdges, ""},
	{input{content: workbookOf(`<row><c t="s"><v>0</v></c><c s="1"><v>44441</v></c></row>`)}, "x>44441", "SEPT2"},
	{
		input{content: "%%MatrixMarket matrix coordinate real symmetric\n% c\n2 2 2\n2 1 3.5\n2 2 0\n"},
		"1>2 2>1",
		"is 0",
	},
	{input{content: "%%MatrixMarket matrix array integer general\n2 2\n1\n1\n0\n1\n"}, "1>1 2>1 2>2", ""},
	{input{content: "B\n\n2\n2\n\na\nb\nx\ny\nX.\nXX\n"}, cleanEdges, ""},
	{input{content: "a\tna\tx\nb\thttp://b\tx\ty\t\n"}, cleanEdges, ""},
	{input{content: "a\tfirst set\tg\nb\tsecond set\th\tg\n"}, "a>g b>g b>h", ""},
	{input{content: "1 2 3 4 5\n\n2 9 \n"}, "1>1 1>2 1>3 1>4 1>5 3>2 3>9", ""},
	{input{content: "milk tea\ntea\n", options: FileOptions{Format: FIMI}}, "1>milk 1>tea 2>tea", ""},
	{input{name: "up.tsv", content: "gene\tscore\nx\t0.9\ny\t0.1\n", options: atLeastHalf}, "up>x", "header"},
	{input{content: "a pp x\nb pd x y\nlonely\n"}, cleanEdges, ""},
	{input{name: "n.sif", content: "a b\tregulates\tx y\n"}, "a b>x y", ""},
	{input{content: namedGraphML}, "a&>b b>a& b>b", ""},
	{
		input{
			content: mitab("uniprotkb:a|x:y", "uniprotkb:x", "intact-miscore:0.6") +
				mitab("db:b", "db:x", "intact-miscore:0.2"),
			options: atLeastHalf,
		},
		"a>x",
		"",
	},
	{
		input{
			content: "#BioGRID Interaction ID\tOfficial Symbol Interactor A\tOfficial Symbol Interactor B\n" +
				"1\ta\tx\n2\t-\tx\n",
		},
		"a>x",
		"without a name",
	},
	{
		input{
			content: "protein1 protein2 fusion combined_score\na x 900 400\nb x 0 700\n",
			options: FileOptions{MinWeight: new(700.0)},
		},
		"x>b",
		"header",
	},
	{input{content: enzymesKGML}, "ec:1>ec:2", "enzymes"},
	{input{content: complexKGML}, "a>x a>y", ""},
	{input{content: "a -3 5\n", options: FileOptions{Format: Intervals}}, "a>-3>5>", ""},
	{input{name: "r.bed", content: "track x\nchr1\t0\t10\tr1\nchr2\t5\t5\n"}, "r1>0>9>chr1", "no length"},
	{input{content: ",from,,to\n,a,,x\n,b,,x\n,b,,y\n"}, cleanEdges, "header"},
	{input{content: "a\u00a0b\tx\n"}, "a b>x", "no-break"},
	{input{content: ""}, "", "no rows"},
}

func TestReadableFiles(t *testing.T) {
	for _, c := range readable {
		g, notices, err := read(Options{}, c.input)
		if err != nil {
			t.Errorf("%.80q: %v", c.content, err)
			continue
		}
		if got := edgesText(g); got != c.want {
			t.Errorf("%.80q: got %s, want %s", c.content, got, c.want)
		}
		unwanted := c.notice == "" && notices != ""
		if unwanted || !strings.Contains(notices, c.notice) {
			t.Errorf("%.80q: got the notices %q, want %q", c.content, notices, c.notice)
		}
	}
}

// unreadable lists files with the line and a part of the message of their errors.
var unreadable = []struct {
	input
	line    int
	mention string
}{
	{input{content: "a\tx\nb\tx\nc\n"}, 3, "needs 2 fields"},
	{input{content: "a,x\n,y\n"}, 2, "empty"},
	{input{content: "a|x\nb|y\n"}, 1, "delimiter"},
	{input{content: "a x\nb x\nheat shock y\n"}, 3, "quotes"},
	{input{content: "from,to\na,x\nb,c,d\na,y\n"}, 3, "quotes"},
	{input{content: "a,x\n\"b,x\nc,y\n"}, 2, "quote"},
	{input{content: "SET,TP53\nMYC,RB1\n"}, 1, "header=true"},
	{input{content: "1 2\n1 2 3\n4 5\n"}, 2, "format=fimi"},
	{input{content: "2 3 5\n1 1 9\n1 2 9\n1 3 9\n2 1 9\n2 2 9\n"}, 1, "header=true"},
	{input{content: "x\t0.5\ny\t0.25\n"}, 2, "min_weight"},
	{input{content: "\tx\ty\na\t1\t0\nb\t0.5\t1\n"}, 3, "min_weight"},
	{input{content: "a;x;1,234\nb;x;7\nb;y;8\n", options: atLeastHalf}, 1, "decimal=,"},
	{input{content: "a x 1\nb x high\nb y 2\n", options: atLeastHalf}, 2, "not a number"},
	{input{content: clean, options: atLeastHalf}, 0, "weight_column"},
	{input{content: "from,to\na,x\n", options: FileOptions{LeftColumn: "gene"}}, 0, "no such column"},
	{input{content: "é\tx\ncaf\xe9\tx\n"}, 2, "encoding"},
	{input{content: "\xe3\xe5\xed\xfb\tx\n"}, 1, "encoding"},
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
		_, _, err := read(Options{}, c.input)
		e, ok := errors.AsType[*Error](err)
		if !ok || e.TooLarge {
			t.Errorf("%.80q: got %v, want a fault of the file", c.content, err)
			continue
		}
		if e.Line != c.line || !strings.Contains(e.Message, c.mention) {
			t.Errorf("%.80q: got %v, want line %d and %q", c.content, err, c.line, c.mention)
		}
	}
}

func TestLimits(t *testing.T) {
	const marketBanner = "%%MatrixMarket matrix coordinate pattern general\n"
	cases := []struct {
		name, content string
		limits        Limits
	}{
		{"max_input_bytes", gzipped(strings.Repeat(clean, 1<<16)), Limits{Bytes: 1 << 18}},
		{"max_line_bytes", strings.Repeat("a", 1<<20), Limits{LineBytes: 1 << 10}},
		{"max_line_bytes", "<graphml><a b='" + strings.Repeat("a\n", 1<<20), Limits{LineBytes: 1 << 18}},
		{"max_label_bytes", "long\tx\n", Limits{LabelBytes: 3}},
		{"max_edges", clean, Limits{Edges: 2}},
		{"max_edges", marketBanner + "99999999999999999999999 2 1\n", Limits{}},
		{"max_edges", "B\n\n4000000000\n1\n", Limits{}},
		{"max_xml_depth", "<graphml>" + strings.Repeat("<a>", 300), Limits{}},
		{"max_workbook_bytes", workbookOf(strings.Repeat(" ", 1<<20)), Limits{WorkbookBytes: 1 << 16}},
	}
	for _, c := range cases {
		_, _, err := read(Options{Limits: c.limits}, input{content: c.content})
		e, ok := errors.AsType[*Error](err)
		if !ok || !e.TooLarge {
			t.Errorf("%s: got %v, want a refusal", c.name, err)
			continue
		}
		if !strings.Contains(string(e.Template), "{limits."+c.name+"}") {
			t.Errorf("%s: got %s", c.name, e.Template)
		}
	}
}

func TestSeveralFiles(t *testing.T) {
	cases := map[string]struct {
		opts  Options
		files []input
		want  string
	}{
		"table": {
			opts:  Options{Kind: Collection},
			files: []input{{content: "n1\ta\tb\nn2\tb\ta\nempty\n"}},
			want:  "empty n1>a>b n2>b>a",
		},
		"undirected": {
			opts:  Options{Kind: Collection, Undirected: true},
			files: []input{{content: "n1\ta\tb\nn2\tb\ta\n"}},
			want:  "n1>a>b n2>a>b",
		},
		"named by file": {
			opts:  Options{Kind: Collection},
			files: []input{{name: "d/n1.tsv.gz", content: "a b 0.5\n"}, {name: "d/n2.tsv"}},
			want:  "n1>a>b n2",
		},
		"named by folder": {
			opts:  Options{Kind: Collection},
			files: []input{{name: "d/n1/e.txt", content: "a b\n"}, {name: "d/n2/e.txt", content: "b c\n"}},
			want:  "n1>a>b n2>b>c",
		},
		"combined": {
			opts: Options{Keywords: []string{"ALCOHOL"}},
			files: []input{
				{name: "s.gmt", content: "s1\ton alcohol\tTrp53\tonly\ns2\tother\tTrp53\n"},
				{name: "alcohol_p.tsv", content: "TP53\t0.01\nMYC\t0.5\n", options: FileOptions{MaxWeight: new(0.05)}},
				{name: "alcohol_list.txt", content: "Hba\n"},
				{content: "mouse\thuman\nTrp53\tTP53\nHba\tHBA1\nHba\tHBA2\n", options: FileOptions{Homology: true}},
			},
			want: "alcohol_list>HBA1 alcohol_list>HBA2 alcohol_p>TP53 s1>TP53 s1>only",
		},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			g, _, err := read(c.opts, c.files...)
			if err != nil {
				t.Fatal(err)
			}
			if got := edgesText(g); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestARowThatOnlyNamesANetworkIsReported(t *testing.T) {
	_, notices, err := read(Options{Kind: Collection}, input{content: "n1\ta\tb\nn2\tb\ta\nTotal\n"})
	if err != nil || !strings.Contains(notices, "counts as a network") {
		t.Errorf("got %v, %v", notices, err)
	}
}

func TestALabelInAMessageNamesNoOption(t *testing.T) {
	_, _, err := read(Options{}, input{content: "a\tx\nb\tx\n{header}\n"})
	e, ok := errors.AsType[*Error](err)
	if !ok {
		t.Fatalf("got %v", err)
	}
	if !strings.Contains(e.Message, `"{header}"`) || e.Message != e.Template.String() {
		t.Errorf("got %q of %q", e.Message, e.Template)
	}
}
