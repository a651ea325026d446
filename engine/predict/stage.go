package predict

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/graphseam/graphseam/engine/internal/pool"
	"github.com/graphseam/graphseam/engine/search"
)

var errOutOfTime = errors.New("predict: out of time")

// stage runs steps whose memory ends together. A step that meets the deadline gives errOutOfTime.
type stage struct {
	ctx      context.Context
	opts     search.Options
	memory   *pool.Account
	progress *progress
}

func newStage(ctx context.Context, opts search.Options) stage {
	return stage{ctx: ctx, opts: opts, memory: pool.NewAccount(opts), progress: &progress{shown: opts.Progress}}
}

// inner returns a stage with memory of its own, which the caller must close.
func (s stage) inner() stage {
	s.memory = pool.NewAccount(s.opts)
	return s
}

func (s stage) close() { s.memory.Close() }

// within returns the stage with only a share of the time that is left.
func (s stage) within(share float64) stage {
	if !s.opts.Deadline.IsZero() {
		left := time.Until(s.opts.Deadline)
		s.opts.Deadline = time.Now().Add(time.Duration(share * float64(left)))
	}
	return s
}

// do runs a sequential step, whose memory stays with the stage.
func (s stage) do(step func(*pool.Meter)) error {
	return asError(s.memory.Do(s.ctx, s.opts, step))
}

// each shares out the tasks 0 to n-1 among the threads.
func (s stage) each(n int, do func(m *pool.Meter, task int)) error {
	return asError(pool.Each(s.ctx, s.opts, n, func(m *pool.Meter) func(int) {
		return func(task int) { do(m, task) }
	}))
}

// eachVertex shares out the vertices of g among workers that have tables of their own.
func (s stage) eachVertex(g *simpleGraph, newWorker func(*pool.Meter) func(v int32)) error {
	return asError(pool.Each(s.ctx, s.opts, g.Len(), func(m *pool.Meter) func(int) {
		visit := newWorker(m)
		return func(task int) { visit(int32(task)) }
	}))
}

func asError(ending search.Ending, err error) error {
	if err == nil && ending == search.OutOfTime {
		return errOutOfTime
	}
	return err
}

// progress estimates the work done by the sweeps, which take most of the time on a large graph.
type progress struct {
	shown *search.Progress
	// planned and visited count a vertex once for each sweep.
	planned int
	visited atomic.Int64
	results uint64
}

func (p *progress) addVertex() { p.show(p.visited.Add(1)) }

// addResult must not be called during a sweep.
func (p *progress) addResult() {
	p.results++
	p.show(p.visited.Load())
}

func (p *progress) show(visited int64) {
	p.shown.Set(p.results, float64(visited)/float64(max(p.planned, 1)))
}
