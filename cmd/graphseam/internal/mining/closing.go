package mining

import (
	"fmt"
	"slices"
	"time"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/terminal"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

const tooManyToRead = 1000

// PrintClosingLine says, after the last result, how many of noun there were and how the search
// ended. It adds those details that are not empty.
func (j *Job) PrintClosingLine(noun string, details ...string) error {
	if err := j.Out.Flush(); err != nil {
		return err
	}
	j.bar.Clear()
	if j.Out.RowsOnTerminal() >= tooManyToRead {
		details = append(details, j.kind.FloodAdvice())
	}
	stderr := j.Command.ErrOrStderr()
	terminal.Say(stderr, "%s", closingLine(j.Summary, noun, details))
	if j.resumeToken != "" {
		printResumeToken(stderr, j.resumeToken)
	}
	return nil
}

func closingLine(summary *pb.Summary, noun string, details []string) string {
	searchTime := rounded(summary.GetSearchTime().AsDuration())
	line := fmt.Sprintf("%s in %v", words.Count(summary.GetResults(), noun), searchTime)
	fromServer := []string{describeEnding(summary.GetEnding()), summary.GetNote()}
	for _, detail := range slices.Concat(details, fromServer) {
		if detail != "" {
			line += "; " + terminal.Printable(detail)
		}
	}
	return line
}

func describeEnding(ending pb.Ending) string {
	switch ending {
	case pb.Ending_ENDING_RESULT_LIMIT:
		return "stopped at the limit"
	case pb.Ending_ENDING_TIME_BUDGET:
		return "incomplete: the time budget ran out"
	default:
		return ""
	}
}

func rounded(d time.Duration) time.Duration {
	if d < 10*time.Millisecond {
		return d.Round(10 * time.Microsecond)
	}
	return d.Round(time.Millisecond)
}
