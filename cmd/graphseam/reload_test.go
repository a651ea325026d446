//go:build unix

package main

import (
	"path/filepath"
	"syscall"
	"testing"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/security"
)

func TestWordsOfACommentAreNoTokens(t *testing.T) {
	folder := t.TempDir()
	p := launch(t, "serve --listen 127.0.0.1:0 --token-file "+write(t, folder, "tokens", "# lab tokens\n\nsecret\n"))
	count := "bicliques - --count --server " + p.address()
	t.Setenv(security.TokenVariable, "lab")
	expect(t, "a x\n", count, failure("valid token"))
	expect(t, "a x\n", count+" --token-file "+filepath.Join(folder, "tokens"), result{stdout: "1\n"})

	spaced := write(t, folder, "spaced", "secret\nAda's token\n")
	expect(t, "", "serve --listen 127.0.0.1:0 --token-file "+spaced, failure("spaced, line 2"))
	expect(t, "", "worker --nats 127.0.0.1:1 --nats-token-file "+spaced, failure("spaced, line 2"))
}

func TestHangupReloadsTokensAndCertificates(t *testing.T) {
	folder := t.TempDir()
	certificate, key := selfSigned(t)
	tokens := write(t, folder, "tokens", "old\n")
	p := launch(t, "serve --listen 127.0.0.1:0 --tls-cert "+certificate+" --tls-key "+key+" --token-file "+tokens)
	count := "bicliques - --count --server " + p.address() + " --tls-ca " + certificate
	t.Setenv(security.TokenVariable, "old")

	write(t, folder, "tokens", "# nobody\n")
	p.signal(t, syscall.SIGHUP)
	p.await(t, "the old ones stay")
	expect(t, "a x\n", count, result{stdout: "1\n"})

	replaceCertificate(t, certificate, key)
	write(t, folder, "tokens", "new\n")
	p.signal(t, syscall.SIGHUP)
	p.await(t, "reloaded")
	expect(t, "a x\n", count, failure("valid token"))
	t.Setenv(security.TokenVariable, "new")
	expect(t, "a x\n", count, result{stdout: "1\n"})
}
