package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/flagtype"
)

// exclusiveAnnotation is where cobra lists a flag's mutually exclusive groups, each as names with
// spaces between them.
const exclusiveAnnotation = "cobra_annotation_mutually_exclusive"

// applyEnvironment sets each flag from its variable, unless the command line sets it or one that
// excludes it.
func applyEnvironment(flags *pflag.FlagSet) error {
	for _, flag := range openFlags(flags) {
		variable := "GRAPHSEAM_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
		value := os.Getenv(variable)
		if value == "" {
			continue
		}
		if err := flags.Set(flag.Name, value); err != nil {
			return fmt.Errorf("%s: %w", variable, err)
		}
	}
	return nil
}

// openFlags returns the flags that the command line leaves to the environment.
func openFlags(flags *pflag.FlagSet) []*pflag.Flag {
	var open []*pflag.Flag
	flags.VisitAll(func(flag *pflag.Flag) {
		if flagtype.HasVariable(flag) && !flag.Changed && !isExcluded(flags, flag) {
			open = append(open, flag)
		}
	})
	return open
}

func isExcluded(flags *pflag.FlagSet, flag *pflag.Flag) bool {
	for _, group := range flag.Annotations[exclusiveAnnotation] {
		for name := range strings.FieldsSeq(group) {
			if flags.Changed(name) {
				return true
			}
		}
	}
	return false
}
