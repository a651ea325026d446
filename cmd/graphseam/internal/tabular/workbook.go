package tabular

import (
	"fmt"
	"io"
	"math/big"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/tabular/xlsx"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
)

const (
	// numberColumn comes first in the results and in their long tables, and joins them.
	numberColumn = "result"
	// mostResults fill a sheet below its header. The long tables go on in further sheets.
	mostResults = xlsx.MostRows - 1
)

// workbook has a sheet of results, one for each long table, and one for the Record.
type workbook[T any] struct {
	to     io.Writer
	job    report.Job
	schema Schema[T]

	book    *xlsx.Book
	results resultCells
	long    []numberedRows
	written int64
}

func newWorkbook[T any](w io.Writer, job report.Job, schema Schema[T]) *workbook[T] {
	book := xlsx.NewBook()
	var header []string
	if schema.hasLists() {
		header = append(header, numberColumn)
	}
	for _, column := range schema.columns {
		header = append(header, column.name)
	}
	results := resultCells{table: book.AddTable("results", header)}
	var long []numberedRows
	for _, table := range schema.longTables {
		header := append([]string{numberColumn}, table.columns...)
		long = append(long, numberedRows{table: book.AddTable(table.name, header)})
	}
	return &workbook[T]{to: w, job: job, schema: schema, book: book, results: results, long: long}
}

func (w *workbook[T]) Write(result T) error {
	if w.written == mostResults {
		return fmt.Errorf("a workbook cannot hold more than %s results; ask for fewer, or write csv or parquet",
			words.Number(mostResults))
	}
	w.written++
	if w.schema.hasLists() {
		w.results.integer(w.written)
	}
	for _, column := range w.schema.columns {
		w.results.longTable = column.longTable
		column.write(&w.results, result)
	}
	w.results.table.EndRow()
	for i, table := range w.schema.longTables {
		w.long[i].number = w.written
		table.write(&w.long[i], result)
	}
	return w.book.Err()
}

func (w *workbook[T]) Close() error {
	defer w.Discard()
	notes := w.notes()
	addRecord(w.book, w.job.Record(), notes)
	if err := w.book.Save(w.to); err != nil {
		return err
	}
	for _, note := range notes {
		w.job.Notify(note)
	}
	return nil
}

func (w *workbook[T]) Discard() {
	w.book.Close()
}

// notes say how the results were made to fit Excel's limits.
func (w *workbook[T]) notes() []string {
	var notes []string
	if w.results.tooLong > 0 {
		notes = append(notes, fmt.Sprintf(
			"the workbook has %s too long for a cell; each such cell names the sheet that has its whole list",
			words.Count(w.results.tooLong, "list")))
	}
	for _, long := range w.long {
		sheets := long.table.Sheets()
		if len(sheets) > 1 {
			notes = append(notes, fmt.Sprintf(
				"a sheet holds %s rows, so the workbook's %s go on as far as the sheet %s",
				words.Number(xlsx.MostRows), sheets[0], sheets[len(sheets)-1]))
		}
	}
	return notes
}

func addRecord(book *xlsx.Book, record report.Record, notes []string) {
	table := book.AddTable("record", []string{"name", "value"})
	add := func(name, value string) {
		for _, piece := range xlsx.SplitToFit(value) {
			table.Text(name)
			table.Text(piece)
			table.EndRow()
		}
	}
	if record.Caveat != "" {
		add("Incomplete", record.Caveat)
		book.OpenOn(table)
	}
	add("Title", record.Title)
	for _, fact := range record.Facts {
		add(fact.Name, fact.Value)
	}
	for _, note := range notes {
		add("Note", note)
	}
}

// resultCells fills the sheet of results.
type resultCells struct {
	table *xlsx.Table
	// longTable has the items of the current column.
	longTable string
	list      []byte
	// tooLong counts the lists that did not fit their cells.
	tooLong uint64
}

func (c *resultCells) null()               { c.table.Blank() }
func (c *resultCells) integer(value int64) { c.table.Integer(value) }
func (c *resultCells) boolean(value bool)  { c.table.Bool(value) }
func (c *resultCells) text(value string)   { c.table.Text(value) }
func (c *resultCells) float(value float64) { c.table.Float(value) }

func (c *resultCells) huge(value *big.Int) {
	if value.IsInt64() {
		c.table.Integer(value.Int64())
		return
	}
	c.table.Text(value.String())
}

func (c *resultCells) labels(labels []string) {
	c.list = appendLabels(c.list[:0], labels)
	c.addList(len(labels))
}

func (c *resultCells) integers(numbers []int64) {
	c.list = appendIntegers(c.list[:0], numbers)
	c.addList(len(numbers))
}

func (c *resultCells) edges(edges [][2]string) {
	c.list = appendEdges(c.list[:0], edges)
	c.addList(len(edges))
}

// addList shows nothing of a list that does not fit, so that no one takes a part for the whole.
func (c *resultCells) addList(length int) {
	text := string(c.list)
	if !xlsx.Fits(text) {
		c.tooLong++
		text = fmt.Sprintf("[%s, too long for a cell: see the sheet %s]",
			words.Count(uint64(length), "item"), c.longTable)
	}
	c.table.Text(text)
}

// numberedRows fills a long table, and starts each row with the number of its result.
type numberedRows struct {
	table  *xlsx.Table
	number int64
}

func (r *numberedRows) texts(values ...string) {
	r.table.Integer(r.number)
	for _, value := range values {
		r.table.Text(value)
	}
	r.table.EndRow()
}

func (r *numberedRows) integers(values ...int64) {
	r.table.Integer(r.number)
	for _, value := range values {
		r.table.Integer(value)
	}
	r.table.EndRow()
}
