package server_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"
	"google.golang.org/protobuf/types/dynamicpb"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

const noReason = pb.ErrorReason_ERROR_REASON_UNSPECIFIED

func everyRPC() map[string]protoreflect.MethodDescriptor {
	byPath := map[string]protoreflect.MethodDescriptor{}
	protoregistry.GlobalFiles.RangeFilesByPackage("graphseam.v1", func(file protoreflect.FileDescriptor) bool {
		for i := range file.Services().Len() {
			service := file.Services().Get(i)
			for j := range service.Methods().Len() {
				rpc := service.Methods().Get(j)
				byPath[fmt.Sprintf("/%s/%s", service.FullName(), rpc.Name())] = rpc
			}
		}
		return true
	})
	return byPath
}

// merged joins all messages of a call, without what depends on time.
func merged(t *testing.T, rpc protoreflect.MethodDescriptor, next func(proto.Message) error) proto.Message {
	whole := dynamicpb.NewMessage(rpc.Output())
	for {
		message := dynamicpb.NewMessage(rpc.Output())
		err := next(message)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			t.Fatal(rpc.Name(), err)
		}
		proto.Merge(whole, message)
	}
	fields := rpc.Output().Fields()
	if summary := fields.ByName("summary"); summary != nil {
		whole.Clear(fields.ByName("progress"))
		whole.Mutable(summary).Message().Clear(summary.Message().Fields().ByName("search_time"))
	}
	return whole
}

func TestEveryRPCAnswersOverHTTPAsOverGRPC(t *testing.T) {
	const (
		edges    = `{"text":"a x\na y\na z\nb x\nb y\nb z\nc x\nc y"}`
		sets     = `"graph":{"file":` + edges + `}`
		networks = `"graph":{"files":{"files":[{"text":"a b\nb c\nc d"},{"text":"a b\nb c"}]}}`
	)
	requests := map[protoreflect.Name]string{
		"UploadGraph":                 `"file":` + edges,
		"GenerateGraph":               `"bipartite":{"left":5,"right":5,"density":0.5},"seed":1`,
		"GetGraph":                    `"id":"ID"`,
		"DeleteGraph":                 `"id":"ID"`,
		"ListGraphs":                  ``,
		"ListDegrees":                 sets,
		"ExportGraph":                 sets,
		"EnumerateBicliques":          sets + `,"options":{"vertex_numbers":true}`,
		"RankBicliques":               sets + `,"top":1,"options":{"columnar":true}`,
		"SummarizeBicliques":          sets,
		"FindMaximumBiclique":         sets,
		"BuildHierarchy":              sets,
		"ResampleHierarchy":           sets + `,"resamples":1,"seed":1`,
		"FindSubnetworks":             networks + `,"edges":2`,
		"EnumerateMaximalSubnetworks": networks + `,"minSupport":2`,
		"MeasureSubnetworks":          networks + `,"subnetworks":{"file":{"text":"c d"}}`,
		"FindQuasiBicliques":          sets + `,"min_side":3,"max_missing":1`,
		"EnumerateQuasiBicliques":     sets + `,"min_side":3,"max_missing":1`,
		"PredictEdges":                sets + `,"top":1`,
	}
	for path, rpc := range everyRPC() {
		h := startHTTP(t, server.Config{Threads: 1})
		id := h.put(t, nil, "a x")
		body := "{" + strings.ReplaceAll(requests[rpc.Name()], "ID", id) + "}"
		overHTTP := merged(t, rpc, h.post(path, body).next)

		h.put(t, nil, "a x")
		request := dynamicpb.NewMessage(rpc.Input())
		call := must(h.conn.NewStream(t.Context(), &grpc.StreamDesc{ServerStreams: true}, path))
		if err := errors.Join(protojson.Unmarshal([]byte(body), request), call.SendMsg(request)); err != nil {
			t.Fatal(path, err)
		}
		overGRPC := merged(t, rpc, func(message proto.Message) error { return call.RecvMsg(message) })
		if !proto.Equal(overHTTP, overGRPC) {
			t.Errorf("%s: HTTP gave %v, and gRPC %v", path, overHTTP, overGRPC)
		}
	}
}

