package web

import (
	"bytes"
	"html"
	"math"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen"
	"github.com/ifv/ifv/reportgen/internal/checker"
	"github.com/ifv/ifv/reportgen/internal/plan"
)

const plannedReport = "/report/p-1.toml"

var (
	anyControl     = regexp.MustCompile(`(?s)<input ([^>]*)>|<select ([^>]*)>(.*?)</select>|<textarea ([^>]*)>\n(.*?)</textarea>`)
	anyAttribute   = regexp.MustCompile(`([a-z-]+)(?:="([^"]*)")?`)
	selectedOption = regexp.MustCompile(`<option value="([^"]*)" selected`)
)

// asSent returns what a browser would send of the page's controls, with some of them changed.
func (a answer) asSent(pairs ...string) url.Values {
	values, page := url.Values{}, a.Body.String()
	for _, m := range anyControl.FindAllStringSubmatch(page[max(0, strings.Index(page, "<main")):], -1) {
		has := map[string]string{}
		for _, attribute := range anyAttribute.FindAllStringSubmatch(m[1]+m[2]+m[4], -1) {
			has[attribute[1]] = html.UnescapeString(attribute[2])
		}
		value := has["value"] + html.UnescapeString(m[5])
		if chosen := selectedOption.FindStringSubmatch(m[3]); chosen != nil {
			value = html.UnescapeString(chosen[1])
		}
		if _, checked := has["checked"]; checked || has["type"] != "checkbox" && has["type"] != "radio" {
			values.Add(has["name"], value)
		}
	}
	return withPairs(values, pairs)
}

func (b bench) planValues(pairs ...string) url.Values {
	return withPairs(b.get("/new").asSent("code", "P-1", "name", "Nitrate", "unit", "mg/L", "low", "1", "high", "50", "laboratory", "Test laboratory",
		"levels", "1; 10; 50", "days", "3", "standards", "1; 10; 20; 30; 50", "added", "5", "limits_loq", "1", "blanks", "4"), pairs)
}

func plannedBench(t *testing.T, pairs ...string) bench {
	t.Helper()
	b := newBench(t)
	b.do(formRequest("/new", b.planValues(pairs...))).want(http.StatusSeeOther)
	return b
}

func (b bench) assessed(name string) *reportgen.Assessment {
	b.Helper()
	d, err := reportgen.Load(filepath.Join(b.folder, name), reportgen.Options{})
	if err != nil {
		b.Fatal(err)
	}
	a, err := reportgen.Assess(d)
	if err != nil {
		b.Fatal(err)
	}
	return a
}

func (b bench) wantFigures(want map[string]float64) {
	b.Helper()
	got := b.assessed("p-1.toml").Figures()
	for name, value := range want {
		if figure, ok := got[name]; !ok || math.Abs(figure-value) > 1e-6*math.Abs(value) {
			b.Errorf("%s = %v, want %v", name, figure, value)
		}
	}
}

func (b bench) wantNoResult(name string) {
	b.Helper()
	a, shared := b.assessed(name), b.files()["lab/glassware.toml"]
	for figure := range a.Figures() {
		isLaboratorys := strings.Contains(shared, strings.Split(figure, ".")[1])
		if !isLaboratorys && !strings.HasSuffix(figure, ".nominal") && !strings.Contains(figure, "legal.") && !strings.Contains(figure, "budget.") {
			b.Errorf("%s has %s", name, figure)
		}
	}
	if a.Verdict() != "incomplete" {
		b.Errorf("%s is %s", name, a.Verdict())
	}
}

// A workbook is a bench sheet that is filled in by what a person sees: a table's title, and the numbers of its rows.
type workbook struct {
	bench
	*excelize.File
}

func (b bench) benchSheet() workbook {
	b.Helper()
	book, err := excelize.OpenReader(b.get(plannedReport + "/bench").want(200).Body)
	if err != nil {
		b.Fatal(err)
	}
	return workbook{b, book}
}

func (w workbook) must(err error) {
	w.Helper()
	if err != nil {
		w.Fatal(err)
	}
}

