//go:build unix

package main

import (
	"crypto/ed25519"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"io"
	"math/big"
	"net"
	"net/http"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestAKilledAndAStoppedServerCostNoResult(t *testing.T) {
	p := launch(t, "serve --listen 127.0.0.1:0")
	restart := "serve --listen " + p.address()
	messages := sameDespite(t, "bicliques "+crownFile(t, 19), p.address(),
		func() { p.kill(); p = launch(t, restart) },
		func() {
			old := p
			if err := old.Process.Signal(syscall.SIGTERM); err != nil {
				t.Error(err)
			}
			// It stops listening at once, and exits when this stream has taken what was sent.
			for conn, err := net.Dial("tcp", old.address()); err == nil; conn, err = net.Dial("tcp", old.address()) {
				_ = conn.Close()
			}
			p = launch(t, restart)
		})
	if !strings.Contains(messages, "trying again") {
		t.Errorf("no retry was reported: %s", messages)
	}
}

// selfSigned writes a certificate for loopback that is its own authority.
func selfSigned(t *testing.T) (certificate, key string) {
	public, private, _ := ed25519.GenerateKey(nil)
	template := &x509.Certificate{
		SerialNumber: big.NewInt(1), NotAfter: time.Now().Add(time.Hour), IsCA: true, BasicConstraintsValid: true, IPAddresses: []net.IP{{127, 0, 0, 1}},
	}
	signed, err := x509.CreateCertificate(nil, template, template, public, private)
	encoded, keyErr := x509.MarshalPKCS8PrivateKey(private)
	if err != nil || keyErr != nil {
		t.Fatal(err, keyErr)
	}
	return write(t, t.TempDir(), "cert.pem", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: signed}))),
		write(t, t.TempDir(), "key.pem", string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: encoded})))
}

func TestMutualTLSTokensGzipAndMetrics(t *testing.T) {
	certificate, key := selfSigned(t)
	identity, tokens := " --tls-cert "+certificate+" --tls-key "+key, write(t, t.TempDir(), "tokens", "first\nsecond\n")
	p := launch(t, "serve --listen 127.0.0.1:0 --metrics-listen 127.0.0.1:0 --pprof --token-file "+tokens+" --tls-client-ca "+certificate+identity)
	t.Setenv("GRAPHSEAM_SERVER", p.address())
	const count = "bicliques - --count"
	trusting := count + " --tls-ca " + certificate
	expect(t, "a x\n", count, result{"", "graphseam:", 1})
	expect(t, "a x\n", trusting+" --token-file "+tokens, result{"", "graphseam:", 1})
	expect(t, "a x\n", trusting+identity, result{"", "valid token", 1})
	t.Setenv(tokenVariable, "second")
	expect(t, "a x\n", trusting+identity+" --gzip", result{"1\n", "", 0})
	for path, want := range map[string]string{"/metrics": "graphseam_results_total 1\n", "/debug/pprof/": "goroutine"} {
		response, err := http.Get(fmt.Sprint("http://", p.logged["metrics"], path))
		if err != nil {
			t.Fatal(err)
		}
		if body, _ := io.ReadAll(response.Body); response.Body.Close() != nil || !strings.Contains(string(body), want) {
			t.Errorf("%s lacks %q", path, want)
		}
	}
}

func TestExposureNeedsProtectionOrConsent(t *testing.T) {
	// These are refused before anything listens or connects.
	expect(t, "", "serve --listen :0", result{"", "--insecure", 2})
	expect(t, "", "serve --metrics-listen :0 --pprof", result{"", "--insecure", 2})
	t.Setenv(tokenVariable, "secret")
	expect(t, "", "serve --listen 0.0.0.0:0", result{"", "--tls-cert", 2})
	if _, err := (&connection{address: "graphs.example:50051"}).dialOptions(); err == nil {
		t.Error("a token may travel in the clear")
	}
}

func TestEnvironmentAndCompletion(t *testing.T) {
	t.Setenv("GRAPHSEAM_COUNT", "true")
	t.Setenv("GRAPHSEAM_MIN_LEFT", "2")
	expect(t, "a x\n", "bicliques -", result{"0\n", "", 0})
	expect(t, "a x\n", "bicliques - --min-left 1 --summary", result{`{"left":1,"right":1,"count":1}` + "\n", "", 0})
	t.Setenv("GRAPHSEAM_LIMIT", "many")
	expect(t, "", "bicliques -", result{"", "GRAPHSEAM_LIMIT", 2})
	if got := graphseam("", "__complete", "maximum", "--by", ""); !strings.HasPrefix(got.stdout, "edges\nvertices\n") {
		t.Errorf("completion: %+v", got)
	}
}
