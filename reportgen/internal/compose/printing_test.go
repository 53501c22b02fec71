package compose

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/BurntSushi/toml"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

func TestPrinting(t *testing.T) {
	const round = "[proficiency.%s]\nassigned = %v\nresult = %v\nsigma = 1\n"
	for name, c := range map[string]struct {
		body             string
		wanted, unwanted []string
	}{
		"criteria stand beside their results, once": {
			spread + "[capability.a]\ncriteria = { recovery = '95..105', rsd = '<= 8' }\n",
			[]string{"10 | 3 | 10.00 | Recovery | 100.0 % | 95 to 105 % | Met", "RSD | 10.0 % | ≤ 8 % | NOT MET"},
			[]string{"against the acceptance criteria", "each result and its limit"},
		},
		"a figure that another study is judged on is not lost": {
			spread + "[series.b]\nvalues = [18, 20, 22, 24]\n[precision.a]\ncriteria = { s_r = '< 2' }\n[precision.b]\n",
			[]string{"1.00 | < 2 mg/L | Met", "| 2.58"}, nil, // √(20/3)
		},
		"a bound from a formula": {
			spread + "[series.b]\nvalues = [1, 2]\ncriteria = { mean = '<= series.a.mean / 2' }\n",
			[]string{"The criterion ≤ 5 mg/L comes from: x̄/2 (x̄ = 10.00 mg/L: mean of “a (10 mg/L)”)."}, []string{"series.a"},
		},
		"a bound without a value": {
			"[series.a]\nvalues = [1]\n[series.b]\nvalues = [1, 2]\ncriteria = { mean = '<= 3 * series.a.s' }\n",
			[]string{"≤ 3 · s (s: standard deviation of “a”)", "standard deviation of “a” is"}, []string{"series.a"},
		},
		"a bound on size": {spread + "[trueness.a]\ncriteria = { error = '<= 10', bias = '< 1' }\n", []string{"−10 to +10 %", "> −1 and < +1 mg/L"}, []string{"≤ ±"}},
		"a row formula in the words of its headings": {
			"[series.a]\nformula = '(first - last) * 2'\nheadings = { first = 'Initial DO (mg/L)', last = 'Final DO (mg/L)' }\nreadings = { first = [8, 9], last = [3, 5] }\n",
			[]string{"Result = (Initial DO − Final DO) · 2."}, []string{"first -", "first ="},
		},
		"days as numbers make no second column": {
			"[series.a]\ngroup_by = 'day'\nreadings = { day = [1, 1, 2, 2], value = [5, 6, 7, 9] }\n", []string{"No. | day | Value"}, []string{"| Group"},
		},
		"a series without a unit, of one computed result": {
			"[series.a]\nunit = ''\nformula = 'x / 3'\nreadings = { x = 20 }\ncriteria = { mean = '< 16.92' }\n",
			[]string{"Mean | 6.667 | < 16.92 | Met"}, []string{"6.667 mg/L", "6.6667"},
		},
		"limits can still rest on such a series": {"[series.a]\nunit = ''\nvalues = [1, 2, 3]\n[limits.a]\n", []string{"LOD | 5.00 mg/L"}, nil},
		"a score just beyond its usual limit":    {fmt.Sprintf(round, "p", 20, 22.003), []string{"| 2.003", "2.003 lies outside"}, []string{"| 2.00\n"}},
		"a failure has its unit and the digits of its table": {
			spread + "[precision.a]\ncriteria = { s_r = '<= 0.5' }\n", []string{"1.00 mg/L is above the limit of 0.5 mg/L"}, []string{"1.000"},
		},
		// 3 × 2.2951 = 6.89, while 3 × 2.30 would be 6.90.
		"limits follow from their printed terms": {
			"[series.a]\nmean = 0\ns = 2.2951\nn = 10\n[limits.a]\napproach = 'eurachem'\n", []string{"| 2.295 | 6.89 | 23.0"}, nil,
		},
		// 3 × (1.00 + 3 × 1.07) = 12.6, while three times the printed LOD, 4.22, would be 12.7.
		"an LOQ of three times the LOD follows from the same terms": {
			"[series.a]\nmean = 1\ns = 1.072\nn = 10\n[limits.a]\n", []string{"3·(x̄ + 3·s)", "| 1.072 | 4.22 | 12.6"}, nil,
		},
		// RSD = 100 × 1 / 130.6 = 0.7657 %; 2 × 0.766 + 1 = 2.53, while 2 × 0.77 + 1 would be 2.54.
		"a bound follows from its printed figures": {
			"[series.a]\nvalues = [129.6, 130.6, 131.6]\n[series.b]\nvalues = [100, 101, 102]\ncriteria = { rsd = '<= 2 * series.a.rsd + 1' }\n",
			[]string{"≤ 2.53 %", "RSD = 0.766 %"}, nil,
		},
		"bounds alike about zero": {
			spread + "[trueness.a]\ncriteria = { bias = '0 ± 2 * series.a.s' }\n", []string{"comes from: ±2 · s"}, nil,
		},
		"a stated figure is recomputed with the digits of the report": {
			"[series.a]\nvalues = [392, 393, 394.1]\nstated = { mean = '393.0' }\n", []string{"393.0 | 393.03 | Agrees"}, nil,
		},
		"a calculated LOQ is told from the adopted one": {
			spread + "[limits.a]\napproach = 'eurachem'\n[loq_check.a]\n", []string{"LOQ, calculated | 10.0 mg/L"}, nil,
		},
		"a note that two studies have is printed once": {
			spread + "[precision.p]\nlabel = 'P'\nseries = 'a'\nnote = 'One run.'\n[precision.q]\nlabel = 'Q'\nseries = 'a'\nnote = 'One run.'\n", []string{"P; Q. One run."}, nil,
		},
		"a reservation names no key": {
			"[series.a]\ngroups = [[2, 2.1], [9, 9.2], [30, 29.7]]\n[precision.a]\n", []string{"differ as different samples do"}, []string{"groups_are"},
		},
		"the means of runs that t rests on": { // 9, 10 and 11
			"[series.a]\nnominal = 10\ngroups = [[8.9, 9.1], [9.9, 10.1], [10.9, 11.1]]\n[trueness.a]\n", []string{"(n = 3; s = 1.00 mg/L)"}, nil,
		},
		"a bias that is significant, but within its criterion": { // t = 0.2/(0.01/√3)
			"[series.a]\nnominal = 10\nvalues = [10.19, 10.2, 10.21]\n[trueness.a]\ncriteria = { error = '-5..5' }\n",
			[]string{"is statistically significant (t = 34.64"}, nil,
		},
		"a typed mean gains no zeros, and a quoted figure is listed once": {
			"[series.a]\nmean = 393\ns = 7.5\n[series.b]\nmean = 202.25\nstated = { rsd = '4.57' }\n", []string{"| 393 | 7.5", "4.57 †"}, []string{"393.00", "| Not recomputed"},
		},
		"slopes have units": {
			"[calibration.c]\nx = [1, 2, 3]\ny = [2, 4.1, 6]\n[series.a]\nheadings = { age = 'Age (d)' }\nreadings = { age = [0, 1, 2], value = [9, 8.1, 7] }\n[qc.a]\nagainst = 'age'\n",
			[]string{"2.0000 per mg/L", "((mg/L)/d)"}, nil,
		},
		"two rounds make no chart": {fmt.Sprintf(round+round, "a", 10, 11, "b", 100, 98), nil, []string{"Figure 1"}},
		"three rounds are drawn as deviations": {
			fmt.Sprintf(round+round+round, "a", 10, 11, "b", 100, 98, "c", 50, 50), []string{"Deviation (%)", "{1 10 0 0 false} {2 -2 0 0 false} {3 0 0 0 false}"}, nil,
		},
		"the period of dated results": {
			"[series.a]\nreadings = { day = [2026-01-20, 2026-01-07], value = [1, 2] }\n", []string{"2026-01-07 to 2026-01-20, by the dates"}, nil,
		},
		"no dates, no period": {spread, nil, []string{"Period"}},
		"only works that were used are listed": {
			spread + "[limits.a]\napproach = 'epa_mdl'\n", []string{"99 % [1] (equation 1):", "[1] US EPA", "[2] ISO 5725-2"}, []string{"ISO 13528", "JCGM", "DIN 32645"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			expect(t, printout(composed(t, assessed(t, c.body, dataset.Options{}), Options{Language: "en"}).Blocks), c.wanted, c.unwanted)
		})
	}
}

