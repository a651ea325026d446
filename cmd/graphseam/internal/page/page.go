// Package page writes a self-contained HTML page that draws a hierarchy of
// maximal bicliques.
//
// The scripts share one scope. To check their types, run this here:
//
//	tsc --noEmit --allowJs --checkJs --strict --target es2022 --lib es2022,dom,dom.iterable *.js
package page

import (
	"crypto/sha256"
	_ "embed" // for the page's sources
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"strings"
)

// Node is one maximal biclique. A parent's Left strictly contains its child's.
type Node struct {
	// ID is the node's index in Data.Nodes.
	ID int `json:"id"`
	// Level is the length of the longest path from a root.
	Level int `json:"level"`
	// Left names the gene sets.
	Left []string `json:"left,omitempty"`
	// Right names the genes.
	Right []string `json:"right,omitempty"`
	// Children holds the IDs of the nodes directly below this one.
	Children []int `json:"children,omitempty"`
}

// Bin says how many resamples gave one value.
type Bin struct {
	Value uint64 `json:"value"`
	Count uint64 `json:"count"`
}

// Statistic compares one measure of the hierarchy with its null distribution.
type Statistic struct {
	Name     string `json:"name"`
	Observed uint64 `json:"observed"`
	// Null is in ascending order of Value.
	Null []Bin `json:"null,omitempty"`
	// PLow is the probability of a value at most Observed.
	PLow float64 `json:"pLow"`
	// PHigh is the probability of a value at least Observed.
	PHigh float64 `json:"pHigh"`
}

// Data is everything the page shows. Statistics is empty without resampling.
type Data struct {
	Title      string      `json:"title"`
	Nodes      []Node      `json:"nodes,omitempty"`
	NullModel  string      `json:"nullModel"`
	Resamples  uint64      `json:"resamples"`
	Statistics []Statistic `json:"statistics,omitempty"`
}

var (
	//go:embed page.html
	skeleton string
	//go:embed page.css
	style string
	//go:embed dom.js
	domScript string
	//go:embed hierarchy.js
	hierarchyScript string
	//go:embed layout.js
	layoutScript string
	//go:embed paint.js
	paintScript string
	//go:embed view.js
	viewScript string
	//go:embed panel.js
	panelScript string
	//go:embed plots.js
	plotsScript string
	//go:embed main.js
	mainScript string
)

// Write writes the page for data to w. The page loads nothing from the network
// and shows the title and every label as text, whatever they contain.
func Write(w io.Writer, data Data) error {
	if err := checkNodes(data.Nodes); err != nil {
		return err
	}
	// Marshal escapes <, > and &, so no label can close the script element.
	encoded, err := json.Marshal(data)
	if err != nil {
		return fmt.Errorf("encode the hierarchy: %w", err)
	}
	if data.Title == "" {
		data.Title = "Hierarchy of gene sets"
	}
	script := `"use strict";` + "\n" + domScript + hierarchyScript + layoutScript +
		paintScript + viewScript + panelScript + plotsScript + mainScript
	// A Replacer makes one pass, so a placeholder inside a label is left alone.
	placeholders := strings.NewReplacer(
		"{{policy}}", securityPolicy(script),
		"{{title}}", html.EscapeString(data.Title),
		"{{style}}", style,
		"{{data}}", string(encoded),
		"{{script}}", script,
	)
	_, err = placeholders.WriteString(w, skeleton)
	return err
}

// checkNodes rejects what would otherwise surface as a blank page.
func checkNodes(nodes []Node) error {
	for index, node := range nodes {
		if node.ID != index {
			return fmt.Errorf("node at index %d has ID %d", index, node.ID)
		}
		if node.Level < 0 || node.Level >= len(nodes) {
			return fmt.Errorf("node %d has impossible level %d", index, node.Level)
		}
		for _, child := range node.Children {
			exists := child >= 0 && child < len(nodes)
			if !exists || nodes[child].Level <= node.Level {
				return fmt.Errorf("child %d of node %d is not a node on a higher level", child, index)
			}
		}
	}
	return nil
}

// securityPolicy allows the page's own script and style, and nothing else.
func securityPolicy(script string) string {
	return fmt.Sprintf("default-src 'none'; base-uri 'none'; form-action 'none'; script-src %s; style-src %s",
		hashSource(script), hashSource(style))
}

func hashSource(source string) string {
	// Browsers hash after normalising line ends, which a checkout may have changed.
	sum := sha256.Sum256([]byte(strings.ReplaceAll(source, "\r\n", "\n")))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
