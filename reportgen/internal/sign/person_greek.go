package sign

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
)

func isGreek(word string) bool {
	return strings.ContainsFunc(word, func(c rune) bool { return unicode.Is(unicode.Greek, c) })
}

var (
	beforeVoiceless = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`([αεη])υ([θκξπστφχψ]|$)`) })
	latinLetters    = strings.NewReplacer(strings.Fields(`ου ou αυ av ευ ev ηυ iv γγ ng γξ nx γχ nch
		α a β v γ g δ d ε e ζ z η i θ th ι i κ k λ l μ m ν n ξ x ο o π p ρ r σ s τ t υ y φ f χ ch ψ ps ω o`)...)
)

// romanize spells a folded Greek word as passports do (ELOT 743), since Greek
// certificates often give the name in Latin letters.
func romanize(word string) string {
	if rest, found := strings.CutPrefix(word, "μπ"); found {
		word = "b" + rest
	}
	return latinLetters.Replace(beforeVoiceless().ReplaceAllString(word, "${1}f$2"))
}
