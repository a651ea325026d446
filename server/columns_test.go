package server_test

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"
	"google.golang.org/protobuf/types/dynamicpb"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

// valueAt reads a column as its schema's comments say.
func valueAt(c *pb.Column, field protoreflect.FieldDescriptor, i int) protoreflect.Value {
	order := binary.LittleEndian
	switch c.GetType() {
	case pb.ColumnType_COLUMN_TYPE_BOOL:
		return protoreflect.ValueOfBool(c.GetValues()[i] == 1)
	case pb.ColumnType_COLUMN_TYPE_UINT32:
		number := order.Uint32(c.GetValues()[4*i:])
		if field.Enum() != nil {
			return protoreflect.ValueOfEnum(protoreflect.EnumNumber(number))
		}
		return protoreflect.ValueOfUint32(number)
	case pb.ColumnType_COLUMN_TYPE_UINT64:
		return protoreflect.ValueOfUint64(order.Uint64(c.GetValues()[8*i:]))
	case pb.ColumnType_COLUMN_TYPE_INT64:
		return protoreflect.ValueOfInt64(int64(order.Uint64(c.GetValues()[8*i:])))
	case pb.ColumnType_COLUMN_TYPE_DOUBLE:
		return protoreflect.ValueOfFloat64(math.Float64frombits(order.Uint64(c.GetValues()[8*i:])))
	default:
		start, end := spanAt(c.GetTextOffsets(), i)
		return protoreflect.ValueOfString(string(c.GetValues()[start:end]))
	}
}

func spanAt(offsets []byte, i int) (start, end int) {
	return int(binary.LittleEndian.Uint32(offsets[4*i:])), int(binary.LittleEndian.Uint32(offsets[4*i+4:]))
}

// resultsOf turns columns back into messages.
func resultsOf(columns *pb.Columns, kind protoreflect.MessageDescriptor) (results []proto.Message) {
	for i := range int(columns.GetResults()) {
		result := dynamicpb.NewMessage(kind)
		for _, c := range columns.GetColumns() {
			setFrom(c, i, result, c.GetName())
		}
		results = append(results, result)
	}
	return results
}

func setFrom(c *pb.Column, i int, result protoreflect.Message, path string) {
	name, inner, isNested := strings.Cut(path, ".")
	field := result.Descriptor().Fields().ByName(protoreflect.Name(name))
	switch {
	case isNested:
		setFrom(c, i, result.Mutable(field).Message(), inner)
	case field.IsList():
		list := result.Mutable(field).List()
		start, end := spanAt(c.GetListOffsets(), i)
		for j := start; j < end; j++ {
			list.Append(valueAt(c, field, j))
		}
	default:
		result.Set(field, valueAt(c, field, i))
	}
}

// plainResults reads a stream whose results are all whole, and not in columns.
func (r *rig) plainResults(t *testing.T, method protoreflect.MethodDescriptor, req proto.Message) []proto.Message {
	path := fmt.Sprintf("/%s/%s", method.Parent().FullName(), method.Name())
	rpc := must(r.conn.NewStream(t.Context(), &grpc.StreamDesc{ServerStreams: true}, path))
	if err := errors.Join(rpc.SendMsg(req), rpc.CloseSend()); err != nil {
		t.Fatal(err)
	}
	var results []proto.Message
	for {
		response := dynamicpb.NewMessage(method.Output())
		err := rpc.RecvMsg(response)
		if errors.Is(err, io.EOF) {
			return results
		}
		if err != nil {
			t.Fatal(err)
		}
		list := response.Get(method.Output().Fields().ByNumber(1)).List()
		for i := range list.Len() {
			results = append(results, list.Get(i).Message().Interface())
		}
	}
}

func sameResults(a, b []proto.Message) bool { return slices.EqualFunc(a, b, proto.Equal) }

