package compose

import (
	"cmp"
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// concernsAcross is [composer.concerns] for all scopes. What would count against a
// withdrawn scope comes last, apart from what the verdict rests on, and once in a report.
func (c *composer) concernsAcross() []concern {
	all := c.graveConcerns(c.a.Declared())
	if items := c.statementsAcross(c.a.Scopes, (*assess.Assessment).Reservations); items != nil {
		all = append(all, concern{c.word(locales.Msg("declaration.reservations").Count(len(items))), items})
	}
	if c.toldConcerns {
		return all
	}
	var aside []text
	for _, kind := range c.graveConcerns(c.withdrawn()) {
		for _, item := range kind.items {
			aside = append(aside, kind.title.Italic()+". "+item)
		}
	}
	if aside != nil {
		all = append(all, concern{c.say("across.withdrawn_concerns"), aside})
	}
	return all
}

func (c *composer) withdrawn() []*assess.Assessment {
	return slices.DeleteFunc(slices.Clone(c.a.Scopes), func(s *assess.Assessment) bool { return !s.Withdrawn() })
}

func (c *composer) graveConcerns(scopes []*assess.Assessment) (all []concern) {
	none := func(*assess.Assessment) []assess.Finding { return nil }
	for _, kind := range []struct {
		title    string
		outcome  assess.Outcome // Met for none
		findings func(*assess.Assessment) []assess.Finding
	}{
		{"declaration.outcome.failed", assess.Failed, none},
		{"declaration.objections", assess.Met, (*assess.Assessment).Objections},
		{"declaration.outcome.not_evaluated", assess.NotEvaluated, lackOfCriteria},
		{"declaration.outcome.accepted", assess.Accepted, (*assess.Assessment).AcceptedObjections},
	} {
		items, count := c.shortfallsAcross(scopes, kind.outcome)
		for _, scope := range scopes {
			count += len(kind.findings(scope))
		}
		if count > 0 {
			all = append(all, concern{c.word(locales.Msg(kind.title).Count(count)), append(items, c.statementsAcross(scopes, kind.findings)...)})
		}
	}
	return all
}

// lackOfCriteria is why a scope that nothing judges is incomplete.
func lackOfCriteria(scope *assess.Assessment) []assess.Finding {
	return slices.DeleteFunc(slices.Clone(scope.Findings), func(f assess.Finding) bool { return f.Code != "no_criteria" })
}

// shortfallsAcross words and counts the criteria that are not met and have an outcome.
func (c *composer) shortfallsAcross(scopes []*assess.Assessment, outcome assess.Outcome) (items []text, count int) {
	type shortfall struct {
		table inScope[*assess.Table]
		saying
	}
	var found []shortfall
	for _, scope := range scopes {
		for _, criterion := range scope.Criteria {
			if criterion.Outcome == outcome && outcome != assess.Met {
				found = append(found, shortfall{inScope[*assess.Table]{criterion.Table, scope}, c.shortfallIn(scope, criterion)})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b shortfall) int { return byKind(a.table.study, b.table.study) })
	for _, ofTable := range alikeIn(found, func(s shortfall) string { return s.table.study.Name() }) {
		var tables []inScope[*assess.Table]
		var sayings []saying
		for _, s := range ofTable {
			tables, sayings = append(tables, s.table), append(sayings, s.saying)
		}
		subject := stopped(c.sharedSubject(tables))
		for _, alike := range sameButForNumbers(sayings) {
			items = append(items, subject+" "+c.asOne(alike))
		}
	}
	return items, len(found)
}

func (c *composer) sharedSubject(tables []inScope[*assess.Table]) text {
	return c.say("kind."+kind(tables[0].study)) + ", " + c.sharedLabel(tables)
}

// A recurrence is a finding, worded once for the scopes that have it.
type recurrence struct {
	first     assess.Finding
	tables    []inScope[*assess.Table] // none if it concerns no table
	statement text
}

// recurrences words what pick finds in each scope, gravest first.
func (c *composer) recurrences(scopes []*assess.Assessment, pick func(*assess.Assessment) []assess.Finding) (all []recurrence) {
	for _, list := range assess.Recurring(scopes, pick) {
		r := recurrence{first: list[0].Finding}
		var sayings []saying
		for _, f := range list {
			w := c.of(f.In)
			sayings = append(sayings, saying{f.In, w.word(w.measured(f.Finding)), w.acceptance(f.Deviation)})
			if f.Table != nil {
				r.tables = append(r.tables, inScope[*assess.Table]{f.Table, f.In})
			}
		}
		for _, alike := range sameButForNumbers(sayings) {
			r.statement = c.asOne(alike)
			all = append(all, r)
		}
	}
	return all
}

// statementsAcross is [composer.statements] for some scopes.
func (c *composer) statementsAcross(scopes []*assess.Assessment, pick func(*assess.Assessment) []assess.Finding) (items []text) {
	all := c.recurrences(scopes, pick)
	slices.SortStableFunc(all, func(a, b recurrence) int { return assess.ByGravity(a.first, b.first) })
	for _, alike := range alikeIn(all, func(r recurrence) text { return r.statement }) {
		subjects := c.enumerate(each(alike, func(r recurrence) text {
			switch f := r.first; {
			case f.Table == nil:
				return ""
			case needsFigure(f):
				return c.recurrenceSubject(r)
			case f.Table.Kind == "series":
				return c.sharedLabel(r.tables)
			}
			return c.sharedSubject(r.tables)
		}))
		items = append(items, join([]text{stoppedIfAny(subjects), alike[0].statement}, " "))
	}
	return items
}

// recurrenceSubject is [wording.findingSubject] for all the scopes of a finding.
func (c *composer) recurrenceSubject(r recurrence) text {
	switch f := r.first; {
	case f.Table == nil:
		return c.say("findings.whole_report")
	case f.Figure != "":
		return c.sharedSubject(r.tables) + ": " + c.symbol(kind(f.Table), f.Figure)
	}
	return c.sharedSubject(r.tables)
}

// findingsAcross gives the rows of the annex of findings: the scopes', and among them the report's own.
func (c *composer) findingsAcross(own []assess.Finding) (rows []document.Row) {
	all := c.recurrences(c.a.Scopes, func(scope *assess.Assessment) []assess.Finding { return withQuotedAsOne(scope.Findings) })
	for _, f := range own {
		all = append(all, recurrence{first: f, statement: c.word(c.measured(f))})
	}
	bySeverity := []assess.Severity{assess.Error, assess.Warning, assess.Note}
	slices.SortStableFunc(all, func(a, b recurrence) int {
		return cmp.Compare(slices.Index(bySeverity, a.first.Severity), slices.Index(bySeverity, b.first.Severity))
	})
	for _, r := range all {
		var subject text
		if f := r.first; f.Table != nil && r.tables == nil {
			subject = c.findingSubject(f)
		} else if subject = c.recurrenceSubject(r); f.Code == "criterion_failed" {
			units := each(r.tables, func(t inScope[*assess.Table]) text { return c.unitOf(t.study, f.Figure) })
			if units = slices.Compact(units); len(units) == 1 {
				subject = inBrackets(subject, units[0])
			}
		}
		rows = append(rows, c.findingRow(r.first, subject, r.statement))
	}
	return rows
}
