package cluster

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/graphseam/graphseam/server/internal/store"
)

// graphHold is the store.Caller that keeps a job's graph in a worker's memory.
type graphHold struct {
	*account
	releases []func()
}

func (h *graphHold) Release(bytes int64) {
	// Only asking for more can fail.
	_ = h.Reserve(-bytes)
}

func (h *graphHold) OnCore(ctx context.Context, work func(context.Context) error) error {
	return work(ctx)
}

func (h *graphHold) AtLeave(release func()) { h.releases = append(h.releases, release) }

func (h *graphHold) leave() {
	for _, release := range h.releases {
		release()
	}
}

// awaitGraph reports false if the job ends first, or its graph will never fit.
func (a *assignment) awaitGraph(held *graphHold) bool {
	var retries backoff
	for a.ctx.Err() == nil {
		offered := a.nextOffer()
		err := a.holdGraph(held)
		isMissing := errors.Is(err, errGraphMissing)
		a.update(func(state *report) { state.NeedsGraph = isMissing })
		if err == nil {
			return true
		}
		if isMissing {
			awaitSignal(a.ctx, offered)
			continue
		}
		a.noteProblem(err)
		if isLasting(err) {
			return false
		}
		retries.extend()
		pause(a.ctx, time.Until(retries.until))
	}
	return false
}

func (a *assignment) holdGraph(held *graphHold) (err error) {
	a.graph, _, err = a.graphs.Hold(a.ctx, a.offer.Graph, held)
	if !errors.Is(err, store.ErrNotFound) {
		return err
	}
	if a.offer.GraphBytes > a.GraphMemory {
		return a.graphTooLarge()
	}
	if err := a.fetching.take(a.ctx); err != nil {
		return err
	}
	defer a.fetching.release()
	if a.graphs.Cached(a.offer.Graph) == nil {
		if err := a.fetchGraph(); err != nil {
			return err
		}
	}
	a.graph, _, err = a.graphs.Hold(a.ctx, a.offer.Graph, held)
	return err
}

// fetchGraph charges the job for reading its graph. After that the graph counts as a cached one.
func (a *assignment) fetchGraph() error {
	defer a.memory.releaseAll()
	g, err := a.getGraph(a.ctx, a.offer.Graph, a.memory.Reserve)
	if err != nil {
		return fmt.Errorf("cannot read the graph from %s: %w", graphBucket, err)
	}
	_, err = a.graphs.Put(g, "", true)
	switch {
	case errors.Is(err, store.ErrTooLarge):
		return a.graphTooLarge()
	case errors.Is(err, store.ErrFull):
		return errors.New("the graphs of other jobs hold the worker's --max-graph-memory")
	}
	return err
}

func (a *assignment) graphTooLarge() error {
	return lastingError{fmt.Errorf("the graph, of %d bytes, does not fit the worker's --max-graph-memory of %d",
		a.offer.GraphBytes, a.GraphMemory)}
}
