package sign

import (
	"bytes"
	"crypto/x509"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// A personName is a name reduced to what tells people apart.
type personName struct {
	words    []string // an initial keeps its point
	remark   string   // what stood in brackets
	document string   // the digits of an identity number
}

var (
	titles = strings.Fields(`dr dra doctor doctora don dona dna sr sra srta ing lic lcdo lcda ldo lda prof profa mtro mtra quim biol
		mr mrs ms miss phd msc bsc qfb δρ κοσ κα καθ`)
	// ambiguousTitles may as well be a first initial.
	ambiguousTitles = []string{"d.", "κ."}
	// fillers join the parts of a name, or label them in a Spanish certificate.
	fillers = strings.Fields("de del la las los y nombre nif nie dni cif")

	abbreviations   = strings.NewReplacer("m.ª", "maria ", "mª", "maria ", "d.ª", "dona ", "dª", "dona ", "ph.d", "phd", "m.sc", "msc", "b.sc", "bsc", "q.f.b", "qfb", "'", "", "’", "")
	purposePattern  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\((firma|autenticacion|sign\w*|auth\w*|r:[^)]*)\)`) })
	remarkPattern   = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\([^)]*\)`) })
	documentPattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b[a-z]?(\d{7,})-?[a-z]?\b|\*+\d+\*+`) })
	wordPattern     = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[\pL\pN]+\.?`) })
	listPattern     = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[,;/&\n]| [-–—] | y | and | και `) })
)

// fold removes case and accents.
func fold(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.Is(unicode.Mn, c) {
			return -1
		}
		return c
	}, norm.NFD.String(cases.Fold().String(text)))
}

func parseName(text string) (name personName) {
	text = purposePattern().ReplaceAllString(abbreviations.Replace(fold(text)), " ")
	if found := documentPattern().FindStringSubmatch(text); found != nil {
		name.document = found[1]
	}
	text = documentPattern().ReplaceAllString(text, " ")
	name.remark = strings.Join(wordPattern().FindAllString(remarkPattern().FindString(text), -1), " ")
	for _, word := range wordPattern().FindAllString(remarkPattern().ReplaceAllString(text, " "), -1) {
		if bare := strings.TrimSuffix(word, "."); utf8.RuneCountInString(bare) > 1 || !unicode.IsLetter([]rune(bare)[0]) {
			word = bare
		}
		if !slices.Contains(titles, word) && !slices.Contains(fillers, word) {
			name.words = append(name.words, word)
		}
	}
	return name
}

func isInitial(word string) bool { return strings.HasSuffix(word, ".") }

// sameWord lets the written word be the initial of the certified one, or the
// same in the other alphabet.
func sameWord(written, certified string) bool {
	if isGreek(written) != isGreek(certified) {
		written, certified = romanize(written), romanize(certified)
	}
	return written == strings.TrimSuffix(certified, ".") || isInitial(written) && strings.HasPrefix(certified, strings.TrimSuffix(written, "."))
}

// sameWords allows the surnames before or after the given names, and no other
// order: García López is not López García.
func sameWords(written, certified []string) bool {
	if !slices.ContainsFunc(written, func(word string) bool { return !isInitial(word) }) {
		return false
	}
	for i := range written {
		if slices.EqualFunc(slices.Concat(written[i:], written[:i]), certified, sameWord) {
			return true
		}
	}
	return false
}

// spellings adds the name without a title that looks like an initial, and without middle initials.
func spellings(words []string) [][]string {
	all := [][]string{words}
	if len(words) > 2 && slices.Contains(ambiguousTitles, words[0]) {
		words = words[1:]
		all = append(all, words)
	}
	if len(words) > 2 && !isInitial(words[0]) && !isInitial(words[len(words)-1]) {
		all = append(all, slices.DeleteFunc(slices.Clone(words), isInitial))
	}
	return all
}

// fits reports whether a written name is this one in full.
func (n personName) fits(written personName) bool {
	differ := func(a, b string) bool { return a != "" && b != "" && a != b }
	if differ(n.remark, written.remark) || differ(n.document, written.document) {
		return false
	}
	for _, words := range spellings(written.words) {
		if sameWords(words, n.words) {
			return true
		}
	}
	return slices.ContainsFunc(spellings(n.words), func(words []string) bool { return sameWords(written.words, words) })
}

// fullNames returns the certificate's common name, and its given name with its surname.
func fullNames(c *x509.Certificate) []personName {
	common := parseName(nameOf(c.Subject))
	given, family := attributeOf(c.Subject, oidGivenName), attributeOf(c.Subject, oidSurname)
	if given == "" || family == "" {
		return []personName{common}
	}
	parts := parseName(given + " " + family)
	parts.document = common.document
	return []personName{common, parts}
}

// shortNames returns the holder's name as it is used daily: without a second
// surname and, where the certificate tells the parts apart, a second given name.
func shortNames(c *x509.Certificate) (names []personName) {
	text := nameOf(c.Subject)
	full := parseName(text)
	given, family := parseName(attributeOf(c.Subject, oidGivenName)).words, parseName(attributeOf(c.Subject, oidSurname)).words
	switch before, after, comma := strings.Cut(text, ","); {
	case len(given) > 0 && len(family) > 0:
	case comma && len(parseName(after).words) > 0:
		given, family = parseName(after).words, parseName(before).words
	case len(full.words) < 3 || utf8.RuneCountInString(full.words[len(full.words)-1]) < 3: // "Lead analyst 2" is not cut short
		return nil
	case full.document != "" && strings.Contains(text, " - "): // APELLIDOS NOMBRE - NIF
		given, family = full.words[2:], full.words[:2]
	default:
		full.words = full.words[:len(full.words)-1]
		return []personName{full}
	}
	for i := range given {
		for j := range family {
			full.words = slices.Concat(given[:i+1], family[:j+1])
			names = append(names, full)
		}
	}
	return names
}

// isNamed reports whether a certificate's holder is the person that a cover names.
// The text may also give a post, or several people.
func isNamed(c *x509.Certificate, text string) bool {
	fit := func(names []personName, written personName) bool {
		return slices.ContainsFunc(names, func(name personName) bool { return name.fits(written) })
	}
	whole, full := parseName(text), fullNames(c)
	if text == nameOf(c.Subject) || fit(full, whole) || fit(shortNames(c), whole) {
		return true
	}
	return whole.document == "" && slices.ContainsFunc(listPattern().Split(text, -1), func(part string) bool {
		written := parseName(part)
		return len(written.words) > 1 && fit(full, written)
	})
}

// samePerson reports whether two certificates have one key, or one holder's full name.
func samePerson(a, b *x509.Certificate) bool {
	if bytes.Equal(a.RawSubjectPublicKeyInfo, b.RawSubjectPublicKeyInfo) {
		return true
	}
	if x, y := a.Subject.SerialNumber, b.Subject.SerialNumber; x != "" && y != "" && bytes.Equal(a.RawIssuer, b.RawIssuer) && x != y {
		return false // namesakes, whom their authority tells apart
	}
	return slices.ContainsFunc(fullNames(a), func(x personName) bool {
		return slices.ContainsFunc(fullNames(b), func(y personName) bool { return x.fits(y) && y.fits(x) })
	})
}
