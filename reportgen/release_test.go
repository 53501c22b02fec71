package reportgen

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/register"
)

// issuedEarlier issues as a release 0.9 would have, with the figures that it computed.
func issuedEarlier(t *testing.T, path string, change func(*register.Manifest)) string {
	t.Helper()
	var record register.Record
	issue := &register.Issue{Record: &record, Inputs: rendered(path, "", Options{}).made.Inputs}
	issue.PDF = doctored(path, func(d *draftPDF) {
		d.manifest.Issued, d.manifest.Software = true, "0.9"
		change(&d.manifest)
		record = register.Record{Manifest: d.manifest, History: []string{d.manifest.Version}}
	})
	noError(t, register.In(disk.Disk{}, filepath.Dir(path)).Add(record.Code, func(register.History) (*register.Issue, error) { return issue, nil }))
	return record.Path()
}

func findingOf(path, code string) (found Finding) {
	findings := assessed(path).Check(locales.English()).Findings
	if i := slices.IndexFunc(findings, func(f Finding) bool { return f.Code == code }); i >= 0 {
		found = findings[i]
	}
	return found
}

func TestALaterReleaseMakesNoSecondOriginal(t *testing.T) {
	path := nitrate(t)
	pdf := issuedEarlier(t, path, func(m *register.Manifest) { delete(m.Figures, "series.blank.max") })
	original := must(os.ReadFile(pdf))
	key, _ := staffKey()
	noError(t, SignFile(pdf, Prepared, key, Options{}))
	if !bytes.Equal(rendered(path, "", Options{}).PDF, original) {
		t.Error("the original was laid out anew")
	}
	if r := rendered(pdf, "en", Options{}); r.OtherRelease != "0.9" || !r.made.Manifest.Issued {
		t.Errorf("the translation is of %+v", r.made.Manifest)
	}
	if v := must(VerifyFile(pdf, nil, locales.English(), Options{})); !v.Passed || v.Pages != PagesNotCompared {
		t.Error(v.Text(locales.English()))
	}
	if l := listings(path)["nitrate.toml"]; len(l.Problems) > 0 || findingOf(path, "figures_differ").Code != "" {
		t.Errorf("an added figure is taken for a fault: %+v", l.Problems)
	}
}

func TestALaterReleaseNamesACorrectedFigure(t *testing.T) {
	path := nitrate(t)
	pdf := issuedEarlier(t, path, func(m *register.Manifest) { m.Figures["series.blank.max"] = 0.35 })
	_, err := Render(assessed(pdf), "en")
	wantMessage(t, err, "control.figures_other_release")
	for command, says := range map[string]string{
		"render": err.Error(), "check": findingOf(path, "figures_differ").Message,
		"status": listings(path)["nitrate.toml"].Problems[0].Message,
		"verify": must(VerifyFile(pdf, nil, locales.English(), Options{})).DataReason,
	} {
		if !strings.Contains(says, "(series.blank.max: 0.35 → 0.3)") || !strings.Contains(says, "ifv 0.9") {
			t.Errorf("%s says %q", command, says)
		}
	}
	if !bytes.Equal(rendered(path, "", Options{}).PDF, must(os.ReadFile(pdf))) {
		t.Error("the original is not as it was issued")
	}
}
