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
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

// messages reads a whole stream as a stock client would.
func (r *rig) messages(t *testing.T, req *pb.EnumerateBicliquesRequest) []*pb.EnumerateBicliquesResponse {
	t.Helper()
	stream := must(pb.NewBicliqueServiceClient(r.conn).EnumerateBicliques(t.Context(), req))
	var messages []*pb.EnumerateBicliquesResponse
	for {
		message, err := stream.Recv()
		if errors.Is(err, io.EOF) {
			return messages
		}
		if err != nil {
			t.Fatal(err)
		}
		if size := proto.Size(message); size > 1<<20 {
			t.Fatalf("a message of %d bytes", size)
		}
		messages = append(messages, message)
	}
}

func TestSmallestCallGivesLabelsThenASummary(t *testing.T) {
	r := start(t, server.Config{})
	graph := typedOut(&pb.BipartiteEdge{Left: "a", Right: "x"}, &pb.BipartiteEdge{Left: "b", Right: "x"})
	got := r.messages(t, &pb.EnumerateBicliquesRequest{Graph: graph})
	got = slices.DeleteFunc(got, func(m *pb.EnumerateBicliquesResponse) bool { return m.GetProgress() != nil })

	biclique := &pb.Biclique{Left: []string{"a", "b"}, Right: []string{"x"}}
	wantFirst := &pb.EnumerateBicliquesResponse{Bicliques: []*pb.Biclique{biclique}}
	if len(got) != 2 || !proto.Equal(got[0], wantFirst) {
		t.Fatalf("got %v", got)
	}
	summary := got[1].GetSummary()
	wantEqual(t, "ending", summary.GetEnding(), pb.Ending_ENDING_COMPLETE)
	wantEqual(t, "results", summary.GetResults(), 1)
}

// The server and the client handle every stream through one message type.
func TestAllStreamsShareOneEnvelope(t *testing.T) {
	envelope := (&pb.EnumerateBicliquesResponse{}).ProtoReflect().Descriptor().Fields()
	for _, method := range allMethods() {
		hasJobOptions := method.Input().Fields().ByName("options") != nil
		if !method.IsStreamingServer() || !hasJobOptions {
			continue
		}
		name := string(method.Output().Name())
		fields := method.Output().Fields()
		wantEqual(t, name+": fields", fields.Len(), envelope.Len())
		// The first field holds the results, which do differ.
		for i := 1; i < envelope.Len(); i++ {
			want := envelope.Get(i)
			got := fields.ByNumber(want.Number())
			if got == nil || got.Name() != want.Name() {
				t.Errorf("%s differs at %s", name, want.Name())
			}
		}
	}
}

func TestAHugeResultComesInPartsThatTheClientJoins(t *testing.T) {
	const genes = 400_000
	var edges strings.Builder
	for i := range genes {
		fmt.Fprintf(&edges, "hub\tgene%d\n", i)
	}
	r := start(t, server.Config{})
	req := &pb.EnumerateBicliquesRequest{Graph: client.Stored(r.put(t, nil, edges.String()))}

	joined := &pb.Biclique{}
	parts := 0
	for _, message := range r.messages(t, req) {
		for _, part := range message.GetBicliques() {
			proto.Merge(joined, part)
			parts++
			isUnfinished := len(joined.GetRight()) != genes
			wantEqual(t, fmt.Sprintf("part %d continues", parts), message.GetContinues(), isUnfinished)
		}
	}
	if parts < 2 {
		t.Errorf("the result came in %d parts", parts)
	}

	got, _ := all(t, r.EnumerateBicliques, req)
	if len(got) != 1 {
		t.Fatalf("%d results", len(got))
	}
	wantEqual(t, "left side", fmt.Sprint(got[0].Left), "[hub]")
	wantEqual(t, "size of the right side", len(got[0].Right), genes)
	if !slices.Equal(got[0].Right, joined.GetRight()) {
		t.Error("the client's right side differs from the merged parts")
	}
}

