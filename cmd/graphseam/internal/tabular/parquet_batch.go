package tabular

import (
	"math/big"

	"github.com/parquet-go/parquet-go"
)

// Parquet's definition levels, which say how much of a value is there.
const (
	levelNull = 0
	// levelPresent is a single value, or a list without items.
	levelPresent = 1
	levelItem    = 2
)

// valueBytes is what a value counts for in a batch, beside any text.
const valueBytes = 8

// parquetBatch splits rows into the values of Parquet's leaf columns. A list of edges has two leaves,
// and is never null. Any other column has one.
type parquetBatch struct {
	leaves [][]parquet.Value
	// leaf is the one that the next cell goes to.
	leaf int
	// texts holds the bytes that the values point to, which saves an allocation for each label.
	texts []byte
	size  int
}

func (b *parquetBatch) startRow() {
	b.leaf = 0
}

func (b *parquetBatch) reset() {
	for i := range b.leaves {
		b.leaves[i] = b.leaves[i][:0]
	}
	b.texts = b.texts[:0]
	b.size = 0
}

func (b *parquetBatch) textValue(text string) parquet.Value {
	start := len(b.texts)
	b.texts = append(b.texts, text...)
	b.size += len(text)
	return parquet.ByteArrayValue(b.texts[start:])
}

func (b *parquetBatch) addSingle(value parquet.Value, level int) {
	b.leaves[b.leaf] = append(b.leaves[b.leaf], value.Level(0, level, b.leaf))
	b.size += valueBytes
	b.leaf++
}

func (b *parquetBatch) addList(length int, item func(i int) parquet.Value) {
	if length == 0 {
		b.addSingle(parquet.NullValue(), levelPresent)
		return
	}
	values := b.leaves[b.leaf]
	for i := range length {
		// The repetition level is 0 at the start of a row, and 1 within a list.
		repetition := min(i, 1)
		values = append(values, item(i).Level(repetition, levelItem, b.leaf))
	}
	b.leaves[b.leaf] = values
	b.size += length * valueBytes
	b.leaf++
}

func (b *parquetBatch) null() {
	b.addSingle(parquet.NullValue(), levelNull)
}

func (b *parquetBatch) integer(value int64) {
	b.addSingle(parquet.Int64Value(value), levelPresent)
}

// huge takes no negative value.
func (b *parquetBatch) huge(value *big.Int) {
	bigEndian := value.FillBytes(make([]byte, hugeBytes))
	b.addSingle(parquet.FixedLenByteArrayValue(bigEndian), levelPresent)
}

func (b *parquetBatch) float(value float64) {
	b.addSingle(parquet.DoubleValue(value), levelPresent)
}

func (b *parquetBatch) boolean(value bool) {
	b.addSingle(parquet.BooleanValue(value), levelPresent)
}

func (b *parquetBatch) text(value string) {
	b.addSingle(b.textValue(value), levelPresent)
}

func (b *parquetBatch) labels(labels []string) {
	b.addList(len(labels), func(i int) parquet.Value { return b.textValue(labels[i]) })
}

func (b *parquetBatch) integers(numbers []int64) {
	b.addList(len(numbers), func(i int) parquet.Value { return parquet.Int64Value(numbers[i]) })
}

func (b *parquetBatch) edges(edges [][2]string) {
	b.addList(len(edges), func(i int) parquet.Value { return b.textValue(edges[i][0]) })
	b.addList(len(edges), func(i int) parquet.Value { return b.textValue(edges[i][1]) })
}
