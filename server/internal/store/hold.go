package store

import (
	"context"
	"errors"
	"os"

	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/engine/graph"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Caller is the call for which a graph is held.
type Caller interface {
	// Reserve and Release count the call's own memory.
	Reserve(bytes int64) error
	Release(bytes int64)
	// OnCore does work within the server's budget of threads.
	OnCore(ctx context.Context, work func(context.Context) error) error
	// AtLeave takes what to do when the call no longer needs the graph.
	AtLeave(release func())
}

// Hold returns a graph and its description, and keeps the graph counted until the caller leaves.
// Callers that need the same file share one reading of it.
func (s *Store) Hold(ctx context.Context, id string, caller Caller) (graph.Graph, *pb.GraphInfo, error) {
	if g, info := s.holdCached(id, caller); g != nil {
		return g, info, nil
	}
	if !s.hasDisk() || !isID(id) {
		return nil, nil, notFound(id)
	}
	unlock, err := s.loading.lock(ctx, id)
	if err != nil {
		return nil, nil, err
	}
	defer unlock()
	if g, info := s.holdCached(id, caller); g != nil {
		return g, info, nil
	}
	return s.load(ctx, id, caller)
}

// holdCached returns nils unless the graph is in memory.
func (s *Store) holdCached(id string, caller Caller) (graph.Graph, *pb.GraphInfo) {
	s.mu.Lock()
	defer s.mu.Unlock()
	e := s.cache.use(id)
	if e == nil {
		return nil, nil
	}
	s.holdEntry(e, caller)
	return e.graph, proto.CloneOf(e.info)
}

// holdEntry needs s.mu.
func (s *Store) holdEntry(e *entry, caller Caller) {
	e.users++
	caller.AtLeave(func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.cache.release(e)
	})
}

// load reads a graph's file at the caller's cost. The caller goes on paying if the cache is full.
func (s *Store) load(ctx context.Context, id string, caller Caller) (g graph.Graph, info *pb.GraphInfo, err error) {
	reserved := int64(0)
	reserve := func(bytes int64) error {
		err := caller.Reserve(bytes)
		if err == nil {
			reserved += bytes
		}
		return err
	}
	err = caller.OnCore(ctx, func(ctx context.Context) (err error) {
		info, g, err = s.disk.read(ctx, id, reserve)
		return err
	})
	isCached := s.keepLoaded(id, &entry{graph: g, info: info}, err, caller)
	if err != nil {
		return nil, nil, err
	}
	if !isCached {
		reserved -= g.Bytes()
	}
	caller.Release(reserved)
	return g, proto.CloneOf(info), nil
}

// keepLoaded records what reading a file gave, and reports whether the cache now holds its graph.
func (s *Store) keepLoaded(id string, e *entry, readErr error, caller Caller) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if errors.Is(readErr, ErrDamaged) {
		s.damage[id] = readErr.Error()
	}
	// A graph that was deleted while it was being read must not come back.
	_, statErr := os.Stat(s.disk.path(id))
	isNew := readErr == nil && statErr == nil && s.cache.use(id) == nil
	if !isNew || !s.cache.add(e) {
		return false
	}
	s.holdEntry(e, caller)
	return true
}

// Inspect adds to a graph's description what inspect finds. That is remembered while the graph is in
// memory, so that many callers cost no more than one.
func (s *Store) Inspect(
	ctx context.Context, id string, caller Caller, inspect func(graph.Graph) (*pb.GraphInfo, error),
) (*pb.GraphInfo, error) {
	unlock, err := s.inspecting.lock(ctx, id)
	if err != nil {
		return nil, err
	}
	defer unlock()
	if info := s.Inspected(id); info != nil {
		return info, nil
	}
	g, info, err := s.Hold(ctx, id, caller)
	if err != nil {
		return nil, err
	}
	findings, err := inspect(g)
	if err != nil {
		return nil, err
	}
	proto.Merge(info, findings)
	s.mu.Lock()
	defer s.mu.Unlock()
	if e := s.cache.use(id); e != nil {
		e.findings = findings
	}
	return info, nil
}

// Inspected returns what Inspect would, or nil if that would take any work.
func (s *Store) Inspected(id string) *pb.GraphInfo {
	s.mu.Lock()
	defer s.mu.Unlock()
	e := s.cache.use(id)
	if e == nil || e.findings == nil {
		return nil
	}
	info := proto.CloneOf(e.info)
	proto.Merge(info, e.findings)
	return info
}
