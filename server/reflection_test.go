package server_test

import (
	"strings"
	"testing"

	reflectionpb "google.golang.org/grpc/reflection/grpc_reflection_v1"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protodesc"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/types/descriptorpb"

	"github.com/graphseam/graphseam/server"
)

// reflected describes a name as grpcurl would, from the files that the server sends.
func (r *rig) reflected(t *testing.T, name protoreflect.FullName) protoreflect.Descriptor {
	call := must(reflectionpb.NewServerReflectionClient(r.conn).ServerReflectionInfo(t.Context()))
	symbol := &reflectionpb.ServerReflectionRequest_FileContainingSymbol{FileContainingSymbol: string(name)}
	if err := call.Send(&reflectionpb.ServerReflectionRequest{MessageRequest: symbol}); err != nil {
		t.Fatal(err)
	}
	set := &descriptorpb.FileDescriptorSet{}
	for _, encoded := range must(call.Recv()).GetFileDescriptorResponse().GetFileDescriptorProto() {
		file := &descriptorpb.FileDescriptorProto{}
		if err := proto.Unmarshal(encoded, file); err != nil {
			t.Fatal(err)
		}
		set.File = append(set.File, file)
	}
	return must(must(protodesc.NewFiles(set)).FindDescriptorByName(name))
}

func commentOf(d protoreflect.Descriptor) string {
	return strings.TrimSpace(d.ParentFile().SourceLocations().ByDescriptor(d).LeadingComments)
}

func TestReflectionHasTheComments(t *testing.T) {
	r := start(t, server.Config{})
	for _, linked := range allMethods() {
		method := r.reflected(t, linked.FullName()).(protoreflect.MethodDescriptor)
		if !strings.HasPrefix(commentOf(method), string(method.Name())) {
			t.Errorf("%s has the comment %q", method.Name(), commentOf(method))
		}
	}
	limit := r.reflected(t, "graphseam.v1.JobOptions.limit")
	wantEqual(t, "comment", commentOf(limit), "Stop after this many results. 0 means no limit.")
	wantEqual(t, "another package's service", r.reflected(t, "grpc.health.v1.Health").Name(), "Health")
}
