package page

import (
	"io"
	"strings"

	"github.com/graphseam/graphseam/client"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/figure"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
)

// rankedData is RankedData in web/ranked/main.js.
type rankedData struct {
	Title   string      `json:"title"`
	Caveat  string      `json:"caveat"`
	Modules []module    `json:"modules,omitempty"`
	Sets    encodedSide `json:"sets"`
	Members encodedSide `json:"members"`
	// SetSizes is in the order of Sets.Labels.
	SetSizes []int  `json:"setSizes,omitempty"`
	Overview string `json:"overview"`
}

// module has the numbers of a ranked biclique.
type module struct {
	Rank           int     `json:"rank"`
	SetCount       int     `json:"setCount"`
	MemberCount    int     `json:"memberCount"`
	Edges          uint64  `json:"edges"`
	Gain           uint64  `json:"gain"`
	Covered        float64 `json:"covered"`
	Expected       float64 `json:"expected"`
	Log10P         float64 `json:"log10P"`
	Log10PAdjusted float64 `json:"log10PAdjusted"`
	IsProven       bool    `json:"isProven"`
}

type rankedPage struct {
	out           io.Writer
	job           report.Job
	modules       []module
	sets, members side
	// overview draws into overviewSVG.
	overview    report.Writer[client.RankedBiclique]
	overviewSVG strings.Builder
}

// Ranked returns the Writer of a page of ranked bicliques, which must list both their sides.
func Ranked(w io.Writer, job report.Job) report.Writer[client.RankedBiclique] {
	p := &rankedPage{out: w, job: job}
	p.overview = figure.Ranked(&p.overviewSVG, job)
	return p
}

func (p *rankedPage) Write(b client.RankedBiclique) error {
	p.sets.add(b.Left)
	p.members.add(b.Right)
	p.modules = append(p.modules, module{
		Rank:           b.Rank,
		SetCount:       len(b.Left),
		MemberCount:    len(b.Right),
		Edges:          b.Edges,
		Gain:           b.Gain,
		Covered:        b.Covered,
		Expected:       b.Expected,
		Log10P:         b.Log10P,
		Log10PAdjusted: b.Log10PAdjusted,
		IsProven:       b.Optimal,
	})
	return p.overview.Write(b)
}

func (p *rankedPage) Close() error {
	if err := p.overview.Close(); err != nil {
		return err
	}
	sets := p.sets.encode()
	setSizes, err := p.sizesOf(sets.Labels)
	if err != nil {
		return err
	}
	record := p.job.Record()
	data := rankedData{
		Title:    record.Title,
		Caveat:   record.Caveat,
		Modules:  p.modules,
		Sets:     sets,
		Members:  p.members.encode(),
		SetSizes: setSizes,
		Overview: p.overviewSVG.String(),
	}
	page := document{folder: "ranked", start: "showRanked", subject: "Ranked modules", record: record, data: data}
	return page.writeTo(p.out)
}

func (p *rankedPage) sizesOf(sets []string) ([]int, error) {
	if len(sets) == 0 {
		return nil, nil
	}
	degrees, err := p.job.LeftDegrees(sets)
	if err != nil {
		return nil, err
	}
	sizes := make([]int, len(sets))
	for i, set := range sets {
		sizes[i] = degrees[set]
	}
	return sizes, nil
}
