// Package store keeps uploaded graphs under ids that come from their content: in memory within a
// budget, and in a folder if it has one.
package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"

	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/engine/graph"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// What can go wrong with a graph.
var (
	ErrNotFound = errors.New("is not stored")
	ErrDamaged  = errors.New("has a damaged file")
	ErrFull     = errors.New("there is no room for the graph")
	ErrTooLarge = errors.New("the graph is too large")
)

// Config bounds a Store.
type Config struct {
	// Folder keeps graphs across restarts, if it is not empty.
	Folder                 string
	MemoryBytes, DiskBytes int64
}

// Store is safe for concurrent use.
type Store struct {
	config Config
	disk   disk

	mu     sync.Mutex
	cached map[string]*entry
	held   int64
	clock  int64
	// damage remembers what reading whole files has found.
	damage map[string]string
}

type entry struct {
	graph graph.Graph
	info  *pb.GraphInfo
	// pinned is true if memory has the only copy of a graph that must be kept.
	pinned   bool
	lastUsed int64
}

// entryBytes is charged on top of a graph's own, so that tiny ones are bounded too.
const entryBytes = 1 << 10

func (e *entry) bytes() int64 { return e.graph.Bytes() + entryBytes }

// Open returns a store, and creates its folder.
func Open(config Config) (*Store, error) {
	s := &Store{config: config, disk: disk(config.Folder), cached: map[string]*entry{}, damage: map[string]string{}}
	if s.disk == "" {
		return s, nil
	}
	return s, s.disk.open()
}

func isID(id string) bool { return len(id) == 32 && strings.Trim(id, "0123456789abcdef") == "" }

func notFound(id string) error {
	return fmt.Errorf("graph %.40q %w; upload it, and use the id that the upload returns", id, ErrNotFound)
}

