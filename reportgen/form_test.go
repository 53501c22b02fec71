package reportgen

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ifv/ifv/locales"
)

const formDataset = `format = 1
[lab]
name = "Laboratory" # beside
[document]
sample_data = true
code = "F-1"
title = "Report"
language = "en"
[method]
# above
Name = "Nitrate"
unit = "mg/L"
range = [0.5, 10]
plan = "P"
matrices = [
  "River", # inside
  "Well",
]
[series.plain]
values = [9, 10, 11]
[series.days]
groups = [[1.5, 1.6], [1.7, 1.9]]
[series.read]
formula = "a - blank"
readings = { blank = 0.1, a = [0.5, 0.6], day = [2026-03-02, 2026-03-03] }
[series.struck]
values = [5, 50, 6]
exclude = [{ row = 2, reason = "Spilt" }]
[series.short]
mean = 3
s = 1
n = 4
[calibration.curve]
x = [1, 2, 3]
y = [0.1, 0.21, 0.3]
[precision.plain]
criteria = { rsd_r = "< 15" }
[[version]]
number = "01"
date = 2026-03-02
change = "First"
`

type formOpener func(*Source, *locales.Catalogue) (*Form, error)

func saveForm(path string, open formOpener, pairs ...string) ([]locales.Message, error) {
	form := must(open(must(ReadSource(path, Options{})), locales.English()))
	values := map[string]string{}
	for pair := range slices.Chunk(pairs, 2) {
		values[pair[0]] = pair[1]
	}
	return form.Save(form.Stamp, values)
}

