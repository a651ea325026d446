package server_test

import (
	"context"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/encoding/gzip"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

func TestWaitingRequestsCountAsMemory(t *testing.T) {
	const requestBytes, limit = 2 << 20, 32 << 20
	r := start(t, server.Config{MaxJobs: 1, JobMemory: limit})
	running := r.stall(t, nil)
	req := &pb.EnumerateBicliquesRequest{Graph: text(strings.Repeat("a\tb\n", requestBytes/4))}
	waiting := 0
	for range 40 {
		_, err := must(pb.NewBicliqueServiceClient(r.conn).EnumerateBicliques(t.Context(), req)).Recv()
		if err != nil {
			wantError(t, err, busy, "memory")
			break
		}
		waiting++
	}
	if waiting == 0 || waiting*requestBytes > limit/2 {
		t.Errorf("%d requests wait", waiting)
	}
	if err := running.readOn(); err != nil {
		t.Errorf("the running job got %v", err)
	}
}

func TestARequestIsChargedAsItIsOnceDecoded(t *testing.T) {
	r := start(t, server.Config{JobMemory: 8 << 20})
	stock := pb.NewBicliqueServiceClient(r.conn)
	// These take 400 kB to send, and 80 bytes each in memory.
	emptyEdges := typedOut(slices.Repeat([]*pb.BipartiteEdge{{}}, 200_000)...)
	_, err := must(stock.EnumerateBicliques(t.Context(), &pb.EnumerateBicliquesRequest{Graph: emptyEdges})).Recv()
	wantError(t, err, limitExceeded, "--max-job-memory")

	compress := grpc.UseCompressor(gzip.Name)
	for size, mention := range map[int]string{10 << 20: "--max-job-memory", 65 << 20: "UploadGraph"} {
		req := &pb.EnumerateBicliquesRequest{Graph: text(strings.Repeat("\n", size))}
		_, err = must(stock.EnumerateBicliques(t.Context(), req, compress)).Recv()
		wantError(t, err, limitExceeded, mention)
	}
	small := must(stock.EnumerateBicliques(t.Context(), &pb.EnumerateBicliquesRequest{Graph: crown(3)}, compress))
	wantEqual(t, "notices", len(must(small.Recv()).GetNotices()), 1)
	wantEqual(t, "has results", len(must(small.Recv()).GetBicliques()) > 0, true)
}

func TestCallersShareOneLoadOfAGraph(t *testing.T) {
	folder := t.TempDir()
	first := start(t, server.Config{DataDir: folder})
	id := first.put(t, nil, crownText(700))
	first.kill()

	// There is room for one load, and not for three.
	r := start(t, server.Config{DataDir: folder, JobMemory: 24 << 20})
	stock := pb.NewGraphServiceClient(r.conn)
	var callers sync.WaitGroup
	for range 24 {
		callers.Go(func() {
			response, err := stock.GetGraph(t.Context(), &pb.GetGraphRequest{Id: id})
			if err != nil || response.GetGraph().GetGraphClass() != pb.GraphClass_GRAPH_CLASS_GENERAL {
				t.Errorf("got %v, %v", response, err)
			}
		})
	}
	callers.Wait()

	tight := start(t, server.Config{DataDir: folder, JobMemory: 2 << 20})
	_, err := tight.GetGraph(t.Context(), id)
	wantError(t, err, limitExceeded, "--max-job-memory")
	for info, err := range tight.ListGraphs(t.Context()) {
		wantEqual(t, "damage after a refusal", must(info, err).GetDamage(), "")
	}
}

func TestAGraphInUseStaysCounted(t *testing.T) {
	// There is room for one of these graphs.
	r := start(t, server.Config{GraphMemory: 30 << 10, Metrics: true})
	temporary := &pb.UploadGraphRequest{Temporary: true}
	id := r.put(t, temporary, crownText(50))
	ctx, endJob := context.WithCancel(t.Context())
	defer endJob()
	req := &pb.EnumerateBicliquesRequest{Graph: client.Stored(id)}
	must(must(pb.NewBicliqueServiceClient(r.conn).EnumerateBicliques(ctx, req)).Recv())
	if err := r.DeleteGraph(t.Context(), id); err != nil {
		t.Fatal(err)
	}
	uploadAnother := func() error {
		call := must(pb.NewGraphServiceClient(r.conn).UploadGraph(t.Context()))
		if err := call.Send(&pb.UploadGraphRequest{File: crown(49).GetFile(), Temporary: true}); err != nil {
			return err
		}
		_, err := call.CloseAndRecv()
		return err
	}
	wantError(t, uploadAnother(), busy, "--max-graph-memory")

	endJob()
	r.awaitMetric(t, "graphseam_job_memory_bytes 0")
	if err := uploadAnother(); err != nil {
		t.Error(err)
	}
}

func TestReadingTakesTurnsOnTheThreads(t *testing.T) {
	r := start(t, server.Config{Threads: 1, Metrics: true})
	ctx, endUploads := context.WithCancel(t.Context())
	var uploads sync.WaitGroup
	defer uploads.Wait()
	defer endUploads()
	content := crownText(600)
	for range 3 {
		uploads.Go(func() {
			for ctx.Err() == nil {
				_, _ = r.UploadGraph(ctx, &pb.UploadGraphRequest{Temporary: true}, memoryFile("a", content))
			}
		})
	}
	r.awaitMetric(t, "graphseam_threads_waiting 2")
	wantSmallJobToRun(t, r)
}

func TestTheSoftMemoryLimitFollowsTheGraphs(t *testing.T) {
	t.Setenv("GOMEMLIMIT", "")
	before := debug.SetMemoryLimit(-1)
	defer debug.SetMemoryLimit(before)
	start(t, server.Config{JobMemory: 1 << 30})
	wantEqual(t, "the limit, unasked", debug.SetMemoryLimit(-1), before)

	r := start(t, server.Config{JobMemory: 1 << 30, SetMemoryLimit: true})
	empty := debug.SetMemoryLimit(-1)
	r.put(t, nil, crownText(100))
	withGraph := debug.SetMemoryLimit(-1)
	if empty < 1<<30 || withGraph <= empty || withGraph > 3<<29 {
		t.Errorf("the limit went from %d to %d", empty, withGraph)
	}
}
