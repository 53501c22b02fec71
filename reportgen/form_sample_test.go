package reportgen

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ifv/ifv/locales"
)

func TestSampleMarksGoWithTheSamples(t *testing.T) {
	for language, mark := range map[string]string{"en": "SAMPLE", "es": "EJEMPLO", "el": "ΠΑΡΑΔΕΙΓΜΑ"} {
		for _, method := range Methods() {
			if method == "multi-analyte" { // its numbers are typed in the text
				continue
			}
			path := must(Init(filepath.Join(t.TempDir(), "s"), Starter{Method: method, Language: language}, Options{}))
			text := func() string { return string(must(os.ReadFile(path))) }
			marks := strings.Count(text(), mark)
			step := func(gone int, line string) {
				t.Helper()
				if marks -= gone; strings.Count(text(), mark) != marks || !strings.Contains(text(), line+"\r\n") {
					t.Fatalf("%s, %s: want %d marks and %q in\n%s", language, method, marks, line, text())
				}
			}
			must(saveForm(path, (*Source).Data, "series.control.values", "7\n8\n9", "series.control.nominal", "8"))
			step(2, "nominal = 8\r\nvalues = [7, 8, 9]")
			if method != "bod5" {
				must(saveForm(path, (*Source).Data, "series.days.groups", "4\t6\n5\t7"))
				step(1, "groups = [\r\n  [4, 5],\r\n  [6, 7],\r\n]")
			}
			source := must(ReadSource(path, Options{}))
			noError(t, source.Save(source.Stamp, strings.Replace(source.Text, "[trueness.control]\nu_nominal = ", "[trueness.control]\nu_nominal = +", 1)))
			step(0, "format = 1") // the same number, spelt otherwise
			source = must(ReadSource(path, Options{}))
			noError(t, source.Save(source.Stamp, strings.NewReplacer("= +0", "= 1", "= +", "= 1").Replace(source.Text)))
			step(1, "format = 1")

			note := must(must(ReadSource(path, Options{})).Details(locales.English())).Fieldsets[0].Note
			if !strings.Contains(note, "series.top.nominal") || strings.Contains(note, "control") {
				t.Errorf("%s, %s: %s", language, method, note)
			}
			must(saveForm(path, (*Source).Details, "document.sample_data", "true"))
			step(marks, "[document]\r\ncode = \"S\"")
		}
	}
}

func TestAUsersOwnSampleCommentStays(t *testing.T) {
	own := strings.NewReplacer("sample_data = true\n", "", "[9, 10, 11]", "[9, 10, 11] # SAMPLE").Replace(formDataset)
	path := put(t, filepath.Join(t.TempDir(), "f.toml"), own)
	must(saveForm(path, (*Source).Data, "series.plain.values", "7\n8"))
	if got := string(must(os.ReadFile(path))); !strings.Contains(got, "[7, 8] # SAMPLE") {
		t.Error(got)
	}
}
