package assess

import (
	"fmt"
	"testing"

	"github.com/ifv/ifv/calc/formula"
)

const everyStudy = `precision.x = {}
	trueness.x = {}
	recovery.x.added = 1
	limits = { x = {}, max = { series = "x", approach = "blank_max" }, eu = { series = "x", approach = "eurachem" }, epa = { series = "x", approach = "epa_mdl" } }
	loq_check.x = {}
	capability.x = {}
	qc.x.chart = true
	interference.x = { interferent = "I", criteria.rsd = "< 5", cases = [{ series = "x", level = 1 }] }
	budget.relative.input.a.series = "x"
	budget.model = { model = "a", trials = 1000, input.a = { series = "x", of = "mean" } }
	budget.top = { control = "x", crm = "x" }
	`

func TestDegenerateSeries(t *testing.T) {
	of := func(name, keys, figures string) figureCase {
		return figureCase{name, "series.x = { " + keys + " }\n" + everyStudy, figures}
	}
	expectEach(t, []figureCase{
		of("one value", "nominal = 4, values = [5]", `series.x: mean=5 s=absent precision.x: s_r=absent r_limit=absent
			trueness.x: error=25 t=absent u_bias=absent limits.x: lod=absent budget.model: u=absent budget.top: u_rel=absent`),
		of("two values", "nominal = 4, values = [4, 6]", `series.x: s=1.414213562 grubbs=absent shapiro_w=absent precision.x: rpd=40
			budget.model: u=1 dof=1 mc_u=absent mc_value=absent`),
		of("no spread", "nominal = 4, values = [5.1, 5.1, 5.1, 5.1]", `series.x: s=0 rsd=0 grubbs=absent trueness.x: t=absent
			limits.x: lod=absent limits.epa: lod=absent qc.x: out_of_control=absent budget.model: u=0`),
		of("zero mean", "nominal = 0, values = [-0.3, 0.1, 0.2]", `series.x: mean=0 rsd=absent trueness.x: bias=0 error=absent recovery=absent t=0
			budget.relative: u_rel=absent budget.model: value=0 u_rel=absent interference.x: tolerated=absent`),
		of("negative blanks", "nominal = 1, values = [-5, -5.1, -4.9]", "limits.x: lod=0.3 limits.eu: lod=0.3"),
		of("one group", "nominal = 2, groups = [[1, 2, 3]]", "precision.x: s_r=1 s_i=absent f=absent limits.max: lod=6"),
		of("one result a day", "nominal = 2, groups = [[1], [2], [3]]", "precision.x: s_r=absent s_between=absent s_i=1"),
		of("days alike", "nominal = 2, groups = [[1, 3], [1, 3]]", "precision.x: s_between=0 s_i=1.414213562 f=0"),
		of("no spread within days", "nominal = 2, groups = [[1, 1], [3, 3]]", "precision.x: s_r=0 f=absent cochran=absent s_i=1.414213562"),
		of("a day excluded", `nominal = 2, groups = [[9], [1, 3]], exclude = [{ row = 1, reason = "Spilt" }]`, "precision.x: s_r=1.414213562 s_i=absent"),
		of("only a mean", "nominal = 4, mean = 5", "trueness.x: recovery=125 t=absent precision.x: s_r=absent qc.x: out_of_control=absent"),
		of("noise around zero", `nominal = 0, formula = "a - b - c", readings = { a = [0.3, 0.7, 1.1, 90.3], b = [0.1, 0.3, 0.2, 90.1], c = [0.2, 0.4, 0.9, 0.2] }`,
			"series.x: mean=0 s=0 min=0 max=0 rsd=absent grubbs=absent limits.x: lod=absent"),
		of("scaled noise", `nominal = 0, formula = "sqrt(a - 3 * b) * 1e6", readings = { a = [0.3, 2.1], b = [0.1, 0.7] }`, "series.x: mean=0 s=0"),
		of("tiny but real", `nominal = 1, formula = "a - b", readings = { a = [3e-20, 5e-20], b = 1e-20 }`, "series.x: mean=3e-20"),
	})
}

func TestDegenerateCurvesAndModels(t *testing.T) {
	const din = "\nlimits.c.approach = \"calibration\""
	model := func(name, function, input, figures string) figureCase {
		return figureCase{name, fmt.Sprintf("budget.u = { model = %q, trials = 20000, input.a = { %s } }", function, input), "budget.u: " + figures}
	}
	expectEach(t, []figureCase{
		{"two points", "calibration.c = { x = [0, 10], y = [1, 6] }" + din, "calibration.c: slope=0.5 intercept=1 r=absent s_res=absent u_slope=absent limits.c: lod=absent"},
		{"exact line", "calibration.c = { x = [1, 2, 3, 4], y = [0.1, 0.2, 0.3, 0.4] }" + din, "calibration.c: intercept=0 r=1 s_res=0 mandel_f=absent limits.c: lod=absent"},
		{"flat", "calibration.c = { x = [1, 2, 3], y = [5, 5, 5] }" + din, "calibration.c: slope=0 r=absent max_back_error=absent limits.c: lod=absent"},
		{"lost points", "calibration.c = { slope = 2, intercept = 0, range = [0, 1] }" + din, "limits.c: lod=absent"},
		{"zero assigned", "proficiency.p = { assigned = 0, result = 1, sigma = 2, u_assigned = 0, u_result = 0 }", "proficiency.p: error=absent z=0.5 zeta=absent"},
		{"zero input in a relative budget", "budget.u.input.a = { value = 0, standard = 1 }", "budget.u: u_rel=absent"},
		model("zero u", "a", "value = 1, standard = 0", "u=0 expanded=0 mc_u=0 mc_low=1"),
		model("undefined at the estimate", "1 / a", "value = 0, standard = 1", "value=absent u=absent mc_u=absent"),
		model("no derivative", "abs(a)", "value = 0, standard = 1", "u=absent"),
		model("no first order", "a^2", "value = 0, standard = 1", "u=0 mc_value=1±0.05 mc_u=1.414±0.1"),
		model("undefined at a few trials", "sqrt(a)", "value = 9, standard = 3", "u=0.5 mc_value=2.95±0.03"),
		model("undefined at many trials", "sqrt(a)", "value = 1, standard = 1", "u=0.5 mc_value=absent mc_low=absent"),
		model("a result that is noise", "a - 0.1 - 0.2", "value = 0.3, standard = 0.01", "value=0 u=0.01 u_rel=absent"),
		model("a divisor that is noise", "1 / (a - 0.1 - 0.2)", "value = 0.3, standard = 0.01", "value=absent"),
	})
}

// Oracle: package formula, which Monte Carlo and the sensitivities use.
func TestArithmeticAgreesWithPackageFormula(t *testing.T) {
	for _, text := range []string{
		"-2^3^0.5 + 7 / 3 * pi - 1", "sqrt(2) * exp(0.3) / ln(5) + log10(7)", "abs(sin(4)) - cos(2) + min(3, 1, 2) * max(4, 6, 5)",
		"1 / 0", "0^-1", "ln(0)", "sqrt(-1)", "(-8)^0.5", "exp(1000)",
	} {
		f, err := formula.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		want, wantFault := f.Eval(nil)
		got, fault := evaluateFormula(f, nil)
		if !closeTo(got, want, 1e-14) || reason(fault).Error() != reason(wantFault).Error() {
			t.Errorf("%s = %v, %v; want %v, %v", text, got, fault, want, wantFault)
		}
	}
}
