package server_test

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

// endlessCrown has more bicliques than any test could read.
const endlessCrown = 40

// dialHTTP starts a call with a body of the given length, and leaves the body to the caller.
func (h *httpRig) dialHTTP(path string, length int, headerLines ...string) net.Conn {
	conn := must(net.Dial("tcp", h.listener.Addr().String()))
	h.t.Cleanup(func() { _ = conn.Close() })
	must(fmt.Fprintf(conn, "POST %s HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n%s\r\n",
		path, length, strings.Join(append(headerLines, ""), "\r\n")))
	return conn
}

func (h *httpRig) answerOn(conn net.Conn) *answer {
	response := must(http.ReadResponse(bufio.NewReader(conn), nil)) //nolint:bodyclose // Its connection is closed.
	return &answer{h.t, response.StatusCode, response.Header, response.Body, bufio.NewReader(response.Body)}
}

// startUpload sends the start of a form, and waits until its job runs.
func (h *httpRig) startUpload() net.Conn {
	form := formOf(part{"graph", "g.txt", crownText(100)})
	conn := h.dialHTTP(uploadPath, len(form), "Content-Type: "+formType)
	must(io.WriteString(conn, form[:len(form)/2]))
	h.awaitMetric(h.t, "graphseam_jobs_running 1")
	return conn
}

func TestHTTPBodiesAreBoundedAndCharged(t *testing.T) {
	const tooLarge = http.StatusRequestEntityTooLarge
	h := startHTTP(t, server.Config{JobMemory: 16 << 20})
	h.answerOn(h.dialHTTP(enumeratePath, 65<<20)).wantFailure(tooLarge, limitExceeded, "UploadGraph")

	longText := `{"graph":{"file":{"text":"` + strings.Repeat("x", 20<<20)
	smallFiles := slices.Repeat([]part{{"graph", "g.txt", strings.Repeat("x", 10<<10)}}, 2000)
	for _, a := range []*answer{
		h.post(enumeratePath, longText),
		h.post(enumeratePath, gzipped(longText), "Content-Encoding", "gzip"),
		// This is under 1 MiB until it is decoded.
		h.post(enumeratePath, `{"graph":{"bipartite":{"edges":[{}`+strings.Repeat(",{}", 300_000)+`]}}}`),
		h.postForm(enumeratePath, part{"graph", "g.txt", longText}),
		h.postForm(enumeratePath, smallFiles...),
	} {
		a.wantFailure(tooLarge, limitExceeded, "memory")
	}

	// An upload passes in pieces, so it may be larger than the memory.
	comments := strings.Repeat("# "+strings.Repeat("x", 1000)+"\n", 20_000)
	info := h.postForm(uploadPath, part{"graph", "g.txt", crownText(50) + comments}).uploaded()
	wantEqual(t, "edges", info.GetEdges(), 50*49)
	h.awaitMetric(t, "graphseam_job_memory_bytes 0")
}

func TestABodyOfUnknownLengthIsBounded(t *testing.T) {
	h := startHTTP(t, server.Config{JobMemory: 1 << 30})
	body := gzipped(`{"pageToken":"`) + strings.Repeat(gzipped(strings.Repeat("x", 1<<20)), 65)
	h.post(listPath, body, "Content-Encoding", "gzip").
		wantFailure(http.StatusRequestEntityTooLarge, limitExceeded, "request is over")
}

func TestAnHTTPCallerWaitsOrIsToldWhenToRetry(t *testing.T) {
	h := startHTTP(t, server.Config{MaxJobs: 1, MaxWaitingJobs: 1})
	running := h.enumerate(crown(endlessCrown), nil)
	running.untilFirstResult()
	waiting := h.enumerate(crown(3), nil)
	wantEqual(t, "progress says waiting", must(waiting.Recv()).GetProgress().GetWaiting(), true)
	wantEqual(t, "waiting header", waiting.header.Get("Graphseam-Waiting"), "true")

	turnedAway := h.enumerate(crown(3), nil)
	turnedAway.wantFailure(http.StatusTooManyRequests, busy, "try again")
	wantEqual(t, "Retry-After", turnedAway.header.Get("Retry-After"), "1")

	// Hanging up ends the endless job.
	_ = running.body.Close()
	wantEqual(t, "results", len(waiting.bicliques().results), 6)
	h.awaitMetric(t, "graphseam_job_memory_bytes 0")
}

