package columnar

import (
	"bytes"
	"encoding/binary"

	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/budget"
)

// The library allocates what the file announces, so that is paid for before it reads.
const (
	// footerCopies is how much larger the footer is once it is decoded.
	footerCopies = 32
	// A page is held packed, unpacked and decoded, in buffers that are rounded up.
	pageCopies = 3
	// valueBytes covers a value's levels and its offset or dictionary index.
	valueBytes = 16
	// columnBytes covers the buffers that every column has.
	columnBytes = 16 << 10
)

func payForFooter(f *scan.File, content []byte) bool {
	const mark, trailerBytes = "PAR1", 8
	if len(content) < len(mark)+trailerBytes || !bytes.HasSuffix(content, []byte(mark)) {
		f.Fail("the file is not Parquet, or is cut short or encrypted")
		return false
	}
	end := len(content) - trailerBytes
	size := int(binary.LittleEndian.Uint32(content[end:]))
	longestList, isWhole := surveyStructure(f.Budget, content[max(end-size, 0):end])
	if size > end || !isWhole {
		f.Fail("the Parquet file's footer is damaged")
		return false
	}
	return f.Budget.Charge(footerCopies*size + budget.SizeOf[format.ColumnChunk](longestList))
}

// payForPages pays for the largest row group, of which each column holds a dictionary and a page at a time.
func payForPages(f *scan.File, content []byte, metadata *format.FileMetaData) bool {
	most := 0
	for _, group := range metadata.RowGroups {
		if group.NumRows == 0 {
			continue
		}
		total := 0
		for i := range group.Columns {
			size, ok := chunkMemory(f, content, &group.Columns[i].MetaData)
			if !ok {
				f.Fail("the pages of column %d are damaged", i+1)
				return false
			}
			total += columnBytes + size
		}
		most = max(most, total)
	}
	return f.Budget.Charge(most)
}

func chunkMemory(f *scan.File, content []byte, chunk *format.ColumnMetaData) (size int, ok bool) {
	start := chunk.DataPageOffset
	if chunk.DictionaryPageOffset != 0 {
		start = chunk.DictionaryPageOffset
	}
	length := chunk.TotalCompressedSize
	if min(start, length) < 0 || length > int64(len(content))-start {
		return 0, false
	}
	pages := content[start : start+length]
	largest := 0
	for len(pages) > 0 && f.Budget.Step() {
		if _, isWhole := surveyStructure(f.Budget, pages); !isWhole {
			return 0, false
		}
		rest := bytes.NewReader(pages)
		var header format.PageHeader
		err := thrift.NewDecoder(new(thrift.CompactProtocol).NewReader(rest)).Decode(&header)
		packed := int(header.CompressedPageSize)
		unpacked := int(header.UncompressedPageSize)
		if err != nil || min(packed, unpacked) < 0 || packed > rest.Len() {
			return 0, false
		}
		pages = pages[len(pages)-rest.Len()+packed:]
		page := pageCopies*unpacked + valueBytes*valuesOf(&header)
		if header.Type == format.DictionaryPage {
			size += page
		} else {
			largest = max(largest, page)
		}
	}
	return size + largest, true
}

func valuesOf(header *format.PageHeader) int {
	return int(max(
		header.DataPageHeader.V.NumValues,
		header.DataPageHeaderV2.V.NumValues,
		header.DictionaryPageHeader.V.NumValues,
		0,
	))
}
