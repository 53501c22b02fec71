package assess

import (
	"fmt"
	"math"
	"testing"
)

var statisticsChecks = map[string]referenceCheck{
	"univariate": func(t *testing.T, in, out published) {
		verify(t, "series.x:"+out.certified("n:n mean:mean s:sd"), "series.x.values = %v", in.at("values"))
	},
	"anova_oneway": func(t *testing.T, in, out published) {
		verify(t, "precision.x:"+out.certified("f:f s_r:residual_sd"), "series.x.groups = %v\nprecision.x = {}", in.at("groups"))
	},
	"regression": func(t *testing.T, in, out published) {
		verify(t, "calibration.c:"+out.certified("intercept:b0 slope:b1 quadratic:b2 u_intercept:se_b0 u_slope:se_b1 s_res:residual_sd r2:r_squared"),
			"calibration.c = { %s, degree = %v, through_origin = %v }", xy(in), in.at("degree"), in.at("intercept").value == false)
	},
	"grubbs": func(t *testing.T, in, out published) {
		verify(t, "series.x: grubbs_critical=2.1266±5e-5"+out.at("g").printed("grubbs", 1), "series.x.values = %v", in.at("values"))
	},
	"shapiro_wilk": func(t *testing.T, in, out published) {
		verify(t, "series.x:"+out.figures("shapiro_w:w")+out.at("p").printed("shapiro_p", 1), "series.x.values = %v", in.at("values"))
	},
	"lack_of_fit": func(t *testing.T, in, out published) {
		verify(t, "calibration.c:"+out.figures("lof_f:f_lack_of_fit lof_p:p_lack_of_fit"), "calibration.c = { %s }", xy(in))
	},
	"mandel_test": func(t *testing.T, in, out published) {
		verify(t, "calibration.c:"+out.figures("mandel_f:f mandel_p:p"), "calibration.c = { %s }", xy(in))
	},
	"detection_limits": func(t *testing.T, in, out published) {
		figures := "limits.c:" + out.at("din").figures("lod:detection_limit") + out.at("dintest").figures("decision_limit") +
			out.at("software").figures("loq:quantification_limit") +
			" budget.u:" + out.at("dintest").figures("expanded:half_width_at_3500") + " calibration.c:" + out.at("software").figures("slope intercept")
		verify(t, figures, `calibration.c = { %s }
			limits.c.approach = "calibration"
			budget.u = { model = "c", coverage = 99, input.c = { calibration = "c", signals = [%v] } }`, xy(in), in.at("sample_y"))
	},
	"mdl_spikes": func(t *testing.T, in, out published) {
		for i, set := range in.at("spike_sets").items() {
			want := out.at("sets", i)
			verify(t, "series.x:"+want.figures("s:sd")+" limits.x:"+want.figures("lod:mdl"), "series.x.values = %v\nlimits.x.approach = \"epa_mdl\"", set)
		}
	},
	"t_quantiles": func(t *testing.T, in, out published) {
		for i, n := range in.at("replicates").items() {
			verify(t, "limits.x:"+out.at("t", i).printed("lod", 0.5), "series.x = { mean = 5, s = 1, n = %v }\nlimits.x.approach = \"epa_mdl\"", n)
		}
	},
	"pt_scores": func(t *testing.T, in, out published) {
		for _, r := range in.at("results").items() {
			verify(t, "proficiency.p:"+out.at(r.at("lab").value).figures("error:d_percent z z_prime zeta en"),
				`proficiency.p = { assigned = %v, u_assigned = "%v / 2", sigma = %v, result = %v, u_result = "%v / %[6]v", k_result = %[6]v }`,
				in.at("assigned"), in.at("assigned_U"), in.at("sigma_pt"), r.at("value"), r.at("U"), r.at("k"))
		}
	},
	"precision_iso5725": checkCreosote,
}

func xy(in published) string { return fmt.Sprintf("x = %v, y = %v", in.at("x"), in.at("y")) }

func checkCreosote(t *testing.T, in, out published) {
	for i, level := range in.at("levels").items() {
		all, excluded := out.at("all_laboratories", i), `{ row = 1, reason = "Outlier" }, { row = 2, reason = "Outlier" }`
		if i == 4 {
			excluded += `, { row = 11, reason = "Outlier" }, { row = 12, reason = "Outlier" }`
		}
		var means []float64
		for _, pair := range level.items() {
			means = append(means, (pair.at(0).value.(float64)+pair.at(1).value.(float64))/2)
		}
		grubbs := math.Max(parseNumber(t, all.at("grubbs_low").value.(string)), parseNumber(t, all.at("grubbs_high").value.(string)))
		figures := fmt.Sprintf("series.means: grubbs=%v±0.005 precision.x:", grubbs) + out.at("after_exclusion", i).figures("mean:m s_r s_i:s_R")
		if all.at("cochran").value != nil {
			figures += " precision.all:" + all.figures("cochran")
		}
		verify(t, figures, `series = { all.groups = %v, x = { groups = %[1]v, exclude = [%s] }, means.values = %s }
			precision = { all = {}, x = {} }`, level, excluded, tomlList(means))
	}
}
