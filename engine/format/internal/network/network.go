// Package network has the formats that were made for general networks.
package network

import (
	"github.com/graphseam/graphseam/engine/format/internal/build"
	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// link adds the edge between two labels.
func link(out *build.Sink, source, target []byte) {
	from := out.First(source)
	to := out.Second(target)
	out.Link(from, to)
}

// openXML returns a document whose root has been read, or nil if that has another name.
func openXML(f *scan.File, root string) *scan.Document {
	document := f.XML(f.Rest())
	first, _ := document.Next()
	if first.Name != root {
		f.Fail("the document's root is %s; of XML formats, GraphML and KGML can be read", cell.Quote(first.Name))
		return nil
	}
	return document
}
