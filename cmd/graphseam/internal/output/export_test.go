package output

import (
	"strings"
	"testing"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func TestAnExtensionChoosesTheFormat(t *testing.T) {
	for name := range strings.FieldsSeq("edges csv el matrix bmat mtx cxt gmt fimi sif graphml") {
		want := "FORMAT_" + strings.ToUpper(name)
		if got := formatOfPath("out." + name); got.String() != want {
			t.Errorf("out.%s is written as %v", name, got)
		}
		if got := writableFormats()[name]; got.String() != want {
			t.Errorf("--to %s is %v", name, got)
		}
	}
	for _, path := range []string{"", "out", "out.dat", "out.xlsx"} {
		if got := formatOfPath(path); got != pb.Format_FORMAT_UNSPECIFIED {
			t.Errorf("%q is written as %v", path, got)
		}
	}
}
