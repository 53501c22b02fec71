package assess

import (
	"math"
	"strings"

	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/unit"
)

// unitInFile objects to numbers that a spreadsheet gives in one unit and a table takes in another.
// Readings that pass through a formula or a curve may be in any.
func unitInFile(r *review) {
	check := func(t *Table, sheet *dataset.Sheet, holdsAmounts func(column string) bool) {
		if sheet == nil {
			return
		}
		for _, c := range sheet.Columns {
			for _, named := range c.Units {
				if bearing := contradiction(string(named), string(t.Unit)); bearing != "" && holdsAmounts(c.Name) && !r.raised(r.rule.code, t) {
					r.raise(bearing, t, "", aboutUnits("finding.unit_in_file", named, t.Unit))
				}
			}
		}
	}
	for _, s := range r.Series {
		check(s.Table, s.Source.Sheet, func(column string) bool {
			return s.Source.IsOperand(column) && s.Source.Formula == nil && s.Source.Calibration == nil
		})
	}
	for _, study := range r.Dataset.Studies {
		switch source := study.(type) {
		case *dataset.Calibration:
			check(r.study(source).Common(), source.Sheet, func(column string) bool { return column == "x" })
		case *dataset.Sampling:
			check(r.study(source).Common(), source.Sheet, func(string) bool { return true })
		}
	}
}

// contradiction is an objection for different multiples of one unit. Different substances
// get a reservation, since they may be two names of one, unless they are as "N" and "NO3-N".
func contradiction(a, b string) Bearing {
	if c, converts := unit.Convert(a, b); converts && math.Abs(c.Factor-1) > 1e-9 {
		return Objection
	}
	counted, other := unit.Substance(a), unit.Substance(b)
	if counted == "" || other == "" || strings.Contains("-"+counted+"-", "-"+other+"-") || strings.Contains("-"+other+"-", "-"+counted+"-") {
		return ""
	}
	return Reservation
}
