package tomlfile

import (
	"errors"
	"flag"
	"strings"
	"testing"
	"time"

	"github.com/BurntSushi/toml"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"github.com/ifv/ifv/locales"
)

func TestSet(t *testing.T) {
	for _, c := range []struct{ before, path, want string }{
		{"[a]\nk = 1  # why\nz = 2\n", "a.k", "[a]\nk = 7  # why\nz = 2\n"},
		{"[A]\nK = [\n1,\n]\n", "a.k", "[A]\nK = 7\n"},
		{"[a]\nz = 2 # why\n\n# next\n[b]\n", "a.k", "[a]\nz = 2 # why\nk = 7\n\n# next\n[b]\n"},
		{"[a]", "a.k", "[a]\nk = 7\n"},
		{"[a]\n[a.sub]\n", "a.c.k", "[a]\nc.k = 7\n[a.sub]\n"},
		{"[a]\nc.j = 1\n", "a.c.k", "[a]\nc.j = 1\nc.k = 7\n"},
		{"a = { j = 1 } # why\n", "a.k", "a = { j = 1, k = 7 } # why\n"},
		{"a = { c.j = 1, }\n", "a.c.k", "a = { c.j = 1, c.k = 7, }\n"},
		{"a = {}\n", "a.k", "a = {k = 7}\n"},
		{"[s.low]\nv = 1\n\n[p.low]\n", "s.high.v", "[s.low]\nv = 1\n\n[s.high]\nv = 7\n\n[p.low]\n"},
		{"[S.low]\n[s.high]\n", "s.low.v", "[S.low]\nv = 7\n[s.high]\n"},
		{"[i.V]\nu = 1\n[i.v]\n", "i.v.u", "[i.V]\nu = 1\n[i.v]\nu = 7\n"},
		{"f = 1\n[a]\n# end\n", "text.scope", "f = 1\n[a]\n# end\n\n[text]\nscope = 7\n"},
		{"[a]\n", "f", "f = 7\n[a]\n"},
		{"", "a.k", "[a]\nk = 7\n"},
		{"[[v]]\nn = 1\n[[v]]\nn = 2\n", "v.n", "[[v]]\nn = 1\n[[v]]\nn = 7\n"},
		{"v = [{ n = 1 }, { n = 2 }]\n", "v.m", "v = [{ n = 1 }, { n = 2, m = 7 }]\n"},
		{"[a]\nz = 1\n[a.k]\nx = 1\n", "a.k", "[a]\nz = 1\nk = 7\n"},
		{"[a]\n", "a.año nuevo", "[a]\n\"año nuevo\" = 7\n"},
		{"\ufeff[a]\r\nz = 1\r\n", "a.k", "\ufeff[a]\r\nz = 1\r\nk = 7\r\n"},
	} {
		got, err := parse(t, c.before).Set(NumberValue(7), strings.Split(c.path, ".")...)
		if err != nil {
			t.Errorf("%q %s: %v", c.before, c.path, err)
		} else if string(got.Bytes()) != c.want {
			t.Errorf("%q %s:\n got %q\nwant %q", c.before, c.path, got.Bytes(), c.want)
		}
	}
}

func TestRemove(t *testing.T) {
	for _, c := range []struct{ before, path, want string }{
		{"[a]\n# above\nk = [\n1,\n] # beside\nz = 2\n", "a.k", "[a]\n# above\n# beside\nz = 2\n"},
		{"[a]\nk = 1 # one\nz = 2 # two\n[b]\n", "a", "# one\n# two\n[b]\n"},
		{"a = { j = [ # why\n1], k = 2 } # beside\n", "a.j", "# why\na = { k = 2 } # beside\n"},
		{"a = { j = 1, k = 2 }\n", "a.j", "a = { k = 2 }\n"},
		{"a = { j = 1, k = 2 }\n", "a.k", "a = { j = 1 }\n"},
		{"[a]\nc.j = 1\nz = 2\nc.k = 3\n", "a.c", "[a]\nz = 2\n"},
		{"[a]\nz = 1\n[b]\n[a.c]\ny = 2\n", "a", "[b]\n"},
		{"[a]\n", "a.absent", "[a]\n"},
	} {
		got, err := parse(t, c.before).Remove(strings.Split(c.path, ".")...)
		if err != nil {
			t.Errorf("%q %s: %v", c.before, c.path, err)
		} else if string(got.Bytes()) != c.want {
			t.Errorf("%q %s:\n got %q\nwant %q", c.before, c.path, got.Bytes(), c.want)
		}
	}
}

