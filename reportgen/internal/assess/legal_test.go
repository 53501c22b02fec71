package assess

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

const (
	drinkingWater = "method.regulation = 'eu-2020-2184'\n"
	// The LOQ is 10 s = 1, and u is 10 %.
	loqOfOne   = "series.b.values = [0.1, 0.2, 0.3]\nlimits.b.approach = 'eurachem'\n"
	tenPercent = "budget.u.input.a = { value = 1, standard = 0.1 }\n"
	capable    = loqOfOne + tenPercent
	cadmium    = drinkingWater + "method.parameter = 'Cd'\nmethod.unit = 'µg/L'\n"
	acidity    = drinkingWater + "method.parameter = 'pH'\nmethod.unit = ''\n"
)

func legalCriteria(a *Assessment) string {
	var said []string
	for _, c := range Studies[*Legal](a)[0].Judged {
		outcome := [...]string{Met: "met", Accepted: "accepted", NotEvaluated: c.Why.ID(), Failed: "failed"}[c.Outcome]
		said = append(said, c.Source.Figure+" "+c.Source.Rule+" "+outcome)
	}
	return strings.Join(said, ", ")
}

// Oracle: the directives' figures, worked by hand.
func TestLegalCriteria(t *testing.T) {
	of := func(parameter, unit string) string {
		return fmt.Sprintf("%smethod.parameter = %q\nmethod.unit = %q\n%s", drinkingWater, parameter, unit, capable)
	}
	const met, unmet = "loq <= 1.5 met, expanded_rel <= 25 met", "loq <= 1.5 met, expanded_rel <= 25 absent."
	for _, c := range []struct {
		name, tables, figures, criteria string
		verdict                         Verdict
	}{
		{"met", cadmium + capable, "limit=5 level=5 loq=1 expanded=1 expanded_rel=20", met, Suitable},
		{"k of 3", cadmium + capable + "budget.u.k = 3", "expanded_rel=20", met, Suitable},
		{"k of 1 hides nothing", cadmium + loqOfOne + "budget.u = { k = 1, input.a = { value = 1, standard = 0.13 } }",
			"expanded_rel=26", "loq <= 1.5 met, expanded_rel <= 25 failed", NotSuitable},
		{"on both bounds", cadmium + "series.b.values = [0.1, 0.25, 0.4]\nlimits.b.approach = 'eurachem'\nbudget.u.input.a = { value = 1, standard = 0.125 }",
			"loq=1.5 expanded_rel=25", met, Suitable},
		{"the adopted LOQ counts", cadmium + capable + "series.q = { nominal = 2, values = [2, 2.1, 1.9] }\nloq_check.q = { limits = 'b', criteria.rsd = '< 10' }",
			"loq=2", "loq <= 1.5 failed, expanded_rel <= 25 met", NotSuitable},
		{"deviation", of("Hg", "µg/L") + "deviation = [{ figure = 'legal.method.loq', reason = 'Agreed' }]", "", "loq <= 0.3 accepted, expanded_rel <= 30 met", SuitableWithDeviations},
		// u = √(0.4² + (0.06 × 5)²) = 0.5 at 5, whatever it is at the budget's own 50.
		{"swept", cadmium + loqOfOne + `budget.u = { model = "x + z", sweep = { input = "x", from = 1, to = 50 }, input = { x = { value = 50, standard = "0.06 * value" }, z = { value = 0, standard = 0.4 } } }`,
			"expanded=1±1e-6", met, Suitable},
		{"carried", cadmium + loqOfOne + `budget.u = { model = "x", input.x = { value = 50, standard = 1 } }`, "expanded_rel=40", "loq <= 1.5 met, expanded_rel <= 25 failed", NotSuitable},
		{"the budget of that range", cadmium + capable + "budget.u.range = [1, 10]\nbudget.h = { range = [10, 99], input.a = { value = 1, standard = 0.01 } }", "expanded_rel=20", met, Suitable},

		{"above the range", cadmium + capable + "method.range = [1, 4]", "expanded=absent", unmet + "level_outside_range", Incomplete},
		{"below the range", cadmium + capable + "method.range = [6, 40]", "expanded=absent", unmet + "level_outside_range", Incomplete},
		{"no budget", cadmium + loqOfOne, "level=5", unmet + "level_without_budget", Incomplete},
		{"a budget for elsewhere", cadmium + capable + "budget.u.range = [10, 99]", "", unmet + "level_without_budget", Incomplete},
		{"tested far away", cadmium + capable + "series.x = { nominal = 100, values = [99, 101] }", "", unmet + "level_untested", Incomplete},
		{"no LOQ", cadmium + tenPercent, "loq=absent", "loq <= 1.5 absent.no_loq, expanded_rel <= 25 met", Incomplete},
		{"below the LOQ", of("Cd", "mg/L"), "limit=0.005", "loq <= 0.0015 failed, expanded_rel <= 25 absent.level_below_loq", NotSuitable},

		{"mg to µg", of("copper", "ug Cu/l"), "limit=2000", "loq <= 600 met, expanded_rel <= 25 met", Suitable},
		{"as the ion", of("nitrate", "mg/L NO₃⁻"), "limit=50", "loq <= 15 met, expanded_rel <= 15 failed", NotSuitable},
		{"as nitrogen", of("nitrate", "mg N/L"), "limit=11.295±5e-4", "loq <= 3.3885 met, expanded_rel <= 15 failed", NotSuitable},
		{"nitrite as nitrogen", of("nitrite", "µg N-NO2/L"), "limit=152.23±5e-3", "loq <= 45.67 met, expanded_rel <= 20 met", Suitable},
		{"ammonium as nitrogen", of("ammonium", "µg/L NH3-N"), "limit=388.24±5e-3", "loq <= 116.47 met, expanded_rel <= 40 met", Suitable},
		{"a charge", of("sulfato", "mg SO₄²⁻/L"), "limit=250", "loq <= 75 met, expanded_rel <= 15 failed", NotSuitable},
		{"one of a sum", of("THM", "µg/L"), "limit=100 level=25", "loq <= 7.5 met, expanded_rel <= 40 met", Suitable},
		{"one of a lower sum", of("THM", "µg/L") + "method.limit = 80", "limit=80 level=20", "loq <= 6 met, expanded_rel <= 40 met", Suitable},
		{"no value", of("TOC", "mg C/L"), "limit=absent level=3", "expanded_rel <= 30 met", Suitable},
		{"a national value", of("TOC", "mg/L") + "method.limit = 5", "limit=5 level=3", "loq <= 1.5 met, expanded_rel <= 30 met", Suitable},
		{"FNU", of("turbidity", "FNU"), "level=1", "expanded_rel <= 30 met", Suitable},
		{"pH", acidity + "method.scale = 'interval'\nbudget.u = { model = 'x', k = 3, input.x = { value = 7, standard = 0.09 } }",
			"expanded=0.18 expanded_rel=absent loq=absent", "expanded <= 0.2 met", Suitable},
		{"pH at its worse end", acidity + "budget.u.input.a = { value = 1, standard = 0.012 }", "level=9.5 expanded=0.228", "expanded <= 0.2 failed", NotSuitable},
		{"pH beyond the range", acidity + tenPercent + "method.range = [4, 9]", "level=9.5", "expanded <= 0.2 absent.level_outside_range", Incomplete},

		{"limit alone", capable + "method.limit = 4", "limit=4 expanded=0.8", "loq <= 1.2 met, expanded_rel <= 50 met", Suitable},
		{"limit without a parameter", drinkingWater + capable + "method.limit = '2 * 2'", "limit=4", "loq <= 1.2 met, expanded_rel <= 50 met", Suitable},
		{"limit for the value", of("lead", "ppb") + "method.limit = 10", "limit=10", "loq <= 3 met, expanded_rel <= 30 met", Suitable},
		{"nothing asked", of("conductivity", "mS/m"), "loq=absent", "", Incomplete},
	} {
		t.Run(c.name, func(t *testing.T) {
			a := assessText(t, c.tables)
			expect(t, a, "legal.method: "+c.figures)
			if got := legalCriteria(a); got != c.criteria || a.Verdict != c.verdict {
				t.Errorf("got %s: %s\nwant %s: %s", a.Verdict, got, c.verdict, c.criteria)
			}
		})
	}
}

