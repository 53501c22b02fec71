package calc

import (
	"fmt"
	"testing"
)

func TestNISTRegression(t *testing.T) {
	for _, name := range []string{"norris", "pontius", "noint1"} {
		t.Run(name, func(t *testing.T) {
			var in struct {
				Degree    int
				Intercept bool
				X, Y      []float64
			}
			var want figures
			reference(t, "nist-regression-"+name, &in, &want)
			c := must(FitCurve(in.X, in.Y, CurveModel{Degree: in.Degree, ThroughOrigin: !in.Intercept}))
			r2 := must(c.RSquared())
			got := map[string]float64{
				"residual_sd": must(c.ResidualSD()), "r_squared": r2, "df_residual": float64(c.DF()),
				"f": r2 / (1 - r2) * float64(c.DF()) / float64(in.Degree),
			}
			for power, b := range c.Coefficients() {
				if name := fmt.Sprint("b", power); b != 0 || want[name] != "" {
					got[name], got["se_"+name] = b, must(c.StandardErrors())[power]
				}
			}
			want.certify(t, got)
		})
	}
}

func TestCadmiumLackOfFit(t *testing.T) {
	var in struct{ X, Y []float64 }
	var want figures
	reference(t, "lack-of-fit-epa-cadmium", &in, &want)
	test := must(must(FitCurve(in.X, in.Y, CurveModel{})).LackOfFit())
	printed(t, "F", test.F, want["f_lack_of_fit"])
	printed(t, "p", test.P, want["p_lack_of_fit"])
	printed(t, "DF1", float64(test.DF1), want["df_lack_of_fit"])
	printed(t, "DF2", float64(test.DF2), want["df_pure_error"])
}

func TestCopperMandel(t *testing.T) {
	var in struct{ X, Y []float64 }
	var want figures
	reference(t, "mandel-cu-aas", &in, &want)
	line, quadratic := must(FitCurve(in.X, in.Y, CurveModel{})), must(FitCurve(in.X, in.Y, CurveModel{Degree: 2}))
	for _, c := range []*Curve{line, quadratic} {
		test := must(c.Mandel())
		want.check(t, map[string]float64{
			"rss_linear": line.residual.SS, "rss_quadratic": quadratic.residual.SS,
			"ds2": test.F * quadratic.residual.MS, "f": test.F, "p": test.P,
		})
	}
}

func predictionFigures(p Prediction) map[string]float64 {
	return map[string]float64{"x": p.X, "se": p.U, "half_width": p.U * StudentQuantile(0.975, float64(p.DF))}
}

func TestMassartUnweighted(t *testing.T) {
	var in struct {
		X, Y    []float64
		Samples [][]float64
	}
	var want struct{ Book, Software []figures }
	reference(t, "massart97-ex1", &in, &want)
	c := must(FitCurve(in.X, in.Y, CurveModel{}))
	for i, signals := range in.Samples {
		got := predictionFigures(must(c.InversePredict(signals)))
		want.Book[i].check(t, got)
		want.Software[i].check(t, got)
	}
}

func TestMassartWeighted(t *testing.T) {
	var in struct {
		X, Weights []float64
		Replicates [][]float64 `json:"y_replicates"`
		Samples    []struct{ Y, Weight float64 }
	}
	var want struct{ Book, Software []figures }
	reference(t, "massart97-ex3-weighted", &in, &want)
	c := must(FitCurve(in.X, must(GroupMeans(in.Replicates)), CurveModel{Weighting: ListedWeights, Weights: in.Weights}))
	for i, sample := range in.Samples {
		got := predictionFigures(must(c.InversePredictWeighted([]float64{sample.Y}, sample.Weight)))
		want.Book[i].check(t, got)
		want.Software[i].check(t, got)
	}
}

func TestDIN32645(t *testing.T) {
	var in struct {
		X, Y  []float64
		Alpha float64
	}
	var want struct{ DIN, Dintest, Software figures }
	reference(t, "din32645", &in, &want)
	c := must(FitCurve(in.X, in.Y, CurveModel{}))
	decision, limits, err := CalibrationLimits(c, in.Alpha, 1)
	got := map[string]float64{
		"decision_limit": must(decision, err), "detection_limit": limits.LOD, "quantification_limit": limits.LOQ,
		"intercept": c.Coefficients()[0], "slope": c.Coefficients()[1],
		"half_width_at_3500": must(c.InversePredict([]float64{3500})).U * StudentQuantile(0.995, 8),
	}
	delete(want.Software, "decision_limit_blank_method") // the standard's other method, which is not offered
	delete(want.Dintest, "quantification_limit")         // one step towards the root; Software has the root
	want.DIN.check(t, got)
	want.Dintest.check(t, got)
	want.Software.check(t, got)
}
