//go:build unix

package main

import (
	"bufio"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"io"
	"net/http"
	"os"
	"strings"
	"syscall"
	"testing"
)

// This is refused before anything listens.
func TestHTTPBeyondLoopbackNeedsProtectionOrConsent(t *testing.T) {
	expect(t, "", "serve --listen 127.0.0.1:0 --http-listen :0", wrongCall("--http-listen :0 is open"))
}

func TestHTTPFollowsHangupAndTermination(t *testing.T) {
	folder := t.TempDir()
	certificate, key := selfSigned(t)
	tokens := write(t, folder, "tokens", "old\n")
	p := launch(t, "serve --listen 127.0.0.1:0 --http-listen 127.0.0.1:0 --tls-cert "+certificate+
		" --tls-key "+key+" --token-file "+tokens)

	replaceCertificate(t, certificate, key)
	write(t, folder, "tokens", "new\n")
	p.signal(t, syscall.SIGHUP)
	p.await(t, "reloaded")

	trusted := x509.NewCertPool()
	trusted.AppendCertsFromPEM(must(os.ReadFile(certificate)))
	web := http.Client{Transport: &http.Transport{TLSClientConfig: &tls.Config{RootCAs: trusted}}}
	defer web.CloseIdleConnections()
	enumerate := func(token string) *bufio.Reader {
		url := fmt.Sprintf("https://%s/graphseam.v1.BicliqueService/EnumerateBicliques", p.logged["http"])
		body := fmt.Sprintf(`{"graph":{"file":{"text":%q}}}`, crown(40))
		request := must(http.NewRequest(http.MethodPost, url, strings.NewReader(body)))
		request.Header.Set("Authorization", "Bearer "+token)
		response, err := web.Do(request)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = response.Body.Close() })
		return bufio.NewReader(response.Body)
	}
	expectContains(t, must(enumerate("old").ReadString('\n')), "ERROR_REASON_UNAUTHENTICATED")

	stream := enumerate("new")
	p.signal(t, syscall.SIGTERM)
	lines := strings.Split(strings.TrimSpace(string(must(io.ReadAll(stream)))), "\n")
	expectContains(t, lines[len(lines)-1], `{"error":{"code":14,`)
}
