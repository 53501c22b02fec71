package assess

import (
	"errors"
	"strings"
	"testing"

	"github.com/ifv/ifv/locales"
)

const (
	fourRuns = "series.r = { nominal = 20, groups = [[20.1, 20.3, 20.2], [20.9, 21.1], [19.6, 19.8, 19.7, 19.5], [20.5, 20.4, 20.7]] }\n"
	samples  = "series.d = { groups = [[2.0, 2.2], [15, 14.1], [48, 50.5, 49]], groups_are = \"samples\"? }\n"
	spikes   = "series.s.values = [0.48, 0.55, 0.50, 0.44, 0.53, 0.51, 0.49]\nlimits.s = { approach = \"epa_mdl\", blanks = \"b\" }\n"
	interval = "method.scale = \"interval\"\n"
)

// Oracle: NumPy for the analysis of variance, and scipy.stats.ttest_1samp on the runs' means.
func TestResultsInGroups(t *testing.T) {
	repeatability, intermediate := strings.Replace(samples, "?", "", 1), strings.Replace(samples, "?", `, conditions = "intermediate"`, 1)
	expectEach(t, []figureCase{
		{"trueness", fourRuns + "trueness.r.u_nominal = 0.05", "trueness.r: bias=0.2333333333 t=1.217301954 p=0.3105095819 u_bias=0.2884645655"},
		{"a single result", fourRuns + `budget.u = { model = "a", input.a.series = "r" }`, "budget.u: u=0.5739291368 dof=3.215038443"},
		{"a mean", fourRuns + `budget.u = { model = "a", input.a = { series = "r", of = "mean" } }`, "budget.u: u=0.2840982322 dof=3"},
		{"a mean of runs that agree", "series.r.groups = [[1, 3], [3, 1]]\n" + `budget.u = { model = "a", input.a = { series = "r", of = "mean" } }`,
			"budget.u: u=0.7071067812 dof=2"},
		{"Nordtest", fourRuns + "trueness.r.u_nominal = 0.05\nbudget.u = { control = \"r\", crm = \"r\" }", "budget.u: u_rw=2.836552571 u_bias=1.842589391"},
		{"limits", fourRuns + `limits.r = {}
			limits.one = { series = "r", approach = "eurachem" }
			limits.two = { series = "r", approach = "eurachem", replicates = 2, blank_replicates = 4 }`,
			"limits.r: lod=21.95512074 limits.one: lod=1.72178741 limits.two: lod=1.710588901"},
		{"samples", repeatability + "precision.d = {}\n" + `budget.m = { model = "a", input.a = { value = 0, series = "d" } }
			budget.r.input.a.series = "d"`,
			"precision.d: s_r=0.9475846488 rsd_r=4.404025929 s_between=absent s_i=absent budget.m: u=0.9475846488 dof=4 budget.r: u_rel=4.404025929"},
		{"samples on several days", intermediate + "precision.d = {}", "precision.d: s_i=0.9475846488 rsd_i=4.404025929 s_r=absent r_limit=absent"},
	})
}

// Oracle: NumPy and scipy.stats.t; for the percentile, the example of 40 CFR 136, appendix B.
func TestLimitsFromBlanks(t *testing.T) {
	expectEach(t, []figureCase{
		{"a negative mean", "series.b.values = [-0.4, -0.2, -0.3, -0.1]\nlimits.b = {}\nlimits.m = { series = \"b\", approach = \"blank_max\" }",
			"limits.b: lod=0.3872983346 loq=1.161895004 limits.m: lod=0.3872983346"},
		{"no blank detected", spikes + `series.b.values = ["ND", "<0.1", "n.d."]`, "limits.s: lod=0.1118483882 series.b: n=3 mean=absent"},
		{"a low blank detected", spikes + `series.b.values = ["ND", 0.05, -0.01]`, "limits.s: lod=0.1118483882"},
		{"a high blank detected", spikes + `series.b.values = ["ND", 0.31, 0.2]`, "limits.s: lod=0.31 series.b: max=0.31 s=absent"},
		{"164 blanks", spikes + "series.b.values = [" + strings.Repeat(`"ND", `, 159) + "10, 1.5, 5.0, 1.7, 1.9]", "limits.s: lod=1.9"},
		{"an excluded non-detect", spikes + `series.b = { values = ["ND", 0.09, 0.12, 0.15, 0.10, 0.13, 0.11, 0.14], exclude = { row = 1, reason = "Dry" } }`,
			"limits.s: lod=0.1878893967"},
		{"no LOQ on a poor line", "calibration.c = { x = [1, 2, 3, 4], y = [1.4, 1.6, 3.4, 3.7] }\nlimits.c.approach = \"calibration\"", "limits.c: loq=absent"},
	})
}

