package reportgen

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/checker"
	"github.com/ifv/ifv/reportgen/internal/register"
	"github.com/ifv/ifv/reportgen/internal/sign"
)

const outsidePassword = "only for this test"

// outsideKeyFile is a key for other programs. They trust nobody, so it needs no authority of the tests'.
var outsideKeyFile = sync.OnceValue(func() []byte {
	authority := must(sign.NewAuthority(sign.KeyRequest{Name: "Outside", Password: outsidePassword, Now: time.Now()}))
	request := sign.KeyRequest{Name: "Outside signer", Password: outsidePassword, Now: time.Now()}
	return must(sign.NewStaffKey(must(sign.OpenKey(authority.PKCS12, outsidePassword)), request)).PKCS12
})

func outsideKey(t *testing.T) string {
	return put(t, filepath.Join(t.TempDir(), "key.p12"), string(outsideKeyFile()))
}

func needFiles(t *testing.T, paths ...string) {
	for _, path := range paths {
		if _, err := os.Stat(path); err != nil {
			checker.Missing(t, path)
		}
	}
}

func savedAnew(t *testing.T, path string, options ...string) []byte {
	saved := filepath.Join(t.TempDir(), "saved.pdf")
	checker.Run(t, "qpdf", append(options, "--linearize", "--object-streams=generate", "--recompress-flate", path, saved)...)
	return must(os.ReadFile(saved))
}

// signedUnexamined signs as a program that knows nothing of the report's data.
func signedUnexamined(pdf []byte) string {
	key, _ := staffKey()
	return string(must(sign.Sign(pdf, sign.Request{Role: sign.Prepared, Key: key.key, Now: time.Now()})))
}

func versionInForce(folder string) IssuedVersion {
	return must(Status(folder, locales.English(), Options{})).Reports[0].Issued[0]
}

// wantSound puts another program's work in the register, where it must verify, be listed and take the next signature.
func wantSound(t *testing.T, dataset, report string, pdf []byte, next Role) {
	t.Helper()
	key, _ := staffKey()
	put(t, report, string(pdf))
	noError(t, SignFile(report, next, key, Options{}))
	if v := must(VerifyFile(report, nil, locales.English(), Options{})); !v.Passed || v.Pages != PagesSame || len(v.Signatures) != 2 {
		t.Error(v.Text(locales.English()))
	}
	if v := versionInForce(filepath.Dir(dataset)); !v.Intact || len(v.Signatures) != 2 {
		t.Errorf("the master list has %+v", v)
	}
}

func TestSignaturesByJavaLibraries(t *testing.T) {
	t.Parallel()
	var jars []string
	for _, name := range strings.Fields("itext itext5 pdfbox2 fontbox2 commons-logging bcprov bcpkix bcutil") {
		jars = append(jars, "/usr/share/java/"+name+".jar")
	}
	needFiles(t, jars...)
	checker.Need(t, "javac")
	dataset, out := nitrate(t), t.TempDir()
	report := issued(t, dataset)
	checker.Run(t, "java", "-XX:TieredStopAtLevel=1", "-cp", strings.Join(jars, ":"), "testdata/signers/Signers.java", report, outsideKey(t), outsidePassword, out)
	names := filesUnder(out)
	if len(names) != 14 {
		t.Fatalf("got %v", names)
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			switch pdf := must(os.ReadFile(filepath.Join(out, name))); {
			case strings.Contains(name, "locked"):
				key, _ := staffKey()
				_, err := Sign(pdf, Reviewed, key)
				wantMessage(t, err, "sign.locked")
			case strings.HasSuffix(name, "-box.pdf"):
				wantSound(t, dataset, report, pdf, Reviewed)
			default:
				wantSound(t, dataset, report, pdf, Prepared)
			}
		})
	}
}

func TestSignatureByLibreOffice(t *testing.T) {
	t.Parallel()
	checker.Need(t, "soffice")
	needFiles(t, "/usr/lib/python3/dist-packages/uno.py")
	dataset, database := nitrate(t), "sql:"+t.TempDir()
	report := issued(t, dataset)
	checker.Run(t, "certutil", "-N", "-d", database, "--empty-password")
	checker.Run(t, "pk12util", "-d", database, "-W", outsidePassword, "-i", outsideKey(t))
	checker.Run(t, "/usr/bin/python3", "testdata/signers/libreoffice.py", report, database, t.TempDir())
	wantSound(t, dataset, report, must(os.ReadFile(report)), Prepared)
}

