package client

import (
	"context"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"slices"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// File is a file to upload.
type File struct {
	// Info gives the file's name, and how to read it. Its content is not needed.
	Info *pb.File
	// Open returns the content, from its start. It is called again if the upload must be repeated. It
	// and the reads run on another goroutine, which the upload waits for.
	Open func() (io.ReadCloser, error)
}

// Path returns the File at a path on this machine.
func Path(path string) File {
	return File{
		Info: &pb.File{Name: filepath.ToSlash(path)},
		Open: func() (io.ReadCloser, error) { return os.Open(path) },
	}
}

const uploadChunkBytes = 256 << 10

// upload is what it takes to send a graph, for the first time or again.
type upload struct {
	first *pb.UploadGraphRequest
	files []File
}

// UploadGraph sends files of any size to be read as one graph. first, which may be nil, is the
// upload's first message without its file: it says how to read and keep the graph.
//
// It is tried again like any other call; see Client.With for its options.
//
// The client remembers the upload until DeleteGraph, and repeats it if a mining call finds the graph
// gone, or if any call does after a broken connection.
func (c *Client) UploadGraph(
	ctx context.Context, first *pb.UploadGraphRequest, files ...File,
) (*pb.UploadGraphResponse, error) {
	// The caller may change both before the upload is repeated.
	u := &upload{first: proto.CloneOf(first), files: slices.Clone(files)}
	response, err := sendUpload(ctx, c.newRetrier(nil), u)
	if err != nil {
		return nil, err
	}
	c.history.uploads.Store(response.GetGraph().GetId(), u)
	return response, nil
}

// uploader is the state of one UploadGraph call, over all its attempts.
type uploader struct {
	*retrier
	*upload
	// furthest has, for each file, the most that any attempt has read of it.
	furthest []prefix
	response pb.UploadGraphResponse
}

// prefix stands for the first bytes of a file.
type prefix struct {
	size     int64
	checksum uint32
}

func (p *prefix) add(data []byte) {
	p.size += int64(len(data))
	p.checksum = crc32.Update(p.checksum, crc32.IEEETable, data)
}

func sendUpload(ctx context.Context, r *retrier, u *upload) (*pb.UploadGraphResponse, error) {
	s := &uploader{retrier: r, upload: u, furthest: make([]prefix, len(u.files))}
	if err := s.retry(ctx, s.runAttempt); err != nil {
		return nil, err
	}
	return &s.response, nil
}

func (u *uploader) runAttempt(ctx context.Context) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	rpc, err := u.open(ctx, &grpc.StreamDesc{ClientStreams: true}, pb.GraphService_UploadGraph_FullMethodName)
	if err != nil {
		return err
	}
	before := slices.Clone(u.furthest)
	// Sending blocks while the upload waits for its turn, of which this goroutine must tell the caller.
	sent := make(chan error, 1)
	go func() {
		err := u.sendAll(rpc)
		if err != nil {
			cancel()
		}
		sent <- err
	}()
	u.awaitHeader(rpc)
	if err := <-sent; err != nil {
		return err
	}
	u.course.hasAdvanced = !slices.Equal(before, u.furthest)
	return rpc.RecvMsg(&u.response)
}

func (u *uploader) sendAll(rpc grpc.ClientStream) error {
	// io.EOF means that the call has failed already, and RecvMsg tells why.
	if err := u.sendFiles(rpc); err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	return rpc.CloseSend()
}

func (u *uploader) sendFiles(rpc grpc.ClientStream) error {
	message := &pb.UploadGraphRequest{}
	proto.Merge(message, u.first)
	if len(u.files) == 0 {
		return rpc.SendMsg(message)
	}
	for i, file := range u.files {
		message.File = startOf(file)
		if err := sendFile(rpc, message, file, &u.furthest[i]); err != nil {
			return err
		}
		message = &pb.UploadGraphRequest{}
	}
	return nil
}

// startOf returns the message that starts a file. It always has content, if only empty, or the server
// would take an empty file's name for a path.
func startOf(file File) *pb.File {
	start := &pb.File{Content: &pb.File_Data{}}
	proto.Merge(start, file.Info)
	return start
}

// sendFile sends the message that starts a file, and then the file's content. That must begin as it
// did on earlier attempts, or a reader that cannot start again would give a part of the graph unnoticed.
func sendFile(rpc grpc.ClientStream, start *pb.UploadGraphRequest, file File, furthest *prefix) (err error) {
	content, err := file.Open()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, content.Close()) }()
	if err := rpc.SendMsg(start); err != nil {
		return err
	}
	chunk := make([]byte, uploadChunkBytes)
	var repeated prefix
	if err := sendContent(rpc, io.LimitReader(content, furthest.size), chunk, &repeated); err != nil {
		return err
	}
	if repeated != *furthest {
		return fmt.Errorf("%s cannot be sent again, because its content has changed", file.Info.GetName())
	}
	return sendContent(rpc, content, chunk, furthest)
}

// sendContent passes content through chunk, and adds it to read.
func sendContent(rpc grpc.ClientStream, content io.Reader, chunk []byte, read *prefix) error {
	for {
		n, readErr := content.Read(chunk)
		if n > 0 {
			read.add(chunk[:n])
			if err := rpc.SendMsg(&pb.UploadGraphRequest{Data: chunk[:n]}); err != nil {
				return err
			}
		}
		if errors.Is(readErr, io.EOF) {
			return nil
		}
		if readErr != nil {
			return readErr
		}
	}
}
