package columnar

import (
	"reflect"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/graphseam/graphseam/engine/format/internal/edgelist"
	"github.com/graphseam/graphseam/engine/format/internal/emit"
	"github.com/graphseam/graphseam/engine/graph"
)

// groupBytes ends a row group, which the library holds until then.
const groupBytes = 4 << 20

// Write writes any kind of graph as the table of its edge list, with columns of text.
func Write(w *emit.Writer, g graph.Graph) error {
	var table *parquet.GenericWriter[any]
	var row parquet.Row
	held := 0
	for cells := range edgelist.Rows(g) {
		if table == nil {
			table = parquet.NewGenericWriter[any](w, schemaOf(cells), parquet.Compression(&parquet.Snappy))
			row = make(parquet.Row, len(cells))
			continue
		}
		// A network without edges has a short row.
		cells = append(cells, make([]string, len(row)-len(cells))...)
		for i, text := range cells {
			row[i] = parquet.ByteArrayValue([]byte(text)).Level(0, 0, i)
			held += len(text) + 1
		}
		_, err := table.WriteRows([]parquet.Row{row})
		if err == nil && held >= groupBytes {
			held = 0
			err = table.Flush()
		}
		if err != nil {
			break
		}
	}
	// Only the destination can fail, and w keeps that error for Flush.
	_ = table.Close()
	return nil
}

// schemaOf goes by way of a struct, because the library sorts the columns of any other group by name.
func schemaOf(names []string) *parquet.Schema {
	fields := make([]reflect.StructField, len(names))
	for i, name := range names {
		fields[i] = reflect.StructField{
			Name: strings.ToUpper(name),
			Type: reflect.TypeFor[string](),
			Tag:  reflect.StructTag(`parquet:"` + name + `"`),
		}
	}
	return parquet.NewSchema("edges", parquet.SchemaOf(reflect.New(reflect.StructOf(fields)).Interface()))
}
