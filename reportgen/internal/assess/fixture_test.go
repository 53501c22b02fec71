package assess

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ifv/ifv/reportgen/internal/dataset"
)

const preamble = `format = 1
lab.name = "Laboratory"
document.code = "T"
document.title = "Test"
document.language = "en"
method.name = "Method"
method.unit = "mg/L"
version = [{ number = "01", date = 2026-03-02, change = "First" }]
`

// A failer is a *testing.T or a *rapid.T.
type failer interface {
	Helper()
	Errorf(string, ...any)
	Fatalf(string, ...any)
}

// tryText assesses the tables, which must load.
func tryText(t failer, tables string) (*Assessment, error) {
	t.Helper()
	return Assess(loadText(t, tables))
}

// loadText lets the tables give the method another unit.
func loadText(t failer, tables string) *dataset.Dataset {
	t.Helper()
	preamble := preamble
	if strings.Contains(tables, "method.unit") {
		preamble = strings.Replace(preamble, "method.unit", "#", 1)
	}
	bundle := dataset.Bundle{Dataset: "t.toml", Files: map[string][]byte{
		"t.toml":    []byte(preamble + tables),
		"old.toml":  []byte("section = [{ id = \"qc\" }]\nwording.en.claim.qc = \"Fine.\""),
		"long.csv":  []byte("analyte,level,value\nCd,low,1.1\nCd,low,1.3\nPb,low,2.1\nPb,low,2.2\nPb,high,9\n"),
		"units.csv": []byte("A (µg/L),B mg/l,C [mg NO3/L],D (mg NO3-N/L),E,Unit,F,Unidad\n1,2,3,4,5,mg/L,6,mg/L\n2,3,4,5,6,µg/L,7,mg/L\n4,5,6,7,9,mg/L,8,mg/L\n"),
		"under.csv": []byte("Sample,A,B\n,(µg/L),mg/L\na,1.1,2\nb,1.2,3\n"),
		"m.csv":     []byte("sample,value\na,1.1\nb,1.3\nc,1.2\nMean,1.2\n"),
	}}
	d, err := dataset.LoadBundle("t.toml", bundle, dataset.Options{})
	if err != nil {
		t.Fatalf("%v\n%s", err, tables)
	}
	return d
}

func assessText(t failer, tables string) *Assessment {
	t.Helper()
	a, err := tryText(t, tables)
	if err != nil {
		t.Fatalf("%v\n%s", err, tables)
	}
	for name, value := range a.Figures() {
		if math.IsNaN(value) || math.IsInf(value, 0) {
			t.Errorf("%s = %v", name, value)
		}
	}
	for _, f := range a.Findings {
		if text := f.Message.Error(); strings.ContainsAny(text, "⟦{") || strings.Contains(text, "NaN") {
			t.Errorf("%s reads %q", f.Code, text)
		}
	}
	return a
}

// expect checks figures written as "table.id: name=1.5 other=absent". Numbers
// must agree to eight digits, or as in "name=1.5±0.1".
func expect(t failer, a *Assessment, figures string) {
	t.Helper()
	got, table := a.Figures(), ""
	for field := range strings.FieldsSeq(figures) {
		name, wanted, isFigure := strings.Cut(field, "=")
		if !isFigure {
			table = strings.TrimSuffix(field, ":")
			if !slices.ContainsFunc(a.Tables, func(each *Table) bool { return each.Name() == table }) {
				t.Fatalf("no table %s", table)
			}
			continue
		}
		value, present := got[table+"."+name]
		if present == (wanted == "absent") || present && !agrees(t, value, wanted) {
			t.Errorf("%s.%s = %v (present: %v), want %s", table, name, value, present, wanted)
		}
	}
}

func agrees(t failer, value float64, wanted string) bool {
	digits, margin, hasMargin := strings.Cut(wanted, "±")
	want := parseNumber(t, digits)
	if hasMargin {
		return math.Abs(value-want) <= parseNumber(t, margin)
	}
	return closeTo(value, want, 1e-8)
}

func closeTo(got, want, relative float64) bool { return math.Abs(got-want) <= relative*math.Abs(want) }

func parseNumber(t failer, digits string) float64 {
	value, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return value
}

type figureCase struct{ name, tables, figures string }

func expectEach(t *testing.T, cases []figureCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) { expect(t, assessText(t, c.tables), c.figures) })
	}
}

func raised(a *Assessment, code string) *Finding {
	if i := slices.IndexFunc(a.Findings, func(f Finding) bool { return f.Code == code }); i >= 0 {
		return &a.Findings[i]
	}
	for _, scope := range a.Scopes {
		if f := raised(scope, code); f != nil {
			return f
		}
	}
	return nil
}

// Data that several tests share.
const (
	seven  = "series.x = { nominal = 20, values = [20.4, 19.6, 21.1, 20.9, 19.2, 20.6, 21.4] }\n"
	blanks = "series.b.values = [0.4, 0.9, 0.2, 0.7, 0.5, 1.1, 0.6]\n"
	points = "x = [1, 2, 4, 8, 16], y = [[0.11, 0.13], [0.21, 0.24], [0.45, 0.41], [0.83, 0.88], [1.72, 1.61]]"
	curve  = "calibration.c = { " + points + " }\n"
)
