// Package schema has the API's descriptors with their comments, which the generated code leaves out.
package schema

import (
	_ "embed"
	"sync"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protodesc"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"
	"google.golang.org/protobuf/types/descriptorpb"
)

// encoded is a FileDescriptorSet, which "make generate" writes.
//
//go:embed schema.binpb
var encoded []byte

// Files returns the commented files. They are decoded on first use, so that a command starts sooner.
var Files = sync.OnceValues(func() (*protoregistry.Files, error) {
	var set descriptorpb.FileDescriptorSet
	if err := proto.Unmarshal(encoded, &set); err != nil {
		return nil, err
	}
	files := &protoregistry.Files{}
	for _, described := range set.GetFile() {
		file, err := protodesc.NewFile(described, withLinked{files})
		if err != nil {
			return nil, err
		}
		if err := files.RegisterFile(file); err != nil {
			return nil, err
		}
	}
	return files, nil
})

// withLinked looks in some files, and then in all that the program has, such as the health service.
type withLinked struct{ files *protoregistry.Files }

func (r withLinked) FindFileByPath(path string) (protoreflect.FileDescriptor, error) {
	if file, err := r.files.FindFileByPath(path); err == nil {
		return file, nil
	}
	return protoregistry.GlobalFiles.FindFileByPath(path)
}

func (r withLinked) FindDescriptorByName(name protoreflect.FullName) (protoreflect.Descriptor, error) {
	if descriptor, err := r.files.FindDescriptorByName(name); err == nil {
		return descriptor, nil
	}
	return protoregistry.GlobalFiles.FindDescriptorByName(name)
}
