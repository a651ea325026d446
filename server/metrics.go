package server

import (
	"net/http"

	grpcprom "github.com/grpc-ecosystem/go-grpc-middleware/providers/prometheus"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"
	"google.golang.org/grpc"

	"github.com/graphseam/graphseam/server/internal/admission"
	"github.com/graphseam/graphseam/server/internal/job"
)

// metrics is nil unless the configuration asks for it.
type metrics struct {
	registry *prometheus.Registry
	calls    *grpcprom.ServerMetrics
}

func newMetrics(calls *admission.Admission, jobs *job.Runner) *metrics {
	m := &metrics{
		registry: prometheus.NewRegistry(),
		calls:    grpcprom.NewServerMetrics(grpcprom.WithServerHandlingTimeHistogram()),
	}
	threadsWaiting := func() int64 { return int64(jobs.Cores.Waiting()) }
	m.registry.MustRegister(
		m.calls,
		collectors.NewGoCollector(),
		collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}),
		gauge("graphseam_jobs_running", "Jobs, uploads and exports that are running.", calls.Running),
		gauge("graphseam_jobs_waiting", "Jobs that wait for their turn.", calls.Waiting),
		gauge("graphseam_job_memory_bytes", "The memory that jobs and their requests have reserved.", calls.Reserved),
		gauge("graphseam_threads_waiting", "Workers that wait for a core.", threadsWaiting),
		counter("graphseam_results_total", "Results of jobs that have ended.", jobs.Results.Load),
	)
	return m
}

func gauge(name, help string, value func() int64) prometheus.Collector {
	opts := prometheus.GaugeOpts{Name: name, Help: help}
	return prometheus.NewGaugeFunc(opts, func() float64 { return float64(value()) })
}

func counter(name, help string, value func() uint64) prometheus.Collector {
	opts := prometheus.CounterOpts{Name: name, Help: help}
	return prometheus.NewCounterFunc(opts, func() float64 { return float64(value()) })
}

func (m *metrics) interceptors() (unary []grpc.UnaryServerInterceptor, streaming []grpc.StreamServerInterceptor) {
	if m != nil {
		unary = append(unary, m.calls.UnaryServerInterceptor())
		streaming = append(streaming, m.calls.StreamServerInterceptor())
	}
	return unary, streaming
}

// MetricsHandler serves Prometheus metrics, if Config.Metrics is set.
func (s *Server) MetricsHandler() http.Handler {
	if s.metrics == nil {
		return http.NotFoundHandler()
	}
	return promhttp.HandlerFor(s.metrics.registry, promhttp.HandlerOpts{})
}
