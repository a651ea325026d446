package server_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"
	"google.golang.org/protobuf/types/dynamicpb"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

func allMethods() (methods []protoreflect.MethodDescriptor) {
	for _, name := range []protoreflect.FullName{"GraphService", "BicliqueService", "SubnetworkService", "QuasiBicliqueService"} {
		service := must(protoregistry.GlobalFiles.FindDescriptorByName("graphseam.v1." + name)).(protoreflect.ServiceDescriptor)
		for i := range service.Methods().Len() {
			methods = append(methods, service.Methods().Get(i))
		}
	}
	return methods
}

// invoke calls any method with one request, and reads its answers to the end.
func (r *rig) invoke(ctx context.Context, method protoreflect.MethodDescriptor, req proto.Message) error {
	rpc := must(r.conn.NewStream(ctx, &grpc.StreamDesc{ServerStreams: true, ClientStreams: true}, fmt.Sprintf("/%s/%s", method.Parent().FullName(), method.Name())))
	// A call that has failed already says why on the first receive.
	_, _ = rpc.SendMsg(req), rpc.CloseSend()
	for {
		if err := rpc.RecvMsg(dynamicpb.NewMessage(method.Output())); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func TestEveryRPCNeedsTheTokenAndNoLogHasIt(t *testing.T) {
	core, logs := observer.New(zap.DebugLevel)
	r := start(t, server.Config{Tokens: []string{"other", "s3cret"}, Logger: zap.New(core)})
	for _, method := range allMethods() {
		for header, allowed := range map[string]bool{"": false, "Bearer ": false, "Bearer s3cre": false, "Basic s3cret": false, "Bearer s3cret": true} {
			ctx := t.Context()
			if header != "" {
				ctx = metadata.AppendToOutgoingContext(ctx, "authorization", header)
			}
			err := r.invoke(ctx, method, dynamicpb.NewMessage(method.Input()))
			if refused := client.Reason(err) == pb.ErrorReason_ERROR_REASON_UNAUTHENTICATED && status.Code(err) == codes.Unauthenticated; refused == allowed {
				t.Errorf("%s with %q: %v", method.Name(), header, err)
			}
		}
	}
	c := must(client.Dial(r.address, client.WithToken("s3cret")))
	defer func() { _ = c.Close() }()
	refused(t, c.EnumerateBicliques, &pb.EnumerateBicliquesRequest{Graph: text("a\tx\nb\tx\ns3cret-gene\n")}, invalidFile, "s3cret-gene")
	r.server.Shutdown(t.Context())
	if text := fmt.Sprint(logs.All()); logs.Len() != 5*len(allMethods())+1 || strings.Contains(text, "s3cre") {
		t.Errorf("%d log lines: %.2000s", logs.Len(), text)
	}
}

// scramble fills a message with values that are often valid and often extreme.
func scramble(r *rand.Rand, m protoreflect.Message, graphs []*pb.GraphSource) {
	for i := range m.Descriptor().Fields().Len() {
		field := m.Descriptor().Fields().Get(i)
		isGraph := field.Message() != nil && field.Message().Name() == "GraphSource"
		switch {
		case isGraph && r.IntN(5) > 0:
			m.Set(field, protoreflect.ValueOfMessage(graphs[r.IntN(len(graphs))].ProtoReflect()))
		case r.IntN(3) > 0 && !isGraph:
		case field.IsList():
			for list := m.Mutable(field).List(); r.IntN(4) > 0; {
				list.Append(scrambled(r, field, list.NewElement(), graphs))
			}
		default:
			m.Set(field, scrambled(r, field, m.NewField(field), graphs))
		}
	}
}

func scrambled(r *rand.Rand, field protoreflect.FieldDescriptor, blank protoreflect.Value, graphs []*pb.GraphSource) protoreflect.Value {
	number := []int64{0, 1, 1, 2, 2, 3, 5, 64, 1000, -1, math.MaxInt32, math.MaxInt64, math.MinInt64}[r.IntN(13)]
	word := []string{"", "a", "b", "l1", "1", "2", ",", "\x00", "a\tb\nb\tc\t2\n", "AQAAAAAAAAAAAAAAAAAAAAAA"}[r.IntN(10)]
	switch field.Kind() {
	case protoreflect.MessageKind:
		scramble(r, blank.Message(), graphs)
		return blank
	case protoreflect.EnumKind:
		return protoreflect.ValueOfEnum(protoreflect.EnumNumber(r.IntN(field.Enum().Values().Len() + 1)))
	default:
		return protoreflect.ValueOf(map[protoreflect.Kind]any{
			protoreflect.BoolKind: true, protoreflect.StringKind: word, protoreflect.BytesKind: []byte(word),
			protoreflect.Int32Kind: int32(number), protoreflect.Int64Kind: number, protoreflect.Uint32Kind: uint32(number), protoreflect.Uint64Kind: uint64(number),
			protoreflect.DoubleKind: []float64{0, 0.5, 1, -1, 1e-300, math.NaN(), math.Inf(1)}[r.IntN(7)],
		}[field.Kind()])
	}
}

func TestEveryRPCSurvivesScrambledRequests(t *testing.T) {
	core, faults := observer.New(zap.ErrorLevel)
	r, random := start(t, server.Config{Logger: zap.New(core), MaxJobTime: 20 * time.Millisecond, GraphMemory: 16 << 20}), rand.New(rand.NewPCG(1, 1))
	graphs := []*pb.GraphSource{
		crown(5), crown(7), text(""), text("a a\n"), text(tinyCollection),
		{Source: &pb.GraphSource_Intervals{Intervals: &pb.Intervals{Intervals: []*pb.Interval{{Label: "a", First: -1 << 40, Last: 1 << 40}}}}},
		{Source: &pb.GraphSource_Intervals{}}, {Source: &pb.GraphSource_Network{}}, {Source: &pb.GraphSource_Bipartite{}},
	}
	for _, method := range allMethods() {
		for range 400 {
			req := dynamicpb.NewMessage(method.Input())
			scramble(random, req, graphs)
			if err := r.invoke(t.Context(), method, req); err != nil && (status.Code(err) == codes.Internal || client.Reason(err) == 0) {
				t.Fatalf("%s(%v): %v\n%v", method.Name(), req, err, faults.All())
			}
		}
	}
}
