package calc

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// Simulated duplicates on a slightly bent curve.
var (
	bentX = []float64{1, 1, 2, 2, 5, 5, 10, 10, 20, 20}
	bentY = []float64{0.112, 0.108, 0.205, 0.214, 0.497, 0.511, 0.962, 0.981, 1.83, 1.79}
)

// Oracle: the normal equations in NumPy, roots by scipy.optimize.brentq, and
// propagation through the full covariance matrix.
func TestCurveModels(t *testing.T) {
	names := [13]string{"b₁", "u(b₁)", "cov(b₀, b₁)", "s", "r²", "lack F", "lack p", "Mandel F", "Mandel p", "back error", "x", "u(x)", "cov(x, x′)"}
	for _, c := range []struct {
		model CurveModel
		want  [13]float64
	}{
		{CurveModel{}, [13]float64{0.08941127695, 0.001253808734, -1.19474762e-05, 0.02753816137, 0.9984293287,
			7.305239062, 0.02821085828, 30.57787255, 0.0008784887681, 25.59584531, 7.476973013, 0.2385775768, 0.009275270155}},
		{CurveModel{Weighting: InverseX}, [13]float64{0.09168322296, 0.001407847418, -5.356849602e-06, 0.01619693955, 0.9981172053,
			10.55443686, 0.0132912313, 43.82179165, 0.0002987617869, 8.606512972, 7.48002167, 0.2273547257, 0.01820868464}},
		{CurveModel{Degree: 2, Weighting: InverseXSquared}, [13]float64{0.1019967079, 0.001927555323, -4.414502173e-06, 0.003789240357, 0.9993809346,
			0.03215063025, 0.9685592188, 20.24254861, 0.002801107739, 2.559838866, 7.176353694, 0.1250441212, 0.004856731838}},
		{CurveModel{ThroughOrigin: true}, [13]float64{0.09238490566, 0.001206853181, 0, 0.03929229284, 0.9984665033,
			14.16144464, 0.006177542129, 81.11081779, 1.843828209e-05, 21.2319255, 7.685238134, 0.3170547397, 0.02129386067}},
		{CurveModel{Degree: 2, ThroughOrigin: true, Weighting: InverseVariance}, [13]float64{0.1063505544, 0.0013732995, 0, 0.00683667014, 0.9995705932,
			2.488477326, 0.1750364872, 61.76599905, 4.961403662e-05, 6.186876341, 7.063062881, 0.1227831275, 0.004283014559}},
	} {
		t.Run(fmt.Sprint(c.model), func(t *testing.T) {
			curve := must(FitCurve(bentX, bentY, c.model))
			lack, mandel := must(curve.LackOfFit()), must(curve.Mandel())
			p, other := must(curve.InversePredict([]float64{0.70, 0.72})), must(curve.InversePredict([]float64{1.5}))
			for i, got := range [13]float64{
				curve.Coefficients()[1], must(curve.StandardErrors())[1], must(curve.Covariance())[0][1],
				must(curve.ResidualSD()), must(curve.RSquared()), lack.F, lack.P, mandel.F, mandel.P,
				must(curve.MaxBackError()), p.X, p.U, floats.Dot(p.CurveParts, other.CurveParts),
			} {
				near(t, names[i], got, c.want[i], 1e-8)
			}
			near(t, "parts", math.Hypot(p.SignalPart, floats.Norm(p.CurveParts, 2)), p.U, 1e-12)
			near(t, "round trip", must(curve.At(p.X)), 0.71, 1e-12)
			near(t, "residual", curve.Residuals()[4], bentY[4]-must(curve.At(bentX[4])), 1e-10)
		})
	}
}

// Oracle: the example of DIN 32645 as quoted by the R package chemCal; NumPy for triplicates at 5 %.
func TestCalibrationLimits(t *testing.T) {
	x := []float64{0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5}
	y := []float64{3060, 3522, 3707, 4280, 5058, 5510, 5703, 6205, 7156, 7178}
	for _, direction := range []float64{1, -1} {
		line := must(FitCurve(x, transformed(y, direction, 0), CurveModel{}))
		decision, limits, err := CalibrationLimits(line, 0.01, 1)
		printed(t, "decision", must(decision, err), "0.0698")
		printed(t, "LOD", limits.LOD, "0.14")
		printed(t, "LOQ", limits.LOQ, "0.212")
		near(t, "LOQ", limits.LOQ, 0.2119499961, 1e-8) // SciPy's brentq, as below
		printed(t, "r", direction*must(line.R()), "0.99")
		decision, limits, err = CalibrationLimits(line, 0.05, 3)
		near(t, "decision", must(decision, err), 0.03310195525, 1e-8)
		near(t, "LOQ", limits.LOQ, 0.1043595622, 1e-8)
	}
}

// Oracle: exact functions, solved on paper.
func TestInvert(t *testing.T) {
	quadratic := func(x, y []float64) *Curve { return must(FitCurve(x, y, CurveModel{Degree: 2})) }
	for name, c := range map[string]struct {
		curve        *Curve
		signal, want float64
	}{
		"equation only":   {must(NewLine(-2, 10)), 4, 3},
		"two points":      {must(FitCurve([]float64{1, 3}, []float64{5, 9}, CurveModel{})), 8, 2.5},
		"one standard":    {must(FitCurve([]float64{10}, []float64{2}, CurveModel{ThroughOrigin: true})), 1, 5},
		"rising branch":   {quadratic([]float64{1, 2, 4}, []float64{1, 4, 16}), 9, 3},
		"falling branch":  {quadratic([]float64{1, 2, 4}, []float64{81, 64, 36}), 49, 3},
		"saturating":      {quadratic([]float64{0, 1, 4}, []float64{0, 9, 24}), 16, 2},
		"straight by fit": {quadratic([]float64{1, 2, 3, 4}, []float64{0.1, 0.2, 0.3, 0.4}), 0.25, 2.5},
	} {
		near(t, name, must(c.curve.Invert(c.signal)), c.want, 1e-12)
	}
}

func TestSampleWeightIsHeldBelowTheLowestStandard(t *testing.T) {
	curve := must(FitCurve(bentX, bentY, CurveModel{Weighting: InverseXSquared}))
	below := []float64{-0.1}
	near(t, "u", must(curve.InversePredict(below)).U, must(curve.InversePredictWeighted(below, 1)).U, 1e-12)
}

func BenchmarkFitCurve(b *testing.B) {
	for _, n := range []int{100, 1000, 10000} {
		x, y := make([]float64, n), make([]float64, n)
		for i := range x {
			x[i] = float64(i % 10)
			y[i] = x[i] + math.Sin(float64(i))
		}
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				must(FitCurve(x, y, CurveModel{Degree: 2}))
			}
		})
	}
}
