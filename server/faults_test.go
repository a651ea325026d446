package server_test

import (
	"context"
	"io"
	"math"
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

// cuttingProxy forwards connections, and cuts each after a number of bytes from the server.
type cuttingProxy struct {
	target    string
	nextLimit func() int64
	cuts      atomic.Int64
}

// dial starts the proxy, and returns a client that goes through it.
func (p *cuttingProxy) dial(t *testing.T) *client.Client {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	go p.serve(listener)
	c := must(client.Dial(listener.Addr().String()))
	t.Cleanup(func() {
		_ = c.Close()
		_ = listener.Close()
	})
	return c
}

func (p *cuttingProxy) serve(listener net.Listener) {
	for {
		clientSide, err := listener.Accept()
		if err != nil {
			return
		}
		serverSide := must(net.Dial("tcp", p.target))
		limit := p.nextLimit()
		go func() {
			_, _ = io.Copy(serverSide, clientSide)
			_ = serverSide.Close()
		}()
		go func() {
			if _, err := io.CopyN(clientSide, serverSide, limit); err == nil {
				p.cuts.Add(1)
			}
			_ = clientSide.Close()
			_ = serverSide.Close()
		}()
	}
}

func TestAHundredCutConnectionsLoseAndRepeatNothing(t *testing.T) {
	r := start(t, server.Config{Threads: 3})
	random := rand.New(rand.NewPCG(1, 1))
	proxy := &cuttingProxy{
		target:    r.address,
		nextLimit: func() int64 { return 1000 + random.Int64N(300_000) },
	}
	c := proxy.dial(t)

	req := &pb.EnumerateBicliquesRequest{Graph: crown(16), Options: &pb.JobOptions{Threads: 1}}
	want, _ := all(t, r.EnumerateBicliques, req)
	inOrder := lines(want)
	sorted := sortedLines(want)
	for round := 0; proxy.cuts.Load() < 100; round++ {
		ordered := round%2 == 0
		req.Options = &pb.JobOptions{Ordered: ordered}
		got, summary := all(t, c.EnumerateBicliques, req)
		var same bool
		if ordered {
			same = slices.Equal(lines(got), inOrder)
		} else {
			same = slices.Equal(sortedLines(got), sorted)
		}
		if !same || summary.GetResults() != 1<<16-2 {
			t.Fatalf("round %d, after %d cuts: %d results, %v", round, proxy.cuts.Load(), len(got), summary)
		}
	}
}

func TestARetriedRankingRepeatsNothing(t *testing.T) {
	r := start(t, server.Config{})
	limits := []int64{150_000, 290_000}
	nextLimit := func() int64 {
		if len(limits) == 0 {
			return math.MaxInt64
		}
		limit := limits[0]
		limits = limits[1:]
		return limit
	}
	proxy := &cuttingProxy{target: r.address, nextLimit: nextLimit}
	c := proxy.dial(t)

	req := &pb.FindSubnetworksRequest{Graph: crown(8), Edges: 5, MaxEdges: 12, Top: 1500}
	want, _ := all(t, r.FindSubnetworks, req)
	got, _ := all(t, c.FindSubnetworks, req)
	wantEqual(t, "cuts", proxy.cuts.Load(), 2)
	if !slices.Equal(lines(got), lines(want)) {
		t.Errorf("the %d results differ from the %d of an unbroken stream", len(got), len(want))
	}
}

func TestPagingAndForeignTokens(t *testing.T) {
	r := start(t, server.Config{})
	req := &pb.EnumerateQuasiBicliquesRequest{
		Graph:      crown(6),
		MaxMissing: new(uint32(0)),
		MinSide:    1,
		Options:    &pb.JobOptions{Limit: 25},
	}
	var got []client.QuasiBiclique
	var nextToken string
	keepToken := client.OnSummary(func(_ *pb.Summary, token string) { nextToken = token })
	for {
		for result, err := range r.EnumerateQuasiBicliques(t.Context(), req, keepToken) {
			got = append(got, must(result, err))
		}
		if nextToken == "" {
			break
		}
		req.Options.ResumeToken = nextToken
	}
	wantEqual(t, "results", len(got), 62)
	wantEqual(t, "distinct results", len(slices.Compact(sortedLines(got))), 62)

	// The request still holds the token of its last page.
	req.MinSide = 2
	refused(t, r.EnumerateQuasiBicliques, req, invalidToken, "other options")

	req.MinSide = 1
	req.Graph = crown(7)
	refused(t, r.EnumerateQuasiBicliques, req, invalidToken, "another graph")

	req.Options.ResumeToken = "!"
	refused(t, r.EnumerateQuasiBicliques, req, invalidToken, "damaged")
}

// wantResults runs a stream and checks its length. It may run beside the test's own goroutine.
func wantResults[R, T any](t *testing.T, rpc streamMethod[R, T], req R, want int) {
	t.Helper()
	got, _, err := drain(t.Context(), rpc, req)
	if len(got) != want || err != nil {
		t.Errorf("%T: %d results, want %d; %v", req, len(got), want, err)
	}
}

func TestTwoHundredMixedStreams(t *testing.T) {
	r := start(t, server.Config{})
	endless := client.Stored(r.put(t, nil, crownText(50)))
	completeJobs := []func(){
		func() { wantResults(t, r.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: crown(12)}, 4094) },
		func() {
			wantResults(t, r.EnumerateQuasiBicliques, &pb.EnumerateQuasiBicliquesRequest{Graph: crown(8)}, 70)
		},
		func() { wantResults(t, r.BuildHierarchy, &pb.BuildHierarchyRequest{Graph: crown(8)}, 254) },
		func() { wantResults(t, r.FindSubnetworks, &pb.FindSubnetworksRequest{Graph: crown(6)}, 10) },
	}
	timeOut := func(after time.Duration) {
		ctx, cancel := context.WithTimeout(t.Context(), after)
		defer cancel()
		_, _, err := drain(ctx, r.SummarizeBicliques, &pb.SummarizeBicliquesRequest{Graph: endless})
		if err == nil {
			t.Error("an endless job ended")
		}
	}
	stalling, endStalls := context.WithCancel(t.Context())
	stall := func() {
		for _, err := range r.EnumerateBicliques(stalling, &pb.EnumerateBicliquesRequest{Graph: endless}) {
			if err != nil && stalling.Err() == nil {
				t.Errorf("a stalled reader got %v", err)
			}
			<-stalling.Done()
			break
		}
	}

	before := heapBytes()
	var finishing, stalled sync.WaitGroup
	for i := range 200 {
		switch {
		case i%3 == 0:
			finishing.Go(func() { timeOut(time.Duration(i) * time.Millisecond) })
		case i%20 == 1:
			stalled.Go(stall)
		default:
			finishing.Go(completeJobs[i%len(completeJobs)])
		}
	}
	finishing.Wait()
	if after := heapBytes(); after > before+100<<20 {
		t.Errorf("the heap grew from %d to %d", before, after)
	}
	endStalls()
	stalled.Wait()
}

