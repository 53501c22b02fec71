package compose

import (
	"cmp"
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// combined gives each budget's combined and expanded uncertainty.
func (c *composer) combined(own []document.Block) {
	c.add(own...)
	budgets := assess.Studies[*assess.Budget](c.a)
	var judged []*assess.Table
	for _, b := range budgets {
		if len(budgets) == 1 {
			c.combination(b)
		} else if !isQuoted(b) {
			c.under(c.label(b.Table), func() { c.combination(b) })
		}
		judged = append(append(judged, b.Table), tablesOf(b.Inputs)...)
	}
	judge := func() {
		c.criteriaTable(c.titled("caption.criteria", c.say("kind.budget")), judged)
		c.conclude(judged)
	}
	if len(budgets) == 1 {
		judge()
	} else if len(budgets) > 1 {
		c.under(c.say("budget.comparison"), func() {
			c.comparisonTable(budgets)
			c.notes(tablesOf(slices.DeleteFunc(slices.Clone(budgets), func(b *assess.Budget) bool { return !isQuoted(b) })))
			judge()
		})
	}
}

// isQuoted reports whether a budget only states the figures of an earlier record.
func isQuoted(b *assess.Budget) bool {
	return len(b.Inputs) == 0 && b.Source.Approach != dataset.Nordtest
}

func (c *composer) combination(b *assess.Budget) {
	if isQuoted(b) {
		c.comparisonTable([]*assess.Budget{b})
		c.note(b.Note, "")
	} else if f, ok := b.Figure("k"); ok && !f.NotRecomputed {
		c.combinedStandard(b)
		c.expandedUncertainty(b)
	}
	var remarks []text
	for _, f := range c.remarks[b.Table] {
		if toldBelow := f.Code == "gum_not_validated" || f.Figure == "target" && b.Sweep != nil; !toldBelow {
			remarks = append(remarks, c.remark(f))
		}
	}
	c.paragraph(remarks...)
	c.sharesChart(b)
	c.monteCarlo(b)
	c.sweep(b)
}

func (c *composer) combinedStandard(b *assess.Budget) {
	if b.Absolute && b.TopDown != nil {
		c.opening(c.say("combined.nordtest_absolute"))
	} else {
		c.opening(c.say("combined." + string(b.Source.Approach)))
	}
	terms := func(name string) []text {
		var terms []text
		for _, input := range b.Inputs {
			if value, _ := input.Value(name); value > 0 {
				terms = append(terms, c.value(input.Table, name))
			}
		}
		return terms
	}
	working := func(symbol text, formula document.Math, terms []text, name string) {
		parts := []document.Math{symbol + " = ", formula}
		if len(terms) > 0 {
			parts = append(parts, text(" = "), quadrature(terms))
		}
		c.equation(append(parts, " = "+c.quantity(b.Table, name))...)
	}
	const relative = "<i>u</i><sub>c,rel</sub>"
	switch {
	case b.Source.Approach == dataset.Nordtest:
		symbol, name := text(relative), "u_rel"
		if b.Absolute {
			symbol, name = "<i>u</i><sub>c</sub>", "u"
		}
		working(symbol, quadrature([]text{c.symbol("budget", "u_rw"), c.symbol("budget", "u_bias")}),
			[]text{c.value(b.Table, "u_rw"), c.value(b.Table, "u_bias")}, name)
	case b.Correlated && b.Source.Approach == dataset.Model:
		working("<i>u</i><sub>c</sub>", root("Σ Σ <i>c</i><sub>i</sub>·<i>c</i><sub>j</sub>·<i>u</i>(<i>x</i><sub>i</sub>; <i>x</i><sub>j</sub>)"), nil, "u")
	case b.Correlated:
		working(relative, root("Σ Σ <i>r</i><sub>ij</sub>·<i>u</i><sub>rel,i</sub>·<i>u</i><sub>rel,j</sub>"), nil, "u_rel")
	case b.Source.Approach == dataset.Model:
		working("<i>u</i><sub>c</sub>", root("Σ (<i>c</i><sub>i</sub>·<i>u</i><sub>i</sub>)²"), terms("contribution"), "u")
	default:
		working(relative, root("Σ <i>u</i><sub>rel,i</sub>²"), terms("u_rel"), "u_rel")
	}
	if b.Correlated {
		c.paragraph(c.say("combined.correlated"))
	}
}

func (c *composer) expandedUncertainty(b *assess.Budget) {
	k := c.value(b.Table, "k")
	m := locales.Msg("combined.k_given")
	if _, finite := b.Figure("dof"); b.Coverage > 0 && finite {
		m = locales.Msg("combined.k_student").Markup("DOF", string(c.value(b.Table, "dof")))
	} else if b.Coverage > 0 {
		m = locales.Msg("combined.k_normal")
	} else if value, _ := b.Value("k"); value == 2 && !slices.ContainsFunc(c.remarks[b.Table], func(f assess.Finding) bool { return f.Code == "low_coverage" }) {
		m = locales.Msg("combined.k_two")
	}
	c.opening(c.word(m.Markup("K", string(k)).Exact("Coverage", b.Coverage)))
	if b.Source.Approach == dataset.Model || b.Absolute {
		c.equation(text("<i>U</i> = <i>k</i>·<i>u</i><sub>c</sub>"), " = "+k+" × "+c.value(b.Table, "u"), " = "+c.quantity(b.Table, "expanded"))
	} else {
		c.equation(text("<i>U</i><sub>rel</sub> = <i>k</i>·<i>u</i><sub>c,rel</sub>"), " = "+k+" × "+c.quantity(b.Table, "u_rel"), " = "+c.quantity(b.Table, "expanded_rel"))
	}

	var sentences []text
	if relative, _ := b.Value("expanded_rel"); relative > 0 && b.Source.Approach != dataset.Model {
		sentences = append(sentences, c.word(locales.Msg("combined.proportional").
			Markup("Symbol", string(measurand(b))).Number("Factor", relative/100, 2)))
	}
	if b.Absolute && b.Routine && b.Sweep == nil {
		sentences = append(sentences, c.say("combined.constant"))
	}
	if _, _, ok := b.Result(); ok {
		sentences = append(sentences, c.word(locales.Msg("combined.result").Markup("Result", string(c.expanded(b).Bold()))))
	}
	if b.Applies.Known {
		sentences = append(sentences, c.word(locales.Msg("combined.applies").Markup("Range", string(c.interval(b.Applies, b.Unit)))))
	}
	if _, ok := b.Figure("target"); ok {
		sentences = append(sentences, c.word(locales.Msg("combined.target").Markup("Target", string(c.quantity(b.Table, "target")))))
	}
	c.paragraph(sentences...)
}

// sharesChart shows the inputs that matter, largest first.
func (c *composer) sharesChart(b *assess.Budget) {
	const mostBars = 12
	chart := document.Bars{Axis: document.Axis{Title: inBrackets(c.figureName("share"), "%"), IncludeZero: true}}
	for _, input := range b.Inputs {
		if share, ok := input.Value("share"); ok && share != 0 {
			chart.Bars = append(chart.Bars, document.Bar{Label: c.inputTitle(b, input), Value: share, Printed: c.quantity(input.Table, "share")})
		}
	}
	if len(chart.Bars) < 2 {
		return
	}
	slices.SortStableFunc(chart.Bars, func(a, b document.Bar) int { return cmp.Compare(max(b.Value, -b.Value), max(a.Value, -a.Value)) })
	caption := c.titled("caption.shares", c.label(b.Table))
	if rest := len(chart.Bars) - mostBars; rest > 0 {
		chart.Bars = chart.Bars[:mostBars]
		caption += " " + c.word(locales.Msg("plot.smaller_omitted").Count(rest))
	}
	c.figure(caption, chart)
}

// comparisonTable sets the budgets side by side.
func (c *composer) comparisonTable(budgets []*assess.Budget) {
	t := document.Table{Caption: c.say("caption.comparison"), Columns: []document.Column{
		left(c.say("column.budget")), left(c.say("column.approach")), decimal("<i>u</i><sub>rel</sub> (%)"), decimal("<i>k</i>"),
		decimal("<i>U</i><sub>rel</sub> (%)"), decimal(c.figureName("value") + " ± <i>U</i>"),
	}}
	for _, b := range budgets {
		result := text(absent)
		if _, quoted := b.Figure("expanded"); quoted || b.HasLevel() {
			result = c.expanded(b)
		}
		approach := c.say("approach.short." + string(b.Source.Approach))
		if isQuoted(b) {
			approach = c.say("column.stated")
		}
		t.Rows = append(t.Rows, row(c.label(b.Table), approach,
			c.value(b.Table, "u_rel"), c.value(b.Table, "k"), c.value(b.Table, "expanded_rel"), result))
	}
	c.table(t)
}
