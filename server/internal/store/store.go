// Package store keeps uploaded graphs under ids that come from their content: in memory within a
// budget, and in a folder if it has one.
package store

import (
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
	ErrDiskFull = errors.New("the server's disk is full, so the graph was not stored; " +
		"delete stored graphs, or free space in its --data-dir")
	ErrTooLarge = errors.New("the graph is too large")
)

// Config bounds a Store.
type Config struct {
	// Folder keeps graphs across restarts, if it is not empty.
	Folder                 string
	MemoryBytes, DiskBytes int64
	// OnResize, if set, is told the bytes of the graphs in memory whenever they change.
	OnResize func(bytes int64)
}

// Store is safe for concurrent use.
type Store struct {
	config              Config
	disk                disk
	loading, inspecting locks

	mu    sync.Mutex
	cache cache
	// damage remembers what reading whole files has found.
	damage map[string]string
}

// Open returns a store, and creates its folder.
func Open(config Config) (*Store, error) {
	s := &Store{
		config: config,
		disk:   disk(config.Folder),
		cache:  cache{budget: config.MemoryBytes, entries: map[string]*entry{}, onResize: config.OnResize},
		damage: map[string]string{},
	}
	if !s.hasDisk() {
		return s, nil
	}
	return s, s.disk.open()
}

func (s *Store) hasDisk() bool { return s.disk != "" }

func isID(id string) bool { return len(id) == 32 && strings.Trim(id, "0123456789abcdef") == "" }

func notFound(id string) error {
	return fmt.Errorf("graph %.40q %w; upload it, and use the id that the upload returns", id, ErrNotFound)
}

// Put stores a graph. A temporary one stays out of the folder and the list, and gives way to others.
func (s *Store) Put(g graph.Graph, name string, temporary bool) (*pb.GraphInfo, error) {
	info := describe(g)
	info.Id = ID(g)
	info.Name = name
	e := &entry{graph: g, info: info, pinned: !temporary && !s.hasDisk()}
	if e.bytes() > s.config.MemoryBytes {
		return nil, fmt.Errorf("%w: it takes %d bytes of memory, and --max-graph-memory is %d",
			ErrTooLarge, e.bytes(), s.config.MemoryBytes)
	}
	if !temporary && s.hasDisk() {
		if err := s.write(info, g); err != nil {
			return nil, explainFullDisk(err)
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	// A temporary upload must not rename a graph that is stored already.
	isCached := temporary && s.cache.use(info.GetId()) != nil
	if !isCached && !s.cache.add(e) {
		return nil, fmt.Errorf("%w within --max-graph-memory; wait for running jobs, delete stored graphs, "+
			"or give the server a --data-dir", ErrFull)
	}
	return proto.CloneOf(info), nil
}

// write makes a graph's file appear whole or not at all.
func (s *Store) write(info *pb.GraphInfo, g graph.Graph) error {
	partial, size, err := s.disk.writePartial(info, g)
	if err != nil {
		return err
	}
	if err := s.commit(partial, size, info.GetId()); err != nil {
		_ = os.Remove(partial)
		return err
	}
	return s.disk.sync()
}

// commit gives a partial file its graph's name, if the folder has room for it.
func (s *Store) commit(partial string, size int64, id string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	sizes, err := s.disk.sizes()
	if err != nil {
		return err
	}
	sizes[id] = size
	total := int64(0)
	for _, size := range sizes {
		total += size
	}
	if total > s.config.DiskBytes {
		return fmt.Errorf("%w within --max-stored-bytes; delete stored graphs", ErrFull)
	}
	delete(s.damage, id)
	return os.Rename(partial, s.disk.path(id))
}

// Cached returns a graph if it is in memory, and otherwise nil.
func (s *Store) Cached(id string) graph.Graph {
	s.mu.Lock()
	defer s.mu.Unlock()
	if e := s.cache.use(id); e != nil {
		return e.graph
	}
	return nil
}

// List describes up to n graphs whose ids follow after, and reports whether there are more.
func (s *Store) List(after string, n int) (infos []*pb.GraphInfo, more bool, _ error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	ids, err := s.listedIDs()
	if err != nil {
		return nil, false, err
	}
	ids = slices.DeleteFunc(ids, func(id string) bool { return id <= after })
	slices.Sort(ids)
	for _, id := range ids[:min(n, len(ids))] {
		infos = append(infos, s.listing(id))
	}
	return infos, len(ids) > n, nil
}

func (s *Store) listedIDs() (ids []string, _ error) {
	if s.hasDisk() {
		sizes, err := s.disk.sizes()
		return slices.Collect(maps.Keys(sizes)), err
	}
	for id, e := range s.cache.entries {
		if e.pinned {
			ids = append(ids, id)
		}
	}
	return ids, nil
}

func (s *Store) listing(id string) *pb.GraphInfo {
	if !s.hasDisk() {
		return proto.CloneOf(s.cache.entries[id].info)
	}
	info, err := s.disk.readInfo(id)
	if err != nil {
		return &pb.GraphInfo{Id: id, Damage: err.Error()}
	}
	info.Damage = s.damage[id]
	return info
}

// Delete removes a graph.
func (s *Store) Delete(id string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	wasCached := s.cache.remove(id)
	delete(s.damage, id)
	if s.hasDisk() && isID(id) {
		err := os.Remove(s.disk.path(id))
		if err == nil {
			return s.disk.sync()
		}
		if !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	if !wasCached {
		return notFound(id)
	}
	return nil
}

func describe(g graph.Graph) *pb.GraphInfo {
	switch g := g.(type) {
	case *graph.Bipartite:
		return &pb.GraphInfo{
			Kind:  pb.GraphKind_GRAPH_KIND_BIPARTITE,
			Edges: uint64(g.Edges()),
			Left:  uint64(g.Left.Labels.Len()),
			Right: uint64(g.Right.Labels.Len()),
		}
	case *graph.Network:
		return &pb.GraphInfo{
			Kind:     pb.GraphKind_GRAPH_KIND_NETWORK,
			Edges:    uint64(g.Edges()),
			Nodes:    uint64(g.Nodes.Len()),
			Directed: g.Directed,
		}
	case *graph.Collection:
		return &pb.GraphInfo{
			Kind:          pb.GraphKind_GRAPH_KIND_COLLECTION,
			Edges:         uint64(g.Holders.Size()),
			Nodes:         uint64(g.Nodes.Len()),
			Directed:      g.Directed,
			Networks:      uint64(g.Networks.Len()),
			TemplateEdges: uint64(g.Template.Size()),
		}
	case *graph.Intervals:
		return &pb.GraphInfo{Kind: pb.GraphKind_GRAPH_KIND_INTERVALS, Left: uint64(len(g.Items))}
	}
	return &pb.GraphInfo{}
}
