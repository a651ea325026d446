// Package page writes results as HTML pages. A page is one file that loads nothing from the network,
// and shows every label as text.
//
// The folder web has the parts that all pages share, and a folder for each page. A page's scripts share
// one scope. .ci/examples checks their types.
package page

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"io/fs"
	"strings"

	"github.com/klauspost/compress/gzip"

	"github.com/graphseam/graphseam/cmd/graphseam/internal/printer"
	"github.com/graphseam/graphseam/cmd/graphseam/internal/report"
)

// HTML is the style of a page that works offline.
const HTML printer.Style = "html"

//go:embed web
var web embed.FS

// document is a page before it is written.
type document struct {
	// folder, in web, has the page's body and its own scripts and styles.
	folder string
	// start names the script's function that shows data.
	start   string
	subject string
	record  report.Record
	data    any
}

func (d document) writeTo(w io.Writer) error {
	packed, err := pack(d.data)
	if err != nil {
		return fmt.Errorf("encode the page's data: %w", err)
	}
	script := "\"use strict\";\n" + sources("shared/*.js") + sources(d.folder+"/*.js") + "openPage(" + d.start + ");\n"
	style := sources("shared/*.css") + sources(d.folder+"/*.css")
	// A Replacer makes one pass, so a placeholder inside a title is left alone.
	placeholders := strings.NewReplacer(
		"{{policy}}", securityPolicy(script, style),
		"{{subject}}", d.subject,
		"{{title}}", html.EscapeString(d.record.Title),
		"{{caveat}}", caveatMarkup(d.record.Caveat),
		"{{facts}}", factsMarkup(d.record.Facts),
		"{{body}}", sources(d.folder+"/body.html"),
		"{{style}}", style,
		"{{data}}", packed,
		"{{script}}", script,
	)
	_, err = placeholders.WriteString(w, sources("shared/page.html"))
	return err
}

// sources joins the files of web that match a pattern, in the order of their names.
func sources(pattern string) string {
	// Neither call can fail: the patterns are fixed, and the files are in the binary.
	names, _ := fs.Glob(web, "web/"+pattern)
	var joined strings.Builder
	for _, name := range names {
		content, _ := web.ReadFile(name)
		joined.Write(content)
	}
	// Browsers hash a script after normalising its line ends, which a checkout may have changed.
	return strings.ReplaceAll(joined.String(), "\r\n", "\n")
}

// pack returns data as JSON in gzip in base64, which is small and has no character of markup.
func pack(data any) (string, error) {
	var packed strings.Builder
	encoder := base64.NewEncoder(base64.StdEncoding, &packed)
	compressor := gzip.NewWriter(encoder)
	if err := json.NewEncoder(compressor).Encode(data); err != nil {
		return "", err
	}
	if err := compressor.Close(); err != nil {
		return "", err
	}
	if err := encoder.Close(); err != nil {
		return "", err
	}
	return packed.String(), nil
}

func caveatMarkup(caveat string) string {
	if caveat == "" {
		return ""
	}
	return `<p id="caveat" class="warning"><b>Incomplete results:</b> ` + html.EscapeString(caveat) + "</p>"
}

func factsMarkup(facts []report.Fact) string {
	var markup strings.Builder
	for _, fact := range facts {
		fmt.Fprintf(&markup, "<dt>%s</dt><dd>%s</dd>\n", html.EscapeString(fact.Name), html.EscapeString(fact.Value))
	}
	return markup.String()
}

// securityPolicy allows the page's own script and style, and nothing else.
func securityPolicy(script, style string) string {
	return fmt.Sprintf("default-src 'none'; base-uri 'none'; form-action 'none'; script-src %s; style-src %s",
		hashSource(script), hashSource(style))
}

func hashSource(source string) string {
	sum := sha256.Sum256([]byte(source))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
