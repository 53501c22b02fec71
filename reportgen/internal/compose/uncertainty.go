package compose

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

func computedBudgets(a *assess.Assessment) []*assess.Budget {
	return slices.DeleteFunc(assess.Studies[*assess.Budget](a), isQuoted)
}

// uncertainty evaluates the budgets input by input.
func (c *composer) uncertainty(budgets []*assess.Budget) {
	drawn := map[string]bool{}
	for _, b := range budgets {
		if len(budgets) == 1 {
			c.budgetInputs(b, drawn, true)
		} else {
			c.under(c.label(b.Table), func() { c.budgetInputs(b, drawn, false) })
		}
	}
}

func (c *composer) budgetInputs(b *assess.Budget, drawn map[string]bool, alone bool) {
	approach := c.say("approach." + string(b.Source.Approach))
	switch b.Source.Approach {
	case dataset.Nordtest:
		c.note(b.Note, approach)
		c.topDown(b)
		return
	case dataset.Model:
		c.note(b.Note, "")
		c.opening(approach)
		c.measurementFunction(b)
	default:
		c.note(b.Note, c.once(drawn, approach))
	}
	c.causeEffect(b, drawn)
	for _, group := range groupInputs(b) {
		write := func() {
			for _, input := range group {
				c.under(c.inputTitle(b, input), func() { c.input(b, input) })
			}
		}
		if name := group[0].Source.Group; name != "" && alone {
			c.under(c.prose(name), write)
		} else {
			write()
		}
	}
}

// once returns a sentence only the first time.
func (c *composer) once(said map[string]bool, sentence text) text {
	if said[string(sentence)] {
		return ""
	}
	said[string(sentence)] = true
	return sentence
}

// groupInputs gathers the inputs by group, in order of first appearance.
func groupInputs(b *assess.Budget) [][]*assess.Input {
	var groups [][]*assess.Input
	index := map[dataset.Prose]int{}
	for _, input := range b.Inputs {
		i, seen := index[input.Source.Group]
		if !seen {
			i, index[input.Source.Group], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], input)
	}
	return groups
}

func (c *composer) inputTitle(b *assess.Budget, input *assess.Input) text {
	switch {
	case b.Source.Approach != dataset.Model:
		return c.label(input.Table)
	case input.Label == "":
		return variable(input.ID)
	}
	return c.label(input.Table) + ", " + variable(input.ID)
}

func measurand(b *assess.Budget) text {
	switch {
	case b.Source.Symbol != "":
		return variable(b.Source.Symbol)
	case b.Source.Approach == dataset.Model:
		return "<i>y</i>"
	}
	return "<i>C</i>"
}

func (c *composer) measurementFunction(b *assess.Budget) {
	c.equation(measurand(b)+" = ", c.typeset(b.Source.Model.Root(), variable))
	t := document.Table{Caption: c.titled("caption.symbols", c.label(b.Table)), Compact: true, Columns: []document.Column{
		left(c.say("column.symbol")), left(c.say("column.quantity")), decimal(c.figureName("value")), left(c.say("fact.unit")),
	}}
	t.Rows = append(t.Rows, row(measurand(b), c.say("budget.measurand"), c.value(b.Table, "value"), c.name(b.Unit)))
	for _, input := range b.Inputs {
		t.Rows = append(t.Rows, row(variable(input.ID), c.prose(input.Label), c.inputValue(input), c.name(input.Unit)))
	}
	for i, correlation := range b.Source.Correlations[:len(b.Correlations)] {
		t.Notes = append(t.Notes, c.word(locales.Msg("budget.correlation").Markup("A", string(variable(correlation.A.ID))).
			Markup("B", string(variable(correlation.B.ID))).Markup("R", string(c.number(b.Correlations[i], 3)))))
	}
	c.table(t)
}

func (c *composer) inputValue(input *assess.Input) text {
	if input.Component == nil {
		return absent
	}
	return c.estimate(input.Component)
}

// causeEffect draws a budget's groups, inputs and parts, unless an earlier
// budget had the same ones.
func (c *composer) causeEffect(b *assess.Budget, drawn map[string]bool) {
	const fewestWorthDrawing = 3
	diagram := document.CauseEffect{Effect: measurand(b)}
	if b.Routine && b.Source.Symbol == "" && c.d.Method.Analyte != "" {
		diagram.Effect = c.prose(c.d.Method.Analyte)
	}
	var names []string
	for _, group := range groupInputs(b) {
		var causes []document.Cause
		for _, input := range group {
			cause := document.Cause{Label: c.inputTitle(b, input)}
			for _, part := range input.Source.Component.Parts {
				if input.Source.Component.Form == dataset.Parts && part.Label != "" {
					cause.Causes = append(cause.Causes, document.Cause{Label: c.prose(part.Label)})
				}
			}
			causes, names = append(causes, cause), append(names, string(cause.Label))
		}
		if name := group[0].Source.Group; name != "" {
			causes = []document.Cause{{Label: c.prose(name), Causes: causes}}
		}
		diagram.Branches = slices.Concat(diagram.Branches, causes)
	}
	if key := strings.Join(names, "\n"); len(names) >= fewestWorthDrawing && !drawn[key] {
		drawn[key] = true
		c.figure(c.titled("caption.cause_effect", c.label(b.Table)), diagram)
	}
}
