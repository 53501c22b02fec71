package calc

import (
	"errors"
	"math"
	"testing"
)

func expectErrors(t *testing.T, cases map[error][]error) {
	t.Helper()
	for want, got := range cases {
		for i, err := range got {
			if !errors.Is(err, want) {
				t.Errorf("case %d of %q: got %v", i+1, want, err)
			}
		}
	}
}

// minus subtracts at run time, where constants would be subtracted exactly.
func minus(a, b float64) float64 { return a - b }

func TestBinaryNoiseIsNoSpread(t *testing.T) {
	for _, values := range [][]float64{
		{0.1, 0.1, 0.1, 0.1},
		{minus(7.45, 6.43), minus(7.46, 6.44), minus(7.47, 6.45), 1.02},
		{minus(85.1234, 85.1233), minus(91.0002, 91.0001), minus(78.5556, 78.5555), 0.0001},
	} {
		s := must(Summarize(values))
		near(t, "s", must(s.SD()), 0, 0)
		groups := [][]float64{values[:2], values[2:]}
		a := must(OneWayANOVA(groups))
		near(t, "s_I", must(a.IntermediateSD()), 0, 0)
		near(t, "RPD", must(RPD(values[0], values[1])), 0, 0)
		expectErrors(t, map[error][]error{ErrNoSpread: {
			failure(Grubbs(values, 0.05)), failure2(ShapiroWilk(values)), failure(Cochran(groups, 0.05)), failure(a.Test()),
			failure(BiasTest(s, 1)), failure(BlankLimits(s)), failure(HighestBlankLimits(s)),
			failure(EurachemLimits(s, 1, 0)), failure(MethodDetectionLimit(s, nil)),
		}})
	}
}

func TestPerfectLine(t *testing.T) {
	x := []float64{0.1, 0.1, 0.2, 0.2, 0.3, 0.3, 0.7}
	for _, model := range []CurveModel{{}, {Degree: 2}, {ThroughOrigin: true}, {Weighting: InverseXSquared}} {
		c := must(FitCurve(x, []float64{0.03, 0.03, 0.06, 0.06, 0.09, 0.09, 0.21}, model))
		near(t, "b₀", c.Coefficients()[0], 0, 0)
		near(t, "b₁", c.Coefficients()[1], 0.3, 1e-14)
		near(t, "b₂", c.Coefficients()[2], 0, 0)
		near(t, "s", must(c.ResidualSD()), 0, 0)
		near(t, "r", must(c.R()), 1, 0)
		near(t, "back error", must(c.MaxBackError()), 0, 0)
		expectErrors(t, map[error][]error{ErrNoSpread: {failure(c.LackOfFit()), failure(c.Mandel())}})
	}
}

func TestAbsentSeriesFigures(t *testing.T) {
	one, stated := must(Summarize([]float64{4})), must(Summary{Mean: 4}.WithSD(1))
	singles, unequal := [][]float64{{1}, {2}}, [][]float64{{1, 2}, {1, 2, 4}}
	oneGroup := must(OneWayANOVA([][]float64{{1, 2}}))
	expectErrors(t, map[error][]error{
		ErrTooFew: {
			failure(Summarize(nil)), failure(one.SD()), failure(one.WithSD(1)), failure(Grubbs([]float64{1, 2}, 0.05)),
			failure(OneWayANOVA([][]float64{{}})), failure(oneGroup.Test()), failure(oneGroup.IntermediateSD()),
			failure(Cochran(unequal[:1], 0.05)), failure2(PairedRPD(nil)),
		},
		ErrTooMany:     {failure2(ShapiroWilk(make([]float64, 5001)))},
		ErrNoSpread:    {failure(NewControlChart(1, 0))},
		ErrZeroDivisor: {failure(must(Summarize([]float64{0.1, 0.2, -0.3})).RSD()), failure(RPD(1, -1)), failure(ZScore(1, 2, 0))},
		ErrNotGiven: {
			failure(Summary{Mean: 4}.SD()), failure(BiasTest(stated, 3)), failure(HighestBlankLimits(stated)),
			failure(MethodDetectionLimit(stated, nil)),
		},
		ErrOutOfRange: {
			failure(Summarize([]float64{1, math.NaN()})), failure(Summarize([]float64{1e200, 2e200})),
			failure(Summarize([]float64{1e-200, 2e-200})), failure(Bias(math.Inf(1), 1)), failure(ZScore(1, 2, 1e-320)),
		},
		ErrArgument:     {failure(stated.WithSD(-1)), failure(Grubbs(replicates, 5)), failure(ZScore(1, 2, -1)), failure(EurachemLimits(stated, 0, 0))},
		ErrUnbalanced:   {failure(Cochran(unequal, 0.05)), failure2(PairedRPD(unequal))},
		ErrNoReplicates: {failure(Cochran(singles, 0.05)), failure(must(OneWayANOVA(singles)).RepeatabilitySD())},
	})
	near(t, "LOD of negative blanks", must(BlankLimits(must(Summarize([]float64{-9, -10, -11})))).LOD, 3, 1e-12)
}

