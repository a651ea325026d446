package format

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/graphseam/graphseam/engine/graph"
)

const (
	// threeSets is what most of the layouts below say.
	threeSets = "cycle>ATM cycle>CDK4 cycle>TP53 growth>CDK4 growth>EGFR growth>MYC growth>TP53 repair>ATM repair>TP53"
	setRows   = "repair,TP53,ATM\ncycle,ATM,TP53,CDK4\ngrowth,CDK4,MYC,TP53,EGFR\n"
	setCols   = "TP53,ATM,CDK4\nATM,TP53,MYC\n,CDK4,TP53\n,,EGFR\n"

	fourBaskets = "1>figs 1>oat milk 1>tea 2>tea 3>figs 3>tea 4>oat milk 4>rye 4>tea"
	basketRows  = "figs,oat milk,tea\ntea\nfigs,tea\ntea,rye,oat milk\n"
)

func withTabs(text string) string { return strings.ReplaceAll(text, ",", "\t") }

// layouts lists tables with their edges, and a part of the notice or remark that each must give, if any.
var layouts = map[string]struct {
	input
	want, notice string
}{
	"baskets":           {input{content: basketRows}, fourBaskets, ""},
	"baskets with tabs": {input{content: withTabs(basketRows)}, fourBaskets, ""},
	"baskets with bars": {input{content: strings.ReplaceAll(basketRows, ",", "|")}, fourBaskets, ""},
	"baskets with a header and NA": {
		input{content: "V1,V2,V3\nfigs,oat milk,tea\ntea,NA,NA\nfigs,tea,NA\ntea,rye,oat milk\n"},
		fourBaskets,
		`"NA" is taken as no value`,
	},
	"fimi with a delimiter": {
		input{content: basketRows, options: FileOptions{Format: FIMI, Delimiter: ','}}, fourBaskets, "",
	},
	"baskets with ids": {
		input{content: "T1,a,b\nT2,b\nT3,b,c,a\n", options: FileOptions{Format: Baskets}},
		"T1>a T1>b T2>b T3>a T3>b T3>c",
		"ids",
	},
	"named items":        {input{content: "@ITEM=1=rye bread\n@ITEM=2=tea\n1 2\n2\n"}, "1>rye bread 1>tea 2>tea", ""},
	"sets":               {input{content: setRows}, threeSets, ""},
	"sets with a header": {input{content: "set,genes\n" + setRows}, threeSets, "header"},
	"names and colons": {
		input{content: "repair: TP53, ATM\ncycle: ATM, TP53, CDK4\ngrowth: CDK4, MYC, TP53, EGFR\n"}, threeSets, "",
	},
	"colons in labels": {input{content: "a: 1,x\nb: 2,y\n"}, "a: 1>x b: 2>y", ""},
	"a gmt file that may lack descriptions": {
		input{name: "s.gmt", content: "a\tX\tY\nb\tY\tZ\tX\n"}, "a>Y b>X b>Z", "format=sets gives 2 left, 3 right",
	},
	"members with weights": {
		input{content: "a\t\tx,1.0\ty,0.2\nb\t\tx,0.7\ty,1.0\tz,0.1\n", options: atLeastHalf}, cleanEdges, "weights",
	},
	"columns": {input{content: "repair,cycle,growth\n" + setCols}, threeSets, ""},
	"gmx":     {input{content: withTabs("repair,cycle,growth\nna,na,na\n" + setCols)}, threeSets, ""},
	"columns from pandas": {
		input{content: ",repair,cycle,growth\n0,TP53,ATM,CDK4\n1,ATM,TP53,MYC\n2,,CDK4,TP53\n3,,,EGFR\n"},
		threeSets,
		"",
	},
	"joined members": {
		input{content: "repair\tTP53|ATM\ncycle\tATM|TP53|CDK4\ngrowth\tCDK4|MYC|TP53|EGFR\n"}, threeSets, "split",
	},
	"an enrichment report": {
		input{content: "ID,Description,p,geneID\nrepair,r,0.1,TP53/ATM\ncycle,c,0.2,ATM/TP53/CDK4\n" +
			"growth,g,0.3,CDK4/MYC/TP53/EGFR\n"},
		threeSets,
		"to column 4",
	},
	"a report that starts with a category": {
		input{content: "Category\tTerm\tGenes\nGO\ta\tX\nGO\tb\tY, X, Z\n"}, "a>X b>X b>Y b>Z", "column 2 to column 3",
	},
	"one-hot with usual names": {input{content: "item,gene,p,q\n1,0,0,0\n0,1,0,0\n"}, "1>item 2>gene", ""},
	"savetxt with scores": {
		input{content: "7.0e-01 1.0e-01 1e-3\n6.0e-01 2.5e+00 1e-3\n", options: atLeastHalf}, "1>1 2>1 2>2", "numbered",
	},
	"printed lists": {input{content: "k\tv\na\t['x']\nb\t['x', \"y, 2\"]\nc\t[]\n"}, "a>x b>x b>y, 2", "split"},
	"lists kept whole": {
		input{content: "a\tX;Y;Z\nb\tY\n", options: FileOptions{Format: Edges}}, "a>X;Y;Z b>Y", "split=;",
	},
	"a stated split":    {input{content: "a\tx\nb\tx+y\n", options: FileOptions{Split: '+'}}, cleanEdges, ""},
	"names with commas": {input{content: "a\tLi, B.\nb\tRao, C.\n"}, "a>Li, B. b>Rao, C.", ""},
	"row names from R":  {input{content: ",Plant,Bee\n1,a,x\n2,b,x\n3,b,y\n"}, cleanEdges, "header"},
	"an unusual header": {input{content: "Plant,Bee\n" + "a,x\nb,x\nb,y\n"}, "Plant>Bee " + cleanEdges, "header=true"},
	"one-hot":           {input{content: "p,q\nTrue,False\nTrue,True\n"}, "1>p 2>p 2>q", ""},
	"savetxt":           {input{content: "1.000e+00 0.000e+00\n1.000e+00 1.000e+00\n"}, "1>1 2>1 2>2", "numbered"},
	"ignored columns": {
		input{content: "id,year,x,y,r\na,1995,1,0,4.1\nb,2001,1,1,3\n", options: FileOptions{IgnoreColumns: "year,5"}},
		cleanEdges,
		"",
	},
	"numbers count ignored columns": {
		input{content: "7,x,a\n8,x,b\n9,y,b\n", options: FileOptions{IgnoreColumns: "1", LeftColumn: "3"}},
		cleanEdges,
		"column",
	},
	"NA":        {input{content: "a,NA\nb,NA\n"}, "a>NA b>NA", `"NA" is read as a label`},
	"#N/A":      {input{content: "a,x\n#N/A,x\n"}, "#N/A>x a>x", `"#N/A" is read as a label`},
	"fly genes": {input{content: "nan,iav\nna,nan\n"}, "na>nan nan>iav", ""},

	"networkx without attributes": {input{content: "a x {}\nb x {}\nb y {}\n"}, cleanEdges, "to column 2"},
	"networkx with attributes": {
		input{content: "a\tx\t{}\nb\tx\t{'weight': 2}\nb\ty\t{}\n"}, cleanEdges, "to column 2",
	},
	"colons without spaces": {
		input{content: "repair:TP53,ATM\ncycle:ATM,TP53,CDK4\ngrowth:CDK4,MYC,TP53,EGFR\n"},
		threeSets,
		"names end at ':'",
	},
	"names with colons": {
		input{content: "GO:1,2,3\nGO:2,1\n", options: FileOptions{Format: Sets}}, "GO:1>2 GO:1>3 GO:2>1", "",
	},
	"a word above baskets": {input{content: "items\n" + basketRows}, fourBaskets, "taken as a title"},
	"a title above baskets": {
		input{content: "March\na,b\n", options: FileOptions{Format: Baskets}}, "1>March 2>a 2>b", "if it is a title",
	},
	"a title above sets": {input{content: "Table 2\n" + setRows}, threeSets, "if it is a title"},
	"columns from R": {
		input{content: "repair,cycle,growth\n1,TP53,ATM,CDK4\n2,ATM,TP53,MYC\n3,NA,CDK4,TP53\n4,NA,NA,EGFR\n"},
		threeSets,
		"no value",
	},
	"labels with slashes": {
		input{content: "a\tCD4/CD8\nb\tCD4/CD8\nc\tH1/H2/H3\n"}, "a>CD4/CD8 b>CD4/CD8 c>H1/H2/H3", "split=/",
	},
	"three edges with optional columns": {
		input{content: "a,x,note,u,seen\na,y,,v\nb,z,,w\n"}, "a>x a>y b>z", "to column 2",
	},
	"a tiny matrix":       {input{content: "gene,P,Q\n7,1,1\n8,0,0\n"}, "7>P 7>Q", ""},
	"t and f":             {input{content: "id,x,y\na,t,f\nb,t,t\n"}, cleanEdges, ""},
	"savetxt with header": {input{content: "# p q r\n1.0 0.0 0.0\n1.0 1.0 0.0\n"}, "1>p 2>p 2>q", "as the names"},
	"a table's columns in JSON": {
		input{content: `{"term": ["a"], "gene": ["x"]}`}, "gene>x term>a", "columns of a table",
	},
}

