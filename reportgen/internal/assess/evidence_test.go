package assess

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// An evidenceCase's tables give the code an objection, a reservation and no
// bearing with those texts in place of the ?. A dash skips one.
type evidenceCase struct{ code, tables, objection, reservation, none string }

const (
	ten         = "series.x = { nominal = 10, values = [" + tenAlike + ", 9.95] }\n" // s = 0.118
	tight       = "[0.01, 0.03, 0.02, 0.00, 0.04, 0.02, 0.01, 0.03, 0.02, 0.02]"     // LOQ = 0.115 by Eurachem
	eurachem    = "series.b.values = " + tight + "\nlimits.b.approach = \"eurachem\"\n"
	relative    = "budget.u.input.a = { value = 1, standard = ? }"
	interferent = `interference.i = { interferent = "Salt", cases = [{ series = "x", level = 1 }], criteria.`
	charted     = "qc.x = { chart = true, centre = 10, sigma = 0.1"
)

var evidenceCases = append(designEvidence, []evidenceCase{
	{"unit_in_file", "method.unit = 'mg N/L'\nseries.x = { file = 'units.csv', columns.value = '?' }", "A (µg/L)", "C [mg NO3/L]", "D (mg NO3-N/L)"},
	{"unit_in_file", "series.x = { file = 'units.csv', columns.value = '?' }", "E", "-", "F"},
	{"unit_in_file", "series.x = { file = 'units.csv', columns.value = 'B mg/l', unit = '?' }", "µg/L", "-", "g/m3"},
	{"unit_in_file", "series.x = { file = 'units.csv', columns.value = 'A (µg/L)'? }", "", "-", ", formula = 'value / 1000'"},
	{"unit_in_file", "calibration.c = { file = 'units.csv', columns = { ? } }", "x = 'A (µg/L)', y = 'F'", "-", "x = 'F', y = 'A (µg/L)'"},
	{"unit_in_file", "series.x = { file = 'under.csv', columns.value = '?' }", "A", "-", "B"},
	{"bias_not_in_u", ten + "recovery.x.added = 10.5\nbudget.u = { u_rw = 1, recoveries = [?, 99, 101] }", "-", "95.2", `"x"`},
	{"u_at_one_level", "method.range = [?, 10]\nbudget.u = { model = 'a', input.a = { value = 5, standard = 0.15 }, criteria.expanded_rel = '<= 10' }", "0.4", "2", "4"},
	{"unspiked_not_detected", ten + "series.b.values = [?]\nrecovery.x = { unspiked = 'b', added = 10 }", "-", `"ND", "<0.1"`, "0.1, 0.2"},
	{"replicates_differ", eurachem + "limits.b.replicates = 4\nmethod.replicates = ?", "1", "-", "4"},
	{"bias_not_in_u", "series.x = { nominal = ?, values = [" + tenAlike + "] }\nprecision.x = {}\nbudget.u.input.a = { value = 1, standard = 0.02 }", "-", "11", "10.3"},
	{"low_coverage", "budget.u = { k = ?, u_rw = 2, recoveries = [98, 101] }", "-", "1", "1.645"},
	{"holding_time", "series.s = { readings = { t = [0, 0, 2, 2, 4, 4, 7, 7], value = [5, 5.02, 4.99, 5.01, 4.98, 5, 3, 4.99] }, exclude = [{ row = 7, reason = 'Low' }?] }\n" +
		"stability.s = { against = 't', tolerance = 10, time_unit = 'days' }", "-", ", { row = 8, reason = 'Low' }", ""},
	{"claim_not_met", ten + "precision.x = { ? }", `claim_r = 0.5, criteria.rsd_r = ">= 0"`, `claim_r = 0.5, criteria.rsd_r = "<= 5"`, `claim_r = 1, criteria.rsd_r = "<= 5"`},
	{"claim_not_met", "series.x = { mean = 10, s = 0.1? }\nprecision.x = { claim_r = 1, criteria.rsd_r = '<= 5' }", "-", "", ", n = 9"},
	{"control_changed", ten + "qc.x.earlier = 'old'\nseries.old = { n = 60, ? }", "-", "mean = 10, s = 0.05", "mean = 10, s = 0.5"},
	{"control_changed", ten + "qc.x.earlier = 'old'\nseries.old = { n = 60, s = 0.1, mean = ? }", "-", "10.3", "10"},
	{"large_bias", "series.x = { nominal = 10, values = [7, 7.1, 7.2] }\ntrueness.x = { ? }", "", `criteria.recovery = "70..130"`, `criteria.error = "± 5"`},
	{"large_bias", "series.x = { nominal = 10, values = [15, 15.1] }\ntrueness.x.criteria.recovery = ?", `">= 80"`, `"<= 160"`, "-"},
	{"large_bias", "series.x.values = [?]\nrecovery.x.added = 10", "5, 5.1", "-", "8.5, 8.6"},
	{"large_bias", "proficiency.p = { assigned = 10, result = ? }", "14", "-", "11"},
	{"large_bias", interval + "series.x = { nominal = ?, values = [7.00, 7.01, 7.02] }", "6.8", "-", "7"},
	{"large_bias", interval + "series.x = { nominal = ?, values = [9.97, 9.97, 9.97, 9.98] }", "10.1", "-", "10.01"},
	{"large_bias", interval + "series.x = { nominal = 7, values = [7.00, 7.01, 7.02] }\nproficiency.p = { assigned = 7.5, result = ? }", "5.5", "-", "7.45"},
	{"large_bias", "proficiency.p = { assigned = 5, sigma = 1, u_assigned = 5, result = ? }", "-", "15", "6.5"},
	{"large_bias", "proficiency.p = { assigned = 5, u_assigned = 0.1, u_result = 2, result = ? }", "-", "2", "4.5"},
	{"large_bias", "series.x = { nominal = 5, values = [2, 2.1] }\n" + interferent + "? }", `rsd = "< 15"`, "-", `error = "± 10"`},
	{"large_bias", "series.x = { nominal = 5, values = [9, 9.1] }\n" + interferent + "error = ? }", `">= -10"`, "-", `"± 90"`},
	{"large_bias", "budget.u = { u_rw = 2, recoveries = [40, 42, 38]? }", "", `, criteria.expanded_rel = "< 150"`, "-"},
	{"large_spread", "series.x.values = [6, 14, 10, 7, 13]\nprecision.x.criteria.rsd_r = ?", `">= 5"`, `"<= 50"`, "-"},
	{"large_spread", `series.x = { groups = [[3, 3.1], [7, 6.9]], groups_are = "samples"? }` + "\nprecision.x.criteria.rsd_r = \"< 5\"", ", nominal = 5", "-", ""},
	{"large_spread", "series.x.values = [6, 2, 9, 4, 1]\nqc.x = {}\nmethod.range = [?, 50]", "1", "-", "10"},
	{"out_of_control", "series.x.values = [" + tenAlike + ", 10.5]\n" + charted + ", criteria.out_of_control = ? }", `">= 0"`, `"< 9"`, "-"},
	{"back_error", "calibration.c = { x = [1, 2, 4], y = [[1, 1], [?], [4, 4]] }", "1, 3", "1.5, 2.5", "1.8, 2.2"},
	{"known_not_detected", `series.x = { nominal = 1, values = [1, 1.1, 0.9, 1, ?], exclude = [{ row = 5, reason = "Lost" }] }` + "\nloq_check.x = {}", `"ND"`, "-", `">2"`},
	{"known_not_detected", `series.x = { values = [1, 1.1, 0.9, 1, "ND"], exclude = [{ row = 5, reason = "Lost" }] }` + "\n?", `limits.x.approach = "epa_mdl"`, "recovery.x.added = 1", "precision.x = {}"},
	{"blank_level", "series.b.values = [?]\nlimits.b.approach = \"eurachem\"", "-", "3, 3.01, 2.99", "0.05, 0.06, 0.04"},
	{"blank_level", "series.b.values = [?]\nlimits.b = {}", "-", "-2, -2.01, -1.99", "2, 2.01, 1.99"},
	{"round_beyond_u", "budget.u.input.a = { value = 1, standard = 0.02 }\nproficiency.p = { assigned = 5, sigma = 0.5, u_assigned = 0.02, result = ? }", "4.1", "4.6", "4.75"},
	{"range_without_u", "method.range = [2, 14]\nbudget.u = { range = [?], input.a = { value = 1, standard = 0.02 } }", "-", "4, 14", "1, 14"},
	{"illustrative_input", "budget.u.input.a = { value = 1, standard = 0.02, illustrative = ? }", "-", "true", "false"},
	{"groups_not_runs", "series.x = { groups = [[2, 2.1], [9, 9.2], [30, 29.7]]? }\nprecision.x = {}", "", "-", `, groups_are = "samples"`},
	{"groups_not_runs", `series.x = { readings = { value = [7, 7.01, 7.5, 7.52], ? = ["a", "a", "b", "b"] }, group_by = "?" }` + "\nprecision.x = {}", "Muestra", "-", "day"},
	{"large_spread", "series.x = { nominal = 10, values = [6, 14, 10, 7, 13] }\nloq_check.x = { ? }", "", `criteria.rsd = "< 40"`, `criteria.rsd = "< 20"`},
	{"large_spread", "series.x = { nominal = 10, groups = [[7, 7.1], [13, 13.1], [10, 10.1]] }\nprecision.x.criteria.? = \"< 35\"", "rsd_r", "rsd_i", "-"},
	{"out_of_control", "series.x.values = [" + tenAlike + ", ?]\n" + charted + " }", "10.35, 9.65", "10.35", "10"},
	{"out_of_control", "series.x.values = [" + tenAlike + ", 10.5]\n" + charted + "? }", "", `, criteria.out_of_control = "<= 1"`, `, criteria.out_of_control = "= 0"`},
	{"questionable_score", "proficiency.p = { assigned = 10, sigma = 0.1, result = ? }", "9.7", "9.75", "9.8"},
	{"questionable_score", "proficiency.p = { assigned = 10, u_assigned = 0.03, u_result = 0.04, result = ? }", "10.16", "10.12", "10.1"},
	{"back_error", "calibration.c = { x = [1, 5, 10, 20, 40], y = [?, 5, 10, 20, 40] }", "2.5", "1.5", "1.1"},
	{"back_error", "method.range = [?, 40]\ncalibration.c = { x = [1, 5, 10, 20, 40], y = [2.5, 5, 10, 20, 40] }", "1", "-", "5"},
	{"spikes_not_detected", "series.s.values = [0.1, 0.2, ?]\nlimits.s.approach = \"epa_mdl\"", "0", "-", "0.05"},
	{"several_limits", eurachem + "series.w.values = [0, 0.2, 0.1]\nlimits.w = { approach = \"eurachem\"? }", "", `, label = "Rango alto"`, "-"},
	{"several_limits", eurachem + "limits.b.range = [0.2, 10]\nseries.w.values = [0, 0.2, 0.1]\nlimits.w = { approach = \"eurachem\", range = [?, 100] }", "0.2", "-", "10"},
	{"range_below_loq", eurachem + "method.range = [?, 1]", "0.05", "0.1", "0.12"},
	{"range_below_loq", eurachem + "method.range = [0, ?]", "0.1", "1", "-"},
	{"loq_below_calculated", eurachem + "series.q = { nominal = ?, values = [?] }\nloq_check.q = { limits = \"b\", criteria.recovery = \"80..120\" }", "0.02", "0.1", "0.2"},
	{"range_beyond_calibration", curve + "method.range = [1, ?]", "40", "20", "16"},
	{"range_untested", ten + "precision.x = {}\nmethod.range = [?, 20]", "0.5", "2", "5"},
	{"range_untested", ten + "precision.x = {}\nmethod.range = [5, 500]\nmethod.max_dilution = ?", "2", "10", "20"},
	{"range_untested", interval + ten + "method.range = [9, ?]", "14", "11", "-"},
	{"calibration_gap", curve + "calibration.d = { x = [?, 200], y = [1, 2] }", "100", "20", "16"},
	{"limit_extrapolated", eurachem + "series.x = { nominal = ?, values = [?] }", "-", "5", "0.5"},
	{"limit_extrapolated", "calibration.c = { x = [10, 20, 30, 40], y = [1, ?, 3, 4] }\nlimits.c.approach = \"calibration\"", "-", "2.001", "2.05"},
	{"several_budgets", "budget.f.input.a = { value = 1, standard = 0.01 }\n" + relative, "0.03", "0.015", "0.005"},
	{"mean_used_for_single_result", ten + `budget.u.input.a = { series = "x", of = "mean" }` + "\nmethod.replicates = ?", "1", "7", "10"},
	{"mean_used_for_single_result", ten + `budget.u.input = { a = { series = "x", of = "mean" }? }`, "", "-", `, b.series = "x"`},
	{"nonlinear_model", `budget.u = { model = "x^2", input.x = { value = ?, standard = 1 } }`, "0.1", "1", "3"},
	{"nonlinear_model", `budget.u = { model = "5 + x * y + z", input = { x = { value = 0, standard = ? }, y = { value = 0, standard = 1 }, z = { value = 0, standard = 1 } } }`, "2", "0.7", "0.1"},
	{"gum_not_validated", `budget.u = { model = "exp(x)", trials = 100000, input.x = { value = 0, standard = ? } }`, "0.6", "0.2", "0.02"},
	{"bias_not_in_u", strings.Replace(ten, "10,", "10.6,", 1) + "trueness.x = {}\n" + relative, "0.01", "0.04", "0.07"},
	{"bias_not_in_u", ten + "recovery.x.added = 11\n" + relative, "0.01", "0.06", "0.15"},
	{"bias_not_in_u", strings.Replace(ten, "10,", "11,", 1) + "trueness.x = {}\n" +
		`budget.u = { model = "x / r", input = { x.series = "x", r = { value = ?, standard = 0.01 } } }`, "1", "-", `"trueness.x.recovery / 100"`},
	{"u_below_precision", ten + "precision.x = {}\n" + relative, "0.002", "0.005", "0.01"},
	{"target_not_met", `method.range = [?, 100]
		budget.u = { model = "x", target = "0.1 * value", sweep = { input = "x", from = 1, to = 100 }, input.x = { value = 100, standard = 1 } }`, "10", "-", "20"},
	{"sweep_mismatch", `method.range = [10, 100]
		budget.u = { model = "x", sweep = { input = "x", from = -50, to = ? }, input.x = { value = 5, standard = 1 } }`, "20", "80", "100"},
	{"u_at_one_level", `method.range = [?, 100]
		budget.u = { model = "x", criteria.expanded_rel = "< 10", input.x = { value = 100, standard = 1 } }`, "1", "15", "50"},
	{"low_coverage", "series.x.values = [?]\nbudget.u.input.a.series = \"x\"", "-", "9, 10, 11", tenAlike},
	{"unused_input", `budget.u = { model = "?", input = { a = { value = 1, standard = 1 }, b = { value = 1, standard = 1 } } }`, "-", "a", "a + b"},
	{"reference_taken_as_exact", ten + "trueness.x = { ? }\nbudget.u = { control = \"x\", crm = \"x\" }", "-", "", "u_nominal = 0"},
	{"reference_taken_as_exact", "budget.u = { u_rw = 1, recoveries = [99]? }", "-", "", ", u_added = 1"},
	{"scale_assumed", "method.unit = \"°C\"\nmethod.scale = \"?\"", "-", "ratio", "interval"},
	{"missing_characteristic", ten + eurachem + "method.range = [1, 10]\nprecision.x = {}\ntrueness.x = {}\nbudget.u.input.a.series = \"x\"\ndocument.kind = \"?\"",
		"-", "validation", "verification"},
	{"unjudged_characteristic", ten + "trueness.x = { ? }", "-", "", `criteria.error = "± 5"`},
	{"not_judged_by_law", drinkingWater + "method.parameter = ?", "-", `"conductivity"`, `"iron"`},
	{"legal_form_assumed", drinkingWater + "method.parameter = 'nitrate'\nmethod.unit = ?", "-", `"mg/L"`, `"mg NO₃/L"`},
	{"matrix_without_data", "method.matrices = [\"Agua de río\", \"Agua residual\"]\nseries.a = { label = \"AGUA DE RIO, nivel bajo\", values = [1] }\nseries.?.values = [1]",
		"-", "b", "agua_residual"},
	{"analyst_without_data", "method.analysts = [\"Ana\", \"B\"]\nseries.a = { label = \"By analyst\", groups = [[1], [2]], group_labels = [\"?\", \"B\"] }", "-", "C", "Ana"},
	{"unit_mismatch", "calibration.c = { unit = \"?\", x = [1, 2], y = [1, 2] }", "-", "µg", "µg/l"},
	{"unit_mismatch", "series.a = { unit = \"µg/L\", values = [1] }\nseries.b.mean = \"series.a.mean * ?\"", "-", "2", "0.001"},
	{"unit_mismatch", "method.range = [1, 20]\nseries.x = { unit = \"?\", nominal = 10, values = [10] }", "-", "µg/L", "mg/l"},
	{"trend", "series.x.values = [9.9, 9.91, 9.92, 9.93, 9.94, 9.95, ?]\n" + charted + " }", "-", "9.96", "9.95"},
	{"trend", "series.x.values = [10.1, 10.05, 10.1, 10.05, 9.9, 10.1, 10.05, 10.1, 10.05, 10.1, ?]\n" + charted + " }", "-", "10.05", "10"},
	{"drift", "series.x.values = [?]\nprecision.x = {}", "-", "10, 10.2, 10.1, 10.4, 10.5, 10.7, 10.6, 10.9", tenAlike},
	{"nonlinear", squares, "-", "[1, 4.1, 9, 15.9, 25]", "[1, 2.1, 2.9, 4.1, 5]"},
	{"origin_r2", `calibration.c = { x = [8, 9, 10, 11], y = [0.83, 0.88, 1.02, 1.09], through_origin = true, criteria.r = ">= ?" }`, "-", "0.995", "0.9"},
	{"significant_bias", strings.Replace(ten, "10,", "?,", 1) + "trueness.x = {}", "-", "10.2", "10.05"},
	{"zero_spread", "series.x.groups = [[5, 5], [6, ?]]\nprecision.x = {}", "-", "6", "6.1"},
	{"own_control_limits", ten + "qc.x = { chart = true? }", "-", "", ", sigma = 0.1"},
	{"own_control_limits", ten + "qc.x = { chart = true, sigma = ? }", "-", `"series.x.s"`, `"0.01 * 10"`},
	{"no_blanks", blanks + "series.s.values = [1, 2]\nlimits.s = { approach = \"epa_mdl\"? }", "-", "", `, blanks = "b"`},
	{"excluded", `series.x = { values = [1, 2, 3, 4, ?], exclude = [{ row = 1, reason = "A" }, { row = 2, reason = "B" }] }`, "5, 6, 7", "5, 6, 7, 8", "-"},
	{"few_levels", `calibration.c = { x = [1, 1, ?], y = [1, 1.1, ?], criteria.r = "> 0.9" }`, "2", "2, 3", "2, 3, 4, 5"},
	{"few_runs", "series.x.groups = [[1, 2], [1, 2], [1, 2], [1, 2]?]\nprecision.x = {}", "-", "", ", [1, 2]"},
	{"few_replicates", "series.x.values = [?]\nprecision.x = {}", "10, 11", "10, 11, 10", tenAlike + ", 10"},
	{"stated_refuted", "series.b.values = [?]\nlimits.b.stated.lod = \"0.1\"", "-", "0, 0, 0", "0"},
	{"stated_mismatch", "series.x = { nominal = 19.8, mean = 18.2 }\ntrueness.x.stated.abs_error = \"?\"", "-", "8.40", "8.30"},
	{"stated_mismatch", `series.x = { values = [1, 2, 3], stated.s = "?" }`, "-", "1.020", "1.008"},
	{"stated_mismatch", `series.x = { values = [1, 2, 3], stated.mean = "?" }`, "-", "2.008", "2.001"},
	{"judged_on_record", `precision.x = { stated.rsd_r = "2"? }`, "-", `, criteria.rsd_r = "< 3"`, ""},
}...)

