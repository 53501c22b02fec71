package compose

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// overRange composes a report whose method has a working range.
func overRange(t *testing.T, span, body string) *document.Document {
	t.Helper()
	content := strings.Replace(head, "[method]\n", "[method]\nrange = "+span+"\n", 1) + body
	d, err := dataset.Load(filepath.Join(t.TempDir(), "report.toml"), dataset.Options{Content: []byte(content)})
	if err != nil {
		t.Fatal(err)
	}
	a, err := assess.Assess(d)
	if err != nil {
		t.Fatal(err)
	}
	return composed(t, a, Options{Language: "en"})
}

func drawings[D document.Drawing](doc *document.Document) (all []D) {
	for _, block := range doc.Blocks {
		if f, ok := block.(document.Figure); ok {
			if d, ok := f.Drawing.(D); ok {
				all = append(all, d)
			}
		}
	}
	return all
}

// With a flask of 3 %, a scatter of 12, 4 and 1 % gives √153, 5 and √10 %. The levels' geometric means are 20 and √8000 = 89.44.
func TestBudgetsOfOneShapeShareATable(t *testing.T) {
	var body string
	for _, level := range []struct{ value, scatter int }{{200, 1}, {10, 12}, {40, 4}} {
		body += fmt.Sprintf("[budget.at_%d]\nlabel = 'Routine, %[1]d mg/L'\nvalue = %[1]d\n"+
			"input.a = { label = 'Flask', value = 100, standard = 3, illustrative = true }\n"+
			"input.b = { label = 'Scatter', value = 100, standard = %d, evaluation = 'A' }\n", level.value, level.scatter)
	}
	doc := overRange(t, "[5, 300]", body)
	got := printout(doc.Blocks)
	expect(t, got, []string{
		"Routine: uncertainty budget", "Type | 10 mg/L | 40 mg/L | 200 mg/L", "Flask ‡ | B | 3.00 | 3.00 | 3.00", "Scatter | A | 12.0 | 4.00 | 1.00",
		"U (mg/L) | 2.5 | 4.0 | 13", "10 to 20 | 40 to 89.4 | 200 to 300", "‡ Rests on illustrative values",
		"For 10 mg/L, U is governed by “Scatter” (94.1 % of the variance).",
		"For 40 mg/L, U is governed by “Scatter” (64.0 % of the variance) and “Flask” ‡ (36.0 %).",
		"For 200 mg/L, U is governed by “Flask” ‡ (90.0 % of the variance).",
		// Halfway, 2.474 + (4 − 2.474)/3 = 2.98 and 4 + (12.65 − 4)·49.44/160 = 6.67.
		"2.5 mg/L from 5 to 10 mg/L; 25 % (k = 2) from 10 to 20 mg/L",
		"interpolated linearly between 3.0 mg/L at 20.1 mg/L and 4.0 mg/L at 40 mg/L; 10 % (k = 2) from 40 to 89.4 mg/L",
		"interpolated linearly between 6.7 mg/L at 89.5 mg/L and 13 mg/L at 200 mg/L",
		"the relative U of the level that is nearest to it by ratio",
	}, []string{"40.0 ± 4.0"})
	if tables, bars, plots := strings.Count(got, "uncertainty budget."), drawings[document.Bars](doc), drawings[document.Plot](doc); tables != 1 || bars != nil || len(plots) != 1 {
		t.Errorf("%d budget tables, %d bar charts and %d plots", tables, len(bars), len(plots))
	}
}

// A part's u must not read as that of the input that holds it: √(3² + 4²) = 5.
func TestAPartIsNamedAsOne(t *testing.T) {
	expect(t, printout(overRange(t, "[5, 300]", `[budget.stock]
label = "Stock"
routine = false
value = 100
input.m = { value = 100, standard = 3 }
[budget.u]
input.b = { label = "Bias", value = 100, parts = [{ label = "Standard", budget = "stock" }, { label = "Mean", standard = 4 }] }
`).Blocks), []string{"Standard, as part of “Bias” (Stock)", "= 5.00"}, []string{"Standard – Stock"})
}

// 2 × 1.90 would meet the criterion that 2 × 1.904 = 3.808 fails.
func TestEveryLevelsExpansionCanBeRedone(t *testing.T) {
	expect(t, printout(overRange(t, "[10, 300]", `[budget.low]
value = 10
input.a = { value = 100, standard = 2 }
[budget.high]
value = 200
criteria.expanded_rel = "<= 3.8"
input.a = { value = 100, standard = 1.904 }
`).Blocks), []string{"2.00 | 1.904", "4.0 | 3.81"}, nil)
}

// The sweep runs from 97.6/3 = 32.53 to 583/3 = 194.33, with U = 6.
func TestEndsOfASweepKeepTheirDigits(t *testing.T) {
	expect(t, printout(overRange(t, "[10, 300]", `[budget.u]
model = "a / 3"
sweep = { input = "a", from = 97.6, to = 583 }
input.a = { value = 300, standard = 9 }
`).Blocks), []string{"applies to results from 32.5 to 194.3 mg/L", "for results from 32.5 to 194.3 mg/L"}, []string{"32.6"})
}

