package compose

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// The LOQ is 1 and U is 12 %.
func underLaw(t *testing.T, keys, outline string) *assess.Assessment {
	t.Helper()
	options := dataset.Options{Content: []byte(strings.Replace(head, `unit = "mg/L"`, keys, 1) +
		"[series.b]\nvalues = [0.1, 0.2, 0.3]\n[limits.b]\napproach = 'eurachem'\n[budget.u.input.a]\nvalue = 1\nstandard = 0.06\n")}
	if outline != "" {
		options.Template = filepath.Join(t.TempDir(), "outline.toml")
		if err := os.WriteFile(options.Template, []byte(outline), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	d, err := dataset.Load(filepath.Join(t.TempDir(), "report.toml"), options)
	if err != nil {
		t.Fatal(err)
	}
	a, err := assess.Assess(d)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func TestLegalRequirementsPrintWithTheirSource(t *testing.T) {
	const (
		directive = "regulation = 'eu-2020-2184'\n"
		nitrate   = directive + "parameter = 'NO3'\nunit = 'mg N/L'"
		caveat    = "national law were not checked"
	)
	for name, c := range map[string]struct {
		keys, outline, language string
		wanted, unwanted        []string
	}{
		"converted": {nitrate, "", "en", []string{"annex III, part B", "50 mg/L as NO_3", "11.295 mg N/L (by the ratio of molar masses 14.007/62.004)", "≤ 3.3885 mg N/L | Met", "12 % | ≤ 15 % | Met", caveat}, nil},
		"Spanish":   {nitrate, "", "es", []string{"Directiva (UE) 2020/2184", "nitrato, 50 mg/L como NO_3", "No se han comprobado"}, []string{caveat}},
		"Greek":     {nitrate, "", "el", []string{"Οδηγία (ΕΕ) 2020/2184", "νιτρικά", "Δεν ελέγχθηκαν"}, []string{caveat}},
		"own limit": {directive + "parameter = 'Pb'\nunit = 'µg/L'\nlimit = 10", "", "en", []string{"Parametric value | 5 µg/L", "lead, with the limit of 10 µg/L", "until 12 January 2036"}, nil},
		"any limit": {"unit = 'mg/L'\nlimit = 3", "", "en", []string{"Directive 2009/90/EC, article 4", "≤ 0.9 mg/L | NOT MET"}, []string{"Parametric value"}},
		"pH":        {directive + "parameter = 'pH'\nunit = ''", "", "en", []string{"≤ 0.2 at 6.5 and 9.5"}, []string{"30 %"}},
		"exempt":    {directive + "parameter = 'conductivity'\nunit = 'µS/cm'", "", "en", []string{"was not judged"}, []string{"Required"}},
		"an outline without the section": {nitrate, "section = [{ id = 'summary' }, { id = 'declaration' }]", "en",
			[]string{"≤ 15 % | Met", "annex III, part B (nitrate, 50 mg/L as NO_3): LOQ ≤ 30 % of 11.295 mg N/L; U (k = 2) ≤ 15 % at 11.295 mg N/L", caveat}, []string{"Required"}},
	} {
		t.Run(name, func(t *testing.T) {
			got := printout(composed(t, underLaw(t, c.keys, c.outline), Options{Language: c.language}).Blocks)
			expect(t, got, c.wanted, append(c.unwanted, "⟦"))
		})
	}
}
