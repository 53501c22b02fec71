package compose

import (
	"slices"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

var qcKind = studyKind{
	name:      "qc",
	write:     introduced("intro.qc", controls, (*composer).qc),
	headlines: []string{"out_of_control", "intercept", "mean"},
	notations: map[string]notation{
		"out_of_control": {}, "trends": {}, "qc.intercept": {significant: 4}, "qc.slope": threeDigits,
		"centre": location, "warning_low": location, "warning_high": location, "action_low": location, "action_high": location,
		"mean_range": threeDigits.as("<i>R</i><sub>m</sub>"), "mean_range_rel": twoDecimals.as("<i>R</i><sub>m,rel</sub>"),
		"warning_rel": twoDecimals, "action_rel": twoDecimals, "variance_ratio": threeDigits.as("<i>F</i>"), "t_p": twoDigits.as("<i>p</i><sub>t</sub>"),
	},
	across: layout{caption: "caption.qc", results: qcResults, after: (*composer).controlsAcross},
}

var qcResults = slices.Concat(ofSeries("n"), ofStudy("mean", "s", "min", "max", "intercept", "slope", "mean_range", "mean_range_rel", "out_of_control"))

// controls returns the studies of quality control, and the series that have criteria of their own.
func controls(a *assess.Assessment) []*assess.Table {
	tables := tablesOf(assess.Studies[*assess.QC](a))
	for _, s := range a.Series {
		if len(s.Judged) > 0 {
			tables = append(tables, s.Table)
		}
	}
	return tables
}

func (c *composer) qc(tables []*assess.Table) {
	studies := assess.Studies[*assess.QC](c.a)
	var glosses []gloss
	for _, name := range []string{"mean_range", "mean_range_rel"} {
		symbol := c.symbol("qc", name)
		glosses = append(glosses, gloss{symbol, symbol + ":\u00a0" + c.lower(c.figureName(name)) + "."})
	}
	c.resultsTable(c.say("caption.qc"), glosses, tables, qcResults)
	for _, q := range studies {
		if q.Against != nil {
			c.trendChart(q)
		}
		if q.Chart != nil {
			c.controlChart(q, c.label(q.Table))
		}
	}
	c.limitsReview(unscoped(c.a, studies))
	c.judgement(tables)
}

func (c *composer) trendChart(q *assess.QC) {
	results := document.PlotSeries{Name: c.say("plot.result"), Mark: document.Dots}
	for i, r := range q.Series.Rows {
		if r.HasResult {
			results.Points = append(results.Points, document.Point{X: q.Against.Numbers[i], Y: r.Result, Crossed: r.Exclusion != nil})
		}
	}
	c.figure(c.titled("caption.trend", c.label(q.Table)), document.Plot{
		X: document.Axis{Title: c.columnHeading(*q.Against)}, Y: c.resultAxis(q.Table),
		Series: []document.PlotSeries{results, c.fittedLine(q.Line)}, Annotation: c.lineEquation(q.Table),
	})
}

func (c *composer) controlChart(q *assess.QC, label text) {
	if q.Source.Chart == dataset.RangeChart {
		c.rangeChart(q, label)
		return
	}
	results := document.PlotSeries{Name: c.say("plot.result"), Mark: document.DotsAndLine}
	excluded := document.PlotSeries{Name: c.say("plot.excluded"), Mark: document.Dots, Tone: document.Muted}
	for i, r := range q.Series.Rows {
		point := document.Point{X: float64(i + 1), Y: r.Result, Crossed: r.Exclusion != nil}
		switch {
		case !r.HasResult:
		case point.Crossed:
			excluded.Points = append(excluded.Points, point)
		default:
			point.Tone = controlTone(q.States[len(results.Points)])
			results.Points = append(results.Points, point)
		}
	}
	lines, warning, action := q.Chart, c.say("plot.warning"), c.say("plot.action")
	c.figure(c.titled("caption.control_chart", label)+c.ringNote(results.Points), document.Plot{
		X: document.Axis{Title: c.say("plot.run"), Whole: true}, Y: c.resultAxis(q.Table),
		Series: []document.PlotSeries{results, excluded},
		Rules: []document.Rule{
			{Name: c.say("plot.centre"), At: lines.Centre, Tone: document.Muted},
			{Name: warning, At: lines.LowerWarning, Dashed: true, Tone: document.Warning},
			{Name: warning, At: lines.UpperWarning, Dashed: true, Tone: document.Warning},
			{Name: action, At: lines.LowerAction, Tone: document.Bad},
			{Name: action, At: lines.UpperAction, Tone: document.Bad},
		},
	})
	place := func(v float64) string {
		return string(c.withUnit(c.likeSpread(v, (lines.UpperAction-lines.Centre)/3), q.Unit))
	}
	c.small(c.sourced(c.word(locales.Msg("note.control_chart").Markup("Centre", place(lines.Centre)).
		Markup("LowerWarning", place(lines.LowerWarning)).Markup("UpperWarning", place(lines.UpperWarning)).
		Markup("LowerAction", place(lines.LowerAction)).Markup("UpperAction", place(lines.UpperAction))), sourceControl) + " " + c.originOfLines(q))
}

func controlTone(state calc.ControlState) document.Tone {
	if state.OutOfControl() {
		return document.Bad
	} else if state == calc.BeyondWarning {
		return document.Warning
	}
	return document.Neutral
}
