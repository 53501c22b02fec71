package dataset

import (
	"crypto/sha256"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const (
	directive = `regulation = "eu-2020-2184", `
	permit    = `title = "Permit 12"
loq_percent = 20
[parameter.zinc]
aliases = ["Zn"]
value = 500
unit = "µg/L"
uncertainty_percent = 25
[parameter.tin]
value = 2
unit = "mg/L"
`
)

// underLaw gives the method, on line 4, other keys in place of its unit, which is mg/L by default.
func underLaw(keys, law string) files {
	if !strings.Contains(keys, "unit") {
		keys += `, unit = "mg/L"`
	}
	return files{"report.toml": strings.Replace(head, `unit = "mg/L"`, keys, 1), "permit.toml": law}
}

func legalOf(d *Dataset) *Legal { return d.Studies[len(d.Studies)-1].(*Legal) }

func TestParameterNames(t *testing.T) {
	for id, names := range map[string]string{
		"cadmium": "Cd|CADMIO|Κάδμιο|καδμιο| cadmium ", "nitrate": "NO₃⁻|Nitratos|ΝΙΤΡΙΚΑ", "nickel": "niquel|Ni",
		"benzo_a_pyrene": "Benzo[a]pyrene", "dichloroethane": "1,2-Dicloroetano", "aldrin": "Dieldrín|heptachlor epoxide",
	} {
		first := must(t)(underLaw(directive+`parameter = "`+id+`"`, "").load())
		for name := range strings.SplitSeq(names, "|") {
			d := must(t)(underLaw(directive+`parameter = "`+name+`"`, "").load())
			equal(t, name, legalOf(d).Parameter.ID, id)
			equal(t, name, d.Fingerprint(), first.Fingerprint())
		}
	}
}

func TestLegalFaults(t *testing.T) {
	const own = `regulation = "permit.toml", parameter = "Zn"`
	for _, c := range []struct{ keys, law, want, says string }{
		{directive + `parameter = "cadmiun"`, "", "4 misspelt_parameter", `"cadmium"`},
		{directive + `parameter = "μολυβδο"`, "", "4 misspelt_parameter", `"μόλυβδος"`},
		{directive + `parameter = "PFAS"`, "", "4 misspelt_parameter", `"pfas_sum" / "pfas_total"`},
		{directive + `parameter = "Zn"`, "", "4 unknown_parameter", "vinyl_chloride"},
		{directive + `parameter = ["Cd"]`, "", "4 want_text", ""},
		{`regulation = "eu-2009-90", parameter = "Cd"`, "", "4 law_without_parameters", ""},
		{`regulation = "RD 3/2023", parameter = "Cd"`, "", "4 unknown_regulation", "eu-2020-2184"},
		{`regulation = 2184, parameter = "Cd"`, "", "4 want_file", ""},
		{`regulation = "eu-2020-2184"`, "", "4 missing_one_of", ""},
		{`parameter = "Cd"`, "", "4 only_with", ""},
		{`limit = 0`, "", "4 not_positive", ""},
		{directive + `parameter = "Cd", unit = "mg/kg"`, "", "4 law_unit", ""},
		{directive + `parameter = "Cd", unit = "mg Pb/L"`, "", "4 law_unit", ""},
		{directive + `parameter = "sulphate", unit = "mg SO4-S/L"`, "", "4 law_unit", ""},
		{directive + `parameter = "nitrite", unit = "mg NO3/L"`, "", "4 law_unit", "mg/L NO2"},
		{directive + `parameter = "chloride", unit = "mg Cl2/L"`, "", "4 law_unit", ""},
		{directive + `parameter = "pH"`, "", "4 law_unit_only", ""},
		{own, strings.Replace(permit, "500", `"2 * 250"`, 1), "5 typed.not_number", "permit.toml"},
		{own, strings.Replace(permit, "500", "[9, 6]", 1), "5 law_value", ""},
		{own, strings.Replace(permit, "value = 500", "", 1), "3 missing_one_of", ""},
		{own, strings.Replace(permit, `unit = "µg/L"`, "", 1), "3 missing_key", ""},
		{own, strings.Replace(permit, "loq_percent", "lod_percent", 1), "2 misspelt_key", ""},
		{own, permit + `aliases = "ZN"`, "8 listed_twice", ""},
	} {
		_, err := underLaw(c.keys, c.law).load()
		if got := summary(t, err); got != c.want || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%s: got %s (%v), want %s with %s", c.keys, got, err, c.want, c.says)
		}
	}
}

