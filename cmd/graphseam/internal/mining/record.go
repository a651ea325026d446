package mining

import (
	"cmp"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/help"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
)

// Record implements report.Job. It has no time in it, so that the same results give the same file.
func (j *Job) Record() report.Record {
	ending := describeEnding(j.Summary.GetEnding())
	facts := []report.Fact{
		{Name: "Input", Value: quoteAll(j.paths)},
		{Name: "Graph id", Value: j.Graph.GetId()},
		{Name: "Command", Value: j.Command.CommandPath()},
		{Name: "Options", Value: cmp.Or(j.givenOptions(), "none")},
		{Name: "Version", Value: j.Command.Root().Version},
		{Name: "Results", Value: words.Number(j.Summary.GetResults())},
		{Name: "Ending", Value: cmp.Or(ending, "complete")},
	}
	if note := j.Summary.GetNote(); note != "" {
		facts = append(facts, report.Fact{Name: "Note", Value: note})
	}
	caveat := strings.TrimPrefix(ending, "incomplete: ")
	return report.Record{Title: titleOf(j.paths), Facts: facts, Caveat: caveat}
}

func titleOf(paths []string) string {
	title := filepath.Base(paths[0])
	if title == "-" {
		title = "standard input"
	}
	if len(paths) > 1 {
		title += " and " + words.Count(uint64(len(paths)-1), "other file")
	}
	return title
}

// givenOptions spells the flags that bear on the results, from the command line or the environment.
func (j *Job) givenOptions() string {
	var options []string
	j.Command.Flags().Visit(func(flag *pflag.Flag) {
		if flag.Name != "out" && flag.Name != "output" && !help.IsUnder(flag, help.Server) {
			options = append(options, spellFlag(flag)...)
		}
	})
	return strings.Join(options, " ")
}

func spellFlag(flag *pflag.Flag) (spelled []string) {
	name := "--" + flag.Name
	values := []string{flag.Value.String()}
	if list, isList := flag.Value.(pflag.SliceValue); isList {
		values = list.GetSlice()
	}
	for _, value := range values {
		switch flag.NoOptDefVal {
		case "":
			spelled = append(spelled, name, quote(value))
		case value:
			spelled = append(spelled, name)
		default:
			spelled = append(spelled, name+"="+value)
		}
	}
	return spelled
}

func quoteAll(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = quote(text)
	}
	return strings.Join(quoted, " ")
}

func quote(text string) string {
	if text == "" || strings.ContainsAny(text, " \t\n\"';|") {
		return strconv.Quote(text)
	}
	return text
}
