package job

import (
	"crypto/sha256"
	"fmt"

	"google.golang.org/protobuf/proto"

	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/fault"
	"github.com/graphseam/graphseam/server/internal/token"
)

const tokenField = "options.resume_token"

// prepareResume restricts the job to what its request's token leaves.
func (j *Job) prepareResume() error {
	options := j.request.GetOptions()
	if !j.rpc.Resumes {
		return j.declineToResume(options)
	}
	query, err := proto.MarshalOptions{Deterministic: true}.Marshal(queryOf(j.request))
	if err != nil {
		return err
	}
	identity := fmt.Appendf(query, "%s %s %t", proto.MessageName(j.request), j.graphID(), j.Options.Ordered)
	sum := sha256.Sum256(identity)
	j.fingerprint = sum[:]
	if options.GetResumeToken() == "" {
		everything := search.Span{End: 1}
		j.unsent = []search.Span{everything}
		return nil
	}
	j.Options.Resume, err = token.Decode(j.fingerprint, options.GetResumeToken())
	if err != nil {
		return fault.Blame(pb.ErrorReason_ERROR_REASON_INVALID_RESUME_TOKEN, tokenField, "%v", err)
	}
	j.unsent = j.Options.Resume
	return nil
}

// declineToResume answers the options that ask a job to resume when it cannot.
func (j *Job) declineToResume(options *pb.JobOptions) error {
	if options.GetResumeToken() != "" {
		return fault.Invalid(tokenField, "only enumerations can be resumed; send this request without it")
	}
	if options.GetResumable() {
		return j.Notify(fault.Notice("{options.resumable} is ignored: only enumerations can be resumed, " +
			"so this stream has no resume tokens"))
	}
	return nil
}

// resumeToken returns "" if nothing is left, or the job cannot be resumed.
func (j *Job) resumeToken(rest []search.Span) string {
	if !j.rpc.Resumes || len(rest) == 0 {
		return ""
	}
	return token.Encode(j.fingerprint, rest)
}
