package intake

import (
	"strconv"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/unit"
)

// unitOf returns the known unit that a record's header names, or else its row.
func (r *reading) unitOf(rec record) string {
	if named := unit.InHeader(r.Columns[rec.column].Header); named != "" {
		return named
	} else if named = printable(r.UnitBeside(rec.row, rec.column)); unit.Known(named) {
		return named
	}
	return ""
}

// factor takes a record to a unit. It is 1 where nothing says otherwise.
func (r *reading) factor(rec record, to string) float64 {
	if from := r.unitOf(rec); from != "" {
		if c, ok := unit.Convert(from, to); ok {
			return c.Factor
		}
	}
	return 1
}

// inUnit converts an amount to its table's unit, and says so.
func (r *reading) inUnit(result string, rec record, s *slot) string {
	from := r.unitOf(rec)
	v, isNumber := number(result)
	if !isNumber || from == "" || !unit.Known(s.unit) {
		return result
	}
	switch c, ok := unit.Convert(from, s.unit); {
	case !ok:
		r.caution(locales.Msg("intake.unconverted").Text("From", from).Text("To", s.unit))
	case c.Factor != 1:
		r.caution(locales.Msg("intake.converted").Text("From", from).Text("To", s.unit))
		v, _ = number(strconv.FormatFloat(v*c.Factor, 'g', 15, 64)) // without binary noise
		return digits(v)
	}
	return result
}
