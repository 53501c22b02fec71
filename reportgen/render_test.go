package reportgen

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/pdfread"
)

const outline = "[[section]]\nid = \"cover\"\n[[section]]\nid = \"own\"\ntitle = \"Anexo propio\"\ntext = \"Un texto propio\"\n"

func TestAPDFAloneGivesItsBytesAgain(t *testing.T) {
	states := map[string]func(t *testing.T, path string){
		"draft":  func(*testing.T, string) {},
		"issued": func(t *testing.T, path string) { issued(t, path) },
		"changed since issue": func(t *testing.T, path string) {
			issued(t, path)
			alter(t, path, "20.4", "20.5")
		},
		"second version": func(t *testing.T, path string) {
			issued(t, path)
			alter(t, path, "20.4", "20.5")
			must(Revise(path, Revision{Change: "Otro dato"}, Options{}))
			issued(t, path)
		},
		"files outside its folder": func(t *testing.T, path string) {
			sheet := put(t, beside(path, "../blanks.csv"), "c\n0.1\n0.2\n0.3\n")
			put(t, beside(path, "../outline.toml"), outline)
			alter(t, path, "values = [0.1, 0.2, 0.3]", fmt.Sprintf("file = '%s'\ncolumns = { value = 'c' }", sheet),
				"[document]", "[document]\ntemplate = '../outline.toml'")
			issued(t, path)
		},
	}
	for state, prepare := range states {
		t.Run(state, func(t *testing.T) {
			t.Parallel()
			path := nitrate(t)
			prepare(t, path)
			for _, form := range [][2]string{{"es", ""}, {"en", ""}, {"es", "summary"}} {
				first := rendered(path, form[0], Options{Template: form[1]})
				pdf := must(first.Save(t.TempDir()))
				if !bytes.Equal(rendered(pdf, "", Options{}).PDF, first.PDF) {
					t.Errorf("%v: the PDF renders other bytes", form)
				}
				if !bytes.Equal(rendered(must(Extract(pdf, t.TempDir(), Options{}))[0], "", Options{}).PDF, first.PDF) {
					t.Errorf("%v: the extracted dataset renders other bytes", form)
				}
				for name, content := range must(pdfread.Attachments(first.PDF)) {
					if bytes.Contains(content, []byte(filepath.Dir(filepath.Dir(path)))) || bytes.Contains(content, []byte("otro informe")) {
						t.Errorf("%v: %s holds a local path or another report's text", form, name)
					}
				}
			}
		})
	}
}

func TestIssuedBytesSurviveCommentsAndTranslations(t *testing.T) {
	path := nitrate(t)
	pdf := issued(t, path)
	alter(t, path, "# Invented", "# A new comment.\n# Invented", "20.4,", "20.40,")
	english := beside(path, "translations/en.toml")
	put(t, english, string(must(os.ReadFile(english)))+"\n[[text]]\nsource = 'Versión inicial'\ntarget = 'First version'\n")
	if !bytes.Equal(rendered(path, "es", Options{}).PDF, must(os.ReadFile(pdf))) {
		t.Error("the original changed")
	}
	then, now := rendered(pdf, "en", Options{}), rendered(path, "en", Options{})
	if then.Untranslated != 3 || now.Untranslated != 2 || !now.made.Manifest.Issued {
		t.Errorf("untranslated: %d then, %d now; want 3 and 2", then.Untranslated, now.Untranslated)
	}
	renamed := variant(t, beside(path, "translations/en.toml"), "auditor.toml")
	for _, given := range []string{beside(path, "translations"), beside(path, "translations/en.toml"), renamed} {
		if !bytes.Equal(rendered(pdf, "en", Options{Translations: given}).PDF, now.PDF) {
			t.Errorf("%s: the PDF's translation differs from the dataset's", given)
		}
	}
}

func TestOutlinesAndTheIssuedState(t *testing.T) {
	path := nitrate(t)
	pdf, file := issued(t, path), put(t, beside(path, "outline.toml"), outline)
	for _, source := range []string{path, pdf} {
		for template, want := range map[string][2]bool{"ifv": {true, true}, "summary": {true, false}, file: {false, true}} {
			m := rendered(source, "", Options{Template: template}).made.Manifest
			if got := [2]bool{m.Issued, m.Original}; got != want {
				t.Errorf("%s with %s: issued and original are %v, want %v", source, template, got, want)
			}
		}
	}
	alter(t, path, "[document]", "[document]\ntemplate = 'outline.toml'")
	if rendered(path, "", Options{Template: "ifv"}).made.Manifest.Original {
		t.Error("the usual outline passes for the dataset's own")
	}
}

func TestSaveKeepsWhatMustBeKept(t *testing.T) {
	path, out := nitrate(t), t.TempDir()
	save := func(path, language string, options Options) error {
		_, err := rendered(path, language, options).Save(out)
		return err
	}
	noError(t, save(path, "es", Options{}))
	pdf := issued(t, path)
	noError(t, save(path, "es", Options{})) // over the draft
	noError(t, save(path, "en", Options{}))
	alter(t, beside(path, "translations/en.toml"), "Nitrate report", "Report on nitrate")
	noError(t, save(path, "en", Options{})) // a better translation
	wantMessage(t, save(path, "es", Options{Template: "summary"}), "control.keeps_original")

	key, _ := staffKey()
	copied := filepath.Join(out, filepath.Base(pdf))
	noError(t, SignFile(copied, Prepared, key, Options{}))
	signed := must(os.ReadFile(copied))
	noError(t, save(path, "es", Options{}))
	alter(t, path, "20.4", "20.5")
	wantMessage(t, save(path, "es", Options{}), "control.keeps_signed")
	wantMessage(t, save(path, "en", Options{}), "control.keeps_issued")
	if !bytes.Equal(must(os.ReadFile(copied)), signed) {
		t.Error("the signature was lost")
	}
	noError(t, save(variant(t, path, "a.toml", "IFV-09", "A/B"), "es", Options{}))
	wantMessage(t, save(variant(t, path, "b.toml", "IFV-09", "A:B"), "es", Options{}), "control.keeps_other")
}

