package tabular

import "github.com/parquet-go/parquet-go"

// A huge integer is the widest decimal that pyarrow, DuckDB and Spark all read.
const (
	hugeDigits = 38
	hugeBytes  = 16
)

// parquetSchema lets every column be null, and no item of a list.
func parquetSchema[T any](columns []column[T]) *parquet.Schema {
	root := orderedGroup{Group: parquet.Group{}}
	for _, column := range columns {
		root.Group[column.name] = parquet.Optional(parquetNode(column.kind))
		root.order = append(root.order, column.name)
	}
	return parquet.NewSchema("results", root)
}

func parquetNode(kind kind) parquet.Node {
	switch kind {
	case integerKind:
		return parquet.Int(64)
	case hugeKind:
		return parquet.Encoded(
			parquet.Decimal(0, hugeDigits, parquet.FixedLenByteArrayType(hugeBytes)),
			&parquet.Plain,
		)
	case floatKind:
		return parquet.Leaf(parquet.DoubleType)
	case boolKind:
		return parquet.Leaf(parquet.BooleanType)
	case labelsKind:
		return parquet.List(parquetNode(textKind))
	case integersKind:
		return parquet.List(parquetNode(integerKind))
	case edgesKind:
		return parquet.List(parquet.Group{"source": parquetNode(textKind), "target": parquetNode(textKind)})
	default:
		// Results name the same vertices again and again.
		return parquet.Encoded(parquet.String(), &parquet.RLEDictionary)
	}
}

// orderedGroup keeps its fields in order. The library's Group sorts them by name.
type orderedGroup struct {
	parquet.Group
	order []string
}

func (g orderedGroup) Fields() []parquet.Field {
	byName := map[string]parquet.Field{}
	for _, field := range g.Group.Fields() {
		byName[field.Name()] = field
	}
	fields := make([]parquet.Field, len(g.order))
	for i, name := range g.order {
		fields[i] = byName[name]
	}
	return fields
}
