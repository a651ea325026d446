package sets

import (
	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/growing"
)

// longestQuickNumber keeps the value of an item from overflowing.
const longestQuickNumber = 9

// itemLinker links transactions to their items. Nearly all of those are numbers that it has seen before.
type itemLinker struct {
	file  *scan.File
	out   *build.Sink
	edges [256]growing.Pair
}

func (l *itemLinker) link(transaction int32, items []byte) {
	edges := l.edges[:0]
	for at := 0; at < len(items); at++ {
		start := at
		number := uint(0)
		// A byte below '0' wraps around, so one comparison tests both ends.
		for ; at < len(items) && items[at]-'0' <= 9; at++ {
			number = 10*number + uint(items[at]-'0')
		}
		endOfDigits := at
		for at < len(items) && !separatesItems(items[at]) {
			at++
		}
		if !l.file.Budget.Spend(1) {
			return
		}
		if at == start {
			continue
		}
		item := int32(growing.NotFound)
		isQuickNumber := at == endOfDigits && items[start] != '0' && at-start <= longestQuickNumber
		if isQuickNumber {
			item = l.out.KnownSecond(number)
		}
		if item == growing.NotFound {
			item = l.out.Second(items[start:at])
		}
		edges = append(edges, growing.Pair{From: transaction, To: item})
		if len(edges) == len(l.edges) {
			l.out.LinkAll(edges)
			edges = edges[:0]
		}
	}
	l.out.LinkAll(edges)
}

func separatesItems(c byte) bool { return c == ' ' || c == '\t' || c == ',' }
