package starter

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/translation"
)

func load(t *testing.T, text string) *dataset.Dataset {
	t.Helper()
	d, err := dataset.LoadBundle("s.toml", dataset.Bundle{Dataset: "s.toml", Files: map[string][]byte{"s.toml": []byte(text)}}, dataset.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func written(t *testing.T, method, language string) string {
	t.Helper()
	content, err := Write(Start{Method: method, Language: language}, "s")
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// former returns a starter as release 1.0.0 wrote it.
func former(t *testing.T, method string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", "1.0.0", method+".toml"))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func leftKeys(d *dataset.Dataset) []string {
	var keys []string
	for _, p := range Leftovers(d) {
		keys = append(keys, p.Key)
	}
	return keys
}

// formerMethods are the starters that release 1.0.0 had.
var formerMethods = []string{"generic", "cod-colorimetric", "cod-titrimetric", "bod5"}

func TestEverySampleAndPlaceholderIsNamedAtItsLine(t *testing.T) {
	for _, method := range formerMethods {
		for _, text := range []string{written(t, method, "el"), former(t, method)} {
			d := load(t, strings.ReplaceAll(text, "unspiked]", "renamed]")+"\n[series.unspiked]\nvalues = [1, 2, 3]\n")
			want := []string{"lab.name", "document.prepared_by", "document.reviewed_by", "document.approved_by"}
			for _, s := range d.Series {
				if s.Rows > 1 && s.ID != "unspiked" {
					want = append(want, s.Name())
				}
			}
			if strings.Contains(text, "[calibration.curve]") {
				want = append(want, "calibration.curve")
			}
			if method == "generic" {
				want = append(want, "method.name")
			}
			if got := leftKeys(d); !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
				t.Errorf("%s: %v, want %v", method, got, want)
			}
			lines := strings.Split(string(d.Bundle().Files["s.toml"]), "\n")
			for _, p := range Leftovers(d) {
				if _, key, _ := strings.Cut(p.Key, "."); p.At.File != "s.toml" || !strings.Contains(lines[p.At.Line-1], key) {
					t.Errorf("%s: %v", method, p)
				}
			}
		}
	}
}

func TestSamplesAreFoundInEveryScope(t *testing.T) {
	text := written(t, "multi-analyte", "en")
	first, second, _ := strings.Cut(text, "[analyte.Pb]")
	own := regexp.MustCompile(`(\.\d\d+)([,\]])`).ReplaceAllString(first, "${1}1$2")
	for text, analytes := range map[string]string{text: "Cd Pb", own + "[analyte.Pb]\r\nwithdrawn = 'Reason'" + second: "Pb"} {
		d := load(t, text)
		lines := strings.Split(text, "\r\n")
		var got, want []string
		for analyte := range strings.FieldsSeq(analytes) {
			for table := range strings.FieldsSeq("series.blank series.loq series.control series.unspiked series.spiked series.top calibration.curve") {
				want = append(want, "[analyte."+analyte+"."+table+"]")
			}
		}
		for _, p := range Leftovers(d) {
			if !strings.HasSuffix(p.Key, "name") && !strings.HasSuffix(p.Key, "_by") {
				got = append(got, lines[p.At.Line-1])
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

// The comments' form must work as they tell it.
func TestTheExportInTheCommentsLoads(t *testing.T) {
	text := strings.ReplaceAll(written(t, "multi-analyte", "en"), "\r", "")
	text = regexp.MustCompile(`\[analyte\.\w+\.series\.loq\]\n.*\n.*`).ReplaceAllString(text, "")
	for _, m := range regexp.MustCompile(`# (\[.*\]\n)((?:# .*\n)+)`).FindAllStringSubmatch(text, -1) {
		text = strings.Replace(text, "\n"+m[1], "\n"+m[1]+strings.NewReplacer("# ", "", "xlsx", "csv").Replace(m[2]), 1)
	}
	d, err := dataset.LoadBundle("s.toml", dataset.Bundle{Dataset: "s.toml", Files: map[string][]byte{
		"s.toml":      []byte(strings.Replace(text, "[analyte.Pb]", "[analyte.Pb]\nconstants.loq = 1", 1)),
		"results.csv": []byte("Element,Type,Conc\n111 Cd,LOQ,0.51\n111 Cd,LOQ,0.48\nPb,LOQ,1.02\n"),
	}}, dataset.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if !slices.ContainsFunc(d.Scopes[0].Series, func(s *dataset.Series) bool { return s.ID == "loq" && s.Rows == 2 }) {
		t.Error("cadmium's results were not read")
	}
}

func TestHonestDataAreNoLeftovers(t *testing.T) {
	const own = `format = 1
lab.name = "Example laboratory"
method = { name = "Nitrate", unit = "mg/L" }
version = [{ number = "01", date = 2026-03-02, change = "First version" }]
[document]
code = "A"
title = "Final validation report"
language = "en"
`
	if Translations(load(t, own), "es") != nil {
		t.Error("a usual title and a first version were taken for a starter's")
	}
	const roles = "prepared_by = 'Analyst'\nreviewed_by = 'Technical manager'\napproved_by = 'Quality manager'\n"
	const note, series = "# The names for the signature boxes.\n", "[series.a]\nvalues = "
	for _, c := range []struct{ name, text, left string }{
		{"roles", roles, ""},
		{"a starter's roles", note + roles, "document.prepared_by document.reviewed_by document.approved_by"},
		{"two roles kept", note + strings.Replace(roles, "Analyst", "Lead analyst", 1), ""},
		{"another language's placeholder", "reviewed_by = 'nombre de  quien revisa'", "document.reviewed_by"},
		{"round standards", "[calibration.a]\nx = [0.5, 1, 2, 4, 7, 10]\ny = [0.051, 0.099, 0.203, 0.401, 0.704, 1.003]", ""},
		{"a constant", "[series.a]\nformula = 'A - B'\nreadings = { A = 5.94, B = [5.41, 5.48, 5.43] }", ""},
		{"like blanks", series + "[0.01, 0.05, 0.02, 0.03, 0.02, 0.00, 0.01, 0.02, 0.04, -0.01]", ""},
		{"two of three", series + "[89, 92, 88]", ""},
		{"three among others", series + "[89, 92, 87, 90]", ""},
		{"one result changed", series + "[5.06, 5.03, 4.96, 5.11, 5.01, 5.08, 4.93, 4.99, 5.12, 4.89]", "series.a"},
		{"results deleted", series + "[5.06, 5.03, 4.96, 5.16, 5.01, 5.08]", "series.a"},
		{"results added", series + "[5.06, 5.03, 4.96, 5.16, 5.01, 5.08, 4.93, 4.99, 5.12, 4.89, 5.2, 5.1, 4.7]", "series.a"},
		{"spelt otherwise", series + `["1,780", "1,86", "1,73"]`, "series.a"},
	} {
		if got := leftKeys(load(t, own+c.text)); !slices.Equal(got, strings.Fields(c.left)) {
			t.Errorf("%s: %v, want %q", c.name, got, c.left)
		}
	}
}

func TestTheExamplesHaveNoLeftovers(t *testing.T) {
	paths, _ := filepath.Glob("../../../data/*.toml")
	for _, path := range append(paths, "../../testdata/nitrate/nitrate.toml") {
		d, err := dataset.Load(path, dataset.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if left := Leftovers(d); left != nil {
			t.Error(left)
		}
	}
}

func TestEveryNumberOfTheLaboratoryIsMarked(t *testing.T) {
	number := regexp.MustCompile(`^\w[^"]* = \[?-?\d`)
	general := regexp.MustCompile(`^(format = 1|date = .*|k = 2|value = 1|value = 100|replicates = 1)$`)
	for _, method := range Methods() {
		for line := range strings.SplitSeq(written(t, method, "en"), "\r\n") {
			if number.MatchString(line) && !general.MatchString(line) && !strings.HasSuffix(line, "# SAMPLE") {
				t.Errorf("%s: %s", method, line)
			}
		}
	}
}

func TestEveryTextComesTranslated(t *testing.T) {
	for _, method := range Methods() {
		var texts []string
		var old string
		if slices.Contains(formerMethods, method) {
			old = former(t, method)
			texts = append(texts, old)
		}
		for _, language := range locales.Languages() {
			texts = append(texts, written(t, method, language))
		}
		for _, text := range texts {
			d := load(t, text)
			for _, language := range slices.DeleteFunc(slices.Clone(locales.Languages()), func(l string) bool { return l == d.Document.Language }) {
				file, expected := Translations(d, language), written(t, method, language)
				for _, source := range d.Prose() {
					entry, _ := file.Entry(string(source))
					if target := entry.Target; target == "" || translation.NumbersDiffer(string(source), target) || text != old && !strings.Contains(expected, quote(target)) {
						t.Errorf("%s into %s: %q gives %q", method, language, source, target)
					}
				}
			}
		}
	}
}
