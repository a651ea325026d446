package server

import (
	"errors"
	"io"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// upload reads the messages of an UploadGraph call as a series of files.
type upload struct {
	call pb.GraphService_UploadGraphServer
	// pending is a message that starts a file, and data what is left of the last one before it.
	pending *pb.UploadGraphRequest
	data    []byte
	ended   bool
}

// nextFile returns the next file and its whole content, or nil after the last.
func (u *upload) nextFile() (*pb.File, io.Reader, error) {
	if _, err := io.Copy(io.Discard, u); err != nil || u.pending == nil {
		return nil, nil, err
	}
	file := u.pending.GetFile()
	if file == nil {
		file = &pb.File{}
	}
	u.data, u.pending = u.pending.GetData(), nil
	return file, io.MultiReader(contentOf(file), u), nil
}

func (u *upload) Read(p []byte) (int, error) {
	for len(u.data) == 0 {
		if u.pending != nil || u.ended {
			return 0, io.EOF
		}
		message, err := u.call.Recv()
		switch {
		case errors.Is(err, io.EOF):
			u.ended = true
		case err != nil:
			return 0, err
		case message.GetFile() != nil:
			u.pending = message
		default:
			u.data = message.GetData()
		}
	}
	n := copy(p, u.data)
	u.data = u.data[n:]
	return n, nil
}
