package compose

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// A design says how a kind prints whose studies each have a table, a chart and a
// conclusion of their own, and bear on the declaration.
type design[S assess.Study] struct {
	table      func(*composer, S) document.Table // with the criteria, unless it lists parts
	ofParts    bool
	sources    func(S) []work
	basis      func(*wording, S) text // how the figures were found
	charts     func(c *composer, study S, label text)
	conclusion func(*wording, S) text // empty if there is none
	restsOn    string                 // the figure whose absence says why

	// In a report with scopes, which may do without all but the results:
	results   []string
	before    func(*composer, []inScope[S]) // what has no place in a scope's row
	inputs    func(*wording, S) []entry     // columns before the results
	notable   func(S) bool                  // its charts are drawn even among many scopes
	tabulated bool                          // the conclusion's numbers are in a scope's row
}

// kind completes the description of a kind.
func (d design[S]) kind(k studyKind) studyKind {
	k.write = introduced("intro."+k.name, assess.Studies[S], d.write)
	k.across = layout{section: d.writeAcross}
	return k
}

func (d design[S]) write(c *composer, studies []S) {
	for _, study := range studies {
		label, tables := c.label(study.Common()), withParts(c.a, study.Common())
		t := d.table(c, study)
		t.Caption, t.Notes = c.titled("caption.design_"+study.Common().Kind, label), append([]text{d.sourcedBasis(c, study)}, t.Notes...)
		if c.table(t); d.ofParts && len(tables) > 1 {
			c.table(c.parametersTable(c.titled("caption.criteria", label), study.Common()))
		}
		if d.charts != nil {
			d.charts(c, study, label)
		}
		c.paragraph(concluding(d.concluded(c.wording, study)))
		if d.conclusion(c.wording, study) == "" || slices.ContainsFunc(tables, func(t *assess.Table) bool { return assess.Worst(t.Judged) != assess.Met }) {
			c.conclude(tables)
		}
		c.notesOn(study.Common(), "")
		c.notes(tables[1:])
	}
}

// concluded gives a study its one sentence, if only why nothing can be concluded.
func (d design[S]) concluded(w *wording, study S) text {
	t := study.Common()
	if said := d.conclusion(w, study); said != "" {
		return said
	} else if slices.ContainsFunc(t.Figures, func(f assess.Figure) bool { return f.NotRecomputed }) {
		return w.say("report.only_stated")
	}
	return w.inWords(locales.Msg("report.no_conclusion").Nested("Why", t.WhyAbsent(d.restsOn)))
}

func (d design[S]) sourcedBasis(c *composer, study S) text {
	basis := d.basis(c.wording, study)
	if basis == "" {
		return ""
	}
	works := d.sources(study)
	if len(works) > 1 { // they are not all the last sentence's
		return basis + " " + c.word(locales.Msg("cite.sources").Markup("Marks", string(join(each(works, c.source), ",\u00a0"))))
	}
	return c.sourced(basis, works...)
}

// withParts returns a study's table, and then those of its factors or levels.
func withParts(a *assess.Assessment, study *assess.Table) []*assess.Table {
	return append([]*assess.Table{study}, slices.DeleteFunc(slices.Clone(a.Tables), func(t *assess.Table) bool {
		return !strings.HasPrefix(t.Kind, study.Name()+".")
	})...)
}

func (d design[S]) writeAcross(c *composer, studies []studyInScopes) {
	for _, study := range studies {
		l := layout{
			results: ofStudy(d.results...), after: d.afterAcross,
			says: func(c *composer, s assess.Study) []saying { return sentences(d.sourcedBasis(c, s.(S))) },
		}
		if d.inputs != nil {
			l.inputs = func(w *wording, s assess.Study) []entry { return d.inputs(w, s.(S)) }
		}
		own, filled := make([]inScope[S], len(study)), false
		for i, s := range study {
			own[i], filled = inScope[S]{s.study.(S), s.scope}, filled || len(s.study.Common().Figures)+len(s.study.Common().Judged) > 0
		}
		if d.before != nil {
			d.before(c, own)
		}
		if filled {
			c.studyAcross(l, study)
		} else {
			d.afterAcross(c, study)
			c.scopesNotes(commonTables(study))
		}
	}
}

func (d design[S]) afterAcross(c *composer, study studyInScopes) {
	const mostCharts = 4
	var conclusions []saying
	drawn := 0
	for _, s := range study {
		own := s.study.(S)
		conclusions = append(conclusions, saying{scope: s.scope, sentence: d.concluded(c.of(s.scope), own)})
		if d.charts != nil && drawn < mostCharts && (len(study) <= mostCharts || d.notable(own)) {
			drawn++
			name := c.scopeName(s.scope.Dataset.Scope)
			c.within(s.scope, func() { d.charts(c, own, c.label(own.Common())+", "+name) })
		}
	}
	c.retelling = d.tabulated
	for _, conclusion := range c.saidOnce(conclusions, len(study)) {
		c.paragraph(concluding(conclusion))
	}
	c.retelling = false
	name := study[0].study.Common().Name()
	for _, part := range byTable(scopesIn(study), func(a *assess.Assessment) []*assess.Table {
		return slices.DeleteFunc(slices.Clone(a.Tables), func(t *assess.Table) bool { return !strings.HasPrefix(t.Kind, name+".") })
	}) {
		if slices.ContainsFunc(part, func(t inScope[*assess.Table]) bool { return assess.Worst(t.study.Judged) != assess.Met }) {
			c.lead(c.sharedLabel(part))
			c.scopesConclusion(part)
		}
		c.scopesNotes(part)
	}
}

// studyConditions are what the designs add to the declaration.
func (w *wording) studyConditions(a *assess.Assessment) (items []text) {
	for _, study := range a.Studies {
		switch s := study.(type) {
		case *assess.Profile:
			items = append(items, w.about(s.Table, w.profileConclusion(s)))
		case *assess.Ruggedness:
			items = append(items, w.factorsToControl(s)...)
		case *assess.Comparison:
			items = append(items, w.about(s.Table, w.comparisonConclusion(s)))
		case *assess.Stability:
			items = append(items, w.about(s.Table, w.holdingTime(s)))
		case *assess.Sampling:
			items = append(items, w.about(s.Table, w.samplingConclusion(s)))
		}
	}
	return items
}

// about puts a study's kind and label before a sentence, unless that is empty.
func (w *wording) about(t *assess.Table, sentence text) text {
	if sentence == "" {
		return ""
	}
	return stopped(w.subject(t)) + " " + sentence
}

func hasFigures(t *assess.Table, names ...string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { _, ok := t.Figure(name); return !ok })
}

// entriesTable sets rows that have the same entries.
func (c *composer) entriesTable(rows [][]entry) (t document.Table) {
	scoped := make([]scopeRow, len(rows))
	for r, entries := range rows {
		scoped[r].entries = entries
	}
	t.Rows = make([]document.Row, len(rows))
	for _, column := range columnsOf(scoped) {
		addColumn(&t, column)
	}
	return t
}

// figuresTable lists all the figures of a study.
func (c *composer) figuresTable(study *assess.Table) document.Table {
	return c.parametersTable("", study, dataset.Figures(study.Kind)...)
}

// inwards prints a level or a time as it was typed, and a computed bound rounded to its safe side.
func (w *wording) inwards(v float64, round func(float64) float64) text {
	if exactDecimals(v) <= calc.Decimals(v, 7) {
		return w.number(v, 7)
	}
	return w.rounded(round(v), calc.Decimals(v, 3))
}
