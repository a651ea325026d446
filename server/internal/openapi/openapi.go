// Package openapi describes the HTTP interface in OpenAPI 3.1, from the schema and its comments.
package openapi

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"sync"

	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"

	"github.com/graphseam/graphseam/server/internal/intake"
	"github.com/graphseam/graphseam/server/internal/schema"
)

// LinesType is the media type of a stream: one JSON object a line.
const LinesType = "application/x-ndjson"

// frame is all of the document that does not come from the schema.
//
//go:embed frame.json
var frame []byte

type object = map[string]any

// Document returns the description as JSON. It is made on first use.
var Document = sync.OnceValues(func() ([]byte, error) {
	files, err := schema.Files()
	if err != nil {
		return nil, err
	}
	var document object
	if err := json.Unmarshal(frame, &document); err != nil {
		return nil, err
	}
	paths := document["paths"].(object)
	types := schemas(document["components"].(object)["schemas"].(object))
	// Only the frame refers to the reasons.
	reasons, err := files.FindDescriptorByName("graphseam.v1.ErrorReason")
	if err != nil {
		return nil, err
	}
	types.enum(reasons.(protoreflect.EnumDescriptor))
	var tags []object
	for _, service := range servicesOf(files) {
		tags = append(tags, object{"name": service.Name(), "description": commentOf(service)})
		for i := range service.Methods().Len() {
			rpc := service.Methods().Get(i)
			paths[fmt.Sprintf("/%s/%s", service.FullName(), rpc.Name())] = object{"post": operation(rpc, types)}
		}
	}
	document["tags"] = tags
	text, err := json.MarshalIndent(document, "", "  ")
	return append(text, '\n'), err
})

// servicesOf returns the services in the order of their names.
func servicesOf(files *protoregistry.Files) []protoreflect.ServiceDescriptor {
	var services []protoreflect.ServiceDescriptor
	for file := range files.RangeFiles {
		for i := range file.Services().Len() {
			services = append(services, file.Services().Get(i))
		}
	}
	slices.SortFunc(services, func(a, b protoreflect.ServiceDescriptor) int { return cmp.Compare(a.Name(), b.Name()) })
	return services
}

func operation(rpc protoreflect.MethodDescriptor, types schemas) object {
	return object{
		"operationId": rpc.Name(),
		"tags":        []any{rpc.Parent().Name()},
		"description": commentOf(rpc),
		"requestBody": requestBody(rpc, types),
		"responses": object{
			"200":     success(rpc, types),
			"default": object{"$ref": "#/components/responses/Failure"},
		},
	}
}

func requestBody(rpc protoreflect.MethodDescriptor, types schemas) object {
	content := object{"application/json": object{"schema": types.message(rpc.Input())}}
	if graphs := intake.GraphFields(rpc.Input()); len(graphs) > 0 {
		content["multipart/form-data"] = form(types.message(rpc.Input()), graphs)
	}
	body := object{"content": content}
	if rpc.IsStreamingClient() {
		content[LinesType] = object{"schema": types.message(rpc.Input())}
		body["description"] = "One or more messages, one after the other; or a form, with its request before its files."
	}
	return body
}

func form(request object, graphs []string) object {
	parts := object{intake.RequestPart: request}
	for _, name := range graphs {
		parts[name] = object{
			"description": "The files of this graph, each with a file name. They may be compressed.",
			"type":        "array",
			"items":       object{"type": "string", "format": "binary"},
		}
	}
	return object{"schema": object{"type": "object", "properties": parts}}
}

func success(rpc protoreflect.MethodDescriptor, types schemas) object {
	response := types.message(rpc.Output())
	if !rpc.IsStreamingServer() {
		return object{
			"description": commentOf(rpc.Output()),
			"content":     object{"application/json": object{"schema": response}},
		}
	}
	line := object{"anyOf": []object{response, reference("Failure")}}
	return object{
		"description": "A stream with one message a line. If it fails midway, its last line is a Failure.",
		"content":     object{LinesType: object{"schema": line}},
	}
}

func commentOf(d protoreflect.Descriptor) string {
	comment := d.ParentFile().SourceLocations().ByDescriptor(d).LeadingComments
	return strings.Join(strings.Fields(comment), " ")
}
