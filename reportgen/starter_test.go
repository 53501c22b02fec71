package reportgen_test

import (
	"bytes"
	"errors"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen"
)

// started writes a starter, replaces pairs of texts in it, and assesses it.
func started(t *testing.T, s reportgen.Starter, replacements ...string) (*reportgen.Assessment, reportgen.Identity, string) {
	t.Helper()
	path, err := reportgen.Init(filepath.Join(t.TempDir(), "ifv-07"), s, reportgen.Options{})
	if err != nil {
		t.Fatal(err)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	text := strings.NewReplacer(replacements...).Replace(string(content))
	d, err := reportgen.Load(path, reportgen.Options{Content: []byte(text)})
	if err != nil {
		t.Fatal(err)
	}
	a, err := reportgen.Assess(d)
	if err != nil {
		t.Fatal(err)
	}
	return a, d.Identity(), text
}

func TestEveryStarterRendersAsSuitable(t *testing.T) {
	for _, method := range reportgen.Methods() {
		for language, mark := range map[string]string{"es": "# EJEMPLO", "el": "# ΠΑΡΑΔΕΙΓΜΑ", "en": "# SAMPLE"} {
			t.Run(string(method)+" "+language, func(t *testing.T) {
				a, id, text := started(t, reportgen.Starter{Method: method, Language: language})
				check := a.Check(locales.English())
				if check.Verdict != reportgen.Suitable || check.Findings[0].Code != "sample_data" ||
					slices.ContainsFunc(check.Findings[1:], func(f reportgen.Finding) bool { return f.Bearing != "reservation" }) || len(check.Findings) > 2 {
					t.Errorf("%s, with %+v", check.Verdict, check.Findings)
				}
				if id.Code != "IFV-07" || id.Language != language || !strings.Contains(text, mark) || strings.Contains(text, "⟦") {
					t.Errorf("%+v\n%s", id, text)
				}
				if !strings.HasPrefix(text, "\uFEFF# ") || strings.Count(text, "\n") != strings.Count(text, "\r\n") {
					t.Error("it lacks the byte-order mark or the line ends of Windows")
				}
				if report, err := reportgen.Render(a, ""); err != nil || !bytes.HasPrefix(report.PDF, []byte("%PDF-")) {
					t.Errorf("no PDF: %v", err)
				}
			})
		}
	}
}

// Oracle: the methods' formulas on paper, from the sample readings.
func TestStarterFormulas(t *testing.T) {
	molarity := (0.5/5.02 + 0.5/5.00 + 0.5/5.04 + 0.5/5.01 + 0.5/5.03) / 5
	seed := (3.95 + 4.04 + 3.86) / 3 * 2 / 10
	for _, c := range []struct {
		method reportgen.Method
		figure string
		want   float64
	}{
		{"cod-titrimetric", "budget.result.value", 200},
		{"cod-titrimetric", "series.loq.max", (5.94 - 5.39) * molarity * 8000 / 10},
		{"bod5", "series.gga.mean", ((4.78+4.69+4.85)/3 - seed) * 300 / 6},
	} {
		a, _, _ := started(t, reportgen.Starter{Method: c.method})
		if got := a.Figures()[c.figure]; math.Abs(got-c.want) > 1e-9 {
			t.Errorf("%s: %s = %v, want %v", c.method, c.figure, got, c.want)
		}
	}
}

func TestEachBODBottleIsJudgedOnItsOwn(t *testing.T) {
	const seedInitial, seedFinal, ggaFinal = "[8.55, 8.52, 8.57]", "[4.60, 4.48, 4.71]", "[3.80, 3.92, 3.71]"
	for _, c := range []struct {
		name, failing string
		edits         []string
	}{
		{"blank on its limit", "", []string{"8.51, 8.46", "8.42, 8.46"}},
		{"blank", "series.water.max", []string{"8.51, 8.46", "8.41, 8.46"}},
		{"depletions of 2.12, 3.22 and 4.25", "", []string{seedInitial, "[8.72, 8.41, 8.15]", seedFinal, "[6.60, 5.19, 3.90]"}},
		{"bottles on their limits", "", []string{seedInitial, "[8.13, 8.41, 8.15]", seedFinal, "[6.13, 5.79, 1.00]"}},
		{"seed depletion", "series.seed_depletion.min", []string{seedInitial, "[8.72, 8.41, 8.15]", seedFinal, "[3.90, 5.19, 6.16]"}},
		{"seed residual", "series.seed_final.min", []string{seedFinal, "[0.99, 6.40, 6.40]"}},
		{"another copy of D1", "series.seed_depletion.mean", []string{"values = " + seedInitial, "values = [8.55, 8.53, 8.57]"}},
		{"another copy of D2", "series.gga_depletion.mean", []string{"D2 = " + ggaFinal, "D2 = [3.80, 3.92, 3.70]"}},
		{"a shorter copy with the same mean", "series.gga_final.n", []string{"values = " + ggaFinal, "values = [3.80, 3.82]"}},
		{"seed correction", "series.seed_correction.mean", []string{"Vs = 2,", "Vs = 3,"}},
		{"standard's depletion", "series.gga_depletion.min", []string{ggaFinal, "[6.62, 2.40, 2.40]"}},
		{"standard's residual", "series.gga_final.min", []string{ggaFinal, "[0.99, 5.20, 5.20]"}},
		{"standard too low", "series.gga.mean", []string{ggaFinal, "[4.45, 4.45, 4.45]"}},
		{"standard too high", "series.gga.mean", []string{ggaFinal, "[3.22, 3.22, 3.22]"}},
	} {
		a, _, text := started(t, reportgen.Starter{Method: "bod5"}, c.edits...)
		var failed []string
		for _, criterion := range a.Check(locales.English()).Criteria {
			if !criterion.Met {
				failed = append(failed, criterion.Figure)
			}
		}
		if !strings.Contains(text, c.edits[1]) || !slices.Equal(failed, strings.Fields(c.failing)) || a.Verdict().IsSuitable() != (c.failing == "") {
			t.Errorf("%s: %s; %v failed, want %q", c.name, a.Verdict(), failed, c.failing)
		}
	}
}

// A blank titre of 2.97 mL for 5 mL of sample, where the starter has 5.94 for 10.
func TestTitrimetricBudgetFollowsTheLaboratorysNumbers(t *testing.T) {
	a, _, _ := started(t, reportgen.Starter{Method: "cod-titrimetric"}, "[5.96, 5.91, 5.95]", "[2.97]", "values = [10]", "values = [5]")
	molarity := (0.5/5.02 + 0.5/5.00 + 0.5/5.04 + 0.5/5.01 + 0.5/5.03) / 5
	for figure, want := range map[string]float64{
		"budget.result.value": 200, "budget.result.input.B.value": 2.97 - 200*5/(8000*molarity),
		"series.loq.max": (2.97 - 5.39) * molarity * 8000 / 5,
	} {
		if got := a.Figures()[figure]; math.Abs(got-want) > 1e-9 {
			t.Errorf("%s = %v, want %v", figure, got, want)
		}
	}
}

func TestAStarterIsIssuedOnlyAsTheLaboratorysOwn(t *testing.T) {
	for _, language := range locales.Languages() {
		path, err := reportgen.Init(filepath.Join(t.TempDir(), "own"), reportgen.Starter{Language: language}, reportgen.Options{})
		if err != nil {
			t.Fatal(err)
		}
		issue := func(pattern, replacement string) (string, error) {
			content, _ := os.ReadFile(path)
			if err := os.WriteFile(path, regexp.MustCompile(pattern).ReplaceAll(content, []byte(replacement)), 0o600); err != nil {
				t.Fatal(err)
			}
			pdf, _, err := reportgen.Issue(assessedFile(t, path))
			return pdf, err
		}
		numbers, name := locales.Msg("starter.left_numbers"), locales.Msg("starter.left_name")
		if _, err := issue("sample_data = true", ""); !errors.Is(err, numbers) || !errors.Is(err, name) {
			t.Errorf("%s, untouched: %v", language, err)
		}
		if _, err := issue(`(name|_by) = ".*"`, `$1 = "X"`); !errors.Is(err, numbers) || errors.Is(err, name) {
			t.Errorf("%s, with its names: %v", language, err)
		}
		pdf, err := issue(`(\.\d\d+)([,\]])`, "${1}1$2") // one more digit in every result
		if err != nil {
			t.Fatalf("%s, with its numbers: %v", language, err)
		}
		for _, other := range locales.Languages() {
			// Only the method's name, X, is the laboratory's to translate.
			if report, err := reportgen.Render(assessedFile(t, pdf), other); err != nil || other != language && report.Untranslated != 1 {
				t.Errorf("%s into %s: %v, or other texts than the name are untranslated", language, other, err)
			}
		}
	}
}

func assessedFile(t *testing.T, path string) *reportgen.Assessment {
	t.Helper()
	d, err := reportgen.Load(path, reportgen.Options{})
	if err != nil {
		t.Fatal(err)
	}
	a, err := reportgen.Assess(d)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestStarterKeepsTheUsersTextAsText(t *testing.T) {
	const title = `Ν "x" \ {{.Code}} # [lab]`
	day := time.Date(2027, 1, 31, 23, 30, 0, 0, time.FixedZone("", -5*3600))
	_, id, text := started(t, reportgen.Starter{Code: "pt/9", Title: title, Laboratory: "Ñandú & Co", Date: day})
	if id.Code != "pt/9" || id.Title != title || id.Date.Format(time.DateOnly) != "2027-01-31" || !strings.Contains(text, `name = "Ñandú & Co"`) {
		t.Errorf("%+v", id)
	}
}

func TestInitRefusesAndWritesNothing(t *testing.T) {
	parent := t.TempDir()
	root := filepath.Join(parent, "root")
	if err := os.Mkdir(root, 0o700); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		name    string
		starter reportgen.Starter
		message string
	}{
		{"a.toml", reportgen.Starter{Method: "common"}, "starter.unknown_method"},
		{"a.toml", reportgen.Starter{Language: "xx"}, "language.unknown"},
		{"a.toml", reportgen.Starter{Code: "a\x07"}, ""},
		{".toml", reportgen.Starter{}, "starter.bad_name"},
		{".", reportgen.Starter{}, "starter.bad_name"},
		{"../a.toml", reportgen.Starter{}, "disk.outside"},
	} {
		_, err := reportgen.Init(filepath.Join(root, c.name), c.starter, reportgen.Options{Root: root})
		if err == nil || c.message != "" && !errors.Is(err, locales.Msg(c.message)) {
			t.Errorf("%s %+v: %v, want %s", c.name, c.starter, err, c.message)
		}
	}
	inside, _ := os.ReadDir(root)
	if beside, _ := os.ReadDir(parent); len(inside) != 0 || len(beside) != 1 {
		t.Errorf("left %v and %v", inside, beside)
	}
}

func TestOnlyOneOfManyInitsWrites(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "a.toml")
	var group sync.WaitGroup
	var winners atomic.Int32
	var winner atomic.Value
	for _, code := range strings.Fields("A B C D E F G H") {
		group.Go(func() {
			if _, err := reportgen.Init(path, reportgen.Starter{Code: code}, reportgen.Options{}); err == nil {
				winners.Add(1)
				winner.Store(code)
			} else if !errors.Is(err, locales.Msg("disk.exists")) {
				t.Error(err)
			}
		})
	}
	group.Wait()
	d, err := reportgen.Load(path, reportgen.Options{})
	if err != nil || winners.Load() != 1 || d.Identity().Code != winner.Load() {
		t.Errorf("%d wrote; %v", winners.Load(), err)
	}
}
