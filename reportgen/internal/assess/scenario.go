package assess

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/calc/uncertainty"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/problem"
)

// A scenario evaluates one budget: as written, or with one thing changed.
type scenario struct {
	engine *engine
	budget *dataset.Budget
	inputs map[*dataset.Input]*Input
	value  float64 // of the result, once there is one, free of binary noise

	swept      *dataset.Input // takes sweptValue in place of its own
	sweptValue float64
	single     *dataset.Component // enters as a routine result, though written as the mean of all
	replicates int                // in that result
}

// An Input is one line of a budget.
type Input struct {
	*Table
	Source    *dataset.Input
	Component *Component // nil if the data gives no uncertainty
	fault     error
	toModel   float64 // converts it to the unit of the sum that it is a term of
}

func (e *engine) newScenario(budget *dataset.Budget) *scenario {
	return &scenario{engine: e, budget: budget, inputs: map[*dataset.Input]*Input{}}
}

// asWritten returns the one scenario of a budget that the report prints.
func (e *engine) asWritten(budget *dataset.Budget) *scenario {
	if e.scenarios[budget] == nil {
		e.scenarios[budget] = e.newScenario(budget)
	}
	return e.scenarios[budget]
}

// inputTable returns the table that has an input's figure. Some figures need
// the whole budget, and the others only the input.
func (e *engine) inputTable(budget *dataset.Budget, name, figure string) *Table {
	if figure != "value" && figure != "u" && figure != "u_rel" {
		e.study(budget)
	}
	return e.asWritten(budget).named(name).Table
}

func (s *scenario) named(name string) *Input {
	return s.input(s.budget.Inputs[slices.IndexFunc(s.budget.Inputs, func(i *dataset.Input) bool { return i.ID == name })])
}

// figure is the engine's scope, but with this scenario's own inputs.
func (s *scenario) figure(name string) (float64, error) {
	if own, ok := strings.CutPrefix(name, s.budget.Name()+".input."); ok {
		input, figure, _ := strings.Cut(own, ".")
		return figureOf(s.named(input).Table, figure)
	}
	return s.engine.figure(name)
}

func (s *scenario) number(h holder, n dataset.Number, names scope) (float64, error) {
	value, err := evaluate(n, names)
	if err != nil {
		return 0, problem.Problem{At: n.At, Key: h.table, Message: cannotEvaluate(n, err)}
	}
	return value, nil
}

// measured is the scope of a formula in a unit. Figures of the budget itself stay as they are.
func (s *scenario) measured(h holder, n dataset.Number, unit dataset.Name, names scope) scope {
	converted := s.engine.inUnit(unit, n, h.table, names)
	return func(name string) (float64, error) {
		if strings.HasPrefix(name, s.budget.Name()+".") {
			return names(name)
		}
		return converted(name)
	}
}

func (s *scenario) positive(h holder, n dataset.Number, otherwise float64) (float64, error) {
	if !n.Set {
		return otherwise, nil
	}
	value, err := s.number(h, n, s.figure)
	if err == nil && value <= 0 {
		err = problem.Problem{At: n.At, Key: h.table, Message: locales.Msg("assess.not_positive").Exact("Value", value)}
	}
	return value, err
}

func (s *scenario) input(source *dataset.Input) *Input {
	if input := s.inputs[source]; input != nil {
		return input
	}
	h := holder{table: source.Name(), input: &source.Component}
	if source == s.swept {
		h.value, h.hasValue, h.imposed, h.swept = s.sweptValue, true, true, true
	}
	c, err := s.component(&source.Component, h)
	if err == nil && !c.HasValue {
		c, err = nil, needsValue(h, &source.Component)
	}
	input := &Input{Table: &Table{Table: &source.Table, Unit: source.Component.Unit}, Source: source, Component: c, fault: err, toModel: 1}
	s.inputs[source] = input
	if err != nil {
		input.omit(reason(err), "value", "u", "u_rel")
		return input
	}
	input.Unit = c.Unit
	input.set("value", c.Value)
	input.set("u", c.U)
	if relative, ok := c.RelativeU(); ok {
		input.set("u_rel", relative)
	} else {
		input.omit(reason(uncertainty.ErrZeroReference), "u_rel")
	}
	return input
}

