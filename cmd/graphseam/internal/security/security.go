// Package security loads the certificates and tokens of servers and clients, and says which
// addresses are safe without them.
package security

import (
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"os"

	"github.com/spf13/cobra"
)

// TokenVariable holds a token. There is no flag for one, since other users can see a command line.
const TokenVariable = "GRAPHSEAM_TOKEN"

// Flags holds the flags for TLS and tokens.
type Flags struct {
	CertificateFile string
	KeyFile         string
	// AuthorityFile has no flag in AddTo, because each end has its own name for it.
	AuthorityFile string
	TokenFile     string
	Insecure      bool
}

// AddTo adds the flags that servers and clients share. insecureUsage says what --insecure allows.
func (f *Flags) AddTo(cmd *cobra.Command, insecureUsage string) {
	f.AddCertificateFlags(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.TokenFile, "token-file", "",
		"read bearer tokens, one a line, from `FILE` (default: $"+TokenVariable+")")
	flags.BoolVar(&f.Insecure, "insecure", false, insecureUsage)
}

// AddCertificateFlags is the part of AddTo for a command that sends no token.
func (f *Flags) AddCertificateFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.CertificateFile, "tls-cert", "", "present the certificate in `FILE`")
	flags.StringVar(&f.KeyFile, "tls-key", "", "that certificate's private key, in `FILE`")
	cmd.MarkFlagsRequiredTogether("tls-cert", "tls-key")
}

// HasTLSFiles reports whether a certificate or an authority is given.
func (f *Flags) HasTLSFiles() bool {
	return f.CertificateFile != "" || f.AuthorityFile != ""
}

// TLSConfig suits both ends: each checks its peer against the authority.
func (f *Flags) TLSConfig() (*tls.Config, error) {
	config := &tls.Config{MinVersion: tls.VersionTLS12}
	if f.CertificateFile != "" {
		pair, err := tls.LoadX509KeyPair(f.CertificateFile, f.KeyFile)
		if err != nil {
			return nil, fmt.Errorf("the certificate %s: %w", f.CertificateFile, err)
		}
		config.Certificates = []tls.Certificate{pair}
	}
	if f.AuthorityFile != "" {
		authorities, err := readAuthorities(f.AuthorityFile)
		if err != nil {
			return nil, err
		}
		config.RootCAs = authorities
		config.ClientCAs = authorities
		config.ClientAuth = tls.RequireAndVerifyClientCert
	}
	return config, nil
}

func readAuthorities(path string) (*x509.CertPool, error) {
	pem, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	pool := x509.NewCertPool()
	if !pool.AppendCertsFromPEM(pem) {
		return nil, fmt.Errorf("%s holds no certificate in PEM form", path)
	}
	return pool, nil
}
