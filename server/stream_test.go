package server_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	healthpb "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

// messages reads a whole stream as a stock client would.
func (r *rig) messages(t *testing.T, req *pb.EnumerateBicliquesRequest) (all []*pb.EnumerateBicliquesResponse) {
	t.Helper()
	stream := must(pb.NewBicliqueServiceClient(r.conn).EnumerateBicliques(t.Context(), req))
	for {
		message, err := stream.Recv()
		if errors.Is(err, io.EOF) {
			return all
		}
		if err != nil || proto.Size(message) > 1<<20 {
			t.Fatalf("message of %d bytes, error %v", proto.Size(message), err)
		}
		all = append(all, message)
	}
}

func TestSmallestCallGivesLabelsThenASummary(t *testing.T) {
	edges := &pb.BipartiteGraph{Edges: []*pb.BipartiteEdge{{Left: "a", Right: "x"}, {Left: "b", Right: "x"}}}
	got := start(t, server.Config{}).messages(t, &pb.EnumerateBicliquesRequest{Graph: &pb.GraphSource{Source: &pb.GraphSource_Bipartite{Bipartite: edges}}})
	got = slices.DeleteFunc(got, func(m *pb.EnumerateBicliquesResponse) bool { return m.GetProgress() != nil })
	want := &pb.EnumerateBicliquesResponse{Bicliques: []*pb.Biclique{{Left: []string{"a", "b"}, Right: []string{"x"}}}}
	if len(got) != 2 || !proto.Equal(got[0], want) || got[1].GetSummary().GetEnding() != pb.Ending_ENDING_COMPLETE || got[1].GetSummary().GetResults() != 1 {
		t.Errorf("got %v", got)
	}
}

// The server and the client handle every stream through one message type.
func TestAllStreamsShareOneEnvelope(t *testing.T) {
	envelope := (&pb.EnumerateBicliquesResponse{}).ProtoReflect().Descriptor().Fields()
	protoregistry.GlobalFiles.RangeFilesByPackage("graphseam.v1", func(file protoreflect.FileDescriptor) bool {
		for s := range file.Services().Len() {
			methods := file.Services().Get(s).Methods()
			for m := range methods.Len() {
				method := methods.Get(m)
				if !method.IsStreamingServer() || method.Input().Fields().ByName("options") == nil {
					continue
				}
				fields := method.Output().Fields()
				for i := 1; i < envelope.Len(); i++ {
					if got := fields.ByNumber(envelope.Get(i).Number()); got == nil || got.Name() != envelope.Get(i).Name() || fields.Len() != envelope.Len() {
						t.Errorf("%s differs at %s", method.Output().Name(), envelope.Get(i).Name())
					}
				}
			}
		}
		return true
	})
}

func TestAHugeResultComesInPartsThatTheClientJoins(t *testing.T) {
	const n = 400_000
	var edges strings.Builder
	for i := range n {
		fmt.Fprintf(&edges, "hub\tgene%d\n", i)
	}
	r := start(t, server.Config{})
	req := &pb.EnumerateBicliquesRequest{Graph: client.Stored(must(r.UploadGraph(t.Context(), nil, memoryFile("star", edges.String()))).GetGraph().GetId())}
	joined, parts := &pb.Biclique{}, 0
	for _, message := range r.messages(t, req) {
		for _, part := range message.GetBicliques() {
			proto.Merge(joined, part)
			if parts++; message.GetContinues() == (len(joined.GetRight()) == n) {
				t.Errorf("part %d: continues = %v", parts, message.GetContinues())
			}
		}
	}
	got, _ := all(t, r.EnumerateBicliques, req)
	if parts < 2 || len(got) != 1 || len(got[0].Right) != n || !slices.Equal(got[0].Right, joined.GetRight()) || !slices.Equal(got[0].Left, []string{"hub"}) {
		t.Errorf("%d parts, %d results", parts, len(got))
	}
}

