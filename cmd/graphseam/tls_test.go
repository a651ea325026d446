//go:build unix

package main

import (
	"crypto/ed25519"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"math/big"
	"testing"
	"time"
)

// issuedIdentity returns the flags that present a client certificate from an authority.
func issuedIdentity(t *testing.T, authority tls.Certificate, notAfter time.Time) string {
	_, private, _ := ed25519.GenerateKey(nil)
	template := &x509.Certificate{
		SerialNumber: big.NewInt(2),
		Subject:      pkix.Name{CommonName: "client"},
		NotAfter:     notAfter,
	}
	certificate := must(x509.CreateCertificate(nil, template, authority.Leaf, private.Public(), authority.PrivateKey))
	key := must(x509.MarshalPKCS8PrivateKey(private))
	return " --tls-cert " + writePEM(t, "CERTIFICATE", certificate) + " --tls-key " + writePEM(t, "PRIVATE KEY", key)
}

func TestTLSFailuresNameTheirFlags(t *testing.T) {
	certificate, key := selfSigned(t)
	const serve = "serve --listen 127.0.0.1:0"
	p := launch(t, serve+" --tls-cert "+certificate+" --tls-key "+key+" --tls-client-ca "+certificate)
	count := "bicliques - --count --server " + p.address()
	trusting := count + " --tls-ca " + certificate

	authority := must(tls.LoadX509KeyPair(certificate, key))
	otherCertificate, otherKey := selfSigned(t)
	otherAuthority := must(tls.LoadX509KeyPair(otherCertificate, otherKey))
	tomorrow := time.Now().AddDate(0, 0, 1)
	yesterday := time.Now().AddDate(0, 0, -1)
	const advice = "); give --tls-cert and --tls-key"

	expect(t, "a x\n", trusting+issuedIdentity(t, authority, tomorrow), result{stdout: "1\n"})
	expect(t, "a x\n", trusting, failure("requires a client certificate; give one with --tls-cert and --tls-key"))
	expect(t, "a x\n", trusting+issuedIdentity(t, otherAuthority, tomorrow), failure("authority"+advice))
	expect(t, "a x\n", trusting+issuedIdentity(t, authority, yesterday), failure("expired certificate"+advice))
	expect(t, "a x\n", count+" --tls-ca "+otherCertificate, failure("check --server and --tls-ca"))
	expect(t, "a x\n", count, failure("if it uses TLS, add --tls or --tls-ca"))
	expect(t, "a x\n", "bicliques - --tls --server "+launch(t, serve).address(), failure("does not use TLS"))
}