func TestFormsChangeOnlyWhatWasTyped(t *testing.T) {
	details, data, criteria := (*Source).Details, (*Source).Data, (*Source).Criteria
	for _, c := range []struct {
		open        formOpener
		typed, want []string // want holds replacements in the file
	}{
		{details, []string{"lab.name", `A "B"`, "method.name", "Nitrite", "document.title", "Report"}, []string{`"Laboratory"`, `"A \"B\""`, "Nitrate", "Nitrite"}},
		{details, []string{"method.replicates", "2"}, []string{"[series.plain]", "replicates = 2\n[series.plain]"}},
		{details, []string{"method.scale", "interval"}, []string{"[series.plain]", "scale = \"interval\"\n[series.plain]"}},
		{details, []string{"method.plan", "", "method.unit", ""}, []string{"plan = \"P\"\n", "", "mg/L", ""}},
		{details, []string{"method.matrices", "River\r\n\r\nSea\r\n"}, []string{"Well", "Sea"}},
		{details, []string{"method.matrices", "Sea\nRiver\nWell"}, []string{`"River", # inside`, "\"Sea\",\n  \"River\",   # inside"}},
		{details, []string{"method.matrices", "Well\nRiver"}, []string{"\"River\", # inside\n  \"Well\",", "\"Well\",\n  \"River\",   # inside"}},
		{details, []string{"method.range.high", "12,50"}, []string{"0.5, 10]", "0.5, 12.50]"}},
		{details, []string{"method.range.low", "", "method.range.high", ""}, []string{"range = [0.5, 10]\n", ""}},
		{details, []string{"document.sample_data", "true", "version.date", "4/3/2026"}, []string{"sample_data = true\n", "", "date = 2026-03-02", "date = 2026-03-04"}},
		{criteria, []string{"precision.plain.rsd_r", "≤ 7,5"}, []string{"< 15", "≤ 7,5"}},
		{criteria, []string{"precision.plain.rsd_r", `"< 7"`}, []string{"< 15", "< 7"}},
		{criteria, []string{"series.plain.n", ">= 3"}, []string{"10, 11]\n", "10, 11]\ncriteria.n = \">= 3\"\n"}},
		{data, []string{"series.plain.values", "NO3\r\n0,210\r\n−1,5\r\n"}, []string{"[9, 10, 11]", "[0.210, -1.5]"}},
		{data, []string{"series.plain.values", "1,234\n1,250", "series.plain:decimal", "comma"}, []string{"[9, 10, 11]", "[1.234, 1.250]"}},
		{data, []string{"series.plain.values", "1,234\n1,250", "series.plain:decimal", "point"}, []string{"[9, 10, 11]", "[1234, 1250]"}},
		{data, []string{"series.days.groups", "4\t6\t8\n5\t7\t9\n4,5"}, []string{"[[1.5, 1.6], [1.7, 1.9]]", "[[4, 5, 4.5], [6, 7], [8, 9]]"}},
		{data, []string{"series.days.groups", "4\t6\t8\n5\t7\t9", "series.days:layout", "rows"}, []string{"[[1.5, 1.6], [1.7, 1.9]]", "[[4, 6, 8], [5, 7, 9]]"}},
		{data, []string{"series.read.readings.blank", "0,2", "series.read.readings.a", "0,7\n0,8"}, []string{"0.1, a = [0.5, 0.6]", "0.2, a = [0.7, 0.8]"}},
		{
			data, []string{"series.read.readings.a", "4\n5\n9", "series.read.readings.day", "2/3/2026\n3/3/2026\n4/3/2026"},
			[]string{"[0.5, 0.6]", "[4, 5, 9]", "2026-03-03]", "2026-03-03, 2026-03-04]"},
		},
		{data, []string{"series.struck.values", "5\n50\n6\n7"}, []string{"50, 6]", "50, 6, 7]"}},
		{data, []string{"series.struck.values", "7\n70\n8", "series.struck:exclusions", "keep"}, []string{"5, 50, 6", "7, 70, 8"}},
		{data, []string{"series.struck.values", "7", "series.struck:exclusions", "drop"}, []string{"5, 50, 6", "7", "exclude = [{ row = 2, reason = \"Spilt\" }]\n", ""}},
		{data, []string{"series.short.values", "2\n4"}, []string{"mean = 3\ns = 1\nn = 4", "values = [2, 4]"}},
		{data, []string{"calibration.curve.y", "0,1\t0,11\n0,2\t0,22\n0,3\t0,33"}, []string{"[0.1, 0.21, 0.3]", "[[0.1, 0.11], [0.2, 0.22], [0.3, 0.33]]"}},
	} {
		path := put(t, filepath.Join(t.TempDir(), "f.toml"), formDataset)
		_, err := saveForm(path, c.open, c.typed...)
		if got, want := string(must(os.ReadFile(path))), strings.NewReplacer(c.want...).Replace(formDataset); err != nil || got != want {
			t.Errorf("%q: %v\n%s", c.typed, err, got)
		}
	}
}

func TestFormsRefuseAndWriteNothing(t *testing.T) {
	details, data := (*Source).Details, (*Source).Data
	path := put(t, filepath.Join(t.TempDir(), "f.toml"), formDataset)
	for _, c := range []struct {
		open  formOpener
		typed []string
		want  string
	}{
		{details, []string{"lab.logo", "key.p12"}, "no such field"},
		{details, []string{"document.paper", "a3"}, "no such field"},
		{details, []string{"method.range.low", ""}, "both ends"},
		{details, []string{"method.range.high", "1.000"}, "decimals or thousands"},
		{details, []string{"document.code", ""}, "code"},
		{details, []string{"document.title", "硝酸"}, "硝"},
		{data, []string{"series.plain.values", ""}, "no number was pasted"},
		{data, []string{"series.plain.values", "1,234\n1,250"}, "choose the decimal sign"},
		{data, []string{"series.plain.values", "1.5\n1.6", "series.plain:decimal", "comma"}, "1.5"},
		{data, []string{"series.plain.values", "9\n#DIV/0!\n10"}, "cell A2"},
		{data, []string{"series.plain.values", "4\t7\n5\t8"}, "2 columns"},
		{data, []string{"series.days.groups", "4\n5\n9"}, "one group"},
		{data, []string{"series.days.groups", "4\t7\n5\t8\n9", "series.days:layout", "rows"}, "different numbers of results"},
		{data, []string{"series.read.readings.a", "4\n5\n9"}, "day"},
		{data, []string{"series.struck.values", "5\n6\n7"}, "row 2 is excluded"},
		{data, []string{"series.struck.values", "7\n50\n8"}, "row 2 is excluded"},
	} {
		if _, err := saveForm(path, c.open, c.typed...); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %q", c.typed, err, c.want)
		}
		if string(must(os.ReadFile(path))) != formDataset {
			t.Fatalf("%q changed the file", c.typed)
		}
	}
}

