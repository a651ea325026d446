package server_test

import (
	"cmp"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

// stallingCrown has 2^16 - 2 bicliques, whose labels far outgrow what a connection buffers.
const stallingCrown = 16

// stall starts an enumeration through a stock client, and reads until its first result has come.
func (r *rig) stall(t *testing.T, options *pb.JobOptions) *stalledReader {
	t.Helper()
	// A connection of its own, with a fixed window, keeps one stalled stream from holding up another.
	conn := must(grpc.NewClient(r.address,
		grpc.WithTransportCredentials(insecure.NewCredentials()), grpc.WithStaticStreamWindowSize(64<<10)))
	t.Cleanup(func() { _ = conn.Close() })
	req := &pb.EnumerateBicliquesRequest{Graph: crown(stallingCrown), Options: options}
	reader := &stalledReader{stream: must(pb.NewBicliqueServiceClient(conn).EnumerateBicliques(t.Context(), req))}
	for len(reader.results) == 0 {
		reader.take(must(reader.stream.Recv()))
	}
	return reader
}

type stalledReader struct {
	stream interface {
		Recv() (*pb.EnumerateBicliquesResponse, error)
	}
	results []client.Biclique
	token   string
	summary *pb.Summary
}

func (s *stalledReader) take(message *pb.EnumerateBicliquesResponse) {
	for _, b := range message.GetBicliques() {
		s.results = append(s.results, client.Biclique{Left: b.GetLeft(), Right: b.GetRight()})
	}
	s.token = cmp.Or(message.GetResumeToken(), s.token)
	s.summary = message.GetSummary()
}

// readOn reads to the end of the stream, and returns its error.
func (s *stalledReader) readOn() error {
	for {
		message, err := s.stream.Recv()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		s.take(message)
	}
}

// wantExactRest checks that the reader's token gives what it lacks, and nothing else.
func (s *stalledReader) wantExactRest(t *testing.T, ordered bool) {
	t.Helper()
	options := &pb.JobOptions{ResumeToken: s.token, Ordered: ordered}
	req := &pb.EnumerateBicliquesRequest{Graph: crown(stallingCrown), Options: options}
	rest, _ := all(t, start(t, server.Config{}).EnumerateBicliques, req)
	whole := sortedLines(append(s.results, rest...))
	wantEqual(t, "results", len(whole), 1<<stallingCrown-2)
	wantEqual(t, "distinct results", len(slices.Compact(whole)), 1<<stallingCrown-2)
}

func wantSmallJobToRun(t *testing.T, r *rig) {
	t.Helper()
	results, _ := all(t, r.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: crown(3)})
	wantEqual(t, "results of the job that waited", len(results), 6)
}

func TestTheJobTimeEndsAStalledJobWithItsToken(t *testing.T) {
	r := start(t, server.Config{MaxJobTime: 300 * time.Millisecond, Metrics: true})
	reader := r.stall(t, nil)
	r.awaitMetric(t, "graphseam_jobs_running 0")
	if err := reader.readOn(); err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "ending", reader.summary.GetEnding(), pb.Ending_ENDING_TIME_BUDGET)
	wantEqual(t, "results in the summary", reader.summary.GetResults(), uint64(len(reader.results)))
	reader.wantExactRest(t, false)
}

