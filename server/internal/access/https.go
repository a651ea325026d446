package access

import (
	"crypto/tls"
	"errors"
	"io"
	"net"
	"sync"
)

const answerToPlainHTTP = "HTTP/1.0 400 Bad Request\r\n\r\nThis server uses TLS: call it with https://.\n"

// ForHTTP secures a listener's connections with the configuration that holds when each is made.
func (t *TLS) ForHTTP(listener net.Listener) net.Listener {
	return httpsListener{Listener: listener, tls: t}
}

type httpsListener struct {
	net.Listener
	tls *TLS
}

func (l httpsListener) Accept() (net.Conn, error) {
	raw, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	secured := tls.Server(raw, l.tls.forHTTP.Load())
	handshake := sync.OnceValue(func() error { return l.handshake(secured) })
	return httpsConn{Conn: secured, handshake: handshake}, nil
}

func (l httpsListener) handshake(conn *tls.Conn) error {
	err := conn.Handshake()
	if err == nil {
		return nil
	}
	if notTLS, ok := errors.AsType[tls.RecordHeaderError](err); ok && notTLS.Conn != nil {
		// The connection is given up whatever happens here.
		_, _ = io.WriteString(notTLS.Conn, answerToPlainHTTP)
	}
	l.tls.refuse(conn.NetConn(), err)
	return err
}

// httpsConn shakes hands at its first read. Left to net/http, a refused client might not learn why.
type httpsConn struct {
	*tls.Conn
	handshake func() error
}

func (c httpsConn) Read(p []byte) (int, error) {
	if err := c.handshake(); err != nil {
		return 0, err
	}
	return c.Conn.Read(p)
}