func TestOwnLawTravelsAndCounts(t *testing.T) {
	folder := files{"reports/report.toml": underLaw(`regulation = '..\law\permit.toml', parameter = "Zn"`, "")["report.toml"], "law/permit.toml": permit}.write(t)
	d := must(t)(Load(filepath.Join(folder, "reports/report.toml"), Options{}))
	l := legalOf(d)
	equal(t, "figures", []float64{l.LOQPercent, l.UncertaintyPercent, l.Factor}, []float64{20, 25, 0.001})
	equal(t, "to translate", slices.Contains(d.Prose(), "Permit 12"), true)
	equal(t, "from the bundle", must(t)(LoadBundle("report.toml", d.Bundle(), Options{})).Fingerprint(), d.Fingerprint())
	for old, counts := range map[string]bool{"= 500": true, "= 25": true, "= 20": true, "Permit 12": true, "value = 2": false} {
		changed := must(t)(underLaw(`regulation = "permit.toml", parameter = "zinc"`, strings.Replace(permit, old, old+"0", 1)).load())
		equal(t, old, changed.Fingerprint() != d.Fingerprint(), counts)
	}
}

func TestAnAnalyteMayNameALawOutsideTheFolder(t *testing.T) {
	folder := files{
		"reports/report.toml": head + "analyte.a = { regulation = '../permit.toml', parameter = 'tin' }\nanalyte.b = { regulation = '../permit.toml', parameter = 'Zn' }",
		"permit.toml":         permit,
	}.write(t)
	d := must(t)(Load(filepath.Join(folder, "reports/report.toml"), Options{}))
	again := must(t)(LoadBundle("report.toml", d.Bundle(), Options{}))
	equal(t, "fingerprint", again.Fingerprint(), d.Fingerprint())
	equal(t, "parameter", legalOf(again.Scopes[1]).Parameter.ID, "zinc")
}

func TestBuiltInFiguresAreInTheFingerprint(t *testing.T) {
	var got []string
	for _, e := range must(t)(underLaw(directive+`parameter = "NO3", unit = "mg N/L"`, "").load()).Content() {
		if key, ok := strings.CutPrefix(e.Key, "legal.method."); ok {
			got = append(got, key+"="+e.Value)
		}
	}
	equal(t, "entries", strings.Join(got, " "),
		`counted_as=NO3 loq_percent=30 molar_masses=[62.004, 14.007] parameter=nitrate regulation=eu-2020-2184 uncertainty_percent=15 unit=["mg/L"] value=[50]`)
}

// A changed figure would keep the reports issued with the old one from verifying. An amendment is a new file.
func TestBuiltInLawsNeverChange(t *testing.T) {
	for id, want := range map[string]string{"eu-2009-90": "885f0344deae", "eu-2020-2184": "18e027db9bf5"} {
		law, hash := builtInLaws()[id], sha256.New()
		fmt.Fprintln(hash, law.loqPercent, law.uncertaintyPercent)
		for _, p := range law.parameters {
			fmt.Fprintln(hash, p.ID, p.Values, p.Units, p.Forms, p.assessedAt, p.uncertaintyPercent, p.uncertainty, p.exempt)
		}
		equal(t, id, fmt.Sprintf("%.6x", hash.Sum(nil)), want)
	}
}
