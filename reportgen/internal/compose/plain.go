package compose

import (
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/revision"
)

// Plain words parts of an assessment as plain text, just as the report prints
// them, for the command line and the workbench.
type Plain struct{ wording *wording }

// NewPlain words a in the catalogue's language. The translations may be nil.
func NewPlain(a *assess.Assessment, catalogue *locales.Catalogue, translations Translator) Plain {
	return Plain{newWording(a, catalogue, translations)}
}

// Of words the tables of one of the report's scopes.
func (p Plain) Of(scope *assess.Assessment) Plain { return Plain{p.wording.of(scope)} }

// Member names an analyte or a matrix.
func (p Plain) Member(m *dataset.Member) string { return p.wording.member(m).String() }

// Scopes names some of a report's scopes in few words.
func (p Plain) Scopes(report *dataset.Dataset, scopes []*dataset.Scope) string {
	return p.wording.scopeList(report, scopes).String()
}

// Verdict words a verdict as a heading.
func (p Plain) Verdict(v assess.Verdict) string { return p.wording.verdict(v).String() }

// A CriterionText is a criterion in words, with units.
type CriterionText struct{ Study, Figure, Result, Rule, Outcome string }

// Criterion words a criterion.
func (p Plain) Criterion(c *assess.Criterion) CriterionText {
	w, name := p.wording, c.Source.Figure
	return CriterionText{
		Study: w.subject(c.Table).String(), Figure: w.atLevel(w.figureName(name), c).String(), Result: w.quantity(c.Table, name).String(),
		Rule: w.ruleWithUnit(c).String(), Outcome: w.say(outcomes[c.Outcome].id).String(),
	}
}

// Subject names what a finding is about.
func (p Plain) Subject(f assess.Finding) string { return p.wording.findingSubject(f).String() }

// Message words a finding, with its units.
func (p Plain) Message(f assess.Finding) string { return p.wording.Text(p.wording.measured(f)) }

// Label names a series, study or input.
func (p Plain) Label(t *assess.Table) string { return p.wording.label(t).String() }

// Expanded words a budget's result with its uncertainty.
func (p Plain) Expanded(b *assess.Budget) string { return p.wording.expanded(b).String() }

// A ChangeText is a change in words.
type ChangeText struct{ Kind, Item, Before, After string }

// Change words a change.
func (p Plain) Change(change revision.Change) ChangeText {
	w := p.wording
	before, after := w.changedValues(change)
	return ChangeText{w.say("changes.kind." + string(change.Kind)).String(), w.changedItem(change).String(), before.String(), after.String()}
}
