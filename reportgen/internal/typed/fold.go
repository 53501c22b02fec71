package typed

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Fold reduces text to what matters when matching a header: no case, accents or
// spaces, one sigma, one mu, one dash, and plain digits for subscripts.
// "DQO (mg O₂/L)" and "dqo(mgO2/l)" fold alike.
func Fold(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		return strings.Map(foldRune, text)
	}
	return strings.Map(foldRune, norm.NFKD.String(strings.ReplaceAll(text, "º", "°")))
}

func foldRune(r rune) rune {
	switch {
	case unicode.IsSpace(r), isInvisible(r), r > unicode.MaxASCII && unicode.Is(unicode.Mn, r):
		return -1
	case r == '−', r == '–', r == '—', r == '‐':
		return '-'
	case r == '‘', r == '’':
		return '\''
	}
	return unicode.ToLower(unicode.ToUpper(r)) // by way of Σ, ς becomes σ
}
