package intake

import (
	"errors"
	"io"
	"mime/multipart"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/fault"
)

// GraphFields names the fields of a request that the files of a form can fill.
func GraphFields(request protoreflect.MessageDescriptor) []string {
	var names []string
	fields := request.Fields()
	for i := range fields.Len() {
		message := fields.Get(i).Message()
		if message != nil && message.FullName() == proto.MessageName(&pb.GraphSource{}) {
			names = append(names, string(fields.Get(i).Name()))
		}
	}
	return names
}

// receiveOnly reads a whole form as one request, with each file in the field that its part names.
func (r *formReceiver) receiveOnly(message any) error {
	if err := r.body.checkLength(r.account); err != nil {
		return err
	}
	request := message.(proto.Message).ProtoReflect()
	files, err := r.readParts(request)
	if err != nil {
		return err
	}
	for name, given := range files {
		field := request.Descriptor().Fields().ByName(protoreflect.Name(name))
		graph := request.Mutable(field).Message().Interface().(*pb.GraphSource)
		switch {
		case graph.GetSource() != nil:
			return givenTwice(name)
		case len(given) == 1:
			graph.Source = &pb.GraphSource_File{File: given[0]}
		default:
			graph.Source = &pb.GraphSource_Files{Files: &pb.FileList{Files: given}}
		}
	}
	return nil
}

func givenTwice(field string) error {
	return fault.Invalid(field, "is given both in the JSON and as a file of the form")
}

// readParts decodes a form's JSON into the request, and returns its files by the names of their parts.
func (r *formReceiver) readParts(request protoreflect.Message) (map[string][]*pb.File, error) {
	names := GraphFields(request.Descriptor())
	files := map[string][]*pb.File{}
	hasJSON := false
	total := 0
	for total <= r.maxBytes {
		part, err := r.nextPart()
		if errors.Is(err, io.EOF) {
			return files, nil
		}
		if err != nil {
			return nil, err
		}
		if part.FormName() == RequestPart {
			if hasJSON {
				return nil, fault.Invalid("request", "came twice, and this call takes one")
			}
			hasJSON = true
			if err := r.readRequest(part, request.Interface()); err != nil {
				return nil, err
			}
			continue
		}
		if err := checkFile(part, names); err != nil {
			return nil, err
		}
		data, err := r.readAll(part)
		if err != nil {
			return nil, err
		}
		file := &pb.File{Name: fileName(part), Content: &pb.File_Data{Data: data}}
		files[part.FormName()] = append(files[part.FormName()], file)
		total += len(data) + objectBytes
	}
	return nil, r.tooLarge()
}

// readAll returns a file's content, and leaves it charged until the call ends.
func (r *formReceiver) readAll(part *multipart.Part) ([]byte, error) {
	var data []byte
	piece := make([]byte, 4<<10)
	for {
		n, readErr := part.Read(piece)
		var err error
		data, err = r.extend(data, piece[:n])
		if err != nil {
			return nil, err
		}
		if errors.Is(readErr, io.EOF) {
			break
		}
		if readErr != nil {
			return nil, r.body.explain(readErr)
		}
	}
	// A small file is not free here, since a form may have any number of them.
	r.release(int64(cap(data)))
	return data, r.ticket.Reserve(int64(cap(data) + len(fileName(part)) + objectBytes))
}
