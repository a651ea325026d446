package flagtype

import (
	"errors"
	"strconv"

	"github.com/spf13/pflag"
)

// Positive returns a flag for a field in which 0 means that it is left out, and so cannot be asked for.
func Positive(count *uint32) pflag.Value { return positive{count: count} }

type positive struct{ count *uint32 }

func (p positive) Type() string { return "N" }

func (p positive) String() string { return strconv.FormatUint(uint64(*p.count), 10) }

func (p positive) Set(text string) error {
	count, err := strconv.ParseUint(text, 10, 32)
	if err != nil || count == 0 {
		return errors.New("use a whole number from 1 to 4294967295")
	}
	*p.count = uint32(count)
	return nil
}
