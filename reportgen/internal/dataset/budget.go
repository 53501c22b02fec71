package dataset

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/calc/formula"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/problem"
)

// BudgetApproach is budget.approach.
type BudgetApproach string

// The approaches to uncertainty.
const (
	Relative BudgetApproach = "relative"
	Model    BudgetApproach = "model"
	Nordtest BudgetApproach = "nordtest"
)

// A Budget is a [budget.id] table.
type Budget struct {
	Table
	Approach    BudgetApproach
	K, Coverage Number   // at most one is set
	Value       Number   // Relative and Nordtest
	Unit        Name     // empty for the method's
	Symbol      string   // of the measurand; may be empty
	Range       Interval // the results to which the budget applies
	Auxiliary   bool     // `routine = false`: it gives no routine result its U
	Target      Number   // the target U; its formula may use `value`
	Inputs      []*Input // in file order

	Model        *formula.Formula // over the names of the inputs, and any figure
	Correlations []Correlation
	Trials       Number
	Shortest     bool // `interval = "shortest"`, not "symmetric"
	Sweep        *Sweep

	Control, Duplicates *Series // Nordtest
	URw                 Number  // percent
	CRM                 *Trueness
	Rounds              []*Proficiency
	Recoveries          []SpikeRecovery
	UAdded              Number // percent: the standard uncertainty of the spike
}

// A SpikeRecovery is one entry of `recoveries`. Exactly one field is set.
type SpikeRecovery struct {
	Percent Number
	Study   *Recovery
	Series  *Series // its results are recoveries in percent
}

// A Correlation ties two inputs.
type Correlation struct {
	At   problem.Position
	A, B *Input
	R    Number
}

// A Sweep varies one input's value.
type Sweep struct {
	At       problem.Position
	Input    *Input
	From, To Number
}

func budgetKind() *kind {
	const (
		keys = "approach k coverage value unit symbol range routine target input model correlations trials interval sweep " +
			nordtestKeys
	)
	return newKind("budget", keys, (*Budget).decode,
		inUnit("value u"), inPercent("u_rel"), plain("dof k"), inUnit("expanded"), inPercent("expanded_rel"),
		inUnit("target mc_value mc_u mc_low mc_high"), inPercent("u_rw u_bias"))
}

const nordtestKeys = "control u_rw duplicates crm rounds recoveries u_added"

func (b *Budget) decode(t *table) {
	t.atMostOne("k", "coverage")
	b.K, b.Coverage = t.number("k", positive), t.number("coverage", between(50, 99.999))
	b.Unit, b.Symbol, b.Range = t.unit(), t.line("symbol"), t.interval("range")
	b.Auxiliary, b.Target = !t.flag("routine", true), t.number("target", positive, "value")
	for _, input := range t.owner.inputs {
		t.need(t.node, input)
		t.record.nest("input", input.record)
		b.Inputs = append(b.Inputs, input.value.(*Input))
	}
	if b.Approach = budgetApproach(t); b.Approach == "" {
		return
	}
	t.onlyWith(b.Approach == Model, approaches(Model), "model", "correlations", "trials", "interval", "sweep")
	t.onlyWith(b.Approach == Nordtest, approaches(Nordtest), strings.Fields(nordtestKeys)...)
	t.onlyWith(b.Approach != Model, approaches(Relative, Nordtest), "value")
	t.onlyWith(b.Approach != Nordtest, approaches(Relative, Model), "input")
	b.Value = t.number("value", anyNumber)
	lacksInputs := len(b.Inputs) == 0 && !t.misspelt["input"] && !t.mayLack("budget")
	if lacksInputs && (b.Approach == Model || b.Approach == Relative && !t.statesFigures()) {
		t.fail(t.node, locales.Msg("dataset.no_inputs").Text("Budget", t.owner.name))
	}
	switch b.Approach {
	case Model:
		b.decodeModel(t)
	case Nordtest:
		b.decodeNordtest(t)
	}
}

// budgetApproach infers a missing approach from the other keys.
func budgetApproach(t *table) BudgetApproach {
	approach := Relative
	switch {
	case t.has("approach"):
		return choice(t, "approach", Relative, Model, Nordtest)
	case t.has("model"):
		approach = Model
	case slices.ContainsFunc(strings.Fields(nordtestKeys), t.has):
		approach = Nordtest
	}
	if approach != Relative {
		t.note("approach", WordEntry, string(approach))
	}
	return approach
}