func TestAFileSavedAnewIsJudgedByWhatItShows(t *testing.T) {
	dataset := nitrate(t)
	report := issued(t, dataset)
	same, rotated := savedAnew(t, report), savedAnew(t, report, "--rotate=180:2")
	overlaid := savedAnew(t, report, "--overlay", report, "--from=2", "--to=3", "--")
	wantSound(t, dataset, report, []byte(signedUnexamined(same)), Reviewed)

	key, _ := staffKey()
	for want, pdf := range map[string][]byte{"page 2 was changed": rotated, "page 3 was changed": overlaid} {
		_, err := Sign(pdf, Prepared, key)
		wantMessage(t, err, "control.sign_pages_differ")
		v := must(VerifyFile(put(t, report, signedUnexamined(pdf)), nil, locales.English(), Options{}))
		if v.Passed || v.Pages != PagesDiffer || !strings.Contains(v.PageReason, want) {
			t.Error(v.Text(locales.English()))
		}
		_, err = ReadOriginal(filepath.Dir(dataset), v.Report.Code, v.Report.Version, Options{})
		wantMessage(t, err, register.ErrDamaged.ID())
	}
}

func TestAnotherReleasesFileSavedAnew(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "data")
	noError(t, os.CopyFS(folder, os.DirFS("testdata/frozen")))
	version := versionInForce(folder)
	record := must(register.In(Options{}.disk(), folder).History(must(Status(folder, locales.English(), Options{})).Reports[0].Code)).Find(version.Version)
	unsigned := put(t, filepath.Join(t.TempDir(), "unsigned.pdf"), string(must(os.ReadFile(version.PDF))[:record.PDF.Length]))
	same, rotated := signedUnexamined(savedAnew(t, unsigned)), signedUnexamined(savedAnew(t, unsigned, "--rotate=180:2"))
	check := func(pdf string, pages PagesState, reason string, intact, uncheckable bool) {
		t.Helper()
		v := must(VerifyFile(put(t, version.PDF, pdf), nil, locales.English(), Options{}))
		if v.Pages != pages || v.Passed != intact || v.Inconclusive != uncheckable || !strings.HasSuffix(v.PageReason, reason) {
			t.Error(v.Text(locales.English()))
		}
		if got := versionInForce(folder); got.Intact != intact || got.Uncheckable != uncheckable {
			t.Errorf("the master list has %+v", got)
		} else if _, err := ReadOriginal(folder, record.Code, record.Version, Options{}); uncheckable && (err != nil || len(got.Signatures) != 1) {
			t.Errorf("what cannot be checked counts as damaged: %+v, %v", got, err)
		}
	}
	check(signedUnexamined(must(os.ReadFile(unsigned))), PagesNotCompared, "exactly the original that the register records.", true, false)
	check(same, PagesNotCompared, "to render.", false, true)
	check(rotated, PagesNotCompared, "to render.", false, true)
	put(t, beside(version.PDF, "as issued.pdf"), string(must(os.ReadFile(unsigned))))
	check(same, PagesNotCompared, "the same as the original in the register.", true, false)
	check(rotated, PagesDiffer, "(page 2 was changed).", false, false)
}

func TestAnotherDocumentInTheOriginalsPlace(t *testing.T) {
	dataset, twin := nitrate(t), nitrate(t)
	put(t, twin, strings.Replace(string(must(os.ReadFile(twin))), "[document]", "[document]\nsource = \"Elsewhere\"", 1))
	report, other := issued(t, dataset), signedUnexamined(must(os.ReadFile(issued(t, twin))))
	for path, passes := range map[string]bool{report: false, beside(dataset, "received.pdf"): true} {
		v := must(VerifyFile(put(t, path, other), nil, locales.English(), Options{}))
		if text := v.Text(locales.English()); v.Passed != passes || !strings.Contains(text, "records another document") {
			t.Error(text)
		}
	}
	key, _ := staffKey()
	wantMessage(t, SignFile(report, Reviewed, key, Options{}), "control.sign_pages_differ")
}

