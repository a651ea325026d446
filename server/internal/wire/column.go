package wire

import (
	"encoding/binary"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

const (
	offsetBytes = 4
	// widestValueBytes is the most that a number takes in a column.
	widestValueBytes = 8
)

// layout is how a kind of field is packed.
type layout struct {
	columnType pb.ColumnType
	// width is the bytes of a value, or 0 for text.
	width int
}

var layouts = map[protoreflect.Kind]layout{
	protoreflect.BoolKind:   {pb.ColumnType_COLUMN_TYPE_BOOL, 1},
	protoreflect.EnumKind:   {pb.ColumnType_COLUMN_TYPE_UINT32, 4},
	protoreflect.Uint32Kind: {pb.ColumnType_COLUMN_TYPE_UINT32, 4},
	protoreflect.Uint64Kind: {pb.ColumnType_COLUMN_TYPE_UINT64, 8},
	protoreflect.Int64Kind:  {pb.ColumnType_COLUMN_TYPE_INT64, 8},
	protoreflect.DoubleKind: {pb.ColumnType_COLUMN_TYPE_DOUBLE, 8},
	protoreflect.StringKind: {pb.ColumnType_COLUMN_TYPE_TEXT, 0},
}

// column collects one field of the results of a message. It catches up on the results that lack the
// field only when one has it, so an unused field costs nothing.
type column struct {
	layout
	name   string
	isList bool

	isUsed bool
	// count is the number of values.
	count int
	// listOffsets and textOffsets have only the starts until finish adds the last end.
	listOffsets []byte
	textOffsets []byte
	values      []byte
}

func (c *column) isText() bool { return c.columnType == pb.ColumnType_COLUMN_TYPE_TEXT }

// moveTo makes the next value belong to the result with this index.
func (c *column) moveTo(result int) {
	c.isUsed = true
	if c.isList {
		for len(c.listOffsets) <= result*offsetBytes {
			c.listOffsets = binary.LittleEndian.AppendUint32(c.listOffsets, uint32(c.count))
		}
		return
	}
	for c.count < result {
		if c.isText() {
			c.addText(nil)
		} else {
			c.addNumber(0)
		}
	}
}

func (c *column) addText(text []byte) {
	c.textOffsets = binary.LittleEndian.AppendUint32(c.textOffsets, uint32(len(c.values)))
	c.values = append(c.values, text...)
	c.count++
}

// addNumber takes an integer, or the bits of a double.
func (c *column) addNumber(value uint64) {
	end := len(c.values) + c.width
	c.values = binary.LittleEndian.AppendUint64(c.values, value)[:end]
	c.count++
}

// addPacked takes packed varints. Nearly all the work of making columns is in its loop.
func (c *column) addPacked(packed []byte) {
	width := c.width
	end := len(c.values)
	// Each number is written as eight bytes, and the next one overwrites those beyond its width.
	all := slices.Grow(c.values, len(packed)*width+widestValueBytes)
	all = all[:cap(all)]
	count := c.count
	for len(packed) > 0 {
		value, size := protowire.ConsumeVarint(packed)
		binary.LittleEndian.PutUint64(all[end:], value)
		packed = packed[size:]
		end += width
		count++
	}
	c.values = all[:end]
	c.count = count
}

// finish returns the column of so many results, which is valid until reset.
func (c *column) finish(results int) *pb.Column {
	c.moveTo(results)
	if c.isText() {
		c.textOffsets = binary.LittleEndian.AppendUint32(c.textOffsets, uint32(len(c.values)))
	}
	return &pb.Column{
		Name:        c.name,
		Type:        c.columnType,
		ListOffsets: c.listOffsets,
		TextOffsets: c.textOffsets,
		Values:      c.values,
	}
}

func (c *column) reset() {
	c.isUsed = false
	c.count = 0
	c.listOffsets = c.listOffsets[:0]
	c.textOffsets = c.textOffsets[:0]
	c.values = c.values[:0]
}
