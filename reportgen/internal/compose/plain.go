package compose

import (
	"slices"
	"sync"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/revision"
)

// Plain words parts of an assessment as plain text, just as the report prints
// them, for the command line and the workbench.
type Plain struct {
	wording *wording
	a       *assess.Assessment
	changes func() changeWording
}

// NewPlain words a in the catalogue's language. The translations may be nil.
func NewPlain(a *assess.Assessment, catalogue *locales.Catalogue, translations Translator) Plain {
	return plainOf(a, newWording(a, catalogue, translations))
}

func plainOf(a *assess.Assessment, w *wording) Plain {
	return Plain{w, a, sync.OnceValue(func() changeWording { return w.forChanges(a) })}
}

// Of words the tables of one of the report's scopes.
func (p Plain) Of(scope *assess.Assessment) Plain {
	if scope == p.a {
		return p
	}
	return plainOf(scope, p.wording.of(scope))
}

// Scope names an analyte in a matrix.
func (p Plain) Scope(s *dataset.Scope) string { return p.wording.scopeName(s).String() }

// Prose translates a text of the dataset.
func (p Plain) Prose(text dataset.Prose) string { return p.wording.prose(text).String() }

// Declared words the range, the limits and the U of routine results. What is unknown is empty.
func (p Plain) Declared() (span, lod, loq, expanded string) {
	w, r, unit := p.wording, p.a.Range, p.a.Dataset.Method.Unit
	limit := func(v float64) string {
		if v <= 0 {
			return ""
		}
		return w.withUnit(w.number(v, 3), unit).String()
	}
	if r.Known {
		span = w.interval(r.Interval, unit).String()
	}
	budgets := slices.DeleteFunc(assess.Studies[*assess.Budget](p.a), func(b *assess.Budget) bool { return !b.Routine })
	return span, limit(r.LOD), limit(r.LOQ), w.enumerate(each(budgets, w.expanded)).String()
}

// Scopes names some of a report's scopes in few words, or else the few that are not among them.
func (p Plain) Scopes(report *dataset.Dataset, scopes []*dataset.Scope) string {
	return p.wording.scopesOrOthers(report, scopes).String()
}

func (w *wording) scopesOrOthers(report *dataset.Dataset, scopes []*dataset.Scope) text {
	const fewOthers = 4 // times shorter
	listed := map[*dataset.Scope]bool{}
	for _, s := range scopes {
		listed[s] = true
	}
	var others []*dataset.Scope
	for _, part := range report.Scopes {
		if !listed[part.Scope] {
			others = append(others, part.Scope)
		}
	}
	if others != nil && fewOthers*len(report.Abridge(others)) < len(report.Abridge(scopes)) {
		return w.word(locales.Msg("control.all_except").Markup("Scopes", string(w.scopeList(report, others))))
	}
	return w.scopeList(report, scopes)
}

// Verdict words a verdict as a heading.
func (p Plain) Verdict(v assess.Verdict) string { return p.wording.verdict(v).String() }

// A CriterionText is a criterion in words, with units.
type CriterionText struct{ Study, Figure, Result, Rule, Outcome string }

// Criterion words a criterion.
func (p Plain) Criterion(c *assess.Criterion) CriterionText {
	w, name := p.wording, c.Source.Figure
	return CriterionText{
		Study: w.listedAs(c.Table).String(), Figure: w.atLevel(w.figureName(name), c).String(), Result: w.quantity(c.Table, name).String(),
		Rule: w.ruleWithUnit(c).String(), Outcome: w.say(outcomes[c.Outcome].id).String(),
	}
}

// Subject names what a finding is about.
func (p Plain) Subject(f assess.Finding) string {
	w := p.wording
	switch {
	case f.Table == nil:
		return w.findingSubject(f).String()
	case f.Figure == "":
		return w.listedAs(f.Table).String()
	}
	return (w.listedAs(f.Table) + ": " + w.symbol(kind(f.Table), f.Figure)).String()
}

// listedAs is the short form of [wording.subject], for a list or a terminal.
func (w *wording) listedAs(t *assess.Table) text { return w.say("kind."+kind(t)) + ", " + w.label(t) }

// Message words a finding, with its units.
func (p Plain) Message(f assess.Finding) string {
	m := p.wording.measured(f)
	if f.Table == nil { // such a finding lists figures by the names that their author looks up
		return p.wording.Text(m)
	}
	return locales.Flatten(string(p.wording.inWords(m)))
}

// Label names a series, study or input.
func (p Plain) Label(t *assess.Table) string { return p.wording.label(t).String() }

// Expanded words a budget's result with its uncertainty.
func (p Plain) Expanded(b *assess.Budget) string { return p.wording.expanded(b).String() }

// A ChangeText is a change in words.
type ChangeText struct{ Kind, Item, Before, After string }

// Change words a change.
func (p Plain) Change(change revision.Change) ChangeText {
	w := p.changes()
	before, after := w.changedValues(change)
	return ChangeText{w.say("changes.kind." + string(change.Kind)).String(), w.changedItem(change).String(), before.String(), after.String()}
}