// 9, 10.1 and 11.4 have s = 1.20139 and an RSD of 11.817 %; 20, 21 and 23.1 have s = 1.58219 and 7.4049 %, which 1.58/21.37 misses.
func TestRelativeSpreadOfAnInputCanBeRedone(t *testing.T) {
	expect(t, printout(overRange(t, "[5, 300]", `[series.a]
values = [9, 10.1, 11.4]
[series.b]
values = [20, 21, 23.1]
[budget.u]
input.a.series = "a"
input.b.series = "b"
`).Blocks), []string{"10.17 | 3 | 1.20 | 11.8", "21.37 | 3 | 1.582 | 7.40"}, nil)
}

// U = 2 × 12.62 = 25, so the result has no decimals, whatever the ends of its interval need.
func TestASimulationAddsNoDigitsToTheResult(t *testing.T) {
	expect(t, printout(overRange(t, "[10, 900]", `[budget.u]
model = "a / 3"
trials = 20000
input.a = { value = 1801.017, standard = 37.86 }
`).Blocks), []string{"U = 25 mg/L at 600 mg/L"}, []string{"at 600.3"})
}

func TestConclusionOfASweep(t *testing.T) {
	for name, c := range map[string]struct {
		body   string
		wanted []string
	}{
		// u² = 3² + (0.02·x)², whose terms are equal at 150.
		"crossover": {
			"model = 'x * f'\ninput.x = { value = 200, standard = 3 }\ninput.f = { value = 1, standard = 0.02 }\n", []string{
				"From about 20 to 150 mg/L, the largest contribution is that of x.", "From about 150 to 400 mg/L, the largest contribution is that of f.",
				"U = 6.1 mg/L at 20 mg/L. U is governed by x (98.3 % of the variance).", "U = 10 mg/L at 200 mg/L", "(200 ± 10) mg/L",
				"applies to results from 20 to 400 mg/L",
			},
		},
		"tie": {
			"model = 'x * f * g'\ninput.x = { value = 200, standard = 0.01 }\ninput.f = { value = 1, standard = 0.02 }\ninput.g = { value = 1, standard = 0.02 }\n",
			[]string{"Throughout, f and g contribute most, and about equally.", "f (50.0 % of the variance) and g (50.0 %)"},
		},
		"near tie": {
			"model = 'x * f * g'\ninput.x = { value = 200, standard = 0.01 }\ninput.f = { value = 1, standard = 0.02 }\ninput.g = { value = 1, standard = 0.0201 }\n",
			[]string{"Throughout, f and g contribute most, and about equally."},
		},
	} {
		t.Run(name, func(t *testing.T) {
			expect(t, printout(overRange(t, "[10, 500]", "[budget.u]\nsweep = { input = 'x', from = 20, to = 400 }\n"+c.body).Blocks), c.wanted, []string{"from 10 to 500 mg/L;"})
		})
	}
}

func TestAModelAtOneLevelClaimsNoRange(t *testing.T) {
	expect(t, printout(overRange(t, "[10, 500]", "[budget.u]\nmodel = '2 * x'\ninput.x = { value = 2500, standard = 63.5 }\n").Blocks),
		[]string{"evaluated at this level alone", "U = 250 mg/L at 5000 mg/L", "(5000 ± 250) mg/L"}, []string{"applies to results", "governed"})
}

func TestInputsOfOneFormShareATableAndAFormula(t *testing.T) {
	const body = `[equipment.flask]
label = "Flask"
certificate = "C-7"
illustrative = true
unit = "mL"
parts = [{ label = "Tolerance", half_width = 0.3 }, { label = "Filling", standard = 0.1 }]
[series.t]
values = [0.651, 0.652, 0.651]
[budget.u.input]
a = { label = "Salt", purity = 99.4 }
b = { label = "Acid", purity = 97 }
c = { label = "Volume", value = 100, equipment = "flask" }
d = { label = "Titre", series = "t" }
`
	doc := overRange(t, "[10, 500]", body)
	got := printout(doc.Blocks)
	// 0.6/√3 = 0.346, 3/√3 = 1.73 and √(0.3²/3 + 0.1²) = 0.2.
	expect(t, got, []string{
		"Salt | % | 99.4 | 0.346", "Acid | % | 97 | 1.73", "Volume ‡ (Flask, certificate C-7)", "= 0.200 mL", "u_1: tolerance (B, rectangular)",
	}, []string{"0.6513333"})
	if count := strings.Count(got, "100 − 99.4") + strings.Count(got, "100 − 97"); count != 1 {
		t.Errorf("the purities' formula is worked %d times", count)
	}
	if parts := drawings[document.CauseEffect](doc)[0].Branches[2].Causes; len(parts) != 2 || parts[1].Label != "Filling" {
		t.Errorf("the fishbone has the parts %v", parts)
	}
}

func TestBudgetTableStandsAloneInAnOutlineWithoutTheEvaluations(t *testing.T) {
	outline := filepath.Join(t.TempDir(), "outline.toml")
	if err := os.WriteFile(outline, []byte("format = 1\n[[section]]\nid = 'budget'\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	a := assessed(t, "[budget.u.input.flask]\nsource = 'Maker'\nvalue = 1000\nhalf_width = 0.4\n", dataset.Options{Template: outline})
	expect(t, printout(composed(t, a, Options{Language: "en"}).Blocks), []string{"flask | 1000 | Maker | B, rectangular | 0.4/√3 | 0.231"}, nil)
}
