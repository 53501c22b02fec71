package assess

import (
	"cmp"

	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// Measured returns the series and the calibrations. Those of a scope that could
// not be computed for want of rows have only what is typed: no results, no statistics.
func (a *Assessment) Measured() (series []*Series, curves []*Calibration) {
	d := a.Dataset
	if len(a.Tables) > 0 {
		return a.Series, Studies[*Calibration](a)
	}
	bare := func(source *dataset.Table, unit dataset.Name) *Table {
		return &Table{Table: source, Unit: cmp.Or(unit, d.Method.Unit)}
	}
	bySource := map[*dataset.Calibration]*Calibration{}
	for _, study := range d.Studies {
		if source, ok := study.(*dataset.Calibration); ok {
			bySource[source] = &Calibration{Table: bare(&source.Table, source.Unit), Source: source}
			curves = append(curves, bySource[source])
		}
	}
	for _, source := range d.Series {
		s := &Series{Table: bare(&source.Table, source.Unit), Source: source, Curve: bySource[source.Calibration], Rows: unreadRows(source)}
		if s.Curve != nil {
			s.Unit = cmp.Or(source.Unit, s.Curve.Unit)
		}
		for name, typed := range map[string]dataset.Number{"nominal": source.Nominal, "n": source.N, "mean": source.Mean, "s": source.S} {
			if typed.Set && typed.Formula == nil {
				s.setTyped(name, typed.Value)
			}
		}
		s.gather(source.Groups)
		series = append(series, s)
	}
	return series, curves
}
