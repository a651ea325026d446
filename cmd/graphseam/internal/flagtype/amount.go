package flagtype

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
)

// Each unit is 1024 times the one before it.
var units = []string{"", "KiB", "MiB", "GiB"}

// largestAmount leaves room to add amounts up without overflow.
const largestAmount int64 = 1 << 60

// Size is a flag for a positive number of bytes, which may end in KiB, MiB or GiB.
func Size[N int | int64](target *N) pflag.Value {
	return size[N]{target: target}
}

type size[N int | int64] struct{ target *N }

func (s size[N]) Type() string { return "size" }

func (s size[N]) String() string {
	value := int64(*s.target)
	unit := 0
	for value > 0 && value%1024 == 0 && unit < len(units)-1 {
		value /= 1024
		unit++
	}
	return strconv.FormatInt(value, 10) + units[unit]
}

func (s size[N]) Set(text string) error {
	value, ok := parseAmount(text)
	if !ok {
		return errors.New("use a positive number, such as 5000 or 64MiB")
	}
	*s.target = N(value)
	return nil
}

// Count is a flag for a positive number of things. It shows no unit, but takes those of Size,
// because released command lines may have them.
func Count(target *int) pflag.Value {
	return count{target: target}
}

type count struct{ target *int }

func (c count) Type() string { return "N" }

func (c count) String() string { return strconv.Itoa(*c.target) }

func (c count) Set(text string) error {
	value, ok := parseAmount(text)
	if !ok {
		return errors.New("use a positive number, such as 5000")
	}
	*c.target = int(value)
	return nil
}

// parseAmount reads a positive whole number with an optional unit.
func parseAmount(text string) (amount int64, ok bool) {
	digits := strings.TrimRight(text, "KMGiB")
	unit := slices.Index(units, text[len(digits):])
	if unit < 0 {
		return 0, false
	}
	value, err := strconv.ParseInt(digits, 10, 64)
	if err != nil {
		return 0, false
	}
	multiplier := int64(1) << (10 * unit)
	if value <= 0 || value > largestAmount/multiplier {
		return 0, false
	}
	return value * multiplier, true
}
