package reportgen

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/register"
)

const earlierRelease = "testdata/release-1.0.0"

// misread are the folders whose spreadsheets 1.0.0 read wrongly, with a figure that shows it.
var misread = map[string]string{
	"csv-shifted-row": "precision.control.s_r", "xlsx-level-row": "trueness.spiked.recovery",
}

// An upgraded is a copy of a folder that 1.0.0 issued from.
type upgraded struct {
	folder, dataset, pdf string
	record               register.Record
}

func upgrade(t *testing.T, rule string) upgraded {
	t.Helper()
	u := upgraded{folder: t.TempDir()}
	noError(t, os.CopyFS(u.folder, os.DirFS(filepath.Join(earlierRelease, rule))))
	u.dataset, u.record.Folder = filepath.Join(u.folder, "dataset.toml"), filepath.Join(u.folder, "issued", "R-1", "01")
	noError(t, json.Unmarshal(must(os.ReadFile(filepath.Join(u.record.Folder, "record.json"))), &u.record))
	u.pdf = u.record.Path()
	return u
}

func eachRule(t *testing.T, test func(t *testing.T, rule string, u upgraded)) {
	for _, entry := range must(os.ReadDir(earlierRelease)) {
		if entry.IsDir() {
			t.Run(entry.Name(), func(t *testing.T) {
				t.Parallel()
				test(t, entry.Name(), upgrade(t, entry.Name()))
			})
		}
	}
}

func (u upgraded) verify() Verification {
	return must(VerifyFile(u.pdf, nil, locales.English(), Options{}))
}

func (u upgraded) listing(t *testing.T) Listing {
	t.Helper()
	list := must(Status(u.folder, locales.English(), Options{}))
	must(list.PDF(u.record.Date))
	if len(list.Reports) != 1 {
		t.Fatalf("got %+v", list.Reports)
	}
	return list.Reports[0]
}

// wantAsIssued holds a rendering to the record, and verifies it down to its pages.
func (u upgraded) wantAsIssued(t *testing.T, r *Report) {
	t.Helper()
	_, m, err := register.Detach(r.PDF)
	noError(t, err)
	if !m.Issued || m.Verdict != u.record.Verdict || m.Fingerprint != u.record.Fingerprint || !maps.Equal(m.Figures, u.record.Figures) {
		t.Errorf("got %+v", m)
	}
	if v := must(Verify(r.PDF, nil, locales.English())); v.Data != DataFollow || v.Pages != PagesSame {
		t.Error(v.Text(locales.English()))
	}
}

func TestEarlierVersionsStayOnRecord(t *testing.T) {
	eachRule(t, func(t *testing.T, _ string, u upgraded) {
		l := u.listing(t)
		if l.State != StateIssued || l.Verdict != Verdict(u.record.Verdict) || l.Fingerprint != u.record.Fingerprint ||
			len(l.Problems) > 0 || len(l.Signatures) == 0 || !l.Issued[0].Intact {
			t.Errorf("got %+v", l)
		}
		restored := must(Extract(u.pdf, t.TempDir(), Options{}))[0]
		if !bytes.Equal(must(os.ReadFile(restored)), must(os.ReadFile(u.dataset))) {
			t.Error("another dataset was extracted")
		}
		archive := must(must(ReadOriginal(u.folder, "R-1", "01", Options{})).ForAuditor("es", nil)).Content
		must(must(zip.NewReader(bytes.NewReader(archive), int64(len(archive)))).Open("data/dataset.toml"))
		if number := must(Revise(u.dataset, Revision{Change: "Review"}, Options{})); number != "02" {
			t.Errorf("the next version is %s", number)
		}
		reports := must(Status(u.folder, locales.English(), Options{})).Reports // a dataset that does not load has a row of its own
		if after := reports[len(reports)-1]; !slices.Equal(after.ReasonsToRevise, l.ReasonsToRevise) {
			t.Errorf("the version in force lost its reasons: %q", after.ReasonsToRevise)
		}
	})
}

