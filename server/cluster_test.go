package server_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

// startCluster runs a server with an embedded NATS server and a worker, until the test ends.
func startCluster(t *testing.T) *rig {
	core, logs := observer.New(zap.InfoLevel)
	embedded := &server.Cluster{Listen: "127.0.0.1:0"}
	r := start(t, server.Config{Threads: 1, Metrics: true, Logger: zap.New(core), Cluster: embedded})
	address := fmt.Sprint(logs.FilterMessage("embedded NATS").All()[0].ContextMap()["nats"])
	ctx, stop := context.WithCancel(context.Background())
	var working sync.WaitGroup
	working.Go(func() {
		err := server.Work(ctx, server.Config{Threads: 2, Cluster: &server.Cluster{URL: address}})
		if err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(func() {
		stop()
		working.Wait()
	})
	return r
}

func (r *rig) hasUsedWorkers() bool {
	page := httptest.NewRecorder()
	r.server.MetricsHandler().ServeHTTP(page, httptest.NewRequest(http.MethodGet, "/metrics", nil))
	return !strings.Contains(page.Body.String(), "graphseam_shards_total 0\n")
}

// halfFull gives a random bipartite graph with n vertices a side and about half of all edges.
func halfFull(n int) *pb.GraphSource {
	random := rand.New(rand.NewPCG(1, 2))
	var edges strings.Builder
	for i := range n * n {
		if random.IntN(2) == 0 {
			fmt.Fprintf(&edges, "l%d\tr%d\n", i/n, i%n)
		}
	}
	return text(edges.String())
}

// spreadCalls holds a call of each kind that spreads. Each step of size makes about twice the work.
var spreadCalls = map[string]func(t *testing.T, r *rig, size int) []string{
	"ordered bicliques with a limit": func(t *testing.T, r *rig, size int) []string {
		options := &pb.JobOptions{Ordered: true, Limit: 20_000 << size}
		req := &pb.EnumerateBicliquesRequest{Graph: halfFull(100), Options: options}
		results, _ := all(t, r.EnumerateBicliques, req)
		return lines(results)
	},
	"count": func(t *testing.T, r *rig, size int) []string {
		req := &pb.SummarizeBicliquesRequest{Graph: crown(22 + size), CountOnly: true}
		_, summary := all(t, r.SummarizeBicliques, req)
		return []string{fmt.Sprint(summary.GetResults())}
	},
	"sizes": func(t *testing.T, r *rig, size int) []string {
		results, _ := all(t, r.SummarizeBicliques, &pb.SummarizeBicliquesRequest{Graph: crown(20 + size)})
		return lines(results)
	},
	"all quasi-bicliques": func(t *testing.T, r *rig, size int) []string {
		req := &pb.EnumerateQuasiBicliquesRequest{Graph: halfFull(22 + 2*size), MaxMissing: new(uint32(1))}
		results, _ := all(t, r.EnumerateQuasiBicliques, req)
		return sortedLines(results)
	},
	"best quasi-bicliques": func(t *testing.T, r *rig, size int) []string {
		req := &pb.FindQuasiBicliquesRequest{Graph: halfFull(32 + 4*size), MaxMissing: new(uint32(1))}
		results, _ := all(t, r.FindQuasiBicliques, req)
		return bestOfEachVertex(results)
	},
	"resampling": func(t *testing.T, r *rig, size int) []string {
		req := &pb.ResampleHierarchyRequest{Graph: halfFull(20), Resamples: 100 << size, Seed: 1}
		results, _ := all(t, r.ResampleHierarchy, req)
		// Earlier estimates come by the clock.
		const statistics = 3
		return lines(results[len(results)-statistics:])
	},
}

// bestOfEachVertex keeps only sizes, since which of equal results a vertex gets is free.
func bestOfEachVertex(results []client.QuasiBiclique) (best []string) {
	for _, result := range results {
		for _, vertex := range slices.Concat(result.BestForLeft, result.BestForRight) {
			best = append(best, fmt.Sprint(vertex, result.Edges, result.Optimal))
		}
	}
	slices.Sort(best)
	return best
}

func TestEveryCallThatSpreadsAgreesWithOneMachine(t *testing.T) {
	if testing.Short() {
		t.Skip("needs jobs that outlast their turn on the server, which takes too long for -short")
	}
	for name, call := range spreadCalls {
		t.Run(name, func(t *testing.T) {
			cluster := startCluster(t)
			// The job grows until it lasts long enough to spread, however fast the machine is.
			const largest = 12
			for size := range largest {
				got := call(t, cluster, size)
				if !cluster.hasUsedWorkers() {
					continue
				}
				want := call(t, start(t, server.Config{}), size)
				if len(want) == 0 || !slices.Equal(got, want) {
					t.Errorf("got %d lines, which differ from the %d wanted", len(got), len(want))
				}
				return
			}
			t.Error("no worker ever had a shard")
		})
	}
}