func TestLayouts(t *testing.T) {
	for name, c := range layouts {
		t.Run(name, func(t *testing.T) {
			g, notices, err := read(Options{}, c.input)
			if err != nil {
				t.Fatal(err)
			}
			if got := edgesText(g); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
			unwanted := c.notice == "" && notices != ""
			if unwanted || !strings.Contains(notices, c.notice) {
				t.Errorf("got the notices %q, want %q", notices, c.notice)
			}
		})
	}
}

func TestUnclearLayoutsNameLineAndOption(t *testing.T) {
	cases := []struct {
		input
		line    int
		mention string
	}{
		{input{content: "a,b,c\nb,a,d,e,f\nc,b,e\n"}, 1, `format=baskets gives 3 left, 6 right and 11 edges`},
		{input{content: "a,b,c\nb,a,d,e,f\nc,b,e\n"}, 1, `format=sets gives 3 left, 6 right and 8 edges, such as "a"`},
		{input{content: "id,year,x,y\na,1995,1,0\nb,2001,1,1\n"}, 1, "ignore_columns=year"},
		{input{content: "p,q\na,b,c\n", options: FileOptions{Format: Columns}}, 2, "no name"},
		{input{content: "@ITEM=1=tea\n1 -1 1 -2\n"}, 2, "sequences"},
		{input{content: "p,q\na,b\n", options: FileOptions{IgnoreColumns: "r"}}, 0, "no such column"},
	}
	for _, c := range cases {
		_, _, err := read(Options{}, c.input)
		e, ok := errors.AsType[*Error](err)
		if !ok || e.Line != c.line || !strings.Contains(e.Message, c.mention) {
			t.Errorf("%q: got %v, want line %d and %q", c.content, err, c.line, c.mention)
		}
	}
}

