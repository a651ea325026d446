package server_test

import (
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/sha256"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"net"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	healthpb "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/metadata"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

const unauthenticated = pb.ErrorReason_ERROR_REASON_UNAUTHENTICATED

func (r *rig) dial(t *testing.T, options ...grpc.DialOption) *client.Client {
	c := must(client.Dial(r.address, options...))
	t.Cleanup(func() { _ = c.Close() })
	return c
}

// countingListener counts the bytes that the server reads.
type countingListener struct {
	net.Listener
	read atomic.Int64
}

type countingConn struct {
	net.Conn
	read *atomic.Int64
}

func (l *countingListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	return countingConn{Conn: conn, read: &l.read}, err
}

func (c countingConn) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	c.read.Add(int64(n))
	return n, err
}

func TestACallWithoutATokenIsRefusedBeforeItsBody(t *testing.T) {
	r := start(t, server.Config{Tokens: []string{"secret"}})
	listener := &countingListener{Listener: must(net.Listen("tcp", "127.0.0.1:0"))}
	go func() { _ = r.server.Serve(listener) }()
	conn := must(grpc.NewClient(listener.Addr().String(), grpc.WithTransportCredentials(insecure.NewCredentials())))
	defer func() { _ = conn.Close() }()
	body := strings.Repeat("x", 30<<20)

	_, err := pb.NewGraphServiceClient(conn).GetGraph(t.Context(), &pb.GetGraphRequest{Id: body})
	wantError(t, err, unauthenticated, "token")

	req := &pb.EnumerateBicliquesRequest{Graph: text(body)}
	_, err = must(pb.NewBicliqueServiceClient(conn).EnumerateBicliques(t.Context(), req)).Recv()
	wantError(t, err, unauthenticated, "token")

	probe := healthpb.NewHealthClient(conn)
	_, err = probe.Check(t.Context(), &healthpb.HealthCheckRequest{Service: body})
	wantError(t, err, limitExceeded, "request is over")
	must(probe.Check(t.Context(), &healthpb.HealthCheckRequest{}))

	if read := listener.read.Load(); read > 4<<20 {
		t.Errorf("the server read %d bytes", read)
	}
}

func TestAUnaryInterceptorCanStillSendTheToken(t *testing.T) {
	r := start(t, server.Config{Tokens: []string{"secret"}})
	addToken := func(ctx context.Context, method string, req, reply any,
		conn *grpc.ClientConn, next grpc.UnaryInvoker, options ...grpc.CallOption,
	) error {
		ctx = metadata.AppendToOutgoingContext(ctx, "authorization", "Bearer secret")
		return next(ctx, method, req, reply, conn, options...)
	}
	_, err := r.dial(t, grpc.WithUnaryInterceptor(addToken)).GetGraph(t.Context(), "absent")
	wantError(t, err, pb.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND, "absent")
}

func TestTheLogNamesWhoUploadedAndDeletedWhat(t *testing.T) {
	core, logged := observer.New(zap.InfoLevel)
	r := start(t, server.Config{Tokens: []string{"first", "second"}, Logger: zap.New(core)})
	upload := must(r.dial(t, client.WithToken("first")).UploadGraph(t.Context(), nil, memoryFile("a", crownText(3))))
	id := upload.GetGraph().GetId()
	if err := r.dial(t, client.WithToken("second")).DeleteGraph(t.Context(), id); err != nil {
		t.Fatal(err)
	}
	r.kill()
	for method, token := range map[string]string{"UploadGraph": "first", "DeleteGraph": "second"} {
		fields := logged.FilterField(zap.String("grpc.method", method)).All()[0].ContextMap()
		wantEqual[any](t, method+"'s token", fields["token"], fmt.Sprintf("%x", sha256.Sum256([]byte(token)))[:8])
		wantEqual[any](t, method+"'s graph", fields["graph"], id)
	}
}

func TestTokensCanBeReplacedButNotTurnedOff(t *testing.T) {
	r := start(t, server.Config{Tokens: []string{"old"}})
	oldClient := r.dial(t, client.WithToken("old"))
	req := &pb.EnumerateBicliquesRequest{Graph: crown(3)}
	all(t, oldClient.EnumerateBicliques, req)
	if err := r.server.SetCredentials([]string{"new"}, nil); err != nil {
		t.Fatal(err)
	}
	if r.server.SetCredentials(nil, nil) == nil {
		t.Error("the tokens were turned off")
	}
	refused(t, oldClient.EnumerateBicliques, req, unauthenticated, "token")
	refused(t, r.EnumerateBicliques, req, unauthenticated, "token")
	all(t, r.dial(t, client.WithToken("new")).EnumerateBicliques, req)
}

// selfSigned returns a certificate for loopback, and a pool that trusts only it.
func selfSigned() (tls.Certificate, *x509.CertPool) {
	key := ed25519.NewKeyFromSeed([]byte(rand.Text() + rand.Text())[:ed25519.SeedSize])
	template := &x509.Certificate{NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}}
	encoded := must(x509.CreateCertificate(rand.Reader, template, template, key.Public(), key))
	pool := x509.NewCertPool()
	pool.AddCert(must(x509.ParseCertificate(encoded)))
	return tls.Certificate{Certificate: [][]byte{encoded}, PrivateKey: key}, pool
}

// mutualTLS configures a server that has this certificate, and trusts these clients.
func mutualTLS(pair tls.Certificate, clients *x509.CertPool) *tls.Config {
	return &tls.Config{
		Certificates: []tls.Certificate{pair},
		ClientCAs:    clients,
		ClientAuth:   tls.RequireAndVerifyClientCert,
	}
}

func TestARefusedClientCertificateIsNamed(t *testing.T) {
	serverPair, serverPool := selfSigned()
	_, clientPool := selfSigned()
	strangerPair, strangerPool := selfSigned()
	core, logged := observer.New(zap.WarnLevel)
	r := start(t, server.Config{TLS: mutualTLS(serverPair, clientPool), Logger: zap.New(core)})
	call := func(pairs ...tls.Certificate) error {
		config := &tls.Config{RootCAs: serverPool, Certificates: pairs}
		c := must(client.Dial(r.address, grpc.WithTransportCredentials(credentials.NewTLS(config))))
		defer func() { _ = c.Close() }()
		_, err := c.UploadGraph(t.Context(), nil, memoryFile("a", crownText(3)))
		return err
	}
	// The wrong message came of a race, so one try would prove little.
	for range 25 {
		for _, err := range []error{call(), call(strangerPair)} {
			if err == nil || !strings.Contains(err.Error(), "certificate") {
				t.Fatalf("got %v", err)
			}
		}
	}
	if logged.FilterMessage("TLS handshake refused").Len() == 0 {
		t.Error("the log has no refusal")
	}

	if err := r.server.SetCredentials(nil, mutualTLS(serverPair, strangerPool)); err != nil {
		t.Fatal(err)
	}
	if err := call(strangerPair); err != nil {
		t.Errorf("with the new authority: %v", err)
	}
}
