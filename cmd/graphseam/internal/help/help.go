// Package help lists the many flags that commands share under headings, after a command's own.
package help

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// Heading names a group of flags.
type Heading string

// The headings, in the order of the help.
const (
	noHeading Heading = ""
	Reading   Heading = "Reading files (the format, header and encoding are detected by default)"
	Server    Heading = "Using a server"
)

const (
	headingAnnotation = "graphseam_heading"
	lineWidth         = 100
)

// Group puts the flags that add adds to cmd under a heading, and returns them.
func Group(cmd *cobra.Command, heading Heading, add func()) []*pflag.Flag {
	flags := cmd.Flags()
	existed := map[string]bool{}
	flags.VisitAll(func(flag *pflag.Flag) {
		existed[flag.Name] = true
	})
	add()
	var added []*pflag.Flag
	flags.VisitAll(func(flag *pflag.Flag) {
		if !existed[flag.Name] {
			cobra.CheckErr(flags.SetAnnotation(flag.Name, headingAnnotation, []string{string(heading)}))
			added = append(added, flag)
		}
	})
	return added
}

// IsUnder reports whether a flag is in the group with this heading.
func IsUnder(flag *pflag.Flag, heading Heading) bool {
	return slices.Contains(flag.Annotations[headingAnnotation], string(heading))
}

// ShowGroups makes the help of root, and of every command below it, show the headings.
func ShowGroups(root *cobra.Command) {
	cobra.AddTemplateFunc("groupedFlags", groupedFlags)
	template := strings.Replace(root.UsageTemplate(), ".LocalFlags.FlagUsages", "groupedFlags .", 1)
	root.SetUsageTemplate(template)
}

func groupedFlags(cmd *cobra.Command) string {
	text := flagsUnder(cmd, noHeading).FlagUsagesWrapped(lineWidth)
	for _, heading := range []Heading{Reading, Server} {
		group := flagsUnder(cmd, heading)
		if group.HasFlags() {
			text += "\n" + string(heading) + ":\n" + group.FlagUsagesWrapped(lineWidth)
		}
	}
	return text
}

func flagsUnder(cmd *cobra.Command, heading Heading) *pflag.FlagSet {
	group := pflag.NewFlagSet("", pflag.ContinueOnError)
	group.SortFlags = false
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if headingOf(flag) == heading {
			group.AddFlag(flag)
		}
	})
	return group
}

func headingOf(flag *pflag.Flag) Heading {
	annotation := flag.Annotations[headingAnnotation]
	if len(annotation) == 0 {
		return noHeading
	}
	return Heading(annotation[0])
}
