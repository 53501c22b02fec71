package assess

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// A simulation writes the dataset of a method that is sound, but for its faults.
type simulation struct {
	*rand.Rand
	top, rsd, runs float64 // the range's end, and relative standard deviations within and between runs

	bias, spread, drift float64 // relative; a factor; in standard deviations from first to last
	stretch             float64 // of the declared range beyond the tested one
	unit, unitOf        string  // a wrong one, and the series that has it
	judged              bool    // the studies have criteria, and not only the curve
}

func soundValidation(seed uint64) simulation {
	r := rand.New(rand.NewPCG(seed, 17025))
	rsd := 0.005 + 0.025*r.Float64()
	return simulation{Rand: r, top: math.Pow10(r.IntN(5) - 1), rsd: rsd, runs: 1.5 * rsd * r.Float64(), spread: 1, stretch: 1, judged: r.IntN(2) == 0}
}

func (s simulation) loq() float64 { return s.top / 20 }

// sd has a floor at which the true LOQ is 0.7 of the adopted one.
func (s simulation) sd(level float64) float64 { return math.Hypot(0.07*s.loq(), s.rsd*level) }

func (s simulation) results(level float64, n int, ofRun float64) string {
	var results []string
	for i := range n {
		deviation := s.spread*s.NormFloat64() + s.drift*(float64(i)/float64(n)-0.5)
		results = append(results, fmt.Sprintf("%.5g", level*(1+s.bias+ofRun)+deviation*s.sd(level)))
	}
	return "[" + strings.Join(results, ", ") + "]"
}

func (s simulation) String() string {
	var text strings.Builder
	line := func(format string, values ...any) { fmt.Fprintf(&text, format+"\n", values...) }
	study := func(name, keys, criteria string) {
		if !s.judged {
			criteria = ""
		}
		line("%s = { %s criteria = { %s } }", name, keys, criteria)
	}
	series := func(id, keys string) {
		if id == s.unitOf {
			keys += fmt.Sprintf(", unit = %q", s.unit)
		}
		line("series.%s = { %s }", id, keys)
	}
	middle, high := s.top/2, 0.9*s.top
	line("method.range = [%g, %g]", s.loq(), s.top*s.stretch)
	var x, y, days, controls []string
	for _, share := range []float64{0.05, 0.1, 0.25, 0.5, 0.75, 1} {
		x, y = append(x, fmt.Sprint(share*s.top)), append(y, fmt.Sprint(share+0.003*s.NormFloat64()))
	}
	line("calibration.c = { x = [%s], y = [%s], criteria.r = \">= 0.995\" }", strings.Join(x, ", "), strings.Join(y, ", "))
	series("blank", "values = "+s.results(0, 10, 0))
	study("limits.blank", `approach = "eurachem",`, "")
	series("low", fmt.Sprintf("nominal = %g, values = %s", s.loq(), s.results(s.loq(), 10, 0)))
	study("loq_check.low", `limits = "blank",`, `recovery = "80..120", rsd = "<= 20"`)
	series("high", fmt.Sprintf("nominal = %g, values = %s", high, s.results(high, 10, 0)))
	study("precision.high", "", `rsd_r = "<= 8"`)
	for range 5 + s.IntN(4) {
		days = append(days, s.results(middle, 2+s.IntN(2), s.runs*s.NormFloat64()))
	}
	series("days", fmt.Sprintf("nominal = %g, groups = [%s]", middle, strings.Join(days, ", ")))
	study("precision.days", "", `rsd_i = "<= 12"`)
	study("trueness.days", fmt.Sprintf("u_nominal = %g,", 0.005*middle), `recovery = "90..110"`)
	series("spiked", "values = "+s.results(middle, 6, 0))
	study("recovery.spiked", fmt.Sprintf("added = %g,", middle), `recovery = "85..115"`)
	intermediate := math.Hypot(s.sd(middle), s.runs*middle)
	for range 20 {
		controls = append(controls, strings.Trim(s.results(middle, 1, s.runs*s.NormFloat64()), "[]"))
	}
	series("control", "values = ["+strings.Join(controls, ", ")+"]")
	line("qc.control = { chart = true, centre = %g, sigma = %g }", middle, intermediate)
	for _, round := range []string{"a", "b"} {
		line("proficiency.%s = { assigned = %g, result = %g, sigma = %g }", round, middle, middle*(1+s.bias)+intermediate*s.NormFloat64(), 1.2*intermediate)
	}
	study("budget.u", `control = "control", crm = "days",`, `expanded_rel = "<= 25"`)
	return text.String()
}

func TestSoundValidationsRaiseFewObjections(t *testing.T) {
	const validations = 1000
	objected, byCode := 0, map[string]int{}
	for seed := range uint64(validations) {
		objections := assessText(t, soundValidation(seed).String()).Objections()
		objected += min(len(objections), 1)
		for _, f := range objections {
			byCode[f.Code]++
		}
	}
	t.Logf("%d of %d have an objection: %v", objected, validations, byCode)
	if objected >= validations*2/100 {
		t.Error("that is 2 % or more")
	}
}

// Sound validations have reservations too, so a fault must be told by one of its own codes.
func TestASpoiltValidationIsNeverPlainlySuitable(t *testing.T) {
	for name, c := range map[string]struct {
		spoil func(*simulation)
		codes string
	}{
		"bias":   {func(s *simulation) { s.bias = (0.15 + 0.5*s.Float64()) * float64(1-2*s.IntN(2)) }, "large_bias significant_bias out_of_control"},
		"spread": {func(s *simulation) { s.spread = 5 + 20*s.Float64() }, "large_spread out_of_control range_below_loq"},
		"drift":  {func(s *simulation) { s.drift = 10 + 10*s.Float64() }, "drift"},
		"range":  {func(s *simulation) { s.stretch = math.Pow(1000, 0.05+s.Float64()) }, "range_beyond_calibration range_untested"},
		"unit": {func(s *simulation) {
			s.unit, s.unitOf = []string{"µg/L", "g/L", "NTU", "mg/kg"}[s.IntN(4)], []string{"blank", "low", "high", "days", "spiked"}[s.IntN(5)]
		}, "unit_mismatch limit_extrapolated loq_below_calculated range_below_loq"},
	} {
		for seed := range uint64(100) {
			s := soundValidation(seed)
			c.spoil(&s)
			text := s.String()
			a, err := tryText(t, text)
			if err != nil && name == "unit" {
				continue
			} else if err != nil {
				t.Fatal(err)
			}
			if a.Verdict == Suitable && !slices.ContainsFunc(strings.Fields(c.codes), func(code string) bool { return gravestOf(a, code) != "" }) {
				t.Fatalf("%s, seed %d: nothing is said of\n%s", name, seed, text)
			}
		}
	}
}
