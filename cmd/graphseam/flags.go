package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// choice is a flag that takes one of a few names.
type choice[T any] struct {
	target *T
	values map[string]T
	name   string
}

func (c *choice[T]) String() string { return c.name }
func (c *choice[T]) Type() string   { return "name" }

func (c *choice[T]) Set(name string) error {
	value, ok := c.values[strings.ToLower(name)]
	if !ok {
		return fmt.Errorf("use one of %s", strings.Join(slices.Sorted(maps.Keys(c.values)), ", "))
	}
	*c.target, c.name = value, name
	return nil
}

func choiceFlag[T any](cmd *cobra.Command, target *T, flag string, values map[string]T, usage string) {
	names := slices.Sorted(maps.Keys(values))
	cmd.Flags().Var(&choice[T]{target: target, values: values}, flag, usage+": "+strings.Join(names, ", "))
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)))
}

// enumFlag offers the values of a protobuf enum, in lower case and without their prefix. unset is
// the name for its zero value, if that should have one.
func enumFlag[E ~int32](cmd *cobra.Command, target *E, flag string, names map[int32]string, unset, usage string) {
	prefix := strings.TrimSuffix(names[0], "UNSPECIFIED")
	values := map[string]E{}
	for number, name := range names {
		if name = strings.ReplaceAll(strings.ToLower(strings.TrimPrefix(name, prefix)), "_", "-"); number == 0 {
			name = unset
		}
		if name != "" {
			values[name] = E(number)
		}
	}
	choiceFlag(cmd, target, flag, values, usage)
}

func namesOf(names ...string) map[string]string {
	values := map[string]string{}
	for _, name := range names {
		values[name] = name
	}
	return values
}
