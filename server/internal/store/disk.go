package store

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/engine/graph"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// A stored graph is the file ID.graph: the magic, the format's version, the length of a GraphInfo,
// that GraphInfo, a CRC-32 of all this, and the graph's encoding. The id is that encoding's checksum.
const (
	magic         = "GRAPHSEAM\x00"
	formatVersion = 1
	suffix        = ".graph"
	partialSuffix = ".partial"
	// abandonedAfter tells a killed write from one that another process has under way.
	abandonedAfter = time.Hour
)

// disk is a folder of graph files.
type disk string

func (d disk) path(id string) string { return filepath.Join(string(d), id+suffix) }

func (d disk) open() error {
	if err := os.MkdirAll(string(d), 0o700); err != nil {
		return err
	}
	entries, err := os.ReadDir(string(d))
	for _, entry := range entries {
		if info, statErr := entry.Info(); statErr == nil && strings.HasSuffix(entry.Name(), suffix+partialSuffix) && time.Since(info.ModTime()) > abandonedAfter {
			err = errors.Join(err, os.Remove(filepath.Join(string(d), entry.Name())))
		}
	}
	return err
}

// sizes returns the bytes that each stored graph takes.
func (d disk) sizes() (map[string]int64, error) {
	entries, err := os.ReadDir(string(d))
	sizes := map[string]int64{}
	for _, entry := range entries {
		if id, ok := strings.CutSuffix(entry.Name(), suffix); ok && isID(id) {
			if info, err := entry.Info(); err == nil {
				sizes[id] = info.Size()
			}
		}
	}
	return sizes, err
}

// write makes the file appear whole or not at all. admit may refuse it once its size is known.
func (d disk) write(info *pb.GraphInfo, g graph.Graph, admit func(size int64, commit func() error) error) (err error) {
	described, err := proto.Marshal(info)
	if err != nil {
		return err
	}
	header := binary.LittleEndian.AppendUint32([]byte(magic), formatVersion)
	header = append(binary.LittleEndian.AppendUint32(header, uint32(len(described))), described...)
	header = binary.LittleEndian.AppendUint32(header, crc32.ChecksumIEEE(header))

	file, err := os.CreateTemp(string(d), "*"+suffix+partialSuffix)
	if err != nil {
		return err
	}
	defer func() {
		if err != nil {
			_ = os.Remove(file.Name())
		}
	}()
	if _, err = file.Write(header); err == nil {
		err = Encode(file, g)
	}
	size, seekErr := file.Seek(0, io.SeekCurrent)
	if err = errors.Join(err, seekErr, file.Sync(), file.Close()); err != nil {
		return err
	}
	if err := admit(size, func() error { return os.Rename(file.Name(), d.path(info.GetId())) }); err != nil {
		return err
	}
	return d.sync()
}

func (d disk) sync() error {
	// Windows cannot sync a folder.
	if runtime.GOOS == "windows" {
		return nil
	}
	folder, err := os.Open(string(d))
	if err != nil {
		return err
	}
	return errors.Join(folder.Sync(), folder.Close())
}

// read returns a graph's description, and with whole the graph too.
func (d disk) read(ctx context.Context, id string, whole bool) (info *pb.GraphInfo, g graph.Graph, err error) {
	file, err := os.Open(d.path(id))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil, notFound(id)
	} else if err != nil {
		return nil, nil, err
	}
	defer func() { _ = file.Close() }()
	if info, err = readHeader(file); err == nil && whole {
		g, err = Decode(ctx, file, id)
	}
	if err != nil && ctx.Err() == nil {
		err = fmt.Errorf("graph %s %w: %w; upload it again, or delete it", id, ErrDamaged, err)
	}
	return info, g, err
}

func readHeader(file io.Reader) (*pb.GraphInfo, error) {
	start := make([]byte, len(magic)+8)
	if _, err := io.ReadFull(file, start); err != nil || !bytes.HasPrefix(start, []byte(magic)) {
		return nil, errors.New("it is not a graph file")
	}
	if version := binary.LittleEndian.Uint32(start[len(magic):]); version != formatVersion {
		return nil, fmt.Errorf("it has format version %d, and this server reads %d", version, formatVersion)
	}
	size := min(binary.LittleEndian.Uint32(start[len(magic)+4:]), 1<<16)
	rest, info := make([]byte, size+4), &pb.GraphInfo{}
	if _, err := io.ReadFull(file, rest); err != nil ||
		crc32.ChecksumIEEE(append(start, rest[:size]...)) != binary.LittleEndian.Uint32(rest[size:]) || proto.Unmarshal(rest[:size], info) != nil {
		return nil, errors.New("its header's checksum does not match")
	}
	return info, nil
}
