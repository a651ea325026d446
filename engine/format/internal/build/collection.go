package build

import (
	"fmt"
	"path"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
	"github.com/graphseam/graphseam/internal/assemble"
	"github.com/graphseam/graphseam/internal/budget"
	"github.com/graphseam/graphseam/internal/growing"
)

// networkName is a name from a table, or the path of the file that holds the network.
type networkName struct {
	text   string
	isPath bool
}

func (b *Builder) addNetwork(name networkName) int32 {
	name.text = budget.Keep(b.budget, name.text)
	budget.Append(b.budget, &b.networks, name)
	return int32(len(b.networks) - 1)
}

// EnterNetwork puts the edges that follow in the network with the given name.
func (s *Sink) EnterNetwork(name []byte) {
	network, found := s.networksByName[string(name)]
	if found {
		s.network = network
		return
	}
	if len(name) == 0 || len(name) > s.file.Limits.LabelBytes {
		s.file.Fail("the network's name is empty or too long")
		return
	}
	if s.networksByName == nil {
		s.networksByName = map[string]int32{}
	}
	text := string(name)
	s.network = s.builder.addNetwork(networkName{text: text})
	budget.Put(s.file.Budget, s.networksByName, text, s.network)
}

// ensureNetwork makes the file a network of the collection, unless it has named its own.
func (s *Sink) ensureNetwork() {
	if s.network == noNetwork {
		s.network = s.builder.addNetwork(networkName{text: s.file.Name, isPath: true})
	}
}

// nameNetworks names each network after its file, or else its folder, or else its whole path.
func nameNetworks(b *budget.Budget, networks []networkName) graph.Labels {
	scratch := b.Part()
	defer scratch.ReleaseAll()
	names, _ := budget.Make[string](scratch, len(networks))
	settled, ok := budget.Make[bool](scratch, len(networks))
	if !ok {
		return graph.Labels{}
	}
	counting := b.Part()
	for _, nameOf := range []func(string) string{scan.Stem, folderName, path.Clean} {
		uses := map[string]int32{}
		for i := 0; i < len(networks) && b.Step(); i++ {
			if !networks[i].isPath {
				names[i] = networks[i].text
			} else if !settled[i] {
				names[i] = nameOf(networks[i].text)
			}
			budget.Put(counting, uses, names[i], uses[names[i]]+1)
		}
		for i := 0; i < len(names) && b.Step(); i++ {
			settled[i] = uses[names[i]] == 1 && names[i] != "."
		}
		counting.ReleaseAll()
	}
	return distinctLabels(b, names)
}

func folderName(file string) string { return path.Base(path.Dir(file)) }

// distinctLabels adds its position to a name that an earlier one has taken.
func distinctLabels(b *budget.Budget, names []string) graph.Labels {
	namer := growing.NewNamer(b)
	for i, name := range names {
		for b.Step() && int(namer.Number([]byte(name))) != i {
			name = fmt.Sprintf("%s (%d)", name, i+1)
		}
	}
	return assemble.Labels(namer)
}