func TestSaveKeepsAChangeMadeAfterTheFormWasRead(t *testing.T) {
	path := put(t, filepath.Join(t.TempDir(), "f.toml"), formDataset)
	source := must(ReadSource(path, Options{}))
	details, spanish := must(source.Details(locales.English())), must(source.Translations("es", locales.English()))
	theirs := []string{put(t, path, "# theirs\n"), put(t, beside(path, "translations/es.toml"), "# theirs\n")}
	_, detailsFault := details.Save(details.Stamp, map[string]string{"lab.name": "Mine"})
	_, spanishFault := spanish.Save(spanish.Stamp, map[string]string{spanish.Fieldsets[0].Fields[0].Key: "Informe"})
	for _, err := range []error{detailsFault, spanishFault, source.Save(source.Stamp, "# mine")} {
		if !errors.Is(err, ErrConflict) {
			t.Errorf("got %v", err)
		}
	}
	for _, file := range theirs {
		if got := string(must(os.ReadFile(file))); got != "# theirs\n" {
			t.Errorf("%s is %q", file, got)
		}
	}
}

func TestSourceKeepsNotepadsMarkAndLineEnds(t *testing.T) {
	for before, want := range map[string]string{
		"\ufeff# a\r\n":       "\ufeff# a\r\n# ñ\r\n",
		"# a\n":               "# a\n# ñ\n",
		"# Validaci\xf3n\r\n": "# Validación\r\n# ñ\r\n",
	} {
		path := put(t, filepath.Join(t.TempDir(), "f.toml"), before)
		source := must(ReadSource(path, Options{}))
		noError(t, source.Save(source.Stamp, source.Text+"# ñ\r\n"))
		if got := string(must(os.ReadFile(path))); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// A field must read back what it shows: here with a space before it, so that it counts as typed.
func TestRetypingTheExamplesKeepsTheirFingerprints(t *testing.T) {
	folder := t.TempDir()
	noError(t, os.CopyFS(folder, os.DirFS("../data")))
	spanish := must(locales.Load("es"))
	for _, path := range must(Find([]string{folder}, Options{})) {
		before := must(Load(path, Options{})).Identity().Fingerprint
		for _, open := range []formOpener{(*Source).Details, (*Source).Data, (*Source).Criteria} {
			form, values := must(open(must(ReadSource(path, Options{})), spanish)), map[string]string{}
			var fields []Field
			for _, set := range form.Fieldsets {
				fields = append(fields, set.Fields...)
			}
			for _, f := range fields {
				if strings.HasSuffix(f.Key, ":decimal") {
					values[f.Key] = "comma"
				} else if f.Kind != FieldSelect && f.Value != "" {
					values[f.Key] = " " + f.Value
				}
				if strings.Contains(f.Label+f.Hint, "⟦") {
					t.Errorf("%s has no wording", f.Key)
				}
			}
			if _, err := form.Save(form.Stamp, values); err != nil || must(Load(path, Options{})).Identity().Fingerprint != before {
				t.Errorf("%s, %s: changed or refused: %v", filepath.Base(path), form.Fieldsets[0].Key, err)
			}
		}
	}
}
