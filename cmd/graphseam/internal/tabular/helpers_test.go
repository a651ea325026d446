package tabular

import (
	"bytes"
	"reflect"
	"testing"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
)

var hostileLabels = []string{
	"=A1", "+1", "-x", "@sum", "SEPT2", "1e5", "007", "TRUE", "a, b", "a; b", "a > b", `ends in \`, `"quoted"`,
	"'=primed", "<b>&amp;", "_x000D_", "_x005F_x0041_", "_x0041\a", "nul\x00", "a\rb", "a\nb", "a\r\nb", "a\tb",
	" padded ", "\uFFFE", "基因🧬",
}

// testJob has a Record, and collects notices.
type testJob struct {
	report.Job
	record  report.Record
	notices []string
}

func (j *testJob) Record() report.Record { return j.record }
func (j *testJob) Notify(text string)    { j.notices = append(j.notices, text) }

func writeAll[T any](t *testing.T, style printer.Style, job *testJob, schema Schema[T], results ...T) []byte {
	t.Helper()
	var file bytes.Buffer
	w := New(&file, style, job, schema)
	for _, result := range results {
		must(t, w.Write(result))
	}
	must(t, w.Close())
	return file.Bytes()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expectEqual[V any](t *testing.T, got, want V) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("\n got %#v\nwant %#v", got, want)
	}
}
