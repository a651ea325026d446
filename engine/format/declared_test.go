package format

import (
	"errors"
	"strings"
	"testing"
	"unicode/utf8"
)

const (
	gafTail    = "\tREF\tIDA\t\tP\t\t\tprotein\ttaxon:1\t20240101\tDB\n"
	arffHeader = "%\n@RELATION r\n@attribute 'a b' {0,1}\n@attribute c {red, 'it\\'s'}\n@attribute n real\n@data\n"
	gmlNodes   = `graph[node[id 0 label "a" type 1]node[id 1 label "b&amp;&#233;" type 0 graphics[id 9]]`
)

// declaredCases have edges if they can be read, and a text that a notice or the error says.
var declaredCases = []struct {
	format               Format
	content, edges, says string
	options              FileOptions
}{
	{GCT, "#1.2\t\n2\t2\nName\tD\tx\ty\n#a\t\t0.7\tNA\n", "#a>x", "announces 2 rows", atLeastHalf},
	{GCT, "#1.3\n1\t2\t0\t1\nid\tx\ty\nsex\tf\tm\na\t0\t1\n", "a>y", "", FileOptions{}},
	{GCT, "#1.3\n1\t2\t1\t0\nid\tx\ty\n", "", "announces 4", FileOptions{}},
	{ARFF, arffHeader + "1,'it\\'s',?\n{2 1} % end\n", "1>a b 1>c=it's 2>c=red 2>n", "missing", FileOptions{}},
	{ARFF, arffHeader + "1,red,7\n", "1>a b 1>c=red", "", FileOptions{IgnoreColumns: "n"}},
	{ARFF, arffHeader + "1,red,7\n", "", "neither 0 nor 1", FileOptions{}},
	{ARFF, arffHeader + "1,blue,0\n", "", "declared", FileOptions{}},
	{GAF, "D\t1\tA\t\tGO:1" + gafTail + "D\t2\tB\tNOT|enables\tGO:1" + gafTail, "GO:1>A", "out: 1", FileOptions{}},
	{GAF, "!gaf-version: 2.1\na\tb\n", "", "15 or 17", FileOptions{}},
	{GML, gmlNodes + "edge[source 0 target 1 value 1]]", "b&é>a", "", atLeastHalf},
	{GML, `graph [ directed 1 edge [ source 1 target 2 ] node [ id 1 label "a" ] node [ id 2 label "a" ] ]`,
		"a (1)>a (2)", "apart", FileOptions{}},
	{GML, gmlNodes + "edge[source 0 target 7]]", "", "does not declare", FileOptions{}},
	{GML, gmlNodes, "", "closed", FileOptions{}},
	{GML, "graph [" + strings.Repeat(" a [", 300), "", "limit", FileOptions{}},
	{Pajek, "*Network n\n*Vertices 3\n1 \"a b\"\n*Arcslist\n1 2 3\n*Partition p\n*Vertices 3\n1\n",
		"a b>2 a b>3", "partitions", FileOptions{}},
	{Pajek, "*vertices 2\n1 \"a \"b\" c\" 0.0\n2 \"z\\\"\n*arcs\n1 2\n", `a "b" c>z\`, "", FileOptions{}},
	{Pajek, "*Vertices 3 1\n*Matrix\n0.2 0.9\n", "1>3", "", atLeastHalf},
	{Pajek, "*vertices 2\n*arcs\n1 3\n", "", "from 1 to 2", FileOptions{}},
	{GSpan, "t # 0\nv 0 A\nv 1 B\ne 0 1 1\nt # 1\nv 0 B\nv 1 A\ne 0 1 2\nt # -1\n",
		"0>A>B 1>A>B", "vary", FileOptions{}},
	{GSpan, "t # 0\nv 0 C\nv 1 C\n", "", "unique", FileOptions{}},
}

func TestFormatsThatAnnounceThemselves(t *testing.T) {
	for _, c := range declaredCases {
		t.Run(string(c.format), func(t *testing.T) {
			g, said, err := read(Options{}, input{content: c.content, options: c.options})
			edges := ""
			if err == nil {
				edges = edgesText(g)
			} else {
				said = err.Error()
			}
			if edges != c.edges || !strings.Contains(said, c.says) {
				t.Errorf("got %q with %q, want %q with %q", edges, said, c.edges, c.says)
			}
		})
	}
}

func fuzzDeclared(f *testing.F, format Format) {
	f.Helper()
	for _, c := range declaredCases {
		if c.format == format {
			f.Add(c.content, uint8(0))
		}
	}
	f.Fuzz(func(t *testing.T, content string, switches uint8) {
		g, _, err := read(fuzzedInput(content, format, switches&^workbookBit))
		if _, ok := errors.AsType[*Error](err); ok {
			return
		}
		if err != nil {
			t.Fatalf("an error without a place: %v", err)
		}
		if edges := edgesText(g); !utf8.ValidString(edges) {
			t.Fatalf("labels that are not UTF-8: %q", edges)
		}
	})
}

func FuzzGCT(f *testing.F)   { fuzzDeclared(f, GCT) }
func FuzzARFF(f *testing.F)  { fuzzDeclared(f, ARFF) }
func FuzzGAF(f *testing.F)   { fuzzDeclared(f, GAF) }
func FuzzGML(f *testing.F)   { fuzzDeclared(f, GML) }
func FuzzPajek(f *testing.F) { fuzzDeclared(f, Pajek) }
func FuzzGSpan(f *testing.F) { fuzzDeclared(f, GSpan) }

var declaredShapes = []shape{
	{name: "gct", files: oneFile("", "#1.2\n1\t2\nName\tD\tx\ty\n", "r@\t\t1\t0\n", "")},
	{name: "arff", files: func(n int) []input {
		attributes := strings.ReplaceAll(numbered(n, "&attribute a@ {x,y}\n"), "&", "@")
		return []input{{content: "@relation r\n" + attributes + "@data\n{}\n"}}
	}},
	{name: "gaf", files: oneFile("", "", "D\t1\tg@\t\tGO:~"+gafTail, "")},
	{name: "gml", files: oneFile("", "graph [\n", "node [ id @ ] edge [ source @ target ~ ]\n", "]")},
	{name: "pajek", files: oneFile("", "*Vertices 9999999\n*Arcs\n", "1@ 1~\n", "")},
	{name: "gspan", files: oneFile("", "t # 0\n", "v @ n@\ne @ 0 ~\n", "")},
}
