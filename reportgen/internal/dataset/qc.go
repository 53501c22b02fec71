package dataset

import (
	"slices"

	"github.com/ifv/ifv/locales"
)

// A QC is a [qc.id] table.
type QC struct {
	Table
	Series        *Series // nil if the table only states its figures
	Against       string  // a numeric column of the series
	Chart         bool
	Centre, Sigma Number // a chart's fixed centre line and s; by default the series' own
}

var qcKind = newKind[QC]("qc", "qc",
	inUnit("mean s min max intercept"), plain("slope out_of_control trends"))

func (q *QC) keys() []*key {
	return []*key{
		studied(&q.Series), line("against", &q.Against), toggle("chart", &q.Chart, false),
		number("centre", &q.Centre, anyNumber).in(InUnit).only(when("chart", "true")),
		number("sigma", &q.Sigma, positive).in(InUnit).only(when("chart", "true")),
	}
}

func (q *QC) decode(t *table) {
	if q.Series != nil && q.Against != "" {
		t.whenSound(q.Series.Name(), func() { q.checkAgainst(t) })
	}
}

func (q *QC) checkAgainst(t *table) {
	n, numeric := t.get("against"), q.Series.numericColumns()
	if slices.Contains(q.Series.columnNames(), q.Against) && !slices.Contains(numeric, q.Against) {
		t.fail(n, locales.Msg("dataset.against_not_numeric").Text("Name", q.Against))
		return
	}
	t.column(n, q.Against, numeric)
}
