package assess

import (
	"errors"
	"strings"
	"testing"

	"github.com/ifv/ifv/locales"
)

// Oracle: the formulas of docs/uncertainty.md on paper; NumPy for the series and the curve.
func TestInputForms(t *testing.T) {
	const around = seven + blanks + curve + `equipment.balance = { expanded = "0.1 + 0.01 * value", k = 2, value = 500 }
		budget.stock = { unit = "g/L", model = "s", input.s = { value = 1000, standard = 5 } }
		`
	in := func(approach, name, keys, figures string) figureCase {
		return figureCase{name, around + "budget.u = { " + approach + "input.q = { " + keys + " } }", "budget.u.input.q: " + figures}
	}
	const model, relative = `model = "q", `, ""
	expectEach(t, []figureCase{
		in(model, "standard", "value = -8, standard = 0.2", "value=-8 u=0.2 u_rel=2.5 sensitivity=1 contribution=0.2 share=100"),
		in(model, "expanded", `value = 50, expanded = "0.1 + 0.01 * value", k = 3`, "u=0.2"),
		in(model, "rectangular", "value = 1, half_width = 3", "u=1.732050808"),
		in(model, "triangular", `value = 1, half_width = 6, distribution = "triangular"`, "u=2.449489743"),
		in(model, "arcsine", `value = 0, half_width = 2, distribution = "arcsine"`, "u=1.414213562 u_rel=absent"),
		in(model, "single result", `series = "x"`, "value=20.45714286 u=0.7997023256"),
		in(model, "mean", `series = "x", of = "mean"`, "u=0.302259068"),
		in(model, "largest relative spread", `series = ["x", "b"]`, "value=0.6285714286 u=0.3039423504"),
		in(model, "largest relative spread at a value", `series = ["x", "b"], value = 100`, "u=48.35446484"),
		in(model, "spread as a correction", `series = "x", value = 0`, "u=0.7997023256"),
		in(relative, "spread as a factor", `series = "x", value = 1`, "u_rel=3.909159413"),
		in(relative, "spread as a part", `value = 10, parts = [{ series = "x" }]`, "u=0.7997023256"),
		in(relative, "purity against 100", "purity = 97", "value=100 u=1.732050808"),
		in(model, "purity as the value", "purity = 97", "value=97 u=1.732050808"),
		in(model, "purity in percent", "purity = 97, value = 97", "u=1.732050808"),
		in(model, "purity as a fraction", "purity = 97, value = 0.97", "u=0.01732050808"),
		in(model, "purity of a mass", "purity = 97, value = 20", "u=0.3464101615"),
		in(relative, "purity above 100", "purity = 101.5", "u=0"),
		in(model, "temperature", "value = 100, temperature_range = 4", "u=0.04849742261"),
		in(model, "another liquid", "value = 100, temperature_range = 3, expansion = 1e-3", "u=0.1732050808"),
		in(model, "no expansion", "value = 100, temperature_range = 3, expansion = 0", "u=0"),
		in(model, "inverse prediction", `calibration = "c", signals = [0.60, 0.62]`, "value=5.724724594 u=0.2526290478"),
		in(model, "budget", `budget = "stock"`, "value=1000 u=5 sensitivity=1000"),
		in(model, "budget at a value", `budget = "stock", value = 10`, "u=0.05"),
		in(model, "equipment", `equipment = "balance"`, "value=500 u=2.55"),
		in(model, "equipment at a value", `equipment = "balance", value = 10`, "value=10 u=0.1"),
		in(model, "parts", `value = 10, parts = [{ standard = 0.3 }, { equipment = "balance", value = 70 }]`, "value=10 u=0.5"),
		in(model, "worst", "worst_of = [{ value = 100, standard = 1 }, { value = 5, standard = 0.1 }]", "value=5 u=0.1"),
		in(model, "worst at a value", "value = 50, worst_of = [{ value = 100, standard = 1 }, { value = 5, standard = 0.1 }]", "u=1"),
	})
}

