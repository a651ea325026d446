package scan

import (
	"cmp"
	"slices"

	"github.com/graphseam/graphseam/engine/option"
	"github.com/graphseam/graphseam/internal/budget"
)

// Notice reports input that was dropped or reinterpreted. Line is 0 if it is about no one line.
type Notice struct {
	File string
	Line int
	Text option.Text
}

// Error reports a malformed or ambiguous file, or one past a limit.
type Error struct {
	File     string
	Line     int
	Text     option.Text
	TooLarge bool
}

func (e *Error) Error() string { return e.Text.String() }

// Notices returns the notices of all files so far.
func (in *Input) Notices() []Notice { return in.notices }

// Notice adds a notice that is about no one file. The format is that of option.Textf.
func (in *Input) Notice(format string, args ...any) {
	in.addNotice(Notice{Text: option.Textf(format, args...)})
}

func (in *Input) addNotice(notice Notice) {
	// The caller gets a copy, in which the text is also spelled out.
	in.budget.Charge(2*budget.SizeOf[Notice](1) + len(notice.File) + 3*len(notice.Text))
	budget.Append(in.budget, &in.notices, notice)
}

// CheckFileCount returns the error of FailIfAlone or FailIfSeveral, now that all files are read.
func (in *Input) CheckFileCount() error {
	switch {
	case in.files == 1:
		return in.errIfAlone
	case in.files > 1:
		return in.errIfSeveral
	default:
		return nil
	}
}

// Err returns the file's first error. A failure of the budget goes first, since it can cause others.
func (f *File) Err() error { return cmp.Or(f.Budget.Failure(), f.err) }

// Fail ends the reading with an error at the current line. The format is that of option.Textf.
func (f *File) Fail(format string, args ...any) {
	f.abort(f.errorAt(f.Line, option.Textf(format, args...)))
}

// errorAt mentions a workbook's other sheets, since the first often holds a legend and not the table.
func (f *File) errorAt(line int, text option.Text) *Error {
	if f.input.hasOtherSheets {
		text += "; this is the first of several sheets, and {sheet} chooses another"
	}
	return &Error{File: f.Name, Line: line, Text: text}
}

// FailAt is Fail for another line, or with 0 for the whole file.
func (f *File) FailAt(line int, format string, args ...any) {
	f.Line = line
	f.Fail(format, args...)
}

// FailIfAlone keeps an error for the case that the graph has no other file.
func (f *File) FailIfAlone(line int, text option.Text) {
	f.input.errIfAlone = f.errorAt(line, text)
}

// FailIfSeveral keeps an error for the case that the graph has other files.
func (f *File) FailIfSeveral(line int, text option.Text) {
	f.input.errIfSeveral = f.errorAt(line, text)
}

// refuse ends the reading because a quantity passes the limit that an option sets.
func (f *File) refuse(what string, limit int64, name option.Text) {
	text := option.Textf("%s passes the limit of %d; a server can raise it with %s", what, limit, name)
	f.abort(&Error{File: f.Name, Line: f.Line, Text: text, TooLarge: true})
}

// RefuseCount ends the reading because a number of edges or vertices passes its limit.
func (f *File) RefuseCount(what string) {
	f.refuse(what, int64(f.Limits.Edges), "{limits.max_edges}")
}

// RefuseLabel ends the reading because a label is too long.
func (f *File) RefuseLabel() {
	f.refuse("a label's length in bytes", int64(f.Limits.LabelBytes), "{limits.max_label_bytes}")
}

// CheckSize refuses too large a count before anything is built on it, and reports whether reading goes on.
func (f *File) CheckSize(count int) bool {
	if count > f.Limits.Edges {
		f.RefuseCount("the header announces a size that")
	}
	return f.err == nil
}

// CheckContext ends the reading if the context has ended, or memory was refused.
func (f *File) CheckContext() {
	if err := f.Budget.Err(); err != nil {
		f.abort(err)
	}
}

func (f *File) abort(err error) {
	if f.err != nil {
		return
	}
	f.err = err
	f.buffer = nil
	f.drained = true
}

// Notice adds a notice about a line, or with 0 about the whole file. The format is that of option.Textf.
func (f *File) Notice(line int, format string, args ...any) {
	f.input.addNotice(Notice{File: f.Name, Line: line, Text: option.Textf(format, args...)})
}

// Remark adds a few words to the overview of what was read, for a choice that is routine, such as
// "with a header". A guess that may well be wrong needs a Notice. The format is that of option.Textf.
func (f *File) Remark(format string, args ...any) { f.input.Remark(format, args...) }

// mostRemarks keeps the overview of many files to one line.
const mostRemarks = 6

// Remark is File.Remark for no one file.
func (in *Input) Remark(format string, args ...any) {
	remark := option.Textf(format, args...)
	if len(in.remarks) < mostRemarks && !slices.Contains(in.remarks, remark) {
		in.remarks = append(in.remarks, remark)
	}
}

// Remarks returns those of all files so far, each once.
func (in *Input) Remarks() []option.Text { return in.remarks }

// tally is a notice that may apply to any number of lines.
type tally struct {
	text      option.Text
	firstLine int
	count     int
}

// Count notes that a text applies to the current line. Each text becomes one notice.
func (f *File) Count(text option.Text) {
	for i := range f.tallies {
		if f.tallies[i].text == text {
			f.tallies[i].count++
			return
		}
	}
	f.tallies = append(f.tallies, tally{text: text, firstLine: f.Line, count: 1})
}

// Finish turns the counts into notices, releases the file's memory, and returns the file's first error.
func (f *File) Finish() error {
	for _, t := range f.tallies {
		if t.count > 1 {
			f.Notice(t.firstLine, "%s (%d times in all)", t.text, t.count)
		} else {
			f.Notice(t.firstLine, "%s", t.text)
		}
	}
	f.Budget.ReleaseAll()
	f.copies.ReleaseAll()
	f.ReleasePreviews()
	f.input.hasOtherSheets = false
	return f.Err()
}