func TestSummaryTellsWhyAStreamEnded(t *testing.T) {
	r := start(t, server.Config{})

	t.Run("limit", func(t *testing.T) {
		req := &pb.EnumerateBicliquesRequest{Graph: crown(60), Options: &pb.JobOptions{Limit: 7}}
		got, summary := all(t, r.EnumerateBicliques, req)
		wantEqual(t, "results", len(got), 7)
		wantEqual(t, "results in the summary", summary.GetResults(), 7)
		wantEqual(t, "ending", summary.GetEnding(), pb.Ending_ENDING_RESULT_LIMIT)
	})

	t.Run("time budget", func(t *testing.T) {
		req := &pb.SummarizeBicliquesRequest{
			Graph:     crown(60),
			CountOnly: true,
			Options:   &pb.JobOptions{TimeBudget: durationpb.New(1200 * time.Millisecond)},
		}
		var progress *pb.Progress
		var summary *pb.Summary
		keepProgress := client.OnProgress(func(p *pb.Progress) { progress = p })
		keepSummary := client.OnSummary(func(s *pb.Summary, _ string) { summary = s })
		for size, err := range r.SummarizeBicliques(t.Context(), req, keepProgress, keepSummary) {
			t.Fatalf("a count yielded %v, %v", size, err)
		}
		wantEqual(t, "ending", summary.GetEnding(), pb.Ending_ENDING_TIME_BUDGET)
		if progress.GetResults() == 0 {
			t.Errorf("the last progress counts no results: %v", progress)
		}
	})

	t.Run("no results", func(t *testing.T) {
		got, summary := all(t, r.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: crown(5), MinLeft: 9})
		wantEqual(t, "results", len(got), 0)
		wantEqual(t, "ending", summary.GetEnding(), pb.Ending_ENDING_COMPLETE)
	})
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
		if err != nil {
			t.Fatal(err)
		}
		time.Sleep(500 * time.Millisecond)
		got, _ := all(t, r.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: crown(6)})
		wantEqual(t, "results beside the stalled job", len(got), 62)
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
	check := &healthpb.HealthCheckRequest{Service: "graphseam.v1.BicliqueService"}
	health := must(healthpb.NewHealthClient(r.conn).Check(t.Context(), check))
	if health.GetStatus() != healthpb.HealthCheckResponse_SERVING {
		t.Fatal(health)
	}
	endless := &pb.SummarizeBicliquesRequest{Graph: crown(60)}
	stream := must(pb.NewBicliqueServiceClient(r.conn).SummarizeBicliques(t.Context(), endless))
	_, err := stream.Recv()
	go r.server.Shutdown(context.Background())
	for err == nil {
		_, err = stream.Recv()
	}
	wantEqual(t, "code", status.Code(err), codes.Unavailable)
	wantEqual(t, "reason", client.Reason(err), pb.ErrorReason_ERROR_REASON_SHUTTING_DOWN)
}

func TestBadRequestsNameTheirCause(t *testing.T) {
	r := start(t, server.Config{})
	byMention := map[string]*pb.EnumerateBicliquesRequest{
		"graph:":                   {},
		"max_left":                 {Graph: crown(3), MinLeft: 3, MaxLeft: 2},
		"algorithm":                {Graph: crown(3), Algorithm: 9},
		"options.time_budget":      {Graph: crown(3), Options: &pb.JobOptions{TimeBudget: durationpb.New(-1)}},
		"graph.bipartite.edges[0]": {Graph: typedOut(&pb.BipartiteEdge{Left: "a"})},
	}
	for mention, req := range byMention {
		refused(t, r.EnumerateBicliques, req, invalidField, mention)
	}

	shortLine := &pb.EnumerateBicliquesRequest{Graph: text("a\tx\nb\tx\nc\n")}
	refused(t, r.EnumerateBicliques, shortLine, invalidFile, "test.txt, line 3")

	unknownID := &pb.EnumerateBicliquesRequest{Graph: client.Stored("0123")}
	refused(t, r.EnumerateBicliques, unknownID, notFound, "graph")
}