// gravestOf returns the gravest bearing of the findings with a code.
func gravestOf(a *Assessment, code string) (gravest Bearing) {
	for _, f := range a.Findings {
		if f.Code == code && f.Bearing != "" && gravest != Objection {
			gravest = f.Bearing
		}
	}
	return gravest
}

func TestEvidence(t *testing.T) {
	for _, c := range evidenceCases {
		t.Run(c.code, func(t *testing.T) {
			for want, text := range map[Bearing]string{Objection: c.objection, Reservation: c.reservation, "": c.none} {
				if text == "-" {
					continue
				}
				tables := strings.ReplaceAll(c.tables, "?", text)
				if got := gravestOf(assessText(t, tables), c.code); got != want {
					t.Errorf("got %q, want %q:\n%s", got, want, tables)
				}
			}
		})
	}
}

// The remedy that an objection offers must work: the ? takes a generous criterion on its decisive figure.
func TestDecisiveFigureClearsItsObjection(t *testing.T) {
	const wide = "series.x = { nominal = 10, values = [6, 14, 10, 7, 13] }\n"
	for _, c := range []struct{ code, tables, decisive string }{
		{"large_bias", "series.x = { nominal = 10, values = [7, 7.1] }\ntrueness.x = { label = 'a'? }", "trueness.x.abs_error"},
		{"large_bias", "series.x = { nominal = 10, values = [7, 7.1]? }", "series.x.mean"},
		{"large_bias", "series.x.values = [5, 5.1]\nrecovery.x = { added = 10? }", "recovery.x.recovery"},
		{"large_bias", interval + "series.x = { nominal = 6.8, values = [7.00, 7.01, 7.02] }\ntrueness.x = { label = 'a'? }", "trueness.x.bias"},
		{"large_spread", wide + "loq_check.x = { label = 'a'? }", "loq_check.x.rsd"},
		{"large_spread", wide + "precision.x = { label = 'a'? }", "precision.x.rsd_r"},
		{"back_error", "calibration.c = { x = [1, 5, 10, 20, 40], y = [2.5, 5, 10, 20, 40]? }", "calibration.c.max_back_error"},
		{"out_of_control", "series.x.values = [10, 10.5]\n" + charted + "? }", "qc.x.out_of_control"},
		{"questionable_score", "proficiency.p = { assigned = 10, sigma = 0.1, result = 9? }", "proficiency.p.z"},
		{"spikes_not_detected", "series.s.values = [0.1, 0.2, 0]\nlimits.s = { approach = 'epa_mdl'? }", ""},
	} {
		f := raised(assessText(t, strings.Replace(c.tables, "?", "", 1)), c.code)
		if f == nil || f.Bearing != Objection || f.Decisive != c.decisive {
			t.Errorf("%s: got %+v, want an objection that %q decides", c.tables, f, c.decisive)
		} else if c.decisive != "" {
			criterion := ", criteria" + filepath.Ext(c.decisive) + ` = "-1000..1000"`
			if gravestOf(assessText(t, strings.Replace(c.tables, "?", criterion, 1)), c.code) == Objection {
				t.Errorf("%s: the objection outlives%s", c.tables, criterion)
			}
		}
	}
}

