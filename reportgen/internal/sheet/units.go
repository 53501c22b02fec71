package sheet

import (
	"slices"

	"github.com/ifv/ifv/reportgen/internal/typed"
)

const unitHeaders = " unit units unidad unidades uds μοναδα μοναδεσ "

// unitsBeside returns the first distinct entries of the column of units that
// follows a column or, failing that, of the only one that the table has.
func (t *table) unitsBeside(c column, entries []entry) (units []string) {
	const most = 8
	if t.header == nil {
		return nil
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
