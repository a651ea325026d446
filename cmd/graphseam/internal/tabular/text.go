package tabular

import (
	"math"
	"strconv"
)

// In a cell of text, a list is "a; b" and a list of edges is "a > b; b > c". Names of gene sets often
// hold commas, and seldom semicolons. A backslash escapes these signs, and itself, in a label.
const (
	itemSeparator = "; "
	edgeLink      = " > "
)

func appendLabels(text []byte, labels []string) []byte {
	for i, label := range labels {
		if i > 0 {
			text = append(text, itemSeparator...)
		}
		text = appendItem(text, label, false)
	}
	return text
}

func appendEdges(text []byte, edges [][2]string) []byte {
	for i, ends := range edges {
		if i > 0 {
			text = append(text, itemSeparator...)
		}
		text = appendItem(text, ends[0], true)
		text = append(text, edgeLink...)
		text = appendItem(text, ends[1], true)
	}
	return text
}

func appendItem(text []byte, label string, isInEdge bool) []byte {
	start := 0
	for i := range len(label) {
		isSign := label[i] == ';' || label[i] == '\\'
		if isSign || isInEdge && label[i] == '>' {
			text = append(text, label[start:i]...)
			text = append(text, '\\')
			start = i
		}
	}
	return append(text, label[start:]...)
}

func appendIntegers(text []byte, numbers []int64) []byte {
	for i, n := range numbers {
		if i > 0 {
			text = append(text, itemSeparator...)
		}
		text = strconv.AppendInt(text, n, 10)
	}
	return text
}

// appendFloat loses no digit. Infinity has no plus sign, which would start a formula.
func appendFloat(text []byte, value float64) []byte {
	if math.IsInf(value, 1) {
		return append(text, "Inf"...)
	}
	return strconv.AppendFloat(text, value, 'g', -1, 64)
}
