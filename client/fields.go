package client

import "google.golang.org/protobuf/encoding/protowire"

// The numbers of the fields that are decoded by hand. A test holds them against the schema.
const (
	// resultsField holds the results in every streamed response.
	resultsField protowire.Number = 1

	// Every result with two sides has them in these fields.
	leftNumbersField  protowire.Number = 3
	rightNumbersField protowire.Number = 4

	leftSizeField  protowire.Number = 5
	rightSizeField protowire.Number = 6

	exclusiveNumbersField protowire.Number = 8

	quasiMissingNumbersField protowire.Number = 6
	quasiEdgesField          protowire.Number = 7

	subnetworkEdgeNumbersField protowire.Number = 2
)

// A tag is a field's number above three bits of wire type. Up to field 15 it takes one byte.
const (
	oneByteTagSize = 1
	resultsTag     = byte(resultsField)<<3 | byte(protowire.BytesType)
)
