package scan

// RefuseDepth ends the reading because lists are nested too deeply.
func (f *File) RefuseDepth() {
	f.refuse("the depth of nesting", int64(f.Limits.XMLDepth), "{limits.max_xml_depth}")
}