func TestSummaryTellsWhyAStreamEnded(t *testing.T) {
	r := start(t, server.Config{})
	got, summary := all(t, r.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: crown(60), Options: &pb.JobOptions{Limit: 7}})
	if len(got) != 7 || summary.GetResults() != 7 || summary.GetEnding() != pb.Ending_ENDING_RESULT_LIMIT {
		t.Errorf("limit: %d results, %v", len(got), summary)
	}
	var progress []*pb.Progress
	for _, err := range r.SummarizeBicliques(t.Context(),
		&pb.SummarizeBicliquesRequest{Graph: crown(60), CountOnly: true, Options: &pb.JobOptions{TimeBudget: durationpb.New(1200 * time.Millisecond)}},
		client.OnProgress(func(p *pb.Progress) { progress = append(progress, p) }),
		client.OnSummary(func(s *pb.Summary, _ string) { summary = s })) {
		t.Fatal(err)
	}
	if summary.GetEnding() != pb.Ending_ENDING_TIME_BUDGET || len(progress) == 0 || progress[len(progress)-1].GetResults() == 0 {
		t.Errorf("budget: %v after %v", summary, progress)
	}
	if got, summary = all(t, r.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: crown(5), MinLeft: 9}); len(got) != 0 || summary.GetEnding() != pb.Ending_ENDING_COMPLETE {
		t.Errorf("no results: %v, %v", got, summary)
	}
}

func heapBytes() uint64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

func TestAStalledReaderHoldsNoThreadAndLittleMemory(t *testing.T) {
	r := start(t, server.Config{Threads: 1})
	before := heapBytes()
	for _, err := range r.EnumerateBicliques(t.Context(), &pb.EnumerateBicliquesRequest{Graph: crown(60)}) {
		time.Sleep(500 * time.Millisecond)
		if got, _ := all(t, r.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: crown(6)}); len(got) != 62 || err != nil {
			t.Errorf("%d results beside the stalled job, %v", len(got), err)
		}
		if after := heapBytes(); after > before+32<<20 {
			t.Errorf("the heap grew from %d to %d", before, after)
		}
		break
	}
	// Shutdown waits for every handler, so it hangs unless leaving the loop ended the job.
	r.server.Shutdown(context.Background())
}

func TestShutdownEndsJobsAsUnavailable(t *testing.T) {
	r := start(t, server.Config{})
	health := must(healthpb.NewHealthClient(r.conn).Check(t.Context(), &healthpb.HealthCheckRequest{Service: "graphseam.v1.BicliqueService"}))
	if health.GetStatus() != healthpb.HealthCheckResponse_SERVING {
		t.Fatal(health)
	}
	stream := must(pb.NewBicliqueServiceClient(r.conn).SummarizeBicliques(t.Context(), &pb.SummarizeBicliquesRequest{Graph: crown(60)}))
	_, err := stream.Recv()
	go r.server.Shutdown(context.Background())
	for err == nil {
		_, err = stream.Recv()
	}
	if status.Code(err) != codes.Unavailable || client.Reason(err) != pb.ErrorReason_ERROR_REASON_SHUTTING_DOWN {
		t.Error(err)
	}
}

func TestBadRequestsNameTheirCause(t *testing.T) {
	r := start(t, server.Config{})
	unlabelled := &pb.GraphSource{Source: &pb.GraphSource_Bipartite{Bipartite: &pb.BipartiteGraph{Edges: []*pb.BipartiteEdge{{Left: "a"}}}}}
	for mention, req := range map[string]*pb.EnumerateBicliquesRequest{
		"graph:":                   {},
		"max_left":                 {Graph: crown(3), MinLeft: 3, MaxLeft: 2},
		"algorithm":                {Graph: crown(3), Algorithm: 9},
		"options.time_budget":      {Graph: crown(3), Options: &pb.JobOptions{TimeBudget: durationpb.New(-1)}},
		"graph.bipartite.edges[0]": {Graph: unlabelled},
	} {
		refused(t, r.EnumerateBicliques, req, invalidField, mention)
	}
	refused(t, r.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: text("a\tx\nb\tx\nc\n")}, invalidFile, "test.txt, line 3")
	refused(t, r.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: client.Stored("0123")}, pb.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND, "graph")
}
