// Package scan turns the bytes of a file into lines, rows or XML elements. It decompresses and
// decodes them, enforces the limits on their size, and collects errors and notices with their places.
package scan

import (
	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/internal/budget"
)

// Limits is format.Limits, with the defaults filled in.
type Limits struct {
	Bytes                 int64
	WorkbookBytes         int64
	LineBytes, LabelBytes int
	Edges                 int
	XMLDepth              int
}

// Options is format.FileOptions, which explains the fields.
type Options struct {
	// FormatStated says that the caller named the format.
	FormatStated  bool
	Encoding      string
	Delimiter     byte
	Decimal       byte
	Header        *bool
	SkipLines     int
	NoComments    bool
	LeftColumn    string
	RightColumn   string
	WeightColumn  string
	NetworkColumn string
	IgnoreColumns string
	Split         byte
	Sheet         string
	Transpose     bool
	MinWeight     *float64
	MaxWeight     *float64
	AbsWeight     bool
	Relations     bool
	Homology      bool
}

// ChoosesColumns reports whether the caller chose any column.
func (o *Options) ChoosesColumns() bool {
	return o.LeftColumn+o.RightColumn+o.WeightColumn+o.NetworkColumn != ""
}

// ChoosesBothEnds reports whether the caller chose the columns of both ends of an edge.
func (o *Options) ChoosesBothEnds() bool { return o.LeftColumn != "" && o.RightColumn != "" }

// DeniesHeader reports whether the caller said that the first row is data.
func (o *Options) DeniesHeader() bool { return o.Header != nil && !*o.Header }

// Input is what the files of one graph share.
type Input struct {
	budget *budget.Budget
	limits Limits
	// bytesLeft is what remains of the limit on all files together.
	bytesLeft int64
	// files counts those opened, apart from homology tables.
	files   int
	notices []Notice
	remarks []option.Text
	// These come from guesses that only the number of files can bear out.
	errIfAlone, errIfSeveral error
	// hasOtherSheets says that the file being read is a workbook whose first sheet was taken from several.
	hasOtherSheets bool
}

// NewInput returns an Input that gives up when its budget fails.
func NewInput(b *budget.Budget, limits Limits) *Input {
	return &Input{budget: b, limits: limits, bytesLeft: limits.Bytes}
}
