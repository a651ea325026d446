package tabular

import (
	"bytes"
	"math"
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func openParquet(t *testing.T, file []byte) *parquet.File {
	t.Helper()
	opened, err := parquet.OpenFile(bytes.NewReader(file), int64(len(file)))
	must(t, err)
	return opened
}

func readParquet[Row any](t *testing.T, file []byte) []Row {
	t.Helper()
	rows, err := parquet.Read[Row](bytes.NewReader(file), int64(len(file)))
	must(t, err)
	return rows
}

func TestParquetHasListsOfLabelsAndOfEdges(t *testing.T) {
	type edge struct {
		Source string `parquet:"source"`
		Target string `parquet:"target"`
	}
	type row struct {
		Score    float64  `parquet:"score,optional"`
		Optimal  bool     `parquet:"optimal,optional"`
		Bound    *float64 `parquet:"bound"`
		Edges    []edge   `parquet:"edges,list,optional"`
		Networks []string `parquet:"networks,list,optional"`
	}
	long := strings.Repeat("x", 100_000)
	schema := Subnetworks(SubnetworkColumns{Ranked: true, TimeBudget: true, Networks: true})
	file := writeAll(t, Parquet, &testJob{}, schema,
		client.Subnetwork{Edges: [][2]string{{"a>", long}, {"b", "c"}}, Optimal: true, Networks: hostileLabels},
		client.Subnetwork{Edges: [][2]string{{"d", "e"}}, Score: math.Inf(1), Bound: 1.5},
	)
	expectEqual(t, readParquet[row](t, file), []row{
		{Edges: []edge{{"a>", long}, {"b", "c"}}, Optimal: true, Networks: hostileLabels},
		{Edges: []edge{{"d", "e"}}, Score: math.Inf(1), Bound: new(1.5), Networks: []string{}},
	})
}

func TestParquetHasEdgesBeyond64Bits(t *testing.T) {
	type row struct {
		Edges [hugeBytes]byte `parquet:"edges,optional"`
	}
	rows := readParquet[row](t, writeAll(t, Parquet, &testJob{}, Maximum(true), vastMaximum))
	expectEqual(t, new(big.Int).SetBytes(rows[0].Edges[:]).String(), vastEdges)
}

func TestParquetHasTheRecord(t *testing.T) {
	record := report.Record{Title: "a.gmt", Facts: []report.Fact{{Name: "Options", Value: `"x"`}}, Caveat: "cut"}
	got, _ := openParquet(t, writeAll(t, Parquet, &testJob{record: record}, Count(), 1)).Lookup("graphseam")
	const want = `{"title":"a.gmt","complete":false,"caveat":"cut","facts":[{"name":"Options","value":"\"x\""}]}`
	expectEqual(t, got, want)
}

func TestParquetWritesRowGroupsAsTheyFill(t *testing.T) {
	type row struct {
		Left []string `parquet:"left_members,list,optional"`
	}
	padding := strings.Repeat("x", 1000)
	results := make([]client.Biclique, 3*groupBytes/2/len(padding))
	for i := range results {
		results[i].Left = []string{padding, strconv.Itoa(i)}
	}
	file := writeAll(t, Parquet, &testJob{}, Bicliques(pb.Members_MEMBERS_LEFT, false), results...)
	expectEqual(t, len(openParquet(t, file).RowGroups()), 2)
	rows := readParquet[row](t, file)
	expectEqual(t, len(rows), len(results))
	for i := 0; i < len(rows) && !t.Failed(); i++ {
		expectEqual(t, rows[i].Left, results[i].Left)
	}
}
