package sheet

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// position reads a column's letter, or across, a row's number. It returns 0 for other text.
func position(name string, across bool) int {
	column, row, ok := parseAddress(latinLookalike(typed.Trim(name)))
	if across {
		column, row = row, column
	}
	if !ok || row != 0 {
		return 0
	}
	return column
}

// positionName is the reverse of [position].
func (g *grid) positionName(at int) string {
	if g.original != nil {
		return strconv.Itoa(at)
	}
	return strings.TrimSuffix(address(at, 0), "0")
}

// findPositions takes the columns of a table without a header.
func (t *table) findPositions() bool {
	t.body = t.rows
	if len(t.request.Columns) == 0 {
		first := t.firstWithResult()
		if first == nil {
			t.faults.addError(locales.Msg("sheet.no_data"))
			return false
		}
		for _, c := range t.inside(first) {
			t.columns = append(t.columns, column{Wanted: Wanted{Name: t.positionName(c.column)}, at: c.column})
		}
	}
	found := true
	for _, w := range t.request.headers() {
		at, name := position(w.Header, t.request.Across), typed.Excerpt(w.Header)
		switch {
		case at == 0 && t.request.Across:
			t.faults.addError(locales.Msg("sheet.want_row_number").Text("Text", name))
		case at == 0:
			t.faults.addError(locales.Msg("sheet.want_letter").Text("Text", name))
		case at < t.window.left || at > t.window.right || !slices.ContainsFunc(t.rows, func(r row) bool { return r.at(at) != nil }):
			t.faults.addError(locales.Msg("sheet.empty_column").Text("Header", name))
		default:
			w.Header = ""
			t.columns = append(t.columns, column{Wanted: w, at: at})
			continue
		}
		found = false
	}
	return found
}

// firstWithResult returns the first row with a number in a wanted column, or in
// any if none has been found yet.
func (t *table) firstWithResult() *row {
	for i := range t.body {
		r := &t.body[i]
		if slices.ContainsFunc(t.columns, func(c column) bool { return r.at(c.at).isNumber() }) ||
			len(t.columns) == 0 && anyCell(t.inside(r), (*cell).isNumber) {
			return r
		}
	}
	return nil
}
