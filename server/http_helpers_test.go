package server_test

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime/multipart"
	"net"
	"net/http"
	"strings"
	"testing"

	spb "google.golang.org/genproto/googleapis/rpc/status"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

const (
	enumeratePath = "/graphseam.v1.BicliqueService/EnumerateBicliques"
	uploadPath    = "/graphseam.v1.GraphService/UploadGraph"
	listPath      = "/graphseam.v1.GraphService/ListGraphs"
)

// httpRig is a rig that also serves HTTP.
type httpRig struct {
	*rig
	t        *testing.T
	listener *countingListener
	url      string
	http     *http.Client
}

func startHTTP(t *testing.T, config server.Config) *httpRig {
	config.Metrics = true
	h := &httpRig{
		rig:      start(t, config),
		t:        t,
		listener: &countingListener{Listener: must(net.Listen("tcp", "127.0.0.1:0"))},
		http:     &http.Client{Transport: &http.Transport{}},
	}
	h.url = "http://" + h.listener.Addr().String()
	go func() { _ = h.server.ServeJSON(h.listener) }()
	t.Cleanup(h.http.CloseIdleConnections)
	return h
}

// answer is a response whose body is closed when the test ends.
type answer struct {
	t      *testing.T
	status int
	header http.Header
	body   io.ReadCloser
	lines  *bufio.Reader
}

// send makes a request. headers are names and values in turn.
func (h *httpRig) send(verb, path string, body io.Reader, headers ...string) *answer {
	h.t.Helper()
	request := must(http.NewRequestWithContext(h.t.Context(), verb, h.url+path, body))
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	response, err := h.http.Do(request)
	if err != nil {
		h.t.Fatal(err)
	}
	h.t.Cleanup(func() { _ = response.Body.Close() })
	return &answer{h.t, response.StatusCode, response.Header, response.Body, bufio.NewReader(response.Body)}
}

func (h *httpRig) post(path, body string, headers ...string) *answer {
	h.t.Helper()
	return h.send(http.MethodPost, path, strings.NewReader(body), headers...)
}

func (h *httpRig) enumerate(graph *pb.GraphSource, options *pb.JobOptions) *answer {
	return h.post(enumeratePath, protojson.Format(&pb.EnumerateBicliquesRequest{Graph: graph, Options: options}))
}

// part is a part of a form. It is a file if it has a file name.
type part struct{ name, fileName, content string }

const formType = "multipart/form-data; boundary=boundary"

func formOf(parts ...part) string {
	var body strings.Builder
	form := multipart.NewWriter(&body)
	_ = form.SetBoundary("boundary")
	for _, p := range parts {
		must(io.WriteString(must(form.CreateFormFile(p.name, p.fileName)), p.content))
	}
	_ = form.Close()
	return body.String()
}

func (h *httpRig) postForm(path string, parts ...part) *answer {
	h.t.Helper()
	return h.post(path, formOf(parts...), "Content-Type", formType)
}

func gzipped(content string) string {
	var compressed bytes.Buffer
	w := gzip.NewWriter(&compressed)
	must(io.WriteString(w, content))
	_ = w.Close()
	return compressed.String()
}

// next reads a line into a message. It returns an error line as a status, and io.EOF at a clean end.
func (a *answer) next(message proto.Message) error {
	line, err := a.lines.ReadBytes('\n')
	if errors.Is(err, io.EOF) && len(line) > 0 {
		return fmt.Errorf("the last line has no end: %s", line)
	}
	if err != nil {
		return err
	}
	var failure struct{ Error json.RawMessage }
	if json.Unmarshal(line, &failure) != nil || failure.Error == nil {
		return protojson.Unmarshal(line, message)
	}
	decoded := &spb.Status{}
	if err := protojson.Unmarshal(failure.Error, decoded); err != nil {
		return err
	}
	return status.ErrorProto(decoded)
}

// Recv lets an answer stand in for a stream of EnumerateBicliques.
func (a *answer) Recv() (*pb.EnumerateBicliquesResponse, error) {
	response := &pb.EnumerateBicliquesResponse{}
	return response, a.next(response)
}

// only reads the one message of a call that must succeed.
func (a *answer) only(message proto.Message) {
	a.t.Helper()
	if err := a.next(message); err != nil {
		a.t.Fatal(err)
	}
	wantEqual(a.t, "status", a.status, http.StatusOK)
	wantEqual(a.t, "what follows", a.next(message), io.EOF)
}

func (a *answer) uploaded() *pb.GraphInfo {
	a.t.Helper()
	response := &pb.UploadGraphResponse{}
	a.only(response)
	return response.GetGraph()
}

// bicliques reads a stream that must succeed.
func (a *answer) bicliques() *stalledReader {
	a.t.Helper()
	reader := &stalledReader{stream: a}
	if err := reader.readOn(); err != nil || reader.summary == nil {
		a.t.Fatalf("the stream ended with %v, and the summary %v", err, reader.summary)
	}
	return reader
}

// untilFirstResult reads no further, so that the job stalls.
func (a *answer) untilFirstResult() *stalledReader {
	reader := &stalledReader{stream: a}
	for len(reader.results) == 0 {
		reader.take(must(a.Recv()))
	}
	return reader
}

func (a *answer) wantFailure(httpStatus int, reason pb.ErrorReason, mention string) {
	a.t.Helper()
	wantEqual(a.t, "status for "+mention, a.status, httpStatus)
	_, err := a.Recv()
	wantError(a.t, err, reason, mention)
}