// rowOf returns the number of the row with a caption in the table with a title.
func (w workbook) rowOf(title, caption string) int {
	w.Helper()
	rows, err := w.GetRows(w.GetSheetName(0))
	w.must(err)
	from := slices.IndexFunc(rows, func(row []string) bool { return len(row) > 1 && strings.HasPrefix(row[1], title) })
	return from + 1 + slices.IndexFunc(rows[from:], func(row []string) bool { return len(row) > 1 && row[1] == caption })
}

func (w workbook) typeRow(row int, cells ...any) {
	w.Helper()
	for i, cell := range cells {
		if at, _ := excelize.CoordinatesToCellName(3+i, row); cell != nil {
			w.must(w.SetCellValue(w.GetSheetName(0), at, cell))
		}
	}
}

func (w workbook) fill(title string, rows ...[]any) {
	w.Helper()
	for i, cells := range rows {
		w.typeRow(w.rowOf(title, strconv.Itoa(i+1)), cells...)
	}
}

func (w workbook) content() []byte {
	var content bytes.Buffer
	w.must(w.Write(&content))
	return content.Bytes()
}

func (w workbook) drop() answer {
	return w.upload(plannedReport+"/import", map[string][]byte{"file": w.content()})
}

// again sends a preview back with some controls changed.
func (a answer) again(pairs ...string) answer {
	return a.b.do(formRequest(plannedReport+"/import", a.asSent(pairs...)))
}

func (a answer) saved() {
	a.b.Helper()
	a.want(200, `id="save"`).again("save", "yes").want(http.StatusSeeOther)
}

func (w workbook) fillAll() {
	w.fill("Calibration", []any{nil, 0.021}, []any{nil, 0.2}, []any{nil, 0.403}, []any{nil, 0.598}, []any{nil, 1.001})
	w.fill("Level 1", []any{1.02, 0.97, 1.05}, []any{0.98, 0.95, 1.01})
	w.fill("Level 2", []any{10.1, 9.7, 10.4}, []any{9.9, 9.9, 10.2})
	w.fill("Level 3", []any{50.5, 49.1, 50.2}, []any{49.8, 49.6, 51})
	w.fill("Sample without", []any{3.1}, []any{3}, []any{3.2})
	w.fill("Spiked", []any{8}, []any{7.9}, []any{8.1})
	w.fill("Blanks", []any{0.01}, []any{0.03}, []any{-0.01}, []any{0.05})
}

// The expected figures are worked by hand. Level 2 has the day means 10, 9.8 and 10.3, whose variance is 0.19/3,
// and s_r² = 0.02; so s_I² = 0.19/3 + 0.01. Nordtest's u² adds the RSD_I, the bias and the RSD of the mean of three days.
func TestAPlanBecomesASuitableReportThroughItsBenchSheet(t *testing.T) {
	b := plannedBench(t)
	b.wantNoResult("p-1.toml")
	b.get(plannedReport).want(200, "incomplete", "still missing: 33", `!class="tag met"`)
	w := b.benchSheet()
	w.fillAll()
	w.typeRow(w.rowOf("Level 2", "Date"), "2026-03-02", "3/3/2026")
	w.typeRow(w.rowOf("Level 2", "Analyst"), "=A1", "EP")
	before := b.files()
	preview := w.drop().want(200, "bench sheet", "9.7 to 10.4", "!cautions")
	if len(b.files()) != len(before) || b.read("p-1.toml") != before["p-1.toml"] {
		t.Fatal("a preview changed the folder")
	}
	preview.saved()
	mean, variance := 30.1/3, 0.19/3
	rsd := 100 * math.Sqrt(variance+0.01) / mean
	b.wantFigures(map[string]float64{
		"precision.level2.s_r": math.Sqrt(0.02), "precision.level2.rsd_i": rsd, "trueness.level2.recovery": 10 * mean,
		"recovery.spiked.recovery": 98, "limits.blank.loq": 10 * math.Sqrt(0.002/3),
		"budget.level2.expanded_rel": 2 * math.Sqrt(rsd*rsd+(10*mean-100)*(10*mean-100)+1e4*variance/3/mean/mean),
	})
	if verdict := b.assessed("p-1.toml").Verdict(); verdict != "suitable" {
		t.Errorf("the verdict is %s", verdict)
	}
	if !strings.Contains(b.read("p-1.toml"), `["2026-03-02 · =A1", "2026-03-03 · EP", ""]`) || len(b.files()) != 2 {
		t.Errorf("the days, or the sheet itself, are not kept:\n%s", b.read("p-1.toml"))
	}
	again := b.benchSheet()
	if formula, _ := again.GetCellFormula(again.GetSheetName(0), "C"+strconv.Itoa(again.rowOf("Level 2", "Analyst"))); formula != "" {
		t.Errorf("a name became the formula %s", formula)
	}
	again.drop().want(200, "does not have already", `!id="save"`)
}

