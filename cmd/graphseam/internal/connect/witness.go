package connect

import (
	"bytes"
	"context"
	"crypto/tls"
	"net"
	"sync"

	"google.golang.org/grpc/credentials"
)

// witness keeps what became of the connections to a server, of which gRPC passes on only a text.
type witness struct {
	mu sync.Mutex
	// wasAnswered is true once a server has spoken on any connection.
	wasAnswered bool
	// wasAnsweredInHTTP is true if what it said was HTTP/1.
	wasAnsweredInHTTP bool
	// failure is why the last connection ended before the server had spoken on it.
	failure error
	// wasAskedForCertificate is true if the server wants clients to present one.
	wasAskedForCertificate bool
}

func (w *witness) recordOpening(answer []byte, failure error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.wasAnsweredInHTTP = bytes.HasPrefix(answer, []byte("HTTP/1."))
	w.failure = failure
	if failure == nil {
		w.wasAnswered = true
	}
}

// watchCertificateRequests also presents a certificate that the server's list of authorities rules
// out. Go would withhold it, and the server could only say that none came.
func (w *witness) watchCertificateRequests(config *tls.Config) {
	config.GetClientCertificate = func(*tls.CertificateRequestInfo) (*tls.Certificate, error) {
		w.mu.Lock()
		defer w.mu.Unlock()
		w.wasAskedForCertificate = true
		if len(config.Certificates) == 0 {
			return &tls.Certificate{}, nil
		}
		return &config.Certificates[0], nil
	}
}

// watchedCredentials reports each connection to a witness.
type watchedCredentials struct {
	credentials.TransportCredentials
	witness *witness
}

func (c watchedCredentials) ClientHandshake(
	ctx context.Context, authority string, raw net.Conn,
) (net.Conn, credentials.AuthInfo, error) {
	conn, info, err := c.TransportCredentials.ClientHandshake(ctx, authority, raw)
	if err != nil {
		c.witness.recordOpening(nil, err)
		return nil, nil, err
	}
	return &watchedConn{Conn: conn, witness: c.witness}, info, nil
}

func (c watchedCredentials) Clone() credentials.TransportCredentials {
	return watchedCredentials{TransportCredentials: c.TransportCredentials.Clone(), witness: c.witness}
}

// watchedConn reports its first read, which is where TLS 1.3 tells of a refused certificate.
type watchedConn struct {
	net.Conn
	witness *witness
	hasRead bool
}

func (c *watchedConn) Read(buffer []byte) (int, error) {
	n, err := c.Conn.Read(buffer)
	if !c.hasRead {
		c.hasRead = true
		c.witness.recordOpening(buffer[:n], err)
	}
	return n, err
}

// WasAnswered reports whether there has been a server to talk to.
func (f *Flags) WasAnswered() bool {
	f.witness.mu.Lock()
	defer f.witness.mu.Unlock()
	return f.address == "" || f.witness.wasAnswered
}
