// Package words spells numbers, nouns and enum values the same way in flags, results and messages.
package words

import (
	"fmt"
	"strconv"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"
)

// Number writes n with commas between its thousands.
func Number(n uint64) string {
	digits := strconv.FormatUint(n, 10)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Count writes n with a noun, such as "1 leaf" or "2,000 leaves".
func Count(n uint64, noun string) string {
	if n != 1 {
		noun = plural(noun)
	}
	return Number(n) + " " + noun
}

func plural(noun string) string {
	switch noun {
	case "leaf":
		return "leaves"
	case "vertex":
		return "vertices"
	default:
		return noun + "s"
	}
}

// BicliqueSize names a biclique by the sizes of its sides, such as K5,3.
func BicliqueSize[N int | uint32](left, right N) string {
	return fmt.Sprintf("K%d,%d", left, right)
}

// Enum spells NULL_MODEL_SET_SIZES as "set-sizes". The zero value and unknown values are "".
func Enum(value protoreflect.Enum) string {
	values := value.Descriptor().Values()
	declared := values.ByNumber(value.Number())
	if value.Number() == 0 || declared == nil {
		return ""
	}
	zeroName := string(values.Get(0).Name())
	prefix := strings.TrimSuffix(zeroName, "UNSPECIFIED")
	name := strings.TrimPrefix(string(declared.Name()), prefix)
	return strings.ReplaceAll(strings.ToLower(name), "_", "-")
}
