package format

import (
	"strings"
	"testing"
)

type networkCase struct {
	name string
	file input
	// edges is what edgesText gives, and says a part of a notice, a remark or, without edges, the error.
	edges, says string
}

func checkNetworkCases(t *testing.T, cases []networkCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			g, said, err := read(Options{}, c.file)
			edges := ""
			if err != nil {
				said = err.Error()
			} else {
				edges = edgesText(g)
			}
			if edges != c.edges || !strings.Contains(said, c.says) {
				t.Errorf("got %q and %q, want %q and %q", edges, said, c.edges, c.says)
			}
		})
	}
}

func TestSIFDialects(t *testing.T) {
	sif := func(content string) input { return input{name: "n.sif", content: content} }
	const extended = "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tMEDIATOR_IDS\na\tneighbor-of\tb\tm\n\n" +
		"PARTICIPANT\tPARTICIPANT_TYPE\tPARTICIPANT_NAME\na\tProtein\talpha\n"
	checkNetworkCases(t, []networkCase{
		{"commas in labels", sif("a r 1,2-x\nb r 1,3-y\n"), "a>1,2-x b>1,3-y", ""},
		{"commas and no extension", input{content: "a pp 1,2-x\nb pp 1,3-y\n"}, "a>1,2-x b>1,3-y", ""},
		{"one tab among lone nodes", sif("l m\nn o\np q\na b\tr\tc\n"), "a b>c", ""},
		{"several targets", sif("a r b c\nd\n"), "a>b a>c", ""},
		{"saved as CSV", sif("a b c,pp,d\ne,pp,f\n"), "a b c>d e>f", ""},
		{"signs", sif("a\t1\tb\nb\t-1\tc\n"), "a>b b>c", ""},
		{"genes like a header", sif("SRC\tpp\tSET\na\tpd\tb\n"), "SRC>SET a>b", ""},
		{"a header", sif("source\tinteraction\ttarget\tweight\na\tpp\tb\t1\n"), "a>b", "header"},
		{"extended", input{content: extended}, "a>b", "participants"},
		{"a second extension", input{name: "n.sif.txt", content: "a\tq\tb\nb\tr\tc\n"}, "a>b b>c", ""},
		{"a commented edge", sif("#a\tpp\tb\nb\tpp\tc\n"), "b>c", "comment"},
	})
}

func TestGraphMLDialects(t *testing.T) {
	document := func(keys, graph string) input {
		return input{content: "<graphml>" + keys + `<graph edgedefault="undirected">` + graph + "</graph></graphml>"}
	}
	const (
		edge  = `<edge source="a" target="b"/>`
		typed = `<node id="a"><data key="type">true</data></node><node id="b"><data key="type">false</data></node>`
		drawn = `<node id="a"><data key="g"><NodeLabel>x<LabelModel/></NodeLabel></data></node>` +
			`<node id="b"><data key="g"><NodeLabel>y</NodeLabel><NodeLabel>note</NodeLabel></data></node>`
		nested = `<node id="b"><graph edgedefault="directed"><node id="a"><data key="name">y</data></node></graph>` +
			`<data key="name">x</data></node>`
	)
	unweighted := document("", typed+edge)
	unweighted.options = atLeastHalf
	checkNetworkCases(t, []networkCase{
		{"igraph's sides", document("", typed+edge), "b>a", "type"},
		{"types that are no sides", document("", typed+edge+`<edge source="a" target="a"/>`), "a>a a>b", ""},
		{"yEd's labels", document("", drawn+edge), "x>y", ""},
		{"a nested graph", document("", nested+edge), "x>y", "nested"},
		{"no weights", unweighted, "", "weight_column"},
	})
}

func TestKONECTDialects(t *testing.T) {
	checkNetworkCases(t, []networkCase{
		{"mixed widths", input{content: "% asym positive\n1 2\n2 3 5\n3 1 1\t99\n"}, "1>2 2>3 3>1", ""},
		{"removed backwards", input{content: "% sym dynamic\n1 2 +1 1\n2 3 +1 2\n2 1 -1 3\n"}, "2>3", "last event"},
		{"events out of order", input{content: "% bip dynamic\n1 1 +1 9\n1 1 -1 5\n1 1 +1 1\n"}, "1>1", ""},
		{"weights", input{content: "% bip posweighted\n1 1 0.1\n1 2 0.9\n", options: atLeastHalf}, "1>2", ""},
	})
}

