package intake

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/graphseam/graphseam/server/internal/fault"
)

// explainJSON says why text is not a request. The decoder names the field of a wrong number or
// string, but calls a missing list or object a syntax error, and gives only its place.
func explainJSON(text []byte, request protoreflect.MessageDescriptor, failure error) error {
	problem := strings.TrimSpace(strings.TrimPrefix(failure.Error(), "proto:"))
	asDecoderSays := fault.Invalid("request", "cannot be decoded: %.300s", problem)
	var line, column int
	_, err := fmt.Sscanf(problem, "syntax error (line %d:%d): unexpected token", &line, &column)
	if err != nil || !json.Valid(text) {
		return asDecoderSays
	}
	keys := openKeys(textBefore(text, line, column))
	path, field := findField(request, keys)
	if field == nil {
		return asDecoderSays
	}
	return fault.Invalid(path, "must be %s", shapeOf(field))
}

// textBefore takes a line and a column that count from 1, the column in characters.
func textBefore(text []byte, line, column int) []byte {
	rest := text
	for range line - 1 {
		_, rest, _ = bytes.Cut(rest, []byte("\n"))
	}
	for range column - 1 {
		_, size := utf8.DecodeRune(rest)
		rest = rest[size:]
	}
	return text[:len(text)-len(rest)]
}

// openKeys returns the latest key of each object that is still open after the start of a valid JSON
// text. Unlike a json.Decoder it copies no value, and a value may be a whole file.
func openKeys(text []byte) [][]byte {
	var keys [][]byte
	var stringStart, stringEnd int
	var inString, isEscaped bool
	for i, c := range text {
		switch {
		case isEscaped:
			isEscaped = false
		case c == '"' && inString:
			inString = false
			stringEnd = i
		case inString:
			isEscaped = c == '\\'
		case c == '"':
			inString = true
			stringStart = i + 1
		case c == '{':
			keys = append(keys, nil)
		case c == ':':
			keys[len(keys)-1] = text[stringStart:stringEnd]
		case c == '}':
			keys = keys[:len(keys)-1]
		}
	}
	return keys
}

// findField follows keys from a message. The field is nil if they lead to none.
func findField(
	message protoreflect.MessageDescriptor, keys [][]byte,
) (path string, field protoreflect.FieldDescriptor) {
	var names []string
	for _, key := range keys {
		if message == nil {
			return "", nil
		}
		field = message.Fields().ByJSONName(string(key))
		if field == nil {
			field = message.Fields().ByTextName(string(key))
		}
		if field == nil {
			return "", nil
		}
		names = append(names, field.TextName())
		message = field.Message()
	}
	return strings.Join(names, "."), field
}

func shapeOf(field protoreflect.FieldDescriptor) string {
	message := field.Message()
	switch {
	case field.IsList() && message != nil:
		return "a list of objects, as in [{...}]"
	case field.IsList():
		return "a list, in brackets even for one value"
	case message == nil:
		return "a single value"
	case message.FullName() == "google.protobuf.Duration":
		return `a string of seconds, such as "2.5s"`
	default:
		return "an object, in braces"
	}
}