func TestUnitsConvert(t *testing.T) {
	const (
		micro = "series.b = { unit = \"ug/l\", values = [90, 120, 150, 100, 130, 110, 140] }\n" // mean 120, s 21.60247
		x     = "input.x = { value = 5, unit = \"mg/L\", standard = 0 }"
	)
	expectEach(t, []figureCase{
		{"blanks", spikes + micro, "limits.s: lod=0.1878893967"},
		{"an unspiked sample", micro + "series.s.values = [0.61, 0.63]\nrecovery.s = { unspiked = \"b\", added = 0.5 }", "recovery.s: recovery=100"},
		{"a curve", "calibration.c = { unit = \"µg/L\", x = [0, 100], y = [0, 1] }\nseries.s = { calibration = \"c\", unit = \"mg/L\", values = [0.5] }", "series.s: mean=0.05"},
		{"a term of a formula", micro + `series.s = { formula = "a - series.b.mean", readings.a = [1, 2] }`, "series.s: mean=1.38"},
		{"a formula that converts", micro + `series.s = { formula = "a - series.b.mean / 1000", readings.a = [1, 2] }`, "series.s: mean=1.38"},
		{"equipment", "equipment.e = { unit = \"g\", standard = \"1e-4 + 0.01 * value\" }\nbudget.u.input.m = { equipment = \"e\", value = 500, unit = \"mg\" }",
			"budget.u.input.m: value=500 u=5.1"},
		{"parts", `budget.u.input.v = { value = 1, unit = "mL", parts = [{ standard = 0.003 }, { unit = "µL", standard = 4 }] }`, "budget.u.input.v: u=0.005"},
		{"an input's series", micro + `budget.u = { model = "2 * b", input.b = { series = "b", unit = "mg/L" } }`, "budget.u: value=0.24 u=0.04320493799"},
		{"a term of a model", micro + `budget.u = { model = "2 * (x - b)", input.b.series = "b", ` + x + " }",
			"budget.u: value=9.76 u=0.04320493799 budget.u.input.b: value=120 sensitivity=-0.002"},
	})
	a := assessText(t, micro+`limits.b = { approach = "eurachem", criteria.loq = "<= series.q.nominal" }
		series.q = { nominal = 0.25, values = [0.25] }
		budget.u = { unit = "µg/L", value = 1000, input.a = { value = 1, standard = 0.02 } }`)
	if r := a.Routine(2); !closeTo(a.Range.LOQ, 0.2160246899, 1e-9) || a.Routine(0.05).Standing != BelowLOD || !closeTo(r.Expanded, 0.08, 1e-12) || a.Criteria[0].Outcome != Met {
		t.Errorf("LOQ %v, U %v, criterion %+v", a.Range.LOQ, r.Expanded, a.Criteria[0])
	}
}

func TestUnitsThatCannotBeConverted(t *testing.T) {
	const turbid = "series.b = { unit = \"NTU\", values = [1, 2, 3] }\n"
	for _, tables := range []string{
		spikes + turbid, turbid + "limits.b = {}", turbid + "series.s.values = [1]\nrecovery.s = { unspiked = \"b\", added = 1 }",
		curve + `series.s = { calibration = "c", unit = "mg/kg", values = [0.5] }`,
		`budget.u.input.v = { value = 1, unit = "mL", parts = [{ standard = 0.003 }, { unit = "g", standard = 4 }] }`,
		"method.unit = \"mg N/L\"\nseries.b = { unit = \"mg NO3/L\", values = [1, 2] }\nlimits.b = {}",
		`budget.u = { model = "2 * (a - b)", input = { a = { value = 5, unit = "g", standard = 1 }, b = { value = 5, unit = "mg", standard = 1 } } }`,
		`budget.u = { model = "a + b", input = { a = { value = 5, unit = "g", standard = 1 }, b = { value = 5, unit = "mL", standard = 1 } } }`,
	} {
		if _, err := tryText(t, tables); !errors.Is(err, locales.Msg("assess.no_conversion")) && !errors.Is(err, locales.Msg("assess.sum_of_units")) {
			t.Errorf("%s: got %v", tables, err)
		}
		if _, err := AsIssuedBy(loadText(t, tables), "1.0.0"); err != nil {
			t.Errorf("%s: release 1.0.0 gives %v", tables, err)
		}
	}
}

