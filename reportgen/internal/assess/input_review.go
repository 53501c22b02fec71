package assess

import (
	"math"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

func (e *engine) reviewInput(b *Budget, input *Input) {
	if model := b.Source.Model; model != nil && !slices.Contains(model.Names(), input.ID) {
		e.find("unused_input", Warning, input.Table, "", locales.Msg("finding.unused_input").Text("Name", input.ID))
	}
	e.reviewLevel(input)
	for _, c := range input.Component.Leaves() {
		switch source := c.Source; {
		case source.Form == dataset.Purity && c.Amount > 100:
			e.find("purity_above_100", Warning, input.Table, "u", locales.Msg("finding.purity_above_100").Exact("Purity", c.Amount))
		case source.Form == dataset.FromCalibration && c.Curve.Range.Known && !c.Curve.Range.Contains(c.Predicted):
			e.find("extrapolated", Warning, input.Table, "value", locales.Msg("finding.extrapolated").
				Decimal("Value", apart(c.Predicted, min(max(c.Predicted, c.Curve.Range.Low), c.Curve.Range.High), 4)).
				Exact("Low", c.Curve.Range.Low).Exact("High", c.Curve.Range.High).Text("Unit", string(c.Curve.Unit)))
		}
	}
}

// reviewLevel notices a standard deviation that is attached, as it is, to a
// value far from the results that gave it, such as a factor of 1.
func (e *engine) reviewLevel(input *Input) {
	const farthest = 3
	c := input.Component
	if c.Source.Form != dataset.FromSeries || c.Carried || c.Value == 0 || c.Evaluated[c.Chosen].Series.Absolute {
		return
	}
	mean := c.Evaluated[c.Chosen].Mean * c.Factor
	if ratio := math.Abs(mean / c.Value); ratio > farthest || ratio < 1.0/farthest {
		e.find("series_at_other_level", Warning, input.Table, "u", locales.Msg("finding.series_at_other_level").
			Number("Mean", mean, 4).Number("Value", c.Value, 4).Text("Unit", string(c.Unit)))
	}
}

// reviewConstants records the figures in a model, and notices a model that names an estimate, and so drops its uncertainty.
func (e *engine) reviewConstants(b *Budget) {
	if b.Source.Model == nil {
		return
	}
	b.Constants = map[string]float64{}
	for _, name := range b.Source.Model.Names() {
		if strings.Contains(name, ".") {
			b.Constants[name], _ = e.figure(name) // the model had a value
		}
		if strings.HasSuffix(name, ".value") || strings.HasSuffix(name, ".mean") {
			e.findAt(b.At, "figure_taken_as_exact", Warning, b.Table, "u", locales.Msg("finding.figure_taken_as_exact").Text("Name", name))
		}
	}
}
