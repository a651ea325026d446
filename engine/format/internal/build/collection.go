package build

import (
	"fmt"
	"path"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/engine/graph"
)

const noNetwork = -1

// networkName is a name from a table, or the path of the file that holds the network.
type networkName struct {
	text   string
	isPath bool
}

func (b *Builder) addNetwork(name networkName) int32 {
	b.networks = append(b.networks, name)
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
	}
	if s.networksByName == nil {
		s.networksByName = map[string]int32{}
	}
	text := string(name)
	s.network = s.builder.addNetwork(networkName{text: text})
	s.networksByName[text] = s.network
}

// ensureNetwork makes the file a network of the collection, unless it has named its own.
func (s *Sink) ensureNetwork() {
	if s.network == noNetwork {
		s.network = s.builder.addNetwork(networkName{text: s.file.Name, isPath: true})
	}
}

// nameNetworks names each network after its file, or else its folder, or else its whole path.
func nameNetworks(networks []networkName) graph.Labels {
	names := make([]string, len(networks))
	settled := make([]bool, len(networks))
	for _, nameOf := range []func(string) string{scan.Stem, folderName, path.Clean} {
		uses := map[string]int{}
		for i, network := range networks {
			if !network.isPath {
				names[i] = network.text
			} else if !settled[i] {
				names[i] = nameOf(network.text)
			}
			uses[names[i]]++
		}
		for i, name := range names {
			settled[i] = uses[name] == 1 && name != "."
		}
	}
	return distinctLabels(names)
}

func folderName(file string) string { return path.Base(path.Dir(file)) }

// distinctLabels adds its position to a name that an earlier one has taken.
func distinctLabels(names []string) graph.Labels {
	var namer graph.Namer
	for i, name := range names {
		for int(namer.Number([]byte(name))) != i {
			name = fmt.Sprintf("%s (%d)", name, i+1)
		}
	}
	return namer.Labels()
}
