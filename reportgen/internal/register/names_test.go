package register

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/ifv/ifv/reportgen/internal/dataset"
)

func TestSafeName(t *testing.T) {
	for text, want := range map[string]string{
		"IFV-09": "IFV-09", "1.10": "1.10", "ΕΚΘ 3/2026": "ΕΚΘ_3_2026", "../../x": "______x", `C:\x`: "C__x", "..": "__",
		"con": "_con", "LPT1.a": "_LPT1.a", "CONTROL": "CONTROL", "a.": "a_", ".a": "_a", "-f": "_f", "": "_", "COM¹": "COM_",
	} {
		if got := SafeName(text); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
	long := strings.Repeat("Ω", 300)
	name := FileName(long, long, "es")
	bundle := dataset.Bundle{Dataset: name, Files: map[string][]byte{name: nil}}
	if name == FileName(long+"2", long, "es") || !filepath.IsLocal(name) || bundle.Validate() != nil {
		t.Errorf("a long code gives %q", name)
	}
}

func TestNextNumber(t *testing.T) {
	for number, want := range map[string]string{
		"01": "02", "09": "10", "99": "100", "1.9": "1.10", "v007": "v008", "A": "B", "2b": "2c", "Ρ": "Σ", "Z": "", "final": "", "": "",
	} {
		if got, ok := NextNumber(number); got != want || ok != (want != "") {
			t.Errorf("after %q comes %q, want %q", number, got, want)
		}
	}
}

func TestRefusal(t *testing.T) {
	history := History{{Manifest: Manifest{Version: "1.9"}, History: []string{"A", "1.9"}}}
	for versions, want := range map[string]string{
		"A 1.9 1.10": "", "1.9 B": "", "A": "control.older_version", "1.9 A": "control.older_version",
		"1.9 1.8": "control.older_version", "A 2.0": "control.version_dropped",
	} {
		if got, _ := history.Refusal(strings.Fields(versions)); got.ID() != want {
			t.Errorf("%s: got %q, want %q", versions, got.ID(), want)
		}
	}
}