// loadedWith reads a dataset with more keys in its [document] and its [method], beside an outline of its own.
func loadedWith(t *testing.T, inDocument, inMethod, outline string) (*dataset.Dataset, error) {
	t.Helper()
	folder := t.TempDir()
	if outline != "" {
		inDocument += "template = 'outline.toml'\n"
		if err := os.WriteFile(filepath.Join(folder, "outline.toml"), []byte("format = 1\n"+outline), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	content := strings.NewReplacer("[document]\n", "[document]\n"+inDocument, "[method]\n", "[method]\n"+inMethod).Replace(head)
	return dataset.Load(filepath.Join(folder, "report.toml"), dataset.Options{Content: []byte(content + spread + "[precision.a]\n")})
}

func printedWith(t *testing.T, inDocument, inMethod, outline string) string {
	t.Helper()
	d, err := loadedWith(t, inDocument, inMethod, outline)
	if err != nil {
		t.Fatal(err)
	}
	a, err := assess.Assess(d)
	if err != nil {
		t.Fatal(err)
	}
	return printout(composed(t, a, Options{Language: "en"}).Blocks)
}

func TestEquationAndPeriodOfTheMethod(t *testing.T) {
	const keys = "equation = 'y / b'\nsymbols = { y = 'absorbance', b = 'slope' }\nstarted = 2026-01-05\nfinished = 2026-02-06\n"
	expect(t, printedWith(t, "", keys, ""), []string{
		"calculated by equation (1):", "C: result (mg/L); y: absorbance; b: slope.", "Period of the experiments | 2026-01-05 to 2026-02-06\n",
	}, nil)
	for keys, fault := range map[string]string{
		"equation = 'y / b'\nsymbols = { y = 'signal' }\n":         "the equation uses b",
		"equation = 'y'\nsymbols = { y = 'signal', z = 'else' }\n": "the equation has no z",
		"symbols = { y = 'signal' }\n":                             "there is no equation",
		"started = 2026-01-05\n":                                   "give both",
		"started = 2026-01-05\nfinished = 2026-01-04\n":            "before they start",
	} {
		if _, err := loadedWith(t, "", keys, ""); err == nil || !strings.Contains(err.Error(), fault) {
			t.Errorf("%q gives %v, want %q", keys, err, fault)
		}
	}
}

func TestReferencesFollowTheLaboratorysOwn(t *testing.T) {
	const own, studies, list = "references = ['Our manual', 'UNE ISO 5725-6:1994']\n", "[[section]]\nid = 'precision'\n[[section]]\nid = 'data'\n", "[[section]]\nid = 'references'\n"
	for _, outline := range []string{studies + list, list + studies} {
		expect(t, printedWith(t, own, "", outline), []string{"2.8·s_r [2].", "[1] Our manual\n[2] UNE ISO 5725-6:1994\n[3] ISO 5725-2."}, []string{"part 6"})
	}
	expect(t, printedWith(t, "", "", list+studies), []string{"] ISO 5725-6."}, nil)
	expect(t, printedWith(t, "", "", studies), []string{"2.8·s_r [ISO 5725-6]."}, []string{"[1]"})
}

func TestWordingsOfAnEarlierRelease(t *testing.T) {
	const outline = "[[section]]\nid = 'precision'\n[[section]]\nid = 'findings'\n[wording.en]\n" +
		"'caption.repeatability' = 'Within one run.'\n'series.formula' = 'Computed as {{.Formula}}'\n"
	expect(t, printedWith(t, "", "", outline), []string{"Table 1. Within one run.", "wording for series.formula (en) has no effect"}, nil)
}

func example(t *testing.T, name string) *assess.Assessment {
	t.Helper()
	return assessedFile(t, filepath.Join("..", "..", "..", "data", name+".toml"), "", dataset.Options{})
}

var citation = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(Table|Figure|equation)s? \(?(\d+(?:(?:, | and | to )\d+)*)`)
})

func TestEveryExhibitIsCited(t *testing.T) {
	for _, name := range []string{"demo", "bod5", "cod-colorimetric", "cod-chloride", "metals"} {
		cited, numbered := map[string]bool{}, []string(nil)
		for _, block := range upright(composed(t, example(t, name), Options{Language: "en"}).Blocks) {
			switch b := block.(type) {
			case document.Table:
				numbered = append(numbered, citation().FindString(b.Caption.String()))
			case document.Figure:
				numbered = append(numbered, citation().FindString(b.Caption.String()))
			case document.Equation:
				numbered = append(numbered, citation().FindString(strings.Replace(b.Number.String(), "(", "equation ", 1)))
			default:
				for _, found := range citation().FindAllStringSubmatch(printout([]document.Block{b}), -1) {
					numbers := regexp.MustCompile(`\d+`).FindAllString(found[2], -1)
					if strings.Contains(found[2], "to") {
						last, _ := strconv.Atoi(numbers[1])
						for n, _ := strconv.Atoi(numbers[0]); n < last; n++ {
							numbers = append(numbers, strconv.Itoa(n))
						}
					}
					for _, n := range numbers {
						cited[found[1]+" "+n] = true
					}
				}
			}
			if strings.ContainsAny(fmt.Sprint(block), citesAbove+citesBelow) {
				t.Errorf("%s: a mark is left in %v", name, block)
			}
		}
		for _, exhibit := range numbered {
			if exhibit != "" && !cited[exhibit] {
				t.Errorf("%s: nothing cites %s", name, exhibit)
			}
		}
		for exhibit := range cited {
			if !slices.Contains(numbered, exhibit) {
				t.Errorf("%s cites %s, which it lacks", name, exhibit)
			}
		}
	}
}

// After the summary, which repeats them, each criterion is in a row with its result and outcome.
func TestEveryCriterionAndFigureOfAStudyPrints(t *testing.T) {
	// Twins of others, which some tables show only if they are judged, and the lines of a chart, which its note gives.
	unprinted := []string{"abs_error", "rpd_max", "r_limit", "rsd", "trends", "horrat", "centre", "warning_low", "warning_high", "action_low", "action_high"}
	unprinted = append(unprinted, "dof_r", "dof_i", "dof_bias") // for budgets to refer to
	for _, name := range []string{"demo", "bod5", "cod-colorimetric"} {
		a := example(t, name)
		w := newWording(a, locales.English(), nil)
		_, body, _ := strings.Cut(printout(composed(t, a, Options{Language: "en"}).Blocks), "Validation studies")
		body, _, _ = strings.Cut(body, "Declaration of suitability")
		for _, c := range a.Criteria {
			cells := join([]text{w.ruleBeside(c), w.outcome(c.Outcome).Text}, " | ").String()
			value := strings.TrimSuffix(string(w.value(c.Table, c.Source.Figure)), dagger)
			if !slices.ContainsFunc(strings.Split(body, "\n"), func(line string) bool { return strings.Contains(line, cells) && strings.Contains(line, value) }) {
				t.Errorf("%s: no row has %s with %s | %s", name, c.Name(), value, cells)
			}
		}
		for _, study := range tablesOf(a.Studies) {
			for _, f := range study.Figures {
				value := strings.TrimSuffix(string(w.value(study, f.Name)), dagger)
				if f.Name == "error" && isJudged(study, "abs_error") { // the bias has its sign
					value = strings.TrimPrefix(value, "−")
				}
				if study.Kind != "budget" && !f.Typed && !slices.Contains(unprinted, f.Name) && !strings.Contains(body, value) {
					t.Errorf("%s lacks %s.%s = %s", name, study.Name(), f.Name, value)
				}
			}
		}
	}
}

func TestExamplesFitTheirPages(t *testing.T) {
	for name, most := range map[string]int{"demo": 22, "cod-colorimetric": 20} {
		a := example(t, name)
		if pages := pagesOf(t, composed(t, a, Options{Language: "es", Translations: spanishOf(t)})); pages > most {
			t.Errorf("%s takes %d pages, more than %d", name, pages, most)
		}
	}
}

type phrasebook map[string]string

func (p phrasebook) Lookup(source string) (string, bool) { target, ok := p[source]; return target, ok }

func spanishOf(t *testing.T) phrasebook {
	t.Helper()
	var file struct {
		Text []struct{ Source, Target string }
	}
	if _, err := toml.DecodeFile(filepath.Join("..", "..", "..", "data", "translations", "es.toml"), &file); err != nil {
		t.Fatal(err)
	}
	book := phrasebook{}
	for _, text := range file.Text {
		book[text.Source] = text.Target
	}
	return book
}
