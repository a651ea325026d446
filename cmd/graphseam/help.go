package main

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// groupReadingFlags lists the many flags for unusual files after a command's own.
func groupReadingFlags(root *cobra.Command) {
	cobra.AddTemplateFunc("flagsOf", func(cmd *cobra.Command) string {
		own, reading := pflag.NewFlagSet("", pflag.ContinueOnError), pflag.NewFlagSet("", pflag.ContinueOnError)
		own.SortFlags, reading.SortFlags = false, false
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if _, grouped := f.Annotations[readingGroup]; grouped {
				reading.AddFlag(f)
			} else {
				own.AddFlag(f)
			}
		})
		const width = 100
		text := own.FlagUsagesWrapped(width)
		if reading.HasFlags() {
			text += "\nReading files (the format, header and encoding are detected by default):\n" + reading.FlagUsagesWrapped(width)
		}
		return text
	})
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), ".LocalFlags.FlagUsages", "flagsOf .", 1))
}
