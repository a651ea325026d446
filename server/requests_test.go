package server_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

func TestListsKeepToTheTimeBudget(t *testing.T) {
	r := start(t, server.Config{})
	spent := &pb.JobOptions{TimeBudget: durationpb.New(time.Nanosecond)}
	degrees, summary := all(t, r.ListDegrees, &pb.ListDegreesRequest{Graph: crown(50), Options: spent})
	if summary.GetEnding() != pb.Ending_ENDING_TIME_BUDGET || len(degrees) == 100 {
		t.Errorf("got %d degrees and %v", len(degrees), summary)
	}
	networks := text("n1\ta\tb\nn2\ta\tb\nn2\tb\tc\n")
	measure := &pb.MeasureSubnetworksRequest{Graph: networks, Subnetworks: networks, Options: spent}
	measured, summary := all(t, r.MeasureSubnetworks, measure)
	if summary.GetEnding() != pb.Ending_ENDING_TIME_BUDGET || len(measured) == 2 {
		t.Errorf("got %d subnetworks and %v", len(measured), summary)
	}

	ample := &pb.JobOptions{TimeBudget: durationpb.New(time.Hour)}
	degrees, summary = all(t, r.ListDegrees, &pb.ListDegreesRequest{Graph: crown(50), Options: ample})
	if summary.GetEnding() != pb.Ending_ENDING_COMPLETE || len(degrees) != 100 {
		t.Errorf("got %d degrees and %v", len(degrees), summary)
	}
}

func TestResumableGetsANoticeWhereItCannotWork(t *testing.T) {
	r := start(t, server.Config{})
	options := &pb.JobOptions{Resumable: true}
	var notices []string
	onNotice := client.OnNotice(func(n *pb.Notice) {
		if !n.GetOverview() {
			notices = append(notices, n.GetMessage())
		}
	})

	enumerate := &pb.EnumerateBicliquesRequest{Graph: crown(3), Options: options}
	for _, err := range r.EnumerateBicliques(t.Context(), enumerate, onNotice) {
		if err != nil {
			t.Fatal(err)
		}
	}
	if len(notices) != 0 {
		t.Fatalf("an enumeration got %q", notices)
	}

	maximum := &pb.FindMaximumBicliqueRequest{Graph: crown(3), Options: options}
	for _, err := range r.FindMaximumBiclique(t.Context(), maximum, onNotice) {
		if err != nil {
			t.Fatal(err)
		}
	}
	if len(notices) != 1 || !strings.Contains(notices[0], "options.resumable is ignored") {
		t.Errorf("got %q", notices)
	}
}

func TestAFileWithOnlyANameIsNoPath(t *testing.T) {
	r := start(t, server.Config{})
	named := &pb.File{Name: "/data/sets.gmt"}
	for _, graph := range []*pb.GraphSource{
		{Source: &pb.GraphSource_File{File: named}},
		{Source: &pb.GraphSource_Files{Files: &pb.FileList{Files: []*pb.File{crown(3).GetFile(), named}}}},
	} {
		refused(t, r.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: graph}, invalidField, "opens no paths")
	}
	if results, _ := all(t, r.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: text("")}); len(results) != 0 {
		t.Errorf("an empty file has %v", results)
	}
}

func TestAnUploadWithOnlyANameGetsANotice(t *testing.T) {
	r := start(t, server.Config{})
	mentionsPaths := func(response *pb.UploadGraphResponse) bool {
		return strings.Contains(fmt.Sprint(response.GetNotices()), "opens no paths")
	}
	call := must(pb.NewGraphServiceClient(r.conn).UploadGraph(t.Context()))
	if err := call.Send(&pb.UploadGraphRequest{File: &pb.File{Name: "/data/sets.gmt"}}); err != nil {
		t.Fatal(err)
	}
	if response := must(call.CloseAndRecv()); !mentionsPaths(response) {
		t.Errorf("got %v", response)
	}
	for _, content := range []string{crownText(3), ""} {
		if response := must(r.UploadGraph(t.Context(), nil, memoryFile("sets.tsv", content))); mentionsPaths(response) {
			t.Errorf("%q got %v", content, response)
		}
	}
}

func TestWorkNeedsACluster(t *testing.T) {
	err := server.Work(t.Context(), server.Config{})
	if err == nil || !strings.Contains(err.Error(), "Config.Cluster") {
		t.Errorf("got %v", err)
	}
}