// Oracle: U = 2·√(s_I² + bias² + u(mean)² + 0.05²) in NumPy; the rounds on paper.
func TestIntervalScale(t *testing.T) {
	a := assessText(t, interval+fourRuns+"precision.r = {}\ntrueness.r.u_nominal = 0.05\nbudget.u = { control = \"r\", crm = \"r\" }")
	expect(t, a, "series.r: rsd=absent precision.r: rsd_i=absent s_i=0.5739291368 trueness.r: recovery=absent error=absent "+
		"budget.u: expanded=1.366822452 expanded_rel=absent u_rw=0.5739291368")
	model := assessText(t, interval+`budget.u = { model = "x", input.x = { value = 7, standard = 0.03 } }`)
	for _, result := range []float64{-5, 0, 4, 100} {
		if r, m := a.Routine(result), model.Routine(result); !closeTo(r.Expanded, 1.366822452, 1e-8) || m.Expanded != 0.06 || m.Carried {
			t.Errorf("at %v: %+v and %+v", result, r, m)
		}
	}
	expect(t, assessText(t, interval+`proficiency.a = { assigned = 0, result = 0.3, u_assigned = 0.1 }
		proficiency.b = { assigned = 9, result = 8.6, u_assigned = 0.2 }
		budget.u = { u_rw = 0.1, rounds = ["a", "b"] }`), "budget.u: u_bias=0.3840572874 u=0.3968626967")
	if _, err := tryText(t, interval+fourRuns+`budget.u.input.a.series = "r"`); !errors.Is(err, locales.Msg("assess.relative_on_interval_scale")) {
		t.Errorf("got %v", err)
	}
}

func TestCorrectedVerdicts(t *testing.T) {
	const (
		low     = "series.x = { nominal = 10, values = [8.9, 9.0, 9.1] }\n"
		swept   = `budget.u = { model = "x", sweep = { input = "x", from = 1, to = 100 }, input.x = { value = 100, standard = 1 }, `
		spoilt  = "series.i = { nominal = 5, values = [7, 7.1] }\ninterference.i = { interferent = \"I\", cases = [{ series = \"i\", level = 100 }], "
		ofLevel = "budget.u = { value = 10, input.a = { value = 1, standard = 0.02 }, criteria.expanded = \"<= 1\" }\n"
	)
	for _, c := range []struct {
		tables        string
		today, issued Verdict
	}{
		{low + `trueness.x.criteria.error = "<= 5"`, NotSuitable, Suitable},
		{low + `trueness.x.criteria.bias = "< 1"`, NotSuitable, Suitable},
		{low + `trueness.x.criteria.error = "<= 10"`, Suitable, Suitable},
		{low + `trueness.x.criteria.error = "<= 0"`, Suitable, Suitable},
		{spoilt + `stated.tolerated = "500", criteria = { error = "± 10", tolerated = ">= 200" } }`, NotSuitable, Suitable},
		{spoilt + `criteria = { error = "± 10", tolerated = ">= 50" } }`, Incomplete, Incomplete},
		{spoilt + `stated.tolerated = "500", criteria.tolerated = ">= 200" }`, Incomplete, Suitable},
		{seven + `precision.x = { stated.rsd_i = "1.0", criteria.rsd_i = "< 2" }`, Incomplete, Suitable},
		{"method.range = [10, 100]\n" + swept + `criteria.expanded_rel = "<= 10" }`, NotSuitable, Suitable},
		{"method.range = [20, 100]\n" + swept + `criteria.expanded_rel = "<= 10" }`, Suitable, Suitable},
		{"method.range = [10, 100]\n" + swept + `target = "0.1 * value", criteria.expanded = "<= budget.u.target" }`, NotSuitable, Suitable},
		{"method.range = [5, 30]\n" + seven + ofLevel, NotSuitable, Suitable},
		{"method.range = [5, 25]\n" + seven + ofLevel, Suitable, Suitable},
	} {
		issued, err := AsIssuedBy(loadText(t, c.tables), "1.0.0")
		if got := assessText(t, c.tables).Verdict; got != c.today || err != nil || issued.Verdict != c.issued {
			t.Errorf("%s: %s, and %s by release 1.0.0; want %s and %s", c.tables, got, issued.Verdict, c.today, c.issued)
		}
	}
}