func TestAppend(t *testing.T) {
	fields := []Field{{"n", TextValue("02")}, {"d", DateValue(time.Date(2026, 3, 2, 23, 0, 0, 0, time.FixedZone("", -5*3600)))}}
	for before, want := range map[string]string{
		"[[Version]]\nn = '01' # first\n\n[other]\n": "[[Version]]\nn = '01' # first\n\n[[Version]]\nn = \"02\"\nd = 2026-03-02\n\n[other]\n",
		"version = [{ n = '01' }]":                   "version = [{ n = '01' }, { n = \"02\", d = 2026-03-02 }]\n",
		"# none yet\n":                               "# none yet\n\n[[version]]\nn = \"02\"\nd = 2026-03-02\n",
		"[version]\nn = '01'\n":                      "[[version]]\nn = '01'\n\n[[version]]\nn = \"02\"\nd = 2026-03-02\n",
	} {
		got, err := parse(t, before).Append("version", fields)
		if err != nil {
			t.Errorf("%q: %v", before, err)
		} else if string(got.Bytes()) != want {
			t.Errorf("%q:\n got %q\nwant %q", before, got.Bytes(), want)
		}
	}
}

func TestEditOfWindowsFileIsUTF8(t *testing.T) {
	content, _ := charmap.Windows1252.NewEncoder().String("# Validación\r\n[a]\r\n")
	got, err := parse(t, content).Set(TextValue("O₂"), "a", "k")
	if err != nil || string(got.Bytes()) != "# Validación\r\n[a]\r\nk = \"O₂\"\r\n" {
		t.Errorf("got %q, %v", got.Bytes(), err)
	}
}

func TestImpossibleEditIsRefused(t *testing.T) {
	f := parse(t, "a = 1\n")
	if _, err := f.Set(NumberValue(2), "a", "b"); !errors.Is(err, locales.Msg("toml.cannot_edit")) {
		t.Errorf("got %v", err)
	}
	e := f.newEdit()
	e.replace(4, 5, "3")
	e.replaced[f.Root.Find("a")] = NumberValue(2)
	if _, err := e.finish(); !errors.Is(err, locales.Msg("toml.cannot_edit")) {
		t.Errorf("a wrong splice was not noticed: %v", err)
	}
}

// BurntSushi/toml, reading the saved file, must get back what was set.
func TestAnyValueSurvives(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	awkward := rapid.StringOf(rapid.RuneFrom([]rune("\"'\\\n\t\x00\x7f\u0085\u2028\ufeff\u0301 #=[]{}anu😀")))
	rapid.Check(t, func(r *rapid.T) {
		text := rapid.OneOf(awkward, rapid.String()).Filter(func(s string) bool { return !strings.Contains(s, "\r") }).Draw(r, "text")
		numbers := rapid.SliceOf(rapid.Float64Range(-1e300, 1e300)).Draw(r, "numbers")
		var values []Value
		for _, v := range numbers {
			values = append(values, NumberValue(v))
		}
		f, err := parse(t, "[a]\r\nfile = ''\r\nb = { c = 1 }\r\n").Apply(
			Change{Path: []string{"a", "file"}, Value: TextValue(text)},
			Change{Path: []string{"a", "b", "list"}, Value: ListValue(values...)})
		if err != nil {
			r.Fatal(err)
		}
		var got struct {
			A struct {
				File string
				B    struct{ List []float64 }
			}
		}
		if _, err := toml.Decode(strings.ReplaceAll(string(f.Bytes()), "\r\n", "\n"), &got); err != nil {
			r.Fatal(err)
		}
		if want := norm.NFC.String(text); got.A.File != want || f.Root.Find("a", "file").Text != want {
			r.Fatalf("got %q", got.A.File)
		}
		for i, v := range numbers {
			if got.A.B.List[i] != v {
				r.Fatalf("got %v, want %v", got.A.B.List[i], v)
			}
		}
	})
}

func TestPastedDigitsAreKept(t *testing.T) {
	got := ListValue(DigitsValue("0.210"), DigitsValue("9.30e-03"), DigitsValue("1]\nx = [2"), Value{"true"})
	if want := "[0.210, 9.30e-03, \"\"\"\n1]\nx = [2\"\"\", true]"; got.String() != want {
		t.Errorf("got %q", got)
	}
}
