package format

import (
	"github.com/graphseam/graphseam/engine/format/internal/columnar"
	"github.com/graphseam/graphseam/engine/format/internal/jsonfile"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/format/internal/xlsx"
)

var dataSpecs = []spec{
	{
		name:       XLSX,
		number:     8,
		extensions: []string{".xlsx"},
		magic:      scan.ZipMagic,
		openTable:  scan.OpenWorkbook,
		writeAny:   xlsx.Write,
	},
	{
		name:       Parquet,
		number:     25,
		extensions: []string{".parquet"},
		magic:      columnar.Magic,
		openTable:  columnar.Open,
		writeAny:   columnar.Write,
	},
	{
		name:        JSON,
		number:      24,
		extensions:  []string{".json", ".jsonl", ".ndjson"},
		matchesHead: jsonfile.Matches,
		readFile:    jsonfile.Read,
		writeAny:    jsonfile.Write,
	},
}
