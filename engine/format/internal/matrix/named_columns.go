package matrix

import (
	"strconv"
	"strings"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

// namesColumn reports whether an option's value is a column's name, or its number counted from 1.
func namesColumn(choice, name string, index int) bool {
	choice = strings.TrimSpace(choice)
	return choice != "" && (strings.EqualFold(choice, name) || choice == strconv.Itoa(index+1))
}

// ignoredAmong says for each of the declared columns whether the caller leaves it out.
func ignoredAmong(f *scan.File, count int, nameOf func(int) string) (ignored []bool, ok bool) {
	ignored, ok = budget.Make[bool](f.Budget, count)
	if !ok || f.Options.IgnoreColumns == "" {
		return ignored, ok
	}
	for choice := range strings.SplitSeq(f.Options.IgnoreColumns, ",") {
		found := false
		for i := 0; i < count && f.Budget.Step(); i++ {
			if namesColumn(choice, nameOf(i), i) {
				ignored[i] = true
				found = true
			}
		}
		if !found {
			f.Fail("{ignore_columns} names %s, which is no column of this file", cell.Quote(choice))
		}
	}
	return ignored, f.Err() == nil
}
