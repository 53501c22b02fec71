package assess

import (
	"maps"
	"math"
	"slices"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
)

// asLevel keeps five digits of a standard's concentration, which a spreadsheet may have computed to fifteen.
func asLevel(x float64) float64 { return rounded(x, calc.Decimals(x, 5)) }

// levels returns the signals at each level of a curve.
func (c *Calibration) levels() map[float64][]float64 {
	levels := map[float64][]float64{}
	for _, p := range c.Points {
		levels[p.X] = append(levels[p.X], p.Y)
	}
	return levels
}

// typicalBackError returns the root mean square of a level's errors, with the sign of their mean.
func (c *Calibration) typicalBackError(x float64, signals []float64) (float64, error) {
	var total, squares float64
	for _, signal := range signals {
		relative, err := c.curve.BackError(x, signal)
		if err != nil {
			return 0, err
		}
		total, squares = total+relative, squares+relative*relative
	}
	return math.Copysign(math.Sqrt(squares/float64(len(signals))), total), nil
}

// backError reads each level's signals off its curve, where results are
// reported. An r² close to 1 says little about the lowest standards.
func backError(r *review) {
	const gross, grossAtLowest = 30, 50
	for _, c := range Studies[*Calibration](r.Assessment) {
		factor, converts := r.inMethodUnit(c.Unit)
		signals := c.levels()
		var at, worst float64
		grave, lowest := false, true
		for _, x := range slices.Sorted(maps.Keys(signals)) {
			if converts && (below(x*factor, r.Range.LOQ) || r.Range.Known && !r.Range.Contains(x*factor)) {
				continue
			}
			relative, err := c.typicalBackError(x, signals[x])
			if err != nil || c.Absolute {
				continue
			}
			grave = grave || below(grossAtLowest, math.Abs(relative)) || !lowest && below(gross, math.Abs(relative))
			if lowest = false; math.Abs(relative) > math.Abs(worst) {
				at, worst = x, relative
			}
		}
		if bearing := objectionIf(grave, capping(c.judging("max_back_error"))...); bearing != "" && below(mostUsual, math.Abs(worst)) {
			r.raise(bearing, c.Table, "", locales.Msg("finding.back_error").
				Exact("Level", asLevel(at)).Text("Unit", string(c.Unit)).Number("Error", worst, 3)).yieldsToOwn("max_back_error")
		}
	}
}

func nonlinear(r *review) {
	for _, c := range Studies[*Calibration](r.Assessment) {
		for _, test := range []struct{ figure, message string }{{"mandel", "finding.mandel"}, {"lof", "finding.lack_of_fit"}} {
			f, _ := c.Value(test.figure + "_f")
			if p, ok := c.Value(test.figure + "_p"); ok && c.curve != nil && p < significance && (test.figure == "lof" || c.Source.Degree != 2) {
				r.raise(objectionIf(false, c.judging(test.figure+"_f", test.figure+"_p")...), c.Table, test.figure+"_p",
					locales.Msg(test.message).Number("F", f, 3).Number("P", p, 2))
			}
		}
	}
}

// originR2 notices a criterion on r or r² that passes only because a line
// through the origin takes its variation about zero and not about the mean.
func originR2(r *review) {
	for _, c := range Studies[*Calibration](r.Assessment) {
		signals, err := calc.Summarize(c.Source.Y)
		sd, _ := signals.SD()
		if !c.Source.ThroughOrigin || len(c.Points) == 0 || err != nil || sd == 0 {
			continue
		}
		r2 := 1.0
		for _, p := range c.Points {
			r2 -= p.Residual * p.Residual / (float64(signals.N-1) * sd * sd)
		}
		if slices.ContainsFunc(c.judging("r", "r2"), func(criterion *Criterion) bool {
			least := criterion.Low
			if criterion.Source.Figure == "r" {
				least *= math.Abs(least)
			}
			return criterion.Outcome == Met && below(r2, least)
		}) {
			r.reserve(c.Table, "r2", locales.Msg("finding.origin_r2").Decimal("R2", apart(r2, 1, 4)))
		}
	}
}

// fewLevels objects where the curve passes through its levels whatever they are.
func fewLevels(r *review) {
	const usual = 5
	for _, c := range Studies[*Calibration](r.Assessment) {
		levels, coefficients := len(c.levels()), c.Source.Degree+1
		if c.Source.ThroughOrigin {
			coefficients--
		}
		if levels > 0 && levels < usual {
			r.raise(objectionIf(levels <= coefficients && len(c.judging("r", "r2", "max_back_error")) > 0), c.Table, "",
				locales.Msg("finding.few_levels").Count(levels).Int("Usual", usual))
		}
	}
}