func TestEarlierVersionsKeepTheirFigures(t *testing.T) {
	eachRule(t, func(t *testing.T, rule string, u upgraded) {
		if misread[rule] != "" {
			return
		}
		if v := u.verify(); !v.Passed || v.Data != DataFollow || v.Report.Fingerprint != u.record.Fingerprint {
			t.Fatal(v.Text(locales.English()))
		}
		other := map[string]string{"en": "el", "es": "en", "el": "es"}[u.record.Language]
		restored := must(Extract(u.pdf, t.TempDir(), Options{}))[0]
		for _, path := range []string{u.dataset, u.pdf, restored} {
			a := assessed(path)
			if a.Verdict() != Verdict(u.record.Verdict) || !maps.Equal(a.Figures(), u.record.Figures) {
				t.Errorf("%s is %s, with %v", path, a.Verdict(), a.Figures())
			}
			if changes := Diff(assessed(u.pdf), a, locales.English()).Changes; len(changes) > 0 {
				t.Errorf("%s differs: %+v", path, changes)
			}
			u.wantAsIssued(t, must(Render(a, other)))
		}
		u.wantAsIssued(t, rendered(u.pdf, other, Options{Template: "summary"}))
		if changes := must(DiffIssued(assessed(u.dataset), locales.English())).Changes; len(changes) > 0 {
			t.Errorf("got %+v", changes)
		}
		if pdf, fresh, err := Issue(assessed(u.dataset)); pdf != u.pdf || fresh || err != nil {
			t.Errorf("issuing again gives %s, %v, %v", pdf, fresh, err)
		}
		key, _ := staffKey()
		for _, role := range u.verify().Pending {
			noError(t, SignFile(u.pdf, role, key, Options{}))
		}
		if v := u.verify(); !v.Passed || len(v.Signatures) != 3 {
			t.Error(v.Text(locales.English()))
		}
	})
}

func TestANewLayoutOfAnEarlierVersionIsNotSigned(t *testing.T) {
	u := upgrade(t, "din-loq")
	again := rendered(u.pdf, "", Options{})
	u.wantAsIssued(t, again)
	key, _ := staffKey()
	_, err := Sign(again.PDF, Prepared, key)
	wantMessage(t, err, "control.sign_copy")
}

func TestFiguresThatNoReleaseGivesStillFail(t *testing.T) {
	u := upgrade(t, "runs-trueness")
	alter(t, filepath.Join(u.record.Folder, "record.json"), `"series.crm.max": 21.6`, `"series.crm.max": 21.7`)
	if l := u.listing(t); len(l.Problems) != 1 || !strings.Contains(l.Problems[0].Message, "series.crm.max: 21.7 → 21.6") || len(l.ReasonsToRevise) > 0 {
		t.Errorf("got %+v", l)
	}
	_, err := Render(assessed(u.dataset), "es")
	wantMessage(t, err, "control.figures_other_release")
}

func TestAMisreadSheetIsNamedAndIsNoDeadEnd(t *testing.T) {
	for rule, figure := range misread {
		t.Run(rule, func(t *testing.T) {
			u := upgrade(t, rule)
			v := u.verify()
			if v.Passed || v.State != SignaturesUnchecked || !strings.Contains(v.Text(locales.English()), figure) ||
				!strings.Contains(v.DataReason, "spreadsheet") || !strings.Contains(v.Conclusion, "the file is unchanged") {
				t.Error(v.Text(locales.English()))
			}
			if reasons := strings.Join(u.listing(t).ReasonsToRevise, "\n"); !strings.Contains(reasons, figure) {
				t.Errorf("status says %q", reasons)
			}
			must(Revise(u.dataset, Revision{Change: "Read again"}, Options{}))
			want := []string{figure}
			if rule == "csv-shifted-row" {
				alter(t, beside(u.dataset, "results.csv"), "Control 2, again", "Control 2 again")
				alter(t, u.dataset, "<= 5", "<= 0.5")
				want = append(want, "results.csv", "precision.control.criteria.s_r")
			}
			changes := must(DiffIssued(assessed(issued(t, u.dataset)), locales.English())).Changes
			for _, key := range want {
				if !slices.ContainsFunc(changes, func(c Change) bool { return c.Key == key }) {
					t.Errorf("%s is not among %+v", key, changes)
				}
			}
		})
	}
}

