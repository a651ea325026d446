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
	// As in graphseam serve, two spare threads keep the network going while every core searches.
	threads := runtime.GOMAXPROCS(0)
	runtime.GOMAXPROCS(threads + 2)
	defer runtime.GOMAXPROCS(threads)
	r := start(b, server.Config{Threads: threads})

	ctx, cancel := context.WithCancel(b.Context())
	defer cancel()
	endless := &pb.EnumerateBicliquesRequest{Graph: r.publicGraph(b, nil, "bipartite/chess.dat")}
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
		began := time.Now()
		all(b, other.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: crown(6)})
		times = append(times, time.Since(began))
	}
	slices.Sort(times)
	p99 := times[len(times)*99/100]
	b.ReportMetric(p99.Seconds()*1000, "p99-ms")
}

// BenchmarkResumeTokens alternates streams with and without tokens, and reports their ratio.
func BenchmarkResumeTokens(b *testing.B) {
	r := start(b, server.Config{})
	req := &pb.EnumerateBicliquesRequest{Graph: r.publicGraph(b, nil, "bipartite/youtube.txt")}
	// The client asks for tokens only if it may retry.
	timeStream := func(retryFor time.Duration) time.Duration {
		began := time.Now()
		for _, err := range r.EnumerateBicliques(b.Context(), req, client.ReuseSlices(), client.RetryFor(retryFor)) {
			if err != nil {
				b.Fatal(err)
			}
		}
		return time.Since(began)
	}
	var with, without time.Duration
	for b.Loop() {
		without += timeStream(0)
		with += timeStream(time.Minute)
	}
	b.ReportMetric(float64(with)/float64(without), "with/without")
}

// BenchmarkHierarchy reports the cost of a hierarchy as a multiple of streaming its bicliques.
func BenchmarkHierarchy(b *testing.B) {
	r := start(b, server.Config{})
	g := r.publicGraph(b, nil, "bipartite/kegg2016.gmt")
	var streaming, building time.Duration
	for b.Loop() {
		began := time.Now()
		all(b, r.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: g})
		streaming += time.Since(began)

		began = time.Now()
		all(b, r.BuildHierarchy, &pb.BuildHierarchyRequest{Graph: g})
		building += time.Since(began)
	}
	b.ReportMetric(float64(building)/float64(streaming), "×stream")
}
