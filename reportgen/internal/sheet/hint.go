package sheet

import (
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// reportMissing names each header that the best row lacks. It points to one column
// only if no other can be meant, and otherwise lists them.
func (t *table) reportMissing(wanted []Wanted, matches [][]heading, best int) {
	if matches == nil {
		if best = t.likelyHeader(); best < 0 {
			t.faults.addError(locales.Msg("sheet.no_header"))
			return
		}
	}
	taken := make(map[int]bool)
	for _, headings := range matches {
		if len(headings) == 1 {
			taken[headings[0].cell.column] = true
		}
	}
	var all, free []string
	for _, h := range t.columnNames(best) {
		if all = append(all, h.text); !taken[h.cell.column] {
			free = append(free, h.text)
		}
	}
	for i, w := range wanted {
		if matches != nil && matches[i] != nil {
			continue
		}
		m := locales.Msg("sheet.no_column").Text("Headers", quoteAll(relatedFirst(w.Header, all)))
		if near := meant(w.Header, free); near != "" {
			m = locales.Msg("sheet.no_column_near").Text("Near", near)
		} else if matches != nil && t.standsNear(w.Header, best) {
			m = locales.Msg("sheet.header_apart")
		}
		t.faults.add(problem.Problem{At: problem.Position{Line: t.line(&t.rows[best], t.window.left)}, Key: t.sheet,
			Message: m.Text("Header", typed.Excerpt(w.Header))})
	}
}

// standsNear reports whether a row without numbers, a few from row i but not next to it, has a header.
func (t *table) standsNear(header string, i int) bool {
	const reach = 8
	return slices.ContainsFunc(t.rows[max(i-reach, 0):min(i+reach, len(t.rows))], func(r row) bool {
		return max(r.number-t.rows[i].number, t.rows[i].number-r.number) > 1 &&
			!anyCell(t.inside(&r), (*cell).isValue) && anyCell(t.inside(&r), func(c *cell) bool { return headerKey(c.text) == headerKey(header) })
	})
}

func isRelated(name, other string) bool {
	name, other = headerKey(name), headerKey(other)
	return min(len(name), len(other)) > 1 && (strings.Contains(other, name) || strings.Contains(name, other))
}

func relatedFirst(name string, names []string) []string {
	var related, rest []string
	for _, other := range names {
		if isRelated(name, other) {
			related = append(related, other)
		} else {
			rest = append(rest, other)
		}
	}
	return append(related, rest...)
}

// meant returns the one candidate that a name misspells or gives without its
// unit, or "". A name that is merely close, as nitrate is to nitrite, is no match.
func meant(name string, candidates []string) string {
	if headerKey(name) == "" || len(name) > maxLabel {
		return ""
	}
	found := ""
	for _, candidate := range candidates {
		switch {
		case len(candidate) > maxLabel:
		case found == "" && (misspells(name, candidate) || misspells(name, withoutUnit(candidate))):
			found = candidate
		case isRelated(name, candidate) || misspells(name, candidate) || misspells(name, withoutUnit(candidate)):
			return ""
		}
	}
	return found
}

func withoutUnit(header string) string {
	for at, r := range header {
		rest := strings.TrimLeft(header[at:], " ,")
		if at > 0 && strings.ContainsRune(" ,([", r) && !strings.Contains(rest, "%") && isPureUnit(&cell{text: rest}) {
			return header[:at]
		}
	}
	return header
}

// soundsAlike joins the letters that Spanish and Greek spelling confuse.
var soundsAlike = strings.NewReplacer("v", "b", "z", "s", "ce", "se", "ci", "si", "y", "i", "ω", "ο", "η", "ι", "υ", "ι", "ει", "ι", "οι", "ι")

// misspells allows letters that look or sound alike, and in a long word, one
// letter too many or too few, or two that changed places.
func misspells(name, candidate string) bool {
	a, b := headerKey(name), headerKey(candidate)
	if latinLookalike(a) == latinLookalike(b) {
		return true
	}
	const shortest = 5
	x, y := []rune(soundsAlike.Replace(a)), []rune(soundsAlike.Replace(b))
	if min(len(x), len(y)) < shortest || x[0] != y[0] || lettersDropped(a) != lettersDropped(b) {
		return false
	}
	distance := levenshtein.ComputeDistance(string(x), string(y))
	if len(x) != len(y) { // a last letter may be a name of its own, as in "Level A"
		return distance == 1 && x[len(x)-1] == y[len(y)-1]
	}
	slices.Sort(x)
	slices.Sort(y)
	return distance <= 2 && slices.Equal(x, y)
}

func lettersDropped(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return -1
		}
		return r
	}, text)
}

func latinLookalike(text string) string { return greekCapitals.Replace(strings.ToUpper(text)) }
