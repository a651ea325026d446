package server_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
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

// allMethods lists every RPC of the schema.
func allMethods() []protoreflect.MethodDescriptor {
	var methods []protoreflect.MethodDescriptor
	protoregistry.GlobalFiles.RangeFilesByPackage("graphseam.v1", func(file protoreflect.FileDescriptor) bool {
		for s := range file.Services().Len() {
			service := file.Services().Get(s)
			for m := range service.Methods().Len() {
				methods = append(methods, service.Methods().Get(m))
			}
		}
		return true
	})
	// The registry promises no order, and a seeded test needs one.
	slices.SortFunc(methods, func(a, b protoreflect.MethodDescriptor) int {
		return cmp.Compare(a.FullName(), b.FullName())
	})
	return methods
}

// invoke calls any method with one request, and reads its answers to the end.
func (r *rig) invoke(ctx context.Context, method protoreflect.MethodDescriptor, req proto.Message) error {
	path := fmt.Sprintf("/%s/%s", method.Parent().FullName(), method.Name())
	rpc := must(r.conn.NewStream(ctx, &grpc.StreamDesc{ServerStreams: true, ClientStreams: true}, path))
	// A call that has failed already says why on the first receive.
	_ = rpc.SendMsg(req)
	_ = rpc.CloseSend()
	for {
		err := rpc.RecvMsg(dynamicpb.NewMessage(method.Output()))
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

func isUnauthenticated(err error) bool {
	hasReason := client.Reason(err) == pb.ErrorReason_ERROR_REASON_UNAUTHENTICATED
	return hasReason && status.Code(err) == codes.Unauthenticated
}

func TestEveryRPCNeedsTheTokenAndNoLogHasIt(t *testing.T) {
	const rightHeader = "Bearer s3cret"
	headers := []string{"", "Bearer ", "Bearer s3cre", "Basic s3cret", rightHeader}
	core, logs := observer.New(zap.DebugLevel)
	r := start(t, server.Config{Tokens: []string{"other", "s3cret"}, Logger: zap.New(core)})
	calls := 0
	for _, method := range allMethods() {
		for _, header := range headers {
			ctx := t.Context()
			if header != "" {
				ctx = metadata.AppendToOutgoingContext(ctx, "authorization", header)
			}
			err := r.invoke(ctx, method, dynamicpb.NewMessage(method.Input()))
			calls++
			wantRefusal := header != rightHeader
			if isUnauthenticated(err) != wantRefusal {
				t.Errorf("%s with %q: %v", method.Name(), header, err)
			}
		}
	}

	// An error may quote a label to its caller, but not to the log.
	c := must(client.Dial(r.address, client.WithToken("s3cret")))
	defer func() { _ = c.Close() }()
	req := &pb.EnumerateBicliquesRequest{Graph: text("a\tx\nb\tx\ns3cret-gene\n")}
	refused(t, c.EnumerateBicliques, req, invalidFile, "s3cret-gene")
	calls++

	r.server.Shutdown(t.Context())
	wantEqual(t, "log lines", logs.Len(), calls)
	if logged := fmt.Sprint(logs.All()); strings.Contains(logged, "s3cre") {
		t.Errorf("the log has a secret: %.2000s", logged)
	}
}

// Values for a scrambler, which are often valid and often extreme.
var (
	oddIntegers = []int64{0, 1, 1, 2, 2, 3, 5, 64, 1000, -1, math.MaxInt32, math.MaxInt64, math.MinInt64}
	oddFloats   = []float64{0, 0.5, 1, -1, 1e-300, math.NaN(), math.Inf(1)}
	oddStrings  = []string{"", "a", "b", "l1", "1", "2", ",", "\x00", "a\tb\nb\tc\t2\n", "AQAAAAAAAAAAAAAAAAAAAAAA"}
)

// scrambler fills messages at random.
type scrambler struct {
	random *rand.Rand
	graphs []*pb.GraphSource
}

func pick[T any](random *rand.Rand, values []T) T {
	return values[random.IntN(len(values))]
}

func (s scrambler) oneIn(n int) bool {
	return s.random.IntN(n) == 0
}

func (s scrambler) fill(m protoreflect.Message) {
	fields := m.Descriptor().Fields()
	for i := range fields.Len() {
		field := fields.Get(i)
		isGraph := field.Message() != nil && field.Message().Name() == "GraphSource"
		switch {
		case isGraph && !s.oneIn(5):
			// Most requests need a sound graph to get any further.
			graph := pick(s.random, s.graphs)
			m.Set(field, protoreflect.ValueOfMessage(graph.ProtoReflect()))
		case isGraph || s.oneIn(3):
			s.fillField(m, field)
		}
	}
}

func (s scrambler) fillField(m protoreflect.Message, field protoreflect.FieldDescriptor) {
	if !field.IsList() {
		m.Set(field, s.value(field, m.NewField(field)))
		return
	}
	list := m.Mutable(field).List()
	for !s.oneIn(4) {
		list.Append(s.value(field, list.NewElement()))
	}
}

// value returns a value for a field. blank is the field's empty value.
func (s scrambler) value(field protoreflect.FieldDescriptor, blank protoreflect.Value) protoreflect.Value {
	switch field.Kind() {
	case protoreflect.MessageKind:
		s.fill(blank.Message())
		return blank
	case protoreflect.EnumKind:
		// The last choice is a number that the schema lacks.
		number := s.random.IntN(field.Enum().Values().Len() + 1)
		return protoreflect.ValueOfEnum(protoreflect.EnumNumber(number))
	case protoreflect.BoolKind:
		return protoreflect.ValueOfBool(true)
	case protoreflect.StringKind:
		return protoreflect.ValueOfString(pick(s.random, oddStrings))
	case protoreflect.BytesKind:
		return protoreflect.ValueOfBytes([]byte(pick(s.random, oddStrings)))
	case protoreflect.Int32Kind:
		return protoreflect.ValueOfInt32(int32(pick(s.random, oddIntegers)))
	case protoreflect.Int64Kind:
		return protoreflect.ValueOfInt64(pick(s.random, oddIntegers))
	case protoreflect.Uint32Kind:
		return protoreflect.ValueOfUint32(uint32(pick(s.random, oddIntegers)))
	case protoreflect.Uint64Kind:
		return protoreflect.ValueOfUint64(uint64(pick(s.random, oddIntegers)))
	case protoreflect.DoubleKind:
		return protoreflect.ValueOfFloat64(pick(s.random, oddFloats))
	default:
		panic("no values for a field of the kind " + field.Kind().String())
	}
}

func TestEveryRPCSurvivesScrambledRequests(t *testing.T) {
	core, faults := observer.New(zap.ErrorLevel)
	r := start(t, server.Config{
		Logger:      zap.New(core),
		MaxJobTime:  20 * time.Millisecond,
		GraphMemory: 16 << 20,
	})
	longInterval := &pb.Intervals{Intervals: []*pb.Interval{{Label: "a", First: -1 << 40, Last: 1 << 40}}}
	s := scrambler{
		random: rand.New(rand.NewPCG(1, 1)),
		graphs: []*pb.GraphSource{
			crown(5),
			crown(7),
			text(""),
			text("a a\n"),
			text(tinyCollection),
			{Source: &pb.GraphSource_Intervals{Intervals: longInterval}},
			{Source: &pb.GraphSource_Intervals{}},
			{Source: &pb.GraphSource_Network{}},
			{Source: &pb.GraphSource_Bipartite{}},
		},
	}
	for _, method := range allMethods() {
		for range 400 {
			req := dynamicpb.NewMessage(method.Input())
			s.fill(req)
			err := r.invoke(t.Context(), method, req)
			if err == nil {
				continue
			}
			hasNoReason := client.Reason(err) == pb.ErrorReason_ERROR_REASON_UNSPECIFIED
			if hasNoReason || status.Code(err) == codes.Internal {
				t.Fatalf("%s(%v): %v\n%v", method.Name(), req, err, faults.All())
			}
		}
	}
}
