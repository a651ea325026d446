package format

import (
	"bytes"
	"strconv"
)

func readGMT(f *file) {
	for f.next() {
		if len(bytes.TrimSpace(f.text)) == 0 {
			continue
		}
		fields := bytes.Split(f.text, []byte("\t"))
		if len(fields) < 2 {
			f.fail("a GMT line needs a name, a description and members, separated by tabs")
			return
		}
		set := f.left(fields[0])
		for _, member := range fields[2:] {
			if len(member) > 0 {
				f.link(set, f.right(member))
			}
		}
	}
}

func readFIMI(f *file) {
	var name []byte
	for f.next() {
		name = strconv.AppendInt(name[:0], int64(f.line), 10)
		transaction := f.left(name)
		for item := range bytes.FieldsSeq(f.text) {
			f.link(transaction, f.right(item))
		}
	}
}
