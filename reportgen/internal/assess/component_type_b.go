package assess

import (
	"math"

	"github.com/ifv/ifv/calc/uncertainty"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/problem"
)

var shapes = map[dataset.Distribution]uncertainty.Distribution{
	"":                  uncertainty.Rectangular,
	dataset.Rectangular: uncertainty.Rectangular,
	dataset.Triangular:  uncertainty.Triangular,
	dataset.Arcsine:     uncertainty.Arcsine,
}

// typeB evaluates the forms that start from one stated amount (GUM 4.3).
func (s *scenario) typeB(c *Component, h holder) (err error) {
	source := c.Source
	c.Figures = map[string]float64{}
	names := func(figures scope) scope {
		return func(name string) (float64, error) {
			switch {
			case name != "value":
				value, err := figures(name)
				c.Figures[name] = value
				return value, err
			case !c.HasValue:
				return 0, locales.Msg("assess.needs_value")
			}
			return c.Value, nil
		}
	}
	unit := c.Unit
	if source.Form == dataset.Purity || source.Form == dataset.Temperature {
		unit = ""
	}
	if c.Amount, err = s.number(h, source.Amount, names(s.measured(h, source.Amount, unit, s.figure))); err != nil {
		return err
	}
	if c.Amount < 0 {
		return problem.Problem{At: source.Amount.At, Key: h.table, Message: locales.Msg("assess.negative").Exact("Value", c.Amount)}
	}
	u, shape := c.Amount, uncertainty.Rectangular
	switch source.Form {
	case dataset.Standard:
		shape = uncertainty.Normal
	case dataset.Expanded:
		c.Factor, err = s.positive(h, source.K, 2)
		u, shape = c.Amount/c.Factor, uncertainty.Normal
	case dataset.HalfWidth:
		shape = shapes[source.Distribution]
		u = c.Amount / shape.Divisor()
	case dataset.Purity:
		// A model multiplies by the purity; a relative budget refers it to 100 %.
		if !c.HasValue && s.budget.Approach == dataset.Model {
			c.assume(c.Amount, true, "%")
		} else if !c.HasValue {
			c.assume(100, true, "%")
		}
		c.Factor = purityScale(c)
		u = c.Factor * uncertainty.FromPurity(c.Amount)
	case dataset.Temperature:
		// The effect is proportional to the volume, so a relative budget needs none.
		if s.budget.Approach == dataset.Relative && source == h.input && c.Unit == "" && !c.HasValue {
			c.assume(100, true, "%")
		}
		if !c.HasValue {
			return needsValue(h, source)
		}
		if expansion := source.Expansion; !expansion.Set || expansion.Formula != nil || expansion.Value != 0 {
			c.Factor, err = s.positive(h, expansion, uncertainty.WaterExpansion)
		}
		u = uncertainty.FromTemperature(math.Abs(c.Value), c.Amount, c.Factor)
	}
	if err != nil {
		return err
	}
	if shape == uncertainty.Normal && h.ensemble != nil {
		shape = uncertainty.StudentT // a u with degrees of freedom, JCGM 101 6.4.9
	}
	return c.deviate(h, u, shape, math.Inf(1))
}

// purityScale converts an uncertainty in percent of purity to the unit of c's
// value, which is the purity in percent, the purity as a fraction, or an amount
// of the substance.
func purityScale(c *Component) float64 {
	isPurity := func(v float64) bool { return v >= min(c.Amount, 100)-1 && v <= max(c.Amount, 100)+1 }
	switch {
	case c.Unit == "%" || isPurity(c.Value):
		return 1
	case isPurity(100 * c.Value):
		return 0.01
	}
	return math.Abs(c.Value) / 100
}