func TestMatrixDialects(t *testing.T) {
	market := func(rest string) input { return input{content: "%%MatrixMarket matrix " + rest} }
	checkNetworkCases(t, []networkCase{
		{"hermitian", market("coordinate complex hermitian\n2 2 1\n2 1 0 1\n"), "1>2 2>1", "complex"},
		{"a short triangle", market("array real symmetric\n2 2\n0\n1\n"), "1>2 2>1", "announces"},
		{"an unknown symmetry", market("coordinate real generic\n2 2 1\n2 1 1\n"), "", "hermitian"},
		{"a number as the name", input{content: "B\n7\n1\n1\no\na\nX\n"}, "o>a", ""},
		{"numbers as labels", input{content: "B\n1\n1\n5\n6\nX\n"}, "5>6", ""},
	})
}

func TestDatabaseDialects(t *testing.T) {
	const (
		bioGRID = `"#BioGRID Interaction ID","Official Symbol Interactor A","Official Symbol Interactor B"` + "\n"
		api     = "stringId_A\tstringId_B\tpreferredName_A\tpreferredName_B\tscore\tescore\n"
	)
	weighted := func(content string) input { return input{content: content, options: atLeastHalf} }
	scales := mitab("a b:a", "a b:x", "author score:9") + mitab("db:b", "db:y", "intact-miscore:0.6")
	checkNetworkCases(t, []networkCase{
		{"MITAB's scales", weighted(scales), "b>y", "missing"},
		{"MITAB without MI scores", weighted(mitab("db:a", "db:x", "score:9")), "a>x", "taken as the weight"},
		{"BioGRID in quotes", input{content: bioGRID + "1,\"a,b\",nan\n2,-,x\n"}, "a,b>nan", "without a name"},
		{"STRING's API", weighted(api + "p\tq\ta\tb\t0.9\t0\nq\tr\tb\tc\t0.1\t1\n"), "a>b", ""},
		{"STRING under a title", input{content: "My genes\n" + api + "p\tq\ta\tb\t0.9\t0\n"}, "a>b", ""},
		{"STRING's scale", weighted("protein1,protein2,combined_score\na,b,150\n"), "a>b", "1000"},
		{"PACE", input{content: "c-- x\np tw 2 1\n1 2\n"}, "1>2", ""},
		{"CNF", input{content: "p cnf 2 1\n1 -2 0\n"}, "", "formula"},
	})
}

func TestBEDDialects(t *testing.T) {
	checkNetworkCases(t, []networkCase{
		{"narrowPeak", input{content: "chr1\t0\t9\tp\t0\t.\t1.5\t2\t-1\t4\n"}, "p>0>8>chr1", ""},
		{"bedGraph", input{name: "a.bedGraph", content: "c\t0\t9\t0.5\n"}, "c:0-9>0>8>c", ""},
		{"a track's type", input{content: "track type=bedGraph\nc 0 9 0.5\n"}, "c:0-9>0>8>c", ""},
	})
}

func TestANetworkWriterKeepsOrRefusesALabel(t *testing.T) {
	for _, format := range []Format{SIF, CXT, GraphML} {
		for _, label := range []string{"#a", "%a", `"a"`, "'=a", " a", "a\x01", "a,b", "source", "7"} {
			for _, edge := range [][2]string{{label, "target"}, {"x", label}} {
				g := bipartiteOf(t, [][2]string{edge})
				var text strings.Builder
				if Write(&text, g, format) != nil {
					continue
				}
				back, _, err := read(Options{}, input{name: "n." + string(format), content: text.String()})
				if err != nil || edgesText(back) != edgesText(g) {
					t.Errorf("%s: %v in\n%s", format, err, text.String())
				}
			}
		}
	}
}
