package wire

import (
	"fmt"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/reflect/protoreflect"

	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// pieceBytes is how many bytes of packed numbers a table takes between two checks of its size.
const pieceBytes = 16 << 10

// table turns encoded results into columns. It follows the schema, so it serves every RPC.
type table struct {
	columns []*column
	fields  []field
	// sendPart sends what the table has, when one result is too large for it.
	sendPart func() error

	results int
	// bytes is at least the size of the columns.
	bytes int
	// isCut is true if the table has the last part of a result, which shares its message with no other.
	isCut bool
	// encoded is the buffer that take returns.
	encoded []byte
}

// field is where a field of a result goes: to a column, or for a message to the fields inside.
// A slice of them is indexed by field number.
type field struct {
	column *column
	inside []field
}

func newTable(result protoreflect.MessageDescriptor, sendPart func() error) (_ *table, err error) {
	t := &table{sendPart: sendPart}
	t.fields, err = t.addColumns("", result)
	return t, err
}

func (t *table) addColumns(prefix string, message protoreflect.MessageDescriptor) (fields []field, err error) {
	for i := range message.Fields().Len() {
		described := message.Fields().Get(i)
		name := prefix + string(described.Name())
		packing, isKnown := layouts[described.Kind()]
		var f field
		switch {
		case isKnown:
			f.column = &column{layout: packing, name: name, isList: described.IsList()}
			t.columns = append(t.columns, f.column)
		case described.Message() == nil:
			err = fmt.Errorf("no column can hold %s", described.FullName())
		case described.IsList():
			// These are edges with labels, which vertex numbers replace.
		default:
			f.inside, err = t.addColumns(name+".", described.Message())
		}
		if err != nil {
			return nil, err
		}
		for len(fields) <= int(described.Number()) {
			fields = append(fields, field{})
		}
		fields[described.Number()] = f
	}
	return fields, nil
}

// bytesPerResult covers a number or an offset in every column.
func (t *table) bytesPerResult() int { return len(t.columns) * widestValueBytes }

// hasRoomFor reports whether a result is sure to fit beside the others. An encoded byte may be a number.
func (t *table) hasRoomFor(fields []byte) bool {
	needed := t.bytesPerResult() + len(fields)*widestValueBytes
	return !t.isCut && t.bytes+needed <= payloadBytes
}

// add adds a result. Only one for which there is no room may be cut into parts.
func (t *table) add(fields []byte) error {
	t.startResult()
	return t.addFields(t.fields, fields)
}

func (t *table) startResult() {
	t.results++
	t.bytes += t.bytesPerResult()
}

func (t *table) addFields(known []field, fields []byte) error {
	for len(fields) > 0 {
		number, wireType, tagSize := protowire.ConsumeTag(fields)
		fields = fields[tagSize:]
		f := known[number]
		if wireType != protowire.BytesType {
			value, size := consumeNumber(fields, wireType)
			fields = fields[size:]
			f.column.moveTo(t.results - 1)
			f.column.addNumber(value)
			continue
		}
		content, size := protowire.ConsumeBytes(fields)
		fields = fields[size:]
		if err := t.addContent(f, content); err != nil {
			return err
		}
	}
	return nil
}

func consumeNumber(data []byte, wireType protowire.Type) (value uint64, size int) {
	if wireType == protowire.Fixed64Type {
		return protowire.ConsumeFixed64(data)
	}
	return protowire.ConsumeVarint(data)
}

// addContent adds a message, a text or packed numbers.
func (t *table) addContent(f field, content []byte) error {
	switch {
	case f.column == nil:
		return t.addFields(f.inside, content)
	case f.column.isText():
		return t.addText(f.column, content)
	default:
		return t.addPacked(f.column, content)
	}
}

func (t *table) addText(c *column, text []byte) error {
	if err := t.makeRoom(offsetBytes + len(text)); err != nil {
		return err
	}
	c.moveTo(t.results - 1)
	c.addText(text)
	t.bytes += offsetBytes + len(text)
	return nil
}

func (t *table) addPacked(c *column, packed []byte) error {
	for len(packed) > 0 {
		var piece []byte
		piece, packed = cutNumbers(packed, pieceBytes)
		if err := t.makeRoom(len(piece) * c.width); err != nil {
			return err
		}
		c.moveTo(t.results - 1)
		before := len(c.values)
		c.addPacked(piece)
		t.bytes += len(c.values) - before
	}
	return nil
}

// makeRoom ends a part of the current result, unless so many more bytes fit.
func (t *table) makeRoom(bytes int) error {
	if t.bytes+bytes <= payloadBytes {
		return nil
	}
	if err := t.sendPart(); err != nil {
		return err
	}
	t.startResult()
	t.isCut = true
	return nil
}

// take empties the table. It returns the columns as a field of a response, valid until the next call.
func (t *table) take() []byte {
	columns := &pb.Columns{Results: uint32(t.results)}
	for _, c := range t.columns {
		if c.isUsed {
			columns.Columns = append(columns.Columns, c.finish(t.results))
		}
	}
	t.encoded = Merge(t.encoded[:0], &Envelope{Columns: columns})
	for _, c := range t.columns {
		c.reset()
	}
	t.results = 0
	t.bytes = 0
	t.isCut = false
	return t.encoded
}
