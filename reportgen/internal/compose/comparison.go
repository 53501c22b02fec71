package compose

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/document"
)

var comparisonKind = design[*assess.Comparison]{
	results: []string{"difference", "difference_low", "difference_high", "p", "equivalence_p", "agreement_low", "agreement_high", "slope", "intercept"},
	sources: comparisonSources,
	table:   (*composer).differenceTable, basis: (*wording).comparisonBasis,
	charts: (*composer).pairsCharts, conclusion: (*wording).comparisonConclusion, restsOn: "p",
	notable: func(c *assess.Comparison) bool {
		return c.LeavesMargin() || !c.Equivalent() && (c.Significant() || c.Margin > 0)
	},
}.kind(studyKind{
	name: "comparison", headlines: []string{"difference"},
	notations: map[string]notation{
		"difference": threeDigits, "difference_low": threeDigits, "difference_high": threeDigits, "agreement_low": threeDigits, "agreement_high": threeDigits,
		"f_p": probability.as("<i>p</i><sub>F</sub>"), "equivalence_p": probability.as("<i>p</i><sub>eq</sub>"),
		"comparison.slope": {decimals: 3}, "slope_low": {decimals: 3}, "slope_high": {decimals: 3},
		"comparison.intercept": threeDigits, "intercept_low": threeDigits, "intercept_high": threeDigits,
	},
})

var (
	sourceWelch = work{"Welch", "B. L. Welch. The generalization of “Student's” problem when several different population variances are involved. " +
		"<i>Biometrika</i> 34 (1947) 28–35."}
	sourceSchuirmann = work{"Schuirmann", "D. J. Schuirmann. A comparison of the two one-sided tests procedure and the power approach for assessing " +
		"the equivalence of average bioavailability. <i>Journal of Pharmacokinetics and Biopharmaceutics</i> 15 (1987) 657–680."}
	sourceBlandAltman = work{"Altman", "J. M. Bland, D. G. Altman. Statistical methods for assessing agreement between two methods of clinical measurement. " +
		"<i>The Lancet</i> 327 (1986) 307–310."}
	sourceEP09 = work{"EP09", "CLSI EP09. <i>Measurement Procedure Comparison and Bias Estimation Using Patient Samples</i>."}
)

func comparisonSources(c *assess.Comparison) []work {
	works := []work{sourceWelch}
	if c.Source.Paired {
		works = []work{sourceBlandAltman}
	}
	if hasFigures(c.Table, "slope") { // it describes both regressions
		works = append(works, sourceEP09)
	}
	if c.Interval90.Known {
		works = append(works, sourceSchuirmann)
	}
	return works
}

// span prints two numbers to the place at which half their distance has some digits.
func (w *wording) span(low, high float64, digits int) text {
	decimals := calc.Decimals(cmp.Or((high-low)/2, high, 1), digits)
	return w.word(locales.Msg("report.interval").Markup("Low", string(w.rounded(low, decimals))).Markup("High", string(w.rounded(high, decimals))))
}

// halfInterval returns half the distance between the figures name_low and name_high, or 0.
func halfInterval(t *assess.Table, name string) float64 {
	low, hasLow := t.Value(name + "_low")
	high, hasHigh := t.Value(name + "_high")
	if !hasLow || !hasHigh {
		return 0
	}
	return (high - low) / 2
}

// limitsOf prints the figures name_low and name_high as one interval.
func (w *wording) limitsOf(t *assess.Table, name string) text {
	low, hasLow := t.Figure(name + "_low")
	high, hasHigh := t.Figure(name + "_high")
	switch {
	case !hasLow || !hasHigh:
		return ""
	case low.NotRecomputed || high.NotRecomputed:
		return w.word(locales.Msg("report.interval").Markup("Low", string(w.value(t, low.Name))).Markup("High", string(w.value(t, high.Name))))
	}
	if name == "slope" {
		return w.span(low.Value, high.Value, 2)
	}
	return w.span(low.Value, high.Value, 3)
}

