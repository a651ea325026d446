package main

import (
	"context"
	"net"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/server"
)

// shutdownGrace is how long callers get to take what was already sent.
const shutdownGrace = 5 * time.Second

func serveCommand() *cobra.Command {
	var config server.Config
	var address string
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the gRPC server",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			config.Logger = newLogger(cmd)
			s, err := server.New(config)
			if err != nil {
				return err
			}
			listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
			if err != nil {
				return err
			}
			config.Logger.Info("listening", zap.Stringer("address", listener.Addr()))
			served := make(chan error, 1)
			go func() { served <- s.Serve(listener) }()
			select {
			case err = <-served:
			case <-ctx.Done():
			}
			stop()
			config.Logger.Info("stopping")
			grace, cancel := context.WithTimeout(context.Background(), shutdownGrace)
			defer cancel()
			s.Shutdown(grace)
			return err
		},
	}
	cmd.Flags().StringVar(&address, "listen", "127.0.0.1:50051", "listen on `ADDR`")
	cmd.Flags().IntVar(&config.Threads, "threads", 0, "share `N` threads among all jobs (default: all cores)")
	cmd.Flags().StringVar(&config.DataDir, "data-dir", "", "keep uploaded graphs in `DIR`, across restarts")
	addLimitFlags(cmd, &config)
	return cmd
}

var limitFlags = []string{"max-input-bytes", "max-workbook-bytes", "max-line-bytes", "max-label-bytes", "max-edges", "max-xml-depth", "max-graph-memory", "max-stored-bytes"}

func addLimitFlags(cmd *cobra.Command, config *server.Config) {
	flags, limits := cmd.Flags(), &config.Limits
	*limits, config.GraphMemory, config.StoredBytes = format.DefaultLimits(), 8<<30, 256<<30
	flags.Var(amount[int64]{&limits.Bytes}, "max-input-bytes", "refuse files that are larger together, after decompression")
	flags.Var(amount[int64]{&limits.WorkbookBytes}, "max-workbook-bytes", "refuse a larger workbook, packed or unpacked")
	flags.Var(amount[int]{&limits.LineBytes}, "max-line-bytes", "refuse a longer line or XML token")
	flags.Var(amount[int]{&limits.LabelBytes}, "max-label-bytes", "refuse a longer label")
	flags.Var(amount[int]{&limits.Edges}, "max-edges", "refuse a graph with more edges")
	flags.Var(amount[int]{&limits.XMLDepth}, "max-xml-depth", "refuse XML that nests deeper")
	flags.Var(amount[int64]{&config.GraphMemory}, "max-graph-memory", "the memory for uploaded graphs")
	flags.Var(amount[int64]{&config.StoredBytes}, "max-stored-bytes", "the space for graphs in --data-dir")
}

// newLogger logs JSON to standard error, or plain lines if that is a terminal.
func newLogger(cmd *cobra.Command) *zap.Logger {
	encoding := zap.NewProductionEncoderConfig()
	encoding.EncodeTime = zapcore.ISO8601TimeEncoder
	encoder := zapcore.NewJSONEncoder(encoding)
	if isTerminal(cmd.ErrOrStderr()) {
		encoder = zapcore.NewConsoleEncoder(encoding)
	}
	return zap.New(zapcore.NewCore(encoder, zapcore.Lock(zapcore.AddSync(cmd.ErrOrStderr())), zapcore.InfoLevel))
}
