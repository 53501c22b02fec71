package sheet

import (
	"cmp"
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A side is a table with one of the columns that lie side by side, and the columns
// that they share. An ordinary table is its own only side.
type side struct {
	*table
	data []*row
}

// sortSides finds the data rows of each side by themselves, since one day may have
// its mean where another still has results.
func (t *table) sortSides() (sides []side, leftOut []LeftOutRow) {
	lists := t.columnsByName()
	count := len(slices.MaxFunc(lists, func(a, b []column) int { return cmp.Compare(len(a), len(b)) }))
	if count == 1 {
		data, leftOut := t.sortRows()
		return []side{{t, data}}, leftOut
	}
	sideOf := make(map[int]int) // by column
	for _, list := range lists {
		for i, c := range list {
			if len(list) > 1 {
				sideOf[c.at] = i
			}
		}
	}
	for i := range count {
		own := *t
		own.columns = nil
		for _, list := range lists {
			own.columns = append(own.columns, list[min(i, len(list)-1)])
		}
		skipped := own.keepSide(i, sideOf)
		head := own.columns[slices.IndexFunc(lists, func(list []column) bool { return len(list) > 1 })]
		if !slices.ContainsFunc(own.body, func(r row) bool { return r.at(head.at) != nil }) {
			t.faults.addError(locales.Msg("sheet.empty_column").Text("Header", typed.Excerpt(t.nameOf(head))))
			continue
		}
		data, rest := own.sortRows()
		for _, r := range skipped {
			if len(data) > 0 && r.number < data[len(data)-1].number && anyCell(t.span(r), (*cell).isNumber) {
				t.remark("empty_cell", r, head.at, locales.Msg("finding.empty_cell").Text("Header", typed.Excerpt(t.nameOf(head))))
			}
		}
		sides, leftOut = append(sides, side{&own, data}), append(leftOut, rest...)
	}
	slices.SortStableFunc(leftOut, func(a, b LeftOutRow) int { return cmp.Compare(a.Row, b.Row) })
	return sides, slices.CompactFunc(leftOut, func(a, b LeftOutRow) bool { return a == b || a.Row == b.Row && t.original == nil })
}

// columnsByName gathers the columns that lie side by side.
func (t *table) columnsByName() (lists [][]column) {
	at := make(map[string]int)
	for _, c := range t.columns {
		i, known := at[c.Name]
		if !known || len(t.request.Columns) == 0 {
			i, at[c.Name], lists = len(lists), len(lists), append(lists, nil)
		}
		lists[i] = append(lists[i], c)
	}
	return lists
}

// keepSide clears the other sides' cells from the body, and takes out the rows
// that only they fill.
func (t *table) keepSide(side int, sideOf map[int]int) (skipped []*row) {
	body := t.body
	t.body = nil
	for i, r := range body {
		own, others := false, false
		r.cells = nil
		for _, c := range body[i].cells {
			s, beside := sideOf[c.column]
			if beside && s != side && !isSummaryLabel(&c) {
				others = true
				continue
			}
			r.cells, own = append(r.cells, c), own || beside
		}
		if own || !others {
			t.body = append(t.body, r)
		} else {
			skipped = append(skipped, &body[i])
		}
	}
	return skipped
}

func (t *table) nameOf(c column) string { return cmp.Or(c.Header, t.positionName(c.at)) }
