package tomlfile

import (
	"strings"
	"unicode"

	"github.com/ifv/ifv/reportgen/internal/typed"
)

// Printable returns a user's text ready to print: in NFC, with "\n" for line
// ends, a space for each tab, and no padding or invisible character. refused is
// a control character that has no place in a text, or -1.
func Printable(text string) (clean string, refused rune) {
	if isClean(text) {
		return text, -1
	}
	return cleaned(text)
}

func cleaned(text string) (clean string, refused rune) {
	refused = -1
	text = strings.Map(func(r rune) rune {
		switch {
		case r >= ' ' && r <= '~', r >= 'Α' && r <= 'ώ': // nearly all, so ask first
			return r
		case r == '\t':
			return ' '
		case strings.ContainsRune("\n\r\v\f\u0085\u2028\u2029", r):
			return '\n'
		case unicode.IsControl(r):
			refused = r
			return -1
		case r > unicode.MaxASCII && unicode.Is(unicode.Cf, r):
			return -1
		}
		return r
	}, strings.ReplaceAll(text, "\r\n", "\n"))
	lines := strings.Split(strings.TrimSpace(text), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRightFunc(line, unicode.IsSpace)
	}
	return typed.NFC(strings.Join(lines, "\n")), refused
}

// isClean recognises most texts in one pass: a line of Latin and Greek letters and common signs, without padding.
func isClean(text string) bool {
	for _, r := range text {
		switch {
		case r >= ' ' && r <= '~', r > '\u00ad' && r < '\u0300', r >= 'Ά' && r <= 'ώ' && r != '\u0387', r >= '⁰' && r <= '₉':
		default:
			return false
		}
	}
	return !strings.HasPrefix(text, " ") && !strings.HasSuffix(text, " ")
}
