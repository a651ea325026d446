package server

import (
	"cmp"
	"crypto/tls"
	"runtime"
	"time"

	"go.uber.org/zap"

	"github.com/graphseam/graphseam/engine/format"
)

// Config configures a Server. The zero value is a working configuration.
type Config struct {
	// Logger gets one line for each call; nil discards them.
	Logger *zap.Logger
	// Threads is the budget that all jobs share; 0 means one for each core.
	Threads int
	// Limits bounds the files that callers send. A label cannot be allowed more than its default.
	Limits format.Limits
	// DataDir, if set, is a folder that keeps uploaded graphs across restarts.
	DataDir string
	// GraphMemory bounds the bytes of uploaded graphs in memory; 0 means a sixth of the memory of
	// the machine, or of its cgroup.
	GraphMemory int64
	// StoredBytes bounds the bytes in DataDir; 0 means 256 GiB.
	StoredBytes int64
	// MaxJobs bounds the jobs, uploads and exports that run at once; 0 means 256.
	MaxJobs int
	// MaxWaitingJobs bounds those that wait for their turn; 0 means 1,024.
	MaxWaitingJobs int
	// JobMemory bounds the bytes of all jobs and their requests; 0 means half of that memory.
	JobMemory int64
	// SetMemoryLimit lets the server set Go's soft memory limit, which holds for the whole process, to
	// match GraphMemory and JobMemory. Without it garbage may take as much again. GOMEMLIMIT overrules it.
	SetMemoryLimit bool
	// MaxJobTime, if set, caps the time budget of every search.
	MaxJobTime time.Duration
	// StallTimeout is how long a job may wait for its caller while other jobs wait for its place or its
	// memory; 0 means 30 s. MaxJobTime caps it.
	StallTimeout time.Duration
	// TLS, if set, secures connections. Its ClientAuth can ask for mutual TLS.
	TLS *tls.Config
	// Tokens, if there are any, are the bearer tokens of which every call but a health check needs one.
	Tokens []string
	// Metrics makes MetricsHandler work.
	Metrics bool
	// Cluster, if set, spreads large jobs over workers.
	Cluster *Cluster
}

func (c Config) withDefaults() Config {
	c.Logger = cmp.Or(c.Logger, zap.NewNop())
	c.Threads = cmp.Or(c.Threads, runtime.GOMAXPROCS(0))
	c.Limits = c.Limits.OrDefaults()
	c.GraphMemory = cmp.Or(c.GraphMemory, defaultGraphMemory())
	c.StoredBytes = cmp.Or(c.StoredBytes, 256<<30)
	c.MaxJobs = cmp.Or(c.MaxJobs, 256)
	c.MaxWaitingJobs = cmp.Or(c.MaxWaitingJobs, 1024)
	c.JobMemory = cmp.Or(c.JobMemory, defaultJobMemory())
	c.StallTimeout = cmp.Or(c.StallTimeout, 30*time.Second)
	if c.MaxJobTime > 0 {
		c.StallTimeout = min(c.StallTimeout, c.MaxJobTime)
	}
	return c
}
