package output

import (
	"strings"
	"testing"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func TestAnExtensionChoosesTheFormat(t *testing.T) {
	for name := range strings.FieldsSeq("edges csv el matrix bmat mtx cxt gmt fimi sif graphml xlsx parquet json") {
		want := "FORMAT_" + strings.ToUpper(name)
		for _, path := range []string{"out." + name, "OUT." + strings.ToUpper(name) + ".GZ", "a.b." + name + ".zst"} {
			if got, err := formatOfPath(path); got.String() != want {
				t.Errorf("%s is written as %v, %v", path, got, err)
			}
		}
		if got := writableFormats()[name]; got.String() != want {
			t.Errorf("--to %s is %v", name, got)
		}
	}
	for _, path := range []string{"", "out", "v1.2/out", "out.txt", "out.tsv.gz", "out.gz"} {
		if got, err := formatOfPath(path); got != pb.Format_FORMAT_EDGES {
			t.Errorf("%q is written as %v, %v", path, got, err)
		}
	}
	for _, path := range []string{"out.dat", "out.xls", "out.gmt.bz2", "out.kgml"} {
		if got, err := formatOfPath(path); err == nil {
			t.Errorf("%q is written as %v", path, got)
		}
	}
}
