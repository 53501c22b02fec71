package reportgen

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ifv/ifv/locales"
)

func TestStrayFoldersSpoilNoRegister(t *testing.T) {
	path := nitrate(t)
	version := filepath.Dir(issued(t, path))
	put(t, beside(path, "issued/IFV-09/scans/cover.txt"), "")
	noError(t, os.CopyFS(version+" - copia", os.DirFS(version)))
	noError(t, os.CopyFS(beside(path, "issued/IFV-09 (2)/01"), os.DirFS(version)))
	if l := listings(path)["nitrate.toml"]; l.State != StateIssued || len(l.Issued) != 1 || len(l.Problems) > 0 {
		t.Errorf("got %+v", l)
	}

	noError(t, os.RemoveAll(filepath.Join(version, "inputs")))
	noError(t, os.Remove(filepath.Join(version, "record.json")))
	_, err := Load(path, Options{})
	wantMessage(t, err, "control.damaged")

	noError(t, os.RemoveAll(version))
	_, err = Load(path, Options{})
	wantMessage(t, err, "control.misplaced")
}

func TestTheRegisterAdmitsOnlyItsOwnVersions(t *testing.T) {
	path := nitrate(t)
	pdf := issued(t, path)
	version := filepath.Dir(pdf)
	save := func(language, folder string, options Options) error {
		_, err := rendered(path, language, options).Save(folder)
		return err
	}
	noError(t, save("en", version, Options{}))
	alter(t, beside(path, "translations/en.toml"), "Nitrate report", "Report on nitrate")
	noError(t, save("en", version, Options{}))
	noError(t, os.Remove(pdf))
	wantMessage(t, save("es", version, Options{Template: "summary"}), "control.keeps_register")
	noError(t, save("es", version, Options{}))

	must(Revise(path, Revision{Change: "Otra"}, Options{}))
	for _, folder := range []string{version, beside(path, "issued/IFV-09/02")} {
		wantMessage(t, save("es", folder, Options{}), "control.keeps_register")
	}
	issued(t, path)
}

func TestABrokenTranslationSpoilsOnlyItsLanguage(t *testing.T) {
	path := nitrate(t)
	broken := put(t, beside(path, "translations/el.toml"), "\n[[text]\n")
	rendered(path, "es", Options{})
	rendered(path, "en", Options{})
	must(Translate(must(Load(path, Options{})), "en"))
	must(Revise(path, Revision{Change: "Otra"}, Options{}))
	if f := findingOf(path, "translation_unreadable"); f.File != broken || f.Line != 2 {
		t.Errorf("got %+v", f)
	}
	_, renderFault := Render(assessed(path), "el")
	_, translateFault := Translate(must(Load(path, Options{})), "el")
	_, _, issueFault := Issue(assessed(path))
	if renderFault == nil || translateFault == nil || issueFault == nil || len(listings(path)["nitrate.toml"].Problems) == 0 {
		t.Errorf("render: %v; translate: %v; issue: %v", renderFault, translateFault, issueFault)
	}
}

func TestWhatABackupOrASecondComputerLeaves(t *testing.T) {
	path, elsewhere, words := nitrate(t), nitrate(t), locales.English()
	backup, first := string(must(os.ReadFile(path))), issued(t, path)
	put(t, first, signedUnexamined(must(os.ReadFile(first))))
	must(Revise(path, Revision{Change: "Otra"}, Options{}))
	alter(t, path, `"< 7"`, `"< 1"`)
	issued(t, path)
	put(t, path, backup)
	says := func(what string, texts ...string) {
		t.Helper()
		if !strings.Contains(strings.Join(texts, " "), what) {
			t.Errorf("%q lacks %q", texts, what)
		}
	}
	says("version 02 is in force", must(assessed(path).Result("40", words)).Notes...)
	says("version 02 is in force", must(VerifyFile(first, nil, words, Options{})).Warnings...)
	says("Version 02 is in force: not suitable", listings(path)["nitrate.toml"].Remarks(words)...)
	_, err := Revise(path, Revision{Change: "Tercera"}, Options{})
	wantMessage(t, err, "control.superseded_dataset")

	alter(t, elsewhere, "20.4", "20.5")
	twin := filepath.Dir(first) + " (2)"
	noError(t, os.CopyFS(twin, os.DirFS(filepath.Dir(issued(t, elsewhere)))))
	says("different documents as version 01", fmt.Sprint(listings(path)["nitrate.toml"].Problems))
	noError(t, errors.Join(os.RemoveAll(twin), os.RemoveAll(filepath.Dir(first))))
	says("Version 01 was issued, but is not in the register", listings(path)["nitrate.toml"].Remarks(words)...)
}
