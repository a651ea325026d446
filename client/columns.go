package client

import (
	"context"
	"encoding/binary"
	"fmt"
	"iter"
	"slices"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// Batch is some whole results of a mining call, as packed arrays.
type Batch struct {
	Columns *pb.Columns
	// Labels gives each vertex number its label. Batches share it, so it must not be changed.
	Labels *pb.Labels
}

// Columns runs the mining RPC that req is the request of, and yields its results in batches of packed
// arrays, which suit a program that builds Arrow tables. After a broken connection an enumeration
// resumes; any other call is tried again only until its first batch.
func (c *Client) Columns(ctx context.Context, req proto.Message, opts ...Option) iter.Seq2[Batch, error] {
	return func(yield func(Batch, error) bool) {
		mining, isMining := req.(request)
		if !isMining {
			yield(Batch{}, status.Errorf(codes.InvalidArgument, "%T is not the request of a mining RPC", req))
			return
		}
		s := c.newCall(methodNameOf(mining), mining, opts)
		s.deliverColumns = func(e *envelope) error { return s.yieldColumns(e, yield) }
		if err := s.run(ctx); err != nil {
			yield(Batch{}, err)
		}
	}
}

// methodNameOf finds a request's RPC. Each file of the schema has one service, with its requests.
func methodNameOf(req request) string {
	described := req.ProtoReflect().Descriptor()
	service := described.ParentFile().Services().Get(0)
	for i := range service.Methods().Len() {
		method := service.Methods().Get(i)
		if method.Input() == described {
			return fmt.Sprintf("/%s/%s", service.FullName(), method.Name())
		}
	}
	return ""
}

// yieldColumns yields the results that a message completes.
func (s *call) yieldColumns(e *envelope, yield func(Batch, error) bool) error {
	if len(s.results) > 0 {
		return status.Error(codes.Unimplemented, "the server is too old to send columns")
	}
	if s.labels == nil {
		s.labels = &pb.Labels{}
	}
	if e.GetLabels() != nil {
		proto.Merge(s.labels, e.GetLabels())
	}
	columns := e.GetColumns()
	if columns == nil {
		return nil
	}
	if s.partialColumns != nil {
		if err := joinParts(s.partialColumns, columns); err != nil {
			return err
		}
		columns = s.partialColumns
		s.partialColumns = nil
	}
	if e.GetContinues() {
		s.partialColumns = columns
		return nil
	}
	s.yielded += uint64(columns.GetResults())
	if !yield(Batch{Columns: columns, Labels: s.labels}, nil) {
		return errLeftLoop
	}
	return nil
}

const offsetBytes = 4

// joinParts adds the next part of a result to its start. Each part has a message to itself.
func joinParts(start, next *pb.Columns) error {
	if start.GetResults() != 1 || next.GetResults() != 1 {
		return errMalformed
	}
	for _, more := range next.GetColumns() {
		hasName := func(c *pb.Column) bool { return c.GetName() == more.GetName() }
		i := slices.IndexFunc(start.GetColumns(), hasName)
		if i < 0 {
			start.Columns = append(start.Columns, more)
			continue
		}
		if err := joinLists(start.GetColumns()[i], more); err != nil {
			return err
		}
	}
	return nil
}

// joinLists joins two columns of one list each.
func joinLists(start, more *pb.Column) error {
	const oneList = 2 * offsetBytes
	if len(start.GetListOffsets()) != oneList || len(more.GetListOffsets()) != oneList {
		return errMalformed
	}
	order := binary.LittleEndian
	length := order.Uint32(start.GetListOffsets()[offsetBytes:]) + order.Uint32(more.GetListOffsets()[offsetBytes:])
	order.PutUint32(start.GetListOffsets()[offsetBytes:], length)

	earlierBytes := uint32(len(start.GetValues()))
	// The first offset is 0, which stands for the end that start has already.
	for i := offsetBytes; i+offsetBytes <= len(more.GetTextOffsets()); i += offsetBytes {
		end := earlierBytes + order.Uint32(more.GetTextOffsets()[i:])
		start.TextOffsets = order.AppendUint32(start.GetTextOffsets(), end)
	}
	start.Values = append(start.Values, more.GetValues()...)
	return nil
}
