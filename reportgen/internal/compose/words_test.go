package compose

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/ifv/ifv/reportgen/internal/dataset"
)

func printedIn(t *testing.T, language, body string) string {
	t.Helper()
	return printout(composed(t, assessed(t, body+"\n", dataset.Options{}), Options{Language: language}).Blocks)
}

func TestNamesOfTheDatasetPrintAsWords(t *testing.T) {
	const single = "[series.one]\nlabel = 'Single'\nvalues = [1]\n"
	internal := regexp.MustCompile(`\b(series|precision|budget|calibration|proficiency)\.\w|u_assigned`)
	for body, want := range map[string]string{
		spread + "[budget.u]\nmodel = 'x * series.a.mean'\ninput.x = { value = 1, standard = 1 }":                                 "as exact: mean of “a (10 mg/L)”.",
		single + "[precision.low]\nseries = 'one'\n" + spread + "criteria = { s = '< 2 * precision.low.s_r' }":                    "of “Single” is not available",
		single + "[budget.u]\nmodel = 'x * series.one.s'\ninput.x = { value = 1, standard = 1 }":                                  "standard deviation of “Single” is not available",
		single + "[budget.u]\napproach = 'relative'\ninput.v = { label = 'Flask', series = 'one' }":                               "the input “Flask” has no usable",
		"[proficiency.p]\nlabel = 'May'\nassigned = 10\nresult = 11\n[budget.u]\napproach = 'nordtest'\nu_rw = 2\nrounds = ['p']": "the round “May” needs an assigned value",
	} {
		for _, scopes := range []string{"", "[analyte.A]\n[analyte.B]\n"} {
			expect(t, printedIn(t, "en", scopes+body), []string{want}, nil)
			for _, language := range []string{"en", "es", "el"} {
				if name := internal.FindString(printedIn(t, language, scopes+body)); name != "" {
					t.Errorf("%s prints %q for\n%s", language, name, scopes+body)
				}
			}
		}
	}
}

func TestGreekQuotesEachFigureByItself(t *testing.T) {
	body := spread + "[capability.a]\ncriteria = { recovery = '95..105', rsd = '<= 20' }"
	expect(t, printedIn(t, "el", body), []string{"για «ανάκτηση» και «RSD»"}, nil)
}

// The limit is 2·√(11.07/5).
func TestAClaimAmongScopesIsJudgedInOneTable(t *testing.T) {
	const body = "[analyte.A]\n[analyte.B]\n[series.p]\nvalues = [10, 10.1, 9.9, 10.2, 9.8, 10]\n[precision.p]\nclaim_r = 2\n"
	section, _, _ := strings.Cut(printout(sectionsOver(t, body, "", "precision")), "# Declaration")
	expect(t, section, []string{"| 2.98 | 1.41 | Verified", "No RSD lies", "p: repeatability."}, []string{"≤ 2.98", "criteria for"})
}

func TestEveryDesignConcludesAmongScopes(t *testing.T) {
	for _, c := range []struct{ section, body, want string }{
		{"profile", levels, "Valid range: 2.1 to 10 mg/L"},
		{"stability", falling + "tolerance = 10", "The holding time is 6.66 days"},
		{"stability", falling + "tolerance = 10\n[analyte.B.stability.s]\ntolerance = 3", "B. The holding time is 2.00 days"},
		{"sampling", targets, "sampling is the larger part"},
	} {
		section, _, _ := strings.Cut(printout(sectionsOver(t, "[analyte.A]\n[analyte.B]\n"+c.body+"\n", "", c.section)), "# Declaration")
		expect(t, section, []string{c.want}, nil)
	}
}

func TestAGridSaysWhyItLacksAStatistic(t *testing.T) {
	var body string
	for name, series := range map[string]string{"A": "values = [9, 10, 11]", "B": "values = [1, 2, 3]", "C": "values = [1, 2, 3]\nnominal = 2", "D": "values = [5]"} {
		body += fmt.Sprintf("[analyte.%s.series.a]\n%s\n", name, series)
	}
	got := printout(sectionsOver(t, "[analyte.A]\n[analyte.B]\n[analyte.C]\n[analyte.D]\n"+body, "", "data"))
	expect(t, got, []string{"RSD (%) | 10.0 | — | 50.0 | —", "B. RSD: not given, as the mean is within 3s of zero.", "D. s, RSD"}, nil)
}

func TestAFigureHasOnePrecision(t *testing.T) {
	const control = "[series.a]\nvalues = [24.61, 25.32, 24.95, 25.08, 24.96]\n[qc.a]\nchart = true\nearlier = 'old'\n[series.old]\nn = 60\ns = 0.386\n"
	for name, c := range map[string]struct {
		body             string
		wanted, unwanted []string
	}{
		"means of a review":  {control + "mean = 24.93", []string{"| 60 | 24.93 mg/L", "| 5 | 24.98 mg/L", "The lines come from an earlier period."}, []string{"24.984"}},
		"a typed round mean": {control + "mean = 25", []string{"| 5 | 24.98 mg/L"}, []string{"24.984"}},
		"an outlier":         {"[series.a]\nvalues = [21.591, 21.687, 19.254, 21.485, 21.549, 21.6]", []string{"Row 3 (19.254 mg/L)"}, nil},
		"a claim's limit": { // 0.5·√(5.991/2)
			spread + "[precision.a]\nclaim_r = 0.5", []string{"| 0.865 |", "≤ 0.865 %"}, []string{"0.87", "1 of the 1"},
		},
		"an effect": {youden, []string{"Its effect, 1.000 mg/L"}, []string{"1.00 mg/L"}},
		"beside a stated figure": {
			"[budget.u]\nmodel = 'x'\nstated.expanded = '15.3'\ninput.x = { value = 400, standard = 7.94 }", []string{"15.3 mg/L, but the data give 16 mg/L"}, []string{"15.9"},
		},
		"where rounding would hide the difference": {
			"[budget.u]\nmodel = 'x'\nstated.expanded = '15.6'\ninput.x = { value = 400, standard = 8.2 }", []string{"15.6 mg/L, but the data give 16.4 mg/L"}, nil,
		},
		"a small mean":         {"[series.a]\nvalues = [-0.011, 0.012, 0]", []string{"mean = 0.0003 mg/L"}, nil},
		"the size of an error": {spread + "[trueness.a]\ncriteria = { abs_error = '< 5' }", []string{"|Error| (%)", "|Error| = 100"}, []string{"| Error (%)"}},
	} {
		t.Run(name, func(t *testing.T) { expect(t, printedIn(t, "en", c.body), c.wanted, c.unwanted) })
	}
}

func TestAControlChartSaysWhereItsLinesComeFrom(t *testing.T) {
	for keys, want := range map[string]string{
		"":                       "The lines come from these results.",
		"centre = 10\nsigma = 1": "action limits (±3s) 7.0 mg/L and 13.0 mg/L.",
		"centre = 10":            "The centre line comes from values that the laboratory set, and s from these results.",
	} {
		expect(t, printedIn(t, "en", spread+"[qc.a]\nchart = true\n"+keys), []string{want}, nil)
	}
	expect(t, printedIn(t, "en", "[analyte.A]\n[analyte.B]\n"+spread+"[qc.a]\nchart = true"), []string{"The lines come from these results."}, nil)
}
