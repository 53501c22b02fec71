package intake

import (
	"strconv"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/unit"
)

func (r *reading) unitOf(rec record) string { return unit.InHeader(r.Columns[rec.column].Header) }

// factor takes a record to a unit. It is 1 where nothing says otherwise.
func (r *reading) factor(rec record, to string) float64 {
	if from := r.unitOf(rec); from != "" {
		if c, ok := unit.Convert(from, to); ok {
			return c.Factor
		}
	}
	return 1
}

// inUnit converts a result to its table's unit, and says so.
func (r *reading) inUnit(result string, rec record, s *slot) string {
	from := r.unitOf(rec)
	v, isNumber := number(result)
	if !isNumber || from == "" || s.form == curveForm || !unit.Known(s.unit) {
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
