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
	"slices"
	"strings"
	"syscall"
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
		if isAbandoned(entry) {
			err = errors.Join(err, os.Remove(filepath.Join(string(d), entry.Name())))
		}
	}
	return err
}

func isAbandoned(entry fs.DirEntry) bool {
	if !strings.HasSuffix(entry.Name(), suffix+partialSuffix) {
		return false
	}
	info, err := entry.Info()
	return err == nil && time.Since(info.ModTime()) > abandonedAfter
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

// writePartial writes a graph under a name that readers ignore, and returns that path and its size.
func (d disk) writePartial(info *pb.GraphInfo, g graph.Graph) (path string, size int64, _ error) {
	file, err := os.CreateTemp(string(d), "*"+suffix+partialSuffix)
	if err != nil {
		return "", 0, err
	}
	size, err = writeFile(file, info, g)
	if err := errors.Join(err, file.Close()); err != nil {
		_ = os.Remove(file.Name())
		return "", 0, err
	}
	return file.Name(), size, nil
}

func writeFile(file *os.File, info *pb.GraphInfo, g graph.Graph) (size int64, _ error) {
	if err := writeHeader(file, info); err != nil {
		return 0, err
	}
	if err := Encode(file, g); err != nil {
		return 0, err
	}
	if err := file.Sync(); err != nil {
		return 0, err
	}
	return file.Seek(0, io.SeekCurrent)
}

func writeHeader(file io.Writer, info *pb.GraphInfo) error {
	described, err := proto.Marshal(info)
	if err != nil {
		return err
	}
	header := []byte(magic)
	header = binary.LittleEndian.AppendUint32(header, formatVersion)
	header = binary.LittleEndian.AppendUint32(header, uint32(len(described)))
	header = append(header, described...)
	header = binary.LittleEndian.AppendUint32(header, crc32.ChecksumIEEE(header))
	_, err = file.Write(header)
	return err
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

// explainFullDisk turns the system's errors for a full disk into ErrDiskFull, and leaves others.
func explainFullDisk(err error) error {
	causes := []syscall.Errno{syscall.ENOSPC, syscall.EDQUOT}
	if runtime.GOOS == "windows" {
		// These are ERROR_HANDLE_DISK_FULL and ERROR_DISK_FULL.
		causes = []syscall.Errno{39, 112}
	}
	if cause, ok := errors.AsType[syscall.Errno](err); ok && slices.Contains(causes, cause) {
		return ErrDiskFull
	}
	return err
}

// openGraph returns a graph's description, and its file at the start of the encoding.
func (d disk) openGraph(id string) (*os.File, *pb.GraphInfo, error) {
	file, err := os.Open(d.path(id))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil, notFound(id)
	}
	if err != nil {
		return nil, nil, err
	}
	info, err := readHeader(file)
	if err != nil {
		_ = file.Close()
		return nil, nil, damaged(id, err)
	}
	return file, info, nil
}

func damaged(id string, cause error) error {
	return fmt.Errorf("graph %s %w: %w; upload it again, or delete it", id, ErrDamaged, cause)
}

func (d disk) readInfo(id string) (*pb.GraphInfo, error) {
	file, info, err := d.openGraph(id)
	if err != nil {
		return nil, err
	}
	return info, file.Close()
}

// read returns a graph and its description. reserve is as for Decode.
func (d disk) read(ctx context.Context, id string, reserve func(int64) error) (*pb.GraphInfo, graph.Graph, error) {
	file, info, err := d.openGraph(id)
	if err != nil {
		return nil, nil, err
	}
	defer func() { _ = file.Close() }()
	var refusal error
	g, err := Decode(ctx, file, id, func(bytes int64) error {
		refusal = reserve(bytes)
		return refusal
	})
	if err != nil && refusal == nil && ctx.Err() == nil {
		return nil, nil, damaged(id, err)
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
	rest := make([]byte, size+4)
	mismatch := errors.New("its header's checksum does not match")
	if _, err := io.ReadFull(file, rest); err != nil {
		return nil, mismatch
	}
	described := rest[:size]
	checksum := binary.LittleEndian.Uint32(rest[size:])
	info := &pb.GraphInfo{}
	if crc32.ChecksumIEEE(append(start, described...)) != checksum || proto.Unmarshal(described, info) != nil {
		return nil, mismatch
	}
	return info, nil
}
