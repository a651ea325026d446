package connect

import (
	"cmp"
	"crypto/tls"
	"errors"
	"fmt"
	"net"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

// explainedError has words of its own for the error that it wraps.
type explainedError struct {
	advice string
	cause  error
}

func (e explainedError) Error() string { return e.advice }

func (e explainedError) Unwrap() error { return e.cause }

// explain puts a failure to reach the server in plain words.
func (f *Flags) explain(err error) error {
	if status.Code(err) != codes.Unavailable {
		return err
	}
	if advice := cmp.Or(f.adviceOnAddress(), f.adviceOnTLS()); advice != "" {
		return explainedError{advice: advice, cause: err}
	}
	outcome := "cannot reach the server at " + f.address
	if f.WasAnswered() {
		outcome = "gave up on the server at " + f.address
	}
	if cause, isKnown := connectionCause(err); isKnown {
		return explainedError{advice: outcome + ": " + cause, cause: err}
	}
	return fmt.Errorf("%s: %w", outcome, err)
}

// adviceOnTLS names the flags that would mend the last connection, or returns "".
func (f *Flags) adviceOnTLS() string {
	w := &f.witness
	w.mu.Lock()
	defer w.mu.Unlock()
	alert := alertOf(w.failure)
	isClientRefused := alert != nil && w.wasAskedForCertificate
	_, isServerPlain := errors.AsType[tls.RecordHeaderError](w.failure)
	distrust, isServerDistrusted := errors.AsType[*tls.CertificateVerificationError](w.failure)
	mayNeedTLS := w.failure != nil && !w.wasAnswered && !f.isEncrypted()
	switch {
	case isClientRefused && f.security.CertificateFile == "":
		return fmt.Sprintf("the server at %s requires a client certificate; give one with --tls-cert and --tls-key",
			f.address)
	case isClientRefused:
		return fmt.Sprintf("the server at %s refused the client certificate %s (%v); "+
			"give --tls-cert and --tls-key a current one from an authority that it trusts",
			f.address, f.security.CertificateFile, alert)
	case isServerPlain:
		return fmt.Sprintf("the server at %s does not use TLS; leave out --tls, --tls-ca, --tls-cert and --tls-key",
			f.address)
	case isServerDistrusted:
		return fmt.Sprintf("the certificate of the server at %s is not trusted (%v); check --server and --tls-ca",
			f.address, distrust.Err)
	case mayNeedTLS:
		return fmt.Sprintf("the server at %s did not answer (%v); if it uses TLS, add --tls or --tls-ca",
			f.address, w.failure)
	default:
		return ""
	}
}

// alertOf returns the TLS alert that the server has sent, if err is one. crypto/tls exports no type
// for it, and marks it with this operation.
func alertOf(err error) error {
	failure, ok := errors.AsType[*net.OpError](err)
	if !ok || failure.Op != "remote error" {
		return nil
	}
	return failure.Err
}
