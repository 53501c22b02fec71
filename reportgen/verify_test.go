package reportgen

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/compose"
	"github.com/ifv/ifv/reportgen/internal/document"
	"github.com/ifv/ifv/reportgen/internal/pdf"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/sign"
)

// A draftPDF is an issued report just before it becomes bytes.
type draftPDF struct {
	manifest register.Manifest
	files    map[string][]byte
	doc      *document.Document
	extra    []document.Attachment
}

// doctored makes the issued PDF of a dataset with something changed on the way.
func doctored(path string, change func(*draftPDF)) []byte {
	a := assessed(path)
	report := must(Render(a, ""))
	m := report.made.Manifest
	d := draftPDF{manifest: m, files: report.made.Inputs.Files}
	d.doc = must(compose.Report(a.inner().Today(), compose.Options{Language: m.Language, Issued: true, Fingerprint: m.Fingerprint, Software: Version}))
	change(&d)
	d.doc.Attachments = append(must(register.Attach(report.made.Inputs, &d.manifest, must(locales.Load(m.Language)))), d.extra...)
	return must(pdf.Render(d.doc))
}

func TestVerifyHoldsTheReportAgainstItsData(t *testing.T) {
	path := nitrate(t)
	issued(t, path)
	key, trust := staffKey()
	for name, c := range map[string]struct {
		change  func(*draftPDF)
		data    DataState
		pages   PagesState
		refusal string
	}{
		"untouched":       {func(*draftPDF) {}, DataFollow, PagesSame, ""},
		"another release": {func(d *draftPDF) { d.manifest.Software = "0.9.0" }, DataFollow, PagesNotCompared, ""},
		"other words":     {func(d *draftPDF) { d.doc.Footer = "Other words" }, DataFollow, PagesDiffer, "control.sign_pages_differ"},
		"other figure":    {func(d *draftPDF) { d.manifest.Figures["series.low.mean"] = 20 }, DataDiffer, PagesNotCompared, "control.figures_differ"},
		"no figures":      {func(d *draftPDF) { d.manifest.Figures = nil }, DataDiffer, PagesNotCompared, "control.figures_differ"},
		"other verdict":   {func(d *draftPDF) { d.manifest.Verdict = "not_suitable" }, DataDiffer, PagesNotCompared, "control.figures_differ"},
		"newer format":    {func(d *draftPDF) { d.manifest.Format = 2 }, DataDiffer, PagesNotCompared, "control.newer_format"},
		"outline on disk": {func(d *draftPDF) { d.manifest.Template = path }, DataDiffer, PagesNotCompared, "control.attachments_mismatch"},
		"swapped attachment": {func(d *draftPDF) {
			d.files["nitrate.toml"] = bytes.Replace(d.files["nitrate.toml"], []byte("20.4"), []byte("20.5"), 1)
		}, DataDiffer, PagesNotCompared, "control.attachments_mismatch"},
	} {
		report := doctored(path, c.change)
		if _, err := Sign(report, Prepared, key); (err == nil) != (c.refusal == "") || err != nil && !errors.Is(err, locales.Msg(c.refusal)) {
			t.Errorf("%s: signing gives %v, want %q", name, err, c.refusal)
		}
		signed := must(sign.Sign(report, sign.Request{Role: sign.Prepared, Key: key.key, Now: time.Now()}))
		v := must(Verify(signed, trust, locales.English()))
		if v.State != SignaturesTrusted || v.Data != c.data || v.Pages != c.pages || v.Passed != (c.refusal == "") {
			t.Errorf("%s:\n%s", name, v.Text(locales.English()))
		}
	}
}

func TestAForeignPDFIsVerifiedForItsSignaturesOnly(t *testing.T) {
	key, _ := staffKey()
	foreign := must(pdf.Render(must(compose.Report(assessed(nitrate(t)).inner().Today(), compose.Options{Language: "es"}))))
	_, err := Sign(foreign, Prepared, key)
	wantMessage(t, err, "control.foreign_pdf")
	v := must(Verify(must(sign.Sign(foreign, sign.Request{Role: sign.Prepared, Key: key.key, Now: time.Now()})), nil, locales.English()))
	if !v.Passed || v.State != SignaturesUnchecked || v.Data != DataAbsent || v.Report != nil {
		t.Errorf("got %+v", v)
	}
}

func TestOnlyTheIssuedOriginalIsSigned(t *testing.T) {
	path := nitrate(t)
	key, _ := staffKey()
	refuses := func(language, template, id string) {
		t.Helper()
		_, err := Sign(rendered(path, language, Options{Template: template}).PDF, Prepared, key)
		wantMessage(t, err, id)
	}
	refuses("es", "", "control.sign_draft")
	issued(t, path)
	refuses("en", "", "control.sign_translation")
	refuses("es", "summary", "control.sign_summary")
}

func TestSignersAtOnceLoseNoSignature(t *testing.T) {
	report := issued(t, nitrate(t))
	key, trust := staffKey()
	roles := []Role{Prepared, Prepared, Prepared, Reviewed, Reviewed, Approved}
	faults := make([]error, len(roles))
	var group sync.WaitGroup
	for i, role := range roles {
		group.Go(func() { faults[i] = SignFile(report, role, key, Options{}) })
	}
	group.Wait()
	accepted := len(slices.DeleteFunc(faults, func(err error) bool { return err != nil }))
	if v := must(VerifyFile(report, trust, locales.English(), Options{})); !v.Passed || len(v.Signatures) != accepted {
		t.Errorf("%d signatures were accepted, but:\n%s", accepted, v.Text(locales.English()))
	}
}

func TestABundleWithBadNamesWritesNothing(t *testing.T) {
	path, sandbox := nitrate(t), t.TempDir()
	out := filepath.Join(sandbox, "a", "b")
	for _, name := range []string{"../up.toml", "lab/../../up", filepath.ToSlash(sandbox) + "/whole", `..\up`, "C:up", "NUL.txt", "LAB/lab.toml", "lab"} {
		received := Options{Content: doctored(path, func(d *draftPDF) { d.extra = []document.Attachment{{Name: name, Content: []byte("x")}} })}
		_, extracting := Extract("received.pdf", out, received)
		_, loading := Load("received.pdf", received)
		if extracting == nil || loading == nil || len(filesUnder(sandbox)) > 0 {
			t.Errorf("%s: got %v and %v; wrote %v", name, extracting, loading, filesUnder(sandbox))
		}
	}
}

func TestABundleReadsNothingBesideIt(t *testing.T) {
	path := nitrate(t)
	received := doctored(path, func(d *draftPDF) { delete(d.files, "lab/lab.toml") })
	_, err := Load(put(t, beside(path, "received.pdf"), string(received)), Options{})
	wantMessage(t, err, "dataset.not_in_bundle")
}

func TestExtractOverwritesNothingAndFollowsNoLink(t *testing.T) {
	report, out := issued(t, nitrate(t)), t.TempDir()
	put(t, filepath.Join(out, "lab", "lab.toml"), "mine")
	_, err := Extract(report, out, Options{})
	wantMessage(t, err, "disk.exists")
	if got := filesUnder(out); len(got) != 1 {
		t.Errorf("wrote %v", got)
	}
	out, elsewhere := t.TempDir(), t.TempDir()
	if err := os.Symlink(elsewhere, filepath.Join(out, "lab")); err != nil {
		t.Skip(err)
	}
	_, err = Extract(report, out, Options{})
	wantMessage(t, err, "disk.outside")
}
