package tabular

import "math/big"

// Schema lists the columns of one kind of result.
type Schema[T any] struct {
	columns    []column[T]
	longTables []longTable[T]
}

func (s *Schema[T]) add(columns ...column[T]) {
	s.columns = append(s.columns, columns...)
}

// addLists adds columns of lists, with the long table that has their items.
func (s *Schema[T]) addLists(long longTable[T], lists ...column[T]) {
	s.longTables = append(s.longTables, long)
	for _, list := range lists {
		list.longTable = long.name
		s.add(list)
	}
}

func (s *Schema[T]) hasLists() bool {
	return len(s.longTables) > 0
}

// kind is the type of a column.
type kind int

const (
	integerKind kind = iota
	// hugeKind is an integer that may need more than 64 bits.
	hugeKind
	floatKind
	boolKind
	textKind
	labelsKind
	integersKind
	edgesKind
)

// cells takes the cells of a row in turn, and keeps none of their slices. Each style has one.
type cells interface {
	null()
	integer(int64)
	huge(*big.Int)
	float(float64)
	boolean(bool)
	text(string)
	labels([]string)
	integers([]int64)
	edges([][2]string)
}

// column is one column of results. Its name must not be a keyword of SQL.
type column[T any] struct {
	name string
	kind kind
	// write adds one cell, which is null or of the column's kind.
	write func(to cells, result T)
	// longTable names the table that has the items of a list.
	longTable string
}

// nullIf returns the column with no value for the results that it does not apply to.
func (c column[T]) nullIf(doesNotApply func(T) bool) column[T] {
	write := c.write
	c.write = func(to cells, result T) {
		if doesNotApply(result) {
			to.null()
			return
		}
		write(to, result)
	}
	return c
}

func newColumn[T, V any](name string, kind kind, put func(cells, V), get func(T) V) column[T] {
	write := func(to cells, result T) { put(to, get(result)) }
	return column[T]{name: name, kind: kind, write: write}
}

// wholeNumber is stored as a signed number, which every reader of Parquet knows. No count reaches 2^63.
type wholeNumber interface {
	int | int64 | uint32 | uint64
}

func integerColumn[T any, N wholeNumber](name string, get func(T) N) column[T] {
	put := func(to cells, n N) { to.integer(int64(n)) }
	return newColumn(name, integerKind, put, get)
}

func hugeColumn[T any](name string, get func(T) *big.Int) column[T] {
	return newColumn(name, hugeKind, cells.huge, get)
}

func floatColumn[T any](name string, get func(T) float64) column[T] {
	return newColumn(name, floatKind, cells.float, get)
}

func boolColumn[T any](name string, get func(T) bool) column[T] {
	return newColumn(name, boolKind, cells.boolean, get)
}

func textColumn[T any](name string, get func(T) string) column[T] {
	return newColumn(name, textKind, cells.text, get)
}

func labelsColumn[T any](name string, get func(T) []string) column[T] {
	return newColumn(name, labelsKind, cells.labels, get)
}

func integersColumn[T any, N wholeNumber](name string, get func(T) []N) column[T] {
	put := func(to cells, numbers []N) {
		signed := make([]int64, len(numbers))
		for i, n := range numbers {
			signed[i] = int64(n)
		}
		to.integers(signed)
	}
	return newColumn(name, integersKind, put, get)
}

func edgesColumn[T any](name string, get func(T) [][2]string) column[T] {
	return newColumn(name, edgesKind, cells.edges, get)
}
