package main

import (
	"github.com/spf13/cobra"

	"github.com/graphseam/graphseam/engine/format"
	"github.com/graphseam/graphseam/server"
)

var limitFlags = []string{"max-input-bytes", "max-workbook-bytes", "max-line-bytes", "max-label-bytes", "max-edges", "max-xml-depth", "max-graph-memory", "max-stored-bytes", "max-job-memory"}

func addLimitFlags(cmd *cobra.Command, config *server.Config) {
	flags, limits := cmd.Flags(), &config.Limits
	*limits, config.GraphMemory, config.StoredBytes, config.JobMemory = format.DefaultLimits(), 8<<30, 256<<30, 16<<30
	flags.Var(amount[int64]{&limits.Bytes}, "max-input-bytes", "refuse files that are larger together, after decompression")
	flags.Var(amount[int64]{&limits.WorkbookBytes}, "max-workbook-bytes", "refuse a larger workbook, packed or unpacked")
	flags.Var(amount[int]{&limits.LineBytes}, "max-line-bytes", "refuse a longer line or XML token")
	flags.Var(amount[int]{&limits.LabelBytes}, "max-label-bytes", "refuse a longer label")
	flags.Var(amount[int]{&limits.Edges}, "max-edges", "refuse a graph with more edges")
	flags.Var(amount[int]{&limits.XMLDepth}, "max-xml-depth", "refuse XML that nests deeper")
	flags.Var(amount[int64]{&config.GraphMemory}, "max-graph-memory", "the memory for uploaded graphs")
	flags.Var(amount[int64]{&config.StoredBytes}, "max-stored-bytes", "the space for graphs in --data-dir")
	flags.Var(amount[int64]{&config.JobMemory}, "max-job-memory", "the memory for running jobs and uploads, as estimated")
}