func TestHTTPPagesWithResumeTokens(t *testing.T) {
	h := startHTTP(t, server.Config{})
	first := h.enumerate(crown(8), &pb.JobOptions{Limit: 100}).bicliques()
	wantEqual(t, "ending", first.summary.GetEnding(), pb.Ending_ENDING_RESULT_LIMIT)
	rest := h.enumerate(crown(8), &pb.JobOptions{ResumeToken: first.token}).bicliques()
	whole := sortedLines(append(first.results, rest.results...))
	wantEqual(t, "results", len(whole), 254)
	wantEqual(t, "distinct results", len(slices.Compact(whole)), 254)
}

func TestEveryWayToUploadOverHTTPGivesTheSameGraph(t *testing.T) {
	h := startHTTP(t, server.Config{})
	// This is several pieces long, and has what could be taken for the end of an object.
	content := crownText(300) + "}\\\"{\tr1\n"
	want := h.put(t, nil, content)
	head, tail := content[:1000], content[1000:]
	messages := protojson.Format(&pb.UploadGraphRequest{File: text(head).GetFile()}) +
		protojson.Format(&pb.UploadGraphRequest{Data: []byte(tail)}) + "\n"
	whole := protojson.Format(&pb.UploadGraphRequest{File: text(content).GetFile()})
	for way, a := range map[string]*answer{
		"messages":          h.post(uploadPath, messages),
		"one message":       h.post(uploadPath, whole),
		"a compressed body": h.post(uploadPath, gzipped(messages), "Content-Encoding", "gzip"),
		"a form":            h.postForm(uploadPath, part{"graph", "g.txt", content}),
		"a compressed file": h.postForm(uploadPath, part{"graph", "g.txt.gz", gzipped(content)}),
	} {
		wantEqual(t, "id from "+way, a.uploaded().GetId(), want)
	}
}

func TestAFormGivesFilesWithTheirOptions(t *testing.T) {
	h := startHTTP(t, server.Config{})
	one, two := part{"graph", "one.txt", "a x\nb x"}, part{"graph", "two.txt", "c x\nc y"}

	options := part{"request", "", `{"min_right":3,"graph":{"read":{"transpose":true}}}`}
	results := h.postForm(enumeratePath, one, two, options).bicliques().results
	wantEqual(t, "results", len(results), 1)
	wantEqual(t, "right side", fmt.Sprint(results[0].Right), "[a b c]")

	network := part{"request", "", `{"read":{"kind":"GRAPH_KIND_NETWORK"}}`}
	info := h.postForm(uploadPath, network, one, two).uploaded()
	wantEqual(t, "name", info.GetName(), "one.txt")
	wantEqual(t, "nodes", info.GetNodes(), 5)

	ownOptions := part{"request", "", `{"file":{"read":{"transpose":true}}}`}
	wantEqual(t, "right vertices", h.postForm(uploadPath, one, ownOptions, two).uploaded().GetRight(), 2)
	wantEqual(t, "left vertices", h.postForm(uploadPath, one, ownOptions, two).uploaded().GetLeft(), 4)
}

func TestAJSONValueOfTheWrongTypeIsBlamedOnItsField(t *testing.T) {
	h := startHTTP(t, server.Config{})
	const awkwardGraph = `"graph":{"file":{"name":"ββββββββ",` + "\n" + `"text":"ββββββββ\"}:{\\"}}`
	for body, mention := range map[string]string{
		`{"containing":"TP53"}`:                         "containing: must be a list",
		`{"graph":"sets.gmt"}`:                          "graph: must be an object",
		`{"graph":{"bipartite":{"edges":[["a","x"]]}}}`: "edges: must be a list of objects",
		`{"options":{"limit":1,"timeBudget":3}}`:        "time_budget: must be a string of seconds",
		`{"options":{"time_budget":3}}`:                 "time_budget: must be a string of seconds",
		`{` + awkwardGraph + `,"options":[]}`:           "options: must be an object",
		`{"min_left":"many"}`:                           "field minLeft",
		`{"containing":["a"],}`:                         "syntax error",
	} {
		h.post(enumeratePath, body).wantFailure(http.StatusBadRequest, invalidField, mention)
	}
}

