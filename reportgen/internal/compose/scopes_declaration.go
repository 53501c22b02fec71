package compose

import (
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// declarationAcross is the table that an accreditation scope needs, with all that qualifies it.
func (c *composer) declarationAcross(own []document.Block) {
	suitable := c.suitable()
	further := c.confinements()
	if slices.ContainsFunc(suitable, func(s *assess.Assessment) bool { return len(s.Reservations()) > 0 }) {
		further = append(further, c.say("declaration.with_reservations"))
	}
	callout := c.verdictAcross(further...)
	callout.Lines = slices.Insert(callout.Lines, 0, c.declaring(c.declaredAcross(suitable)))
	if origin := c.origin(); origin != "" {
		callout.Lines = append(callout.Lines, c.say("origin."+origin+"_text"))
	}
	c.add(callout)
	c.declaredTable(suitable)
	c.withdrawnTable()
	c.concernsTable()
	c.ledList(c.say("across.conditions"), c.conditionsAcross())
	c.add(own...)
}

// declaredAcross returns the message that gives the verdict with its ground.
func (c *composer) declaredAcross(suitable []*assess.Assessment) string {
	switch len(suitable) {
	case 0:
		return "across.declaration.none"
	case len(c.a.Scopes):
		var criteria []*assess.Criterion
		for _, scope := range suitable {
			criteria = append(criteria, scope.Criteria...)
		}
		return declared(c.a.Verdict, criteria)
	}
	return "across.declaration.some"
}

func routineBudgets(a *assess.Assessment) []*assess.Budget {
	return slices.DeleteFunc(assess.Studies[*assess.Budget](a), func(b *assess.Budget) bool { return !b.Routine })
}

// declaredTable lists the scopes that are declared, and apart from them those that are not.
func (c *composer) declaredTable(suitable []*assess.Assessment) {
	others := slices.DeleteFunc(c.a.Declared(), func(s *assess.Assessment) bool { return isSuitable(s.Verdict) })
	scopes := slices.Concat(suitable, others)
	var factors []text
	for _, scope := range scopes {
		factors = append(factors, each(routineBudgets(scope), c.of(scope).coverage)...)
	}
	heading, oneFactor := c.symbol("budget", "expanded"), len(slices.Compact(slices.Clone(factors))) == 1
	if oneFactor {
		heading += factors[0]
	}
	var rows []scopeRow
	for _, scope := range scopes {
		w := c.of(scope)
		rows = append(rows, scopeRow{scope, []entry{
			w.rangeEntry(scope), w.limitEntry(scope, "lod", scope.Range.LOD), w.limitEntry(scope, "loq", scope.Range.LOQ),
			verbal(heading, w.declaredUncertainty(scope, oneFactor)).centred(),
		}, c.standing(scope)})
	}
	caption := "declaration.scope"
	if len(suitable) == 0 {
		caption = "declaration.scope_examined"
	}
	t := c.grid(stopped(c.say(caption)), rows)
	if len(others) > 0 {
		t.Rows[len(suitable)].Cells[0].Ditto = false
		t.Rows = slices.Insert(t.Rows, len(suitable), styled(document.Group, c.say("across.not_declared")))
	}
	if len(suitable) > 0 && len(suitable) < len(c.a.Scopes) {
		t.Rows = slices.Insert(t.Rows, 0, styled(document.Group, c.say("across.declared")))
	}
	var symbols legend
	for _, name := range []string{"lod", "loq", "expanded"} {
		symbols.add(c.symbol("", name), c.figureName(name))
	}
	t.Notes = append(t.Notes, stoppedIfAny(c.enumerate(symbols)))
	c.table(t)
}

// declaredUncertainty gives a line for each budget of routine results.
func (w *wording) declaredUncertainty(scope *assess.Assessment, withoutFactor bool) text {
	budgets := routineBudgets(scope)
	return join(each(budgets, func(b *assess.Budget) text {
		var name text
		if len(budgets) > 1 {
			name = w.label(b.Table)
		}
		if b.Applies.Known {
			name = join([]text{name, w.interval(b.Applies, b.Unit)}, ", ")
		}
		u := w.expanded(b)
		if !withoutFactor {
			u += w.coverage(b)
		}
		return join([]text{name, w.enumerate([]text{u, w.acrossSweep(b)})}, ": ")
	}), "\n")
}

func (c *composer) withdrawnTable() {
	t := document.Table{Compact: true, Columns: []document.Column{left(c.say("across.those.withdrawn")), left(c.say("across.reason"))}}
	for _, scopes := range alikeIn(c.withdrawn(), func(s *assess.Assessment) dataset.Prose { return s.Dataset.Scope.Withdrawn }) {
		t.Rows = append(t.Rows, row(c.enumerate(each(c.abridged(scopes), c.scopeName)), c.prose(scopes[0].Dataset.Scope.Withdrawn)))
	}
	c.table(t)
}

// conditionsAcross are the limits of the verdicts that the table does not show.
func (c *composer) conditionsAcross() []text {
	scopes := c.a.Declared()
	examined := slices.DeleteFunc(slices.Clone(scopes), func(s *assess.Assessment) bool { return s.Tables == nil })
	var method, use, laws, analysts []saying
	for _, scope := range examined {
		c.within(scope, func() {
			method = append(method, about(scope, quotes(c.methodConditions()...))...)
			use = append(use, about(scope, sentences(c.useConditions()...))...)
			for _, l := range assess.Studies[*assess.Legal](scope) {
				if law := l.Source.Law; l.Source.Judges() {
					use = append(use, saying{scope: scope, sentence: c.word(locales.Msg("across.legal_rules").Markup("Rules", string(c.legalRules(l))))})
					laws = append(laws, saying{scope: scope, quote: join([]text{
						condition(c.say("section.legal"), c.lawCitation(law)), c.lawText(law.Caveat),
					}, " ")})
				}
			}
			analysts = append(analysts, saying{scope: scope, quote: c.analystsCondition()})
		})
	}
	return c.saidOnce(slices.Concat(method, laws, use, analysts), len(examined))
}