// Oracle: propagation on paper; SciPy's t.ppf for k.
func TestBudgets(t *testing.T) {
	const two = "input = { a = { value = 10, standard = 0.3 }, b = { value = 5, standard = 0.2 } }"
	const stock = `budget.stock = { model = "s", input.s = { value = 1000, standard = 30 } }
		budget.one = { model = "s / d", input = { s.budget = "stock", d = { value = 10, standard = 0.4 } } }
		budget.two = { model = "s / 10", input.s.budget = "stock" }
		`
	const both = `input = { a.budget = "one", b.budget = "two" } }`
	expectEach(t, []figureCase{
		{"relative", "budget.u = { " + two + " }", `budget.u: u_rel=5 expanded_rel=10 k=2 value=absent u=absent expanded=absent dof=absent
			budget.u.input.a: share=36 sensitivity=absent`},
		{"relative at a level", "budget.u = { value = -200, k = 3, " + two + " }", "budget.u: value=-200 u=10 expanded=30 budget.u.input.b: contribution=8"},
		{"model", `budget.u = { model = "a / b", ` + two + " }", `budget.u: value=2 u=0.1 u_rel=5 expanded=0.2
			budget.u.input.b: sensitivity=-0.4 contribution=0.08 share=64`},
		{"correlation", `budget.u = { model = "a - b", correlations = [{ a = "a", b = "b", r = 0.75 }], ` + two + " }",
			"budget.u: u=0.2 budget.u.input.a: share=112.5 budget.u.input.b: share=-12.5"},
		{"Welch-Satterthwaite", `budget.u = { model = "a + b", coverage = 95,
			input = { a = { value = 1, standard = 1, dof = 4 }, b = { value = 1, standard = 1, dof = 8 } } }`, "budget.u: dof=10.66666667 k=2.228138852"},
		{"dof of a series", seven + `budget.u = { model = "a", coverage = 95, input.a.series = "x" }`, "budget.u: dof=6 k=2.44691185"},
		{"normal coverage", `budget.u = { model = "a + b", coverage = 95, ` + two + " }", "budget.u: k=1.959963985"},
		{"a stock cancels through two budgets", stock + `budget.u = { model = "a / b", ` + both, "budget.one: u=5 budget.u: u_rel=4"},
		{"a stock adds up through two budgets", stock + `budget.u = { model = "a + b", ` + both, "budget.u: u=7.211102551"},
		{"one mean in two inputs", seven + `budget.u = { model = "a + b", input = { a = { series = "x", of = "mean" }, b = { series = "x", of = "mean" } } }`,
			"budget.u: u=0.604518136 dof=6"},
		{"two single results", seven + `budget.u = { model = "a - b", input = { a.series = "x", b.series = "x" } }`, "budget.u: u=1.130949875"},
		{"two readings of one curve", curve + `budget.u = { model = "a - b",
			input = { a = { calibration = "c", signals = [0.60, 0.62] }, b = { calibration = "c", signals = [0.2] } } }`, "budget.u: u=0.4061987998 dof=8"},
		{"a sibling's figure", `budget.u = { model = "a + b", input = { a = { value = 1, standard = "budget.u.input.b.u * 4 / 3" }, b = { value = 1, standard = 3 } } }`,
			"budget.u: u=5"},
		{"Monte Carlo of a rectangle", `budget.u = { model = "a", trials = 200000, coverage = 90, input.a = { value = 10, half_width = 1 } }`,
			"budget.u: mc_value=10±0.01 mc_u=0.57735±0.003 mc_low=9.1±0.005 mc_high=10.9±0.005"},
		{"Monte Carlo draws t where there are dof", `budget.u = { model = "a", trials = 200000, input.a = { value = 0, standard = 1, dof = 4 } }`,
			"budget.u: mc_high=2.776±0.05"},
		{"Monte Carlo sees a shared stock", stock + `budget.u = { model = "a - b", trials = 100000, ` + both, "budget.u: u=4 mc_u=4.03±0.05"},
		{"Nordtest from recovery studies", `series.x.values = [9, 11]
			recovery = { a = { series = "x", added = "10 / 1.04" }, b = { series = "x", added = "10 / 0.96" } }
			budget.u = { u_rw = 3, recoveries = ["a", "b"], value = 200 }`, "budget.u: u_rw=3 u_bias=4 u=10 expanded_rel=10"},
		{"Nordtest from a round's own u", `proficiency.p = { assigned = 200, result = 206, u_assigned = 8 }
			budget.u = { u_rw = 12, rounds = ["p"] }`, "budget.u: u_bias=5 u_rel=13"},
		{"Nordtest drops no recoveries", "series.r = { mean = 80 }\n" + `budget.u = { u_rw = 3, recoveries = ["r", 99] }`, "budget.u: u_rw=3 u_bias=absent u_rel=absent"},
		{"only stated", `budget.u = { value = 50, stated = { expanded = "4.0" } }`, "budget.u: value=50 expanded=4 k=2 u=absent u_rel=absent"},
	})
}

