package assess

import (
	"strings"
	"testing"
)

// Oracle: NumPy and SciPy (shapiro, ttest_1samp, f_oneway, t.ppf), or arithmetic on paper.
func TestStudies(t *testing.T) {
	const unbalanced = "series.x.groups = [[10.1, 10.3, 10.2], [10.6, 10.4], [9.9, 10.0, 10.2, 10.1]]\n"
	const pairs = "series.x.groups = [[10.1, 10.3], [10.6, 10.5], [9.9, 10.3]]\n"
	expectEach(t, []figureCase{
		{"series", seven, `series.x: n=7 mean=20.45714286 s=0.7997023256 rsd=3.909159413 min=19.2 max=21.4
			grubbs=1.572013507 grubbs_critical=2.019968508 shapiro_w=0.936777±1e-6 shapiro_p=0.60989±1e-4`},
		{"negative mean", "series.x.values = [-9, -10, -11]", "series.x: mean=-10 rsd=10"},
		{"exclusion counts through the groups", `series.x = { groups = [[1, 2], [99, 3]], exclude = [{ row = 3, reason = "Spilt" }] }`,
			"series.x: n=3 mean=2 max=3"},
		{"formula, then calibration", `calibration.c = { slope = -0.002, intercept = 0.01, range = [0, 100] }
			series.x = { calibration = "c", formula = "a - blank", readings = { blank = 0.2, a = [0.19, 0.17, 0.15] } }`,
			"series.x: mean=20 s=10 calibration.c: slope=-0.002 r=absent"},
		{"a later table's figure", `series.x = { formula = "value - series.y.mean", readings.value = [5, 7] }
			series.y.values = [1, 3]`, "series.x: mean=4"},
		{"grouped by a column", `series.x = { group_by = "day", readings = { day = [1, 2, 1, 2], value = [1, 5, 3, 7] } }
			precision.x = {}`, "precision.x: s_r=1.414213562 f=8 s_i=3"},
		{"summary", "series.x = { nominal = 10, mean = 11, s = 2, n = 16 }\ntrueness.x = {}\nprecision.x = {}",
			"series.x: rsd=18.18181818 min=absent trueness.x: t=2 u_bias=0.5 precision.x: r_limit=5.6"},
		{"repeatability", seven + "precision.x = {}", "precision.x: s_r=0.7997023256 rsd_r=3.909159413 r_limit=2.239166512 s_i=absent rpd=absent"},
		{"unbalanced days", unbalanced + "precision.x = {}", `precision.x: mean=10.2 s_r=0.1224744871 rsd_r=1.200730266
			s_between=0.2038098661 s_i=0.2377781772 rsd_i=2.3311586 f=9 p=0.015625 cochran=absent rpd=absent`},
		{"pairs", pairs + "precision.x = {}", `precision.x: s_r=0.1870828693 s_between=0.1957890021 s_i=0.2708012802
			f=3.19047619 p=0.1808470733 cochran=0.7619047619 rpd=2.289682551 rpd_max=3.96039604`},
		{"trueness", seven + "trueness.x.u_nominal = 0.2", `trueness.x: bias=0.4571428571 error=2.285714286 abs_error=2.285714286
			recovery=102.2857143 t=1.512420653 p=0.1811863236 u_bias=0.3624369521`},
		{"low results", "series.x = { nominal = 50, values = [48, 50] }\ntrueness.x = {}", "trueness.x: bias=-1 error=-2 abs_error=2 t=-1 p=0.5"},
		{"recovery", seven + blanks + `recovery.x = { unspiked = "b", added = 20 }
			recovery.y = { series = "x", unspiked = 0.5, added = "1000 * 2 / 100" }`, "recovery.x: recovery=99.14285714 recovery.y: recovery=99.78571429"},
		{"blank", blanks + "limits.b = {}", "limits.b: lod=1.54039848 loq=4.62119544 decision_limit=absent"},
		{"highest blank", blanks + `limits.b.approach = "blank_max"`, "limits.b: lod=2.011827051 loq=6.035481153"},
		{"highest day", unbalanced + `limits.x.approach = "blank_max"`, "limits.x: lod=11.18738635"},
		{"Eurachem", blanks + `limits.b = { approach = "eurachem", replicates = 2, blank_replicates = 3 }
			limits.c = { approach = "eurachem", series = "b" }`, "limits.b: lod=0.8323804075 loq=2.774601358 limits.c: lod=0.9118270513"},
		{"EPA, spikes govern", seven + blanks + `limits.x = { approach = "epa_mdl", blanks = "b" }`, "limits.x: lod=2.5131992±1e-6 loq=absent"},
		{"EPA, blanks govern", blanks + `series.x.values = [2.0, 2.1, 1.9]
			limits.x = { approach = "epa_mdl", blanks = "b" }`, "limits.x: lod=1.5837615±1e-6"},
		{"DIN 32645", curve + `limits.c = { approach = "calibration", alpha = 0.05, replicates = 2 }`,
			"limits.c: decision_limit=0.5175519362 lod=1.035103872 loq=1.837315750"},
		{"LOQ check and capability", seven + "loq_check.x = {}\ncapability.x = {}", `loq_check.x: recovery=102.2857143 abs_error=2.285714286
			rsd=3.909159413 capability.x: mean=20.45714286 recovery=102.2857143 rsd=3.909159413`},
		{"QC line without the excluded row", `series.x = { readings = { v = [1, 2, 3, 4], value = [1.1, 2.1, 9, 4.1] }, exclude = [{ row = 3, reason = "Leak" }] }
			qc.x.against = "v"`, "qc.x: intercept=0.1 slope=1 min=1.1 max=4.1 out_of_control=absent"},
		{"control chart", "series.x.values = [10, 13.5, 10, 10, 7.5, 7.6, 10, 13]\nqc.x = { chart = true, centre = 10, sigma = 1 }", "qc.x: out_of_control=2"},
		{"proficiency", "proficiency.p = { assigned = 100, result = 90, sigma = 4, u_assigned = 3, u_result = 4, k_result = 2 }",
			"proficiency.p: error=-10 z=-2.5 z_prime=-2 zeta=-2 en=-1"},
		{"proficiency without sigma", "proficiency.p = { assigned = 100, result = 90 }", "proficiency.p: error=-10 z=absent z_prime=absent zeta=absent en=absent"},
	})
}

