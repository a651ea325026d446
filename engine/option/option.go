// Package option lets an error or a notice name an option without knowing how its reader sets it.
// The command line spells the option as a flag, and the API as a field.
package option

import (
	"fmt"
	"strings"
)

// Option is an option that a Text names.
type Option struct {
	// Name is in snake case, such as "min_weight". It may be a path, such as "options.limit". The
	// names of a server's limits start with "limits.".
	Name string
	// Value is the setting that the text speaks of, or empty if it speaks of none.
	Value string
}

// String spells the option as name, or as name=value.
func (o Option) String() string {
	if o.Value == "" {
		return o.Name
	}
	return o.Name + "=" + o.Value
}

// Text is a message in which {name} and {name=value} stand for options. A backslash makes the
// character after it plain text.
type Text string

// Textf is fmt.Sprintf for a format that names options. Only the format and arguments of type Text
// can name one, so a label with braces stays a label.
func Textf(format string, args ...any) Text {
	if false {
		// This lets go vet check the callers' formats.
		_ = fmt.Sprintf(format, args...)
	}
	safe := make([]any, len(args))
	for i, arg := range args {
		if text, ok := arg.(Text); ok {
			safe[i] = string(text)
		} else {
			safe[i] = plain{arg}
		}
	}
	return Text(fmt.Sprintf(format, safe...))
}

var escapes = strings.NewReplacer(`\`, `\\`, `{`, `\{`, `}`, `\}`)

// plain formats a value so that it names no option.
type plain struct{ value any }

func (p plain) Format(state fmt.State, verb rune) {
	formatted := fmt.Sprintf(fmt.FormatString(state, verb), p.value)
	// The state is fmt's own buffer, which cannot fail.
	_, _ = escapes.WriteString(state, formatted)
}

// Spell returns the message with each option as spell writes it. If the text was cut short inside an
// option, that is left out.
func (t Text) Spell(spell func(Option) string) string {
	var message strings.Builder
	for rest := string(t); rest != ""; {
		words, afterWords, _ := cutUnescaped(rest, '{')
		message.WriteString(words)
		reference, afterReference, isWhole := cutUnescaped(afterWords, '}')
		if isWhole {
			name, value, _ := strings.Cut(reference, "=")
			message.WriteString(spell(Option{Name: name, Value: value}))
		}
		rest = afterReference
	}
	return message.String()
}

// String returns the message with each option under its own name.
func (t Text) String() string { return t.Spell(Option.String) }

// cutUnescaped is strings.Cut at the first stop that has no backslash. It unescapes what comes before.
func cutUnescaped(text string, stop byte) (before, after string, found bool) {
	var read []byte
	for i := 0; i < len(text); i++ {
		if text[i] == stop {
			return string(read), text[i+1:], true
		}
		if text[i] == '\\' && i+1 < len(text) {
			i++
		}
		read = append(read, text[i])
	}
	return string(read), "", false
}
