package assess

import (
	"slices"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// QC is a check on a control: its summary, a line through it, or its chart.
type QC struct {
	Reading
	Against *dataset.Column    // the x of the line, if there is one
	Line    []CalibrationPoint // its ends, from x = 0 to the farthest point
	Source  *dataset.QC
	Chart   *calc.ControlChart
	States  []calc.ControlState // of the kept results, on the chart
}

func (e *engine) computeQC(source *dataset.QC) *QC {
	q := &QC{Reading: e.reading(&source.Table, source.Series), Source: source}
	if q.Series == nil {
		return q
	}
	for _, name := range []string{"mean", "s", "min", "max"} {
		q.adopt(name, q.Series.Table, name)
	}
	columns := source.Series.Columns
	if i := slices.IndexFunc(columns, func(c dataset.Column) bool { return c.Name == source.Against }); i >= 0 {
		q.Against = &columns[i]
		q.fitLine()
	}
	if source.Chart {
		e.plotControls(q, source)
	}
	return q
}

func (q *QC) fitLine() {
	var x []float64
	for i, row := range q.Series.Rows {
		if row.kept() {
			x = append(x, q.Against.Numbers[i])
		}
	}
	line, err := calc.FitCurve(x, q.Series.Kept, calc.CurveModel{})
	if err != nil {
		q.omit(reason(err), "intercept", "slope")
		return
	}
	q.set("intercept", line.Coefficients()[0])
	q.set("slope", line.Coefficients()[1])
	for _, end := range []float64{min(slices.Min(x), 0), max(slices.Max(x), 0)} {
		if y, err := line.At(end); err == nil {
			q.Line = append(q.Line, CalibrationPoint{X: end, Y: y})
		}
	}
}

func (e *engine) plotControls(q *QC, source *dataset.QC) {
	mean, _ := q.Value("mean")
	sd, hasSD := q.Value("s")
	if centre, ok := e.quantity(q.Table, source.Centre); ok {
		mean = centre
	}
	if sigma, ok := e.quantity(q.Table, source.Sigma); ok {
		sd = sigma
	}
	chart, err := calc.NewControlChart(mean, sd)
	switch {
	case len(q.Series.Kept) == 0:
		err = locales.Msg("absent.summary_only")
	case !hasSD && !source.Sigma.Set:
		err = calc.ErrTooFew
	case err == nil:
		q.States, err = chart.Judge(q.Series.Kept)
	}
	if err != nil {
		q.omit(reason(err), "out_of_control", "trends")
		e.notComputable(q.Table, "out_of_control")
		return
	}
	q.Chart = &chart
	out := 0
	for _, state := range q.States {
		if state.OutOfControl() {
			out++
		}
	}
	q.set("out_of_control", float64(out))
	q.set("trends", float64(trends(q.Series.Kept, chart.Centre)))
}

// trends counts the results that complete a run of Nordtest TR 569: seven in a
// row that rise or fall, or ten of eleven on one side of the centre line.
func trends(results []float64, centre float64) (count int) {
	const steady, window, oneSided = 7, 11, 10
	most := func(window []float64, pair func(i int) (a, b float64)) int {
		var up, down int
		for i := range window {
			if a, b := pair(i); below(a, b) {
				up++
			} else if below(b, a) {
				down++
			}
		}
		return max(up, down)
	}
	for end := steady; end <= len(results); end++ {
		run, last := results[end-steady:end], results[max(end-window, 0):end]
		if most(run[1:], func(i int) (float64, float64) { return run[i], run[i+1] }) == steady-1 ||
			len(last) == window && most(last, func(i int) (float64, float64) { return centre, last[i] }) >= oneSided {
			count++
		}
	}
	return count
}
