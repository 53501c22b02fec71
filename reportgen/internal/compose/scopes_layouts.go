package compose

import (
	"slices"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// precisionAcross sorts the studies under the headings that a single report has.
// Where scopes differ in their design, the one that tells most decides.
func (c *composer) precisionAcross(studies []studyInScopes) {
	headingOf := func(study studyInScopes) string {
		some := func(is func(*assess.Precision) bool) bool {
			return slices.ContainsFunc(study, func(s inScope[assess.Study]) bool { return is(s.study.(*assess.Precision)) })
		}
		switch {
		case !some(func(p *assess.Precision) bool { return !judgedOnPairsAlone(p) }):
			return "duplicates"
		case some(isIntermediate):
			return "intermediate"
		}
		return "repeatability"
	}
	for _, part := range []struct {
		name string
		layout
	}{
		{"repeatability", layout{results: repeatabilityResults, explained: []string{"r_limit", "rpd", "rpd_max"}, plotted: []string{"rsd_r"}}},
		{"intermediate", layout{results: intermediateResults, explained: []string{"s_r", "s_between", "s_i", "rpd"}, plotted: []string{"rsd_i"}}},
		{"duplicates", layout{results: duplicatesResults, explained: []string{"rpd", "rpd_max"}, plotted: []string{"rpd"}}},
	} {
		if part.caption = "caption." + part.name; part.name != "duplicates" {
			part.says = (*composer).pooling
		}
		if part.name == "intermediate" {
			part.after = (*composer).anovaAcross
		}
		c.under(c.say("precision."+part.name), func() {
			for _, study := range studies {
				if headingOf(study) == part.name {
					c.studyAcross(part.layout, study)
				}
			}
		})
	}
	c.under(c.say("precision.claims"), func() { c.claims(slices.Concat(studies...)) })
}

func (c *composer) pooling(study assess.Study) []saying {
	if s := c.series[study.Common()]; s != nil && s.Design == assess.Samples {
		return sentences(c.design(s))
	}
	return nil
}

func (c *composer) anovaAcross(study studyInScopes) {
	var rows []scopeRow
	for _, s := range study {
		p, w := s.study.(*assess.Precision), c.of(s.scope)
		if p.ANOVA == nil || p.ANOVA.Within.DF == 0 {
			continue
		}
		source := func(of text, squares float64, dof int, mean float64) []entry {
			return []entry{
				numeric("SS"+of.Sub(), text(w.Number(squares, 4)), ""), numeric("<i>ν</i>"+of.Sub(), text(w.Int(dof)), ""),
				numeric("MS"+of.Sub(), text(w.Number(mean, 4)), ""),
			}
		}
		between, within := p.ANOVA.Between, p.ANOVA.Within
		rows = append(rows, scopeRow{scope: s.scope, entries: slices.Concat(
			source("b", between.SS, between.DF, between.MS), source("w", within.SS, within.DF, within.MS),
			w.entries(p.Table, ofStudy("f", "p", "cochran")))})
	}
	t := c.grid(c.captioned(c.sharedLabel(commonTables(study)), c.say("caption.anova")), rows)
	c.table(t, append([]gloss{
		{"SS<sub>b</sub>", c.say("across.anova")}, {"<i>ν</i><sub>b</sub>", c.say("note.dof")}, {"<i>p</i>", c.say("note.anova")},
	}, c.glosses("cochran")...)...)
}

func (c *composer) truenessBasis(study assess.Study) (said []saying) {
	t := study.(*assess.Trueness)
	if t.Series != nil && t.Series.Design != assess.Independent {
		said = sentences(c.say("across.from_runs"))
	}
	return said
}

func (w *wording) referenceValue(study assess.Study) []entry {
	t := study.(*assess.Trueness)
	entries := w.entries(t.Table, ofSeries("nominal"))
	if t.UNominal > 0 {
		entries = append(entries, numeric(w.say("symbol.u_nominal"), w.number(t.UNominal, 3), w.name(t.Unit)))
	}
	return entries
}

func (w *wording) recoveryAmounts(study assess.Study) []entry {
	r := study.(*assess.Recovery)
	if r.Series == nil {
		return nil
	}
	unit := w.name(r.Unit)
	return append(w.entries(r.Table, ofSeries("n")), numeric(w.say("column.unspiked"), w.unspiked(r), unit),
		numeric(w.say("column.added"), w.number(r.Added, 4), unit), numeric(w.say("column.found"), w.value(r.Series.Table, "mean"), unit))
}

// interferenceAcross gives each study's cases, and then what each scope tolerates.
func (c *composer) interferenceAcross(studies []studyInScopes) {
	for _, study := range studies {
		c.casesAcross(study)
		var limits []saying
		for _, s := range study {
			c.within(s.scope, func() {
				limits = append(limits, saying{scope: s.scope, sentence: c.scopeLimit(s.study.(*assess.Interference))})
			})
		}
		c.studyAcross(layout{results: ofStudy("tolerated"), after: func(c *composer, _ studyInScopes) {
			for _, limit := range c.saidOnce(limits, len(study)) {
				c.paragraph(limit)
			}
		}}, study)
	}
}

func (c *composer) casesAcross(study studyInScopes) {
	var rows []scopeRow
	var rules []saying
	for _, s := range study {
		i, w := s.study.(*assess.Interference), c.of(s.scope)
		for _, each := range i.Cases {
			rows = append(rows, scopeRow{s.scope, slices.Concat(
				[]entry{w.figureEntry(each.Series.Table, "nominal"), numeric(w.interferent(i), w.number(each.Level, 4), w.name(i.Unit))},
				[]entry{w.figureEntry(each.Series.Table, "mean")}, w.entries(each.Table, ofStudy("error", "rsd")),
			), w.caseOutcome(each)})
		}
		if len(i.Cases) > 0 {
			rules = append(rules, saying{scope: s.scope, sentence: w.caseRules(i)})
		}
	}
	t := c.grid(c.titled("caption.interference", c.sharedLabel(commonTables(study))), rows)
	t.Notes = c.saidOnce(rules, len(rules))
	c.table(t)
}

// controlsAcross draws the control charts that show a result out of control.
func (c *composer) controlsAcross(study studyInScopes) {
	var rows []scopeRow
	var notes []text
	var origins []saying
	var alarming studyInScopes
	for _, s := range study {
		q, ok := s.study.(*assess.QC)
		if !ok || q.Chart == nil {
			continue
		}
		w, lines, unit := c.of(s.scope), q.Chart, c.of(s.scope).chartUnit(q)
		place := func(v float64) text { return w.likeSpread(v, (lines.UpperAction-lines.Centre)/3) }
		between := func(id string, low, high float64) entry {
			span := locales.Msg("report.interval").Markup("Low", string(place(low))).Markup("High", string(place(high)))
			return numeric(w.say(id), w.word(span), unit).centred()
		}
		note, entries := c.say("across.control_limits"), []entry{
			numeric(w.say("plot.centre"), place(lines.Centre), unit),
			between("plot.warning", lines.LowerWarning, lines.UpperWarning), between("plot.action", lines.LowerAction, lines.UpperAction),
		}
		if q.Source.Chart == dataset.RangeChart {
			note, entries = c.say("across.range_limits"), w.rangeLines(q)
		}
		if rows = append(rows, scopeRow{scope: s.scope, entries: entries}); !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
		origins = append(origins, saying{scope: s.scope, sentence: w.originOfLines(q)})
		if slices.ContainsFunc(q.States, calc.ControlState.OutOfControl) {
			alarming = append(alarming, s)
		}
	}
	t := c.grid(c.titled("caption.control_chart", c.sharedLabel(commonTables(study))), rows)
	t.Notes = slices.Concat(notes, c.saidOnce(origins, len(origins)))
	c.table(t)
	for _, s := range alarming {
		c.within(s.scope, func() {
			c.controlChart(s.study.(*assess.QC), c.scopeName(c.d.Scope)+", "+c.label(s.study.Common()))
		})
	}
	c.limitsReview(study)
}

func (w *wording) roundValues(study assess.Study) []entry {
	p := study.(*assess.Proficiency)
	unit := w.name(p.Unit)
	assigned, found, sigma := w.roundNumbers(p)
	return []entry{
		numeric(w.say("column.assigned"), assigned, unit), numeric(w.say("column.result"), found, unit), numeric(roundSigma, sigma, unit),
		numeric(roundReproducibility, w.asTyped(p.Source.Reproducibility), "%"), numeric(roundLabs, w.asTyped(p.Source.Labs), ""),
	}
}

func (c *composer) roundRemarks(study assess.Study) (said []saying) {
	p := study.(*assess.Proficiency)
	if round := join([]text{c.name(p.Source.Scheme), c.when(p.Source)}, ", "); round != "" {
		said = quotes(c.say("column.round") + ": " + stopped(round))
	}
	if p.ExpandedAssigned > 0 || p.ExpandedResult > 0 {
		said = append(said, sentences(c.say("note.plus_minus"))...)
	}
	return said
}

func (w *wording) legalTerms(study assess.Study) []entry {
	l := study.(*assess.Legal)
	if !l.Source.Judges() {
		return nil
	}
	return []entry{
		verbal(w.say("legal.parameter"), w.parameterName(l.Source)), verbal(w.say("legal.value"), w.parametricValue(l.Source)),
		verbal(w.say(limitName(l)), w.legalLimit(l)),
	}
}

func (c *composer) legalSources(study assess.Study) []saying {
	l := study.(*assess.Legal)
	if !l.Source.Judges() {
		return nil
	}
	said := quotes(c.lawWithCaveat(l.Source.Law))
	if isJudged(l.Table, "loq") {
		m := locales.Msg("across.legal_loq").Markup("Of", string(c.withUnit(c.number(l.LOQBase, 4), l.Unit)))
		if slices.Equal(l.Limits, []float64{l.LOQBase}) {
			m = locales.Msg("across.legal_loq_of_limit")
		}
		said = append(said, sentences(c.word(m.Exact("Percent", l.Source.LOQPercent)))...)
	}
	if l.Budget != nil {
		said = append(said, quotes(c.word(locales.Msg("across.legal_budget").Markup("Budget", string(c.label(l.Budget.Table)))))...)
	}
	return append(said, quotes(c.legalRemarks(l)...)...)
}