func TestResultIsRoundedWithItsUncertainty(t *testing.T) {
	for input, want := range map[string]string{"value = 392.6, standard = 7.6": "393 15", "value = 0.5, standard = 0.0498": "0.50 0.10", "value = 3, standard = 0": " "} {
		value, expanded, _ := Studies[*Budget](assessText(t, `budget.u = { model = "a", input.a = { `+input+" } }"))[0].Result()
		if got := value + " " + expanded; got != want {
			t.Errorf("%s gives %q, want %q", input, got, want)
		}
	}
}

func TestProblemsThatOnlyComputingReveals(t *testing.T) {
	const abc = `model = "a + b + c", input = { a = { value = 1, standard = 1 }, b = { value = 1, standard = 1 }, c = { value = 1, standard = 1 } }`
	for _, c := range [][2]string{
		{"assess.row_undefined", `series.x = { formula = "1 / a", readings.a = [1, 0] }`},
		{"assess.row_undefined", `series.x = { formula = "1 / (a - b - c)", readings = { a = [0.3, 1], b = 0.1, c = 0.2 } }`},
		{"assess.cannot_evaluate", "series.y.values = [1]\n" + `series.x = { nominal = "series.y.s", values = [1] }`},
		{"assess.not_a_count", `series.x = { mean = 1, n = "5 / 2" }`},
		{"assess.negative", `budget.u.input.a = { value = -1, standard = "value / 10" }`},
		{"assess.not_positive", `budget.u.input.a = { value = 1, expanded = 1, k = "1 - 1" }`},
		{"assess.needs_value", `budget.u.input.a.parts = [{ temperature_range = 3 }]`},
		{"assess.parts_differ", "budget.u.input.a.parts = [{ value = 10, standard = 1 }, { value = 100, standard = 1 }]"},
		{"assess.own_dof", curve + `budget.u.input.a = { calibration = "c", signals = [0.5], dof = 3 }`},
		{"assess.too_many_draws", `budget.u = { model = "a", trials = 10000000, input.a = { value = 1, parts = [` + strings.Repeat("{ standard = 1 }, ", 101) + "] } }"},
		{"assess.too_many_trials", `budget.u = { trials = "10^8", ` + abc + " }"},
		{"assess.reversed_range", `method.range = ["2 * 5", 1]`},
		{"assess.impossible_correlation", `budget.u = { correlations = [{ a = "a", b = "b", r = 0.9 }, { a = "b", b = "c", r = 0.9 }, { a = "a", b = "c", r = -0.9 }], ` + abc + " }"},
		{"assess.shared_source", `budget.s.input.s = { value = 1, standard = 1 }
			budget.u = { model = "a + b", correlations = [{ a = "a", b = "b", r = 0.5 }], input = { a.budget = "s", b.budget = "s" } }`},
	} {
		if _, err := tryText(t, c[1]); !errors.Is(err, locales.Msg(c[0])) {
			t.Errorf("%s\ngot %v, want %s", c[1], err, c[0])
		}
	}
}
