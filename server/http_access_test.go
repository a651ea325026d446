package server_test

import (
	"crypto/tls"
	"net/http"
	"strings"
	"testing"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

func TestAnHTTPCallWithoutATokenIsRefusedBeforeItsBody(t *testing.T) {
	h := startHTTP(t, server.Config{Tokens: []string{"secret"}})
	body := `{"name":"` + strings.Repeat("x", 30<<20)
	for _, path := range []string{listPath, enumeratePath, uploadPath} {
		a := h.post(path, body, "Authorization", "Bearer wrong")
		a.wantFailure(http.StatusUnauthorized, unauthenticated, "token")
		wantEqual(t, "challenge", a.header.Get("WWW-Authenticate"), "Bearer")
	}
	if read := h.listener.read.Load(); read > 4<<20 {
		t.Errorf("the server read %d bytes", read)
	}
	h.send(http.MethodGet, "/openapi.json", nil).wantFailure(http.StatusUnauthorized, unauthenticated, "token")
	described := h.send(http.MethodGet, "/openapi.json", nil, "Authorization", "Bearer secret")
	wantEqual(t, "description", described.status, http.StatusOK)
	wantEqual(t, "health", h.send(http.MethodGet, "/healthz", nil).status, http.StatusOK)
	// With a token, a reverse proxy may pass on any name.
	h.post(listPath, "", "Authorization", "Bearer secret", "Host", "graphs.example").only(&pb.ListGraphsResponse{})
}

func TestAWebPageCannotCall(t *testing.T) {
	h := startHTTP(t, server.Config{})
	const upload = `{"file":{"text":"a x"}}`
	for _, headers := range [][]string{
		{"Origin", "https://page.example", "Content-Type", "text/plain"},
		{"Origin", "null", "Content-Type", "application/x-www-form-urlencoded"},
		{"Origin", "http://127.0.0.1:1", "Sec-Fetch-Site", "same-site"},
		{"Sec-Fetch-Site", "cross-site"},
		{"Origin", "http://page.example", "Host", "page.example", "Sec-Fetch-Site", "same-origin"},
		{"Host", "page.example:8080"},
		{"Host", "localhost.page.example"},
		{"Host", "127.0.0.1.page.example"},
	} {
		for _, verb := range []string{http.MethodPost, http.MethodOptions} {
			a := h.send(verb, uploadPath, strings.NewReader(upload), headers...)
			a.wantFailure(http.StatusForbidden, noReason, "web page")
			wantEqual(t, "allowed origin", a.header.Get("Access-Control-Allow-Origin"), "")
		}
	}
	for _, headers := range [][]string{
		{"Content-Type", "application/x-www-form-urlencoded"},
		{"Host", "localhost:8080"},
		{"Host", "[::1]:8080"},
		{"Sec-Fetch-Site", "none"},
	} {
		listed := &pb.ListGraphsResponse{}
		h.post(listPath, "{}", headers...).only(listed)
		wantEqual(t, "graphs that a page uploaded", len(listed.GetGraphs()), 0)
	}
}

func TestHTTPHasMutualTLSAndItsReplacement(t *testing.T) {
	serverPair, serverPool := selfSigned()
	firstPair, firstPool := selfSigned()
	secondPair, secondPool := selfSigned()
	core, logged := observer.New(zap.WarnLevel)
	h := startHTTP(t, server.Config{TLS: mutualTLS(serverPair, firstPool), Logger: zap.New(core)})
	wantAdmitted := func(want bool, pairs ...tls.Certificate) {
		t.Helper()
		config := &tls.Config{RootCAs: serverPool, Certificates: pairs}
		c := http.Client{Transport: &http.Transport{TLSClientConfig: config, DisableKeepAlives: true}}
		response, err := c.Post("https://"+h.listener.Addr().String()+listPath, "", nil)
		if err == nil {
			_ = response.Body.Close()
			wantEqual(t, "status", response.StatusCode, http.StatusOK)
		} else if !strings.Contains(err.Error(), "certificate") {
			t.Errorf("the refusal does not say why: %v", err)
		}
		wantEqual(t, "admitted", err == nil, want)
	}
	wantAdmitted(true, firstPair)
	wantAdmitted(false)
	wantAdmitted(false, secondPair)
	plain := h.post(listPath, "")
	wantEqual(t, "status without TLS", plain.status, http.StatusBadRequest)

	if err := h.server.SetCredentials(nil, mutualTLS(serverPair, secondPool)); err != nil {
		t.Fatal(err)
	}
	wantAdmitted(true, secondPair)
	wantAdmitted(false, firstPair)
	if logged.FilterMessage("TLS handshake refused").Len() == 0 {
		t.Error("the log has no refusal")
	}
}

func TestAnHTTPCallIsLoggedOnceAndMeasured(t *testing.T) {
	core, logged := observer.New(zap.InfoLevel)
	h := startHTTP(t, server.Config{Logger: zap.New(core)})
	conn := h.dialHTTP(listPath, 0)
	h.awaitMetric(t, `grpc_server_handled_total{grpc_code="OK",grpc_method="ListGraphs",`+
		`grpc_service="graphseam.v1.GraphService",grpc_type="unary"} 1`)
	h.enumerate(crown(3), nil).bicliques()
	h.awaitMetric(t, "graphseam_results_total 6")
	h.post("/nothing", "")

	entries := logged.All()
	if len(entries) != 3 {
		t.Fatalf("the log has %v", entries)
	}
	wantEqual[any](t, "peer", entries[0].ContextMap()["peer.address"], conn.LocalAddr().String())
	wantEqual[any](t, "method", entries[1].ContextMap()["grpc.method"], "EnumerateBicliques")
	wantEqual[any](t, "refusal", entries[2].ContextMap()["http.status"], int64(http.StatusNotFound))
}
