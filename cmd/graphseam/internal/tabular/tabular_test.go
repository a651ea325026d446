package tabular

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

var styles = []printer.Style{CSV, XLSX, Parquet}

func expectColumns[T any](t *testing.T, schema Schema[T], want string) {
	t.Helper()
	expectEqual(t, string(writeAll(t, CSV, &testJob{}, schema)), want+"\r\n")

	var names []string
	for _, field := range openParquet(t, writeAll(t, Parquet, &testJob{}, schema)).Schema().Fields() {
		names = append(names, field.Name())
	}
	expectEqual(t, strings.Join(names, ","), want)

	if schema.hasLists() {
		want = "result," + want
	}
	book := openWorkbook(t, writeAll(t, XLSX, &testJob{}, schema))
	expectEqual(t, rowsOf(t, book, "results"), [][]string{strings.Split(want, ",")})
}

func TestAFileWithoutResultsHasItsColumns(t *testing.T) {
	const sizes, members = "left_size,right_size,", "left_members,right_members"
	expectColumns(t, Bicliques(pb.Members_MEMBERS_UNSPECIFIED, false), sizes+members)
	expectColumns(t, Bicliques(pb.Members_MEMBERS_LEFT, true), sizes+"exclusive_size,left_members,exclusive")
	expectColumns(t, Ranked(pb.Members_MEMBERS_RIGHT),
		"rank,"+sizes+"edges,gain,covered,expected,log10_p,log10_p_adjusted,optimal,right_members")
	expectColumns(t, Sizes(), sizes+"count")
	expectColumns(t, Count(), "count")
	expectColumns(t, Maximum(false), sizes+"edges,optimal,method,bound,"+members)
	expectColumns(t, Maximum(true),
		"left_size,chromosome,right_first,right_last,edges,optimal,method,bound,left_members")
	expectColumns(t, HierarchyNodes(), "id,level,"+sizes+members+",children")
	expectColumns(t, Significance(), "statistic,observed,resamples,p_low,p_high,null_values,null_counts")
	expectColumns(t, Subnetworks(SubnetworkColumns{}), "score,probability,support,edges")
	all := SubnetworkColumns{Ranked: true, TimeBudget: true, CompareSupport: true, Name: true, Networks: true}
	expectColumns(t, Subnetworks(all), "name,score,probability,support,compare_support,optimal,bound,edges,networks")
	expectColumns(t, QuasiBicliques(false), sizes+"edges,"+members+",missing")
	expectColumns(t, QuasiBicliques(true), sizes+"edges,optimal,"+members+",missing,best_for")
	expectColumns(t, Predictions(), "rank,source,target,score,provisional,"+sizes+members)
	expectColumns(t, Degrees(), "side,label,degree")
}

func TestTheSameResultsGiveTheSameBytesEvenInReusedSlices(t *testing.T) {
	schema := Bicliques(pb.Members_MEMBERS_BOTH, false)
	for _, style := range styles {
		var results []client.Biclique
		var file bytes.Buffer
		w := New(&file, style, &testJob{}, schema)
		reused := make([]string, 1)
		for _, label := range hostileLabels {
			reused[0] = label
			must(t, w.Write(client.Biclique{Left: reused, Right: reused}))
			results = append(results, client.Biclique{Left: []string{label}, Right: []string{label}})
		}
		must(t, w.Close())
		if !bytes.Equal(file.Bytes(), writeAll(t, style, &testJob{}, schema, results...)) {
			t.Errorf("the two files of %s differ", style)
		}
	}
}

var errFull = errors.New("the disk is full")

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestAFailedWriteIsReported(t *testing.T) {
	for _, style := range styles {
		w := New(fullDisk{}, style, &testJob{}, Count())
		if err := errors.Join(w.Write(1), w.Close()); !errors.Is(err, errFull) {
			t.Errorf("%s: got %v", style, err)
		}
	}
}
