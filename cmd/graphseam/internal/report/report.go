// Package report has what tables, figures and pages need to know beside the results themselves.
package report

// Writer takes the results of one search, and keeps none of their slices. After the last of a search
// that has not failed, or can be resumed, Close writes whatever had to wait for it.
type Writer[T any] interface {
	Write(result T) error
	Close() error
}

// Job is the run that results come from. Its methods are for use after the last result.
type Job interface {
	// Record describes the run.
	Record() Record
	// LeftDegrees returns the number of neighbours of each of these left vertices.
	LeftDegrees(left []string) (map[string]int, error)
	// EdgesAmong returns the edges of a bipartite graph that have both ends among these vertices.
	EdgesAmong(left, right []string) ([][2]string, error)
	// Notify tells the user of something that a file has left out or changed.
	Notify(text string)
}

// Record says where results came from, so that a file can be understood without its command line.
type Record struct {
	// Title names the input briefly, such as kegg.gmt.
	Title string
	// Facts give the input, the options, the version and the ending.
	Facts []Fact
	// Caveat says why the results are incomplete. It is empty after a complete search.
	Caveat string
}

// Fact is one line of a Record.
type Fact struct {
	Name, Value string
}