func TestASheetReadOtherwiseToTheSameFiguresFailsNothing(t *testing.T) {
	u := upgrade(t, "xlsx-clean")
	noError(t, os.RemoveAll(filepath.Join(u.folder, "issued")))
	u.pdf = issuedEarlier(t, u.dataset, func(m *register.Manifest) { m.Fingerprint = strings.Repeat("0", 64) })
	noError(t, json.Unmarshal(must(os.ReadFile(beside(u.pdf, "record.json"))), &u.record))
	key, _ := staffKey()
	noError(t, SignFile(u.pdf, Prepared, key, Options{}))
	if v := u.verify(); !v.Passed || len(v.ReasonsToRevise) != 2 || !strings.Contains(v.ReasonsToRevise[1], "fingerprint cannot be confirmed") {
		t.Error(v.Text(locales.English()))
	}
	if l := u.listing(t); l.State != StateIssued || len(l.Problems) > 0 {
		t.Errorf("got %+v", l)
	}
	for _, path := range []string{u.dataset, u.pdf, must(Extract(u.pdf, t.TempDir(), Options{}))[0]} {
		u.wantAsIssued(t, rendered(path, "el", Options{}))
	}
	alter(t, u.dataset, "<= 5", "<= 6")
	if l := u.listing(t); l.State != StateChanged {
		t.Errorf("an edited dataset is %s", l.State)
	}
}

// The figures after an arrow were worked out apart from ifv, from each folder's numbers.
func TestTodaysRulesAreReasonsToRevise(t *testing.T) {
	verdict := func(before, after string) string {
		return `The verdict was "` + before + `", and is now "` + after + `".`
	}
	wanted := map[string][]string{
		"runs-trueness":     {verdict("not suitable", "suitable"), "trueness.crm.t: 3.998 → 1.739", "trueness.crm.p: 0.002094 → 0.2242"},
		"runs-budget":       {verdict("suitable", "not suitable"), "budget.mean.dof: 11 → 2", "budget.single.input.spread.u: 0.5921 → 0.6898"},
		"runs-nordtest":     {"budget.routine.u_rw: 2.863 → 3.335"},
		"runs-limits":       {"limits.spread.loq: 0.8622 → 1.008"},
		"unit-spelling":     {"Declared LOQ: — → 4.864 mg/L."},
		"unit-prefix":       {verdict("not suitable", "suitable"), "recovery.spiked.recovery: −3275 → 96.62"},
		"unit-prefix-parts": {"budget.routine.input.mass.u: 0.2 → 0.00102"},
		"unit-foreign":      {"These files are now refused", `"NTU"`},
		"negative-blank":    {verdict("suitable", "not suitable"), "limits.blank.lod: 0.1535 → 0.4225"},
		"din-loq":           {"limits.line.loq: 1.15 → 1.143"},
		"din-no-solution":   {verdict("suitable", "incomplete"), "limits.line.loq: 36.01 → —"},
		"signed-bound":      {verdict("suitable", "not suitable"), "Criterion trueness.crm.error"},
		"stated-refuted":    {verdict("suitable", "not suitable"), "interference.salt.tolerated: 1500 → —"},
		"u-over-range":      {verdict("suitable", "not suitable"), "(120 %)"},
		"loq-spread":        {verdict("suitable", "incomplete"), "Objection [large_spread]"},
		"objections":        {verdict("suitable", "incomplete"), "Objection [out_of_control]", "Objection [questionable_score]"},
		"own-wording":       nil, "xlsx-clean": nil, "csv-text-dates": nil,
	}
	eachRule(t, func(t *testing.T, rule string, u upgraded) {
		texts, listed := wanted[rule]
		if !listed {
			return
		}
		for command, says := range map[string]string{
			"verify": strings.Join(u.verify().ReasonsToRevise, "\n"), "status": strings.Join(u.listing(t).ReasonsToRevise, "\n"),
			"check": findingOf(u.dataset, "figures_differ").Message,
		} {
			if (says == "") != (texts == nil) || slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(says, text) }) {
				t.Errorf("%s says %q", command, says)
			}
		}
	})
}

func TestSupersededRulesServeNoNewVersion(t *testing.T) {
	u := upgrade(t, "runs-trueness")
	must(Revise(u.dataset, Revision{Change: "Corrected"}, Options{}))
	second := assessed(issued(t, u.dataset))
	if changes := must(DiffIssued(second, locales.English())).Changes; second.Verdict() != Suitable || changes[0].Kind != "verdict" {
		t.Errorf("%s, after %+v", second.Verdict(), changes)
	}
	if reasons := u.listing(t).ReasonsToRevise; len(reasons) > 0 {
		t.Errorf("got %q", reasons)
	}

	u = upgrade(t, "unit-foreign")
	_, _, err := Issue(assessed(must(Extract(u.pdf, t.TempDir(), Options{}))[0]))
	must(Revise(u.dataset, Revision{Change: "Not mended"}, Options{}))
	if _, draftFault := loadAndAssess(u.dataset, Options{}); err == nil || draftFault == nil {
		t.Errorf("issuing anew gives %v, and the draft %v", err, draftFault)
	}
}
