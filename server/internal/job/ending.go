package job

import (
	"context"
	"errors"
	"time"

	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/logging"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/graphseam/graphseam/engine/search"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
	"github.com/graphseam/graphseam/server/internal/admission"
	"github.com/graphseam/graphseam/server/internal/wire"
)

var endings = map[search.Ending]pb.Ending{
	search.Complete:     pb.Ending_ENDING_COMPLETE,
	search.LimitReached: pb.Ending_ENDING_RESULT_LIMIT,
	search.OutOfTime:    pb.Ending_ENDING_TIME_BUDGET,
}

// lastMessage returns what ends the stream of a job that has run, and the call's error.
func (j *Job) lastMessage(outcome search.Outcome, err error, searchTime time.Duration) (*wire.Envelope, error) {
	if err == nil {
		return j.summary(outcome, searchTime), nil
	}
	switch cause := context.Cause(j.Context); {
	case errors.Is(cause, admission.ErrOverTime):
		j.Summary.Note = cause.Error()
		outcome.Ending = search.OutOfTime
		if j.rpc.Resumes {
			outcome.Results = j.sentResults
			outcome.Rest = j.unsent
		}
		return j.summary(outcome, searchTime), nil
	case errors.Is(cause, admission.ErrStalled) && j.rpc.Resumes:
		return j.stalled(searchTime)
	}
	return nil, err
}

// stalled ends an enumeration that was cut off with the token for its rest.
func (j *Job) stalled(searchTime time.Duration) (*wire.Envelope, error) {
	if len(j.unsent) == 0 {
		return j.summary(search.Outcome{Results: j.sentResults}, searchTime), nil
	}
	return &wire.Envelope{ResumeToken: j.resumeToken(j.unsent)}, admission.ErrStalled
}

func (j *Job) summary(outcome search.Outcome, searchTime time.Duration) *wire.Envelope {
	j.Summary.Results = outcome.Results
	j.Summary.Ending = endings[outcome.Ending]
	j.Summary.SearchTime = durationpb.New(searchTime)
	logging.AddFields(j.Context, logging.Fields{"ending", j.Summary.GetEnding().String()})
	return &wire.Envelope{Summary: j.Summary, ResumeToken: j.resumeToken(outcome.Rest)}
}
