package cell

import (
	"math"
	"strconv"
	"strings"
)

// PlainNumber writes a stored number as people do, so that 7157.0 and 7.157E3 are the label 7157.
func PlainNumber(stored string) string {
	if !strings.ContainsAny(stored, ".eE") {
		return stored
	}
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil {
		return stored
	}
	return FloatText(value, 64)
}

// FloatText is PlainNumber for a float of so many bits. NaN, which stands for no value, is empty.
func FloatText(value float64, bits int) string {
	const smallest, largest = 1e-9, 1e21
	size := math.Abs(value)
	switch {
	case math.IsNaN(value):
		return ""
	case smallest <= size && size < largest:
		return strconv.FormatFloat(value, 'f', -1, bits)
	default:
		return strconv.FormatFloat(value, 'g', -1, bits)
	}
}
