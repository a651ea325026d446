package job

import (
	"fmt"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/types/known/anypb"

	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/cluster"
)

// maxSpreadBytes bounds a query that goes to workers, since it travels with every shard.
const maxSpreadBytes = 256 << 10

// Spreads reports whether the job's Search may use a cluster.
func (j *Job) Spreads() bool {
	return j.cluster != nil && j.rpc.Spreads && proto.Size(queryOf(j.request)) < maxSpreadBytes
}

// Search runs the RPC's Search, on the cluster if that helps.
func (j *Job) Search(opts search.Options, send Send) (search.Outcome, error) {
	local := j.rpc.Search.On(j.Graph)
	if !j.Spreads() {
		return local(j.Context, opts, send)
	}
	request, err := packForWorkers(j.request)
	if err != nil {
		return search.Outcome{}, err
	}
	shared := cluster.Job{Graph: j.Graph, GraphID: j.graphID, Request: request, Search: local}
	return j.cluster.Run(j.Context, shared, opts, send)
}

// packForWorkers encodes a request's query, with the one option that shapes its results.
func packForWorkers(req Request) ([]byte, error) {
	query := queryOf(req).ProtoReflect()
	options := &pb.JobOptions{VertexNumbers: req.GetOptions().GetVertexNumbers()}
	optionsField := query.Descriptor().Fields().ByName("options")
	query.Set(optionsField, protoreflect.ValueOfMessage(options.ProtoReflect()))
	packed, err := anypb.New(query.Interface())
	if err != nil {
		return nil, err
	}
	return proto.Marshal(packed)
}

// Unpack decodes the request that a worker gets with a shard.
func Unpack(data []byte) (Request, error) {
	var packed anypb.Any
	if err := proto.Unmarshal(data, &packed); err != nil {
		return nil, err
	}
	message, err := packed.UnmarshalNew()
	if err != nil {
		return nil, err
	}
	req, ok := message.(Request)
	if !ok {
		return nil, fmt.Errorf("%s is not a mining request", proto.MessageName(message))
	}
	return req, nil
}
