package wire

import (
	"fmt"
	"strings"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/graphseam/graphseam/engine/search"
)

// ColumnsBytes is the memory that a stream of columns needs beyond any other.
const ColumnsBytes = 5 << 20

// UseColumns makes the stream send the results of this request as columns. It comes before the first batch.
func (s *Stream) UseColumns(request proto.Message) error {
	described := request.ProtoReflect().Descriptor()
	responseName := strings.TrimSuffix(string(described.Name()), "Request") + "Response"
	response := described.ParentFile().Messages().ByName(protoreflect.Name(responseName))
	if response == nil {
		return fmt.Errorf("the schema has no %s", responseName)
	}
	sendPart := func() error { return s.sendPart(s.table.take()) }
	var err error
	s.table, err = newTable(response.Fields().ByNumber(Results).Message(), sendPart)
	return err
}

// sendColumns is SendBatch for columns. Miners and a cluster's workers encode results one by one in
// any case, because a limit or a token may cut a batch after any of them.
func (s *Stream) sendColumns(b search.Batch, token func(pending int) string) error {
	start := 0
	for i, end := range b.Ends {
		fields := fieldsOf(b.Data[start:end])
		start = end
		if s.table.results > 0 && !s.table.hasRoomFor(fields) {
			if err := s.send(withToken(token, len(b.Ends)-i), s.table.take()); err != nil {
				return err
			}
		}
		if err := s.table.add(fields); err != nil {
			return err
		}
	}
	if s.table.results == 0 {
		return nil
	}
	return s.send(withToken(token, 0), s.table.take())
}
