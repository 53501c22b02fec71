package compose

import (
	"math"
	"slices"
	"strconv"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// level is a budget's value: as typed or as the figure that it is, or else to the place of its U.
func (w *wording) level(b *assess.Budget) *operand {
	f, _ := b.Figure("value")
	if typed := b.Source.Value.Formula; typed != nil {
		if t, name := w.figureNamed(typed.Root().Text()); t != nil && t.Kind != "budget" && isValueOf(t, name, f.Value) {
			return w.figureOperand(symbolValue, t, name)
		}
	}
	o := w.given(symbolValue, f.Value, 6)
	if f.NotRecomputed {
		o.print = func() text { return text(w.Decimal(f.Stated.Digits)) }
	} else if expanded, _ := b.Value("expanded"); expanded > 0 && (!b.Source.Value.Set || exactDecimals(f.Value) > calc.Decimals(f.Value, 6)) {
		decimals := max(calc.Decimals(expanded, 2), calc.Decimals(f.Value, 2))
		rounded, _ := strconv.ParseFloat(calc.Fixed(f.Value, decimals), 64)
		if o = w.computed(symbolValue, f.Value, decimals); decimals < 0 {
			o = w.computed(symbolValue, rounded, 0)
		}
	}
	return o
}

func (w *wording) levelOf(b *assess.Budget) text { return w.level(b).print() }

// expandedNumber prints U as a result has it, with two digits even from 100 up.
func (w *wording) expandedNumber(b *assess.Budget) text {
	if f, ok := b.Figure("expanded"); ok && !f.NotRecomputed && f.Value < 1e10 && w.decimals(b.Table, f) < 0 {
		return text(w.Fixed(f.Value, w.decimals(b.Table, f)))
	}
	return w.value(b.Table, "expanded")
}

func (w *wording) expandedAlone(b *assess.Budget) text {
	if f, _ := b.Figure("expanded"); f.NotRecomputed {
		return w.quantity(b.Table, "expanded")
	}
	return w.withUnit(w.expandedNumber(b), b.Unit)
}

func (w *wording) at(expanded, level text) text {
	return w.word(locales.Msg("budget.at").Markup("U", string(expanded)).Markup("Level", string(level)))
}

// expanded prints a budget's U with its level, if it has one. An unknown U is said to be so.
func (w *wording) expanded(b *assess.Budget) text {
	if _, _, ok := b.Result(); ok {
		return w.at(w.expandedAlone(b), w.withUnit(w.levelOf(b), b.Unit))
	}
	if relative, _ := b.Value("expanded_rel"); relative > 0 {
		return w.quantity(b.Table, "expanded_rel")
	} else if absolute, _ := b.Value("expanded"); absolute > 0 {
		return w.expandedAlone(b)
	}
	return w.say("budget.unknown")
}

func (w *wording) coverage(b *assess.Budget) text {
	if _, ok := b.Figure("k"); !ok {
		return ""
	}
	return " (<i>k</i>\u00a0=\u00a0" + w.value(b.Table, "k") + ")"
}

// serves prints the results that a budget gives their U. Ends that must be rounded are rounded
// inwards, but those of a sweep that meets no other budget keep the digits that they have elsewhere.
func (w *wording) serves(b *assess.Budget) text {
	end := func(result float64, inwards string) text {
		if b.Sweep != nil && b.Sole {
			for _, p := range []assess.SweepPoint{b.Sweep.Points[0], b.Sweep.Points[len(b.Sweep.Points)-1]} {
				if sizeOf(p.Result) == sizeOf(result) {
					return w.sweptResult(p)
				}
			}
		}
		return text(inwards)
	}
	return w.list(each(b.Serves, func(i assess.Interval) text {
		low, high := w.roundedInwards(i)
		return w.fromTo(end(i.Low, low), end(i.High, high), b.Unit)
	}))
}

func (w *wording) innerEnds(i assess.Interval) text {
	low, high := w.roundedInwards(i)
	return w.word(locales.Msg("report.interval").Markup("Low", low).Markup("High", high))
}

func (w *wording) roundedInwards(i assess.Interval) (low, high string) {
	end := func(v float64, round func(float64) float64) string {
		if exactDecimals(v) <= calc.Decimals(v, 6) {
			return w.Exact(v)
		}
		decimals := max(calc.Decimals(v, 3), calc.Decimals(i.High-i.Low, 2), 0)
		if sizeOf(v) == sizeOf(w.loq) {
			return string(w.rounded(v, decimals))
		}
		return string(w.rounded(round(v*math.Pow10(decimals))/math.Pow10(decimals), decimals))
	}
	return end(i.Low, math.Ceil), end(i.High, math.Floor)
}

// raisedU gives U over each stretch in which the neighbouring levels raise it above a budget's own.
func (w *wording) raisedU(b *assess.Budget) []text {
	expanded := func(v float64) text {
		if own, _ := b.Value("expanded"); sizeOf(v) == sizeOf(own) {
			return w.expandedAlone(b)
		}
		return w.withUnit(w.number(v, 2), b.Unit)
	}
	return each(b.Raised, func(s assess.Segment) text {
		if s.AtLow == s.AtHigh {
			return w.word(locales.Msg("budget.over").Markup("U", string(expanded(s.AtLow))).Markup("Range", string(w.withUnit(w.innerEnds(s.Interval), b.Unit))))
		}
		low, high := w.roundedInwards(s.Interval)
		return w.word(locales.Msg("budget.interpolated").Markup("Low", string(w.at(expanded(s.AtLow), w.withUnit(text(low), b.Unit)))).
			Markup("High", string(w.at(expanded(s.AtHigh), w.withUnit(text(high), b.Unit)))))
	})
}

// raisedSentence is empty if the neighbouring levels raise the U of none of the budgets.
func (w *wording) raisedSentence(budgets ...*assess.Budget) text {
	var stretches []text
	for _, b := range budgets {
		stretches = append(stretches, w.raisedU(b)...)
	}
	if len(stretches) > 0 {
		return w.word(locales.Msg("combined.raised").Markup("Stretches", string(w.enumerate(stretches))))
	} else if slices.ContainsFunc(budgets, func(b *assess.Budget) bool { return b.IsRaised() && b.Serves == nil }) {
		return w.say("combined.raised_unbounded")
	}
	return ""
}

// isProportional reports whether a budget's U is a fixed percentage of the result.
func isProportional(b *assess.Budget) bool {
	relative, _ := b.Value("expanded_rel")
	return relative > 0 && b.Source.Approach != dataset.Model
}

// declaredU gives a routine budget's U with the results for which it holds. The factor follows its first figure.
func (w *wording) declaredU(b *assess.Budget, factor text) text {
	level, _ := b.Value("value")
	lower := slices.DeleteFunc(slices.Clone(b.Raised), func(s assess.Segment) bool { return s.Low+s.High > 2*level })
	return w.enumerate(slices.Insert(w.raisedU(b), len(lower), w.ownU(b, factor)))
}

func (w *wording) ownU(b *assess.Budget, factor text) text {
	atLevel := w.expanded(b)
	_, _, hasLevel := b.Result()
	var throughout text
	switch {
	case b.Sweep != nil:
		return w.enumerate([]text{atLevel + factor, w.acrossSweep(b)})
	case b.Serves == nil && b.Applies.Known && !hasLevel:
		return w.enumerate([]text{atLevel + factor, w.interval(b.Applies, b.Unit)})
	case b.Serves == nil:
		return atLevel + factor
	case isProportional(b):
		throughout = w.quantity(b.Table, "expanded_rel")
	default:
		throughout, hasLevel = w.expandedAlone(b), false
	}
	throughout = w.word(locales.Msg("budget.over").Markup("U", string(throughout+factor)).Markup("Range", string(w.serves(b))))
	if hasLevel && b.Raised == nil { // whose stretches end at the level
		return w.enumerate([]text{throughout, atLevel})
	}
	return throughout
}

// headlineU gives U with its level or, failing that, with its range.
func (w *wording) headlineU(b *assess.Budget) text {
	if b.HasLevel() {
		return w.expanded(b)
	}
	return w.declaredU(b, "")
}

// sweptU gives U at a point of a sweep, with the result to the same place.
func (w *wording) sweptU(b *assess.Budget, p assess.SweepPoint) text {
	_, expanded := calc.RoundTogether(p.Result, p.Expanded)
	return w.at(w.withUnit(text(w.Decimal(expanded)), b.Unit), w.withUnit(w.sweptResult(p), b.Unit))
}

func (w *wording) sweptResult(p assess.SweepPoint) text {
	decimals := max(calc.Decimals(p.Expanded, 2), calc.Decimals(p.Result, 2), 0)
	shown := toPlace(p.Result, decimals) // which may be an end of the working range, such as 50
	return w.rounded(p.Result, min(decimals, exactDecimals(shown)))
}

// acrossSweep gives U at both ends of the part of a sweep that lies within the working range.
func (w *wording) acrossSweep(b *assess.Budget) text {
	low, high := b.Sweep.Ends[0], b.Sweep.Ends[1]
	if low.Expanded == 0 || high.Expanded == 0 {
		return ""
	}
	return w.word(locales.Msg("sweep.ends").Markup("Low", string(w.sweptU(b, low))).Markup("High", string(w.sweptU(b, high))))
}

// statement says what U is, where it holds, and how a result is written with it.
func (c *composer) statement(b *assess.Budget) (sentences []text) {
	say := func(m locales.Message) { sentences = append(sentences, c.word(m)) }
	if value, expanded, ok := b.Result(); ok {
		m := locales.Msg("combined.u_is")
		if b.Routine {
			m = locales.Msg("combined.reported").Markup("Result", string(c.withUnit(text("("+c.Decimal(value)+"\u00a0±\u00a0"+c.Decimal(expanded)+")"), b.Unit)))
		}
		say(m.Markup("U", string(c.expanded(b))))
	}
	if _, ok := b.Figure("target"); ok {
		say(locales.Msg("combined.target").Markup("Target", string(c.quantity(b.Table, "target"))))
	}
	if relative, _ := b.Figure("expanded_rel"); isProportional(b) && (b.Routine || !b.HasLevel()) {
		factor := c.rounded(relative.Value/100, max(c.decimals(b.Table, relative), 0)+2)
		say(locales.Msg("combined.proportional").Markup("Symbol", string(measurand(b))).Markup("Factor", string(factor)))
	}
	if b.Absolute && b.Routine && b.Sweep == nil {
		say(locales.Msg("combined.constant"))
	}
	switch {
	case b.Serves != nil:
		say(locales.Msg("combined.applies").Markup("Range", string(c.serves(b))))
	case b.Routine && b.Source.Approach == dataset.Model && b.Sweep == nil && !b.Absolute:
		say(locales.Msg("combined.one_level"))
		fallthrough
	default:
		if b.Applies.Known {
			say(locales.Msg("combined.meant_for").Markup("Range", string(c.interval(b.Applies, b.Unit))))
		}
	}
	return append(sentences, c.raisedSentence(b))
}
