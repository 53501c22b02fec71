package sheet

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/reportgen/internal/typed"
)

const unitHeaders = " unit units unidad unidades uds μοναδα μοναδεσ "

// unitsBeside returns what may name a column's unit: a text right under its header, and the first
// distinct entries of the column of units that follows it or, failing that, of the table's only one.
func (t *table) unitsBeside(c column, entries []entry) (units []string) {
	const most = 8
	if t.header == nil {
		return nil
	}
	for _, r := range []*row{t.header, t.numbered(t.headerRow() + 1)} {
		if under := r.at(c.at); under != nil && !under.isNumber() && strings.Contains(under.text, "/") {
			units = append(units, strings.Trim(under.text, "()[] "))
		}
	}
	var places []int
	for _, heading := range t.span(t.header) {
		if listed(unitHeaders, typed.Fold(heading.text)) {
			places = append(places, heading.column)
		}
	}
	if slices.Contains(places, c.at+1) {
		places = []int{c.at + 1}
	}
	for i := 0; len(places) == 1 && i < len(entries) && len(units) < most; i++ {
		if named := entries[i].row.at(places[0]); named != nil && !slices.Contains(units, named.text) {
			units = append(units, named.text)
		}
	}
	return units
}
