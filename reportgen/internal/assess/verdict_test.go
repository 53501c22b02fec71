package assess

import (
	"fmt"
	"strings"
	"testing"
)

func TestCriteria(t *testing.T) {
	series := func(keys, rule string) string { return "series.x = { " + keys + ", criteria = { " + rule + " } }" }
	const weighings = `formula = "full - empty", readings = { full = [90.0005, 120.0005], empty = [90, 120] }`
	for _, c := range []struct {
		tables string
		want   Outcome
	}{
		{series("values = [0.1, 0.2]", `mean = "<= 0.15"`), Met},
		{series("values = [0.1, 0.2]", `mean = "> 0.15"`), Failed},
		{series("values = [0.1, 0.7]", `mean = ">= 0.4"`), Met},
		{series("values = [0.1, 0.7]", `mean = "< 0.4"`), Failed},
		{series("values = [0.9, 1.0, 1.1]", `rsd = "10..20"`), Met},
		{series("values = [0.9, 1.0, 1.1]", `rsd = "0..10"`), Met},
		{series("values = [10.000000001]", `mean = "<= 10"`), Failed},
		{series("values = [167.5]", `mean = "198 ± 30.5"`), Met},
		{series("values = [167.49]", `mean = "198 ± 30.5"`), Failed},
		{series(weighings, `max = "<= 0.0005"`), Met},
		{series(weighings, `min = ">= 0.0005"`), Met},
		{series("values = [100.0001, 100.0002, 100.0003]", `s = "= 0.0001"`), Met},
		{series("values = [100.0001, 100.0002, 100.0003]", `s = "< 0.0001"`), Failed},
		{series("values = [100.0001, 100.0002, 100.0003]", `s = "<= 0.000099999"`), Failed},
		{"series.x = { nominal = 100, values = [100.0001] }\ntrueness.x.criteria.bias = \"± 0.0001\"", Met},
		{series("values = [1, 2, 3]", `s = "<= series.x.mean / 2"`), Met},
		{series("values = [1, 2, 3]", `s = "< series.x.mean / 2"`), Failed},
		{series("values = [0]", `mean = "<= 0.3 - 0.1 - 0.2"`), Met},
		{series("values = [1]", `s = "< 1"`), NotEvaluated},
		{series("values = [1]", `mean = "> series.x.s"`), NotEvaluated},
		{series("values = [1, 3]", `mean = "series.x.max..series.x.min"`), NotEvaluated},
		{`budget.u.input.a = { value = 1, standard = 1, criteria.share = "< 50" }`, Failed},
		{`limits.l = { stated.lod = "4.2", criteria.lod = "< 5" }`, Met},
		{series(`values = [6], stated.mean = "4"`, `mean = "< 5"`), Failed},
	} {
		if a := assessText(t, c.tables); a.Criteria[0].Outcome != c.want {
			t.Errorf("%s: outcome %v, want %v", c.tables, a.Criteria[0].Outcome, c.want)
		}
	}
}

func TestPrintedDigitsAgreeWithTheOutcome(t *testing.T) {
	for _, c := range []struct {
		value, rule string
		decimals    int
		message     string
	}{
		{"10.86", "<= 10", 1, "10.86 is above the limit of 10"},
		{"10.0004", "<= 10", 4, "10.0004 is above the limit of 10"},
		{"9.9996", "< 10", 4, ""},
		{"10", "< 10", 1, "10.00 equals the limit of 10"},
		{"89.996", "90..110", 3, "89.996 is below the limit of 90"},
		{"3.3334", "<= 10 / 3", 4, "3.3334 is above the limit of 3.3333"},
		{"-0.0004", ">= 0", 4, "is below the limit of 0"},
		{"0", ">= 1 / 1000", 3, "0.000 is below the limit of 0.001"},
	} {
		a := assessText(t, fmt.Sprintf("series.x = { values = [%s], criteria.mean = %q }", c.value, c.rule))
		if got := a.Criteria[0].HonestDecimals(1); got != c.decimals {
			t.Errorf("%s %s: %d decimals, want %d", c.value, c.rule, got, c.decimals)
		}
		if f := raised(a, "criterion_failed"); (f == nil) != (c.message == "") || f != nil && !strings.Contains(f.Message.Error(), c.message) {
			t.Errorf("%s %s: finding %v, want %q", c.value, c.rule, f, c.message)
		}
	}
}

func TestVerdicts(t *testing.T) {
	const (
		met       = "series.a = { values = [1], criteria.mean = \"< 2\" }\n"
		failed    = "series.b = { values = [3], criteria.mean = \"< 2\" }\n"
		another   = "series.c = { values = [3], criteria.mean = \"< 2\" }\n"
		open      = "series.d = { values = [1], criteria.s = \"< 2\" }\n"
		deviation = "deviation = [{ figure = \"series.b.mean\", reason = \"Agreed\" }]\n"
	)
	for tables, want := range map[string]Verdict{
		met:                          Suitable,
		met + failed:                 NotSuitable,
		met + failed + deviation:     SuitableWithDeviations,
		failed + another + deviation: NotSuitable,
		failed + open:                NotSuitable,
		failed + open + deviation:    Incomplete,
		met + open:                   Incomplete,
		seven:                        Incomplete,
		open + `deviation = [{ figure = "series.d.s", reason = "Agreed" }]`: Incomplete,
		met + "series.i = { nominal = 1, mean = 1 }\n" +
			`interference.i = { interferent = "I", criteria.rsd = "< 5", cases = [{ series = "i", level = 1 }] }`: Incomplete,
	} {
		if got := assessText(t, tables).Verdict; got != want {
			t.Errorf("%s: %s, want %s", tables, got, want)
		}
	}
}

func TestStatedFiguresNeverReplaceComputedOnes(t *testing.T) {
	a := assessText(t, `series.x = { values = [1, 2, 3], stated.s = "9.0" }
		series.y = { mean = 4, stated.s = "0.20" }
		precision.y = {}`)
	expect(t, a, "series.x: s=1 series.y: s=0.2 precision.y: s_r=0.2")
	if f, _ := Studies[*Precision](a)[0].Figure("s_r"); !f.NotRecomputed {
		t.Error("a stated s loses its mark in the study that reads it")
	}
}

// The RSD is 100·0.1/5.1 = 1.9608, which prints as 1.96.
func TestAnAcceptedValueMayBeCopiedAsItPrints(t *testing.T) {
	for accepted, want := range map[string]Verdict{"1.96": SuitableWithDeviations, "1.9607": NotSuitable, "1.95": NotSuitable, "1.9": NotSuitable} {
		a := assessText(t, "series.x.values = [5, 5.1, 5.2]\nprecision.x.criteria.rsd_r = '< 1'\n"+
			"deviation = [{ figure = 'precision.x.rsd_r', reason = 'Agreed', accepted = "+accepted+" }]")
		unused := raised(a, "unused_deviation")
		if a.Verdict != want || want == NotSuitable && unused.Message.ID() != "finding.outgrown_deviation" {
			t.Errorf("%s: %s, %v", accepted, a.Verdict, unused)
		}
	}
}
