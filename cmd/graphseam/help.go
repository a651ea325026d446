package main

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// The annotations that put a flag under a heading of its own in the help.
const (
	readingGroup = "Reading files (the format, header and encoding are detected by default)"
	serverGroup  = "Using a server"
)

// groupFlags lists the many flags that commands share after a command's own.
func groupFlags(root *cobra.Command) {
	cobra.AddTemplateFunc("flagsOf", func(cmd *cobra.Command) (text string) {
		for _, group := range []string{"", readingGroup, serverGroup} {
			members := pflag.NewFlagSet("", pflag.ContinueOnError)
			members.SortFlags = false
			cmd.Flags().VisitAll(func(f *pflag.Flag) {
				_, reading := f.Annotations[readingGroup]
				_, server := f.Annotations[serverGroup]
				if _, member := f.Annotations[group]; member || group == "" && !reading && !server {
					members.AddFlag(f)
				}
			})
			if group != "" && members.HasFlags() {
				text += "\n" + group + ":\n"
			}
			text += members.FlagUsagesWrapped(100)
		}
		return text
	})
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), ".LocalFlags.FlagUsages", "flagsOf .", 1))
}
