package client

import (
	"context"
	"fmt"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// storedGraphIDs returns the ids in all of a request's graph fields, such as graph and compare.
func storedGraphIDs(req proto.Message) []string {
	if source, ok := req.(*pb.GraphSource); ok {
		return []string{source.GetId()}
	}
	var ids []string
	req.ProtoReflect().Range(func(field protoreflect.FieldDescriptor, value protoreflect.Value) bool {
		isOneMessage := field.Message() != nil && field.Cardinality() != protoreflect.Repeated
		if isOneMessage {
			ids = append(ids, storedGraphIDs(value.Message().Interface())...)
		}
		return true
	})
	return ids
}

// restoreGraphs repeats this client's uploads of those graphs of the call that the server lacks.
// restored is true if the call needs any of them, and the server now has them all.
func (r *retrier) restoreGraphs(ctx context.Context) (restored bool, _ error) {
	// Only mining brings back a graph that was evicted. Any call does after what may have been a restart.
	if !r.isMining && !r.client.history.hasLostServer.Load() {
		return false, nil
	}
	for _, id := range r.graphIDs {
		remembered, found := r.client.history.uploads.Load(id)
		if !found {
			continue
		}
		if err := r.restoreGraph(ctx, id, remembered.(*upload)); err != nil {
			return false, err
		}
		restored = true
	}
	return restored, nil
}

func (r *retrier) restoreGraph(ctx context.Context, id string, u *upload) error {
	_, err := getGraph(ctx, r.forInnerCall(), id)
	if Reason(err) != pb.ErrorReason_ERROR_REASON_GRAPH_NOT_FOUND {
		return err
	}
	response, err := sendUpload(ctx, r.forInnerCall(), u)
	if err != nil {
		return err
	}
	if response.GetGraph().GetId() != id {
		return fmt.Errorf("graph %s is gone from the server, and its files have changed since they were uploaded", id)
	}
	return nil
}

// forInnerCall returns a retrier with the same settings, and a patience of its own.
func (r *retrier) forInnerCall() *retrier {
	return &retrier{settings: r.settings, client: r.client}
}