func TestEachScopeHasItsOwnLaw(t *testing.T) {
	a := assessText(t, drinkingWater+capable+`method.unit = "µg/L"
deviation = [{ figure = "legal.method.loq", analyte = "Hg", reason = "Agreed" }]
analyte.Co = {}
analyte.Cd.parameter = "cadmium"
analyte.Hg.parameter = "mercury"
analyte.Cu = { parameter = "copper", unit = "mg/L" }
analyte.Zn.limit = "analyte.eqs"
analyte.Zn.constants.eqs = 8
matrix.tap = {}
matrix.waste.regulation = ""
analyte.Zn.matrix.waste.regulation = "" # an analyte's own limit counts after its matrix's keys`)
	for i, want := range []string{
		"", "loq <= 1.5 met, expanded_rel <= 25 met", "loq <= 0.3 accepted, expanded_rel <= 30 met",
		"loq <= 0.6 failed, expanded_rel <= 25 met", "loq <= 2.4 met, expanded_rel <= 50 met",
	} {
		tap, waste := a.Scopes[2*i], a.Scopes[2*i+1]
		if got := legalCriteria(tap); got != want || (raised(tap, "not_judged_by_law") != nil) != (want == "" || tap.Dataset.Scope.Analyte.ID == "Zn") || Studies[*Legal](waste) != nil {
			t.Errorf("%s: %s, want %s", tap.Dataset.Scope, got, want)
		}
	}
	if forgotten := assessText(t, capable+"analyte.Cd.parameter = 'Cd'"); raised(forgotten.Scopes[0], "not_judged_by_law") == nil {
		t.Error("a parameter without a regulation passes in silence")
	}
}

