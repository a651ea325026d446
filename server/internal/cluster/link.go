package cluster

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"net"
	"net/url"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// pingInterval finds a connection that has died in silence within a minute.
const pingInterval = 20 * time.Second

// link is a connection to JetStream that comes back after any loss.
type link struct {
	Config
	// embedded is nil unless this process runs the NATS server.
	embedded *embedded
	outages  outages
	// handlers holds the subscriptions, by subject.
	handlers map[string]nats.MsgHandler
	session  atomic.Pointer[session]
	stop     context.CancelFunc
	stopped  sync.WaitGroup
}

// session lasts for as long as nats.go goes on reconnecting by itself.
type session struct {
	js     jetstream.JetStream
	closed chan struct{}
}

func newLink(config Config) *link {
	return &link{Config: config, outages: outages{logger: config.Logger, stats: config.Stats}}
}

func (l *link) js() jetstream.JetStream { return l.session.Load().js }
func (l *link) conn() *nats.Conn        { return l.js().Conn() }

// connect needs close unless it fails.
func (l *link) connect(handlers map[string]nats.MsgHandler) (err error) {
	l.handlers = handlers
	if l.Listen != "" {
		l.embedded, err = embed(l.Config)
		if err != nil {
			return err
		}
	}
	if err := l.dial(); err != nil {
		l.embedded.stop()
		return fmt.Errorf("cannot connect to NATS: %w", l.withoutSecrets(err))
	}
	l.Stats.Connected.Store(1)
	ctx, stop := context.WithCancel(context.Background())
	l.stop = stop
	l.stopped.Go(func() { l.stayConnected(ctx) })
	return nil
}

func (l *link) close() {
	l.outages.closing.Store(true)
	l.stop()
	l.stopped.Wait()
	l.conn().Close()
	l.embedded.stop()
}

// stayConnected dials again whenever nats.go gives up, as it does after any error of the NATS
// server that it does not know.
func (l *link) stayConnected(ctx context.Context) {
	for ; ctx.Err() == nil; pause(ctx, retryPause) {
		select {
		case <-l.session.Load().closed:
		case <-ctx.Done():
			return
		}
		if err := l.dial(); err != nil {
			l.outages.noteError(err)
		} else {
			l.outages.noteRegained()
		}
	}
}

func (l *link) dial() error {
	s := &session{closed: make(chan struct{})}
	onClosed := nats.ClosedHandler(func(conn *nats.Conn) {
		l.outages.noteLost(conn.LastError())
		close(s.closed)
	})
	conn, err := nats.Connect(l.URL, append(l.options(), onClosed)...)
	if err != nil {
		return err
	}
	s.js, err = jetstream.New(conn, jetstream.WithDefaultTimeout(callTimeout))
	if err != nil {
		conn.Close()
		return err
	}
	// A handler may use the session as soon as it is subscribed.
	l.session.Store(s)
	for subject, handler := range l.handlers {
		if _, err := conn.Subscribe(subject, handler); err != nil {
			conn.Close()
			return err
		}
	}
	return nil
}

func (l *link) options() []nats.Option {
	options := []nats.Option{
		nats.Name("graphseam"),
		nats.MaxReconnects(-1),
		nats.IgnoreAuthErrorAbort(),
		nats.ReconnectWait(retryPause),
		nats.ReconnectJitter(retryPause, retryPause),
		nats.PingInterval(pingInterval),
		// Without a buffer a call fails at once during an outage, and the job goes on elsewhere.
		nats.ReconnectBufSize(-1),
		nats.DisconnectErrHandler(func(conn *nats.Conn, err error) {
			// Only the handler for a closed connection can tell why it was closed.
			if !conn.IsClosed() {
				l.outages.noteLost(err)
			}
		}),
		nats.ReconnectErrHandler(func(_ *nats.Conn, err error) { l.outages.noteError(err) }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { l.outages.noteError(err) }),
		nats.ReconnectHandler(func(*nats.Conn) { l.outages.noteRegained() }),
	}
	if l.embedded != nil {
		return append(options, nats.InProcessServer(l.embedded.server), nats.TokenHandler(l.embedded.token))
	}
	options = append(options, l.setCredentials)
	if l.CredentialsFile != "" {
		options = append(options, nats.UserCredentials(l.CredentialsFile))
	}
	if l.CheckAddress != nil {
		// The check must see an address as it was written or announced.
		options = append(options, nats.SkipHostLookup(), nats.SetCustomDialer(checkedDialer(l.CheckAddress)))
	}
	return options
}

// setCredentials is a nats.Option that has each connection use the credentials of its time.
func (l *link) setCredentials(options *nats.Options) error {
	token, config := l.Credentials()
	if l.urlHasSecret() {
		// A secret in the URL overrules a fixed token, but nats.go refuses it beside a handler.
		options.Token = token
	} else {
		options.TokenHandler = func() string {
			token, _ := l.Credentials()
			return token
		}
	}
	if config == nil {
		return nil
	}
	options.Secure = true
	options.TLSConfig = config
	options.RootCAsCB = func() (*x509.CertPool, error) {
		_, config := l.Credentials()
		return config.RootCAs, nil
	}
	if len(config.Certificates) == 1 {
		options.TLSCertCB = func() (tls.Certificate, error) {
			_, config := l.Credentials()
			return config.Certificates[0], nil
		}
	}
	return nil
}

func (l *link) urlHasSecret() bool { return strings.Contains(l.URL, "@") }

// withoutSecrets replaces an error that would quote a URL with its password.
func (l *link) withoutSecrets(err error) error {
	if _, quotesURL := errors.AsType[*url.Error](err); quotesURL && l.urlHasSecret() {
		return errors.New("its URL is malformed; percent-encode any punctuation in a password or token")
	}
	return err
}

// checkedDialer dials only the addresses that it finds no fault with.
type checkedDialer func(address string) error

func (check checkedDialer) Dial(network, address string) (net.Conn, error) {
	if err := check(address); err != nil {
		return nil, err
	}
	dialer := net.Dialer{Timeout: nats.DefaultTimeout}
	return dialer.Dial(network, address)
}