const (
	nearBiclique = `"graph":{"file":{"text":"a x\na y\na z\nb x\nb y\nb z\nc x\nc y\nd x\nd w"}}`
	paths        = `{"files":{"files":[{"text":"a b\nb c\nc d"},{"text":"a b\nb c"}]}}`
	otherPaths   = `{"files":{"files":[{"text":"a b\nd e"},{"text":"a b\ne f"}]}}`
)

// columnarRequests has the fields of some requests for each mining RPC.
var columnarRequests = map[protoreflect.Name][]string{
	"ListDegrees": {nearBiclique},
	"EnumerateBicliques": {
		nearBiclique,
		nearBiclique + `,"members":"MEMBERS_RIGHT"`,
		nearBiclique + `,"exclusive":true`,
	},
	"RankBicliques":      {nearBiclique + `,"min_left":1,"min_right":1`},
	"SummarizeBicliques": {nearBiclique},
	"FindMaximumBiclique": {
		nearBiclique,
		`"graph":{"intervals":{"intervals":[{"label":"a","first":-9,"last":0},{"label":"b","first":-8,"last":2}]}}`,
	},
	"BuildHierarchy":    {nearBiclique},
	"ResampleHierarchy": {nearBiclique + `,"resamples":1,"seed":1`},
	"FindSubnetworks": {
		`"graph":` + paths + `,"edges":2,"list_networks":true`,
		`"graph":` + paths + `,"edges":2,"compare":` + otherPaths,
	},
	"EnumerateMaximalSubnetworks": {`"graph":` + paths + `,"min_support":1`},
	"MeasureSubnetworks":          {`"graph":` + paths + `,"subnetworks":` + otherPaths},
	"FindQuasiBicliques":          {nearBiclique + `,"min_side":3,"max_missing":1`},
	"EnumerateQuasiBicliques":     {nearBiclique + `,"min_side":3,"max_missing":1`},
	"PredictEdges":                {nearBiclique},
}

func TestColumnsHoldWhatResultsDoInEveryRPC(t *testing.T) {
	r := start(t, server.Config{})
	for _, method := range allMethods() {
		if method.Output().Fields().ByName("columns") == nil {
			continue
		}
		if len(columnarRequests[method.Name()]) == 0 {
			t.Errorf("%s has no request here", method.Name())
		}
		for _, fields := range columnarRequests[method.Name()] {
			req := must(protoregistry.GlobalTypes.FindMessageByName(method.Input().FullName())).New().Interface()
			const options = `"options":{"threads":1,"ordered":true,"vertex_numbers":true}`
			if err := protojson.Unmarshal([]byte("{"+options+","+fields+"}"), req); err != nil {
				t.Fatal(err)
			}
			want := r.plainResults(t, method, req)
			batches, _ := all(t, r.Columns, req)
			var got []proto.Message
			for _, batch := range batches {
				got = append(got, resultsOf(batch.Columns, method.Output().Fields().ByNumber(1).Message())...)
			}
			if len(want) == 0 || !sameResults(got, want) {
				t.Errorf("%s with %s:\ngot  %v\nwant %v", method.Name(), fields, got, want)
			}
		}
	}
}

// labelled returns the bicliques of some batches as the client's other methods do.
func labelled(batches []client.Batch) (bicliques []client.Biclique) {
	for _, batch := range batches {
		some := make([]client.Biclique, batch.Columns.GetResults())
		for _, c := range batch.Columns.GetColumns() {
			for i := range some {
				if c.GetName() == "left_numbers" {
					some[i].Left = labelsAt(c, i, batch.Labels.GetLeft())
				} else {
					some[i].Right = labelsAt(c, i, batch.Labels.GetRight())
				}
			}
		}
		bicliques = append(bicliques, some...)
	}
	return bicliques
}

func labelsAt(c *pb.Column, i int, table []string) (labels []string) {
	start, end := spanAt(c.GetListOffsets(), i)
	for j := start; j < end; j++ {
		labels = append(labels, table[binary.LittleEndian.Uint32(c.GetValues()[4*j:])])
	}
	return labels
}