func TestAnotherLawOrParameterThanSeemsMeant(t *testing.T) {
	for tables, want := range map[string]Bearing{
		"method.limit = 5": Reservation,
		"method.parameter = 'pesticides'\nanalyte.dieldrin = {}":     Objection,
		"method.parameter = 'pesticides'\nmethod.analyte = 'Aldrin'": Objection,
		"method.parameter = 'pesticides'\nanalyte.atrazine = {}":     "",
		"method.parameter = 'cadmium'\nanalyte.Cd.label = 'Cadmio'":  "",
	} {
		if got := gravestOf(assessText(t, drinkingWater+capable+"method.unit = 'µg/L'\n"+tables).Parts()[0], "not_judged_by_law"); got != want {
			t.Errorf("%s: got %q, want %q", tables, got, want)
		}
	}
}

func TestQuotedFiguresStayQuotedBeforeTheLaw(t *testing.T) {
	a := assessText(t, cadmium+"limits.b.stated.loq = '1.2'\nbudget.u.stated = { expanded_rel = '18', k = '2' }")
	expect(t, a, "legal.method: loq=1.2 expanded_rel=18")
	if l := Studies[*Legal](a)[0]; !isQuoted(l.Table, "loq") || !isQuoted(l.Table, "expanded_rel") || raised(a, "judged_on_record") == nil {
		t.Errorf("an earlier record passes for data: %+v", l.Figures)
	}
}

func TestALimitThatIsNoLimitIsRefused(t *testing.T) {
	for _, limit := range []string{"series.x.nominal", "1 - 2"} {
		if _, err := tryText(t, capable+"series.x = { nominal = 'legal.method.level', values = [1] }\nmethod.limit = '"+limit+"'"); err == nil {
			t.Errorf("%s passes", limit)
		}
	}
}

func TestLegalOutcomeIgnoresUnitAndCoverage(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, u := rapid.IntRange(1, 49).Draw(t, "s in 0.01 µg/L"), rapid.IntRange(1, 250).Draw(t, "u in ‰")
		prefix, power := "µ", -2
		if rapid.Bool().Draw(t, "in mg/L") {
			prefix, power = "m", -5
		}
		a := assessText(t, drinkingWater+fmt.Sprintf("method.parameter = 'Cd'\nmethod.unit = '%sg/L'\nseries.b.values = [0, %de%d, %de%[3]d]\n", prefix, s, power, 2*s)+
			fmt.Sprintf("limits.b.approach = 'eurachem'\nbudget.u = { k = %d, input.a = { value = 1000, standard = %d } }", rapid.IntRange(1, 4).Draw(t, "k"), u))
		judged := Studies[*Legal](a)[0].Judged
		if (judged[0].Outcome == Met) != (s <= 15) || (judged[1].Outcome == Met) != (u <= 125) {
			t.Fatalf("%s", legalCriteria(a))
		}
	})
}

// Oracle: a separate transcription of the directive's annexes.
func TestDrinkingWaterDirectiveAgainstReference(t *testing.T) {
	content, err := os.ReadFile("../../../../shared/reference/law/eu-2020-2184.json")
	if err != nil {
		t.Skip("the shared reference is not here")
	}
	var reference struct {
		Rows []struct {
			Parameter, Unit string
			Value           string  `json:"parametric_value"`
			AssessedAt      string  `json:"assessed_at"`
			Percent         float64 `json:"uncertainty_percent"`
			Absolute        string  `json:"uncertainty_absolute"`
		}
	}
	if err := json.Unmarshal(content, &reference); err != nil || len(reference.Rows) == 0 {
		t.Fatal(err)
	}
	for _, row := range reference.Rows {
		a := assessText(t, fmt.Sprintf("%smethod.parameter = %q\nmethod.unit = %q", drinkingWater, row.Parameter, row.Unit))
		var want, got []string
		if row.Percent > 0 {
			level := parseNumber(t, cmp.Or(row.AssessedAt, row.Value))
			expect(t, a, fmt.Sprintf("legal.method: level=%g limit=%s", level, cmp.Or(row.Value, "absent")))
			if row.Value != "" {
				want = append(want, fmt.Sprintf("loq %.6g", 0.3*level))
			}
			want = append(want, fmt.Sprint("expanded_rel ", row.Percent))
		} else if row.Absolute != "" {
			want = append(want, "expanded "+row.Absolute)
		}
		for _, c := range a.Criteria {
			got = append(got, fmt.Sprint(c.Source.Figure, " ", c.High))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", row.Parameter, got, want)
		}
	}
}