func (r *rig) awaitMetric(t *testing.T, line string) {
	t.Helper()
	for range 3000 {
		page := httptest.NewRecorder()
		r.server.MetricsHandler().ServeHTTP(page, httptest.NewRequest(http.MethodGet, "/metrics", nil))
		if strings.Contains(page.Body.String(), "\n"+line+"\n") {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	t.Fatalf("the metrics never had %q", line)
}

func TestAWaitingJobEndsOnlyTheLongestStalled(t *testing.T) {
	for _, ordered := range []bool{false, true} {
		r := start(t, server.Config{MaxJobs: 2, StallTimeout: 100 * time.Millisecond})
		longest := r.stall(t, &pb.JobOptions{Ordered: ordered})
		time.Sleep(500 * time.Millisecond)
		later := r.stall(t, nil)
		wantSmallJobToRun(t, r)

		wantError(t, longest.readOn(), pb.ErrorReason_ERROR_REASON_STALLED, "resume token")
		longest.wantExactRest(t, ordered)
		if err := later.readOn(); err != nil {
			t.Errorf("the later reader got %v", err)
		}
	}
}

func TestAStalledReaderAloneIsNeverCutOff(t *testing.T) {
	r := start(t, server.Config{MaxJobs: 1, StallTimeout: time.Millisecond})
	reader := r.stall(t, nil)
	time.Sleep(600 * time.Millisecond)
	if err := reader.readOn(); err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "results", len(reader.results), 1<<stallingCrown-2)
}

func TestTheClientResumesAfterItWasCutOff(t *testing.T) {
	r := start(t, server.Config{MaxJobs: 1, StallTimeout: 50 * time.Millisecond})
	retries := 0
	countRetries := client.OnNotice(func(n *pb.Notice) {
		if strings.Contains(n.GetMessage(), "stopped reading") {
			retries++
		}
	})
	var results []client.Biclique
	req := &pb.EnumerateBicliquesRequest{Graph: crown(18)}
	for b, err := range r.EnumerateBicliques(t.Context(), req, countRetries) {
		results = append(results, must(b, err))
		if len(results) == 1 {
			wantSmallJobToRun(t, r)
		}
	}
	wantEqual(t, "retries", retries, 1)
	wantEqual(t, "results", len(results), 1<<18-2)
	wantEqual(t, "distinct results", len(slices.Compact(sortedLines(results))), 1<<18-2)
}

func TestAStalledUploadOrExportGivesWay(t *testing.T) {
	r := start(t, server.Config{MaxJobs: 1, StallTimeout: 50 * time.Millisecond, Metrics: true})
	conn := must(grpc.NewClient(r.address,
		grpc.WithTransportCredentials(insecure.NewCredentials()), grpc.WithStaticStreamWindowSize(64<<10)))
	defer func() { _ = conn.Close() }()
	graphs := pb.NewGraphServiceClient(conn)

	upload := must(graphs.UploadGraph(t.Context()))
	if err := upload.Send(&pb.UploadGraphRequest{File: crown(3).GetFile()}); err != nil {
		t.Fatal(err)
	}
	r.awaitMetric(t, "graphseam_jobs_running 1")
	wantSmallJobToRun(t, r)
	_, err := upload.CloseAndRecv()
	wantError(t, err, pb.ErrorReason_ERROR_REASON_STALLED, "stopped")

	export := must(graphs.ExportGraph(t.Context(), &pb.ExportGraphRequest{Graph: crown(500)}))
	must(export.Recv())
	wantSmallJobToRun(t, r)
	for err = nil; err == nil; {
		_, err = export.Recv()
	}
	wantError(t, err, pb.ErrorReason_ERROR_REASON_STALLED, "stopped")
}

func TestAWaitingCallerIsTold(t *testing.T) {
	r := start(t, server.Config{MaxJobs: 1})
	r.stall(t, nil)
	req := &pb.EnumerateBicliquesRequest{Graph: crown(3)}
	waiting := must(pb.NewBicliqueServiceClient(r.conn).EnumerateBicliques(t.Context(), req))
	wantEqual(t, "progress says waiting", must(waiting.Recv()).GetProgress().GetWaiting(), true)

	upload := must(pb.NewGraphServiceClient(r.conn).UploadGraph(t.Context()))
	if err := upload.Send(&pb.UploadGraphRequest{File: crown(3).GetFile()}); err != nil {
		t.Fatal(err)
	}
	wantEqual(t, "waiting headers", len(must(upload.Header()).Get("graphseam-waiting")), 1)
}