func TestAHugeResultComesInColumnsThatTheClientJoins(t *testing.T) {
	var edges strings.Builder
	edges.WriteString("first\tgene0\nfirst\tother\n")
	for i := range 400_000 {
		fmt.Fprintf(&edges, "hub\tgene%d\n", i)
	}
	edges.WriteString("last\tgene1\nlast\tanother\n")
	r := start(t, server.Config{})
	req := &pb.EnumerateBicliquesRequest{
		Graph:   client.Stored(r.put(t, nil, edges.String())),
		Options: &pb.JobOptions{Columnar: true, Resumable: true, Ordered: true},
	}

	parts := 0
	for _, message := range r.messages(t, req) {
		wantEqual(t, "results outside columns", len(message.GetBicliques()), 0)
		if message.GetContinues() {
			parts++
			wantEqual(t, "results in a part", message.GetColumns().GetResults(), 1)
			wantEqual(t, "token of a part", message.GetResumeToken(), "")
		}
	}
	if parts < 2 {
		t.Errorf("%d messages continue", parts)
	}

	want, _ := all(t, r.EnumerateBicliques, req)
	batches, _ := all(t, r.Columns, proto.Message(req))
	if len(want) != 5 || !slices.Equal(lines(labelled(batches)), lines(want)) {
		t.Error("the columns differ from the results")
	}
}

func TestAHugeListOfTextsComesInColumnsThatTheClientJoins(t *testing.T) {
	collection := &pb.Collection{}
	var names []string
	for i := range 3000 {
		name := fmt.Sprintf("%0700d", i)
		names = append(names, name)
		edge := &pb.Edge{Source: "a", Target: "b"}
		collection.Networks = append(collection.Networks, &pb.Network{Name: name, Edges: []*pb.Edge{edge}})
	}
	req := &pb.FindSubnetworksRequest{
		Graph:        &pb.GraphSource{Source: &pb.GraphSource_Collection{Collection: collection}},
		Edges:        1,
		ListNetworks: true,
	}
	batches, _ := all(t, start(t, server.Config{}).Columns, proto.Message(req))
	if len(batches) != 1 {
		t.Fatalf("%d batches", len(batches))
	}
	got := &pb.Subnetwork{}
	proto.Merge(got, resultsOf(batches[0].Columns, got.ProtoReflect().Descriptor())[0])
	wantEqual(t, "support", got.GetSupport(), 3000)
	if !slices.Equal(got.GetNetworks(), names) {
		t.Errorf("the %d networks differ from the collection's", len(got.GetNetworks()))
	}
}

func TestColumnsSurviveCutConnections(t *testing.T) {
	r := start(t, server.Config{Threads: 3})
	random := rand.New(rand.NewPCG(2, 2))
	proxy := &cuttingProxy{
		target:    r.address,
		nextLimit: func() int64 { return 500_000 + random.Int64N(1_000_000) },
	}
	c := proxy.dial(t)

	req := &pb.EnumerateBicliquesRequest{Graph: crown(16)}
	bicliques, _ := all(t, r.EnumerateBicliques, req)
	want := sortedLines(bicliques)
	for threads := uint32(1); threads <= 3; threads++ {
		req.Options = &pb.JobOptions{Threads: threads}
		batches, summary := all(t, c.Columns, proto.Message(req))
		wantEqual(t, "results", summary.GetResults(), 1<<16-2)
		if !slices.Equal(sortedLines(labelled(batches)), want) {
			t.Errorf("%d threads: the columns differ from the results", threads)
		}
	}
	if proxy.cuts.Load() < 3 {
		t.Errorf("only %d cuts", proxy.cuts.Load())
	}
}

func TestColumnsNeedAMiningRequest(t *testing.T) {
	_, _, err := drain(t.Context(), start(t, server.Config{}).Columns, proto.Message(&pb.GetGraphRequest{}))
	wantEqual(t, "code", status.Code(err), codes.InvalidArgument)
}
