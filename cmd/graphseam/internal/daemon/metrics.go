package daemon

import (
	"context"
	"net"
	"net/http"
	"net/http/pprof"
	"time"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/security"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/usage"
)

const readHeaderTimeout = 10 * time.Second

// MetricsFlags holds the flags for metrics and profiles.
type MetricsFlags struct {
	address   string
	profiling bool
}

// AddTo adds the flags.
func (f *MetricsFlags) AddTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.address, "metrics-listen", "", "serve Prometheus metrics at /metrics on `ADDR`")
	flags.BoolVar(&f.profiling, "pprof", false, "serve /debug/pprof there too")
}

// IsOn reports whether the flags ask for metrics.
func (f *MetricsFlags) IsOn() bool { return f.address != "" }

// CheckCombination refuses a flag that would do nothing.
func (f *MetricsFlags) CheckCombination() error {
	if f.profiling && !f.IsOn() {
		return usage.Errorf("--pprof needs --metrics-listen")
	}
	return nil
}

// CheckExposure refuses to open profiles to other machines unless consent allows that. Metrics hold
// nothing of any graph, but a profile can hold anything.
func (f *MetricsFlags) CheckExposure(consent *security.Flags) error {
	if !f.profiling {
		return nil
	}
	return consent.CheckOpenListener("--metrics-listen", f.address, "leave out --pprof")
}

// MetricsServer serves metrics at /metrics and, with profiling, Go's profiles at /debug/pprof.
type MetricsServer struct {
	listener net.Listener
	mux      *http.ServeMux
	web      *http.Server
}

// Listen takes the address.
func (f *MetricsFlags) Listen(ctx context.Context, log *zap.Logger) (*MetricsServer, error) {
	listener, err := Listen(ctx, f.address)
	if err != nil {
		return nil, err
	}
	mux := http.NewServeMux()
	if f.profiling {
		mux.HandleFunc("/debug/pprof/", pprof.Index)
		mux.HandleFunc("/debug/pprof/profile", pprof.Profile)
		mux.HandleFunc("/debug/pprof/trace", pprof.Trace)
	}
	log.Info("serving metrics", zap.Stringer("metrics", listener.Addr()))
	web := &http.Server{Handler: mux, ReadHeaderTimeout: readHeaderTimeout}
	return &MetricsServer{listener: listener, mux: mux, web: web}, nil
}

// Serve answers requests until Close.
func (s *MetricsServer) Serve(metrics http.Handler) error {
	s.mux.Handle("GET /metrics", metrics)
	return s.web.Serve(s.listener)
}

// Close gives up the address, whether or not Serve was called.
func (s *MetricsServer) Close() {
	_ = s.web.Close()
	_ = s.listener.Close()
}
