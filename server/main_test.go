package server_test

import (
	"context"
	"fmt"
	"io"
	"iter"
	"net"
	"os"
	"path/filepath"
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

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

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

func start(t testing.TB, config server.Config) *rig {
	t.Helper()
	return startAt(t, "127.0.0.1:0", config)
}

func startAt(t testing.TB, address string, config server.Config) *rig {
	t.Helper()
	listener := must(net.Listen("tcp", address))
	r := &rig{server: must(server.New(config)), address: listener.Addr().String()}
	go func() { _ = r.server.Serve(listener) }()
	r.Client = must(client.Dial(r.address))
	r.conn = must(grpc.NewClient(r.address, grpc.WithTransportCredentials(insecure.NewCredentials())))
	t.Cleanup(func() {
		_, _ = r.Close(), r.conn.Close()
		r.kill()
	})
	return r
}

func (r *rig) kill() {
	now, cancel := context.WithCancel(context.Background())
	cancel()
	r.server.Shutdown(now)
}

func text(content string) *pb.GraphSource {
	return &pb.GraphSource{Source: &pb.GraphSource_File{File: &pb.File{Name: "test.txt", Content: &pb.File_Text{Text: content}}}}
}

func memoryFile(name, content string) client.File {
	return client.File{Info: &pb.File{Name: name}, Open: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(content)), nil }}
}

// crownText has 2^n - 2 maximal bicliques.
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

func crown(n int) *pb.GraphSource { return text(crownText(n)) }

// drain runs a stream to its end.
func drain[R, T any](ctx context.Context, rpc func(context.Context, R, ...client.Option) iter.Seq2[T, error], req R) (results []T, summary *pb.Summary, err error) {
	for result, err := range rpc(ctx, req, client.OnSummary(func(s *pb.Summary, _ string) { summary = s })) {
		if err != nil {
			return results, nil, err
		}
		results = append(results, result)
	}
	return results, summary, nil
}

func all[R, T any](t testing.TB, rpc func(context.Context, R, ...client.Option) iter.Seq2[T, error], req R) ([]T, *pb.Summary) {
	t.Helper()
	results, summary, err := drain(t.Context(), rpc, req)
	if err != nil {
		t.Fatal(err)
	}
	return results, summary
}

func refused[R, T any](t *testing.T, rpc func(context.Context, R, ...client.Option) iter.Seq2[T, error], req R, reason pb.ErrorReason, mention string) {
	t.Helper()
	_, _, err := drain(t.Context(), rpc, req)
	wantError(t, err, reason, mention)
}

func wantError(t *testing.T, err error, reason pb.ErrorReason, mention string) {
	t.Helper()
	if client.Reason(err) != reason || !strings.Contains(status.Convert(err).Message(), mention) {
		t.Errorf("got %v (%v), want %v mentioning %q", err, client.Reason(err), reason, mention)
	}
}

const (
	invalidField = pb.ErrorReason_ERROR_REASON_INVALID_FIELD
	invalidFile  = pb.ErrorReason_ERROR_REASON_INVALID_FILE
)

// real uploads the files of the public data that match a pattern, or skips the test.
func (r *rig) real(t testing.TB, read *pb.ReadOptions, pattern string) *pb.GraphSource {
	t.Helper()
	folder := os.Getenv("GRAPHSEAM_DATA")
	if folder == "" || testing.Short() {
		t.Skip("needs GRAPHSEAM_DATA, and not -short")
	}
	var files []client.File
	for _, path := range must(filepath.Glob(filepath.Join(folder, pattern))) {
		files = append(files, client.Path(path))
	}
	upload, err := r.UploadGraph(t.Context(), &pb.UploadGraphRequest{Read: read}, files...)
	if err != nil {
		t.Fatal(pattern, err)
	}
	return client.Stored(upload.GetGraph().GetId())
}
