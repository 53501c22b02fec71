package sheet

import (
	"maps"
	"slices"

	"github.com/ifv/ifv/locales"
)

// likelyHeader returns the index of the widest row of text that has numbers under
// it and no row of numbers alone above it, or -1.
func (t *table) likelyHeader() int {
	if t.likely == nil {
		best := t.searchHeader()
		t.likely = &best
	}
	return *t.likely
}

func (t *table) searchHeader() int {
	best, width, candidate := -1, 0, -1
	for i := range t.rows {
		cells := t.inside(&t.rows[i])
		switch {
		case len(cells) == 0:
		case !anyCell(cells, (*cell).isNumber):
			if !anyCell(cells, (*cell).isValue) && (candidate < 0 || anyCell(cells, isName) && !t.opensData(i, candidate)) {
				candidate = i
			}
		default:
			if candidate >= 0 && t.headerWidth(candidate) > width {
				best, width = candidate, t.headerWidth(candidate)
			}
			candidate = -1
			if !anyCell(cells, func(c *cell) bool { return c.kind == plainText }) {
				return best
			}
		}
	}
	return best
}

// opensData reports whether a row of words under a header as wide is the first
// sample, whose result is missing: it is named or dated like the next.
func (t *table) opensData(i, header int) bool {
	if i+1 == len(t.rows) || t.headerWidth(header) < max(t.headerWidth(i), 2) {
		return false
	}
	name := &t.inside(&t.rows[i])[0]
	next := t.rows[i+1].at(name.column)
	overResult := anyCell(t.inside(&t.rows[i]), func(c *cell) bool { return t.rows[i+1].at(c.column).isValue() })
	return areNamedAlike(name, next) || !overResult && next != nil && t.headerWidth(header) > t.headerWidth(i) && t.headerWidth(i) == 1 || name.kind == date && next != nil && next.kind == date
}

func isName(c *cell) bool { return !isUnit(c) }

func (t *table) headerWidth(i int) int { return len(t.inside(&t.rows[i])) }

// findAnyHeader takes every column of the likely header.
func (t *table) findAnyHeader() bool {
	i := t.likelyHeader()
	if i < 0 {
		t.faults.addError(locales.Msg("sheet.no_header"))
		return false
	}
	if under := t.numbered(t.rows[i].number + 1); under != nil && anyCell(t.inside(&t.rows[i]), func(c *cell) bool { return c.down > 0 }) {
		i++ // a second row of numbers, such as 1, 2 under "Replicate"
	}
	t.header, t.body = &t.rows[i], t.rows[i+1:]
	namesakes, names := make(map[string][]heading), t.columnNames(i)
	for _, h := range names {
		if h.row.number < t.header.number-1 { // it is read only if asked for
			continue
		}
		namesakes[h.text] = append(namesakes[h.text], h)
		t.choose(h.text, namesakes[h.text])
		t.columns = append(t.columns, column{Wanted: Wanted{Name: h.text, Header: h.text}, at: h.cell.column})
	}
	if len(t.columns) == 0 {
		t.faults.addError(locales.Msg("sheet.no_header"))
		return false
	}
	conditions := t.request.headers()
	if len(conditions) == 0 {
		return true
	}
	matches, count := t.match(i, keysOf(conditions), len(conditions))
	if count < len(conditions) {
		t.reportMissing(conditions, matches, i)
		return false
	}
	t.take(conditions, matches)
	return true
}

// columnNames names each column of a header that ends at row i, with the text over
// it where its own would not tell it from another.
func (t *table) columnNames(i int) []heading {
	names := t.namesAmong(i, func(h heading) bool { return t.sheet == "" || !h.isLoose() })
	seen := make(map[string]bool)
	for _, h := range names {
		if seen[h.text] {
			return t.namesAmong(i, func(heading) bool { return true })
		}
		seen[h.text] = true
	}
	return names
}

func (t *table) namesAmong(i int, counts func(heading) bool) (names []heading) {
	byColumn, uses := make(map[int][]heading), make(map[string]int)
	for _, h := range t.headings(i) {
		if counts(h) && (h.row == &t.rows[i] || (i+1 < len(t.rows) && t.rows[i+1].at(h.cell.column) != nil)) {
			byColumn[h.cell.column] = append(byColumn[h.cell.column], h)
			uses[headerKey(h.text)]++
		}
	}
	for _, at := range slices.Sorted(maps.Keys(byColumn)) {
		own := byColumn[at]
		h := own[0]
		if uses[headerKey(h.text)] > 1 || h.cell.isNumber() {
			h = own[len(own)-1]
		}
		h.text = oneLine(h.text)
		names = append(names, h)
	}
	return names
}
