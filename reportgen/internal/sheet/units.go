package sheet

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/reportgen/internal/typed"
)

func namesUnits(header string) bool {
	return listed(" unit units unidad unidades uds μοναδα μοναδεσ ", typed.Fold(header))
}

// unitsFor chooses, among the columns of units, the one that follows a column or else the only one.
func unitsFor(column int, headed []int) (int, bool) {
	if len(headed) == 1 {
		return headed[0], true
	}
	return column + 1, slices.Contains(headed, column+1)
}

// unitIn returns the text of a cell that may belong to a row of units, or "".
func unitIn(c *cell) string {
	if c == nil || c.isNumber() || !strings.Contains(c.text, "/") {
		return ""
	}
	return strings.Trim(c.text, "()[] ")
}

// UnitBeside returns what a column of units says of a cell, or else a row of them over the data.
func (e Extract) UnitBeside(row, column int) string {
	var headed []int
	for i, c := range e.Columns {
		if namesUnits(c.Header) {
			headed = append(headed, i)
		}
	}
	if at, found := unitsFor(column, headed); found {
		return e.Rows[row].Cells[at].Text()
	}
	return e.Columns[column].above
}

// unitsBeside returns what may name a column's unit: a text right under its header,
// and the first distinct entries of its column of units.
func (t *table) unitsBeside(c column, entries []entry) (units []string) {
	const most = 8
	if t.header == nil {
		return nil
	}
	for _, r := range []*row{t.header, t.numbered(t.headerRow() + 1)} {
		if named := unitIn(r.at(c.at)); named != "" {
			units = append(units, named)
		}
	}
	var headed []int
	for _, heading := range t.span(t.header) {
		if namesUnits(heading.text) {
			headed = append(headed, heading.column)
		}
	}
	at, found := unitsFor(c.at, headed)
	for i := 0; found && i < len(entries) && len(units) < most; i++ {
		if named := entries[i].row.at(at); named != nil && !slices.Contains(units, named.text) {
			units = append(units, named.text)
		}
	}
	return units
}
