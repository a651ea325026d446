package page

import (
	"maps"
	"slices"
	"strings"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/words"
)

// side collects one side of many bicliques, and keeps each label once.
type side struct {
	numbers map[string]uint32
	// lists has the numbers of each biclique's labels.
	lists [][]uint32
}

func (s *side) add(labels []string) {
	if s.numbers == nil {
		s.numbers = map[string]uint32{}
	}
	list := make([]uint32, len(labels))
	for i, label := range labels {
		number, isKnown := s.numbers[label]
		if !isKnown {
			number = uint32(len(s.numbers))
			s.numbers[strings.Clone(label)] = number
		}
		list[i] = number
	}
	s.lists = append(s.lists, list)
}

// encodedSide is a side as the scripts read it. Its labels are sorted, and Lists has places among them.
type encodedSide struct {
	Labels []string     `json:"labels,omitempty"`
	Lists  encodedLists `json:"lists"`
	// Names has the labels without the Omitted words, if there are any.
	Names   []string `json:"names,omitempty"`
	Omitted []string `json:"omitted,omitempty"`
}

func (s *side) encode() encodedSide {
	encoded := encodedSide{Labels: slices.Sorted(maps.Keys(s.numbers))}
	if names, omitted := words.WithoutCommon(encoded.Labels); len(omitted) > 0 {
		encoded.Names = names
		encoded.Omitted = omitted
	}
	placeOf := make([]uint32, len(encoded.Labels))
	for place, label := range encoded.Labels {
		placeOf[s.numbers[label]] = uint32(place)
	}
	total := 0
	for _, list := range s.lists {
		total += len(list)
	}
	encoded.Lists.Gaps = make([]uint32, 0, total)
	var places []uint32
	for _, list := range s.lists {
		places = places[:0]
		for _, number := range list {
			places = append(places, placeOf[number])
		}
		encoded.Lists.add(places)
	}
	return encoded
}

// encodedLists holds ascending lists end to end. Each number is its distance from the one before it in
// its list, because small numbers compress well.
type encodedLists struct {
	Sizes []int    `json:"sizes,omitempty"`
	Gaps  []uint32 `json:"gaps,omitempty"`
}

// add sorts list in place.
func (e *encodedLists) add(list []uint32) {
	slices.Sort(list)
	e.Sizes = append(e.Sizes, len(list))
	var previous uint32
	for _, number := range list {
		e.Gaps = append(e.Gaps, number-previous)
		previous = number
	}
}
