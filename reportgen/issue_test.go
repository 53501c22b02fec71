package reportgen

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
)

func TestIssueRefuses(t *testing.T) {
	const second = "\n[[version]]\nnumber = \"02\"\ndate = 2026-04-01\nchange = \"Segunda\"\n[[version]]"
	for _, c := range []struct {
		want          string
		first, second []string // edits before a first issue, if any, and before the refused one
	}{
		{"control.issue_incomplete", nil, []string{`criteria = { rsd_r = "< 7" }`, ""}},
		{"control.issue_sample_data", nil, []string{"[document]", "[document]\nsample_data = true"}},
		{"control.issue_changed", []string{}, []string{"20.4", "20.5"}},
		{"control.version_dropped", []string{}, []string{`"01"`, `"02"`}},
		{"control.older_version", []string{`"01"`, `"02"`}, []string{`"02"`, `"01"`, "\n[[version]]", second}},
		{"control.folder_taken", []string{}, []string{"IFV-09", "ifv-09"}},
		{"control.folder_taken", []string{"IFV-09", "A/B"}, []string{"A/B", "A:B"}},
	} {
		path := nitrate(t)
		if c.first != nil {
			alter(t, path, c.first...)
			issued(t, path)
		}
		alter(t, path, c.second...)
		before := filesUnder(filepath.Dir(path))
		_, _, err := Issue(assessed(path))
		wantMessage(t, err, c.want)
		if after := filesUnder(filepath.Dir(path)); !slices.Equal(before, after) {
			t.Errorf("%s left %v", c.want, after)
		}
	}
}

func TestIssueRecordsAnUnsuitableMethod(t *testing.T) {
	path := nitrate(t)
	alter(t, path, "< 7", "< 3")
	record := string(must(os.ReadFile(beside(issued(t, path), "record.json"))))
	for _, want := range []string{`"verdict": "not_suitable"`, `"rule": "< 3"`, `"code": "criterion_failed"`, `"file": "nitrate.toml"`} {
		if !strings.Contains(record, want) {
			t.Errorf("the record lacks %s", want)
		}
	}
	if strings.Contains(record, "missing_translation") {
		t.Error("the record tells of translations")
	}
}

func TestTwoIssuingAtOnce(t *testing.T) {
	path := nitrate(t)
	rival := variant(t, path, "rival.toml", "20.4", "20.5")
	assessments := []*Assessment{assessed(path), assessed(rival), assessed(path), assessed(rival)}
	outcomes := make([]string, len(assessments))
	var group sync.WaitGroup
	for i, a := range assessments {
		group.Go(func() {
			switch _, fresh, err := Issue(a); {
			case errors.Is(err, locales.Msg("control.issue_changed")):
				outcomes[i] = "refused"
			case err != nil:
				outcomes[i] = err.Error()
			case fresh:
				outcomes[i] = "issued"
			default:
				outcomes[i] = "same"
			}
		})
	}
	group.Wait()
	if slices.Sort(outcomes); strings.Join(outcomes, " ") != "issued refused refused same" {
		t.Errorf("got %v", outcomes)
	}
	if versions := listings(path)["nitrate.toml"].Issued; len(versions) != 1 || !versions[0].Intact {
		t.Errorf("got %+v", versions)
	}
}

func listings(path string) map[string]Listing {
	byFile := map[string]Listing{}
	for _, l := range must(Status(filepath.Dir(path), locales.English(), Options{})).Reports {
		byFile[filepath.Base(l.File)] = l
	}
	return byFile
}

func TestANewCertificateFlagsExactlyItsReports(t *testing.T) {
	path := nitrate(t)
	issued(t, path)
	issued(t, variant(t, path, "oven.toml", "IFV-09", "IFV-10", `["balance"]`, `["oven"]`))
	issued(t, variant(t, path, "budget.toml", "IFV-09", "IFV-11", `["balance"]`, `["oven"]`, "standard = 3", `equipment = "balance"`))
	alter(t, beside(path, "lab/lab.toml"), "C-2025", "C-2026")
	got := listings(path)
	for file, want := range map[string]string{"nitrate.toml": "equipment.balance.certificate", "budget.toml": "equipment.balance.certificate", "oven.toml": ""} {
		if l := got[file]; strings.Join(l.Causes, " ") != want || (l.State == StateChanged) != (want != "") {
			t.Errorf("%s is %s because of %v", file, l.State, l.Causes)
		}
	}
}

