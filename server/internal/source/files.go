package source

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/graphseam/graphseam/engine/format"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/admission"
	"github.com/graphseam/graphseam/server/internal/fault"
)

// maxNotices keeps the notices of a thousand files within one message.
const maxNotices = 200

const opensNoPaths = "the server opens no paths; send the file's content as text or data"

// nextFile gives a series of files with their content, and then a nil file.
type nextFile func() (*pb.File, io.Reader, error)

// readInline reads the file or files that a request holds.
func (l Loader) readInline(ctx context.Context, field string, from *pb.GraphSource, kind format.Kind) (*Source, error) {
	files, err := inlineFiles(field, from)
	if err != nil {
		return nil, err
	}
	next := func() (*pb.File, io.Reader, error) {
		if len(files) == 0 {
			return nil, nil, nil
		}
		file := cmp.Or(files[0], &pb.File{})
		files = files[1:]
		return file, contentOf(file), nil
	}
	return l.readFiles(ctx, field+".read", from.GetRead(), kind, next)
}

func inlineFiles(field string, from *pb.GraphSource) ([]*pb.File, error) {
	if _, isList := from.GetSource().(*pb.GraphSource_Files); !isList {
		return []*pb.File{from.GetFile()}, checkContent(field+".file", from.GetFile())
	}
	files := from.GetFiles().GetFiles()
	if len(files) == 0 {
		return nil, fault.Invalid(field+".files", "has no files")
	}
	for i, file := range files {
		if err := checkContent(fmt.Sprintf("%s.files.files[%d]", field, i), file); err != nil {
			return nil, err
		}
	}
	return files, nil
}

func checkContent(field string, file *pb.File) error {
	if isOnlyNamed(file) {
		return fault.Invalid(field, "%.200q has no content, and %s", file.GetName(), opensNoPaths)
	}
	return nil
}

// isOnlyNamed tells a file that was meant as a path from one whose text or data is empty.
func isOnlyNamed(file *pb.File) bool { return file.GetName() != "" && file.GetContent() == nil }

func contentOf(file *pb.File) io.Reader {
	return io.MultiReader(strings.NewReader(file.GetText()), bytes.NewReader(file.GetData()))
}

// readFiles reads files as one graph, of the given kind unless read names another.
func (l Loader) readFiles(
	ctx context.Context, field string, read *pb.ReadOptions, kind format.Kind, next nextFile,
) (*Source, error) {
	namedKind, err := kindOf(field, read)
	if err != nil {
		return nil, err
	}
	memory := &growingTotal{ticket: l.Ticket}
	options := format.Options{
		Kind:       cmp.Or(namedKind, kind),
		Undirected: read.GetUndirected(),
		Keywords:   read.GetKeywords(),
		Limits:     l.Limits,
		Reserve:    memory.set,
	}
	loaded := &Source{}
	err = l.Ticket.OnCore(ctx, func(ctx context.Context) error {
		reader := format.NewReader(ctx, options)
		err := readEach(reader, field, read, next)
		if err != nil {
			return err
		}
		loaded.Graph, err = reader.Graph()
		if err != nil {
			return err
		}
		loaded.Notices = noticesOf(reader)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return loaded, memory.set(loaded.Graph.Bytes())
}

func readEach(reader *format.Reader, field string, read *pb.ReadOptions, next nextFile) error {
	for {
		file, content, err := next()
		if err != nil || file == nil {
			return err
		}
		options, err := fileOptions(field, read, file)
		if err != nil {
			return err
		}
		if err := reader.Read(fault.Clip(file.GetName()), content, options); err != nil {
			return err
		}
	}
}

// growingTotal reserves memory for something that tells only its total.
type growingTotal struct {
	ticket   *admission.Ticket
	reserved int64
}

func (g *growingTotal) set(total int64) error {
	err := g.ticket.Reserve(total - g.reserved)
	if err == nil {
		g.reserved = total
	}
	return err
}

func noticesOf(reader *format.Reader) []*pb.Notice {
	all := reader.Notices()
	overview := reader.Overview()
	notices := []*pb.Notice{fault.FileNotice(overview.File, 0, overview.Template)}
	notices[0].Overview = true
	for _, n := range all[:min(len(all), maxNotices)] {
		notices = append(notices, fault.FileNotice(n.File, n.Line, n.Template))
	}
	if len(all) > maxNotices {
		notices = append(notices, fault.Notice("%d more notices are left out", len(all)-maxNotices))
	}
	return notices
}
