package server

import (
	"context"
	"errors"
	"slices"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/graph"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/admission"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/source"
)

const exportChunkBytes = 256 << 10

// export sends a graph as a file. It holds no core while it waits for the caller.
type export struct {
	call   pb.GraphService_ExportGraphServer
	ticket *admission.Ticket
	// unfinished gives the result of the send that the export was cut off in, if there was one.
	unfinished chan error
}

// writingBytes is the writer's buffer, a chunk and its encoding, and one label with its escapes. Only a
// collection's writer keeps more: a flag for each network.
func writingBytes(g graph.Graph) int64 {
	const buffers = 4 * exportChunkBytes
	if c, ok := g.(*graph.Collection); ok {
		return buffers + int64(c.Networks.Len())
	}
	return buffers
}

func (e *export) run(loaded *source.Source, target format.Format) error {
	if err := e.ticket.Reserve(writingBytes(loaded.Graph)); err != nil {
		return err
	}
	if err := e.notify(loaded.Notices); err != nil {
		return err
	}
	err := e.ticket.OnCore(e.call.Context(), func(context.Context) error {
		if err := format.Write(e, loaded.Graph, target); err != nil {
			return err
		}
		var dropped []*pb.Notice
		for _, notice := range format.Dropped(loaded.Graph, target) {
			dropped = append(dropped, fault.FileNotice("", 0, notice.Template))
		}
		return e.notify(dropped)
	})
	if unfit, ok := errors.AsType[format.WriteError](err); ok {
		return fault.Invalid("format", "%s", fault.TextOf(unfit))
	}
	return err
}

func (e *export) notify(notices []*pb.Notice) error {
	if len(notices) == 0 {
		return nil
	}
	return e.send(&pb.ExportGraphResponse{Notices: notices})
}

func (e *export) Write(data []byte) (int, error) {
	for chunk := range slices.Chunk(data, exportChunkBytes) {
		// A send that is cut off outlives this call, after which data may change.
		if err := e.send(&pb.ExportGraphResponse{Data: slices.Clone(chunk)}); err != nil {
			return 0, err
		}
	}
	return len(data), nil
}

func (e *export) send(response *pb.ExportGraphResponse) error {
	if err := context.Cause(e.call.Context()); err != nil {
		return err
	}
	done := make(chan error, 1)
	go func() { done <- e.call.Send(response) }()
	return e.ticket.OffCore(func() error {
		finished, err := e.ticket.Await(done)
		if !finished {
			e.unfinished = done
		}
		return err
	})
}

// finish waits for a send that is still under way, after giving up the export's place.
func (e *export) finish() error {
	if e.unfinished == nil {
		return nil
	}
	e.ticket.Leave(3 * exportChunkBytes)
	return <-e.unfinished
}
