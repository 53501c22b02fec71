package compose

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
	"github.com/ifv/ifv/reportgen/internal/pdf"
)

// assessedFile reads a dataset with further tables at its end.
func assessedFile(t *testing.T, path, further string, options dataset.Options) *assess.Assessment {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	options.Content = slices.Concat(content, []byte(further))
	d, err := dataset.Load(path, options)
	if err != nil {
		t.Fatal(err)
	}
	a, err := assess.Assess(d)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// sectionAlone prints an outline of one section.
func sectionAlone(t *testing.T, a *assess.Assessment, id string) string {
	t.Helper()
	a.Dataset.Outline.Sections = []dataset.Section{{ID: id, Level: 1}}
	all := printout(composed(t, a, Options{Language: "en"}).Blocks)
	if id != "declaration" {
		all, _, _ = strings.Cut(all, "# Declaration")
	}
	return all
}

// The figures are worked by hand from testdata/scopes.csv. For Cd in tap water MS_w = 2e-4 and
// MS_b = 4e-4, so s_I = √3e-4; the blanks have s = 0.01.
func TestSectionsReadAcross(t *testing.T) {
	a := assessedFile(t, "testdata/scopes.toml", "", dataset.Options{})
	for section, wanted := range map[string][]string{
		"summary": {
			"The method is not suitable for part of its scope\nIt is suitable for 4 of 8 combinations of analyte and matrix.",
			"Of those, with deviations (1): Cd / Waste water.", "17.3 | ≤ 15 %", "NOT SUITABLE\nNOT MET (a)", "(a) Precision “control”",
		},
		"scope":     {"Analytes | Cd, Fe, Hg (withdrawn) and Lead", "Matrices | Tap water and Waste water", "Fe: mg/L", "Lead: 5 to 20 µg/L"},
		"materials": {"Nitric acid\nHg (withdrawn): Gold <b>solution</b>"},
		"precision": {
			"Cd | Tap water | µg/L | 4 | 1.000 | 0.0141 | 0.0100 | 0.0173 | 1.414 | 1.732 | ≤ 5 % | 2.00 | Met",
			"17.3 | ≤ 15 % | 20.20 | NOT MET", "— | ≤ 5 % | — | No data", "Not met or not evaluated: 5 of 8",
			"Accepted as a deviation: “The client accepts 15 %”.", "Lead. Lead 208 was read.",
			"Lead | Waste water | 4.000 | 1 | 4.000 | 4.000 | 2 | 2.000 | 2.00",
		},
		"trueness":     {"Recovery (%)\n90 to 110", "Hg (withdrawn). Recovery: 65.0 %, against a criterion of 90 to 110 %."},
		"selectivity":  {"Cd | Tap water | 2 | 1 | 2 | 2.95 | 97.5 | Met", "Recovery = 100·(found − unspiked)/added."},
		"interference": {"1 | 500 | 1.200 | 20.00 | 1.18 | Interferes", "Chloride: tolerated up to 100 mg/L."},
		"limits":       {"blank – Cd / Tap water. From the mean", "By the Eurachem guide", "0.0500 | 0.150", "Fe | Tap water | mg/L", "0.0300 | 0.100"},
		"capability":   {"Lead | 97.5 † | Met", "† Taken from an earlier record"},
		"range":        {"Fe | Tap water | 0.1 to 0.4 mg/L | 0.1 mg/L", "The LOQ is the calculated one."},
		"declaration": {
			"only for what the table below lists as declared", "Declared\nCd | Tap water | µg/L | 0.5 to 2 | 0.05 | 0.15",
			"Examined, but not declared\nFe | Waste water", "Withdrawn from the scope | Reason\nHg | Mercury is lost in the digestion.",
			"Cd / Tap water. Chloride: tolerated up to 100 mg/L.",
		},
	} {
		t.Run(section, func(t *testing.T) { expect(t, sectionAlone(t, a, section), wanted, []string{"⟦"}) })
	}
}

func TestEveryOutlineTellsEachScopesConcerns(t *testing.T) {
	a := assessedFile(t, "testdata/scopes.toml", "", dataset.Options{})
	for _, section := range []string{"summary", "declaration", "objective"} {
		a.Dataset.Outline.Sections = []dataset.Section{{ID: section, Level: 1}}
		got := printout(composed(t, a, Options{Language: "en", Issued: true}).Blocks)
		at := 0
		for _, inOrder := range []string{
			"Not suitable (1): Lead / Waste water.", "Evaluation incomplete (1): Fe / Waste water.", "Withdrawn from the scope (2): Hg.",
			"Lead / Waste water. Intermediate precision RSD: 17.3 %, against a criterion of ≤ 15 %.", "Fe / Waste water. scopes.csv has no data",
			"Criteria not evaluated", "“The client accepts 15 %”", "There are only 4 results", "Hg (withdrawn). Recovery: 65.0 %",
		} {
			next := strings.Index(got[at:], inOrder)
			if at += next; next < 0 {
				t.Fatalf("%s lacks %q, or has it too early:\n%s", section, inOrder, got)
			}
		}
	}
}

func TestWithdrawnScopesQualifyAFavourableVerdict(t *testing.T) {
	const two = spread + "[precision.a]\ncriteria = { rsd_r = \"<= 15\" }\n[matrix.tap]\n[matrix.waste]\n"
	expect(t, sectionAlone(t, assessed(t, two, dataset.Options{}), "declaration"),
		[]string{"The method is suitable\n", "meets all its acceptance criteria", "2 of 2 matrices", "All matrices. There are only 3"}, []string{"Analyte"})
	expect(t, sectionAlone(t, assessed(t, two+"withdrawn = \"No demand.\"\n", dataset.Options{}), "declaration"),
		[]string{"suitable, except for what is withdrawn", "1 of 2 matrices", "waste | No demand."}, []string{"meets all its", "waste | Suitable"})
}

func TestAScopeWithoutFiguresKeepsItsRows(t *testing.T) {
	const formula = "[series.twice]\nnominal = \"2 * series.control.mean\"\nvalues = [2, 2.1]\n[trueness.twice]\n"
	a := assessedFile(t, "testdata/scopes.toml", formula, dataset.Options{})
	if a.Scopes[3].Tables != nil {
		t.Fatal("iron in waste water should have no tables")
	}
	expect(t, sectionAlone(t, a, "summary"), []string{"Incomplete\nNo data"}, nil)
	if got := sectionAlone(t, a, "trueness"); strings.Count(got, "| No data") != 2 {
		t.Errorf("each of two tables should have a row without data:\n%s", got)
	}
}

func TestASentenceIsSaidOnceWithEachScopesNumbers(t *testing.T) {
	a := assessed(t, spread+"[analyte.A]\n[analyte.B]\n[analyte.C]\n", dataset.Options{})
	c := &composer{wording: newWording(a, locales.English(), nil), a: a, d: a.Dataset}
	for _, test := range []struct {
		sentences, quotes [3]text
		want              string
	}{
		{sentences: [3]text{"It is 5.", "It is 5.", "It is 5."}, want: "It is 5."},
		{sentences: [3]text{"−1.5 of 30.", "2×10⁻⁴ of 30.", "−1.5 of 30."}, want: "A; C. −1.5 of 30. B. 2×10⁻⁴ of 30."},
		{sentences: [3]text{"−1.5 of 30.", "2×10⁻⁴ of 30.", "7 of 30."}, want: "A. −1.5 of 30. The same applies to B (2×10⁻⁴); C (7), with the values in brackets in place of −1.5."},
		{sentences: [3]text{"2 mg/L.", "3 µg/L.", ""}, want: "A. 2 mg/L.|B. 3 µg/L."},
		{sentences: [3]text{"As PCB28.", "As PCB-52.", ""}, want: "A. As PCB28.|B. As PCB-52."},
		{sentences: [3]text{"On 2026-01-02.", "On 2026-01-03.", "On 2026-01-04."},
			want: "A. On 2026-01-02. The same applies to B (2026-01-03); C (2026-01-04), with the values in brackets in place of 2026-01-02."},
		{[3]text{"It is 1.", "It is 2.", ""}, [3]text{"See 7.", "See 8.", ""}, "A. It is 1. See 7.|B. It is 2. See 8."},
	} {
		var sayings []saying
		for i, scope := range a.Scopes {
			sayings = append(sayings, saying{scope, test.sentences[i], test.quotes[i]})
		}
		if got := join(c.saidOnce(sayings, len(sayings)), "|").String(); got != test.want {
			t.Errorf("got %q, want %q", got, test.want)
		}
	}
}

func numbersOf(t text) []string {
	return slices.DeleteFunc(numerals().FindAllString(string(t), -1), func(found string) bool { return !isNumber(found) })
}

// The example with every kind of study, as two matrices, keeps what its summary and declaration say alone.
func TestAScopeDeclaresWhatItWouldAlone(t *testing.T) {
	path := filepath.Join("..", "..", "..", "data", "demo.toml")
	alone := assessedFile(t, path, "", dataset.Options{})
	scoped := assessedFile(t, path, "\n[matrix.one]\n[matrix.other]\n", dataset.Options{})
	for _, language := range []string{"en", "es", "el"} {
		expect(t, printout(composed(t, scoped, Options{Language: language}).Blocks), nil, []string{"⟦"})
	}
	for _, section := range []string{"summary", "precision", "trueness", "selectivity", "interference", "loq_check", "capability", "range", "declaration"} {
		has := numbersOf(text(sectionAlone(t, scoped, section)))
		for line := range strings.Lines(sectionAlone(t, alone, section)) {
			if strings.HasPrefix(line, "{") || strings.HasPrefix(line, "Table ") || strings.Contains(line, "riteri") { // drawings and counts
				continue
			}
			for _, number := range numbersOf(text(line)) {
				if !slices.Contains(has, number) {
					t.Errorf("%s lacks %s, of %q", section, number, line)
				}
			}
		}
	}
}

func TestThirtyNineCompoundsFitTheirPages(t *testing.T) {
	const path = "../../../../shared/cases/analytes/dataset.toml"
	if _, err := os.Stat(path); err != nil {
		t.Skip("../shared/cases is absent")
	}
	for outline, most := range map[string]int{"ifv": 45, "summary": 4} {
		a := assessedFile(t, path, "", dataset.Options{Template: outline})
		for _, language := range []string{"en", "es", "el"} {
			if pages := pagesOf(t, composed(t, a, Options{Language: language})); pages > most {
				t.Errorf("%s in %s takes %d pages, more than %d", outline, language, pages, most)
			}
		}
	}
}

func pagesOf(t *testing.T, doc *document.Document) (count int) {
	t.Helper()
	field := doc.Header.Page
	doc.Header.Page = func(page, pages int) document.Field {
		count = pages
		return field(page, pages)
	}
	if _, err := pdf.Render(doc); err != nil || count == 0 {
		t.Fatal(count, err)
	}
	return count
}

func TestSparseReportsWithScopes(t *testing.T) {
	const judged = spread + "[precision.a]\ncriteria = { rsd_r = \"<= 15\" }\n"
	for name, test := range map[string]struct{ body, want string }{
		"one analyte":                 {judged + "[analyte.A]\n", "A. There are only 3 results"},
		"all withdrawn":               {judged + "[analyte.A]\nwithdrawn = \"No demand.\"\n", "not declared suitable for any part of its scope"},
		"matrices with the same data": {judged + "[analyte.A]\n[matrix.x]\n[matrix.y]\n", "These figures are the same for every matrix."},
		"no studies":                  {"[analyte.A]\n[analyte.B]\n", "A | Incomplete\nB | Incomplete"},
		"one unjudged":                {spread + "[analyte.A.precision.a]\ncriteria = { rsd_r = \"<= 15\" }\n[analyte.B]\n", "B | — | Incomplete\n(a)"},
		"and why":                     {spread + "[analyte.A.precision.a]\ncriteria = { rsd_r = \"<= 15\" }\n[analyte.B]\n", "Criterion not evaluated\nB. "},
		"judged series":               {spread + "criteria = { mean = \"<= 2 * series.a.s\" }\n[analyte.A]\n[analyte.B]\n", "The criterion for Mean comes from: 2 · s (s: standard deviation of"},
	} {
		t.Run(name, func(t *testing.T) {
			doc := composed(t, assessed(t, test.body, dataset.Options{}), Options{Language: "en"})
			expect(t, printout(doc.Blocks), []string{test.want}, []string{"⟦"})
			pagesOf(t, doc)
		})
	}
}