func TestAnAmountCorrectedOnTheSheetIsNotPassedOver(t *testing.T) {
	b := plannedBench(t)
	w := b.benchSheet()
	w.fillAll()
	sheet := w.GetSheetName(0)
	rows, err := w.GetRows(sheet)
	w.must(err)
	for i, row := range rows {
		if len(row) > 1 && strings.Contains(row[1], "Added: 5 ") {
			w.must(w.SetCellValue(sheet, "B"+strconv.Itoa(i+1), strings.Replace(row[1], "Added: 5 ", "Added: 5,5 ", 1)))
		}
	}
	w.drop().want(200, "Added: 5,5", "but the report has", `!id="save"`).again("amounts", "report").saved()
}

func TestABenchSheetComesBackInParts(t *testing.T) {
	b := plannedBench(t)
	first, second := b.benchSheet(), b.benchSheet()
	first.fill("Level 2", []any{10.1}, []any{"9,9"})
	first.drop().saved()
	b.wantNoResult("p-1.toml")
	b.get(plannedReport+"/import").want(200, "2 / 6")

	second.fill("Level 2", []any{nil, 9.7, 10.4}, []any{nil, "<2", 10.2})
	sheet, row := second.GetSheetName(0), second.rowOf("Level 2", "2")
	second.must(second.InsertRows(sheet, row+1, 2))
	second.typeRow(row+1, nil, 9.9)
	second.must(second.SetCellValue(sheet, "B"+strconv.Itoa(row+2), "Mean"))
	second.typeRow(row+2, 10, 9.8, 10.3)
	second.typeRow(second.rowOf("Level 2", "No."), nil, nil, nil, "Day 4", "Mean")
	second.typeRow(row, nil, nil, nil, nil, 77)
	second.drop().want(200, "seems a summary", "outside the table", "saved as excluded").saved()
	b.wantFigures(map[string]float64{"series.level2.n": 6, "precision.level2.s_r": math.Sqrt(0.02)})

	first.fill("Level 2", []any{10.3}, []any{"n/a mg"})
	first.drop().want(200, "Cell Bench sheet!C", `!id="save"`).again("save", "yes").want(422)
	first.fill("Level 2", []any{10.3}, []any{9.9}, nil)
	first.drop().want(200, `<span class="tag bad">1</span>`).saved()
	b.wantFigures(map[string]float64{"series.level2.mean": 60.4 / 6})
	if len(b.files()) != 4 {
		t.Errorf("three different sheets left %d files beside the dataset", len(b.files())-1)
	}
}

