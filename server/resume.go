package server

import (
	"crypto/sha256"
	"fmt"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/token"
)

// enumerates reports whether a request's results come from a walk that can be taken up again.
func enumerates(req request) bool {
	switch req := req.(type) {
	case *pb.EnumerateBicliquesRequest, *pb.EnumerateQuasiBicliquesRequest:
		return true
	case *pb.EnumerateMaximalSubnetworksRequest:
		return !req.GetGreedy()
	}
	return false
}

// prepareResume restricts the job to what its request's token leaves.
func (j *job) prepareResume() error {
	given := j.request.GetOptions().GetResumeToken()
	if !enumerates(j.request) {
		if given != "" {
			return invalid("options.resume_token", "only enumerations can be resumed; send this request without it")
		}
		return nil
	}
	query, err := proto.MarshalOptions{Deterministic: true}.Marshal(queryOf(j.request))
	if err != nil {
		return err
	}
	sum := sha256.Sum256(fmt.Appendf(query, "%s %s %t", proto.MessageName(j.request), j.source.id(), j.search.Ordered))
	j.fingerprint = sum[:]
	if given == "" {
		return nil
	}
	if j.search.Resume, err = token.Decode(j.fingerprint, given); err != nil {
		return &fieldError{"options.resume_token", err.Error(), pb.ErrorReason_ERROR_REASON_INVALID_RESUME_TOKEN}
	}
	return nil
}

// queryOf returns a shallow copy of a request without its graphs and options.
func queryOf(req request) proto.Message {
	query := req.ProtoReflect().New()
	req.ProtoReflect().Range(func(field protoreflect.FieldDescriptor, value protoreflect.Value) bool {
		if field.Name() != "graph" && field.Name() != "options" && field.Name() != "compare" {
			query.Set(field, value)
		}
		return true
	})
	return query.Interface()
}

func (j *job) token(rest []search.Span) string {
	if j.fingerprint == nil || len(rest) == 0 {
		return ""
	}
	return token.Encode(j.fingerprint, rest)
}
