package reportgen

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/checker"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/selftest"
)

// selfTestWith runs the self-test with one text of its files replaced.
func selfTestWith(t *testing.T, language, old, replacement string) *SelfTest {
	t.Helper()
	names, _ := fs.Glob(selftest.Files, "datasets/*")
	files := fstest.MapFS{}
	for _, name := range append(names, "expected.toml") {
		content, _ := selftest.Files.ReadFile(name)
		files[name] = &fstest.MapFile{Data: bytes.Replace(content, []byte(old), []byte(replacement), 1)}
	}
	words, err := locales.Load(language)
	if err != nil {
		t.Fatal(err)
	}
	s, err := runSelfTest(files, words)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestSelfTestFailsOnAWrongValue(t *testing.T) {
	for _, c := range []struct{ name, old, replacement, failing string }{
		{"nothing", "", "", ""},
		{"the ninth digit of a certified value", `"0.884796396144373"`, `"0.884796398144373"`, "calibration.norris.s_res"},
		{"the last digit of a published value", `"0.212"`, `"0.211"`, "limits.din.loq"},
		{"a measurement", "[2.5, 2.7, 2.2,", "[2.5, 2.7, 2.0,", "series.mdl.s limits.mdl.lod"},
		{"an absent figure", "sigma = 0.0066", "", "proficiency.mercury.z proficiency.mercury.z_prime"},
		{"a report that cannot be printed", "Cadmium standard", "Cadmium 🧪", "budget.standard.value budget.standard.u budget.release.value budget.release.expanded"},
	} {
		s := selfTestWith(t, "en", c.old, c.replacement)
		var failed []string
		for _, check := range s.Checks {
			if !check.Passed {
				failed = append(failed, check.Figure)
			}
		}
		if !slices.Equal(failed, strings.Fields(c.failing)) || s.Passed != (c.failing == "") || s.Passed == strings.Contains(s.Conclusion, "FAILED") {
			t.Errorf("%s: %v failed, want %q; %s", c.name, failed, c.failing, s.Conclusion)
		}
	}
}

func TestSelfTestRecord(t *testing.T) {
	for _, c := range []struct {
		language, old, replacement string
		says                       []string
	}{
		{"en", "sigma = 0.0066", "sgima = 0.0066", []string{"could not be run", "sgima", "Do not use"}},
		{"en", "", "", []string{"Self-test passed", "RUN BY", "REVIEWED BY", "0.21195"}},
		{"es", "", "", []string{"Autocomprobación superada", "EJECUTÓ", "0,21195"}},
		{"el", `"0.212"`, `"0.312"`, []string{"ΑΠΕΤΥΧΕ σε 1 από", "ΑΠΟΤΥΧΙΑ", "0,312"}},
	} {
		s, path := selfTestWith(t, c.language, c.old, c.replacement), filepath.Join(t.TempDir(), "record.pdf")
		if err := s.Save(path, Options{}); err != nil {
			t.Fatal(err)
		}
		checker.Run(t, "qpdf", "--check", path)
		text := checker.Run(t, "pdftotext", "-enc", "UTF-8", path, "-")
		for _, want := range append(c.says, "7.11", Version, s.System, s.words.Date(s.Time), "NIST StRD, Norris") {
			if !strings.Contains(text, want) {
				t.Errorf("the %s record lacks %q", c.language, want)
			}
		}
	}
}

func TestSelfTestRecordReplacesOnlyItsOwnKind(t *testing.T) {
	s, path := selfTestWith(t, "en", "", ""), filepath.Join(t.TempDir(), "record.pdf")
	if err := errors.Join(s.Save(path, Options{}), s.Save(path, Options{})); err != nil {
		t.Fatal(err)
	}
	record, _ := os.ReadFile(path)
	for _, other := range []string{"%PDF-1.7 a report", string(record) + "\n/ByteRange [0 1 2 3]\nstartxref\n1\n%%EOF\n"} {
		if err := os.WriteFile(path, []byte(other), 0o600); err != nil {
			t.Fatal(err)
		}
		err := s.Save(path, Options{})
		if kept, _ := os.ReadFile(path); !errors.Is(err, disk.ErrExists) || string(kept) != other {
			t.Errorf("%.20q: %v", other, err)
		}
	}
}
