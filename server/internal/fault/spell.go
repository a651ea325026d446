package fault

import (
	"errors"
	"strconv"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/engine/option"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// SpellError returns an error's message as a caller of the API should read it, and its template if it
// names options.
func SpellError(err error) (message, template string) {
	if _, ok := errors.AsType[*FieldError](err); ok {
		return spell(TextOf(err), spellBesideField)
	}
	return spell(TextOf(err), spellOption)
}

func spell(text option.Text, spellOne func(option.Option) string) (message, template string) {
	clipped := Clip(string(text))
	message = option.Text(clipped).Spell(func(o option.Option) string {
		template = clipped
		return spellOne(o)
	})
	return message, template
}

// spellBesideField leaves a name alone: it is the path of the field at fault, or a neighbour of that.
func spellBesideField(o option.Option) string {
	if o.Value == "" {
		return o.Name
	}
	return spellOption(o)
}

func spellOption(o option.Option) string {
	// No request can set a limit, so the caller needs the name that the server's operator knows.
	if limit, isLimit := strings.CutPrefix(o.Name, "limits."); isLimit {
		return "--" + strings.ReplaceAll(limit, "_", "-")
	}
	readFields := (*pb.ReadOptions)(nil).ProtoReflect().Descriptor().Fields()
	field := readFields.ByName(protoreflect.Name(o.Name))
	if field == nil {
		return o.String()
	}
	if o.Value == "" {
		return "read." + o.Name
	}
	return "read." + o.Name + "=" + spellValue(field, o.Value)
}

// spellValue writes a value as JSON does, but leaves an enum's name without quotes.
func spellValue(field protoreflect.FieldDescriptor, value string) string {
	switch field.Kind() {
	case protoreflect.EnumKind:
		zero := field.Enum().Values().Get(0).Name()
		return strings.TrimSuffix(string(zero), "UNSPECIFIED") + strings.ToUpper(value)
	case protoreflect.StringKind:
		return strconv.Quote(value)
	default:
		return value
	}
}

// TextOf returns an error's whole message, with the options that its cause names.
func TextOf(err error) option.Text {
	cause := templateOf(err)
	before, after, _ := strings.Cut(err.Error(), cause.String())
	return option.Textf("%s%s%s", before, cause, after)
}

// templateOf returns the template of the first error in the chain that has one, or else "".
func templateOf(err error) option.Text {
	type templated interface {
		error
		Template() option.Text
	}
	if cause, ok := errors.AsType[templated](err); ok {
		return cause.Template()
	}
	if cause, ok := errors.AsType[*format.Error](err); ok {
		return cause.Template
	}
	return ""
}
