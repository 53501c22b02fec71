package assess

import (
	"slices"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// A Calibration is a fitted curve, or a line whose points are lost.
type Calibration struct {
	*Table
	Source *dataset.Calibration
	Range  Interval
	Points []CalibrationPoint // empty where the points are lost or cannot be fitted
	Line   []CalibrationPoint // the curve across Range, for drawing

	MeanX, Sxx float64 // of the standards: x̄ and Σ(x − x̄)²

	curve *calc.Curve
	fault error // why there is no curve
}

// A CalibrationPoint is one standard against the curve.
type CalibrationPoint struct {
	X, Y, Residual float64
	BackError      float64 // percent
	HasBackError   bool
}

var weightings = map[dataset.Weighting]calc.Weighting{
	dataset.Unweighted:      calc.Unweighted,
	dataset.InverseX:        calc.InverseX,
	dataset.InverseXSquared: calc.InverseXSquared,
	dataset.InverseVariance: calc.InverseVariance,
	dataset.ListedWeights:   calc.ListedWeights,
}

func (e *engine) calibration(source *dataset.Calibration) *Calibration {
	return e.study(source).(*Calibration)
}

func (e *engine) computeCalibration(source *dataset.Calibration) *Calibration {
	c := &Calibration{Table: e.newTable(&source.Table, source.Unit), Source: source}
	if len(source.X) == 0 {
		e.takeLine(c)
	} else {
		e.fit(c)
	}
	e.reviewSheet(c.Table, source.Sheet)
	c.trace()
	return c
}

func (e *engine) takeLine(c *Calibration) {
	c.Range, c.fault = e.interval(c.Name(), c.Source.Range), calc.ErrNotGiven
	c.omit(locales.Msg("absent.points_lost"), dataset.Figures(c.Kind)...)
	slope, ok := e.number(c.Name(), c.Source.Slope)
	if !ok {
		return
	}
	intercept := e.numberOr(c.Name(), c.Source.Intercept, 0)
	if slope += e.nudge.scale * halfStep(c.Source.Slope); intercept != 0 {
		intercept += e.nudge.level * halfStep(c.Source.Intercept)
	}
	c.setTyped("slope", slope)
	c.setTyped("intercept", intercept)
	c.curve, c.fault = calc.NewLine(slope, intercept)
	e.find("not_recomputed", Note, c.Table, "slope", locales.Msg("finding.points_lost"))
}

func (e *engine) fit(c *Calibration) {
	source := c.Source
	c.Range = Interval{true, slices.Min(source.X), slices.Max(source.X)}
	c.curve, c.fault = calc.FitCurve(source.X, source.Y, calc.CurveModel{
		Degree: source.Degree, ThroughOrigin: source.ThroughOrigin,
		Weighting: weightings[source.Weighting], Weights: source.Weights,
	})
	if c.fault != nil {
		c.omit(reason(c.fault), dataset.Figures(c.Kind)...)
		e.notComputable(c.Table, "slope")
		return
	}
	if standards, err := calc.Summarize(source.X); err == nil {
		sd, _ := standards.SD()
		c.MeanX, c.Sxx = standards.Mean, float64(standards.N-1)*sd*sd
	}
	coefficients := c.curve.Coefficients()
	uncertainties, err := c.curve.StandardErrors()
	c.set("slope", coefficients[1])
	c.try("u_slope")(uncertainties[1], err)
	if !source.ThroughOrigin {
		c.set("intercept", coefficients[0])
		c.try("u_intercept")(uncertainties[0], err)
	}
	if source.Degree == 2 {
		c.set("quadratic", coefficients[2])
	}
	c.try("r")(c.curve.R())
	c.try("r2")(c.curve.RSquared())
	c.try("s_res")(c.curve.ResidualSD())
	c.try("max_back_error")(c.curve.MaxBackError())
	for i, residual := range c.curve.Residuals() {
		backError, err := c.curve.BackError(source.X[i], source.Y[i])
		c.Points = append(c.Points, CalibrationPoint{source.X[i], source.Y[i], residual, backError, err == nil})
	}
	c.testLinearity()
}

func (c *Calibration) testLinearity() {
	mandel, err := c.curve.Mandel()
	c.try("mandel_f")(mandel.F, err)
	c.try("mandel_p")(mandel.P, err)
	lack, err := c.curve.LackOfFit()
	c.try("lof_f")(lack.F, err)
	c.try("lof_p")(lack.P, err)
}

func (c *Calibration) trace() {
	const steps = 40
	if c.curve == nil || !c.Range.Known {
		return
	}
	for i := range steps + 1 {
		x := c.Range.Low + (c.Range.High-c.Range.Low)*float64(i)/steps
		if y, err := c.curve.At(x); err == nil {
			c.Line = append(c.Line, CalibrationPoint{X: x, Y: y})
		}
	}
}

func (c *Calibration) invert(signal float64) (float64, error) {
	if c.curve == nil {
		return 0, locales.Msg("absent.figure").Text("Name", c.Name()).Nested("Why", reason(c.fault))
	}
	return c.curve.Invert(signal)
}
