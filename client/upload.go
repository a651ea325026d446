package client

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"google.golang.org/protobuf/proto"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// File is a file to upload.
type File struct {
	// Info gives the file's name, and how to read it. Its content is not needed.
	Info *pb.File
	// Open returns the content. It may be called again if the upload must be repeated.
	Open func() (io.ReadCloser, error)
}

// Path returns the File at a path on this machine.
func Path(path string) File {
	return File{&pb.File{Name: filepath.ToSlash(path)}, func() (io.ReadCloser, error) { return os.Open(path) }}
}

const uploadChunkBytes = 256 << 10

// UploadGraph sends files of any size to be read as one graph. first, which may be nil, is the
// upload's first message without its file: it says how to read and keep the graph.
//
// The client remembers the upload until DeleteGraph, and repeats it if a call finds the graph gone.
func (c *Client) UploadGraph(ctx context.Context, first *pb.UploadGraphRequest, files ...File) (*pb.UploadGraphResponse, error) {
	first, files = proto.CloneOf(first), slices.Clone(files)
	response, err := c.upload(ctx, first, files)
	if id := response.GetGraph().GetId(); err == nil {
		c.uploads.Store(id, func(ctx context.Context) error {
			again, err := c.upload(ctx, first, files)
			if err == nil && again.GetGraph().GetId() != id {
				err = fmt.Errorf("graph %s is gone from the server, and its files have changed since they were uploaded", id)
			}
			return err
		})
	}
	return response, err
}

func (c *Client) upload(ctx context.Context, first *pb.UploadGraphRequest, files []File) (*pb.UploadGraphResponse, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	rpc, err := c.graphs.UploadGraph(ctx)
	if err != nil {
		return nil, err
	}
	message := &pb.UploadGraphRequest{}
	proto.Merge(message, first)
	if len(files) == 0 {
		if err := rpc.Send(message); err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
	}
	for _, file := range files {
		message.File = cmp.Or(file.Info, &pb.File{})
		// io.EOF means that the server has refused the upload, and CloseAndRecv tells why.
		if err := sendFile(rpc, message, file); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		message = &pb.UploadGraphRequest{}
	}
	return rpc.CloseAndRecv()
}

func sendFile(rpc pb.GraphService_UploadGraphClient, start *pb.UploadGraphRequest, file File) (err error) {
	content, err := file.Open()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, content.Close()) }()
	if err := rpc.Send(start); err != nil {
		return err
	}
	chunk := make([]byte, uploadChunkBytes)
	for {
		n, readErr := content.Read(chunk)
		if n > 0 {
			if err := rpc.Send(&pb.UploadGraphRequest{Data: chunk[:n]}); err != nil {
				return err
			}
		}
		if errors.Is(readErr, io.EOF) {
			return nil
		} else if readErr != nil {
			return readErr
		}
	}
}
