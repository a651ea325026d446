// Package daemon holds what the long-running commands, serve and worker, share: threads, signals,
// the log and the way to NATS.
package daemon

import (
	"context"
	"io"
	"os"
	"os/signal"
	"runtime"
	"sync"
	"syscall"

	"github.com/spf13/cobra"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/terminal"
)

// spareProcessors is how many goroutines can run beside the searches.
const spareProcessors = 2

// AddThreadsFlag adds --threads, whose default is all cores.
func AddThreadsFlag(cmd *cobra.Command, threads *int) {
	*threads = runtime.GOMAXPROCS(0)
	cmd.Flags().Var(flagtype.Count(threads), "threads", "the threads that all jobs share")
}

// AddSpareProcessors lets calls be answered at once while searches keep all their threads busy.
func AddSpareProcessors(threads int) {
	current := runtime.GOMAXPROCS(0)
	runtime.GOMAXPROCS(max(current, threads+spareProcessors))
}

// UntilSignal returns a context that ends at SIGINT or SIGTERM. A second signal ends the process.
func UntilSignal(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// UntilEndOf returns a context that ends with input. A parent process that holds the other end of a
// pipe thereby stops its child however it ends itself, even by a kill.
func UntilEndOf(ctx context.Context, input io.Reader) context.Context {
	ctx, cancel := context.WithCancel(ctx)
	go func() {
		defer cancel()
		_, _ = io.Copy(io.Discard, input)
	}()
	return ctx
}

// ReloadOnHangup calls reload at each SIGHUP until stop is called. If that fails, the process goes on
// with what it had.
func ReloadOnHangup(log *zap.Logger, reload func() error) (stop func()) {
	hangups := make(chan os.Signal, 1)
	signal.Notify(hangups, syscall.SIGHUP)
	var reloading sync.WaitGroup
	reloading.Go(func() {
		for range hangups {
			if err := reload(); err != nil {
				log.Error("cannot reload tokens and certificates, so the old ones stay", zap.Error(err))
			} else {
				log.Info("reloaded tokens and certificates")
			}
		}
	})
	return func() {
		signal.Stop(hangups)
		close(hangups)
		reloading.Wait()
	}
}

// NewLogger logs JSON, or plain lines if stderr is a terminal.
func NewLogger(stderr io.Writer) *zap.Logger {
	encoding := zap.NewProductionEncoderConfig()
	encoding.EncodeTime = zapcore.ISO8601TimeEncoder
	encoder := zapcore.NewJSONEncoder(encoding)
	if terminal.Is(stderr) {
		encoder = zapcore.NewConsoleEncoder(encoding)
	}
	sink := zapcore.Lock(zapcore.AddSync(stderr))
	return zap.New(zapcore.NewCore(encoder, sink, zapcore.InfoLevel))
}
