package main

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"google.golang.org/protobuf/reflect/protoreflect"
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
func enumFlag[E interface {
	~int32
	protoreflect.Enum
}](cmd *cobra.Command, target *E, flag, unset, usage string) {
	values, declared := map[string]E{}, (*target).Descriptor().Values()
	for i := range declared.Len() {
		value := E(declared.Get(i).Number())
		if name := cmp.Or(enumName(value), unset); name != "" {
			values[name] = value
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

// amount is a flag for a positive number, which may end in KiB, MiB or GiB.
type amount[N int | int64] struct{ target *N }

var units = []string{"", "KiB", "MiB", "GiB"}

func (a amount[N]) Type() string { return "size" }

func (a amount[N]) String() string {
	value, unit := int64(*a.target), 0
	for ; value > 0 && value%1024 == 0 && unit < len(units)-1; unit++ {
		value /= 1024
	}
	return strconv.FormatInt(value, 10) + units[unit]
}

func (a amount[N]) Set(text string) error {
	digits := strings.TrimRight(text, "KMGiB")
	value, err := strconv.ParseInt(digits, 10, 64)
	unit := slices.Index(units, text[len(digits):])
	if err != nil || unit < 0 || value <= 0 || value > 1<<(60-10*unit) {
		return errors.New("use a positive number, such as 5000 or 64MiB")
	}
	*a.target = N(value << (10 * unit))
	return nil
}

// enumName spells a protobuf enum's value as flags and output do, and its zero value as "".
func enumName(value protoreflect.Enum) string {
	values := value.Descriptor().Values()
	if value.Number() == 0 || values.ByNumber(value.Number()) == nil {
		return ""
	}
	prefix := strings.TrimSuffix(string(values.Get(0).Name()), "UNSPECIFIED")
	return strings.ReplaceAll(strings.ToLower(strings.TrimPrefix(string(values.ByNumber(value.Number()).Name()), prefix)), "_", "-")
}

// parseShare reads 0.8 or 80%.
func parseShare(text string) (float64, error) {
	number, percent := strings.CutSuffix(text, "%")
	value, err := strconv.ParseFloat(number, 64)
	if percent {
		value /= 100
	}
	if err != nil || !(value >= 0 && value <= 1) {
		return 0, errors.New("use a share from 0 to 1, or from 0% to 100%")
	}
	return value, nil
}

// share is a flag for a share.
type share struct{ target *float64 }

func (s share) Type() string   { return "share" }
func (s share) String() string { return strconv.FormatFloat(*s.target, 'g', -1, 64) }

func (s share) Set(text string) (err error) {
	*s.target, err = parseShare(text)
	return err
}
