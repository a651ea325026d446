package server_test

import (
	"context"
	"fmt"
	"io"
	"iter"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.uber.org/goleak"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/status"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

const (
	invalidField    = pb.ErrorReason_ERROR_REASON_INVALID_FIELD
	invalidFile     = pb.ErrorReason_ERROR_REASON_INVALID_FILE
	invalidToken    = pb.ErrorReason_ERROR_REASON_INVALID_RESUME_TOKEN
	unsuitableGraph = pb.ErrorReason_ERROR_REASON_UNSUITABLE_GRAPH
	notFound        = pb.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND
	limitExceeded   = pb.ErrorReason_ERROR_REASON_LIMIT_EXCEEDED
	busy            = pb.ErrorReason_ERROR_REASON_BUSY
)

func TestMain(m *testing.M) {
	goleak.VerifyTestMain(m)
}

// rig is a server on loopback, with our client and a stock connection to it.
type rig struct {
	*client.Client
	conn    *grpc.ClientConn
	server  *server.Server
	address string
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// start runs a server until the test ends.
func start(t testing.TB, config server.Config) *rig {
	t.Helper()
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	address := listener.Addr().String()
	r := &rig{
		Client:  must(client.Dial(address)),
		conn:    must(grpc.NewClient(address, grpc.WithTransportCredentials(insecure.NewCredentials()))),
		server:  must(server.New(config)),
		address: address,
	}
	go func() { _ = r.server.Serve(listener) }()
	t.Cleanup(func() {
		_ = r.Close()
		_ = r.conn.Close()
		r.kill()
	})
	return r
}

// kill stops the server without waiting for its calls.
func (r *rig) kill() {
	expired, cancel := context.WithCancel(context.Background())
	cancel()
	r.server.Shutdown(expired)
}

// put uploads one file, and returns its graph's id.
func (r *rig) put(t *testing.T, first *pb.UploadGraphRequest, content string) string {
	t.Helper()
	response := must(r.UploadGraph(t.Context(), first, memoryFile("g.txt", content)))
	return response.GetGraph().GetId()
}

// publicGraph uploads the files of the public data that match a pattern. Once GRAPHSEAM_DATA is
// set, a missing file is a failure: otherwise an incomplete copy would pass unnoticed.
func (r *rig) publicGraph(t testing.TB, read *pb.ReadOptions, patterns ...string) *pb.GraphSource {
	t.Helper()
	folder := os.Getenv("GRAPHSEAM_DATA")
	if folder == "" {
		t.Skip("needs the public data: set GRAPHSEAM_DATA to its folder")
	}
	var paths []string
	for _, pattern := range patterns {
		matches := must(filepath.Glob(filepath.Join(folder, pattern)))
		if len(matches) == 0 {
			t.Fatalf("GRAPHSEAM_DATA is %s, but no file there matches %s", folder, pattern)
		}
		paths = append(paths, matches...)
	}
	if testing.Short() {
		t.Skip("the public data takes too long for -short")
	}
	var files []client.File
	for _, path := range paths {
		files = append(files, client.Path(path))
	}
	upload, err := r.UploadGraph(t.Context(), &pb.UploadGraphRequest{Read: read}, files...)
	if err != nil {
		t.Fatal(patterns, err)
	}
	return client.Stored(upload.GetGraph().GetId())
}

// text gives a graph as the content of a file.
func text(content string) *pb.GraphSource {
	file := &pb.File{Name: "test.txt", Content: &pb.File_Text{Text: content}}
	return &pb.GraphSource{Source: &pb.GraphSource_File{File: file}}
}

// typedOut gives a bipartite graph as its edges.
func typedOut(edges ...*pb.BipartiteEdge) *pb.GraphSource {
	graph := &pb.BipartiteGraph{Edges: edges}
	return &pb.GraphSource{Source: &pb.GraphSource_Bipartite{Bipartite: graph}}
}

func memoryFile(name, content string) client.File {
	return client.File{
		Info: &pb.File{Name: name},
		Open: func() (io.ReadCloser, error) {
			return io.NopCloser(strings.NewReader(content)), nil
		},
	}
}

// crownText lists the edges of the crown graph, which has 2^n - 2 maximal bicliques.
func crownText(n int) string {
	var edges strings.Builder
	for l := range n {
		for r := range n {
			if l != r {
				fmt.Fprintf(&edges, "l%d\tr%d\n", l, r)
			}
		}
	}
	return edges.String()
}

func crown(n int) *pb.GraphSource {
	return text(crownText(n))
}

// streamMethod is a method of the client that takes a request R and yields results T.
type streamMethod[R, T any] = func(context.Context, R, ...client.Option) iter.Seq2[T, error]

// drain runs a stream to its end.
func drain[R, T any](ctx context.Context, rpc streamMethod[R, T], req R) ([]T, *pb.Summary, error) {
	var results []T
	var summary *pb.Summary
	keepSummary := client.OnSummary(func(s *pb.Summary, _ string) { summary = s })
	for result, err := range rpc(ctx, req, keepSummary) {
		if err != nil {
			return results, nil, err
		}
		results = append(results, result)
	}
	return results, summary, nil
}

// all is drain for a stream that must succeed.
func all[R, T any](t testing.TB, rpc streamMethod[R, T], req R) ([]T, *pb.Summary) {
	t.Helper()
	results, summary, err := drain(t.Context(), rpc, req)
	if err != nil {
		t.Fatal(err)
	}
	return results, summary
}

// refused is drain for a stream that must fail.
func refused[R, T any](t *testing.T, rpc streamMethod[R, T], req R, reason pb.ErrorReason, mention string) {
	t.Helper()
	_, _, err := drain(t.Context(), rpc, req)
	wantError(t, err, reason, mention)
}

func wantError(t *testing.T, err error, reason pb.ErrorReason, mention string) {
	t.Helper()
	message := status.Convert(err).Message()
	if client.Reason(err) != reason || !strings.Contains(message, mention) {
		t.Errorf("got %v (%v), want %v mentioning %q", err, client.Reason(err), reason, mention)
	}
}

// wantEqual reports a value, named by what, that is not the one wanted.
func wantEqual[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

// lines prints results, so that they can be compared and sorted.
func lines[T any](results []T) []string {
	printed := make([]string, len(results))
	for i, result := range results {
		printed[i] = fmt.Sprint(result)
	}
	return printed
}

func sortedLines[T any](results []T) []string {
	printed := lines(results)
	slices.Sort(printed)
	return printed
}