// Oracle: weighted normal equations in NumPy, with SciPy's F distribution and root finder.
func TestCalibrations(t *testing.T) {
	fitted := func(name, keys, figures string) figureCase {
		return figureCase{name, "calibration.c = { " + keys + points + " }", "calibration.c: " + figures}
	}
	expectEach(t, []figureCase{
		fitted("line", "", `intercept=0.01979166667 slope=0.1030981183 quadratic=absent u_intercept=0.01608642709 u_slope=0.001947903364
			r=0.9985751657 r2=0.9971523616 s_res=0.03360345024 max_back_error=12.50244443
			lof_f=0.05400665643 lof_p=0.9816503186 mandel_f=0.1613424724 mandel_p=0.6999041543`),
		fitted("1/x", `weights = "1/x", `, `intercept=0.01722816399 slope=0.1035115865 u_intercept=0.008123103028 u_slope=0.002030775757
			r2=0.9969302658 s_res=0.01962644757 max_back_error=10.37540899 lof_f=0.04993649833 mandel_f=0.1070915346`),
		fitted("1/x²", `weights = "1/x^2", `, "intercept=0.01634408602 slope=0.1038541667 u_slope=0.003426289754 s_res=0.01386679704"),
		fitted("1/s²", `weights = "1/s^2", `, "intercept=0.01657202084 slope=0.1038912018 u_slope=0.002163663498 lof_p=0.9813495077"),
		fitted("listed weights", "weights = [16, 8, 4, 2, 1], ", "intercept=0.01722816399 slope=0.1035115865 s_res=0.01962644757"),
		fitted("quadratic", "degree = 2, ", `intercept=0.01176470588 slope=0.1066714105 quadratic=-0.0002071473751 u_intercept=0.0262379056
			u_slope=0.009131115855 r2=0.9972165178 s_res=0.03551662116 max_back_error=11.08026894 lof_f=0.02286075721`),
		fitted("through the origin", "through_origin = true, ", `intercept=absent slope=0.1048973607 u_slope=0.001322956643 r2=0.9985705027
			s_res=0.03454918434 max_back_error=23.93066816 lof_f=0.2846878928 mandel_f=1.461260256`),
	})
}

func TestInterferenceNarrowsTheScope(t *testing.T) {
	const study = `series.good = { nominal = 20, values = [20, 21] }
		series.bad = { nominal = 20, values = [30, 31] }
		series.high = { nominal = 200, values = [200, 210] }
		[interference.cl]
		interferent = "Chloride"
		criteria = { error = "-20..10" }
		cases = `
	for cases, want := range map[string]string{
		`{ series = "good", level = 3000 }, { series = "bad", level = 2000 }, { series = "good", level = 500 }, { series = "high", level = 3000 }`: "500",
		`{ series = "good", level = 500 }, { series = "good", level = 2000 }, { series = "high", level = 1000 }`:                                   "1000",
		`{ series = "good", level = 500 }, { series = "good", level = 900 }, { series = "bad", level = 900 }`:                                      "500",
		`{ series = "bad", level = 500 }, { series = "good", level = 900 }`:                                                                        "absent",
	} {
		a := assessText(t, study+"["+cases+"]")
		expect(t, a, "interference.cl: tolerated="+want)
		if a.Verdict != Suitable && strings.Contains(cases, "bad") || len(a.Criteria) > 0 { // an unused "bad" is an objection
			t.Errorf("%s: verdict %s", cases, a.Verdict)
		}
	}
}
