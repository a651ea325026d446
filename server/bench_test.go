package server_test

import (
	"context"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

func BenchmarkSmallJobBesideAnEndlessOne(b *testing.B) {
	threads := runtime.GOMAXPROCS(0)
	// As graphseam serve does.
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads + 2))
	r := start(b, server.Config{Threads: threads})
	ctx, cancel := context.WithCancel(b.Context())
	defer cancel()
	endless := &pb.EnumerateBicliquesRequest{Graph: r.real(b, nil, "bipartite/chess.dat")}
	go func() {
		for _, err := range r.EnumerateBicliques(ctx, endless, client.ReuseSlices()) {
			if err != nil && ctx.Err() == nil {
				b.Error(err)
			}
		}
	}()
	other := must(client.Dial(r.address))
	defer func() { _ = other.Close() }()
	var times []time.Duration
	for b.Loop() {
		start := time.Now()
		all(b, other.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: crown(6)})
		times = append(times, time.Since(start))
	}
	slices.Sort(times)
	b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "p99-ms")
}

// BenchmarkResumeTokens alternates streams with and without tokens, and reports their ratio.
func BenchmarkResumeTokens(b *testing.B) {
	r := start(b, server.Config{})
	req := &pb.EnumerateBicliquesRequest{Graph: r.real(b, nil, "bipartite/youtube.txt")}
	var times [2]time.Duration
	for b.Loop() {
		for i, patience := range []time.Duration{0, time.Minute} {
			start := time.Now()
			for _, err := range r.EnumerateBicliques(b.Context(), req, client.ReuseSlices(), client.RetryFor(patience)) {
				must(0, err)
			}
			times[i] += time.Since(start)
		}
	}
	b.ReportMetric(float64(times[1])/float64(times[0]), "with/without")
}

// BenchmarkHierarchy reports the cost of a hierarchy as a multiple of streaming its bicliques.
func BenchmarkHierarchy(b *testing.B) {
	r := start(b, server.Config{})
	g := r.real(b, nil, "bipartite/kegg2016.gmt")
	var streaming, building time.Duration
	for b.Loop() {
		start := time.Now()
		all(b, r.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: g})
		middle := time.Now()
		all(b, r.BuildHierarchy, &pb.BuildHierarchyRequest{Graph: g})
		streaming, building = streaming+middle.Sub(start), building+time.Since(middle)
	}
	b.ReportMetric(float64(building)/float64(streaming), "×stream")
}
