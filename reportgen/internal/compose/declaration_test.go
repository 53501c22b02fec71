package compose

import (
	"testing"

	"github.com/ifv/ifv/reportgen/internal/dataset"
)

func TestTheDeclarationNamesWhatWasJudgedAndDiluted(t *testing.T) {
	const (
		stock   = spread + "[precision.a]\ncriteria.rsd_r = '< 20'\n[budget.stock]\nroutine = false\ncriteria.expanded_rel = '<= 10'\ninput.m = { value = 1, standard = 0.01 }\n"
		routine = "[budget.routine]\ninput.m = { value = 1, standard = 0.3 }\n"
	)
	declaration := func(body string, dilution float64) string {
		a := assessed(t, body, dataset.Options{})
		a.Range.MaxDilution, a.Dataset.Outline.Sections = dilution, []dataset.Section{{ID: "declaration", Level: 1}}
		return printout(composed(t, a, Options{Language: "en"}).Blocks)
	}
	expect(t, declaration(stock, 1), []string{"criteria: precision and uncertainty."}, []string{"diluted"})
	expect(t, declaration(stock+routine, 10), []string{"criteria: precision.", "diluted by a factor of up to 10"}, nil)
}

func TestALawThatJudgesNothingHasNoSection(t *testing.T) {
	for _, member := range []string{"[analyte.X]\n[analyte.Y]\n[matrix.m]\nregulation = 'eu-2020-2184'\n", "[matrix.m]\nregulation = 'eu-2020-2184'\n"} {
		got := printout(composed(t, assessed(t, spread+"[precision.a]\n"+member, dataset.Options{}), Options{Language: "en"}).Blocks)
		expect(t, got, []string{"No parameter or limit is given"}, []string{"They are applied here"})
	}
}
