package format

import (
	"bytes"
	"math"
	"slices"
)

const zipMagic = "PK\x03\x04"

func (f *file) isWorkbook() bool { return bytes.HasPrefix(f.buffer, []byte(zipMagic)) }

// parse finds the file's format and reads it.
func parse(f *file) {
	format := f.options.Format
	if f.isWorkbook() || format == XLSX {
		readWorkbook(f)
		return
	}
	if bytes.HasPrefix(f.buffer, []byte("\xd0\xcf\x11\xe0")) {
		f.fail("this is an old or encrypted Excel file; save it as .xlsx without a password")
		return
	}
	if format == "" && !f.options.Homology {
		format = signature(f.preview())
	}
	switch format {
	case GraphML, KGML:
		readXML(f, format)
	case MatrixMarket:
		readMatrixMarket(f)
	case CXT:
		readCXT(f)
	case DIMACS:
		readDIMACS(f)
	case FIMI:
		readFIMI(f)
	case MITAB:
		readMITAB(f)
	case BioGRID:
		readBioGRID(f)
	case BED:
		readBED(f)
	default:
		readText(f, format)
	}
	if f.firsts != nil {
		f.ensureNetwork()
	}
}

var (
	dimacsProblem = pattern(`^p\s+[a-z]+\s+\d+\s+\d+\s*$`)
	mitabStart    = pattern(`^[\w./-]+:[^\t]+\t([\w./-]+:[^\t]+|-)\t`)
)

// signature recognises the formats that announce themselves.
func signature(p *file) Format {
	head := bytes.TrimSpace(bytes.TrimPrefix(p.buffer, []byte(byteOrderMark)))
	if len(head) == 0 || head[0] != '<' {
		return textSignature(p)
	}
	switch {
	case bytes.Contains(head, []byte("<pathway")):
		return KGML
	case bytes.Contains(head, []byte("graphml")), bytes.HasPrefix(head, []byte("<?xml")), bytes.HasPrefix(head, []byte("<!")):
		return GraphML
	}
	return textSignature(p)
}

func textSignature(p *file) Format {
	var lines [][]byte
	for len(lines) < sampleRows && p.next() {
		if text := trim(p.text); len(text) > 0 {
			lines = append(lines, text)
		}
	}
	if len(lines) == 0 {
		return ""
	}
	starts := func(prefix string) func([]byte) bool {
		return func(line []byte) bool {
			return len(line) >= len(prefix) && bytes.EqualFold(line[:len(prefix)], []byte(prefix))
		}
	}
	problem := slices.IndexFunc(lines, func(line []byte) bool { return line[0] != 'c' })
	switch first := lines[0]; {
	case starts("%%MatrixMarket")(first):
		return MatrixMarket
	case string(first) == "B" && len(lines) >= 3 && isWhole(lines[2]):
		return CXT
	case slices.ContainsFunc(lines, starts("#BioGRID Interaction ID")):
		return BioGRID
	case starts("#ID(s) interactor A")(first), starts("ID(s) interactor A")(first), starts("#ID Interactor A")(first),
		bytes.Count(first, []byte("\t")) >= 14 && mitabStart().Match(first):
		return MITAB
	case starts("protein1 protein2")(first) && bytes.Contains(first, []byte("combined_score")), starts("#node1\tnode2")(first):
		return STRING
	case problem >= 0 && lines[problem][0] == 'p' && dimacsProblem().Match(lines[problem]):
		return DIMACS
	}
	if _, extension := splitName(p.name); extension == ".bed" && slices.ContainsFunc(lines, isBEDRecord) {
		return BED
	}
	return ""
}

// readText reads any of the formats that are delimited rows.
func readText(f *file, format Format) {
	counts := takeCountLine(f, format)
	delimiter := detectDelimiter(f)
	if format == GMT && f.options.Delimiter == 0 && delimiter == ' ' {
		delimiter = '\t'
	}
	p := textTable(f.preview(), delimiter)
	if p.takeSample(); format == "" && !f.options.Homology && counts == nil && isFIMI(f, p) {
		readFIMI(f)
		return
	}
	readTable(textTable(f, delimiter), format, counts)
}

// readTable reads rows, from text or from a sheet, in the given format or the one that they suggest.
func readTable(t *table, format Format, counts *row) {
	t.takeSample()
	t.dropMargin()
	switch {
	case t.err != nil:
		return
	case t.options.Homology:
		readHomology(t)
		return
	case len(t.sample) == 0 && format != Intervals:
		t.begin(Bipartite, false)
		t.notice(0, "the file has no rows")
		return
	case format == "" || format == XLSX:
		format = classify(t, counts)
	}
	switch format {
	case GMT:
		readGMT(t)
	case SIF:
		readSIF(t)
	case List:
		readList(t)
	case Matrix, BMAT:
		readMatrix(t, counts)
	case Intervals:
		readIntervals(t)
	case "":
	default:
		readEdges(t, format, counts)
	}
}

