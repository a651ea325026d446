package server

import (
	"net/http"

	grpcprom "github.com/grpc-ecosystem/go-grpc-middleware/providers/prometheus"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"
	"google.golang.org/grpc"
)

// metrics is nil unless the configuration asks for it.
type metrics struct {
	registry *prometheus.Registry
	calls    *grpcprom.ServerMetrics
}

func newMetrics(s *Server) *metrics {
	m := &metrics{prometheus.NewRegistry(), grpcprom.NewServerMetrics(grpcprom.WithServerHandlingTimeHistogram())}
	gauge := func(name, help string, value func() int64) prometheus.Collector {
		return prometheus.NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help}, func() float64 { return float64(value()) })
	}
	m.registry.MustRegister(
		m.calls, collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}),
		gauge("graphseam_jobs_running", "Jobs, uploads and exports that are running.", func() int64 { return int64(len(s.jobs.running)) }),
		gauge("graphseam_jobs_waiting", "Jobs that wait for their turn.", s.jobs.waiting.Load),
		gauge("graphseam_job_memory_bytes", "The estimated memory of running jobs.", s.jobs.reserved.Load),
		gauge("graphseam_threads_waiting", "Workers that wait for a core.", func() int64 { return int64(s.cores.Waiting()) }),
		prometheus.NewCounterFunc(prometheus.CounterOpts{Name: "graphseam_results_total", Help: "Results of jobs that have ended."},
			func() float64 { return float64(s.results.Load()) }),
	)
	return m
}

func (m *metrics) interceptors() ([]grpc.UnaryServerInterceptor, []grpc.StreamServerInterceptor) {
	if m == nil {
		return nil, nil
	}
	return []grpc.UnaryServerInterceptor{m.calls.UnaryServerInterceptor()}, []grpc.StreamServerInterceptor{m.calls.StreamServerInterceptor()}
}

// MetricsHandler serves Prometheus metrics, if Config.Metrics is set.
func (s *Server) MetricsHandler() http.Handler {
	if s.metrics == nil {
		return http.NotFoundHandler()
	}
	return promhttp.HandlerFor(s.metrics.registry, promhttp.HandlerOpts{})
}
