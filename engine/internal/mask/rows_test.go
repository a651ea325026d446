package mask

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomRows(r *rand.Rand) []Row {
	rows := make([]Row, 1+r.IntN(70))
	for i := range rows {
		rows[i] = Row{Word: r.Uint64() | r.Uint64(), Weight: 1 + r.Uint64N(9)}
	}
	return rows
}

func randomColumns(r *rand.Rand, n int) (columns uint64) {
	for _, bit := range r.Perm(64)[:n] {
		columns |= 1 << bit
	}
	return columns
}

// supportOf is the definition of what the kernels find for a set of columns.
func supportOf(rows []Row, columns uint64) Row {
	support := Row{Word: ^uint64(0)}
	for _, row := range rows {
		if row.Word&columns == columns {
			support.Word &= row.Word
			support.Weight += row.Weight
		}
	}
	return support
}

// deposit is the inverse of extract.
func deposit(packed, columns uint64) (word uint64) {
	for ; columns != 0; columns &= columns - 1 {
		word |= packed & 1 << bits.TrailingZeros64(columns)
		packed >>= 1
	}
	return word
}

func TestRowKernelsMatchTheirDefinitions(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 1000 {
		rows := randomRows(r)
		columns := randomColumns(r, 1+r.IntN(64))
		column := columns & -columns
		wantKept := slices.DeleteFunc(slices.Clone(rows), func(row Row) bool { return row.Word&column == 0 })
		Each(func(k Kernel) {
			kept := make([]Row, len(rows)+Slack)
			if !slices.Equal(kept[:Keep(kept, rows, column)], wantKept) {
				t.Fatalf("%v keeps the wrong rows of %x for %x", k, rows, column)
			}

			var supports Supports
			supports.Measure(rows, columns)
			for i := range bits.OnesCount64(columns) {
				got := Row{Word: supports.Commons[i], Weight: supports.Weights[i]}
				if want := supportOf(rows, deposit(1<<i, columns)); got != want {
					t.Fatalf("%v measures %x, want %x", k, got, want)
				}
			}

			extracted := slices.Clone(rows)
			Extract(extracted, columns)
			for i, row := range rows {
				if deposit(extracted[i].Word, columns) != row.Word&columns {
					t.Fatalf("%v extracts %x of %x as %x", k, columns, row.Word, extracted[i].Word)
				}
			}
		})
	}
}

func TestTablesFindTheClosedSubsets(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	var table Table
	for range 300 {
		rows := randomRows(r)
		columns := randomColumns(r, 1+r.IntN(MaxTableColumns))
		excluded := randomColumns(r, r.IntN(12)) &^ columns
		minWeight := 1 + r.Uint64N(30)
		want := make([]uint64, (1<<bits.OnesCount64(columns)+63)/64)
		supports := map[uint64]Row{}
		for subset := uint64(1); subset < 1<<bits.OnesCount64(columns); subset++ {
			support := supportOf(rows, deposit(subset, columns))
			support.Word &= columns | excluded
			if support.Weight >= minWeight && support.Word == deposit(subset, columns) {
				want[subset/64] |= 1 << (subset % 64)
				supports[subset] = support
			}
		}
		Each(func(k Kernel) {
			if got := table.FindClosed(rows, columns, excluded, minWeight); !slices.Equal(got, want) {
				t.Fatalf("%v finds %x, want %x", k, got, want)
			}
			for subset, support := range supports {
				if got := (Row{Word: table.Commons[subset], Weight: table.Weights[subset]}); got != support {
					t.Fatalf("%v has %x for subset %x, want %x", k, got, subset, support)
				}
			}
		})
	}
}
