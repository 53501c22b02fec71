package sheet

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A heading is one way to name a column.
type heading struct {
	text string
	row  *row
	cell *cell
	over *cell // the upper header that the text starts with, if any
}

// isLoose reports whether the upper header only stands to the left, not merged.
func (h heading) isLoose() bool {
	return h.over != nil && h.cell.column > h.over.column+int(h.over.across)
}

var brackets = strings.NewReplacer("(", "", ")", "", "[", "", "]", "")

// headerKey lets "DQO (mg/L)" match "DQO" over a row of units.
func headerKey(text string) string { return brackets.Replace(typed.Fold(text)) }

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// findHeader takes the first row that has every wanted header, or a later one if
// no number lies between them: a title may repeat a header's words.
func (t *table) findHeader(wanted []Wanted) bool {
	keys := keysOf(wanted)
	var best [][]heading
	bestRow, bestCount := 0, 0
	for i := range t.rows {
		if i == longSearch && bestCount < len(wanted) && !t.mayHave(keys) {
			break
		}
		matches, count := t.match(i, keys, len(wanted))
		if bestCount == len(wanted) && hasNumberUnder(&t.rows[i], best) {
			break
		}
		if count > bestCount || count == len(wanted) {
			best, bestRow, bestCount = matches, i, count
		}
	}
	if bestCount < len(wanted) {
		t.reportMissing(wanted, best, bestRow)
		return false
	}
	t.header, t.body = &t.rows[bestRow], t.rows[bestRow+1:]
	t.take(wanted, best)
	return true
}

func keysOf(wanted []Wanted) map[string][]int {
	keys := make(map[string][]int, len(wanted))
	for i, w := range wanted {
		keys[headerKey(w.Header)] = append(keys[headerKey(w.Header)], i)
	}
	return keys
}

func (t *table) take(wanted []Wanted, matches [][]heading) {
	for i, w := range wanted {
		h := t.choose(w.Header, matches[i])
		w.Header = oneLine(h.text)
		t.columns = append(t.columns, column{Wanted: w, at: h.cell.column})
	}
}

// longSearch is the number of rows after which it pays to ask whether the headers are there at all.
const longSearch = 200

// mayHave reports whether each key is that of some cell, or of two in a row.
func (g *grid) mayHave(keys map[string][]int) bool {
	if g.words == nil {
		g.words = map[string]bool{"": true}
		seen := make(map[string]bool)
		for _, r := range g.rows {
			for _, c := range r.cells {
				if len(c.text) <= maxLabel && !seen[c.text] {
					seen[c.text], g.words[headerKey(c.text)] = true, true
				}
			}
		}
	}
	for key := range keys {
		found := false
		for at := 0; at <= len(key) && !found; at++ {
			found = g.words[key[:at]] && g.words[key[at:]]
		}
		if !found {
			return false
		}
	}
	return true
}

func hasNumberUnder(r *row, headings [][]heading) bool {
	return slices.ContainsFunc(headings, func(h []heading) bool { return r.at(h[0].cell.column).isValue() })
}

// match returns, for each wanted column, the headings that name it in a header
// that ends at row i. At least one of them must lie in that row itself.
func (t *table) match(i int, keys map[string][]int, wanted int) (matches [][]heading, count int) {
	ends := false
	for _, h := range t.headings(i) {
		for _, w := range keys[headerKey(h.text)] {
			if matches == nil {
				matches = make([][]heading, wanted)
			}
			if matches[w] == nil {
				count++
			}
			matches[w] = append(matches[w], h)
			ends = ends || h.row == &t.rows[i]
		}
	}
	if !ends {
		return nil, 0
	}
	return matches, count
}

// headings lists the names that a header ending at row i gives: each cell's own
// text, that text after one over it, and a text that stands only in an upper row.
func (t *table) headings(i int) []heading {
	r, upper := &t.rows[i], t.numbered(t.rows[i].number-1)
	var found []heading
	cells, stack := t.inside(r), t.stackOver(r)
	higher := stack[min(1, len(stack)):]
	for j := range cells {
		c := &cells[j]
		if len(c.text) > maxLabel || (c.isNumber() && upper.at(c.column).isNumber()) {
			continue
		}
		found = append(found, heading{text: c.text, row: r, cell: c})
		for _, high := range higher {
			if over := high.at(c.column); over != nil && len(over.text) <= maxLabel {
				found = append(found, heading{over.text + " " + c.text, r, c, over})
			}
		}
		if over := t.over(upper, c); over != nil {
			found = append(found, heading{over.text + " " + c.text, r, c, over})
		}
	}
	if upper != nil {
		cells = t.inside(upper)
		for j := range cells {
			c := &cells[j]
			if under := r.at(c.column); len(c.text) <= maxLabel && c.across == 0 && (under == nil || isUnit(under)) {
				found = append(found, heading{text: c.text, row: upper, cell: c})
			}
		}
	}
	for j, high := range higher {
		left := high.between(t.window.left, cells[0].column-1)
		for k := range left {
			if c := &left[k]; len(c.text) <= maxLabel && !slices.ContainsFunc(stack[:j+1], func(r *row) bool { return r.at(c.column) != nil }) {
				found = append(found, heading{text: c.text, row: high, cell: c})
			}
		}
	}
	return found
}

