package tabular

// longTable has a row for each item of a result's lists. A workbook has a sheet for it, because a
// spreadsheet cannot filter or join on a list in a cell.
type longTable[T any] struct {
	name    string
	columns []string
	write   func(to longRows, result T)
}

// longRows takes the rows that one result has in a long table.
type longRows interface {
	texts(...string)
	integers(...int64)
}

// sidesTable has a row for each vertex of a left and a right list.
func sidesTable[T any](name string, get func(T) (left, right []string)) longTable[T] {
	write := func(to longRows, result T) {
		left, right := get(result)
		for _, label := range left {
			to.texts("left", label)
		}
		for _, label := range right {
			to.texts("right", label)
		}
	}
	return longTable[T]{name: name, columns: []string{"side", "member"}, write: write}
}

// addLabels adds a list of labels, and a long table of the same name, whose column is called item.
func (s *Schema[T]) addLabels(name, item string, get func(T) []string) {
	write := func(to longRows, result T) {
		for _, label := range get(result) {
			to.texts(label)
		}
	}
	long := longTable[T]{name: name, columns: []string{item}, write: write}
	s.addLists(long, labelsColumn(name, get))
}

// addEdges adds a list of edges, and a long table of the same name.
func (s *Schema[T]) addEdges(name string, get func(T) [][2]string) {
	write := func(to longRows, result T) {
		for _, ends := range get(result) {
			to.texts(ends[0], ends[1])
		}
	}
	long := longTable[T]{name: name, columns: []string{"source", "target"}, write: write}
	s.addLists(long, edgesColumn(name, get))
}
