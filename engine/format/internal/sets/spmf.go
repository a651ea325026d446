package sets

import (
	"bytes"
	"strconv"

	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/cell"
)

const itemPrefix = "@ITEM="

// IsSPMF recognises the transactions of the SPMF library by the lines that name their items.
func IsSPMF(head detect.Head) bool {
	return head.StartsWith("@CONVERTED_FROM_") || head.StartsWith(itemPrefix)
}

// readSPMF reads lines such as "@ITEM=1=figs", and transactions, which it counts from 1. The file is at
// the first of these lines.
func readSPMF(f *scan.File, out *build.Sink) {
	names := map[string]string{}
	transactions := 0
	for more := true; more; more = f.NextContent() {
		text := cell.Trim(f.Text)
		if definition, found := bytes.CutPrefix(text, []byte(itemPrefix)); found {
			item, name, _ := bytes.Cut(definition, []byte("="))
			if len(name) == 0 || transactions > 0 {
				f.Fail("items are named as in @ITEM=1=figs, before the first transaction")
			}
			budget.Put(f.Budget, names, budget.Keep(f.Budget, item), budget.Keep(f.Budget, cell.Trim(name)))
		}
		if text[0] != '@' {
			transactions++
			linkNamedItems(f, out, out.Set([]byte(strconv.Itoa(transactions)), nil), names)
		}
	}
}

func linkNamedItems(f *scan.File, out *build.Sink, transaction int32, names map[string]string) {
	for item := range bytes.FieldsSeq(f.Text) {
		name, isNamed := names[string(item)]
		switch {
		case !f.Budget.Step():
			return
		case isNamed:
			item = []byte(name)
		case !cell.IsWhole(item):
			f.Fail("%s is no item; SPMF's sequences and utilities cannot be read", cell.Quote(item))
		case len(names) > 0:
			f.Count("an item that no @ITEM line names keeps its number")
		}
		out.Link(transaction, out.Second(item))
	}
}
