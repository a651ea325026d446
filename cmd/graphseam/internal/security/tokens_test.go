package security

import (
	"slices"
	"strings"
	"testing"
)

func TestATokenFileHasOneTokenALine(t *testing.T) {
	tokens, err := parseTokens("tokens", "\ufeff# lab tokens\r\n\r\n  first \r\n\t#old\nsec#ond")
	if want := []string{"first", "sec#ond"}; err != nil || !slices.Equal(tokens, want) {
		t.Errorf("got %q, %v; want %q", tokens, err, want)
	}
}

func TestABadTokenFileIsRefusedByLineAndNotQuoted(t *testing.T) {
	for text, want := range map[string]string{
		"# lab\nfirst\nsecret # Ada\n": "tokens, line 3: a token cannot have spaces",
		"secret\tsecret":               "tokens, line 1: a token cannot have spaces",
		"first\nsecret\x00":            "tokens, line 2: a token can have only printable ASCII",
		"# secret\n\n":                 "tokens holds no token",
	} {
		_, err := parseTokens("tokens", text)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "secret") {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}
