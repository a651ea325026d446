package access

import (
	"crypto/tls"
	"errors"
	"io"
	"net"
	"sync/atomic"
	"time"

	"go.uber.org/zap"
	"google.golang.org/grpc/credentials"
)

const (
	// A refused client has this long, and may send this much, to read why.
	lingerTime  = time.Second
	lingerBytes = 4 << 20
)

// TLS is a server's transport credentials.
type TLS struct {
	// TransportCredentials answers for all but the handshake.
	credentials.TransportCredentials
	current atomic.Pointer[credentials.TransportCredentials]
	forHTTP atomic.Pointer[tls.Config]
	logger  *zap.Logger
}

// NewTLS returns credentials that log each handshake that fails.
func NewTLS(config *tls.Config, logger *zap.Logger) *TLS {
	t := &TLS{TransportCredentials: credentials.NewTLS(config), logger: logger}
	t.Set(config)
	return t
}

// Set replaces the configuration for new connections.
func (t *TLS) Set(config *tls.Config) {
	next := credentials.NewTLS(config)
	t.current.Store(&next)
	forHTTP := config.Clone()
	forHTTP.NextProtos = []string{"http/1.1"}
	t.forHTTP.Store(forHTTP)
}

// ServerHandshake implements credentials.TransportCredentials.
func (t *TLS) ServerHandshake(raw net.Conn) (net.Conn, credentials.AuthInfo, error) {
	conn := &handshakeConn{Conn: raw}
	secured, info, err := (*t.current.Load()).ServerHandshake(conn)
	if err == nil {
		conn.secured.Store(true)
		return secured, info, nil
	}
	t.refuse(raw, err)
	return nil, nil, err
}

// refuse ends a connection whose handshake has failed.
func (t *TLS) refuse(raw net.Conn, err error) {
	// A probe of the port connects and hangs up.
	if !errors.Is(err, io.EOF) {
		t.logger.Warn("TLS handshake refused", zap.Stringer("peer", raw.RemoteAddr()), zap.Error(err))
	}
	linger(raw)
}

// handshakeConn stays open after a failed handshake, for linger to close.
type handshakeConn struct {
	net.Conn
	secured atomic.Bool
}

func (c *handshakeConn) Close() error {
	if !c.secured.Load() {
		return nil
	}
	return c.Conn.Close()
}

// linger lets a refused client read the alert that says why. In TLS 1.3 it is already writing by
// then, and a close with unread data would show it only a broken pipe.
func linger(conn net.Conn) {
	// The connection is given up whatever happens here.
	_ = conn.SetReadDeadline(time.Now().Add(lingerTime))
	_, _ = io.CopyN(io.Discard, conn, lingerBytes)
	_ = conn.Close()
}
