package client

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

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
// The client remembers the upload until DeleteGraph, and repeats it if a call finds the graph gone.
func (c *Client) UploadGraph(
	ctx context.Context, first *pb.UploadGraphRequest, files ...File,
) (*pb.UploadGraphResponse, error) {
	// The caller may change both before the upload is repeated.
	u := &upload{first: proto.CloneOf(first), files: slices.Clone(files)}
	response, err := c.sendUpload(ctx, u)
	if err != nil {
		return nil, err
	}
	c.uploads.Store(response.GetGraph().GetId(), u)
	return response, nil
}

// restoreGraphs repeats this client's uploads of those graphs of a request that the server lacks.
// restored is true if the request names any of them, and the server now has them all.
func (c *Client) restoreGraphs(ctx context.Context, req request) (restored bool, _ error) {
	for _, id := range storedGraphIDs(req) {
		remembered, found := c.uploads.Load(id)
		if !found {
			continue
		}
		if err := c.restoreGraph(ctx, id, remembered.(*upload)); err != nil {
			return false, err
		}
		restored = true
	}
	return restored, nil
}

// storedGraphIDs returns the ids in all of a request's graph fields, such as graph and compare.
func storedGraphIDs(req request) []string {
	var ids []string
	req.ProtoReflect().Range(func(field protoreflect.FieldDescriptor, value protoreflect.Value) bool {
		if field.Message() == nil || field.IsList() {
			return true
		}
		source, ok := value.Message().Interface().(*pb.GraphSource)
		if ok && source.GetId() != "" {
			ids = append(ids, source.GetId())
		}
		return true
	})
	return ids
}

func (c *Client) restoreGraph(ctx context.Context, id string, u *upload) error {
	_, err := c.GetGraph(ctx, id)
	if status.Code(err) != codes.NotFound {
		return err
	}
	response, err := c.sendUpload(ctx, u)
	if err != nil {
		return err
	}
	if response.GetGraph().GetId() != id {
		return fmt.Errorf("graph %s is gone from the server, and its files have changed since they were uploaded", id)
	}
	return nil
}

func (c *Client) sendUpload(ctx context.Context, u *upload) (*pb.UploadGraphResponse, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	rpc, err := c.graphs.UploadGraph(ctx)
	if err != nil {
		return nil, err
	}
	// io.EOF means that the server has refused the upload, and CloseAndRecv tells why.
	if err := sendFiles(rpc, u); err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	return rpc.CloseAndRecv()
}

func sendFiles(rpc pb.GraphService_UploadGraphClient, u *upload) error {
	message := &pb.UploadGraphRequest{}
	proto.Merge(message, u.first)
	if len(u.files) == 0 {
		return rpc.Send(message)
	}
	for _, file := range u.files {
		message.File = startOf(file)
		if err := sendFile(rpc, message, file); err != nil {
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

// sendFile sends the message that starts a file, and then the file's content.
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
		}
		if readErr != nil {
			return readErr
		}
	}
}
