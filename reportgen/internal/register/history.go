package register

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/ifv/ifv/locales"
)

// A History is the issued versions of one code, in the order of their issue.
type History []*Record

// Find returns the record of a version, or nil.
func (h History) Find(version string) *Record { return h.Latest([]string{version}) }

// Latest returns the last to be issued among some versions, or nil.
func (h History) Latest(versions []string) *Record {
	for _, record := range slices.Backward(h) {
		if slices.Contains(versions, record.Version) {
			return record
		}
	}
	return nil
}

// Last returns the version in force, or nil.
func (h History) Last() *Record {
	if len(h) == 0 {
		return nil
	}
	return h[len(h)-1]
}

// Successor returns the version in force if it supersedes the given one, or nil.
func (h History) Successor(version string) *Record {
	if last := h.Last(); h.Find(version) != nil && last.Version != version {
		return last
	}
	return nil
}

// Refusal says why the last of the listed versions cannot follow those issued.
func (h History) Refusal(versions []string) (locales.Message, bool) {
	version := versions[len(versions)-1]
	for _, record := range slices.Backward(h) {
		switch {
		case slices.Contains(record.History, version) || precedes(version, record.Version):
			return locales.Msg("control.older_version").Text("Version", version).Text("Issued", record.Version), true
		case !slices.Contains(versions, record.Version):
			return locales.Msg("control.version_dropped").Text("Issued", record.Version), true
		}
	}
	return locales.Message{}, false
}

var digitRun = regexp.MustCompile(`[0-9]+`)

// precedes orders two versions that differ only in their numbers, as 1.9 and 1.10.
func precedes(a, b string) bool {
	if digitRun.ReplaceAllString(a, "0") != digitRun.ReplaceAllString(b, "0") {
		return false
	}
	return slices.CompareFunc(digitRun.FindAllString(a, -1), digitRun.FindAllString(b, -1), func(x, y string) int {
		x, y = strings.TrimLeft(x, "0"), strings.TrimLeft(y, "0")
		return cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(x, y))
	}) < 0
}

// NextNumber returns the version after the given one, in the same width: 02
// after 01, 1.10 after 1.9, B after A. It fails where the next is not obvious.
func NextNumber(number string) (string, bool) {
	stem := strings.TrimRight(number, "0123456789")
	if digits := []byte(number[len(stem):]); len(digits) > 0 {
		for i := len(digits) - 1; i >= 0; i-- {
			if digits[i] != '9' {
				digits[i]++
				return stem + string(digits), true
			}
			digits[i] = '0'
		}
		return stem + "1" + string(digits), true
	}
	runes := []rune(number)
	last := len(runes) - 1
	if last < 0 || last > 0 && unicode.IsLetter(runes[last-1]) {
		return "", false
	}
	for _, alphabet := range []string{"ABCDEFGHIJKLMNOPQRSTUVWXYZ", "abcdefghijklmnopqrstuvwxyz", "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ", "αβγδεζηθικλμνξοπρστυφχψω"} {
		if _, rest, _ := strings.Cut(alphabet, string(runes[last])); rest != "" {
			return string(runes[:last]) + string([]rune(rest)[0]), true
		}
	}
	return "", false
}
