package client

import (
	"bytes"
	"testing"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

func fieldOf(t *testing.T, message proto.Message, name protoreflect.Name) protoreflect.FieldDescriptor {
	t.Helper()
	field := message.ProtoReflect().Descriptor().Fields().ByName(name)
	if field == nil {
		t.Fatalf("%s has no field %s", proto.MessageName(message), name)
	}
	return field
}

func TestFieldsOfVertexNumbersMatchTheSchema(t *testing.T) {
	check := func(message proto.Message, name protoreflect.Name, number protowire.Number) {
		field := fieldOf(t, message, name)
		if field.Number() != number {
			t.Errorf("%s is field %d, but the client reads field %d", field.FullName(), field.Number(), number)
		}
		if !field.IsPacked() || field.Kind() != protoreflect.Uint32Kind {
			t.Errorf("%s is not a packed list of uint32", field.FullName())
		}
	}
	twoSided := []proto.Message{
		&pb.Biclique{}, &pb.RankedBiclique{}, &pb.MaximumBiclique{}, &pb.HierarchyNode{}, &pb.QuasiBiclique{},
		&pb.PredictedEdge{},
	}
	for _, message := range twoSided {
		check(message, "left_numbers", leftNumbersField)
		check(message, "right_numbers", rightNumbersField)
	}
	check(&pb.Biclique{}, "exclusive_numbers", exclusiveNumbersField)
	check(&pb.QuasiBiclique{}, "missing_numbers", quasiMissingNumbersField)
	check(&pb.Subnetwork{}, "edge_numbers", subnetworkEdgeNumbersField)
}

func TestTheQuasiBicliqueEdgesFieldMatchesTheSchema(t *testing.T) {
	field := fieldOf(t, &pb.QuasiBiclique{}, "edges")
	if field.Number() != quasiEdgesField || field.Kind() != protoreflect.Uint64Kind {
		t.Errorf("%s is a %v in field %d", field.FullName(), field.Kind(), field.Number())
	}
	if size := protowire.SizeTag(quasiEdgesField); size != oneByteTagSize {
		t.Errorf("its tag takes %d bytes", size)
	}
}

func TestTheSizeFieldsOfABicliqueMatchTheSchema(t *testing.T) {
	numbers := map[protoreflect.Name]protowire.Number{"left_size": leftSizeField, "right_size": rightSizeField}
	for name, number := range numbers {
		field := fieldOf(t, &pb.Biclique{}, name)
		if field.Number() != number || field.Kind() != protoreflect.Uint32Kind {
			t.Errorf("%s is a %v in field %d", field.FullName(), field.Kind(), field.Number())
		}
	}
}

func TestEveryStreamHasItsResultsInTheSameField(t *testing.T) {
	want := protowire.AppendTag(nil, resultsField, protowire.BytesType)
	if !bytes.Equal(want, []byte{resultsTag}) {
		t.Errorf("the tag of the results is %x, not %x", want, resultsTag)
	}
	streams := 0
	protoregistry.GlobalFiles.RangeFilesByPackage("graphseam.v1", func(file protoreflect.FileDescriptor) bool {
		for i := range file.Messages().Len() {
			message := file.Messages().Get(i)
			isEnvelope := message.Fields().ByName("summary") != nil && message.Fields().ByName("continues") != nil
			if !isEnvelope {
				continue
			}
			streams++
			results := message.Fields().ByNumber(resultsField)
			if results == nil || !results.IsList() || results.Kind() != protoreflect.MessageKind {
				t.Errorf("field %d of %s is not a list of results", resultsField, message.Name())
			}
		}
		return true
	})
	if streams == 0 {
		t.Error("the schema has no streamed responses")
	}
}
