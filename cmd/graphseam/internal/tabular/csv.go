package tabular

import (
	"bufio"
	"io"
	"math/big"
	"strconv"
	"strings"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
	"github.com/graphseam/graphseam/internal/cell"
)

const bufferBytes = 64 << 10

// csvTable writes RFC 4180. With those line ends, encoding/csv would also change the ones in a label.
type csvTable[T any] struct {
	// out keeps its first error.
	out     *bufio.Writer
	job     report.Job
	columns []column[T]
	row     csvRow
}

func newCSV[T any](w io.Writer, job report.Job, schema Schema[T]) *csvTable[T] {
	t := &csvTable[T]{out: bufio.NewWriterSize(w, bufferBytes), job: job, columns: schema.columns}
	for _, column := range t.columns {
		t.row.text(column.name)
	}
	// The next write reports the error.
	_, _ = t.out.Write(t.row.end())
	return t
}

func (t *csvTable[T]) Write(result T) error {
	for _, column := range t.columns {
		column.write(&t.row, result)
	}
	_, err := t.out.Write(t.row.end())
	return err
}

func (t *csvTable[T]) Close() error {
	if t.job.Record().Caveat != "" {
		t.job.Notify("the results are incomplete, which a CSV file cannot record; xlsx and parquet can")
	}
	return t.out.Flush()
}

// csvRow builds a line, with a comma after each cell.
type csvRow struct {
	line []byte
	list []byte
}

// end returns the line, which is valid until the next cell.
func (r *csvRow) end() []byte {
	line := append(r.line[:len(r.line)-len(",")], "\r\n"...)
	r.line = line[:0]
	return line
}

func (r *csvRow) endCell() {
	r.line = append(r.line, ',')
}

func (r *csvRow) null() {
	r.endCell()
}

func (r *csvRow) integer(value int64) {
	r.line = strconv.AppendInt(r.line, value, 10)
	r.endCell()
}

func (r *csvRow) huge(value *big.Int) {
	r.line = value.Append(r.line, 10)
	r.endCell()
}

func (r *csvRow) float(value float64) {
	r.line = appendFloat(r.line, value)
	r.endCell()
}

func (r *csvRow) boolean(value bool) {
	r.line = strconv.AppendBool(r.line, value)
	r.endCell()
}

func (r *csvRow) text(value string) {
	// The strict rule guards a leading apostrophe too, so that a reader can always take one off.
	const strict = true
	value = cell.GuardFormula(value, strict)
	if strings.ContainsAny(value, ",\"\r\n") {
		r.line = append(r.line, '"')
		r.line = append(r.line, strings.ReplaceAll(value, `"`, `""`)...)
		r.line = append(r.line, '"')
	} else {
		r.line = append(r.line, value...)
	}
	r.endCell()
}

func (r *csvRow) labels(labels []string) {
	r.list = appendLabels(r.list[:0], labels)
	r.text(string(r.list))
}

func (r *csvRow) integers(numbers []int64) {
	r.line = appendIntegers(r.line, numbers)
	r.endCell()
}

func (r *csvRow) edges(edges [][2]string) {
	r.list = appendEdges(r.list[:0], edges)
	r.text(string(r.list))
}
