package compose

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

const (
	absent = "—"
	dagger = "\u00a0†" // follows a figure that was not recomputed
)

// A notation says how one figure is printed. Its unit follows from [dataset.FigureOf].
type notation struct {
	symbol      text // for a column's heading; the catalogue's symbol.<name> takes its place
	significant int  // digits; or else
	decimals    int
	likeSpread  bool // to the place of the third digit of the table's s or u

	limits  []float64             // customary ones, on whose side the printed size must stay
	inwards func(float64) float64 // rounds a bound that must not be overstated
}

var (
	threeDigits = notation{significant: 3}
	twoDigits   = notation{significant: 2}
	probability = twoDigits.against(0.05)
	twoDecimals = notation{decimals: 2}
	location    = notation{significant: 4, likeSpread: true}
)

func (n notation) as(symbol text) notation {
	n.symbol = symbol
	return n
}

func (n notation) against(limits ...float64) notation {
	n.limits = limits
	return n
}

func notationOf(kind, name string) notation {
	if n, ok := notations[kind+"."+name]; ok {
		return n
	}
	return notations[name]
}

// figureName says in full what a figure is.
func (w *wording) figureName(name string) text { return w.say("figure." + name) }

// symbol names a figure in few letters.
func (w *wording) symbol(kind, name string) text {
	if id := "symbol." + name; w.Has(id) {
		return w.say(id)
	}
	if symbol := notationOf(kind, name).symbol; symbol != "" {
		return symbol
	}
	return w.figureName(name)
}

func (w *wording) unitOf(t *assess.Table, name string) text {
	switch {
	case t.TimeUnit != "":
		return w.unitWithTime(t, name)
	case t.InUnit(name):
		return w.name(t.Unit)
	case inPercent(t, name):
		return "%"
	case w.against[t] != nil && name == "slope":
		return w.driftUnit(t)
	case t.Kind != "calibration" || t.Unit == "":
	case name == "slope" || name == "u_slope":
		return w.word(locales.Msg("report.per").Markup("Unit", string(w.name(t.Unit))))
	case name == "quadratic":
		return w.word(locales.Msg("report.per").Markup("Unit", string("("+w.name(t.Unit)+")²")))
	}
	return ""
}