// TestLargeListsInEveryLayout passes the end of the sample, with each delimiter.
func TestLargeListsInEveryLayout(t *testing.T) {
	const sets, genes = 500, 60
	random := rand.New(rand.NewPCG(1, 2))
	var baskets, named, described, joined strings.Builder
	edges := 0
	for set := range sets {
		var members []string
		for _, gene := range random.Perm(genes)[:1+random.IntN(9)] {
			members = append(members, fmt.Sprintf("G%d", gene))
		}
		edges += len(members)
		list := strings.Join(members, ",")
		fmt.Fprintf(&baskets, "%s\n", list)
		fmt.Fprintf(&named, "set_%x,%s\n", set, list)
		fmt.Fprintf(&described, "set_%x,About set %d,%s\n", set, set, list)
		fmt.Fprintf(&joined, "set_%x,%s\n", set, strings.Join(members, "|"))
	}
	for _, text := range []string{baskets.String(), named.String(), described.String(), joined.String()} {
		for _, delimiter := range []string{",", ";", "\t"} {
			content := strings.ReplaceAll(text, ",", delimiter)
			g, _, err := read(Options{}, input{content: content})
			if err != nil {
				t.Fatalf("%.60q: %v", content, err)
			}
			if got := g.(*graph.Bipartite); got.Edges() != edges || got.Right.Labels.Len() != genes {
				t.Errorf("%.60q: got %d edges, want %d", content, got.Edges(), edges)
			}
		}
	}
}