func TestObjectionsBearOnTheVerdict(t *testing.T) {
	const (
		rounds = "proficiency.a = { assigned = 10, sigma = 0.1, result = 11 }\nproficiency.b = { assigned = 10, sigma = 0.1, result = 9 }\n"
		met    = rounds + "series.x = { values = [1], criteria.mean = \"< 2\" }\n"
		all    = `deviation = [{ finding = "questionable_score", reason = "Agreed" }]`
	)
	for tables, want := range map[string]Verdict{
		met:       Incomplete,
		met + all: SuitableWithDeviations,
		met + `deviation = [{ finding = "questionable_score", table = "proficiency.a", reason = "Agreed" }]`: Incomplete,
		met + `deviation = [{ finding = "out_of_control", reason = "Agreed" }]`:                              Incomplete,
		rounds + `series.x = { values = [3], criteria.mean = "< 2" }`:                                        NotSuitable,
		rounds + all: Incomplete,
		strings.ReplaceAll(rounds, " }", `, criteria.z = "± 12" }`): Suitable,
	} {
		if got := assessText(t, tables).Verdict; got != want {
			t.Errorf("%s: %s, want %s", tables, got, want)
		}
	}
}

// Oracle: the table of the cases' own README.
func TestSharedEvidenceCases(t *testing.T) {
	const folder = "../../../../shared/cases/evidence"
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the shared cases are not here")
	}
	assessed := func(name string, replacements ...string) *Assessment {
		path := filepath.Join(folder, name+".toml")
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		d, err := dataset.Load(path, dataset.Options{Content: []byte(strings.NewReplacer(replacements...).Replace(string(content)))})
		if err != nil {
			t.Fatal(err)
		}
		a, err := Assess(d)
		if err != nil {
			t.Fatal(err)
		}
		return a
	}
	for name := range strings.FieldsSeq("stated-tolerated signed-error blank-negative grouped-budget sweep-u") {
		if a := assessed(name); a.Verdict != NotSuitable {
			t.Errorf("%s: %s", name, a.Verdict)
		}
	}
	for bearings, cases := range map[[2]Bearing]string{
		{Objection, Objection}: `duplicates:groups_not_runs two-loq:several_limits two-analytes:several_limits epa-negative-spikes:spikes_not_detected
			claim-qc:out_of_control controls-pt:questionable_score claim-loq:large_spread n2:large_bias range-untested:range_untested
			loq-above-range:range_below_loq mean-single:mean_used_for_single_result nonlinear-model:gum_not_validated
			zero-sensitivity:nonlinear_model back-error:back_error`,
		{Objection, Reservation}: `origin-r2:origin_r2 drift:trend bias-not-in-u:bias_not_in_u k2-n2:low_coverage din-far:limit_extrapolated
			epa-noblanks:no_blanks nordtest-defaults:reference_taken_as_exact zero-spread:zero_spread`,
	} {
		for c := range strings.FieldsSeq(cases) {
			if name, code, _ := strings.Cut(c, ":"); !slices.Contains(bearings[:], gravestOf(assessed(name), code)) {
				t.Errorf("%s has no %s for %s", name, bearings[1], code)
			}
		}
	}
	expect(t, assessed("blank-negative"), "limits.b: lod=0.2798±5e-5 loq=0.8394±5e-5")
	expect(t, assessed("grouped-budget"), "budget.u: u_rel=6.779±5e-4")
	expect(t, assessed("grouped-crm"), "trueness.a: p=0.525±5e-4")
	expect(t, assessed("epa-nd"), "limits.s: lod=0.62")
	expect(t, assessed("din-nosolution"), "limits.c: loq=absent")
	expect(t, assessed("unit-mix"), "recovery.s: recovery=97.142857±1e-6")
	pairs := assessed("duplicates", "group_by", "groups_are = \"samples\"\ngroup_by")
	expect(t, pairs, "precision.pairs: s_r=0.25885±5e-6 budget.result: expanded=0.518±5e-4")
	pH := assessed("ph-relative-u", `unit = ""`, `unit = "", scale = "interval"`)
	if pairs.Verdict != Suitable || assessed("unit-case").Routine(0.2).Standing != BelowLOD ||
		math.Abs(pH.Routine(4).Expanded-0.056) > 5e-4 || pH.Routine(4) != pH.Routine(10) {
		t.Errorf("duplicates are %s; pH has %+v", pairs.Verdict, pH.Routine(4))
	}
}