func TestAStalledHTTPReaderGivesWayAndCanResume(t *testing.T) {
	h := startHTTP(t, server.Config{MaxJobs: 1, StallTimeout: 300 * time.Millisecond})
	// Long labels make the results outgrow what a connection buffers.
	graph := text(strings.ReplaceAll(crownText(13), "l", strings.Repeat("l", 500)))
	reader := h.enumerate(graph, nil).untilFirstResult()
	wantSmallJobToRun(t, h.rig)
	wantError(t, reader.readOn(), pb.ErrorReason_ERROR_REASON_STALLED, "resume token")

	rest := h.enumerate(graph, &pb.JobOptions{ResumeToken: reader.token}).bicliques()
	whole := sortedLines(append(reader.results, rest.results...))
	wantEqual(t, "results", len(whole), 1<<13-2)
	wantEqual(t, "distinct results", len(slices.Compact(whole)), 1<<13-2)
}

func TestAnHTTPUploadThatStallsOrBreaksStoresNothing(t *testing.T) {
	h := startHTTP(t, server.Config{MaxJobs: 1, StallTimeout: 50 * time.Millisecond})
	stalled := h.startUpload()
	wantSmallJobToRun(t, h.rig)
	h.answerOn(stalled).wantFailure(http.StatusServiceUnavailable, pb.ErrorReason_ERROR_REASON_STALLED, "stopped")
	h.awaitMetric(t, "graphseam_jobs_running 0")

	_ = h.startUpload().Close()
	h.awaitMetric(t, "graphseam_jobs_running 0")
	listed := &pb.ListGraphsResponse{}
	h.post(listPath, "").only(listed)
	wantEqual(t, "stored graphs", len(listed.GetGraphs()), 0)
}

func TestAWaitingHTTPUploadLeavesTheQueueWithItsCaller(t *testing.T) {
	h := startHTTP(t, server.Config{MaxJobs: 1, StallTimeout: time.Hour})
	h.enumerate(crown(endlessCrown), nil).untilFirstResult()
	form := formOf(part{"graph", "g.txt", crownText(200)})
	for _, sent := range []string{form, form[:len(form)/2]} {
		conn := h.dialHTTP(uploadPath, len(form), "Content-Type: "+formType)
		must(io.WriteString(conn, sent))
		h.awaitMetric(t, "graphseam_jobs_waiting 1")
		_ = conn.Close()
		h.awaitMetric(t, "graphseam_jobs_waiting 0")
	}
}

func TestAnHTTPUploadArrivesWholeAfterItsWait(t *testing.T) {
	h := startHTTP(t, server.Config{MaxJobs: 1, StallTimeout: time.Hour})
	// The second is larger than what the server reads ahead.
	for _, size := range []int{200, 600} {
		running := h.enumerate(crown(endlessCrown), nil)
		running.untilFirstResult()
		form := formOf(part{"graph", "g.txt", crownText(size)})
		conn := h.dialHTTP(uploadPath, len(form), "Content-Type: "+formType)
		go func() { _, _ = io.WriteString(conn, form) }()
		h.awaitMetric(t, "graphseam_jobs_waiting 1")
		_ = running.body.Close()
		wantEqual(t, "edges", int(h.answerOn(conn).uploaded().GetEdges()), size*(size-1))
		h.awaitMetric(t, "graphseam_jobs_running 0")
	}
}

func TestShutdownEndsAWaitingHTTPUpload(t *testing.T) {
	h := startHTTP(t, server.Config{MaxJobs: 1, StallTimeout: time.Hour})
	h.startUpload()
	form := formOf(part{"graph", "g.txt", crownText(100)})
	waiting := h.dialHTTP(uploadPath, len(form), "Content-Type: "+formType)
	must(io.WriteString(waiting, form[:len(form)/2]))
	h.awaitMetric(t, "graphseam_jobs_waiting 1")
	h.server.Shutdown(t.Context())
	const shuttingDown = pb.ErrorReason_ERROR_REASON_SHUTTING_DOWN
	h.answerOn(waiting).wantFailure(http.StatusServiceUnavailable, shuttingDown, "stopping")
}

func TestShutdownEndsHTTPCallsAsUnavailable(t *testing.T) {
	const shuttingDown = pb.ErrorReason_ERROR_REASON_SHUTTING_DOWN
	h := startHTTP(t, server.Config{})
	upload := h.startUpload()
	stream := h.enumerate(client.Stored(h.put(t, nil, crownText(endlessCrown))), nil)
	reader := stream.untilFirstResult()

	var stopping sync.WaitGroup
	defer stopping.Wait()
	stopping.Go(func() { h.server.Shutdown(t.Context()) })
	wantError(t, reader.readOn(), shuttingDown, "stopping")
	_, err := stream.Recv()
	wantEqual(t, "what follows the error", err, io.EOF)
	h.answerOn(upload).wantFailure(http.StatusServiceUnavailable, shuttingDown, "stopping")
}