func (c *composer) differenceTable(s *assess.Comparison) document.Table {
	if s.Series == nil {
		return c.figuresTable(s.Table)
	}
	t := document.Table{Columns: []document.Column{
		left(c.say("column.figure")), decimal(c.say("column.result")), centred(c.say("comparison.interval")), centred(c.say("comparison.test")),
	}}
	t.Columns = append(t.Columns, c.verdictColumns()...)
	unit, open := c.name(s.Unit), slices.Clone(s.Judged)
	// judge gives the last row the criterion on its result, if it has one.
	judge := func(figure string) {
		if i := slices.IndexFunc(open, func(j *assess.Criterion) bool { return j.Source.Figure == figure }); i >= 0 && hasFigures(s.Table, figure) {
			last := &t.Rows[len(t.Rows)-1]
			last.Cells, open = append(last.Cells[:4], c.verdictCells(&t, open[i])...), slices.Delete(open, i, i+1)
		}
	}
	add := func(name, value, interval text, tests ...string) {
		var said []text
		for _, test := range tests {
			if hasFigures(s.Table, test) {
				said = append(said, c.symbol(s.Kind, test)+"\u00a0=\u00a0"+c.value(s.Table, test))
			}
		}
		if value != absent && value+interval != "" {
			t.Rows = append(t.Rows, row(name, value, interval, join(said, "\u00a0\u00a0 "), "", ""))
		}
	}
	if difference, ok := s.Value("difference"); ok {
		decimals := min(calc.Decimals(cmp.Or(halfInterval(s.Table, "difference"), difference, s.ReferenceMean, 1), 3), calc.Decimals(cmp.Or(s.ReferenceMean, 1), 5))
		for i, series := range []*assess.Series{s.Series, s.Reference} {
			name := c.word(locales.Msg([]string{"comparison.mean", "comparison.reference_mean"}[i]).Markup("Label", string(c.label(series.Table))))
			add(inBrackets(name, unit), c.rounded([]float64{s.SeriesMean, s.ReferenceMean}[i], decimals), "")
		}
	}
	add(inBrackets(c.figureName("difference"), unit), c.value(s.Table, "difference"), c.limitsOf(s.Table, "difference"), "t", "p")
	judge("difference")
	if i := s.Interval90; i.Known {
		add(inBrackets(c.word(locales.Msg("comparison.against_margin").Markup("Margin", string(c.number(s.Margin, 3)))), unit), "", c.span(i.Low, i.High, 3), "equivalence_p")
		judge("equivalence_p")
	}
	if !s.Source.Paired {
		add(c.figureName("f"), c.value(s.Table, "f"), "", "f_p")
		judge("f")
	}
	add(inBrackets(c.say("comparison.agreement"), unit), "", c.limitsOf(s.Table, "agreement"))
	add(c.figureName("slope"), c.value(s.Table, "slope"), c.limitsOf(s.Table, "slope"))
	judge("slope")
	add(inBrackets(c.figureName("intercept"), unit), c.value(s.Table, "intercept"), c.limitsOf(s.Table, "intercept"))
	judge("intercept")
	for _, criterion := range open {
		name := criterion.Source.Figure
		r := row(inBrackets(c.figureName(name), c.unitOf(s.Table, name)), c.value(s.Table, name), "", "")
		t.Rows = append(t.Rows, document.Row{Cells: append(r.Cells, c.verdictCells(&t, criterion)...)})
	}
	if s.Source.Paired && len(s.Pairs) > 0 && !hasFigures(s.Table, "slope_low") {
		t.Notes = append(t.Notes, c.inWords(locales.Msg("comparison.no_line").Nested("Why", s.WhyAbsent("slope_low"))))
	}
	return t
}