func TestBadHTTPRequestsGetClearErrors(t *testing.T) {
	h := startHTTP(t, server.Config{})
	file := part{"graph", "g.txt", "a x\n"}
	form := formOf(file)
	byID := part{"request", "", `{"graph":{"id":"x"}}`}
	longHeader := part{"graph", strings.Repeat("n", 1<<20), "a x"}
	for _, path := range []string{enumeratePath, uploadPath} {
		for mention, a := range map[string]*answer{
			`unknown field "grph"`: h.post(path, `{"grph":{}}`),
			"syntax error":         h.post(path, `{"graph" {}}`),
			"-F graph=@FILE":       h.post(path, "a\tx\n"),
			"request: is cut":      h.post(path, `{"graph":{`),
			"is cut short":         h.post(path, form[:len(form)-10], "Content-Type", formType),
			"only gzip":            h.post(path, "{}", "Content-Encoding", "br"),
			"invalid header":       h.post(path, `{"graph":{}}`, "Content-Encoding", "gzip"),
			"boundary":             h.post(path, form, "Content-Type", "multipart/form-data"),
			"only: request, graph": h.postForm(path, part{"file", "g.txt", "a x"}),
			"no file name":         h.postForm(path, part{"graph", "", "g.txt"}),
			"both in the JSON":     h.postForm(path, byID, file),
			"outside the parts":    h.postForm(path, longHeader),
		} {
			a.wantFailure(http.StatusBadRequest, invalidField, mention)
		}
	}
	h.post(enumeratePath, "{} {}").wantFailure(http.StatusBadRequest, invalidField, "takes one")
	h.post(uploadPath, "").wantFailure(http.StatusBadRequest, invalidField, "no messages")
	h.postForm(uploadPath, file, byID).wantFailure(http.StatusBadRequest, invalidField, "before the file")
	h.enumerate(client.Stored("absent"), nil).wantFailure(http.StatusNotFound, notFound, "absent")
	h.post(enumeratePath, `{"graph":{"collection":{"networks":[{}]}}}`).
		wantFailure(http.StatusUnprocessableEntity, unsuitableGraph, "collection")

	h.post("/", "").wantFailure(http.StatusNotFound, noReason, "/openapi.json")
	h.post("/ListGraphs", "").wantFailure(http.StatusNotFound, noReason, "did you mean "+listPath)
	h.post(listPath+"s", "").wantFailure(http.StatusNotFound, noReason, "GetGraph, ListDegrees")
	h.post(listPath+"?page_size=1", "").wantFailure(http.StatusBadRequest, noReason, "query")
	h.send(http.MethodGet, listPath, nil).wantFailure(http.StatusMethodNotAllowed, noReason, "takes POST")

	listed := &pb.ListGraphsResponse{}
	h.post(listPath, "").only(listed)
	wantEqual(t, "graphs from failed uploads", len(listed.GetGraphs()), 0)
	h.awaitMetric(t, "graphseam_job_memory_bytes 0")
}

func TestOpenAPIDescribesEveryRPC(t *testing.T) {
	content := must(io.ReadAll(startHTTP(t, server.Config{}).send(http.MethodGet, "/openapi.json", nil).lines))
	type described struct {
		Description string
		Properties  map[string]struct{ Description string }
	}
	var document struct {
		Paths      map[string]struct{ Post described }
		Components map[string]map[string]described
	}
	if err := json.Unmarshal(content, &document); err != nil {
		t.Fatal(err)
	}
	for path, rpc := range everyRPC() {
		if !strings.HasPrefix(document.Paths[path].Post.Description, string(rpc.Name())+" ") {
			t.Errorf("%s lacks its comment", path)
		}
	}
	for _, match := range regexp.MustCompile(`"#/components/(\w+)/([^"]+)"`).FindAllSubmatch(content, -1) {
		if document.Components[string(match[1])][string(match[2])].Description == "" {
			t.Errorf("%s is missing, or has no description", match[0])
		}
	}
	minLeft := document.Components["schemas"]["EnumerateBicliquesRequest"].Properties["minLeft"]
	wantEqual(t, "a field's comment", minLeft.Description, "The fewest left vertices. 0 means 1.")
}
