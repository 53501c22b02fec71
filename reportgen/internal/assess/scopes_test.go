package assess

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// The tables of TestAScopeIsADatasetOfItsOwn. Alone, a scope has its own values typed in place of the placeholders.
const scopedTables = `
calibration.c = { file = "r.csv", where = { a = "{analyte}", m = "{matrix}", test = "curve" }, columns = { x = "level", y = "value" }, criteria.r2 = "> 0.99" }
series.low = { file = "r.csv", where = { a = "{analyte}", m = "{matrix}", test = "low" }, columns = { value = "value", day = "day" }, group_by = "day", nominal = "analyte.low" }
limits.low.approach = "eurachem"
trueness.low.criteria.recovery = "90..110"
budget.u = { control = "low", crm = "low", criteria.expanded_rel = "<= matrix.most" }
`

func assessBundle(t failer, tables, rows string) *Assessment {
	d, err := dataset.LoadBundle("t.toml", dataset.Bundle{Dataset: "t.toml", Files: map[string][]byte{"t.toml": []byte(preamble + tables), "r.csv": []byte(rows)}}, dataset.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, tables)
	}
	a, err := Assess(d)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return a
}

// conclusions spells all that an assessment declares, besides its figures.
func conclusions(a *Assessment) []string {
	said := []string{string(a.Verdict), fmt.Sprint(a.Range.Interval, a.Range.LOD, a.Range.LOQ, a.Routine(a.Range.High).Expanded)}
	for _, c := range a.Criteria {
		said = append(said, fmt.Sprint(c.Name(), c.Source.Rule, c.Outcome))
	}
	for _, f := range a.Findings {
		said = append(said, fmt.Sprint(f.Code, f.Subject(), f.Bearing, f.Message))
	}
	return said
}

func TestAScopeIsADatasetOfItsOwn(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rows, members := "a,m,test,day,level,value\n", "matrix.tap.constants.most = 20\nmatrix.sea.constants.most = 40\n"
		var alone []string
		for a := range rapid.IntRange(1, 3).Draw(t, "analytes") {
			name, low, rule := fmt.Sprint("E", a), rapid.IntRange(1, 9).Draw(t, "low"), rapid.SampledFrom([]string{"<= 10", "<= 3"}).Draw(t, "rule")
			members += fmt.Sprintf("analyte.%s = { range = [%d, 20], constants.low = %[2]d, precision.low.criteria.rsd_i = %q }\n", name, low, rule)
			for i, matrix := range []string{"tap", "sea"} {
				bias := rapid.Float64Range(0.7, 1.2).Draw(t, "bias")
				for n := range 6 {
					noise := 1 + float64(rapid.IntRange(-50, 50).Draw(t, "noise"))/1000 + float64(n)/1e4
					rows += fmt.Sprintf("%s,%s,low,d%d,,%.4f\n%[1]s,%[2]s,curve,,%[5]d,%.4f\n", name, matrix, n/2, float64(low)*bias*noise, 1+4*n, float64(1+4*n)*noise)
				}
				alone = append(alone, fmt.Sprintf("method.range = [%d, 20]\n%sprecision.low.criteria.rsd_i = %q", low, strings.NewReplacer(
					"{analyte}", name, "{matrix}", matrix, `"analyte.low"`, fmt.Sprint(low), "matrix.most", fmt.Sprint(20+20*i)).Replace(scopedTables), rule))
			}
		}
		report := assessBundle(t, members+scopedTables+"precision.low = {}", rows)
		gravest := Suitable
		for i, tables := range alone {
			want, got := assessBundle(t, tables, rows), report.Scopes[i]
			if !maps.Equal(got.Figures(), want.Figures()) || !slices.Equal(conclusions(got), conclusions(want)) {
				t.Fatalf("%s: got %v, want %v", got.Dataset.Scope, conclusions(got), conclusions(want))
			}
			if want.Verdict == NotSuitable || want.Verdict == Incomplete && gravest == Suitable {
				gravest = want.Verdict
			}
		}
		if len(report.Scopes) != len(alone) || report.Verdict != gravest {
			t.Fatalf("%d scopes are %s, want %d and %s", len(report.Scopes), report.Verdict, len(alone), gravest)
		}
	})
}

func TestVerdictOfScopes(t *testing.T) {
	const judged = filtered + "\nqc.x.criteria.mean = \"< 2\"\nanalyte.Cd = {}\n"
	for members, want := range map[string]Verdict{
		"":                                Suitable,
		"analyte.Pb = {}":                 NotSuitable,
		`analyte.Pb.withdrawn = "Drifts"`: Suitable,
		"analyte.Hg = {}":                 Incomplete,
		"analyte.Hg.qc.x.criteria.mean = \"\"\nanalyte.Hg.series.y = { values = [1], criteria.n = \"> 0\" }\n" + `deviation = [{ finding = "no_rows", analyte = ["Cd", "Hg"], reason = "Agreed" }]`: Incomplete,
		"analyte.Hg = {}\nanalyte.Pb = {}": NotSuitable,
		"analyte.Pb = {}\n" + `deviation = [{ figure = "qc.x.mean", analyte = "Pb", reason = "Agreed" }]`: SuitableWithDeviations,
		"analyte.Pb = {}\n" + `deviation = [{ figure = "qc.x.mean", analyte = "Cd", reason = "Agreed" }]`: NotSuitable,
	} {
		a := assessText(t, judged+members)
		if unused := raised(a, "unused_deviation") != nil; a.Verdict != want || unused != strings.Contains(members, `"Cd"`) {
			t.Errorf("%s: %s, want %s; a deviation is unused: %v", members, a.Verdict, want, unused)
		}
	}
}