func TestJobsPastTheBoundsAreToldWhenToRetry(t *testing.T) {
	r := start(t, server.Config{MaxJobs: 1, MaxWaitingJobs: 1})
	ctx, endJobs := context.WithCancel(t.Context())
	defer endJobs()
	stock := pb.NewBicliqueServiceClient(r.conn)
	for range 2 {
		stream := must(stock.SummarizeBicliques(ctx, &pb.SummarizeBicliquesRequest{Graph: crown(50)}))
		// The second job's first message is progress, which it sends while it waits.
		must(stream.Recv())
	}
	small := &pb.EnumerateBicliquesRequest{Graph: crown(3)}
	for _, err := range r.EnumerateBicliques(t.Context(), small, client.RetryFor(0)) {
		wantError(t, err, busy, "1 running and")
	}

	makeRoomOnRetry := client.OnNotice(func(*pb.Notice) { endJobs() })
	results := 0
	for _, err := range r.EnumerateBicliques(t.Context(), small, makeRoomOnRetry) {
		if err != nil {
			t.Fatal(err)
		}
		results++
	}
	wantEqual(t, "results after the retry", results, 6)
}

func TestAJobPastTheMemoryLimitIsRefused(t *testing.T) {
	r := start(t, server.Config{JobMemory: 64 << 10})
	req := &pb.EnumerateBicliquesRequest{Graph: crown(3)}
	refused(t, r.EnumerateBicliques, req, limitExceeded, "--max-job-memory")
}

func TestTheServerCapsAJobsTime(t *testing.T) {
	r := start(t, server.Config{MaxJobTime: 50 * time.Millisecond})
	_, summary := all(t, r.SummarizeBicliques, &pb.SummarizeBicliquesRequest{Graph: crown(50)})
	wantEqual(t, "ending", summary.GetEnding(), pb.Ending_ENDING_TIME_BUDGET)
}