func TestEveryStudyIsFilledFromASheetThatLibreOfficeSaved(t *testing.T) {
	b := newBench(t)
	b.do(formRequest("/new", everyStudy(b, "controls", "3", "pairs", "3", "targets", "3", "stability_results", "1", "times", "0; 2; 7"))).want(http.StatusSeeOther)
	w := b.benchSheet()
	w.fillAll()
	w.typeRow(w.rowOf("Level 1", "Date"), time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC))
	w.fill("Round 1", []any{"Scheme", time.Date(2026, 4, 1, 0, 0, 0, 0, time.UTC), 10, 10.6, 0.5})
	for _, title := range []string{"Control", "Capability standard 1", "Capability standard 2", "Standard with interferent 1", "Standard with interferent 2", "Samples by this"} {
		w.fill(title, []any{10.1}, []any{9.7}, []any{10.2})
		if strings.HasPrefix(title, "Capability") {
			w.fill(title, nil, nil, nil, []any{10})
		}
	}
	w.fill("Samples by the reference", []any{10}, []any{9.8}, []any{9.9})
	w.fill("Ruggedness", []any{10.3}, []any{10.2}, []any{10.1}, []any{10.2}, []any{9.9}, []any{10}, []any{10.1}, []any{10})
	w.fill("Stored", []any{nil, 10}, []any{nil, 9.8}, []any{nil, 9.3})
	w.fill("Duplicate", []any{1, 2, 3, 4}, []any{5, 6, 7, 9}, []any{2, 2, 3, 5})
	planned, filled := b.read("p-1.toml"), map[string][]byte{"as made": w.content()}
	if office, err := exec.LookPath("soffice"); err == nil {
		scratch := newBench(t)
		scratch.write("filled.xlsx", string(w.content()))
		for _, format := range []string{"xlsx", "ods"} {
			checker.Run(t, office, "-env:UserInstallation=file:///"+strings.TrimPrefix(filepath.ToSlash(scratch.folder), "/")+"/profile", "--headless",
				"--convert-to", format, "--outdir", filepath.Join(scratch.folder, "saved"), filepath.Join(scratch.folder, "filled.xlsx"))
			filled[format] = []byte(scratch.read("saved/filled." + format))
		}
	}
	for format, content := range filled {
		b.write("p-1.toml", planned)
		b.upload(plannedReport+"/import", map[string][]byte{"file": content}).want(200, "!cautions").saved()
		b.wantFigures(map[string]float64{
			"precision.level2.s_r": math.Sqrt(0.02), "proficiency.round1.z": 1.2, "ruggedness.ruggedness.max_effect": 0.2,
			"comparison.compared.difference": 0.1, "stability.stored.slope": -0.1, "sampling.duplicates.mean": 49.0 / 12, "capability.analyst2.mean": 10,
		})
		if text := b.read("p-1.toml"); !strings.Contains(text, `["2026-03-02", "", ""]`) || !strings.Contains(text, "date = 2026-04-01") {
			t.Errorf("%s loses a date:\n%s", format, text)
		}
	}
}

func TestAPlanWritesOnlyWhatItsFormHolds(t *testing.T) {
	b := newBench(t)
	b.do(formRequest("/new", b.planValues("added", "", "days", "1", "levels", "1; x", "name", "My <method>"))).want(422,
		`href="#added"`, "Recovery, Concentration added: fill this in", `href="#levels"`, "at least two days", `value="My <method>"`, "!level1")
	b.do(formRequest("/new", b.planValues("regulation", "eu-2020-2184", "analytes", "Unheard of"))).want(422, `href="#parameter"`)
	if len(b.files()) != 0 {
		t.Fatal("a refused plan left a file")
	}
	b.write("lab/lab.toml", "[lab]\nname = \"Shared\"\npeople = [{ name = \"A. Author\", roles = [\"author\", \"analyst\"] }]\n")
	b.do(formRequest("/new", b.planValues("regulation", "eu-2020-2184", "analytes", "Nitrato", "recovery_recovery", "12,5"))).want(http.StatusSeeOther)
	for _, want := range []string{`include = ["lab/lab.toml"]`, `prepared_by = "A. Author"`, `parameter = "nitrate"`, "added = 5\r", `"87.5..112.5"`} {
		if !strings.Contains(b.read("p-1.toml"), want) {
			t.Errorf("no %s in:\n%s", want, b.read("p-1.toml"))
		}
	}
	b.do(formRequest("/new", b.planValues())).want(422, `href="#code"`, "already has this code")
	b.post("/new", "method", "generic", "code", "E-1").want(http.StatusSeeOther)
	b.get("/report/e-1.toml/text").want(200, "lab/lab.toml", "![lab]")
}

