package dataset

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

const scopeKeys = "testdata/scopes.toml"

func TestScopes(t *testing.T) {
	d := must(t)(Load(scopeKeys, Options{}))
	var got []string
	for _, part := range d.Scopes {
		s, rules := part.Series[0], each(part.Studies[0].Common().Criteria, func(c Criterion) string { return c.Rule })
		got = append(got, fmt.Sprint(part.Scope.Key(), "|", part.Scope, "|", part.Method.Unit, part.Method.Range.High.Value, part.Method.Replicates.Set,
			s.Rows, s.Nominal.Value, len(s.Exclusions), rules, len(part.Deviations), part.Scope.Withdrawn != "", " ", s.EmptyFile))
	}
	equal(t, "scopes", got, []string{
		"analyte.Cd.matrix.drinking|Cd, drinking|µg/L50 false 2 2 0 [<= 10 > 0] 0 false ",
		"analyte.Cd.matrix.waste|Cd, waste|µg/L50 true 0 2 0 [<= 10 > 0] 0 true scopes.csv",
		"analyte.Pb.matrix.drinking|Lead, drinking|mg/L0.05 false 2 0.002 0 [<= 15 > 0] 0 false ",
		"analyte.Pb.matrix.waste|Lead, waste|mg/L0.05 true 3 0.002 1 [<= 15 > 0] 1 true ",
	})
	equal(t, "prose", d.Prose(), []Prose{"Metals", "Salts block the cone.", "Lead", "First version", "Agreed", "Spilt"})
	equal(t, "unread", d.Unnamed[0].Entries, []string{"Rh", "blank"})
	again := must(t)(LoadBundle("scopes.toml", d.Bundle(), Options{}))
	equal(t, "fingerprint of the bundle", again.Fingerprint(), d.Fingerprint())
}

const (
	twoAnalytes = head + "analyte.Cd.constants.low = -1\nanalyte.Pb.constants.low = 2\n" // the tables start at line 9
	long        = "analyte,level,value\nCd,low,1.1\nCd,low,1.3\nPb,low,2.1\nPb,low,2.2\n"
	fromLong    = `series.x = { file = "long.csv", where = { analyte = "{analyte}", level = "low" }, columns = { value = "value" } }` + "\n"
)

func loadScopes(tables string) (*Dataset, error) {
	return files{
		"report.toml": twoAnalytes + tables, "long.csv": long, "wide.csv": "Day,Cd,Pb,Hg\nMon,1.1,2.1,3\nTue,1.3,2.2,3\n",
		"Cd.csv": "value\n1.1\n1.3\n", "Pb.csv": "value\n2.1\n2.2\n",
	}.load()
}

func TestEveryWayToGiveAScopeItsData(t *testing.T) {
	for _, tables := range []string{
		fromLong,
		`series.x = { file = "wide.csv", columns = { value = "{Analyte}" } }`,
		`series.x.file = "{analyte}.csv"`,
		"analyte.Cd.series.x.values = [1.1, 1.3]\nanalyte.Pb.series.x.values = [2.1, 2.2]",
		strings.Replace(fromLong, `"{analyte}"`, `"Cd"`, 1) + `analyte.Pb.series.x.where.Analyte = "Pb"`,
		strings.Replace(fromLong, " } }", ` }, decimal = "." }`, 1) + "analyte.Pb.series.x.values = [2.1, 2.2]",
		"series.x = { mean = 3, s = 1 }\nanalyte.Cd.series.x.file = \"Cd.csv\"\nanalyte.Pb.series.x.groups = [[2.1], [2.2]]",
	} {
		d := must(t)(loadScopes(tables))
		results := each(d.Scopes, func(part *Dataset) []float64 { return part.Series[1].Columns[0].Numbers })
		equal(t, tables, results, [][]float64{{1.1, 1.3}, {2.1, 2.2}})
		if strings.Contains(tables, "wide") {
			equal(t, "unread", d.Unnamed[0].Entries, []string{"Hg"})
		}
	}
}

func TestASheetThatNoScopeReadsIsNamed(t *testing.T) {
	book := excelize.NewFile()
	for name, header := range map[string]string{"Cd": "Conc", "Pb": "Conc", "Hg": "Conc", "Notes": "Text"} {
		_, err := book.NewSheet(name)
		if err = errors.Join(err, book.SetSheetCol(name, "A1", &[]any{header, 1.1, 1.2})); err != nil {
			t.Fatal(err)
		}
	}
	content, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	d := must(t)(files{"report.toml": twoAnalytes + `series.x = { file = "b.xlsx", sheet = "{analyte}", columns = "Conc" }`, "b.xlsx": content.String()}.load())
	equal(t, "unread", each(d.Unnamed, func(u Unnamed) []string { return u.Entries }), [][]string{{"Hg"}})
}

