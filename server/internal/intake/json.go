package intake

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"strings"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/server/internal/fault"
)

// jsonReceiver reads requests that are JSON objects, one after the other.
type jsonReceiver struct {
	*account
	body *Body
	// content is nil until the first request is asked for, unless it is a part of a form.
	content *bufio.Reader
}

// receiveOnly takes no content for a request with no fields.
func (r *jsonReceiver) receiveOnly(message any) error {
	if err := r.body.checkLength(r.account); err != nil {
		return err
	}
	return r.receiveLast(message)
}

func (r *jsonReceiver) receiveLast(message any) error {
	err := r.receive(message)
	if errors.Is(err, io.EOF) {
		return nil
	}
	if err != nil {
		return err
	}
	_, err = r.skipSpace()
	if errors.Is(err, io.EOF) {
		return nil
	}
	return cmp.Or(err, fault.Invalid("request", "goes on after its JSON object, and this call takes one"))
}

func (r *jsonReceiver) receive(message any) (err error) {
	if r.content == nil {
		r.content, err = r.body.open()
		if err != nil {
			return err
		}
	}
	r.releasePrevious()
	text, overhead, err := r.readObject()
	if err != nil {
		return err
	}
	defer r.release(int64(cap(text)))
	// The decoder copies each string once more than it keeps it.
	length := int64(len(text))
	if err := r.reserve(length); err != nil {
		return err
	}
	defer r.release(length)
	if err := r.reserveMessage(length + overhead); err != nil {
		return err
	}
	request := message.(proto.Message)
	if err := protojson.Unmarshal(text, request); err != nil {
		return explainJSON(text, request.ProtoReflect().Descriptor(), err)
	}
	return nil
}

// readObject returns the next object's text, whose capacity it has reserved, and what decoding it
// will take beyond its length.
func (r *jsonReceiver) readObject() (text []byte, overhead int64, _ error) {
	first, err := r.skipSpace()
	if err != nil {
		return nil, 0, err
	}
	if first != '{' {
		return nil, 0, fault.Invalid("request",
			"is not a JSON object; send a file in a form, as curl does with -F graph=@FILE")
	}
	var object objectScanner
	for !object.isComplete {
		if _, err := r.content.Peek(1); err != nil {
			return nil, 0, r.body.explain(err)
		}
		// Neither this nor Discard can fail on what is buffered.
		buffered, _ := r.content.Peek(r.content.Buffered())
		length := object.scan(buffered)
		text, err = r.extend(text, buffered[:length])
		if err != nil {
			return nil, 0, err
		}
		_, _ = r.content.Discard(length)
	}
	return text, object.overhead, nil
}

// skipSpace returns the next other byte, and leaves it unread. It returns io.EOF if there is none.
func (r *jsonReceiver) skipSpace() (byte, error) {
	for range r.maxBytes {
		next, err := r.content.ReadByte()
		if errors.Is(err, io.EOF) {
			return 0, io.EOF
		}
		if err != nil {
			return 0, r.body.explain(err)
		}
		if strings.IndexByte(" \t\r\n", next) < 0 {
			return next, r.content.UnreadByte()
		}
	}
	return 0, r.tooLarge()
}

// What Go may spend on a decoded object, and on a value in a list that has room to grow.
const (
	objectBytes = 192
	valueBytes  = 2 * fieldBytes
)

// objectScanner finds where a JSON object ends. Judging its syntax is left to the decoder.
type objectScanner struct {
	depth      int
	inString   bool
	isEscaped  bool
	isComplete bool
	// overhead estimates the memory of the decoded object, beyond its text.
	overhead int64
}

// scan returns how much of the next piece of text belongs to the object.
func (s *objectScanner) scan(text []byte) int {
	for i, c := range text {
		switch {
		case s.isEscaped:
			s.isEscaped = false
		case c == '"':
			s.inString = !s.inString
		case s.inString:
			s.isEscaped = c == '\\'
		case c == ',':
			s.overhead += valueBytes
		case c == '{':
			s.depth++
			s.overhead += objectBytes
		case c == '}':
			s.depth--
			if s.depth == 0 {
				s.isComplete = true
				return i + 1
			}
		}
	}
	return len(text)
}
