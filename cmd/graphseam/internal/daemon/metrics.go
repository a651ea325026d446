package daemon

import (
	"net/http"
	"net/http/pprof"
	"time"
)

const readHeaderTimeout = 10 * time.Second

// NewMetricsServer serves metrics at /metrics and, with profiling, Go's profiles at /debug/pprof.
func NewMetricsServer(metrics http.Handler, profiling bool) *http.Server {
	mux := http.NewServeMux()
	mux.Handle("GET /metrics", metrics)
	if profiling {
		mux.HandleFunc("/debug/pprof/", pprof.Index)
		mux.HandleFunc("/debug/pprof/profile", pprof.Profile)
		mux.HandleFunc("/debug/pprof/trace", pprof.Trace)
	}
	return &http.Server{Handler: mux, ReadHeaderTimeout: readHeaderTimeout}
}
