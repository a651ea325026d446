package main

import (
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"net"
	"net/netip"
	"os"
	"strings"

	"github.com/spf13/cobra"
)

// tokenVariable holds a token. There is no flag for one, since other users can see a command line.
const tokenVariable = "GRAPHSEAM_TOKEN"

// security holds the flags for TLS and tokens that servers and clients share.
type security struct {
	certificate, key, authority string
	tokenFile                   string
	insecure                    bool
}

func (s *security) addFlags(cmd *cobra.Command, insecureUsage string) {
	flags := cmd.Flags()
	flags.StringVar(&s.certificate, "tls-cert", "", "present the certificate in `FILE`")
	flags.StringVar(&s.key, "tls-key", "", "that certificate's private key, in `FILE`")
	flags.StringVar(&s.tokenFile, "token-file", "", "read bearer tokens, one a line, from `FILE` (default: $"+tokenVariable+")")
	flags.BoolVar(&s.insecure, "insecure", false, insecureUsage)
	cmd.MarkFlagsRequiredTogether("tls-cert", "tls-key")
}

// tlsConfig suits both ends: each checks its peer against the authority.
func (s *security) tlsConfig() (*tls.Config, error) {
	config := &tls.Config{MinVersion: tls.VersionTLS12}
	if s.certificate != "" {
		pair, err := tls.LoadX509KeyPair(s.certificate, s.key)
		if err != nil {
			return nil, fmt.Errorf("the certificate %s: %w", s.certificate, err)
		}
		config.Certificates = []tls.Certificate{pair}
	}
	if s.authority != "" {
		pem, err := os.ReadFile(s.authority)
		if err != nil {
			return nil, err
		}
		if config.RootCAs = x509.NewCertPool(); !config.RootCAs.AppendCertsFromPEM(pem) {
			return nil, fmt.Errorf("%s holds no certificate in PEM form", s.authority)
		}
		config.ClientCAs, config.ClientAuth = config.RootCAs, tls.RequireAndVerifyClientCert
	}
	return config, nil
}

func (s *security) tokens() ([]string, error) {
	if s.tokenFile == "" {
		return strings.Fields(os.Getenv(tokenVariable)), nil
	}
	content, err := os.ReadFile(s.tokenFile)
	tokens := strings.Fields(string(content))
	if err == nil && len(tokens) == 0 {
		err = fmt.Errorf("%s holds no token", s.tokenFile)
	}
	return tokens, err
}

// isLoopback judges an address as written, without a lookup whose answer could change.
func isLoopback(address string) bool {
	host, _, err := net.SplitHostPort(address)
	ip, _ := netip.ParseAddr(host)
	return err == nil && (host == "localhost" || ip.IsLoopback())
}

// checkExposure refuses to let other machines reach an address that nothing protects.
func (s *security) checkExposure(flag, address string, protected bool, remedy string) error {
	if address == "" && flag != "--listen" || protected || s.insecure || isLoopback(address) {
		return nil
	}
	return usagef("%s %s is open to other machines; %s, or add --insecure to allow that", flag, address, remedy)
}
