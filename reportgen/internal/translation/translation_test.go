package translation

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/ifv/ifv/reportgen/internal/problem"
)

const sample = `# Kept by the quality manager.
[[text]]
source = "Balanza   analítica"
target = "Αναλυτικός ζυγός"  # checked

[[text]]
source = "Blanco"
target = ""

[[text]]
SOURCE = """
Primera línea.
Segunda línea."""
`

func parse(t *testing.T, content string) *File {
	t.Helper()
	f, err := Parse("el.toml", []byte(content), "el")
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func lookup(f *File, source string) (string, bool) {
	return glossaryOf([]*File{f}, []string{source}).Lookup(source)
}

func subset(f *File, sources []string) []byte {
	set := Only(f, "el")
	return set.Subsets(sources, "")["el"]
}

func TestLookup(t *testing.T) {
	f := parse(t, sample)
	if got, ok := lookup(f, " Balanza\u00a0anali\u0301tica\n"); !ok || got != "Αναλυτικός ζυγός" {
		t.Errorf("other spacing and Unicode form: got %q", got)
	}
	for _, source := range []string{"Blanco", "Primera línea. Segunda línea.", "balanza analítica"} {
		if got, ok := lookup(f, source); ok {
			t.Errorf("%q is untranslated, got %q", source, got)
		}
	}
	if entry, _ := f.Entry("Blanco"); entry.At != (problem.Position{File: "el.toml", Line: 6}) {
		t.Errorf("got %v", entry.At)
	}
	var none *File
	if _, ok := lookup(none, "Blanco"); ok || subset(none, []string{"Blanco"}) != nil {
		t.Error("a nil file has entries")
	}
}

func TestGreekWindowsFile(t *testing.T) {
	content, _ := charmap.Windows1253.NewEncoder().String("[[text]]\r\nsource = \"Blank\"\r\ntarget = \"Τυφλό δείγμα\"\r\n")
	if got, _ := lookup(parse(t, content), "Blank"); got != "Τυφλό δείγμα" {
		t.Errorf("got %q", got)
	}
}

func TestFaults(t *testing.T) {
	for content, want := range map[string]string{
		"[[text]]\nsource='a'\ntarget='x'\n[[text]]\nsource=' a'\ntarget='y'": "translation_file.conflict",
		"[[text]]\nsorce='a'\ntarget='x'":                                     "translation_file.unknown_key",
		"[text]\nsource='a'":                                                  "translation_file.want_blocks",
		"[[text]]\ntarget='x'":                                                "dataset.missing_key",
		"[[text]]\nsource='a'\ntarget=['x']":                                  "dataset.want_text",
		"[[text]]\nsource='a'\ntarget=\"\\u0007\"":                            "toml.control_character",
		"[[text]]\nsource=“a”":                                                "toml.curly_quote",
	} {
		_, err := Parse("el.toml", []byte(content), "el")
		if list, _ := errors.AsType[problem.List](err); len(list) != 1 || list[0].Message.ID() != want || list[0].At.Line == 0 {
			t.Errorf("%q: got %v, want only %s", content, err, want)
		}
	}
}

func TestDuplicatesThatAgree(t *testing.T) {
	f := parse(t, "[[text]]\nsource='a'\n[[text]]\nsource='a'\ntarget='x'\n[[text]]\nsource='a'\ntarget='x'\n")
	if got, _ := lookup(f, "a"); got != "x" || len(f.entries) != 1 {
		t.Errorf("got %v", f.entries)
	}
	f, err := f.SetTargets([]Entry{{Source: "a", Target: "y"}})
	if got, _ := lookup(f, "a"); got != "y" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestCompletingKeepsWhatIsThere(t *testing.T) {
	before := parse(t, strings.ReplaceAll(sample, "\n", "\r\n"))
	sources := []string{"Blanco", `Nuevo "A"`, "Balanza analítica", `Nuevo  "A"`, " "}
	after, added, err := before.completed(Texts{sources, sources}, nil)
	if err != nil {
		t.Fatal(err)
	}
	want := string(before.Bytes()) + "\r\n[[text]]\r\nsource = \"Nuevo \\\"A\\\"\"\r\ntarget = \"\"\r\n"
	if got := string(after.Bytes()); got != want || added != 1 {
		t.Errorf("added %d:\n%s", added, got)
	}
	if again, added, _ := after.completed(Texts{sources, sources}, nil); added != 0 || !slices.Equal(again.Bytes(), after.Bytes()) {
		t.Error("adding the same texts again changed the file")
	}
	if fresh, _, _ := parse(t, "").completed(Texts{[]string{"a"}, []string{"a"}}, nil); string(fresh.Bytes()) != "[[text]]\nsource = \"a\"\ntarget = \"\"\n" {
		t.Errorf("got %q", fresh.Bytes())
	}
}

func TestSetTargets(t *testing.T) {
	entries := []Entry{
		{Source: "Balanza analítica", Target: "Ζυγός"},
		{Source: "Primera línea.\nSegunda línea.", Target: "Πρώτη.\n\"\"\"Δεύτερη\\"},
		{Source: "Nuevo", Target: "Νέο"},
	}
	f, err := parse(t, sample).SetTargets(entries)
	if err != nil {
		t.Fatal(err)
	}
	saved := parse(t, string(f.Bytes()))
	for _, entry := range entries {
		if got, _ := lookup(saved, entry.Source); got != entry.Target {
			t.Errorf("got %q, want %q", got, entry.Target)
		}
	}
	if !strings.Contains(string(f.Bytes()), `target = "Ζυγός"  # checked`) {
		t.Errorf("the comment is gone:\n%s", f.Bytes())
	}
}

func TestSubset(t *testing.T) {
	f := parse(t, "[[text]]\nsource='b'\ntarget='β'\n[[text]]\nsource='secret'\ntarget='x'\n[[text]]\nsource='a  a'\ntarget='α'\n[[text]]\nsource='c'\n")
	sources := []string{"b", "c", "a a", "b", "d"}
	const want = "[[text]]\nsource = \"a a\"\ntarget = \"α\"\n\n[[text]]\nsource = \"b\"\ntarget = \"β\"\n"
	if got := string(subset(f, sources)); got != want {
		t.Errorf("got\n%s", got)
	}
	if got := string(subset(parse(t, want), sources)); got != want {
		t.Errorf("the subset of the subset is\n%s", got)
	}
}

func TestNumbersDiffer(t *testing.T) {
	for _, c := range []struct {
		source, target string
		want           bool
	}{
		{"0,5 mL a 150 °C", "at 150 °C, 0.5 mL", false},
		{"0,5 mL", "5 mL", true},
		{"1,5 mL", "15 mL", true},
		{"2 h a 150 °C", "at 150 °C", true},
		{"2 y 2", "2", true},
		{"sin cifras", "no digits", false},
		{"DBO₅, K₂Cr₂O₇", "BOD5, K2Cr2O7", false},
		{"mg O₂/L", "mg of oxygen per litre", false},
		{"DBO₅", "BOD₇", true},
		{"DBO₅", "BOD7", true},
		{"2,1×10⁻⁴", "2.1×10⁻³", true},
		{"mg L⁻¹", "mg L-1", false},
		{"1.000 mg/L", "1,000 mg/L", false},
		{"1 000 mg/L", "1,000 mg/L", false},
		{"1000 mg/L", "1,000 mg/L", false},
		{"1,000 mg/L", "1 mg/L", true},
		{"1.234,5", "1,234.5", false},
		{"el 21/09/2020", "on 2020-09-21", false},
		{"apartado 7.8.8", "clause 7.8.3", true},
		{"de −20 a 10 %", "from -20 to 10 %", false},
		{"de −20 a 10 %", "from 20 to 10 %", true},
		{"10-20 mg, IFV-02", "10 to 20 mg, IFV 02", false},
	} {
		if got := NumbersDiffer(c.source, c.target); got != c.want || NumbersDiffer(c.target, c.source) != c.want {
			t.Errorf("%q and %q: got %v", c.source, c.target, got)
		}
	}
}
