package server

import (
	"net/http"

	grpcprom "github.com/grpc-ecosystem/go-grpc-middleware/providers/prometheus"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"
	"google.golang.org/grpc"

	"github.com/graphseam/graphseam/server/internal/admission"
	"github.com/graphseam/graphseam/server/internal/cluster"
	"github.com/graphseam/graphseam/server/internal/job"
)

// metrics is nil unless the configuration asks for it.
type metrics struct {
	registry *prometheus.Registry
	calls    *grpcprom.ServerMetrics
}

func newMetrics(calls *admission.Admission, jobs *job.Runner) *metrics {
	m := &metrics{
		registry: newRegistry(),
		calls:    grpcprom.NewServerMetrics(grpcprom.WithServerHandlingTimeHistogram()),
	}
	threadsWaiting := func() int64 { return int64(jobs.Cores.Waiting()) }
	m.registry.MustRegister(
		m.calls,
		gauge("graphseam_jobs_running", "Jobs, uploads and exports that are running.", calls.Running),
		gauge("graphseam_jobs_waiting", "Jobs that wait for their turn.", calls.Waiting),
		gauge("graphseam_job_memory_bytes", "The memory that jobs and their requests have reserved.", calls.Reserved),
		gauge("graphseam_threads_waiting", "Workers that wait for a core.", threadsWaiting),
		counter("graphseam_results_total", "Results of jobs that have ended.", jobs.Results.Load),
	)
	if jobs.Cluster != nil {
		registerCluster(m.registry, jobs.Cluster.Stats)
	}
	return m
}

func workerMetrics(stats *cluster.Stats) http.Handler {
	registry := newRegistry()
	registerCluster(registry, stats)
	memory := gauge("graphseam_job_memory_bytes", "The memory that jobs have reserved.", stats.Reserved.Load)
	registry.MustRegister(memory)
	return promhttp.HandlerFor(registry, promhttp.HandlerOpts{})
}

func newRegistry() *prometheus.Registry {
	registry := prometheus.NewRegistry()
	registry.MustRegister(
		collectors.NewGoCollector(),
		collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}),
	)
	return registry
}

func registerCluster(registry *prometheus.Registry, stats *cluster.Stats) {
	registry.MustRegister(
		gauge("graphseam_nats_connected", "1 while connected to NATS, and otherwise 0.", stats.Connected.Load),
		counter("graphseam_nats_disconnects_total", "Losses of the connection to NATS.", stats.Disconnects.Load),
		counter("graphseam_shards_total", "Shards that workers have answered.", stats.Shards.Load),
		counter("graphseam_shards_returned_total", "Shards that were left to their server.", stats.Returned.Load),
	)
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