func (w *wording) comparisonBasis(c *assess.Comparison) text {
	if !hasFigures(c.Table, "difference") || c.Series == nil {
		return ""
	} else if !c.Source.Paired {
		return w.word(locales.Msg("comparison.unpaired").Markup("N", string(w.value(c.Series.Table, "n"))).Markup("Other", string(w.value(c.Reference.Table, "n"))))
	}
	said := []text{w.word(locales.Msg("comparison.paired").Int("N", len(c.Pairs)))}
	if c.Series.Design == assess.Samples || c.Reference.Design == assess.Samples {
		said = append(said, w.say("comparison.of_means"))
	}
	if c.Broken > 0 {
		said = append(said, w.word(locales.Msg("comparison.broken").Count(c.Broken)))
	}
	if hasFigures(c.Table, "slope") {
		said = append(said, w.say("comparison."+string(c.Source.Regression)))
	}
	return join(said, " ")
}

// pairsCharts draws the regression, and Bland and Altman's differences.
func (c *composer) pairsCharts(s *assess.Comparison, label text) {
	if len(s.Pairs) < 3 {
		return
	}
	pairs, differences := document.PlotSeries{Name: c.say("plot.samples")}, document.PlotSeries{Name: c.say("plot.samples")}
	low, high := math.Inf(1), math.Inf(-1)
	for _, p := range s.Pairs {
		pairs.Points = append(pairs.Points, document.Point{X: p.X, Y: p.Y})
		differences.Points = append(differences.Points, document.Point{X: (p.X + p.Y) / 2, Y: p.Y - p.X})
		low, high = min(low, p.X), max(high, p.X)
	}
	axis := func(name text) document.Axis { return document.Axis{Title: inBrackets(name, c.name(s.Unit))} }
	slope, fitted := s.Value("slope")
	if intercept, ok := s.Value("intercept"); ok && fitted {
		c.figure(c.titled("caption.regression", label), document.Plot{
			X: axis(c.label(s.Reference.Table)), Y: axis(c.label(s.Series.Table)),
			Series: []document.PlotSeries{
				{Name: c.say("plot.identity"), Mark: document.DashedLine, Tone: document.Muted, Points: []document.Point{{X: low, Y: low}, {X: high, Y: high}}},
				pairs,
				{Name: c.say("plot.fit"), Mark: document.Line, Points: []document.Point{{X: low, Y: intercept + slope*low}, {X: high, Y: intercept + slope*high}}},
			},
		})
	}
	plot := document.Plot{X: axis(c.say("plot.pair_mean")), Y: axis(c.say("plot.difference")), Series: []document.PlotSeries{differences}, Short: true}
	plot.Y.IncludeZero = true
	if difference, ok := s.Value("difference"); ok {
		plot.Rules = []document.Rule{{Name: c.figureName("difference"), At: difference}}
	}
	for _, name := range []string{"agreement_low", "agreement_high"} {
		if limit, ok := s.Value(name); ok {
			plot.Rules = append(plot.Rules, document.Rule{Name: c.say("comparison.agreement"), At: limit, Dashed: true, Tone: document.Warning})
		}
	}
	c.figure(c.titled("caption.differences", label), plot)
}

// comparisonConclusion says "equivalent" only of a difference that is shown to lie within a margin.
func (w *wording) comparisonConclusion(c *assess.Comparison) text {
	id := "comparison.no_difference"
	switch {
	case c.Series == nil || !hasFigures(c.Table, "p", "difference"):
		return ""
	case c.LeavesMargin():
		id = "comparison.depends_on_level"
	case c.Margin > 0 && c.Equivalent() && c.Significant():
		id = "comparison.equivalent_but_different"
	case c.Margin > 0 && c.Equivalent():
		id = "comparison.equivalent"
	case c.Margin > 0 && c.Significant():
		id = "comparison.different_beyond"
	case c.Margin > 0:
		id = "comparison.undecided"
	case c.Significant():
		id = "comparison.different"
	}
	return w.word(locales.Msg(id).Markup("Reference", string(w.label(c.Reference.Table))).Markup("Difference", string(w.quantity(c.Table, "difference"))).
		Markup("Margin", string(w.withUnit(w.number(c.Margin, 3), c.Unit))).Markup("Interval", string(w.withUnit(w.limitsOf(c.Table, "difference"), c.Unit))))
}
