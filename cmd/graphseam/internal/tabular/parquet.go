package tabular

import (
	"encoding/json"
	"io"

	"github.com/parquet-go/parquet-go"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
)

const (
	// recordKey is the key of the Record in the file's metadata.
	recordKey = "graphseam"
	// batchBytes of values go to the library at once.
	batchBytes = 64 << 10
	// groupBytes of values end a row group, which the library holds, compressed, until then.
	groupBytes = 32 << 20
)

type parquetTable[T any] struct {
	out     *parquet.GenericWriter[any]
	job     report.Job
	columns []column[T]
	batch   parquetBatch
	// groupSize is the size of the batches in the current row group.
	groupSize int
}

func newParquet[T any](w io.Writer, job report.Job, schema Schema[T]) *parquetTable[T] {
	out := parquet.NewGenericWriter[any](w,
		parquetSchema(schema.columns),
		parquet.Compression(&parquet.Zstd),
		// The page index has the same figures, without whole labels.
		parquet.DataPageStatistics(false),
	)
	return &parquetTable[T]{
		out:     out,
		job:     job,
		columns: schema.columns,
		batch:   parquetBatch{leaves: make([][]parquet.Value, len(out.ColumnWriters()))},
	}
}

func (t *parquetTable[T]) Write(result T) error {
	t.batch.startRow()
	for _, column := range t.columns {
		column.write(&t.batch, result)
	}
	if t.batch.size < batchBytes {
		return nil
	}
	if err := t.writeBatch(); err != nil {
		return err
	}
	if t.groupSize < groupBytes {
		return nil
	}
	t.groupSize = 0
	return t.out.Flush()
}

func (t *parquetTable[T]) writeBatch() error {
	if t.batch.size == 0 {
		return nil
	}
	for i, leaf := range t.out.ColumnWriters() {
		if _, err := leaf.WriteRowValues(t.batch.leaves[i]); err != nil {
			return err
		}
	}
	t.groupSize += t.batch.size
	t.batch.reset()
	return nil
}

func (t *parquetTable[T]) Close() error {
	if err := t.writeBatch(); err != nil {
		return err
	}
	record, err := recordAsJSON(t.job.Record())
	if err != nil {
		return err
	}
	t.out.SetKeyValueMetadata(recordKey, record)
	return t.out.Close()
}

func recordAsJSON(record report.Record) (string, error) {
	type fact struct {
		Name  string `json:"name"`
		Value string `json:"value"`
	}
	facts := make([]fact, len(record.Facts))
	for i, f := range record.Facts {
		facts[i] = fact(f)
	}
	text, err := json.Marshal(struct {
		Title    string `json:"title"`
		Complete bool   `json:"complete"`
		Caveat   string `json:"caveat,omitempty"`
		Facts    []fact `json:"facts"`
	}{
		Title:    record.Title,
		Complete: record.Caveat == "",
		Caveat:   record.Caveat,
		Facts:    facts,
	})
	return string(text), err
}
