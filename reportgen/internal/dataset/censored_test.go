package dataset

import (
	"errors"
	"testing"

	"github.com/ifv/ifv/locales"
)

const laterKeys = "testdata/later_keys.toml"

func TestLaterKeys(t *testing.T) {
	d := must(t)(Load(laterKeys, Options{}))
	pairs, blanks := d.Series[0], d.Series[1]
	equal(t, "method", []any{d.Method.IntervalScale, d.Method.Replicates.Value}, []any{true, 2.0})
	equal(t, "groups", []bool{pairs.OfSamples, pairs.Intermediate}, []bool{true, true})
	equal(t, "deviation", []string{d.Deviations[0].Finding, d.Deviations[0].Table}, []string{"few_results", "series.pairs"})
	equal(t, "censored", []string{pairs.Columns[0].Censored[3].Text, blanks.Columns[0].Censored[1].Text}, []string{">6", "<0.1"})
}

func TestCensoredResultsServeOnlyAsMethodBlanks(t *testing.T) {
	const epa = "limits.low = { approach = \"epa_mdl\", blanks = \"b\" }\n"
	for _, tables := range []string{
		`series.b.values = [1, "ND"]`,
		`series.b = { formula = "2 * a", readings.a = [1, "<0,1"] }`,
		epa + `series.b.values = [1, "TNTC"]`,
		epa + "series.b.values = [1, \"ND\"]\nprecision.b = {}",
		epa + "series.b.values = [1, \"ND\"]\nseries.c.mean = \"series.b.max\"",
		"series.b.values = [1, \"ND\"]\nlimits.b = { approach = \"epa_mdl\", blanks = \"b\" }",
	} {
		if _, err := (files{"report.toml": head + tables}).load(); !errors.Is(err, locales.Msg("dataset.censored")) {
			t.Errorf("%s: got %v", tables, err)
		}
	}
}
