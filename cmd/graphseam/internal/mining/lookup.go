package mining

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/graphseam/graphseam/client"
	pb "github.com/graphseam/graphseam/gen/graphseam/v1"
)

// LeftDegrees implements report.Job.
func (j *Job) LeftDegrees(left []string) (map[string]int, error) {
	wanted := setOf(left)
	degrees := map[string]int{}
	req := &pb.ListDegreesRequest{Graph: j.Graph}
	for degree, err := range j.Client.ListDegrees(j.Context(), req, ignoreNotices()) {
		if err != nil {
			return nil, err
		}
		isRight := degree.GetSide() == pb.Side_SIDE_RIGHT || degree.GetSide() == pb.Side_SIDE_TARGET
		if !isRight && wanted[degree.GetLabel()] {
			degrees[degree.GetLabel()] = int(degree.GetDegree())
		}
	}
	return degrees, nil
}

// EdgesAmong implements report.Job. It streams the graph as JSON, which holds every label as it is.
func (j *Job) EdgesAmong(left, right []string) ([][2]string, error) {
	exported, exporting := io.Pipe()
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		req := &pb.ExportGraphRequest{Graph: j.Graph, Format: pb.Format_FORMAT_JSON}
		exporting.CloseWithError(j.Client.ExportGraph(j.Context(), req, exporting, ignoreNotices()))
	}()
	picker := edgePicker{wanted: [2]map[string]bool{setOf(left), setOf(right)}, labels: map[int]string{}}
	err := picker.read(json.NewDecoder(exported))
	_ = exported.Close()
	<-finished
	return picker.edges, err
}

// ignoreNotices is for a second look at a graph whose notices the user has had.
func ignoreNotices() client.Option { return client.OnNotice(func(*pb.Notice) {}) }

func setOf(labels []string) map[string]bool {
	set := make(map[string]bool, len(labels))
	for _, label := range labels {
		set[label] = true
	}
	return set
}

// edgePicker reads nodes and links, and keeps the edges between wanted vertices.
type edgePicker struct {
	wanted [2]map[string]bool
	// labels holds those of a bipartite graph's wanted vertices, by id.
	labels     map[int]string
	isDirected bool
	edges      [][2]string
}

func (p *edgePicker) read(decoder *json.Decoder) error {
	for {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		switch token {
		case "directed":
			if err := decoder.Decode(&p.isDirected); err != nil {
				return err
			}
		case "nodes":
			if err := readList(decoder, p.addNode); err != nil {
				return err
			}
		case "edges":
			return readList(decoder, p.addEdge)
		}
	}
}

func readList[T any](decoder *json.Decoder, add func(T)) error {
	if _, err := decoder.Token(); err != nil {
		return err
	}
	for decoder.More() {
		var item T
		if err := decoder.Decode(&item); err != nil {
			return fmt.Errorf("read the graph for the figure: %w", err)
		}
		add(item)
	}
	_, err := decoder.Token()
	return err
}

// An id is a number in a bipartite graph, and the label itself in a network.
type (
	exportedNode struct {
		ID    any    `json:"id"`
		Label string `json:"label"`
		Side  uint8  `json:"bipartite"`
	}
	exportedEdge struct {
		Source any `json:"source"`
		Target any `json:"target"`
	}
)

func (p *edgePicker) addNode(node exportedNode) {
	if id, isNumber := node.ID.(float64); isNumber && p.wanted[min(node.Side, 1)][node.Label] {
		p.labels[int(id)] = node.Label
	}
}

func (p *edgePicker) addEdge(edge exportedEdge) {
	p.addPair(edge.Source, edge.Target)
	// An undirected network has each node on both sides, and lists each edge once.
	_, isNetwork := edge.Source.(string)
	if isNetwork && !p.isDirected && edge.Source != edge.Target {
		p.addPair(edge.Target, edge.Source)
	}
}

func (p *edgePicker) addPair(leftID, rightID any) {
	left, hasLeft := p.labelOf(leftID, 0)
	right, hasRight := p.labelOf(rightID, 1)
	if hasLeft && hasRight {
		p.edges = append(p.edges, [2]string{left, right})
	}
}

func (p *edgePicker) labelOf(id any, side int) (label string, isWanted bool) {
	switch id := id.(type) {
	case float64:
		label, isWanted = p.labels[int(id)]
		return label, isWanted
	case string:
		return id, p.wanted[side][id]
	default:
		return "", false
	}
}
