package format

import (
	"github.com/graphseam/graphseam/engine/format/internal/edgelist"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
)

var dataSpecs = []spec{
	{
		name:       XLSX,
		number:     8,
		extensions: []string{".xlsx"},
		magic:      scan.ZipMagic,
		openTable:  scan.OpenWorkbook,
	},
	{
		name:       Parquet,
		number:     25,
		extensions: []string{".parquet"},
		readTable:  edgelist.Read,
	},
	{
		name:       JSON,
		number:     24,
		extensions: []string{".json", ".jsonl", ".ndjson"},
		readTable:  edgelist.Read,
	},
}