// takeCountLine consumes the R package's first line: the two sides' sizes, and for an edge list the
// number of edges. Its separator need not be the body's.
func takeCountLine(f *file, format Format) *row {
	if f.options.Header != nil && !*f.options.Header || !slices.Contains([]Format{"", Edges, CSV, EL, Matrix, BMAT}, format) {
		return nil
	}
	p := f.preview()
	if !p.nextContent() {
		return nil
	}
	counts, line := wholeNumbers(bytes.Map(func(r rune) rune {
		if r == ',' || r == ';' {
			return ' '
		}
		return r
	}, p.text)), row{[][]byte{p.text}, p.line}
	if len(counts) != 2 && len(counts) != 3 {
		return nil
	}
	body := textTable(p, detectDelimiter(p))
	body.takeSample()
	width, even := commonWidth(body.sample)
	textual := !everyCell(body.sample, 0, 2, isWhole)
	isCount := len(counts) == 3 && format != Matrix && format != BMAT && counts[2] > 0 &&
		(width == 2 && even == len(body.sample) || textual && !slices.ContainsFunc(body.sample, func(r row) bool { return isWhole(r.cell(0)) && isWhole(r.cell(1)) }))
	if len(counts) == 2 && len(body.sample) >= 2 && format != Edges && format != EL && format != CSV {
		header, cells := len(body.sample[0].cells), body.sample[1:]
		isCount = everyCell(cells, 1, math.MaxInt, isFlag) && (header+1 == widest(cells) || header == counts[1]+1 && header > 2 && !isNumber(body.sample[0].cell(1)))
	}
	if !isCount || !f.nextContent() {
		return nil
	}
	line.cells = bytes.FieldsFunc(bytes.Clone(f.text), func(r rune) bool { return r < '0' || r > '9' })
	f.notice(line.line, "taken as the counts of vertices and edges; --header=false reads it as data")
	return &line
}

// isFIMI reports whether rows of whole numbers are transactions, and fails f where it cannot tell.
func isFIMI(f *file, p *table) bool {
	rows := p.sample
	if p.delimiter != ' ' && widest(rows) > 1 || len(rows) == 0 || !everyCell(rows, 0, math.MaxInt, isWhole) || f.choosesColumns() || f.hasThreshold() ||
		len(p.comments) > 0 && widest(rows) <= 4 || f.kind == Collection {
		return false
	}
	_, extension := splitName(f.name)
	hinted := extension == ".dat" || extension == ".fimi"
	width, even := commonWidth(rows)
	repeats := slices.ContainsFunc(rows, func(r row) bool {
		return len(slices.CompactFunc(slices.SortedFunc(slices.Values(r.cells), bytes.Compare), bytes.Equal)) < len(r.cells)
	})
	switch {
	case even == len(rows) && (repeats || width <= 4 && !hinted), widest(rows) <= 2 && !hinted:
		return false
	case widest(rows) > 4, hinted && even < len(rows):
		return true
	case width == 2 && even == len(rows):
		f.notice(0, "two numbers on every line are read as edges; --format fimi overrules that")
		return false
	}
	odd := rows[max(slices.IndexFunc(rows, func(r row) bool { return len(r.cells) != width }), 0)]
	f.line = odd.line
	f.fail("these numbers may be a transaction or an edge with more columns; settle it with --format fimi or --format edges")
	return false
}

