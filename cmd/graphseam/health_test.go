//go:build unix

package main

import (
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/security"
)

func TestHealthNeedsTLSButNoToken(t *testing.T) {
	certificate, key := selfSigned(t)
	tokens := write(t, t.TempDir(), "tokens", "secret\n")
	p := launch(t, "serve --listen 127.0.0.1:0 --tls-cert "+certificate+" --tls-key "+key+" --token-file "+tokens)
	address := p.address()
	health := "health --server " + address

	expect(t, "", health+" --tls-ca "+certificate, result{stdout: "serving\n"})
	expect(t, "", health, failure("--tls"))
	p.kill()
	refused := failure("cannot reach the server at " + address + ": connection refused\n")
	expect(t, "", health+" --tls-ca "+certificate, refused)
}

func TestAnAddressWithNoServerIsExplained(t *testing.T) {
	socket := "unix:" + filepath.Join(shortTempDir(t), "s")
	missing := failure("cannot reach the server at " + socket + ": no such file or directory\n")
	expect(t, "", "health --server "+socket, missing)
	expect(t, "a x\n", "bicliques - --server "+socket, missing)

	web := httptest.NewServer(http.NotFoundHandler())
	defer web.Close()
	expect(t, "", "health --server "+web.Listener.Addr().String(), failure("answers in HTTP"))
	expect(t, "", "health --server "+web.URL, failure("HOST:PORT"))
}

func TestHealthGivesUpOnASilentServer(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = listener.Close() }()
	expect(t, "", "health --timeout 50ms --server "+listener.Addr().String(), failure("within --timeout"))
}

// shortTempDir is for sockets, whose paths may have only about 100 bytes.
func shortTempDir(t *testing.T) string {
	folder, err := os.MkdirTemp("", "socket")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(folder) })
	return folder
}

func TestASocketServesAndSurvivesAKill(t *testing.T) {
	t.Setenv(security.TokenVariable, "secret")
	path := filepath.Join(shortTempDir(t), "s")
	serve := "serve --listen unix:" + path
	p := launch(t, serve)
	expect(t, "a x\n", "bicliques - --count --server unix:"+path, result{stdout: "1\n"})
	expect(t, "", serve, failure("in use"))

	p.kill()
	launch(t, serve)
	expect(t, "", "health --server unix://"+path, result{stdout: "serving\n"})
}

func TestASocketReplacesNoFile(t *testing.T) {
	path := write(t, shortTempDir(t), "notes", "kept")
	expect(t, "", "serve --listen unix:"+path, failure("in use"))
	if content, _ := os.ReadFile(path); string(content) != "kept" {
		t.Errorf("the file holds %q", content)
	}
}

func TestALongSocketPathIsExplained(t *testing.T) {
	path := filepath.Join(shortTempDir(t), strings.Repeat("s", 120))
	expect(t, "", "serve --listen unix:"+path, failure("about 100 bytes"))
}

func TestAServerStopsWithItsInput(t *testing.T) {
	expect(t, "ignored", "serve --listen 127.0.0.1:0 --stop-with-stdin", result{stderr: "stopping"})
}