func TestAnotherReleasesFileAwayFromItsRegister(t *testing.T) {
	stored := must(os.ReadFile(versionInForce("testdata/frozen").PDF))
	unsigned := put(t, filepath.Join(t.TempDir(), "report.pdf"), string(stored[:must(sign.Verify(stored, nil)).OriginalLength]))
	key, _ := staffKey()
	warned := false
	noError(t, Signing{Role: Prepared, Key: key, Confirm: func(warnings []locales.Message) error {
		warned = slices.ContainsFunc(warnings, func(m locales.Message) bool { return m.ID() == "control.pages_other_release" })
		return nil
	}}.SignFile(unsigned, Options{}))
	if !warned {
		t.Error("it signed pages that it could not compare, without a word")
	}
	laidOut := signedUnexamined(rendered(unsigned, "", Options{}).PDF)
	if v := must(Verify([]byte(laidOut), nil, locales.English())); v.Original || !strings.Contains(v.Text(locales.English()), "a new layout") {
		t.Error(v.Text(locales.English()))
	}
}

func TestAShortKeyIsNoticed(t *testing.T) {
	_, warnings := signaturesOf([]sign.Signature{{Role: sign.Prepared, ShortKey: 1024}}, nil, locales.English())
	if len(warnings) != 1 || !strings.Contains(warnings[0], "1024 bits") {
		t.Errorf("got %q", warnings)
	}
}

func TestSharedCasesOfOtherSigners(t *testing.T) {
	const folder = "../../shared/cases/signed/"
	trust, err := LoadTrust(folder+"authority.pem", Options{})
	if err != nil {
		t.Skip(err)
	}
	read := func(name string) []byte { return must(os.ReadFile(folder + name + ".pdf")) }
	for _, name := range strings.Fields("autofirma-third-box autofirma-all-three itext5-invisible libreoffice-invisible pyhanko-lta") {
		if v := must(Verify(read(name), trust, locales.English())); !v.Passed || !v.Complete || v.Pages != PagesNotCompared {
			t.Errorf("%s:\n%s", name, v.Text(locales.English()))
		}
	}
	original := read("itext5-invisible")
	original = original[:must(sign.Verify(original, nil)).OriginalLength]
	if departures := must(sign.Departures(original, read("autofirma-all-three"))); len(departures) > 0 {
		t.Errorf("AutoFirma's copy departs from the original: %+v", departures)
	}
	key, _ := staffKey()
	_, err = Sign(read("fields-locked"), Reviewed, key)
	wantMessage(t, err, "sign.box_locked")
}

func TestACertificateThatHasExpiredSince(t *testing.T) {
	then := time.Now().AddDate(-4, 0, 0)
	authority := must(sign.NewAuthority(sign.KeyRequest{Name: "Laboratory", Password: outsidePassword, Now: then}))
	staff := must(sign.NewStaffKey(must(sign.OpenKey(authority.PKCS12, outsidePassword)), sign.KeyRequest{Name: "Analista", Password: outsidePassword, Now: then, Years: 3}))
	pdf := must(sign.Sign(must(os.ReadFile(issued(t, nitrate(t)))), sign.Request{Role: sign.Prepared, Key: must(sign.OpenKey(staff.PKCS12, outsidePassword)), Now: then}))
	v := must(Verify(pdf, must(LoadTrust("laboratory.pem", Options{Content: authority.PEM})), locales.English()))
	if !v.Passed || !v.Signatures[0].Expired || !strings.Contains(v.Text(locales.English()), "has expired since, on "+locales.English().Date(staff.Expires)) {
		t.Error(v.Text(locales.English()))
	}
	if key, _ := staffKey(); key.Certificate().Expires.Before(time.Now().AddDate(19, 0, 0)) {
		t.Errorf("a new key expires on %v", key.Certificate().Expires)
	}
}

func TestASignedDraftIsNotComplete(t *testing.T) {
	key, _ := staffKey()
	pdf := rendered(nitrate(t), "es", Options{}).PDF
	for _, role := range sign.Roles() {
		pdf = must(sign.Sign(pdf, sign.Request{Role: role, Key: key.key, Now: time.Now()}))
	}
	v := must(Verify(pdf, nil, locales.English()))
	if v.RequireComplete(locales.English()); v.Passed || !v.Draft || !strings.Contains(v.Conclusion, "never issued") {
		t.Error(v.Text(locales.English()))
	}
}

func TestSigningOutOfOrderIsNoticed(t *testing.T) {
	_, warnings := signaturesOf([]sign.Signature{{Role: sign.Prepared}, {Role: sign.Approved}, {Role: sign.Reviewed}}, nil, locales.English())
	if len(warnings) != 1 || !strings.Contains(warnings[0], `Approved by: signed before "Reviewed by"`) {
		t.Errorf("got %q", warnings)
	}
}
