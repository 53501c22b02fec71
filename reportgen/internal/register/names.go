package register

import (
	"crypto/sha256"
	"encoding/hex"
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// FileName names a report's PDF. Different codes can give one name, so whoever
// writes the file must look at what is there.
func FileName(code, version, language string) string {
	return SafeName(code) + "_v" + SafeName(version) + "_" + SafeName(language) + ".pdf"
}

var device = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)

// SafeName makes of any text one visible name that every system accepts. It
// keeps letters, digits, and the hyphens and single points between them.
func SafeName(text string) string {
	const longest = 64 // bytes
	runes := []rune(norm.NFC.String(text))
	plain := func(i int) bool {
		return i >= 0 && i < len(runes) && (unicode.IsLetter(runes[i]) || unicode.IsDigit(runes[i]))
	}
	for i, r := range runes {
		if kept := plain(i) || r == '-' && i > 0 || r == '.' && plain(i-1) && plain(i+1); !kept {
			runes[i] = '_'
		}
	}
	name := string(runes)
	if name == "" || device.MatchString(name) {
		name = "_" + name
	}
	if len(name) > longest {
		name = strings.ToValidUTF8(name[:longest-9], "") + "~" + Digest([]byte(text))[:8]
	}
	return name
}

// Digest returns the SHA-256, in hexadecimal.
func Digest(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}
