package compose

import (
	"cmp"
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// A concern is one kind of thing that stands between the data and a plain "suitable".
type concern struct {
	title     text
	items     []text
	withdrawn bool
}

// concerns returns every failed criterion, objection, deviation and reservation, gravest
// first. The summary and the declaration both print them all. What would count against a
// withdrawn scope comes last, apart from what the verdict rests on, and once in a report.
func (c *composer) concerns() []concern {
	all := c.graveConcerns(c.a.Declared())
	if items := c.statements(c.a.Parts(), c.declaredReservations()); items != nil {
		all = append(all, concern{c.word(locales.Msg("declaration.reservations").Count(len(items))), items, false})
	}
	if c.toldConcerns {
		return all
	}
	for _, kind := range c.graveConcerns(c.withdrawn()) {
		all = append(all, concern{c.say("across.withdrawn_concerns") + ": " + c.lower(kind.title), kind.items, true})
	}
	return all
}

// declaredReservations picks a scope's reservations, but for those that only withdrawn scopes have: they qualify no declaration.
func (c *composer) declaredReservations() func(*assess.Assessment) []assess.Finding {
	key := func(f assess.Finding) string {
		if f.Table == nil {
			return f.Code
		}
		return f.Code + " " + f.Table.Name()
	}
	declared := map[string]bool{}
	for _, scope := range c.a.Declared() {
		for _, f := range scope.Reservations() {
			declared[key(f)] = true
		}
	}
	return func(scope *assess.Assessment) []assess.Finding {
		return slices.DeleteFunc(slices.Clone(scope.Reservations()), func(f assess.Finding) bool { return !declared[key(f)] })
	}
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
		items, count := c.shortfalls(scopes, kind.outcome)
		for _, scope := range scopes {
			count += len(kind.findings(scope))
		}
		if count > 0 {
			all = append(all, concern{c.word(locales.Msg(kind.title).Count(count)), append(items, c.statements(scopes, kind.findings)...), false})
		}
	}
	return all
}

// lackOfCriteria is why a scope that nothing judges is incomplete.
func lackOfCriteria(scope *assess.Assessment) []assess.Finding {
	return slices.DeleteFunc(slices.Clone(scope.Findings), func(f assess.Finding) bool { return f.Code != "no_criteria" || scope.Dataset.Scope == nil })
}

// shortfalls words and counts the criteria that are not met and have an outcome.
func (c *composer) shortfalls(scopes []*assess.Assessment, outcome assess.Outcome) (items []text, count int) {
	type shortfall struct {
		table inScope[*assess.Table]
		saying
	}
	var found []shortfall
	for _, scope := range scopes {
		for _, criterion := range scope.Criteria {
			if criterion.Outcome == outcome && outcome != assess.Met && !criterion.Table.Waits { // or the objection to its missing results says all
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
		for _, alike := range c.sameButForNumbers(sayings) {
			items = append(items, subject+" "+c.asOne(alike))
		}
	}
	return items, len(found)
}

func (c *composer) sharedSubject(tables []inScope[*assess.Table]) text {
	return c.titledAs(kind(tables[0].study), c.sharedLabel(tables))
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
			sayings = append(sayings, saying{f.In, w.printedFinding(f.Finding), w.acceptance(f.Deviation)})
			if f.Table != nil {
				r.tables = append(r.tables, inScope[*assess.Table]{f.Table, f.In})
			}
		}
		for _, alike := range c.sameButForNumbers(sayings) {
			r.statement = c.asOne(alike)
			all = append(all, r)
		}
	}
	return all
}

// statements words findings. What holds alike for several tables is said once, after them all.
func (c *composer) statements(scopes []*assess.Assessment, pick func(*assess.Assessment) []assess.Finding) (items []text) {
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
	if r.tables == nil {
		return c.findingSubject(r.first)
	}
	return c.withFigure(c.sharedSubject(r.tables), r.first)
}

// findingRows gives the rows of the annex of findings: those of the parts, and among them any others.
func (c *composer) findingRows(own []assess.Finding) (rows []document.Row) {
	all := c.recurrences(c.a.Parts(), func(scope *assess.Assessment) []assess.Finding { return withQuotedAsOne(scope.Findings) })
	for _, f := range own {
		all = append(all, recurrence{first: f, statement: c.printedFinding(f)})
	}
	slices.SortStableFunc(all, func(a, b recurrence) int {
		return cmp.Compare(slices.Index(weights, weight(a.first)), slices.Index(weights, weight(b.first)))
	})
	for _, r := range all {
		rows = append(rows, c.findingRow(r.first, c.recurrenceSubject(r), r.statement))
	}
	return rows
}

// concernsTable sets the concerns in small type, and apart from them those of what is withdrawn.
func (c *composer) concernsTable() {
	c.retelling = c.toldConcerns
	for _, kinds := range alikeIn(c.concerns(), func(kind concern) bool { return kind.withdrawn }) {
		t := document.Table{Compact: true, Columns: []document.Column{{}}}
		for _, kind := range kinds {
			t.Rows = append(t.Rows, styled(document.Group, kind.title))
			for _, item := range kind.items {
				t.Rows = append(t.Rows, row(item))
			}
		}
		c.table(t)
	}
	c.toldConcerns, c.retelling = true, false
}

// tellConcerns adds the declaration to an outline that would keep them from the reader.
func (c *composer) tellConcerns() {
	if !c.toldConcerns && !c.isPlan() && c.a.Superseded == "" && (len(c.concerns()) > 0 || len(c.withdrawn()) > 0) {
		c.level, c.numbers = 0, nil
		c.under(c.say("section.declaration"), func() { c.writerOf("declaration")(c, nil) })
	}
}
