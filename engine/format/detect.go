package format

import (
	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/detect"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
)

// These are the four steps of detection, in their order. Each asks the table of formats, and returns
// nil if it finds none.

func detectByMagic(f *scan.File) *spec {
	for i := range specs {
		format := &specs[i]
		if format.magic != "" && f.StartsWith(format.magic) {
			return format
		}
	}
	return nil
}

func detectByHead(f *scan.File) *spec {
	head := detect.HeadOf(f)
	for i := range specs {
		format := &specs[i]
		if format.matchesHead == nil {
			continue
		}
		head.Hinted = format.isHintedBy(f)
		if format.matchesHead(head) {
			return format
		}
	}
	return nil
}

func detectByRows(f *scan.File, delimiter byte, kind build.Kind) *spec {
	preview := detect.PreviewTable(f, delimiter)
	if len(preview.Sample) == 0 {
		return nil
	}
	sample := detect.NewSample(preview, kind)
	for i := range specs {
		format := &specs[i]
		if format.matchesRows == nil {
			continue
		}
		sample.Hinted = format.isHintedBy(f)
		if format.matchesRows(f, sample) {
			return format
		}
	}
	return nil
}

// detectByEvidence fails the table if it returns nil.
func detectByEvidence(t *scan.Table, kind build.Kind) *spec {
	sample := detect.NewSample(t, kind)
	evidence := make([]detect.Evidence, len(specs))
	for i := range specs {
		format := &specs[i]
		if format.weigh != nil {
			sample.Hinted = format.isHintedBy(t.File)
			evidence[i] = format.weigh(sample)
		}
	}
	best, ok := detect.Choose(t, evidence)
	if !ok {
		return nil
	}
	return &specs[best]
}