func TestConstantsStandInEveryFormula(t *testing.T) {
	d := must(t)(loadScopes(`series.matrix = { nominal = "analyte.low", formula = "a-analyte.low", readings.a = [1, 2] }
		precision.low.criteria = { rsd_r = "<= analyte.low", mean = "analyte.low..series.matrix.mean", s_r = "< 1" }
		analyte.Cd.precision.low.criteria.s_r = ""`))
	content := d.Content()
	for key, want := range map[string]string{
		"analyte.Cd.series.matrix.nominal": "-1", "analyte.Cd.series.matrix.formula": "a-(-1)", "analyte.Pb.series.matrix.formula": "a-2",
		"analyte.Pb.precision.low.criteria.rsd_r": "<= 2", "analyte.Pb.precision.low.criteria.mean": "2..series.matrix.mean",
		"analyte.Pb.precision.low.criteria.s_r": "< 1", "analyte.Cd.precision.low.criteria.s_r": "",
	} {
		var got string
		if i := slices.IndexFunc(content, func(e Entry) bool { return Qualify(e.Scope, e.Key) == key }); i >= 0 {
			got = content[i].Value
		}
		equal(t, key, got, want)
	}
}

func TestFaultsOfScopes(t *testing.T) {
	for tables, want := range map[string]string{
		`series.x = { values = [1], nominal = "analyte.high" }`:                              "9 no_constant",
		"analyte.Hg = {}\nseries.x.mean = \"analyte.low\"":                                   "10 in_scopes",
		"precision.x = {}\nanalyte.Cd.series.x.values = [1, 2]":                              "9 in_scopes",
		`precision.low.criteria.rds_r = "< 5"`:                                               "9 misspelt_figure",
		`series.x.file = "{matrix}.csv"`:                                                     "9 no_member",
		"analyte.\"a/b\" = {}\nseries.x.file = \"{analyte}.csv\"":                            "10 in_scopes",
		strings.Replace(fromLong, `"low"`, `"lwo"`, 1):                                       "1 sheet.no_rows",
		"analyte.Cd.label = \"Metal\"\nanalyte.Pb.label = \"Metal\"":                         "8 listed_twice",
		"matrix.sea.limit = 5\nanalyte.Pb.unit = \"µg/L\"":                                   "9 in_scopes",
		"matrix.sea.limit = 5\nanalyte.Pb.unit = \"mg/l\"":                                   "",
		"matrix.sea.limit = 5\nanalyte.Pb.unit = \"µg/L\"\nanalyte.Pb.limit = 5000":          "",
		"analyte.Zn = {}\nseries.x = { file = \"wide.csv\", columns.value = \"{analyte}\" }": "",
		`series.x = { file = "wide.csv", columns = { value = "{analyte}", day = "Dya" } }`:   "1 sheet.no_column",
		`analyte.Hg.name = "cd"`:                                                             "9 listed_twice",
		`analyte.Cd.withdrawn = ""`:                                                          "9 reason_unwritten",
		`analyte.Cd.matrix.sea.withdrawn = "Salt"`:                                           "9 no_member",
		`analyte.Cd.presicion.low = {}`:                                                      "9 misspelt_key",
		`matrix.label = "Sea"`:                                                               "9 no_id",
		`deviation = [{ finding = "trend", analyte = "Zn", reason = "A" }]`:                  "9 unknown_choice",
		`deviation = [{ finding = "trend", reason = "…" }]`:                                  "9 reason_unwritten",
	} {
		_, err := loadScopes(tables)
		equal(t, tables, summary(t, err), want)
	}
	_, err := loadScopes("precision.x = {}\nanalyte.Cd.series.x.values = [1, 2]")
	if !strings.HasSuffix(err.Error(), "(for Pb)") {
		t.Errorf("%v does not name its scope", err)
	}
}

func TestAScopesOwnLimitOutlivesAnExemption(t *testing.T) {
	d := must(t)(loadScopes("matrix.tap.limit = 1\nmatrix.sea.regulation = \"\"\nanalyte.Cd.regulation = \"\"\nanalyte.Pb.matrix.sea.limit = 5"))
	limits := each(d.Scopes, func(part *Dataset) (limit float64) {
		for _, study := range part.Studies {
			limit = study.(*Legal).Limit.Value
		}
		return limit
	})
	equal(t, "Cd and Pb, each in tap and sea", limits, []float64{0, 0, 1, 5})
}

func TestACensoredResultIsExcludedInItsOwnScope(t *testing.T) {
	_, err := loadScopes("matrix.\"río\" = {}\nseries.x.values = [1, 2]\nanalyte.Pb.series.x.values = [1, \"ND\"]")
	if err == nil || !strings.Contains(err.Error(), `under [analyte.Pb.matrix."río".series.x]`) {
		t.Errorf("got %v", err)
	}
}

func TestTooManyScopesAreRefusedBeforeAnyIsRead(t *testing.T) {
	var names strings.Builder
	for i := range maxScopes + 1 {
		fmt.Fprintf(&names, "c%d,1\n", i)
	}
	_, err := files{
		"report.toml": head + "analytes = { file = \"n.csv\", column = \"name\" }\nseries.x.file = \"missing.csv\"", "n.csv": "name,value\n" + names.String(),
	}.load()
	equal(t, "faults", summary(t, err), "7 too_many_scopes")
}