// unitInHeading matches the end of a heading such as "Age (d)".
var unitInHeading = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\s*\(([^\d\s()][^()]{0,11})\)$`)
})

// driftUnit is that of the slope of a control's line.
func (w *wording) driftUnit(t *assess.Table) text {
	found := unitInHeading().FindStringSubmatch(string(w.columnHeading(*w.against[t])))
	if found == nil || strings.Contains(found[1], " ") || t.Unit == "" {
		return join([]text{w.name(t.Unit), w.say("report.per_unit_of_x")}, " ")
	}
	return inline(over(enclosedUnit(w.name(t.Unit)), text(found[1])))
}

func enclosedUnit(unit text) text {
	if strings.Contains(unit.String(), "/") {
		return "(" + unit + ")"
	}
	return unit
}

func inPercent(t *assess.Table, name string) bool {
	return dataset.FigureOf(t.Kind, name).Measure == dataset.InPercent && !t.InUnit(name)
}

// value prints a figure without its unit.
func (w *wording) value(t *assess.Table, name string) text { return w.printed(t, name, "") }

// quantity prints a figure with its unit.
func (w *wording) quantity(t *assess.Table, name string) text {
	return w.printed(t, name, w.unitOf(t, name))
}

func (w *wording) printed(t *assess.Table, name string, unit text) text {
	f, ok := t.Figure(name)
	switch {
	case !ok:
		return absent
	case f.NotRecomputed:
		return appendUnit(text(w.Decimal(f.Stated.Digits)), unit) + dagger
	case isRound(f), t.Kind == "legal" && name == "loq" && exactDecimals(f.Value) <= calc.Decimals(f.Value, 3): // as it is declared
		return appendUnit(text(w.Exact(f.Value)), unit)
	}
	if round := notationOf(kind(t), name).inwards; round != nil {
		return appendUnit(w.inwards(f.Value, round), unit)
	}
	return appendUnit(w.rounded(f.Value, w.decimals(t, f)), unit)
}

// isRound reports whether a figure is best printed with just the digits that it has.
func isRound(f assess.Figure) bool {
	return (f.Typed || f.Name == "k" || f.Name == "tolerated") && exactDecimals(f.Value) <= calc.Decimals(f.Value, 10)
}

// toPlace rounds a value to some decimals.
func toPlace(v float64, decimals int) float64 {
	return math.Round(v*math.Pow10(decimals)) / math.Pow10(decimals)
}

// A placed figure is read against others, and so has their last place wherever it is printed.
type placed struct {
	name string
	size uint64
}

// decimals chooses a figure's last place. It adds digits where fewer would
// mislead: a failure that looks like a pass, a 0 that is not zero, an r of 1.
func (w *wording) decimals(t *assess.Table, f assess.Figure) int {
	n := notationOf(kind(t), f.Name)
	decimals := n.decimals
	place, isPlaced := w.places[placed{f.Name, sizeOf(f.Value)}]
	switch spread := w.spread(t); {
	case isPlaced:
		decimals = place
	case n.likeSpread && spread > 0:
		decimals = calc.Decimals(spread, 3)
	case n.likeSpread:
		decimals = w.withoutSpread(t, f.Value)
	case f.Name == "bias" && spread > 0 && w.series[t] != nil && len(w.series[t].Kept) > 0: // to the place of its mean
		mean, _ := w.series[t].Figure("mean")
		decimals = max(w.decimals(w.series[t].Table, mean), calc.Decimals(f.Value, 1))
	case n.significant > 0 && halfInterval(t, f.Name) > 0: // to the place of its interval
		decimals = calc.Decimals(halfInterval(t, f.Name), n.significant)
	case n.significant > 0:
		decimals = calc.Decimals(f.Value, n.significant)
	case f.Name == "dof" && f.Value >= 100:
		decimals = 0
	case f.Name == "r" || f.Name == "r2":
		decimals = min(max(decimals, calc.Decimals(1-math.Abs(f.Value), 1)), 9)
	case t.InUnit(f.Name) && n.decimals > 0: // in percent on a ratio scale
		decimals = calc.Decimals(f.Value, 3)
	case strings.HasPrefix(f.Name, "rsd") && math.Abs(f.Value) >= 10: // three digits, as a u_rel or a finding has it
		decimals = 1
	case inPercent(t, f.Name) && f.Name != "share" && math.Abs(f.Value) > 1e-9:
		decimals = max(decimals, calc.Decimals(f.Value, 1))
	}
	decimals = w.guards.decimals(f.Value, min(decimals, w.knownDecimals(t, f)))
	decimals = telling(t, f, n.limits, decimals)
	for range 2 { // digits that one criterion needs must not mislead about another
		for _, c := range t.Judged {
			if c.Source.Figure == f.Name {
				decimals = c.HonestDecimals(decimals)
			}
		}
	}
	return decimals
}

// withoutSpread gives a single result the digits that it was typed with, or four if it is computed.
func (w *wording) withoutSpread(t *assess.Table, v float64) int {
	if s := w.series[t]; s != nil && !isDerived(s) && len(s.Kept) > 0 {
		return min(exactDecimals(v), calc.Decimals(v, 10))
	}
	return min(exactDecimals(v), max(calc.Decimals(v, 4), 0))
}

// telling adds digits until a statistic looks as it is: below, on or beyond each of its limits.
func telling(t *assess.Table, f assess.Figure, limits []float64, decimals int) int {
	const mostDigits = 8
	size, grubbs := math.Abs(f.Value), strings.HasPrefix(f.Name, "grubbs") && hasFigures(t, "grubbs", "grubbs_critical")
	if grubbs { // both get the same digits
		size, _ = t.Value("grubbs")
		critical, _ := t.Value("grubbs_critical")
		limits = []float64{critical}
	}
	for _, limit := range limits {
		looksEqual := func() bool { return calc.Fixed(size, decimals) == calc.Fixed(limit, decimals) }
		for calc.Fixed(size, mostDigits) != calc.Fixed(limit, mostDigits) && looksEqual() && (size > limit || !grubbs) {
			decimals++
		}
	}
	return decimals
}

// knownDecimals returns the most decimals that the data gives a figure: an
// extreme is one of the results, their mean bears one decimal more, and
// the bias of a typed mean is a difference of typed numbers.
func (w *wording) knownDecimals(t *assess.Table, f assess.Figure) int {
	switch s := w.series[t]; {
	case s == nil:
	case f.Name == "bias" && len(s.Rows) == 0:
		mean, _ := s.Value("mean")
		return max(exactDecimals(mean), exactDecimals(f.Value))
	case f.Name == "min" || f.Name == "max":
		return longestDecimals(s.Kept)
	case f.Name == "mean" && len(s.Kept) > 1:
		return max(longestDecimals(s.Kept)+1, 2)
	}
	return allDecimals
}

func longestDecimals(results []float64) (longest int) {
	for _, result := range results {
		longest = max(longest, exactDecimals(result))
	}
	return longest
}

// spread returns the standard deviation or uncertainty that goes with a table's mean or value.
func (w *wording) spread(t *assess.Table) float64 {
	if s := w.series[t]; s != nil {
		t = s.Table
	}
	if s, ok := t.Value("s"); ok {
		return s
	}
	u, _ := t.Value("u")
	return u
}

// rounded prints v to the given place, with a power of ten if it is very small
// or large. Digits before the decimal sign are kept.
func (w *wording) rounded(v float64, decimals int) text {
	const all = 15
	first := calc.Decimals(v, all) - all + 1 // the place of the first digit
	significant := decimals - first + 1
	if kept := max(significant, 1); kept < all && calc.Decimals(v, kept) < first+kept-1 {
		significant++ // rounding carries into a further digit
	}
	if size := math.Abs(v); v != 0 && significant > 0 && (size < 1e-3 && decimals > 4 || size >= 1e10) {
		return text(w.Number(v, min(significant, all)))
	}
	return text(w.Fixed(v, max(decimals, 0)))
}

// number prints an intermediate value: as typed if that is short, or else with
// the given significant digits.
func (w *wording) number(v float64, significant int) text {
	if exactDecimals(v) <= calc.Decimals(v, max(significant, 9)) {
		short, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 12, 64), 64) // without the noise that exactDecimals ignores
		return text(w.Exact(short))
	}
	return text(w.Number(v, significant))
}

// exactDecimals returns the decimals that v has, binary noise apart.
func exactDecimals(v float64) int {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(math.Abs(v), 'e', 12, 64), "e")
	exponent, _ := strconv.Atoi(power)
	return max(len(strings.TrimRight(mantissa, "0"))-2-exponent, 0)
}

// likeSpread prints v to the place of the second digit of a standard deviation.
func (w *wording) likeSpread(v, spread float64) text {
	if decimals := calc.Decimals(spread, 2); decimals > 8 {
		return w.rounded(v, decimals)
	} else if spread > 0 {
		return text(w.Fixed(v, max(decimals, 0)))
	}
	return w.number(v, 6)
}
