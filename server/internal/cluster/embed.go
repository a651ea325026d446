package cluster

import (
	"cmp"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"os"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	natsserver "github.com/nats-io/nats-server/v2/server"
	"go.uber.org/zap"
)

const startTimeout = 5 * time.Second

// embedded is a NATS server in this process.
type embedded struct {
	server *natsserver.Server
	// temporary is the folder to remove at the end, if there is one.
	temporary string
	tls       atomic.Pointer[tls.Config]

	mu      sync.Mutex
	options natsserver.Options
}

func embed(config Config) (*embedded, error) {
	host, portText, err := net.SplitHostPort(config.Listen)
	port, portErr := strconv.Atoi(portText)
	if err != nil || portErr != nil {
		return nil, fmt.Errorf("cannot embed NATS: %q is not a host and a port", config.Listen)
	}
	if port == 0 {
		port = natsserver.RANDOM_PORT
	}
	token, tlsConfig := config.Credentials()
	e := &embedded{options: natsserver.Options{
		Host:          host,
		Port:          port,
		JetStream:     true,
		StoreDir:      config.Folder,
		NoSigs:        true,
		Authorization: token,
	}}
	if tlsConfig != nil {
		e.tls.Store(tlsConfig)
		e.options.TLSConfig = &tls.Config{GetConfigForClient: e.currentTLS, ClientAuth: tlsConfig.ClientAuth}
		e.options.TLS = true
		e.options.TLSVerify = tlsConfig.ClientCAs != nil
	}
	if err := e.start(); err != nil {
		e.stop()
		return nil, fmt.Errorf("cannot embed NATS on %s: %w", config.Listen, err)
	}
	config.Logger.Info("embedded NATS", zap.Stringer("nats", e.server.Addr()))
	return e, nil
}

func (e *embedded) start() (err error) {
	if e.options.StoreDir == "" {
		e.temporary, err = os.MkdirTemp("", "graphseam-nats")
		if err != nil {
			return err
		}
		e.options.StoreDir = e.temporary
	}
	// The server keeps and changes the options that it gets.
	options := e.options
	e.server, err = natsserver.NewServer(&options)
	if err != nil {
		return err
	}
	e.server.Start()
	if !e.server.ReadyForConnections(startTimeout) {
		return errors.New("it does not start; is that address in use?")
	}
	return nil
}

// stop does nothing on nil.
func (e *embedded) stop() {
	if e == nil {
		return
	}
	if e.server != nil {
		e.server.Shutdown()
		e.server.WaitForShutdown()
	}
	if e.temporary != "" {
		_ = os.RemoveAll(e.temporary)
	}
}

func (e *embedded) currentTLS(hello *tls.ClientHelloInfo) (*tls.Config, error) {
	config := e.tls.Load()
	if config.GetConfigForClient == nil {
		return config, nil
	}
	own, err := config.GetConfigForClient(hello)
	return cmp.Or(own, config), err
}

func (e *embedded) token() string {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.options.Authorization
}

// setCredentials ends the connections that were made with another token.
func (e *embedded) setCredentials(token string, config *tls.Config) error {
	e.mu.Lock()
	defer e.mu.Unlock()
	if token != e.options.Authorization {
		options := e.options
		options.Authorization = token
		if err := e.server.ReloadOptions(&options); err != nil {
			return fmt.Errorf("the embedded NATS server: %w", err)
		}
		e.options.Authorization = token
	}
	e.tls.Store(config)
	return nil
}