func everyStudy(b bench, pairs ...string) url.Values {
	values := b.planValues(append([]string{"analysts", "AB\nCD", "control_level", "10", "capability_level", "10", "interference_level", "10",
		"interferent", "Chloride", "interferent_levels", "100; 500", "interferent_unit", "mg/L", "factors", "Time; 5 min; 10 min\npH; 2; 3"}, pairs...)...)
	values["study"] = nil
	for _, s := range plan.Studies() {
		values.Add("study", s.Kind)
	}
	return values
}

func TestEveryPlanPrintsInEveryLanguage(t *testing.T) {
	for name, pairs := range map[string][]string{
		"one analyte": nil,
		"scopes":      {"analytes", "Cd\nPb; 2; 100", "matrices", "Tap water\nRiver", "unit", "µg/L", "regulation", "eu-2020-2184"},
		"pH":          {"scale", "interval", "unit", "", "low", "4", "high", "10", "levels", "4; 7; 10", "kind", "verification"},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBench(t)
			b.do(formRequest("/new", everyStudy(b, pairs...))).want(http.StatusSeeOther)
			b.wantNoResult("p-1.toml")
			for _, language := range locales.Languages() {
				for _, page := range []string{"/new", "/new/copy", "/new/example", plannedReport, plannedReport + "/import", plannedReport + "/bench"} {
					r := request(http.MethodGet, page, nil)
					r.Header.Set("Accept-Language", language)
					b.do(r).want(200, "!⟦", "!ZgotmplZ")
				}
				if file := b.get(plannedReport+"/plan?language="+language).want(200, "%PDF-").Header().Get("Content-Disposition"); !strings.Contains(file, "P-1_v01_plan_"+language+".pdf") {
					t.Errorf("the plan is %s", file)
				}
			}
			if name == "scopes" { // 10 lies 9/49 along 1 to 50, so Pb has 2 + 98 × 9/49 = 20
				b.wantFigures(map[string]float64{"analyte.Pb.matrix.River.series.level2.nominal": 20, "analyte.Cd.matrix.River.series.level2.nominal": 10})
			}
		})
	}
}

func TestACopyHasNoResultOfAnyExample(t *testing.T) {
	b := newBench(t)
	if err := os.CopyFS(b.folder, os.DirFS("../../data")); err != nil {
		t.Fatal(err)
	}
	examples, _ := filepath.Glob(filepath.Join(b.folder, "*.toml"))
	for i, example := range examples {
		code := "copy" + strconv.Itoa(i)
		b.post("/new", "start", "copy", "from", filepath.Base(example), "code", code).want(http.StatusSeeOther)
		b.wantNoResult(code + ".toml")
		copied := b.read(code + ".toml")
		for _, past := range []string{"exclude", "deviation]", "file =", "withdrawn", `number = "02"`} {
			if strings.Contains(copied, past) {
				t.Errorf("the copy of %s has %s", example, past)
			}
		}
		if before, after := strings.Count(b.read(filepath.Base(example)), "\ncriteria"), strings.Count(copied, "\ncriteria"); after < before*9/10 {
			t.Errorf("the copy of %s keeps the criteria of %d tables out of %d", example, after, before)
		}
		if filepath.Base(example) == "metals.toml" && !strings.Contains(copied, "[analyte.Cd.calibration.curve]\r\nx = [0.5, ") {
			t.Error("cadmium has lost its own standards")
		}
		b.get("/report/" + code + ".toml/bench").want(200)
		b.get("/report/" + code + ".toml/plan").want(200)
	}
	b.post("/new", "start", "copy", "from", "../demo.toml", "code", "X").want(422)
}

func TestAChosenParameterServesAnalytesThatTheLawDoesNotName(t *testing.T) {
	b := newBench(t)
	b.do(formRequest("/new", b.planValues("regulation", "eu-2020-2184", "analytes", "Atrazine\nDieldrin", "parameter", "pesticides"))).want(http.StatusSeeOther)
	if method, analytes, _ := strings.Cut(b.read("p-1.toml"), "[analyte."); !strings.Contains(method, `parameter = "pesticides"`) || !strings.Contains(analytes, "parameter = ") {
		t.Errorf("got:\n%s", b.read("p-1.toml"))
	}
}
