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

func qcKind() *kind {
	return newKind("qc", "series against chart centre sigma", (*QC).decode, inUnit("mean s min max intercept"), plain("slope out_of_control trends"))
}

func (q *QC) decode(t *table) {
	q.Series, q.Against, q.Chart = t.studied(), t.line("against"), t.flag("chart", false)
	t.onlyWith(q.Chart || !t.sound(), "chart = true", "centre", "sigma")
	q.Centre, q.Sigma = t.number("centre", anyNumber), t.number("sigma", positive)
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
