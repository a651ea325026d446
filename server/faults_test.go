package server_test

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

// cutter forwards connections, and cuts each after a number of bytes from the server.
func cutter(t *testing.T, target string, after func() int64) (c *client.Client, cuts *atomic.Int64) {
	listener, cuts := must(net.Listen("tcp", "127.0.0.1:0")), &atomic.Int64{}
	go func() {
		for {
			near, err := listener.Accept()
			if err != nil {
				return
			}
			far, limit := must(net.Dial("tcp", target)), after()
			go func() { _, _ = io.Copy(far, near); _ = far.Close() }()
			go func() {
				if _, err := io.CopyN(near, far, limit); err == nil {
					cuts.Add(1)
				}
				_, _ = near.Close(), far.Close()
			}()
		}
	}()
	c = must(client.Dial(listener.Addr().String()))
	t.Cleanup(func() { _, _ = c.Close(), listener.Close() })
	return c, cuts
}

func lines[T any](results []T) []string {
	text := make([]string, len(results))
	for i, result := range results {
		text[i] = fmt.Sprint(result)
	}
	return text
}

func sortedLines[T any](results []T) []string { return slices.Sorted(slices.Values(lines(results))) }

func TestAHundredCutConnectionsLoseAndRepeatNothing(t *testing.T) {
	r, random := start(t, server.Config{Threads: 3}), rand.New(rand.NewPCG(1, 1))
	c, cuts := cutter(t, r.address, func() int64 { return 1000 + random.Int64N(300_000) })
	want, _ := all(t, r.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: crown(16), Options: &pb.JobOptions{Threads: 1}})
	inOrder, inAnyOrder := lines(want), sortedLines(want)
	for round := 0; cuts.Load() < 100; round++ {
		ordered := round%2 == 0
		got, summary := all(t, c.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: crown(16), Options: &pb.JobOptions{Ordered: ordered}})
		if summary.GetResults() != 1<<16-2 || ordered && !slices.Equal(lines(got), inOrder) || !ordered && !slices.Equal(sortedLines(got), inAnyOrder) {
			t.Fatalf("round %d, after %d cuts: %d results, %v", round, cuts.Load(), len(got), summary)
		}
	}
}

func TestARetriedRankingRepeatsNothing(t *testing.T) {
	r, limits := start(t, server.Config{}), []int64{150_000, 290_000, 1 << 40}
	c, cuts := cutter(t, r.address, func() (limit int64) { limit, limits = limits[0], limits[min(1, len(limits)-1):]; return limit })
	req := &pb.FindSubnetworksRequest{Graph: crown(8), Edges: 5, MaxEdges: 12, Top: 1500}
	want, _ := all(t, r.FindSubnetworks, req)
	if got, _ := all(t, c.FindSubnetworks, req); cuts.Load() != 2 || !slices.Equal(lines(got), lines(want)) {
		t.Errorf("%d results after %d cuts, want %d", len(got), cuts.Load(), len(want))
	}
}

func TestPagingAndForeignTokens(t *testing.T) {
	r := start(t, server.Config{})
	req := &pb.EnumerateQuasiBicliquesRequest{Graph: crown(6), MaxMissing: new(uint32(0)), MinSide: 1, Options: &pb.JobOptions{Limit: 25}}
	var got []client.QuasiBiclique
	var used string
	for pages := 0; pages == 0 || req.GetOptions().GetResumeToken() != ""; pages++ {
		used = req.GetOptions().GetResumeToken()
		for result, err := range r.EnumerateQuasiBicliques(t.Context(), req, client.OnSummary(func(_ *pb.Summary, token string) { req.Options.ResumeToken = token })) {
			got = append(got, must(result, err))
		}
	}
	if len(slices.Compact(sortedLines(got))) != 62 || len(got) != 62 {
		t.Errorf("the pages hold %d results", len(got))
	}
	const refusal = pb.ErrorReason_ERROR_REASON_INVALID_RESUME_TOKEN
	req.Options.ResumeToken, req.MinSide = used, 2
	refused(t, r.EnumerateQuasiBicliques, req, refusal, "other options")
	req.MinSide, req.Graph = 1, crown(7)
	refused(t, r.EnumerateQuasiBicliques, req, refusal, "another graph")
	req.Options.ResumeToken = "!"
	refused(t, r.EnumerateQuasiBicliques, req, refusal, "damaged")
}

