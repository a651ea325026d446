package tabular

import (
	"bytes"
	"encoding/csv"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// vastMaximum has 5 × 2^62 edges.
var vastMaximum = client.MaximumBiclique{
	Biclique: client.Biclique{Left: []string{"a", "b", "c", "d", "e"}},
	Range:    &pb.Range{First: 1, Last: 1 << 62},
	Optimal:  true,
	Method:   pb.Method_METHOD_CONVEX,
}

const vastEdges = "23058430092136939520"

func afterHeader(file []byte) string {
	_, rows, _ := strings.Cut(string(file), "\r\n")
	return rows
}

func TestCSVQuotesAndGuardsCells(t *testing.T) {
	file := writeAll(t, CSV, &testJob{}, Bicliques(pb.Members_MEMBERS_BOTH, false),
		client.Biclique{Left: []string{"Glycine, serine", `the "other"`}, Right: []string{"TP53", "A>B"}},
		client.Biclique{Left: []string{"=A1", "=A2"}, Right: []string{"a\r\nb\rc\n", `x;y\`}},
	)
	expectEqual(t, afterHeader(file), `2,2,"Glycine, serine; the ""other""",TP53; A>B`+"\r\n"+
		"2,2,'=A1; =A2,\"a\r\nb\rc\n"+`; x\;y\\"`+"\r\n")
}

func TestCSVHasABoundOnlyWhereAResultIsNotProven(t *testing.T) {
	edges := [][2]string{{"a", "b"}, {"b", "c>"}}
	file := writeAll(t, CSV, &testJob{}, Subnetworks(SubnetworkColumns{Ranked: true, TimeBudget: true}),
		client.Subnetwork{Edges: edges, Score: 0.1, Probability: 1e-300, Support: 2, Optimal: true},
		client.Subnetwork{Edges: edges[:1], Score: math.Inf(1), Bound: 1.5},
	)
	expectEqual(t, afterHeader(file), "0.1,1e-300,2,true,,a > b; b > c\\>\r\nInf,0,0,false,1.5,a > b\r\n")
}

func TestCSVHasEdgesBeyond64Bits(t *testing.T) {
	file := writeAll(t, CSV, &testJob{}, Maximum(true), vastMaximum)
	expectEqual(t, afterHeader(file), "5,,1,4611686018427387904,"+vastEdges+",true,convex,,a; b; c; d; e\r\n")
}

func TestCSVSaysThatItCannotRecordACaveat(t *testing.T) {
	for caveat, notices := range map[string]int{"": 0, "stopped at the limit": 1} {
		job := &testJob{record: report.Record{Caveat: caveat}}
		writeAll(t, CSV, job, Count(), 1)
		expectEqual(t, len(job.notices), notices)
	}
}

// splitCell returns the labels of a cell, at whichever of the separators they end.
func splitCell(cell, separators string) []string {
	labels := []string{""}
	tokens := regexp.MustCompile(`(?s)\\.|(` + separators + `)|.`)
	for _, token := range tokens.FindAllStringSubmatch(strings.TrimPrefix(cell, "'"), -1) {
		if token[1] != "" {
			labels = append(labels, "")
		} else {
			labels[len(labels)-1] += strings.TrimPrefix(token[0], `\`)
		}
	}
	return labels
}

func TestListsInCSVSplitBack(t *testing.T) {
	label := rapid.StringOfN(rapid.RuneFrom([]rune(";> \\,\"'=-\n1é")), 1, 6, -1)
	rapid.Check(t, func(r *rapid.T) {
		networks := rapid.SliceOfN(label, 1, 4).Draw(r, "networks")
		ends := rapid.SliceOfN(label, 4, 4).Draw(r, "ends")
		result := client.Subnetwork{Edges: [][2]string{{ends[0], ends[1]}, {ends[2], ends[3]}}, Networks: networks}
		file := writeAll(t, CSV, &testJob{}, Subnetworks(SubnetworkColumns{Networks: true}), result)
		rows, err := csv.NewReader(bytes.NewReader(file)).ReadAll()
		must(t, err)
		gotEnds := splitCell(rows[1][3], "; | > ")
		gotNetworks := splitCell(rows[1][4], "; ")
		if !slices.Equal(gotEnds, ends) || !slices.Equal(gotNetworks, networks) {
			r.Fatalf("%q splits into %q and %q", file, gotEnds, gotNetworks)
		}
	})
}
