// Package flagtype holds the kinds of flag that pflag lacks: choices, sizes, counts and shares.
package flagtype

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
)

// AddChoice adds a flag that takes one of the names in values. The help and the shell's completion
// list them.
func AddChoice[T any](cmd *cobra.Command, target *T, flag string, values map[string]T, usage string) {
	value := &choice[T]{target: target, values: values}
	names := value.names()
	cmd.Flags().Var(value, flag, usage+": "+strings.Join(names, ", "))
	complete := cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, complete))
}

type protoEnum interface {
	~int32
	protoreflect.Enum
}

// AddEnum adds a choice among the values of a protobuf enum. zeroName is the name for its zero
// value, or empty to leave that out.
func AddEnum[E protoEnum](cmd *cobra.Command, target *E, flag, zeroName, usage string) {
	values := map[string]E{}
	declared := (*target).Descriptor().Values()
	for i := range declared.Len() {
		value := E(declared.Get(i).Number())
		name := cmp.Or(words.Enum(value), zeroName)
		if name != "" {
			values[name] = value
		}
	}
	AddChoice(cmd, target, flag, values, usage)
}

type choice[T any] struct {
	target *T
	values map[string]T
	chosen string
}

func (c *choice[T]) Type() string { return "name" }

func (c *choice[T]) String() string { return c.chosen }

func (c *choice[T]) Set(name string) error {
	value, ok := c.values[strings.ToLower(name)]
	if !ok {
		return fmt.Errorf("use one of %s", strings.Join(c.names(), ", "))
	}
	*c.target = value
	c.chosen = name
	return nil
}

func (c *choice[T]) names() []string {
	return slices.Sorted(maps.Keys(c.values))
}
