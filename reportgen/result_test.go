package reportgen

import (
	"strings"
	"testing"

	"github.com/ifv/ifv/locales"
)

// By hand: U = 2·√(3² + 4²) % = 10 %; LOD = 0.2 + 3·0.1 = 0.5; LOQ = 1.5; the range is 5 to 100.
func TestResult(t *testing.T) {
	a := assessed(nitrate(t))
	for _, c := range []struct{ language, value, text, note string }{
		{"en", "39.34", "39.3 ± 3.9 mg/L (k = 2)", ""},
		{"en", "39,34", "39.3 ± 3.9 mg/L (k = 2)", ""},
		{"es", "99.7", "100 ± 10 mg/L (k = 2)", ""},
		{"el", "5", "5,00 ± 0,50 mg/L (k = 2)", ""},
		{"es", "12,345", "12,3 ± 1,2 mg/L (k = 2)", ""},
		{"es", "12.345", "12,3 ± 1,2 mg/L (k = 2)", "se leyó como 12,345"},
		{"es", "1,2", "< LOQ", "1,5 mg/L"},
		{"el", "-0,1", "< LOD", "0,5 mg/L"},
		{"en", "3.0", "3.0 mg/L", "outside the validated range, 5 to 100 mg/L"},
		{"en", "250", "250 mg/L", "outside the validated range"},
	} {
		r := must(a.Result(c.value, must(locales.Load(c.language))))
		if notes := strings.Join(r.Notes, " "); r.Text != c.text || !strings.Contains(notes, c.note) || (notes == "") != (c.note == "") {
			t.Errorf("%s in %s: got %q with %q", c.value, c.language, r.Text, notes)
		}
	}
	for _, value := range []string{"12,345", "NaN", "inf", "1e999", "", "< 2"} {
		if r, err := a.Result(value, locales.English()); err == nil {
			t.Errorf("%q gives %+v", value, r)
		}
	}
}

func TestAnUnknownUncertaintyIsNeverZero(t *testing.T) {
	path := nitrate(t)
	alter(t, path, "standard = 3", "standard = 0", "standard = 4", "standard = 0")
	if r := must(assessed(path).Result("40", locales.English())); r.Text != "40 mg/L" || !strings.Contains(r.Notes[0], "unknown") {
		t.Errorf("got %+v", r)
	}
}

func TestAResultSaysWhatItsValidationLacks(t *testing.T) {
	const deviation = "[[deviation]]\nfinding = \"replicates_differ\"\nreason = \"Agreed\"\n\n[[version]]"
	for note, changes := range map[string][]string{
		"changed since version 01": {"standard = 3", "standard = 1"},
		"with deviations":          {"[method]", "[method]\nreplicates = 1", "[[version]]", "[limits.mean]\nseries = \"blank\"\napproach = \"eurachem\"\nreplicates = 4\n" + deviation},
		"sample numbers":           {"[document]", "[document]\nsample_data = true"},
		"highest standard":         {"range = [5, 100]", "", "[[version]]", "[calibration.low]\nx = [1, 2, 4]\ny = [1, 2.01, 4]\n[[version]]"},
	} {
		path := nitrate(t)
		issued(t, path)
		alter(t, path, changes...)
		if r := must(assessed(path).Result("99", locales.English())); !strings.Contains(strings.Join(r.Notes, " "), note) {
			t.Errorf("%s: got %q", note, r.Notes)
		}
	}
}
