package compose

import (
	"cmp"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// chartUnit is that of what a control chart plots.
func (w *wording) chartUnit(q *assess.QC) text {
	if q.Source.Relative {
		return "%"
	}
	return w.name(q.Unit)
}

func (c *composer) rangeChart(q *assess.QC, label text) {
	ranges := document.PlotSeries{Name: c.say("plot.range"), Mark: document.DotsAndLine}
	for i, width := range q.Present.Values {
		ranges.Points = append(ranges.Points, document.Point{X: float64(q.Present.Runs[i] + 1), Y: width, Tone: controlTone(q.States[i])})
	}
	lines, unit := q.Chart, c.chartUnit(q)
	c.figure(c.titled("caption.range_chart", label)+c.ringNote(ranges.Points), document.Plot{
		X: document.Axis{Title: c.say("plot.run"), Whole: true}, Y: document.Axis{Title: inBrackets(c.say("plot.range"), unit), IncludeZero: true},
		Series: []document.PlotSeries{ranges}, Short: true,
		Rules: []document.Rule{
			{Name: c.say("plot.centre"), At: lines.Centre, Tone: document.Muted},
			{Name: c.say("figure.warning_high"), At: lines.UpperWarning, Dashed: true, Tone: document.Warning},
			{Name: c.say("figure.action_high"), At: lines.UpperAction, Tone: document.Bad},
		},
	})
	place := func(v float64) string { return string(appendUnit(c.likeSpread(v, lines.Centre/10), unit)) }
	c.small(c.word(locales.Msg("note.range_chart").Int("Replicates", q.Present.Replicates()).
		Markup("Centre", place(lines.Centre)).Markup("Warning", place(lines.UpperWarning)).Markup("Action", place(lines.UpperAction))) + " " + c.originOfLines(q))
}

// originOfLines says what a control chart's lines were drawn from.
func (w *wording) originOfLines(q *assess.QC) text {
	origin := func(set bool) locales.Message {
		switch {
		case set:
			return locales.Msg("note.origin_set")
		case q.Source.Earlier != nil:
			return locales.Msg("note.origin_earlier")
		}
		return locales.Msg("note.origin_present")
	}
	centre, spread := q.Source.Centre.Set, q.Source.Sigma.Set
	if centre == spread || q.Source.Chart == dataset.RangeChart { // where either fixes the other
		return w.word(locales.Msg("note.lines_from").Nested("Origin", origin(centre || spread)))
	}
	return w.word(locales.Msg("note.lines_from_two").Nested("Centre", origin(centre)).Nested("Spread", origin(spread)))
}

// rangeLines gives the lines of a range chart, which has no lower limits, for a row among scopes.
func (w *wording) rangeLines(q *assess.QC) []entry {
	line := func(id string, at float64) entry {
		return numeric(w.say(id), w.likeSpread(at, q.Chart.Centre/10), w.chartUnit(q))
	}
	return []entry{line("plot.centre", q.Chart.Centre), line("figure.warning_high", q.Chart.UpperWarning), line("figure.action_high", q.Chart.UpperAction)}
}

// placeMeans gives the means of a review's two periods the last place that both bear.
func (w *wording) placeMeans(q *assess.QC) {
	if q.Reviewed == nil {
		return
	}
	borne := func(p *assess.Period) int {
		spread := cmp.Or(p.S, p.Mean, 1)
		if len(p.Values) == 0 { // a summary, whose digits are typed
			return max(exactDecimals(p.Mean), calc.Decimals(spread, 2))
		}
		return min(calc.Decimals(spread, 3), max(longestDecimals(p.Values)+1, 2))
	}
	for _, p := range []*assess.Period{q.Earlier, q.Reviewed} {
		w.places[placed{"mean", sizeOf(p.Mean)}] = min(borne(q.Earlier), borne(q.Reviewed))
	}
}

// limitsReview sets each control's present period beside its earlier one. Its studies may be of several scopes.
func (c *composer) limitsReview(studies studyInScopes) {
	t := document.Table{Caption: c.say("caption.limit_review"), Columns: []document.Column{
		left(c.say("column.study")), left(c.say("column.period")), decimal("<i>n</i>"), decimal(c.symbol("", "mean")), decimal("<i>s</i>"),
		decimal("<i>F</i>"), decimal("<i>p</i>"), decimal("<i>t</i>"), decimal("<i>p</i>"),
	}}
	var changed []text
	for _, s := range studies {
		q, ok := s.study.(*assess.QC)
		if !ok || q.Reviewed == nil {
			continue
		}
		w := c.of(s.scope)
		label, unit := c.labelIn(s.scope, q.Table), w.chartUnit(q)
		period := func(id string, p *assess.Period, tests ...text) document.Row {
			mean := appendUnit(w.rounded(p.Mean, w.guards.decimals(p.Mean, w.places[placed{"mean", sizeOf(p.Mean)}])), unit)
			sd := appendUnit(w.likeSpread(p.S, p.S/10), unit)
			if len(p.Values) == 0 { // a summary keeps its own digits
				mean, sd = appendUnit(w.number(p.Mean, 4), unit), appendUnit(w.number(p.S, 3), unit)
			}
			return row(append([]text{label, c.say(id), text(c.Int(p.N)), mean, sd}, tests...)...)
		}
		t.Rows = append(t.Rows, period("note.period_earlier", q.Earlier, "", "", "", ""),
			ditto(period("note.period_present", q.Reviewed, w.value(q.Table, "variance_ratio"), w.value(q.Table, "f_p"), w.value(q.Table, "t"), w.value(q.Table, "t_p")), true))
		if left := q.Present.N - q.Reviewed.N; left > 0 {
			t.Notes = append(t.Notes, c.word(locales.Msg("note.review_far_out").Count(left).Markup("Label", string(label))))
		}
		if q.Changed("f_p") || q.Changed("t_p") {
			changed = append(changed, label)
		}
	}
	if len(t.Rows) == 0 {
		return
	}
	t.Notes = append(t.Notes, c.sourced(c.say("note.limit_review"), sourceControl))
	c.table(t)
	if len(changed) > 0 {
		c.paragraph(c.word(locales.Msg("note.limits_change").Markup("Labels", string(join(changed, string(c.say("format.separator")))))))
	} else {
		c.paragraph(c.say("note.limits_stay"))
	}
}
