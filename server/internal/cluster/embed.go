package cluster

import (
	"fmt"
	"net"
	"os"
	"strconv"
	"time"

	natsserver "github.com/nats-io/nats-server/v2/server"
	"go.uber.org/zap"
)

const startTimeout = 5 * time.Second

// embed runs a NATS server in this process.
func embed(config Config) (_ *natsserver.Server, stop func(), _ error) {
	host, portText, err := net.SplitHostPort(config.Listen)
	port, portErr := strconv.Atoi(portText)
	if err != nil || portErr != nil {
		return nil, nil, fmt.Errorf("cannot embed NATS: %q is not a host and a port", config.Listen)
	}
	if port == 0 {
		port = natsserver.RANDOM_PORT
	}
	folder := config.Folder
	if folder == "" {
		folder, err = os.MkdirTemp("", "graphseam-nats")
		if err != nil {
			return nil, nil, err
		}
	}
	embedded, err := natsserver.NewServer(&natsserver.Options{
		Host:          host,
		Port:          port,
		JetStream:     true,
		StoreDir:      folder,
		NoSigs:        true,
		Authorization: config.Token,
		TLSConfig:     config.TLS,
		TLS:           config.TLS != nil,
		TLSVerify:     config.TLS != nil && config.TLS.ClientCAs != nil,
	})
	if err != nil {
		return nil, nil, err
	}
	stop = func() {
		embedded.Shutdown()
		embedded.WaitForShutdown()
		if config.Folder == "" {
			_ = os.RemoveAll(folder)
		}
	}
	embedded.Start()
	if !embedded.ReadyForConnections(startTimeout) {
		stop()
		return nil, nil, fmt.Errorf("cannot embed NATS on %s; is that address in use?", config.Listen)
	}
	config.Logger.Info("embedded NATS", zap.Stringer("nats", embedded.Addr()))
	return embedded, stop, nil
}
