package openapi

import (
	"fmt"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"
)

// schemas holds the JSON Schema of each message and enum that has been referred to, by name.
type schemas object

func reference(name string) object { return object{"$ref": "#/components/schemas/" + name} }

func nameOf(d protoreflect.Descriptor) string {
	return strings.TrimPrefix(string(d.FullName()), string(d.ParentFile().Package())+".")
}

func (s schemas) message(message protoreflect.MessageDescriptor) object {
	if message.FullName() == "google.protobuf.Duration" {
		return object{"type": "string", "pattern": `^-?[0-9]+(\.[0-9]+)?s$`, "examples": []string{"2.5s"}}
	}
	name := nameOf(message)
	if s[name] != nil {
		return reference(name)
	}
	properties := object{}
	s[name] = object{"type": "object", "description": commentOf(message), "properties": properties}
	for i := range message.Fields().Len() {
		field := message.Fields().Get(i)
		properties[field.JSONName()] = s.field(field)
	}
	return reference(name)
}

func (s schemas) field(field protoreflect.FieldDescriptor) object {
	described := s.value(field)
	if field.IsList() {
		described = object{"type": "array", "items": described}
	}
	described["description"] = commentOf(field) + alternativesTo(field)
	return described
}

// alternativesTo returns a sentence about the oneof that a field is in, if there is one.
func alternativesTo(field protoreflect.FieldDescriptor) string {
	oneof := field.ContainingOneof()
	if oneof == nil || oneof.IsSynthetic() {
		return ""
	}
	var names []string
	for i := range oneof.Fields().Len() {
		names = append(names, oneof.Fields().Get(i).JSONName())
	}
	return fmt.Sprintf(" At most one of these is set: %s.", strings.Join(names, ", "))
}

// value follows protobuf's mapping to JSON, in which a 64-bit integer is written as a string.
func (s schemas) value(field protoreflect.FieldDescriptor) object {
	switch field.Kind() {
	case protoreflect.MessageKind, protoreflect.GroupKind:
		return s.message(field.Message())
	case protoreflect.EnumKind:
		return s.enum(field.Enum())
	case protoreflect.BoolKind:
		return object{"type": "boolean"}
	case protoreflect.StringKind:
		return object{"type": "string"}
	case protoreflect.BytesKind:
		return object{"type": "string", "contentEncoding": "base64"}
	case protoreflect.FloatKind, protoreflect.DoubleKind:
		return object{"type": "number", "format": "double"}
	case protoreflect.Int32Kind, protoreflect.Sint32Kind, protoreflect.Sfixed32Kind:
		return object{"type": "integer", "format": "int32"}
	case protoreflect.Uint32Kind, protoreflect.Fixed32Kind:
		return object{"type": "integer", "format": "uint32", "minimum": 0}
	case protoreflect.Uint64Kind, protoreflect.Fixed64Kind:
		return object{"type": []string{"string", "integer"}, "format": "uint64"}
	default:
		return object{"type": []string{"string", "integer"}, "format": "int64"}
	}
}

func (s schemas) enum(enum protoreflect.EnumDescriptor) object {
	var names []protoreflect.Name
	lines := []string{commentOf(enum), ""}
	for i := range enum.Values().Len() {
		value := enum.Values().Get(i)
		names = append(names, value.Name())
		lines = append(lines, fmt.Sprintf("- `%s`: %s", value.Name(), commentOf(value)))
	}
	s[nameOf(enum)] = object{"type": "string", "enum": names, "description": strings.Join(lines, "\n")}
	return reference(nameOf(enum))
}
