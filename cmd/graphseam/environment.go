package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// applyEnvironment sets each flag from its variable, unless the command line sets it or one that
// excludes it.
func applyEnvironment(cmd *cobra.Command) (err error) {
	flags, given := cmd.Flags(), map[string]bool{"help": true, "version": true}
	flags.Visit(func(f *pflag.Flag) { given[f.Name] = true })
	flags.VisitAll(func(f *pflag.Flag) {
		variable := "GRAPHSEAM_" + strings.ToUpper(strings.ReplaceAll(f.Name, "-", "_"))
		rivals := strings.Fields(strings.Join(f.Annotations["cobra_annotation_mutually_exclusive"], " "))
		value := os.Getenv(variable)
		if err != nil || value == "" || slices.ContainsFunc(append(rivals, f.Name), func(name string) bool { return given[name] }) {
			return
		}
		if err = flags.Set(f.Name, value); err != nil {
			err = fmt.Errorf("%s: %w", variable, err)
		}
	})
	return err
}
