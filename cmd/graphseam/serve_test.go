//go:build unix

package main

import (
	"crypto/ed25519"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"io"
	"math/big"
	"net"
	"net/http"
	"os"
	"syscall"
	"testing"
	"time"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/security"
)

func TestAKilledAndAStoppedServerCostNoResult(t *testing.T) {
	p := launch(t, "serve --listen 127.0.0.1:0")
	address := p.address()
	killAndRestart := func() {
		p.kill()
		p = launch(t, "serve --listen "+address)
	}
	stopAndRestart := func() {
		// It stops listening at once, and exits when this stream has taken what was sent.
		p.signal(t, syscall.SIGTERM)
		awaitNoListener(address)
		p = launch(t, "serve --listen "+address)
	}
	messages := expectSameDespite(t, "bicliques "+crownFile(t, 19), address, killAndRestart, stopAndRestart)
	expectContains(t, messages, "trying again")
}

func awaitNoListener(address string) {
	for {
		conn, err := net.Dial("tcp", address)
		if err != nil {
			return
		}
		_ = conn.Close()
	}
}

// selfSigned writes a certificate for loopback that is its own authority.
func selfSigned(t *testing.T) (certificateFile, keyFile string) {
	public, private, err := ed25519.GenerateKey(nil)
	if err != nil {
		t.Fatal(err)
	}
	template := &x509.Certificate{
		SerialNumber:          big.NewInt(1),
		NotAfter:              time.Now().Add(time.Hour),
		IsCA:                  true,
		BasicConstraintsValid: true,
		IPAddresses:           []net.IP{{127, 0, 0, 1}},
	}
	certificate, err := x509.CreateCertificate(nil, template, template, public, private)
	if err != nil {
		t.Fatal(err)
	}
	key, err := x509.MarshalPKCS8PrivateKey(private)
	if err != nil {
		t.Fatal(err)
	}
	return writePEM(t, "CERTIFICATE", certificate), writePEM(t, "PRIVATE KEY", key)
}

// replaceCertificate puts a new certificate and key in the files of an old one.
func replaceCertificate(t *testing.T, certificateFile, keyFile string) {
	newCertificate, newKey := selfSigned(t)
	if err := errors.Join(os.Rename(newCertificate, certificateFile), os.Rename(newKey, keyFile)); err != nil {
		t.Fatal(err)
	}
}

func writePEM(t *testing.T, kind string, content []byte) string {
	encoded := pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: content})
	return write(t, t.TempDir(), "file.pem", string(encoded))
}

func httpGet(t *testing.T, url string) string {
	t.Helper()
	response, err := http.Get(url)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(response.Body)
	if err != nil {
		t.Fatal(err)
	}
	return string(body)
}

func TestMutualTLSTokensGzipAndMetrics(t *testing.T) {
	certificate, key := selfSigned(t)
	identity := " --tls-cert " + certificate + " --tls-key " + key
	tokens := " --token-file " + write(t, t.TempDir(), "tokens", "first\nsecond\n")
	const serve = "serve --listen 127.0.0.1:0 --metrics-listen 127.0.0.1:0 --pprof"
	p := launch(t, serve+identity+tokens+" --tls-client-ca "+certificate)
	t.Setenv("GRAPHSEAM_SERVER", p.address())

	const count = "bicliques - --count"
	trust := " --tls-ca " + certificate
	expect(t, "a x\n", count, failure("graphseam:"))
	expect(t, "a x\n", count+trust+tokens, failure("graphseam:"))
	expect(t, "a x\n", count+trust+identity, failure("valid token"))
	t.Setenv(security.TokenVariable, "second")
	expect(t, "a x\n", count+trust+identity+" --gzip", result{stdout: "1\n"})

	metrics := fmt.Sprint("http://", p.logged["metrics"])
	expectContains(t, httpGet(t, metrics+"/metrics"), "graphseam_results_total 1\n")
	expectContains(t, httpGet(t, metrics+"/debug/pprof/"), "goroutine")
}

// These are refused before anything listens.
func TestExposureNeedsProtectionOrConsent(t *testing.T) {
	expect(t, "", "serve --listen :0", wrongCall("--insecure"))
	expect(t, "", "serve --metrics-listen :0 --pprof", wrongCall("--insecure"))
	expect(t, "", "serve --listen :0 --nats-listen :0", wrongCall("allow that\n--nats-listen :0 is open"))
	t.Setenv(security.TokenVariable, "secret")
	expect(t, "", "serve --listen 0.0.0.0:0", wrongCall("--tls-cert"))
}
