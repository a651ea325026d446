package schema

import (
	"google.golang.org/grpc"
	"google.golang.org/grpc/reflection"
	"google.golang.org/grpc/reflection/grpc_reflection_v1"
	"google.golang.org/grpc/reflection/grpc_reflection_v1alpha"
	"google.golang.org/protobuf/reflect/protoreflect"
)

// RegisterReflection is reflection.Register, with the comments. Older tools know only v1alpha.
func RegisterReflection(server *grpc.Server) {
	options := reflection.ServerOptions{Services: server, DescriptorResolver: resolver{}}
	grpc_reflection_v1.RegisterServerReflectionServer(server, reflection.NewServerV1(options))
	grpc_reflection_v1alpha.RegisterServerReflectionServer(server, reflection.NewServer(options))
}

// resolver puts off decoding the files until a caller asks for one.
type resolver struct{}

func (resolver) FindFileByPath(path string) (protoreflect.FileDescriptor, error) {
	files, err := Files()
	if err != nil {
		return nil, err
	}
	return withLinked{files}.FindFileByPath(path)
}

func (resolver) FindDescriptorByName(name protoreflect.FullName) (protoreflect.Descriptor, error) {
	files, err := Files()
	if err != nil {
		return nil, err
	}
	return withLinked{files}.FindDescriptorByName(name)
}