func TestUnprintableCharactersHaveTheirPlace(t *testing.T) {
	for _, c := range []struct {
		file, old, typed, language string
		line                       int
	}{
		{"nitrate.toml", "Nitrato a", "Nitrato 水", "es", 11},
		{"nitrate.toml", "Nitrato a", `Nitrato \u6C34`, "es", 11},
		{"lab/lab.toml", "Balanza", "水", "es", 5},
		{"translations/en.toml", "Nitrate report", "水", "en", 1},
	} {
		path := nitrate(t)
		alter(t, path, "# Invented", "# 水 Invented")
		alter(t, beside(path, c.file), c.old, c.typed)
		_, err := Render(assessed(path), c.language)
		if got := Problems(err, locales.English()); len(got) != 1 || got[0].File != beside(path, c.file) || got[0].Line != c.line {
			t.Errorf("got %v, want %s:%d", got, c.file, c.line)
		}
	}
}

func TestBatchKeepsOrderAndSurvivesFaults(t *testing.T) {
	path, out := nitrate(t), t.TempDir()
	var want []string
	for i := range 8 {
		want = append(want, variant(t, path, fmt.Sprintf("a%d.toml", i), "IFV-09", fmt.Sprint("IFV-0", i)))
	}
	alter(t, want[2], "20.4", "nan")
	alter(t, want[5], "IFV-05", "ifv-01")
	put(t, beside(path, "outline.toml"), outline)
	variant(t, beside(path, "lab/lab.toml"), "../shared.toml")
	var got, failed []string
	for r := range RenderAll(t.Context(), must(Find([]string{filepath.Dir(path), path}, Options{})), []string{"es", "en"}, out, Options{}) {
		if got = append(got, r.Path); r.Err != nil {
			failed = append(failed, r.Path)
		}
	}
	if !slices.Equal(got, append(want, path)) || !slices.Equal(failed, []string{want[2], want[5]}) || len(filesUnder(out)) != 14 {
		t.Errorf("did %v\nfailed %v\nwrote %v", got, failed, filesUnder(out))
	}
}

func TestCancelledBatchLeavesOnlyWhatItReported(t *testing.T) {
	path, out := nitrate(t), t.TempDir()
	paths := []string{path, variant(t, path, "b.toml", "IFV-09", "B"), variant(t, path, "c.toml", "IFV-09", "C")}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	for range RenderAll(ctx, paths, nil, out, Options{}) {
		cancel()
	}
	if got := strings.Join(filesUnder(out), " "); got != "IFV-09_v01_es.pdf" {
		t.Errorf("got %s", got)
	}
}

func TestRootConfinesReadingAndWriting(t *testing.T) {
	path, outside := nitrate(t), nitrate(t)
	root, away, english := Options{Root: filepath.Dir(path)}, filepath.Dir(outside), locales.English()
	a := must(loadAndAssess(path, root))
	pdf, _, err := Issue(a)
	noError(t, err)
	key, _ := staffKey()
	theirs := issued(t, outside)
	before := filesUnder(away)
	ways := []string{away}
	if link := beside(path, "link"); os.Symlink(away, link) == nil {
		ways = append(ways, link)
	}
	fault := func(_ any, err error) error { return err }
	for _, way := range ways {
		theirPDF := filepath.Join(way, must(filepath.Rel(away, theirs)))
		for name, err := range map[string]error{
			"load":         fault(Load(filepath.Join(way, "nitrate.toml"), root)),
			"load PDF":     fault(Load(theirPDF, root)),
			"translations": fault(Load(path, Options{Root: root.Root, Translations: filepath.Join(way, "translations")})),
			"save":         fault(must(Render(a, "")).Save(way)),
			"revise":       fault(Revise(filepath.Join(way, "nitrate.toml"), Revision{Change: "x"}, root)),
			"extract":      fault(Extract(pdf, filepath.Join(way, "x"), root)),
			"status":       fault(Status(way, english, root)),
			"master list":  must(Status(root.Root, english, root)).SavePDF(filepath.Join(way, "list.pdf"), a.inner().Dataset().Identity().Date),
			"sign":         SignFile(theirPDF, Prepared, key, root),
			"verify":       fault(VerifyFile(theirPDF, nil, english, root)),
			"key":          fault(CreateKey(filepath.Join(way, "k.p12"), KeyRequest{Name: "L", Password: "only for this test"}, root)),
		} {
			if err == nil || !strings.Contains(err.Error(), "outside") {
				t.Errorf("%s through %s: got %v", name, way, err)
			}
		}
	}
	if after := filesUnder(away); !slices.Equal(before, after) {
		t.Errorf("outside the root there is now %v", after)
	}
}