// Put stores a graph. A temporary one stays out of the folder and the list, and gives way to others.
func (s *Store) Put(g graph.Graph, name string, temporary bool) (*pb.GraphInfo, error) {
	e := &entry{graph: g, info: describe(g), pinned: !temporary && s.disk == ""}
	e.info.Id, e.info.Name = ID(g), name
	if e.bytes() > s.config.MemoryBytes {
		return nil, fmt.Errorf("%w: it takes %d bytes of memory, and --max-graph-memory is %d", ErrTooLarge, e.bytes(), s.config.MemoryBytes)
	}
	if !temporary && s.disk != "" {
		if err := s.disk.write(e.info, g, func(size int64, commit func() error) error { return s.admit(e.info.GetId(), size, commit) }); err != nil {
			return nil, err
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if earlier := s.cached[e.info.GetId()]; earlier != nil && temporary {
		s.touch(earlier)
	} else if !s.cache(e) {
		return nil, fmt.Errorf("%w within --max-graph-memory; delete stored graphs, or give the server a --data-dir", ErrFull)
	}
	return proto.CloneOf(e.info), nil
}

func (s *Store) admit(id string, size int64, commit func() error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	sizes, err := s.disk.sizes()
	if err != nil {
		return err
	}
	delete(sizes, id)
	for _, other := range sizes {
		size += other
	}
	if size > s.config.DiskBytes {
		return fmt.Errorf("%w within --max-stored-bytes; delete stored graphs", ErrFull)
	}
	delete(s.damage, id)
	return commit()
}

func (s *Store) touch(e *entry) {
	s.clock++
	e.lastUsed = s.clock
}

// cache makes room for an entry by dropping the least recently used, and reports whether it could.
func (s *Store) cache(e *entry) bool {
	id := e.info.GetId()
	if earlier := s.cached[id]; earlier != nil {
		earlier.info, earlier.pinned = e.info, earlier.pinned || e.pinned
		s.touch(earlier)
		return true
	}
	if excess := s.held + e.bytes() - s.config.MemoryBytes; excess > 0 {
		var victims []string
		for _, other := range slices.SortedFunc(maps.Values(s.cached), func(a, b *entry) int { return int(a.lastUsed - b.lastUsed) }) {
			if excess > 0 && !other.pinned {
				victims, excess = append(victims, other.info.GetId()), excess-other.bytes()
			}
		}
		if excess > 0 {
			return false
		}
		for _, victim := range victims {
			s.forget(victim)
		}
	}
	s.touch(e)
	s.cached[id], s.held = e, s.held+e.bytes()
	return true
}

func (s *Store) forget(id string) bool {
	e, found := s.cached[id]
	if found {
		s.held -= e.bytes()
		delete(s.cached, id)
	}
	return found
}

// Get returns a graph and its description.
func (s *Store) Get(ctx context.Context, id string) (graph.Graph, *pb.GraphInfo, error) {
	s.mu.Lock()
	if e := s.cached[id]; e != nil {
		defer s.mu.Unlock()
		s.touch(e)
		return e.graph, proto.CloneOf(e.info), nil
	}
	s.mu.Unlock()
	if s.disk == "" || !isID(id) {
		return nil, nil, notFound(id)
	}
	info, g, err := s.disk.read(ctx, id, true)
	s.mu.Lock()
	defer s.mu.Unlock()
	if errors.Is(err, ErrDamaged) {
		s.damage[id] = err.Error()
	}
	if err != nil {
		return nil, nil, err
	}
	// A graph that was deleted while it was being read must not come back.
	if _, err := os.Stat(s.disk.path(id)); err == nil {
		s.cache(&entry{graph: g, info: info})
	}
	return g, proto.CloneOf(info), nil
}

// List describes up to n graphs whose ids follow after, and reports whether there are more.
func (s *Store) List(ctx context.Context, after string, n int) (infos []*pb.GraphInfo, more bool, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	var ids []string
	for id, e := range s.cached {
		if e.pinned {
			ids = append(ids, id)
		}
	}
	if s.disk != "" {
		sizes, err := s.disk.sizes()
		if err != nil {
			return nil, false, err
		}
		ids = slices.Collect(maps.Keys(sizes))
	}
	ids = slices.DeleteFunc(ids, func(id string) bool { return id <= after })
	slices.Sort(ids)
	for _, id := range ids[:min(n, len(ids))] {
		if s.disk == "" {
			infos = append(infos, proto.CloneOf(s.cached[id].info))
		} else if info, _, err := s.disk.read(ctx, id, false); err != nil {
			infos = append(infos, &pb.GraphInfo{Id: id, Damage: err.Error()})
		} else {
			info.Damage = s.damage[id]
			infos = append(infos, info)
		}
	}
	return infos, len(ids) > n, nil
}

// Delete removes a graph.
func (s *Store) Delete(id string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	found := s.forget(id)
	delete(s.damage, id)
	if s.disk != "" && isID(id) {
		if err := os.Remove(s.disk.path(id)); err == nil {
			return s.disk.sync()
		} else if !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	if !found {
		return notFound(id)
	}
	return nil
}

func describe(g graph.Graph) *pb.GraphInfo {
	switch g := g.(type) {
	case *graph.Bipartite:
		return &pb.GraphInfo{Kind: pb.GraphKind_GRAPH_KIND_BIPARTITE, Edges: uint64(g.Edges()), Left: uint64(g.Left.Labels.Len()), Right: uint64(g.Right.Labels.Len())}
	case *graph.Network:
		return &pb.GraphInfo{Kind: pb.GraphKind_GRAPH_KIND_NETWORK, Edges: uint64(g.Edges()), Nodes: uint64(g.Nodes.Len()), Directed: g.Directed}
	case *graph.Collection:
		return &pb.GraphInfo{
			Kind: pb.GraphKind_GRAPH_KIND_COLLECTION, Edges: uint64(g.Holders.Size()), Nodes: uint64(g.Nodes.Len()), Directed: g.Directed,
			Networks: uint64(g.Networks.Len()), TemplateEdges: uint64(g.Template.Size()),
		}
	case *graph.Intervals:
		return &pb.GraphInfo{Kind: pb.GraphKind_GRAPH_KIND_INTERVALS, Left: uint64(len(g.Items))}
	}
	return &pb.GraphInfo{}
}
