package server_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server"
)

func templateOf(err error) string {
	for _, detail := range status.Convert(err).Details() {
		if info, ok := detail.(*errdetails.ErrorInfo); ok {
			return info.GetMetadata()["template"]
		}
	}
	return ""
}

func TestErrorsNameFieldsAndCarryTheirTemplate(t *testing.T) {
	r := start(t, server.Config{})
	for _, c := range []struct {
		req               *pb.EnumerateBicliquesRequest
		message, template string
	}{
		{
			req:      &pb.EnumerateBicliquesRequest{Graph: text("\ta\tb\tc\nx\t0.5\t1\t2\ny\t3\t1\t0\n")},
			message:  "with read.min_weight or read.max_weight",
			template: "with {min_weight} or {max_weight}",
		},
		{
			req:      &pb.EnumerateBicliquesRequest{Graph: text("a\tb\tc\td\te\nf\tg\n")},
			message:  "read.format=FORMAT_GMT",
			template: "{format=gmt}",
		},
		{
			req:      &pb.EnumerateBicliquesRequest{Graph: crown(3), MinLeft: 3, MaxLeft: 2},
			message:  "max_left: 2 is below min_left, 3",
			template: "{max_left}: 2 is below {min_left}, 3",
		},
	} {
		_, _, err := drain(t.Context(), r.EnumerateBicliques, c.req)
		if got := status.Convert(err).Message(); !strings.Contains(got, c.message) {
			t.Errorf("the message %q lacks %q", got, c.message)
		}
		if got := templateOf(err); !strings.Contains(got, c.template) {
			t.Errorf("the template %q lacks %q", got, c.template)
		}
	}
}

func TestTheFormatOfAnExportIsNotThatOfItsInput(t *testing.T) {
	req := &pb.ExportGraphRequest{Graph: crown(3), Format: pb.Format_FORMAT_KGML}
	err := start(t, server.Config{}).ExportGraph(t.Context(), req, io.Discard)
	if message := status.Convert(err).Message(); !strings.HasPrefix(message, "format: ") {
		t.Errorf("got %q", message)
	}
}

func TestNoticesNameFieldsAndLeaveLabelsAlone(t *testing.T) {
	r := start(t, server.Config{})
	file := memoryFile("pairs.tsv", "My {sheet} of pairs\nsource\ttarget\na\tx\nb\tx\nc\ty\n")
	upload := must(r.UploadGraph(t.Context(), nil, file))
	wantEqual(t, "the first is the overview", upload.GetNotices()[0].GetOverview(), true)
	notice := upload.GetNotices()[1]
	for _, want := range []string{"{sheet}", "read.header=false"} {
		if !strings.Contains(notice.GetMessage(), want) {
			t.Errorf("%q lacks %q", notice.GetMessage(), want)
		}
	}
	for _, want := range []string{`\{sheet\}`, "{header=false}"} {
		if !strings.Contains(notice.GetTemplate(), want) {
			t.Errorf("%q lacks %q", notice.GetTemplate(), want)
		}
	}
}

func TestALimitIsNamedAsItsOperatorKnowsIt(t *testing.T) {
	config := server.Config{}
	config.Limits.Edges = 3
	_, err := start(t, config).UploadGraph(t.Context(), nil, memoryFile("crown.tsv", crownText(3)))
	wantError(t, err, pb.ErrorReason_ERROR_REASON_LIMIT_EXCEEDED, "--max-edges")
}

func TestTheEngineNamesNoFlagAndOnlyRealFields(t *testing.T) {
	flag := regexp.MustCompile(`(^|[\s"])--[a-z]`)
	reference := regexp.MustCompile(`\{([a-z_]+)[=}]`)
	fields := fieldNames()
	references := 0
	for _, literal := range stringsOfSource(t, "../engine") {
		if flag.MatchString(literal) {
			t.Errorf("%s names a flag", literal)
		}
		for _, match := range reference.FindAllStringSubmatch(literal, -1) {
			references++
			if !fields[match[1]] {
				t.Errorf("%s names %s, which is no field", literal, match[1])
			}
		}
	}
	if references == 0 {
		t.Error("found no message that names an option")
	}
}

func fieldNames() map[string]bool {
	names := map[string]bool{}
	protoregistry.GlobalFiles.RangeFilesByPackage("graphseam.v1", func(file protoreflect.FileDescriptor) bool {
		for i := range file.Messages().Len() {
			fields := file.Messages().Get(i).Fields()
			for j := range fields.Len() {
				names[string(fields.Get(j).Name())] = true
			}
		}
		return true
	})
	return names
}

func stringsOfSource(t *testing.T, folder string) (literals []string) {
	t.Helper()
	err := filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		isSource := strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go")
		if err != nil || !isSource {
			return err
		}
		for node := range ast.Preorder(must(parser.ParseFile(token.NewFileSet(), path, nil, 0))) {
			if literal, ok := node.(*ast.BasicLit); ok && literal.Kind == token.STRING {
				literals = append(literals, literal.Value)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return literals
}
