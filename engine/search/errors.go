package search

import "github.com/graphseam/graphseam/engine/option"

// TooLargeError reports a search that would need more memory or results than it may have. Its value
// is an option.Text.
type TooLargeError string

func (e TooLargeError) Error() string { return e.Template().String() }

// Template returns the message with the options that it names.
func (e TooLargeError) Template() option.Text { return option.Text(e) }
