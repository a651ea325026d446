package columnar

import (
	"errors"

	"github.com/parquet-go/parquet-go/encoding/thrift"

	"github.com/graphseam/graphseam/internal/budget"
)

// maxNesting is far more than any footer has.
const maxNesting = 32

var errMalformed = errors.New("malformed Thrift")

// survey walks over Thrift values without keeping any. The library allocates a list as soon as it is
// announced, and follows any depth, so it gets only what has passed here.
type survey struct {
	thrift.Reader
	budget *budget.Budget
	// longestList is the most structures that a list has.
	longestList int
}

// surveyStructure reports whether the data start with a whole structure.
func surveyStructure(b *budget.Budget, data []byte) (longestList int, ok bool) {
	s := &survey{Reader: new(thrift.CompactProtocol).NewReaderFromBytes(data), budget: b}
	err := s.skip(thrift.STRUCT, 0)
	return s.longestList, err == nil
}

func (s *survey) skip(kind thrift.Type, depth int) (err error) {
	if depth > maxNesting || !s.budget.Spend(1) {
		return errMalformed
	}
	switch kind {
	case thrift.TRUE, thrift.FALSE, thrift.I8:
		_, err = s.ReadInt8()
	case thrift.I16, thrift.I32, thrift.I64:
		_, err = s.ReadInt64()
	case thrift.DOUBLE:
		_, err = s.ReadFloat64()
	case thrift.BINARY:
		_, err = s.ReadBytes()
	case thrift.LIST, thrift.SET:
		err = s.skipList(depth)
	case thrift.STRUCT:
		err = s.skipFields(depth)
	default:
		err = errMalformed
	}
	return err
}

func (s *survey) skipList(depth int) error {
	list, err := s.ReadList()
	if list.Type == thrift.STRUCT {
		s.longestList = max(s.longestList, int(list.Size))
	}
	for i := int32(0); i < list.Size && err == nil; i++ {
		err = s.skip(list.Type, depth+1)
	}
	return err
}

func (s *survey) skipFields(depth int) error {
	for {
		field, err := s.ReadField()
		if err != nil || field.Type == thrift.STOP {
			return err
		}
		// A field's type holds its truth value.
		if field.Type == thrift.TRUE || field.Type == thrift.FALSE {
			continue
		}
		if err := s.skip(field.Type, depth+1); err != nil {
			return err
		}
	}
}
