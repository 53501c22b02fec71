package compose

import (
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// topDown shows the two terms of a Nordtest budget.
func (c *composer) topDown(b *assess.Budget) {
	t := b.TopDown
	if t == nil {
		return
	}
	term := func(v float64) text { return text(c.Number(v, 3)) }
	// On an interval scale the terms are in the unit, and their sentences say so.
	about := func(id string) locales.Message {
		if b.Absolute {
			return locales.Msg("nordtest.absolute."+id).Markup("Unit", string(c.name(b.Unit)))
		}
		return locales.Msg("nordtest." + id)
	}
	c.lead(c.figureName("u_rw"))
	var sentences, terms []text
	if t.Control != nil {
		sentences = append(sentences, c.word(about("control").
			Markup("Label", string(c.label(t.Control.Table))).Number("RSD", t.Reproducibility.Control, 3)), c.design(t.Control))
	} else if b.Source.URw.Set {
		sentences = append(sentences, c.word(about("stated_control").Number("RSD", t.Reproducibility.Control, 3)))
	}
	if len(sentences) > 0 {
		terms = append(terms, term(t.Reproducibility.Control))
	}
	if t.Duplicates != nil {
		sentences = append(sentences, c.word(about("duplicates").
			Markup("Label", string(c.label(t.Duplicates.Table))).Number("RSD", t.Reproducibility.Duplicates, 3)))
		terms = append(terms, term(t.Reproducibility.Duplicates))
	}
	c.opening(sentences...)
	working := []document.Math{c.symbol("budget", "u_rw")}
	if len(terms) > 1 {
		working = append(working, text(" = "), quadrature(terms))
	}
	c.equation(append(working, " = "+c.quantity(b.Table, "u_rw"))...)

	c.lead(c.figureName("u_bias"))
	each := string(c.enumerate(each(t.Bias.Each, func(v float64) text {
		if b.Absolute {
			return term(v)
		}
		return text(c.Fixed(v, 2))
	})))
	symbols := []text{"RMS<sub>bias</sub>", "<i>u</i>(<i>C</i><sub>ref</sub>)"}
	terms = []text{term(t.Bias.RMS), term(t.Bias.Reference)}
	switch {
	case b.Source.CRM != nil:
		var inRuns text
		if t.CRM.Series.Design != assess.Independent {
			inRuns = c.say("input.of_run_means")
		}
		c.opening(c.word(about("crm").Markup("Biases", each)), inRuns)
		symbols = []text{"bias", "(<i>s</i>/√<i>n</i>)", symbols[1]}
		terms = []text{terms[0], term(t.Bias.OfMean), terms[1]}
	case len(b.Source.Rounds) > 0:
		c.opening(c.word(about("rounds").Markup("Biases", each)))
	default:
		c.opening(c.word(locales.Msg("nordtest.recoveries").Markup("Biases", each)))
	}
	c.equation(c.symbol("budget", "u_bias")+" = ", quadrature(symbols), text(" = "), quadrature(terms), " = "+c.quantity(b.Table, "u_bias"))
}