func TestStatusNoticesDamage(t *testing.T) {
	key, _ := staffKey()
	rewrite := func(pdf string, edit func([]byte) []byte) { put(t, pdf, string(edit(must(os.ReadFile(pdf))))) }
	for name, c := range map[string]struct {
		spoil      func(pdf string)
		signatures int
	}{
		"PDF removed":   {func(pdf string) { noError(t, os.Remove(pdf)) }, 0},
		"byte changed":  {func(pdf string) { rewrite(pdf, func(b []byte) []byte { b[2000]++; return b }) }, 0},
		"text appended": {func(pdf string) { rewrite(pdf, func(b []byte) []byte { return append(b, "more"...) }) }, 0},
		"input edited":  {func(pdf string) { alter(t, beside(pdf, "inputs/nitrate.toml"), "20.4", "20.5") }, 1},
		"record cut":    {func(pdf string) { put(t, beside(pdf, "record.json"), "{") }, 0},
	} {
		path := nitrate(t)
		pdf := issued(t, path)
		noError(t, SignFile(pdf, Prepared, key, Options{}))
		c.spoil(pdf)
		all := listings(path)
		if l := all["nitrate.toml"]; len(all) != 1 || len(l.Problems) != 1 || len(l.Signatures) != c.signatures {
			t.Errorf("%s: got %+v", name, all)
		}
	}
}

func TestStatusOutlivesTheDataset(t *testing.T) {
	path := nitrate(t)
	issued(t, path)
	put(t, path, "[document\n")
	got := listings(path)
	if broken, orphan := got["nitrate.toml"], got["."]; broken.State != StateUnreadable || orphan.Code != "IFV-09" || orphan.Verdict != Suitable {
		t.Errorf("got %+v", got)
	}
}

func TestANewVersionIsComparedWithWhatWasIssued(t *testing.T) {
	path := nitrate(t)
	alter(t, beside(issued(t, path), "record.json"), `"series.low.n": 7`, `"series.low.n": 6`) // as another release might have counted
	_, err := Render(assessed(path), "")
	wantMessage(t, err, "control.figures_differ")
	must(Revise(path, Revision{Change: "Nunca emitida"}, Options{}))
	must(Revise(path, Revision{Change: "Tercera"}, Options{}))
	summary := rendered(path, "", Options{}).made.Manifest.Revision
	if c := summary.Changes; summary.Supersedes != "01" || len(c) != 1 || c[0].Before[0] != "6" || c[0].After[0] != "7" {
		t.Errorf("got %+v", summary)
	}
}

func TestReviseRefusesWithoutWriting(t *testing.T) {
	path := nitrate(t)
	issued(t, path)
	before := string(must(os.ReadFile(path)))
	for _, r := range []Revision{
		{Change: " "}, {Change: "x", Number: "01"}, {Change: "x", Number: "1"}, {Change: "x", Number: "00"},
		{Change: "x", Date: "31/02/2026"}, {Change: "a\x07b"},
	} {
		if _, err := Revise(path, r, Options{}); err == nil || string(must(os.ReadFile(path))) != before {
			t.Errorf("%+v: got %v", r, err)
		}
	}
}

func TestAReasonDoesNotCarryOverUnnoticed(t *testing.T) {
	path := nitrate(t)
	alter(t, path, "[[version]]", "[series.off]\nnominal = 50\nvalues = [39, 39.5, 40]\n"+
		"[[deviation]]\nfinding = \"large_bias\"\nreason = \"21 % is tolerable\"\n\n[[version]]")
	issued(t, path)
	must(Revise(path, Revision{Change: "Otra"}, Options{}))
	warns := func() bool {
		return slices.ContainsFunc(assessed(path).inner().Findings(), func(f assess.Finding) bool { return f.Code == "deviation_carried_over" })
	}
	same := warns()
	alter(t, path, "[39, 39.5, 40]", "[19, 19.5, 20]")
	worse := warns()
	alter(t, path, "21 %", "61 %")
	if same || !worse || warns() {
		t.Errorf("the same objection warns: %v; a worse one: %v; with a new reason: %v", same, worse, warns())
	}
}