func TestAbsentCurveFigures(t *testing.T) {
	x, y := []float64{0, 1, 2, 3}, []float64{0, 5, 8, 8.1}
	pairs := []float64{1, 1, 2, 2}
	line, equation := must(FitCurve(x, y, CurveModel{})), must(NewLine(2, 1))
	two := must(FitCurve(x[:2], y[:2], CurveModel{}))
	flat := must(FitCurve(x, []float64{0.7, 0.7, 0.7, 0.7}, CurveModel{}))
	turning := must(FitCurve(x, y, CurveModel{Degree: 2}))
	expectErrors(t, map[error][]error{
		ErrTooFew: {
			failure(FitCurve([]float64{2, 2, 2, 2}, y, CurveModel{})), failure(FitCurve(pairs, y, CurveModel{Degree: 2})),
			failure(FitCurve(x[:1], y[:1], CurveModel{ThroughOrigin: true})), failure(two.ResidualSD()), failure(two.R()),
			failure(must(FitCurve(x[:3], y[:3], CurveModel{})).Mandel()), failure(must(FitCurve(pairs, y, CurveModel{})).LackOfFit()),
		},
		ErrArgument: {
			failure(FitCurve(x, y[:3], CurveModel{})), failure(FitCurve(x, y, CurveModel{Degree: 3})),
			failure(FitCurve(x, y, CurveModel{Weighting: ListedWeights})), failure(FitCurve(x, y, CurveModel{Weights: pairs})),
		},
		ErrWeight: {
			failure(FitCurve(x, y, CurveModel{Weighting: InverseX})), failure(line.InversePredictWeighted(y, 0)),
			failure(FitCurve(x, y, CurveModel{Weighting: ListedWeights, Weights: []float64{-1, -1, -1, -1}})),
		},
		ErrNoReplicates: {failure(line.LackOfFit()), failure(FitCurve(x, y, CurveModel{Weighting: InverseVariance}))},
		ErrNoSpread:     {failure(flat.R()), failure(FitCurve(pairs, pairs, CurveModel{Weighting: InverseVariance}))},
		ErrFlat:         {failure(flat.Invert(1)), failure2(CalibrationLimits(flat, 0.01, 1))},
		ErrNoRoot:       {failure(turning.Invert(20)), failure(turning.Invert(8.3))},
		ErrZeroDivisor:  {failure(line.BackError(0, 0))},
		ErrNotPlainLine: {failure2(CalibrationLimits(turning, 0.01, 1))},
		ErrNotGiven: {
			failure(equation.R()), failure(equation.StandardErrors()), failure(equation.InversePredict(y)),
			failure(equation.Mandel()), failure(equation.LackOfFit()), failure2(CalibrationLimits(equation, 0.01, 1)),
		},
	})
}