// result combines the inputs. A relative budget without a value gives a factor of 1.
func (s *scenario) result() (*uncertainty.Quantity, error) {
	for _, source := range s.budget.Inputs {
		if input := s.input(source); input.fault != nil {
			return nil, locales.Msg("absent.input").Text("Name", input.Name()).Nested("Why", reason(input.fault))
		}
	}
	if s.budget.Approach == dataset.Model {
		return s.propagate()
	}
	value, err := s.level()
	if err != nil {
		return nil, err
	}
	if len(s.budget.Inputs) == 0 {
		return nil, calc.ErrNotGiven
	}
	s.value = value
	var terms []uncertainty.Term
	for _, source := range s.budget.Inputs {
		c := s.input(source).Component
		if c.Value == 0 {
			return nil, locales.Msg("absent.input").Text("Name", source.Name()).Nested("Why", reason(uncertainty.ErrZeroReference))
		}
		terms = append(terms, uncertainty.Term{Weight: value / c.Value, Of: c.quantity})
	}
	return uncertainty.Linear(value, terms...)
}

// level returns the result at which a relative or top-down budget is expressed.
func (s *scenario) level() (float64, error) {
	if !s.budget.Value.Set {
		return 1, nil
	}
	value, err := s.number(holder{table: s.budget.Name()}, s.budget.Value, s.figure)
	if err == nil && value == 0 && !s.engine.onIntervalScale(cmp.Or(s.budget.Unit, s.engine.dataset.Method.Unit)) {
		err = uncertainty.ErrZeroReference
	}
	return value, err
}

func (s *scenario) propagate() (*uncertainty.Quantity, error) {
	h := holder{table: s.budget.Name()}
	factors, err := s.termFactors()
	if err != nil {
		return nil, err
	}
	var inputs []uncertainty.Input
	for _, source := range s.budget.Inputs {
		input := s.input(source)
		quantity := input.Component.quantity
		if input.toModel = cmp.Or(factors[input], 1); input.toModel != 1 {
			if quantity, err = uncertainty.Linear(scaled(quantity.Value(), input.toModel), uncertainty.Term{Weight: input.toModel, Of: quantity}); err != nil {
				return nil, err
			}
		}
		inputs = append(inputs, uncertainty.Input{Name: source.ID, Quantity: quantity})
	}
	for _, name := range s.budget.Model.Names() {
		if strings.Contains(name, ".") {
			value, err := s.figure(name)
			if err != nil {
				return nil, err
			}
			inputs = append(inputs, uncertainty.Input{Name: name, Quantity: uncertainty.Exact(value)})
		}
	}
	var correlations []uncertainty.Correlation
	for _, c := range s.budget.Correlations {
		r, err := s.number(h, c.R, s.figure)
		if err != nil {
			return nil, err
		}
		correlations = append(correlations, uncertainty.Correlation{A: c.A.ID, B: c.B.ID, R: r})
	}
	result, err := uncertainty.Model(s.budget.Model, inputs, correlations...)
	if m, refused := refusedCorrelation(err); refused {
		at := s.budget.At
		if len(s.budget.Correlations) > 0 {
			at = s.budget.Correlations[0].At
		}
		return nil, problem.Problem{At: at, Key: h.table, Message: m}
	}
	if err == nil {
		s.value, err = evaluateFormula(s.budget.Model, estimates(inputs))
	}
	return result, err
}

// estimates is the scope of a model's inputs.
func estimates(inputs []uncertainty.Input) scope {
	values := make(map[string]float64, len(inputs))
	for _, input := range inputs {
		values[input.Name] = input.Quantity.Value()
	}
	return func(name string) (float64, error) { return values[name], nil }
}

func refusedCorrelation(err error) (m locales.Message, refused bool) {
	if shared, ok := errors.AsType[*uncertainty.SharedSourceError](err); ok {
		return locales.Msg("assess.shared_source").Text("A", shared.A).Text("B", shared.B), true
	}
	switch {
	case errors.Is(err, uncertainty.ErrImpossibleCorrelation):
		return locales.Msg("assess.impossible_correlation"), true
	case errors.Is(err, uncertainty.ErrConflictingCorrelation):
		return locales.Msg("assess.conflicting_correlation"), true
	case errors.Is(err, uncertainty.ErrTooManyCorrelated):
		return locales.Msg("assess.too_many_correlated").Int("Most", uncertainty.MaxCorrelatedSources), true
	}
	return m, false
}
