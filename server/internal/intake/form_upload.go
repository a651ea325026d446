package intake

import (
	"cmp"
	"errors"
	"io"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/fault"
)

// receive turns a form into the messages of an upload, so that a file of any size passes in pieces.
func (r *formReceiver) receive(message any) error {
	upload := message.(*pb.UploadGraphRequest)
	r.releasePrevious()
	if r.uploading == nil {
		return r.startFile(upload)
	}
	if err := r.reserveMessage(chunkBytes); err != nil {
		return err
	}
	data, err := io.ReadAll(io.LimitReader(r.uploading, chunkBytes))
	if err != nil {
		return r.body.explain(err)
	}
	if len(data) < chunkBytes {
		r.uploading = nil
	}
	upload.Data = data
	return nil
}

// startFile makes the message that starts the next file, from the JSON before it if there is any.
func (r *formReceiver) startFile(upload *pb.UploadGraphRequest) error {
	part, err := r.nextPart()
	if err != nil {
		return err
	}
	if part.FormName() == RequestPart {
		if err := r.readRequest(part, upload); err != nil {
			return err
		}
		part, err = r.nextPart()
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		if part == nil || part.FormName() == RequestPart {
			return fault.Invalid("request", "must come before the file that it is for, in an upload's form")
		}
	}
	if err := checkFile(part, GraphFields(upload.ProtoReflect().Descriptor())); err != nil {
		return err
	}
	hasContent := upload.GetFile().GetContent() != nil || len(upload.GetData()) > 0
	if hasContent || upload.GetGraph().GetSource() != nil {
		return givenTwice(part.FormName())
	}
	// A mining request has its options for reading in graph.read, and the same JSON may serve here.
	upload.Read = cmp.Or(upload.GetRead(), upload.GetGraph().GetRead())
	upload.Graph = nil
	upload.File = cmp.Or(upload.GetFile(), &pb.File{})
	upload.File.Name = cmp.Or(upload.GetFile().GetName(), fileName(part))
	upload.File.Content = &pb.File_Data{}
	r.uploading = part
	return nil
}