func TestAWithdrawnScopeMayHaveCensoredResults(t *testing.T) {
	const tables = `analyte = { Cd = {}, Hg.withdrawn = "Not recovered" }
		series.x = { file = "r.csv", where = { a = "{analyte}" }, columns = { value = "y", day = "d" }, group_by = "day", nominal = 1 }
		precision.x.criteria.rsd_r = "< 20"
		trueness.x = {}
		recovery.x.added = 1
		limits = { x = {}, m = { series = "x", approach = "blank_max" }, e = { series = "x", approach = "epa_mdl" } }
		qc.x.chart = true
		budget.n = { control = "x", recoveries = "x" }
		`
	for _, more := range []string{"", `budget.m.input.a = { value = "series.x.mean", series = "x" }`} {
		for _, hg := range []string{"ND\nHg,1,ND\nHg,2,ND\nHg,2,ND", "0.5\nHg,1,0.6\nHg,2,0.4\nHg,2,ND\nHg,2,0.3"} {
			a := assessBundle(t, tables+more, "a,d,y\nCd,1,1.1\nCd,1,1\nCd,2,0.9\nCd,2,1\nHg,1,"+hg+"\n")
			for name := range a.Scopes[1].Figures() {
				if !slices.Contains([]string{".n", ".nominal", ".k"}, filepath.Ext(name)) {
					t.Errorf("%s leaves out the censored results", name)
				}
			}
		}
	}
}

// Every kind of table must bear a scope for which the file has nothing.
func TestAScopeWithoutRowsIsIncomplete(t *testing.T) {
	const where = `file = "r.csv", where = { a = "{analyte}" }`
	tables := `analyte = { Cd = {}, Hg = {} }
		calibration.c = { ` + where + `, columns = { x = "x", y = "y" }, weights = [1, 2, 1], criteria.r = "> 0.9" }
		series.x = { ` + where + `, columns = { value = "y", x = "x" }, nominal = 2, exclude = [{ row = 1, reason = "Spilt" }] }
		series.read = { values = [1, 2, 3], calibration = "c", nominal = 2 }
		precision = { x = {}, read = {} }
		trueness = { x = {}, read = {} }
		recovery.read = { added = 1, unspiked = "x" }
		limits = { x = {}, c.approach = "calibration", e = { approach = "epa_mdl", series = "read", blanks = "x" } }
		loq_check.x = {}
		capability.x = {}
		qc.x = { against = "x", chart = true }
		interference.i = { interferent = "Salt", cases = [{ series = "x", level = 1 }], criteria.error = "± 50" }
		budget.n = { control = "x", crm = "x" }
		budget.m = { model = "a * b", input = { a.series = "x", b = { calibration = "c", signals = [2] } } }`
	withoutModel, _, _ := strings.Cut(tables, "budget.m")
	for _, tables := range []string{tables, withoutModel, strings.Replace(withoutModel, `"c", nominal = 2`, `"c", nominal = "series.x.mean"`, 1)} {
		a := assessBundle(t, tables, "a,x,y\nCd,1,1.1\nCd,2,2.1\nCd,3,2.9\n")
		hg := a.Scopes[1]
		if hg.Verdict != Incomplete || raised(hg, "no_rows") == nil || raised(a.Scopes[0], "no_rows") != nil {
			t.Errorf("%s, with %v", hg.Verdict, hg.Findings)
		}
		for name := range hg.Figures() {
			if !strings.HasSuffix(name, ".nominal") && !strings.HasSuffix(name, ".k") {
				t.Errorf("%s comes from no data", name)
			}
		}
	}
}

func TestADefectInAScopeReachesTheCaller(t *testing.T) {
	d := loadText(t, "analyte.Cd = {}")
	d.Scopes[0].Studies = []dataset.Study{&dataset.Table{Kind: "unknown"}}
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.Contains(cause, "no computation") {
			t.Errorf("recovered %s", cause)
		}
	}()
	_, _ = Assess(d)
}

func TestANominalValueWithoutRowsIsNoEvidence(t *testing.T) {
	a := assessText(t, `analyte = { Cd = {}, Hg = {} }
method.range = [1, 2]
method.limit = 10
series.x = { file = "long.csv", where.analyte = "{analyte}", columns.value = "value", nominal = 1.2 }
series.y.values = [2.4]
loq_check.x.criteria.recovery = "80..120"
recovery.y = { unspiked = "x", added = 1 }`)
	cadmium, mercury := a.Scopes[0], a.Scopes[1]
	expect(t, cadmium, "legal.method: loq=1.2 recovery.y: recovery=120")
	expect(t, mercury, "legal.method: loq=absent recovery.y: recovery=absent")
	if f := raised(mercury, "range_untested"); f != nil || !Studies[*Recovery](mercury)[0].LacksUnspiked {
		t.Errorf("without rows there is a level: %v", f)
	}
}