// stackOver returns, from the nearest up, the rows of a tall header that ends in r.
// Its top row names the columns to the left, which r leaves empty.
func (g *grid) stackOver(r *row) (stack []*row) {
	const tallest = 5
	cells := g.inside(r)
	for len(cells) > 0 && cells[0].column > g.window.left && len(stack) < tallest {
		above := g.numbered(r.number - len(stack) - 1)
		if above == nil || anyCell(g.inside(above), (*cell).isNumber) || len(above.between(cells[0].column, g.window.right)) == 0 {
			break
		}
		if stack = append(stack, above); g.inside(above)[0].column < cells[0].column {
			return stack
		}
	}
	return nil
}

// over returns the cell of the upper row that heads c. One that is not merged
// heads the columns up to the next.
func (t *table) over(upper *row, c *cell) *cell {
	over := upper.upTo(c.column)
	switch {
	case over == nil || len(over.text) > maxLabel:
		return nil
	case over.across > 0 && c.column <= over.column+int(over.across):
		return over
	case c.isValue() || over.across > 0:
		return nil
	}
	return over
}

// choose settles on one of the headings that match, and reports any doubt.
func (t *table) choose(header string, matches []heading) heading {
	exact := slices.DeleteFunc(slices.Clone(matches), func(h heading) bool { return h.text != typed.Trim(header) })
	if len(exact) == 1 && isSymbol(header) { // V and v may be two quantities
		matches = exact
	}
	if firm := slices.DeleteFunc(slices.Clone(matches), heading.isLoose); len(firm) > 0 && t.sheet != "" {
		matches = firm
	}
	h := matches[0]
	if twin := t.uncoveredTwin(h); twin != nil {
		t.fault(h.row, h.cell.column, locales.Msg("sheet.centred_header").
			Text("Header", typed.Excerpt(h.cell.text)).Text("Upper", typed.Excerpt(h.over.text)).Text("Cell", t.address(twin.column, h.row.number)))
	}
	for _, other := range matches[1:] {
		if other.cell.column != h.cell.column {
			t.fault(other.row, other.cell.column, locales.Msg("sheet.duplicate_header").
				Text("Header", typed.Excerpt(header)).Text("Cell", t.address(h.cell.column, h.row.number)))
			return h
		}
	}
	if cells := t.dividing(h); cells != nil {
		names := make([]string, len(cells))
		for i, c := range cells {
			names[i] = oneLine(h.text + " " + c.text)
		}
		t.fault(h.row, h.cell.column, locales.Msg("sheet.spanning_header").Text("Header", typed.Excerpt(h.text)).Text("Headers", quoteAll(names)))
	}
	return h
}

// uncoveredTwin finds the sign that upper headers stand over the middle of their
// columns: the lower text comes before the first of them, and not under the last.
func (t *table) uncoveredTwin(h heading) *cell {
	if !h.isLoose() {
		return nil
	}
	upper := t.inside(t.numbered(h.row.number - 1))
	same := func(c cell) bool { return c.text == h.cell.text }
	if len(upper) < 2 || slices.ContainsFunc(h.row.between(upper[len(upper)-1].column, t.window.right), same) {
		return nil
	}
	before := h.row.between(t.window.left, h.over.column-1)
	if i := slices.IndexFunc(before, same); i >= 0 && upper[0].column > t.window.left {
		return &before[i]
	}
	return nil
}

// dividing returns the cells that lie under one heading, if there are several.
// Where it is not merged, they are 1 and 2, or names over columns of numbers.
func (t *table) dividing(h heading) []cell {
	at, under := h.cell.column, t.numbered(h.row.number+int(h.cell.down)+1)
	if under == nil {
		return nil
	}
	if cells := under.between(at, at+int(h.cell.across)); len(cells) > 1 {
		return cells
	}
	end := at
	for end < t.window.right && under.at(end+1) != nil && h.row.at(end+1) == nil {
		end++
	}
	cells, results := under.between(at, end), t.numbered(under.number+1)
	if len(cells) < 2 || cells[0].column != at {
		return nil
	}
	named := !anyCell(cells, func(c *cell) bool { return c.kind != plainText || c.isValue() }) && !isPureUnit(&cells[0]) &&
		(results.at(at+1).isValue() || results.at(at+1) != nil && isUnit(results.at(at+1)))
	if named || cells[0].text == "1" && cells[1].text == "2" {
		return cells
	}
	return nil
}

func isSymbol(header string) bool { return len([]rune(typed.Trim(header))) <= 2 }
