package assess

import (
	"math"
	"slices"
	"strings"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// Verdict is the conclusion that follows from the criteria and the objections.
type Verdict string

// The verdicts.
const (
	Suitable               Verdict = "suitable"
	SuitableWithDeviations Verdict = "suitable_with_deviations"
	NotSuitable            Verdict = "not_suitable"
	Incomplete             Verdict = "incomplete"
)

// judge evaluates every criterion on its table's own figures.
func (e *engine) judge(a *Assessment) {
	for _, t := range a.Tables {
		study, _ := e.results[t.Name()].(*Interference)
		for i := range t.Criteria {
			if study == nil || !judgesCases(&t.Criteria[i]) {
				t.Judged = append(t.Judged, e.accepted(e.criterion(&t.Criteria[i], t, e.figure)))
			}
		}
		if study != nil {
			t.Judged = append(t.Judged, study.openCriteria()...)
		}
	}
}

// accepted applies any deviation for a failed criterion.
func (e *engine) accepted(c *Criterion) *Criterion {
	for i, deviation := range e.dataset.Deviations {
		if c.Outcome == Failed && deviation.Figure == c.Name() && c.noWorseThan(deviation.Accepted) {
			c.Outcome, c.Deviation = Accepted, &e.dataset.Deviations[i]
		}
	}
	return c
}

// noWorseThan reports whether a failed figure lies between its bound and the value that was
// accepted, if one is recorded. That may be copied as it prints, with three digits or more.
func (c *Criterion) noWorseThan(accepted dataset.Number) bool {
	f, known := c.Figure()
	if !accepted.Set || !known {
		return !accepted.Set
	}
	rounding := min(halfStep(accepted), math.Pow10(-calc.Decimals(accepted.Value, 3))/2, math.Abs(accepted.Value))
	if c.failsLow(f) {
		return !below(f.Value, accepted.Value-rounding)
	}
	return !below(accepted.Value+rounding, f.Value)
}

func (c *Criterion) failsLow(f Figure) bool { return c.lowSource().Set && !below(c.Low, c.judged(f)) }

// conclude draws the verdict. An objection weighs as a criterion that cannot be
// evaluated, and an accepted one as an accepted failure.
func (e *engine) conclude(a *Assessment) {
	evidence := e.findings
	e.findings = nil
	for _, t := range a.Tables {
		for _, c := range t.Judged {
			a.Criteria = append(a.Criteria, c)
			e.use(c.Deviation)
			e.reviewCriterion(c)
		}
	}
	worst := Worst(a.Criteria)
	if !slices.ContainsFunc(a.Tables, func(t *Table) bool { return len(t.Criteria) > 0 }) {
		worst = NotEvaluated
		e.findAt(e.dataset.Method.At, "no_criteria", Warning, nil, "", locales.Msg("finding.no_criteria"))
	}
	for i := range evidence {
		if f := &evidence[i]; f.Bearing == Objection {
			if f.Deviation = e.deviationFor(*f); f.Deviation == nil {
				worst = max(worst, NotEvaluated)
			}
			worst = max(worst, Accepted)
			e.use(f.Deviation)
		}
	}
	a.Verdict = [...]Verdict{Met: Suitable, Accepted: SuitableWithDeviations, NotEvaluated: Incomplete, Failed: NotSuitable}[worst]
	if a.Awaits() {
		a.Verdict = Incomplete // even a failure is not final before the plan is carried out
	}
	if e.dataset.Scope == nil {
		e.reviewDeviations()
	}
	a.Findings = sortedFindings(append(e.findings, evidence...))
}

func (e *engine) use(d *dataset.Deviation) {
	if d != nil {
		e.used[d.Key] = true
	}
}

// reviewDeviations notices those that accept nothing.
func (e *engine) reviewDeviations() {
	for _, deviation := range e.dataset.Deviations {
		m := locales.Msg("finding.unused_deviation").Text("Figure", deviation.Figure)
		if deviation.Finding != "" {
			m = locales.Msg("finding.no_such_objection").Text("Code", strings.TrimSpace(deviation.Finding+" "+deviation.Table))
		} else if deviation.Accepted.Set {
			m = m.WithID("finding.outgrown_deviation").Number("Accepted", deviation.Accepted.Value, 4)
		}
		if !e.used[deviation.Key] {
			e.findAt(deviation.At, "unused_deviation", Warning, nil, "", m)
		}
	}
}

// deviationFor prefers a deviation that names the objection's table.
// None accepts the want of rows: that scope is measured, or withdrawn.
func (e *engine) deviationFor(f Finding) (found *dataset.Deviation) {
	if f.Code == NoRows {
		return nil
	}
	for i, deviation := range e.dataset.Deviations {
		if deviation.Finding == f.Code && (deviation.Table == "" && found == nil || f.Table != nil && deviation.Table == f.Table.Name()) {
			found = &e.dataset.Deviations[i]
		}
	}
	return found
}

// Worst returns the gravest outcome among the criteria.
func Worst(criteria []*Criterion) Outcome {
	worst := Met
	for _, c := range criteria {
		worst = max(worst, c.Outcome)
	}
	return worst
}

func (e *engine) reviewCriterion(c *Criterion) {
	at, name := c.Source.At, c.Source.Figure
	switch c.Outcome {
	case Met:
		return
	case NotEvaluated:
		if c.Table.Waits {
			return // the objection to the missing results says why
		}
		e.findAt(at, "criterion_not_evaluated", Warning, c.Table, name,
			locales.Msg("finding.criterion_not_evaluated").Nested("Why", c.Why))
	case Accepted:
		e.findAt(at, "criterion_failed", Warning, c.Table, name,
			locales.Msg("finding.criterion_accepted").Nested("Failure", failure(c)))
	case Failed:
		e.findAt(at, "criterion_failed", Error, c.Table, name,
			locales.Msg("finding.criterion_failed").Nested("Failure", failure(c)))
	}
	e.findings[len(e.findings)-1].Criterion = c
}

// failure says which bound a failed criterion's value has crossed.
func failure(c *Criterion) locales.Message {
	f, known := c.Figure()
	if !known {
		return c.Why
	}
	decimals := c.HonestDecimals(max(calc.Decimals(f.Value, 4), 0))
	m, bound, source := c.Crossed()
	m = m.Decimal("Value", calc.Fixed(f.Value, decimals))
	if f.NotRecomputed {
		m = m.Decimal("Value", f.Stated.Digits)
	}
	if m = m.Exact("Bound", bound); source.Formula != nil {
		m = m.Decimal("Bound", calc.Fixed(bound, decimals))
	}
	if c.Level != nil {
		return locales.Msg("failure.at_level").Nested("Failure", m).Number("Level", *c.Level, 3).Text("Unit", string(c.Table.Unit))
	}
	return m
}

// Crossed returns the bound that a known figure fails, and a message with {{.Value}} and {{.Bound}} that says how.
func (c *Criterion) Crossed() (m locales.Message, bound float64, source dataset.Number) {
	f, _ := c.Figure()
	m, bound, source = locales.Msg("failure.above"), c.High, c.Source.High
	if c.failsLow(f) {
		m, bound, source = locales.Msg("failure.below"), c.Low, c.lowSource()
	}
	if sameNumber(c.judged(f), bound) {
		m = locales.Msg("failure.on_bound")
	}
	return m, bound, source
}