func TestALabelThatWouldStartACommentIsRefused(t *testing.T) {
	g, _, err := read(Options{}, input{content: "\"#a\",\"#x\"\n"})
	if err != nil {
		t.Fatal(err)
	}
	for _, format := range []Format{GMT, FIMI, EL, BMAT} {
		var written bytes.Buffer
		if err := Write(&written, g, format); err == nil || !strings.Contains(err.Error(), `cannot hold the label "#`) {
			t.Errorf("%s: got %v after %q", format, err, written.String())
		}
	}
}

func FuzzLayouts(f *testing.F) {
	formats := []Format{"", Baskets, Sets, Columns, FIMI, GMT, Matrix}
	for _, c := range layouts {
		for format := range formats {
			f.Add(c.content, uint8(format), c.options.Split, c.options.IgnoreColumns)
		}
	}
	f.Fuzz(func(t *testing.T, content string, format, split uint8, ignored string) {
		options := FileOptions{Format: formats[int(format)%len(formats)], Split: split % 128, IgnoreColumns: ignored}
		_, _, err := read(Options{Limits: Limits{Edges: 1 << 16}}, input{content: content, options: options})
		if _, ok := errors.AsType[*Error](err); err != nil && !ok {
			t.Fatalf("an error without a place: %v", err)
		}
	})
}

var layoutShapes = []shape{
	{name: "baskets", files: oneFile(Baskets, "", "a~,b@\n", "")},
	{name: "named lists", files: oneFile("", "", "s@: a~ b@ c\n", "")},
	{name: "long columns", files: oneFile(Columns, "p,q\n", "a@,b~\n", "")},
	{name: "joined members", files: oneFile("", "s\t", "G@;", "\nt\tG1\n")},
	{name: "named items", files: func(n int) []input {
		return []input{{content: strings.ReplaceAll(numbered(n, "!ITEM=@=item@\n"), "!", "@") + "1 2\n"}}
	}},
	{name: "many columns", files: func(n int) []input {
		return []input{{content: numbered(n/4, "set@,") + "\n" + strings.Repeat(numbered(n/4, "G@,")+"\n", 2),
			options: FileOptions{Format: Columns}}}
	}},
}

func TestResavedNetworksReadAsTheOriginals(t *testing.T) {
	mitab := "uniprotkb:P1,uniprotkb:P2,-,-,-,-,psi-mi:x" + strings.Repeat(",-", 8) + "\n"
	links := "protein1 protein2 combined_score\nA B 900\n"
	for resaved, original := range map[string]string{mitab: withTabs(mitab), strings.ToUpper(links): links} {
		want, _, err := read(Options{}, input{content: original})
		if err != nil {
			t.Fatal(err)
		}
		got, _, err := read(Options{}, input{content: resaved})
		if err != nil {
			t.Fatal(err)
		}
		if _, isNetwork := got.(*graph.Network); !isNetwork || edgesText(got) != edgesText(want) {
			t.Errorf("%q: got %T with %s, want %s", resaved, got, edgesText(got), edgesText(want))
		}
	}
}

func TestAnErrorInTheFirstSheetMentionsTheOthers(t *testing.T) {
	book := excelize.NewFile()
	_, err := book.NewSheet("data")
	var content bytes.Buffer
	err = errors.Join(err, book.SetCellStr("Sheet1", "A1", "Legend"), book.Write(&content))
	if err != nil {
		t.Fatal(err)
	}
	_, _, err = read(Options{}, input{content: content.String()})
	if err == nil || !strings.Contains(err.Error(), "sheet chooses another") {
		t.Errorf("got %v", err)
	}
}