// classify tells the formats of delimited rows apart. It fails t, and returns "", where it cannot.
func classify(t *table, counts *row) Format {
	_, extension := splitName(t.name)
	rows := t.sample[min(titleRows(t.sample), len(t.sample)-1):]
	body := rows[min(1, len(rows)-1):]
	width, even := commonWidth(rows)
	switch {
	case counts != nil && len(counts.cells) == 2:
		return Matrix
	case counts != nil, t.options.LeftColumn != "" && t.options.RightColumn != "", t.options.NetworkColumn != "":
		return Edges
	case widest(rows) == 1:
		t.line = rows[0].line
		t.unlessSeveral = &Error{File: t.name, Line: t.line, Message: "an edge needs two fields, separated by a tab, a comma, a semicolon or spaces; " +
			"give another separator with --delimiter, or read one set with --format list"}
		return List
	case extension == ".sif" && widest(rows) >= 3 && !numeric(body, 1):
		return SIF
	case extension == ".gmt" && widest(rows) >= 3 && t.delimiter != ' ' && namedHeader(t.sample) < 0:
		return GMT
	case isScoredList(t, rows, body):
		return List
	case isMatrix(t, rows):
		return Matrix
	case namedHeader(t.sample) >= 0 || widest(rows) == 2 && t.err == nil:
		return Edges
	case t.err != nil:
		return ""
	case everyCell(rows, 1, 2, isRelation):
		return SIF
	case t.kind == Collection:
		return Edges
	case len(rows) >= 8 && width == 3 && distinct(rows, 1) == 1 && !numeric(rows, 1) && !numeric(body, 2) && distinct(rows, 2) > 2:
		t.failAt(rows[0], "the second column is %s throughout; settle what it is with --format sif or --format edges", quote(rows[0].cell(1)))
		return ""
	case t.delimiter == ' ' || distinct(rows, 0) < len(rows):
		return Edges
	case everyCell(rows, 1, 2, isDescription), membersMove(rows):
		return GMT
	case even < len(rows) && widest(rows) > 4:
		t.failAt(rows[0], "rows of uneven length may be gene sets, or edges with more columns; settle it with --format gmt or --format edges")
		return ""
	}
	return Edges
}

func isRelation(cell []byte) bool {
	return slices.Contains([]string{"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts", "interacts with", "interacts-with", "activates", "inhibits", "binds"}, string(cell))
}

func isDescription(cell []byte) bool { return isMissing(cell) || bytes.HasPrefix(cell, []byte("http")) }

// membersMove reports whether a label stands in different columns of different rows, as the members
// of sets do and the attributes of edges do not.
func membersMove(rows []row) bool {
	_, even := commonWidth(rows)
	places := map[string]int{}
	for _, r := range rows {
		for column := 2; column < len(r.cells); column++ {
			cell := r.cells[column]
			if isMissing(cell) || isFlag(cell) || isNumber(cell) && (even == len(rows) || !isWhole(cell)) {
				continue
			}
			if earlier, seen := places[string(cell)]; seen && earlier != column {
				return true
			}
			places[string(cell)] = column
		}
	}
	return false
}

func isScoredList(t *table, rows, body []row) bool {
	if widest(rows) != 2 || !numeric(body, 1) || t.kind == Network || t.kind == Collection {
		return false
	}
	if _, extension := splitName(t.name); t.hasThreshold() || extension == ".rnk" || roleOf(rows[0].cell(1)) == weightRole {
		return true
	}
	if i := slices.IndexFunc(body, func(r row) bool { return !isWhole(r.cell(1)) }); i >= 0 && !numeric(body, 0) && distinct(body, 0) == len(body) {
		t.failAt(body[i], "%s may be a score or a label; give a threshold such as --min-weight for a scored list, or --format edges", quote(body[i].cell(1)))
	}
	return false
}

func isMatrix(t *table, rows []row) bool {
	// A header lacks its empty corner in R's files.
	header, body := rows[0], rows[min(1, len(rows)-1):]
	if t.kind == Collection && widest(body) <= 4 || widest(body) < 3 && len(header.cells) == widest(body) || !mostlyMatrixCells(body) {
		return false
	}
	flags := everyCell(body, 1, math.MaxInt, isFlag)
	switch {
	case len(rows) > 1 && endsAreNamed(header) && !flags:
		return false
	case everyCell(rows, 1, math.MaxInt, isFlag) && flags:
		return len(rows) > 1 && (distinct(rows, 0) == len(rows) || everyCell(rows, 0, 1, isFlag))
	case len(rows) == 1 || distinct(body, 0) < len(body) && (!flags || widest(body) <= 4):
		return false
	case len(header.cells) == widest(body)-1 && !everyCell(rows, 0, math.MaxInt, isNumber), len(header.cell(0)) == 0:
		return true
	case everyCell(rows[:1], 1, math.MaxInt, isNumber):
		return flags && widest(body) > 3 || widest(body) > 4 && !everyCell(body, 1, 2, isWhole)
	}
	return flags || widest(body) > 4 || !everyCell(body, 1, 2, isWhole)
}

// mostlyMatrixCells lets a stray cell pass, so that the matrix reader can name it.
func mostlyMatrixCells(rows []row) bool {
	strays := map[int]int{}
	for _, r := range rows {
		for column := 1; column < len(r.cells); column++ {
			if !isMatrixCell(r.cells[column]) {
				if strays[column]++; 3*strays[column] > len(rows) {
					return false
				}
			}
		}
	}
	return len(strays) <= 1+widest(rows)/10
}
