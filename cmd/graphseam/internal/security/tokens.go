package security

import (
	"fmt"
	"os"
	"strings"
	"unicode"
)

// Tokens returns those of the token file, which must have one, or else any in TokenVariable.
func (f *Flags) Tokens() ([]string, error) {
	if f.TokenFile != "" {
		content, err := os.ReadFile(f.TokenFile)
		if err != nil {
			return nil, err
		}
		return parseTokens(f.TokenFile, string(content))
	}
	text := os.Getenv(TokenVariable)
	if strings.TrimSpace(text) == "" {
		return nil, nil
	}
	return parseTokens(TokenVariable, text)
}

// parseTokens reads a token a line, and skips comments and empty lines. Its errors quote no line,
// since that may be a secret.
func parseTokens(source, text string) ([]string, error) {
	const byteOrderMark = "\ufeff"
	var tokens []string
	for i, line := range strings.Split(strings.TrimPrefix(text, byteOrderMark), "\n") {
		token := strings.TrimSpace(line)
		switch {
		case token == "" || strings.HasPrefix(token, "#"):
		case strings.ContainsFunc(token, unicode.IsSpace):
			return nil, fmt.Errorf("%s, line %d: a token cannot have spaces; "+
				"put each token on a line of its own, and each comment on a line that starts with #", source, i+1)
		case strings.ContainsFunc(token, isBeyondASCII):
			return nil, fmt.Errorf("%s, line %d: a token can have only printable ASCII characters", source, i+1)
		default:
			tokens = append(tokens, token)
		}
	}
	if len(tokens) == 0 {
		return nil, fmt.Errorf("%s holds no token", source)
	}
	return tokens, nil
}

// isBeyondASCII finds what a gRPC header cannot carry, such as the zero bytes of UTF-16.
func isBeyondASCII(r rune) bool { return r < ' ' || r > '~' }
