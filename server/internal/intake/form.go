package intake

import (
	"bufio"
	"io"
	"math"
	"mime/multipart"
	"slices"
	"strings"

	"github.com/graphseam/graphseam/server/internal/fault"
)

// RequestPart names the part of a form that holds JSON. The other parts are files.
const RequestPart = "request"

// partHeaderBytes bounds what comes between parts, which package multipart would buffer by the megabyte.
const partHeaderBytes = 16 << 10

// formReceiver reads requests from a multipart form, which is how curl and R send files.
type formReceiver struct {
	*account
	body     *Body
	boundary string
	// form is nil until the first part is asked for. It reads from content.
	form    *multipart.Reader
	content io.LimitedReader
	// uploading is the file whose content an upload has yet to get.
	uploading *multipart.Part
}

// nextPart returns io.EOF after the last part.
func (r *formReceiver) nextPart() (*multipart.Part, error) {
	if r.form == nil {
		content, err := r.body.open()
		if err != nil {
			return nil, err
		}
		r.content.R = content
		r.form = multipart.NewReader(&r.content, r.boundary)
	}
	r.content.N = partHeaderBytes
	part, err := r.form.NextRawPart()
	if err == io.EOF { //nolint:errorlint // A wrapped io.EOF means that the form is cut short.
		// Only at the body's end is its checksum tested, and a hang-up noticed.
		_, err = io.Copy(io.Discard, &r.content)
	}
	switch {
	case r.content.N == 0:
		return nil, fault.Invalid("request", "has over %d bytes outside the parts of its form", partHeaderBytes)
	case err != nil:
		return nil, r.body.explain(err)
	case part == nil:
		return nil, io.EOF
	}
	r.content.N = math.MaxInt64
	return part, nil
}

func (r *formReceiver) readRequest(part *multipart.Part, message any) error {
	json := &jsonReceiver{account: r.account, body: r.body, content: bufio.NewReader(part)}
	return json.receiveLast(message)
}

// checkFile refuses a part that is no file, or whose name is not among those of the call's graphs.
func checkFile(part *multipart.Part, names []string) error {
	name := part.FormName()
	if !slices.Contains(names, name) {
		known := strings.Join(append([]string{RequestPart}, names...), ", ")
		return fault.Invalid("request", "has a part named %.40q, and this call takes only: %s; "+
			"other fields go in the part %s, as JSON", name, known, RequestPart)
	}
	if part.FileName() == "" {
		return fault.Invalid(name, "is a part with no file name; curl sends a file with -F %s=@FILE", name)
	}
	return nil
}

// fileName returns a copy, which does not keep the rest of the part's header in memory.
func fileName(part *multipart.Part) string { return strings.Clone(fault.Clip(part.FileName())) }