func TestTwoHundredMixedStreams(t *testing.T) {
	r := start(t, server.Config{})
	endless := client.Stored(r.put(t, nil, crownText(50)))
	count := func(n int, _ any, err error) (int, error) { return n, err }
	jobs := []struct {
		want int
		run  func(context.Context) (int, error)
	}{
		{4094, func(ctx context.Context) (int, error) {
			got, summary, err := drain(ctx, r.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: crown(12)})
			return count(len(got), summary, err)
		}},
		{70, func(ctx context.Context) (int, error) {
			got, summary, err := drain(ctx, r.EnumerateQuasiBicliques, &pb.EnumerateQuasiBicliquesRequest{Graph: crown(8)})
			return count(len(got), summary, err)
		}},
		{254, func(ctx context.Context) (int, error) {
			got, summary, err := drain(ctx, r.BuildHierarchy, &pb.BuildHierarchyRequest{Graph: crown(8)})
			return count(len(got), summary, err)
		}},
		{10, func(ctx context.Context) (int, error) {
			got, summary, err := drain(ctx, r.FindSubnetworks, &pb.FindSubnetworksRequest{Graph: crown(6)})
			return count(len(got), summary, err)
		}},
	}
	before := heapBytes()
	stalling, release := context.WithCancel(t.Context())
	var finishing, stalled sync.WaitGroup
	for i := range 200 {
		switch job := jobs[i%len(jobs)]; {
		case i%3 == 0:
			finishing.Go(func() {
				ctx, cancel := context.WithTimeout(t.Context(), time.Duration(i)*time.Millisecond)
				defer cancel()
				if _, _, err := drain(ctx, r.SummarizeBicliques, &pb.SummarizeBicliquesRequest{Graph: endless}); err == nil {
					t.Error("an endless job ended")
				}
			})
		case i%20 == 1:
			stalled.Go(func() {
				for _, err := range r.EnumerateBicliques(stalling, &pb.EnumerateBicliquesRequest{Graph: endless}) {
					if err != nil && stalling.Err() == nil {
						t.Errorf("a stalled reader got %v", err)
					}
					<-stalling.Done()
					break
				}
			})
		default:
			finishing.Go(func() {
				if got, err := job.run(t.Context()); got != job.want || err != nil {
					t.Errorf("stream %d: %d results, want %d; %v", i, got, job.want, err)
				}
			})
		}
	}
	finishing.Wait()
	if after := heapBytes(); after > before+100<<20 {
		t.Errorf("the heap grew from %d to %d", before, after)
	}
	release()
	stalled.Wait()
}

func TestJobsPastTheBoundsAreToldWhenToRetry(t *testing.T) {
	r := start(t, server.Config{MaxJobs: 1, MaxWaitingJobs: 1})
	ctx, cancel := context.WithCancel(t.Context())
	for range 2 {
		// The second job's first message is progress, which it sends while it waits.
		must(must(pb.NewBicliqueServiceClient(r.conn).SummarizeBicliques(ctx, &pb.SummarizeBicliquesRequest{Graph: crown(50)})).Recv())
	}
	small := &pb.EnumerateBicliquesRequest{Graph: crown(3)}
	for _, err := range r.EnumerateBicliques(t.Context(), small, client.RetryFor(0)) {
		wantError(t, err, pb.ErrorReason_ERROR_REASON_BUSY, "1 jobs are running")
	}
	got := 0
	for _, err := range r.EnumerateBicliques(t.Context(), small, client.OnNotice(func(*pb.Notice) { cancel() })) {
		got += must(1, err)
	}
	if cancel(); got != 6 {
		t.Errorf("%d results after the retry", got)
	}

	r = start(t, server.Config{JobMemory: 64 << 10})
	refused(t, r.EnumerateBicliques, small, pb.ErrorReason_ERROR_REASON_LIMIT_EXCEEDED, "--max-job-memory")
	r = start(t, server.Config{MaxJobTime: 50 * time.Millisecond})
	if _, summary := all(t, r.SummarizeBicliques, &pb.SummarizeBicliquesRequest{Graph: crown(50)}); summary.GetEnding() != pb.Ending_ENDING_TIME_BUDGET {
		t.Errorf("a capped job: %v", summary)
	}
}
