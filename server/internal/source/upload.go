package source

import (
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/graphseam/graphseam/engine/option"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/admission"
	"github.com/graphseam/graphseam/server/internal/fault"
)

// Upload reads the graph of an UploadGraph call, given its first message and a way to get the rest.
func (l Loader) Upload(
	ctx context.Context, first *pb.UploadGraphRequest, receive func() (*pb.UploadGraphRequest, error),
) (*Source, error) {
	if first.GetGraph() != nil {
		return l.Load(ctx, "graph", first.GetGraph(), Any)
	}
	files := &upload{receive: receive, ticket: l.Ticket, pending: first}
	loaded, err := l.readFiles(ctx, "read", first.GetRead(), "", files.nextFile)
	if err != nil {
		return nil, cmp.Or(files.failure, err)
	}
	// This is no error, because a client may send an empty file in just this way.
	if files.firstOnlyNamed != "" {
		text := option.Textf("no content came for this file, so it is empty; %s", opensNoPaths)
		loaded.Notices = append(loaded.Notices, fault.FileNotice(files.firstOnlyNamed, 0, text))
	}
	return loaded, nil
}

// upload reads the messages of an UploadGraph call as a series of files.
type upload struct {
	receive func() (*pb.UploadGraphRequest, error)
	ticket  *admission.Ticket
	// pending is a message that starts a file, and data what is left of the last one before it.
	pending *pb.UploadGraphRequest
	data    []byte
	ended   bool
	// failure is why a message did not come. It is no fault of the file that the reader was in.
	failure error
	// onlyNamed is the current file's name until any of its content comes.
	onlyNamed      string
	firstOnlyNamed string
}

// nextFile returns the next file and its whole content, or nil after the last.
func (u *upload) nextFile() (*pb.File, io.Reader, error) {
	if _, err := io.Copy(io.Discard, u); err != nil {
		return nil, nil, err
	}
	u.firstOnlyNamed = cmp.Or(u.firstOnlyNamed, u.onlyNamed)
	if u.pending == nil {
		return nil, nil, nil
	}
	file := cmp.Or(u.pending.GetFile(), &pb.File{})
	u.data = u.pending.GetData()
	u.pending = nil
	if isOnlyNamed(file) {
		u.onlyNamed = file.GetName()
	}
	return file, io.MultiReader(contentOf(file), u), nil
}

func (u *upload) Read(p []byte) (int, error) {
	for len(u.data) == 0 {
		if u.pending != nil || u.ended {
			return 0, io.EOF
		}
		var message *pb.UploadGraphRequest
		err := u.ticket.OffCore(func() (err error) {
			message, err = u.receive()
			return err
		})
		switch {
		case errors.Is(err, io.EOF):
			u.ended = true
		case err != nil:
			u.failure = err
			return 0, err
		case message.GetFile() != nil:
			u.pending = message
		default:
			u.data = message.GetData()
		}
	}
	u.onlyNamed = ""
	n := copy(p, u.data)
	u.data = u.data[n:]
	return n, nil
}
