package compose

import (
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// declaration words the verdict. The laboratory's own text can only follow it.
func (c *composer) declaration(own []document.Block) {
	a := c.a
	lines := []text{c.declaring(declared(a.Verdict, a.Criteria))}
	if len(a.Reservations()) > 0 && isSuitable(a.Verdict) {
		lines[0] = join([]text{lines[0], c.confinement(), c.say("declaration.with_reservations")}, " ")
	}
	if origin := c.origin(); origin != "" {
		lines = append(lines, c.say("origin."+origin+"_text"))
	}
	c.add(document.Callout{Tone: verdictTones[a.Verdict], Title: c.verdict(a.Verdict), Lines: lines})

	c.toldConcerns = true
	for _, kind := range c.concerns() {
		c.ledList(kind.title, kind.items)
	}
	scope := "declaration.scope_examined"
	if isSuitable(a.Verdict) {
		scope = "declaration.scope"
	}
	c.ledList(c.say(scope), c.conditions())
	c.add(own...)
}

// declaring words a message about the method at the laboratory.
func (c *composer) declaring(id string) text {
	method := c.quoted(c.prose(c.d.Method.Name))
	return c.word(locales.Msg(id).Markup("Method", string(method)).Markup("Laboratory", string(c.name(c.d.Lab.Name))))
}

func isSuitable(v assess.Verdict) bool {
	return v == assess.Suitable || v == assess.SuitableWithDeviations
}

// confinement says what a favourable verdict covers, if that is less than a whole validation.
func (c *composer) confinement() text {
	partial := func(f assess.Finding) bool {
		return f.Code == "missing_characteristic" || f.Code == "unjudged_characteristic"
	}
	if !isSuitable(c.a.Verdict) || !slices.ContainsFunc(c.a.Findings, partial) {
		return ""
	}
	return c.word(locales.Msg("declaration.only").Markup("Characteristics", string(c.judgedCharacteristics())))
}

// declared returns the message that gives the verdict with its ground.
func declared(verdict assess.Verdict, criteria []*assess.Criterion) string {
	switch worst := assess.Worst(criteria); {
	case verdict == assess.Incomplete && len(criteria) == 0:
		return "declaration.no_criteria"
	case verdict == assess.Incomplete && worst != assess.NotEvaluated:
		return "declaration.objected"
	case verdict == assess.SuitableWithDeviations && worst == assess.Met:
		return "declaration.objections_accepted"
	}
	return "declaration." + string(verdict)
}

func (c *composer) ledList(title text, items []text) {
	if len(items) > 0 {
		c.lead(title)
		c.bullets(items)
	}
}

// conditions are the limits within which the verdict holds.
func (c *composer) conditions() []text {
	m := c.d.Method
	items := c.methodConditions()
	item := func(name, value text) { items = append(items, condition(name, value)) }
	if r := c.a.Range; r.Known {
		item(c.say("section.range"), c.interval(r.Interval, m.Unit))
	}
	if lod := c.a.Range.LOD; lod > 0 {
		item(c.figureName("lod"), c.withUnit(c.number(lod, 3), m.Unit))
	}
	if loq := c.a.Range.LOQ; loq > 0 {
		item(c.figureName("loq"), c.withUnit(c.number(loq, 3), m.Unit))
	}
	items = append(items, c.useConditions()...)
	budgets := routineBudgets(c.a)
	for _, b := range budgets {
		name := c.figureName("expanded")
		if len(budgets) > 1 && (b.Serves == nil || b.Sweep != nil) { // otherwise its range tells it from the others
			name += ", " + c.label(b.Table)
		}
		item(name, c.declaredU(b, c.coverage(b)))
	}
	for _, b := range assess.Studies[*assess.Budget](c.a) {
		if !b.Routine && !b.Step && slices.ContainsFunc(b.Inputs, isFromSampling) { // or only the smaller U would be declared
			item(c.titledWith(c.figureName("expanded"), c.label(b.Table)), c.declaredU(b, c.coverage(b)))
		}
	}
	for _, l := range assess.Studies[*assess.Legal](c.a) {
		item(c.say("section.legal"), c.legalBasis(l))
	}
	return slices.DeleteFunc(append(items, c.analystsCondition()), func(item text) bool { return item == "" })
}

func isFromSampling(input *assess.Input) bool {
	return input.Component != nil && input.Component.Sampling != nil
}

// condition is empty without a value.
func condition(name, value text) text {
	if value == "" {
		return ""
	}
	return name + ": " + stopped(value)
}

func (c *composer) methodConditions() []text {
	m := c.d.Method
	return []text{
		condition(c.say("fact.reference"), c.name(m.Reference)), condition(c.say("fact.procedure"), c.name(m.Procedure)),
		condition(c.say("declaration.judged"), c.judgedCharacteristics()), condition(c.matricesName(), c.listOf(each(m.Matrices, c.prose))),
	}
}

// matricesName heads the method's list of matrices, which for a scope with a matrix has only those that are not studied apart.
func (c *composer) matricesName() text {
	if c.d.Scope != nil && c.d.Scope.Matrix != nil {
		return c.say("across.other_matrices")
	}
	return c.say("fact.matrices")
}

// useConditions say how a routine result is obtained, and from what samples.
func (c *composer) useConditions() (items []text) {
	if c.a.Replicates > 1 {
		items = append(items, c.word(locales.Msg("declaration.replicates").Int("Replicates", c.a.Replicates)))
	}
	if c.a.Range.MaxDilution > 1 {
		items = append(items, c.word(locales.Msg("range.dilution").Exact("Factor", c.a.Range.MaxDilution)))
	}
	return slices.Concat(items, each(assess.Studies[*assess.Interference](c.a), c.scopeLimit), c.studyConditions(c.a))
}

func (c *composer) analystsCondition() text {
	return condition(c.say("fact.analysts"), c.listOf(each(c.d.Method.Analysts, c.name)))
}

// judgedCharacteristics lists the kinds of study that have criteria: the declaration speaks for no other.
func (c *composer) judgedCharacteristics() text {
	var kinds []text
	for _, t := range slices.SortedStableFunc(slices.Values(c.a.Tables), byKind) {
		name := c.lower(c.say("kind." + kind(t)))
		if t.Kind == "series" {
			name = c.quoted(c.label(t))
		}
		if len(t.Criteria) > 0 && !c.isBesideDeclaredU(t) && !slices.Contains(kinds, name) {
			kinds = append(kinds, name)
		}
	}
	return c.list(kinds)
}

// isBesideDeclaredU reports whether a table is a budget that serves no routine result, while another does.
func (c *composer) isBesideDeclaredU(t *assess.Table) bool {
	budgets := assess.Studies[*assess.Budget](c.a)
	return slices.ContainsFunc(budgets, func(b *assess.Budget) bool { return b.Table == t && !b.Routine }) &&
		slices.ContainsFunc(budgets, func(b *assess.Budget) bool { return b.Routine })
}
