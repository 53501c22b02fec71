package compose

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

func (c *composer) sweep(b *assess.Budget, level text) {
	sweep := b.Sweep
	if sweep == nil {
		return
	}
	first, last := sweep.Points[0], sweep.Points[len(sweep.Points)-1]
	span := c.fromTo(c.sweptResult(first), c.sweptResult(last), b.Unit)
	c.lead(inBrackets(c.say("sweep.title"), level))
	sentences := []text{c.word(locales.Msg("sweep.shown").Markup("Input", string(symbolOf(b, b.Source.Sweep.Input.ID))).
		Markup("Range", string(span)).Markup("Figure", string(c.nextFigure())))}
	met := each(sweep.Met, func(i assess.Interval) text { return c.withUnit(c.innerEnds(i), b.Unit) })
	switch {
	case !sweep.HasTarget:
	case len(met) == 0:
		sentences = append(sentences, c.say("sweep.never_met"))
	case len(met) == 1 && sweep.Met[0].Low == first.Result && sweep.Met[0].High == last.Result:
		sentences = append(sentences, c.word(locales.Msg("sweep.always_met").Markup("Range", string(span))))
	default:
		sentences = append(sentences, c.word(locales.Msg("sweep.met").Markup("Range", string(c.list(met)))))
	}
	c.paragraph(sentences...)
	c.paragraph(c.leadingInputs(b)...)
	c.bullets(c.sweepEnds(b))

	plots := []document.Plot{c.sweptUncertainty(b)}
	shares, omitted := c.sweptShares(b)
	caption := c.titled("caption.sweep", c.label(b.Table))
	if len(b.Inputs) > 1 && shares.Series != nil {
		plots = append(plots, shares)
	}
	var note text
	if slices.ContainsFunc(b.Inputs, isIllustrative) {
		note = c.say("note.illustrative")
	}
	c.figure(join([]text{caption, c.omitted(omitted), note}, " "), document.Stack{Plots: plots})
}

func (w *wording) fromTo(low, high text, unit dataset.Name) text {
	return w.withUnit(w.word(locales.Msg("report.interval").Markup("Low", string(low)).Markup("High", string(high))), unit)
}

// sweepEnds gives U at each end of a sweep, with the inputs that govern it there.
func (c *composer) sweepEnds(b *assess.Budget) (items []text) {
	points := b.Sweep.Points
	for _, p := range []assess.SweepPoint{points[0], points[len(points)-1]} {
		if p.Expanded > 0 {
			items = append(items, stopped(join([]text{"<i>U</i>\u00a0=\u00a0" + c.sweptU(b, p), capitalised(c.governing(b, p.Shares))}, ". ")))
		}
	}
	return items
}

// leadingInputs says which input has the largest share in which part of a sweep.
func (c *composer) leadingInputs(b *assess.Budget) []text {
	if len(b.Inputs) < 2 {
		return nil
	}
	stretches, points := withNearTies(c.a.Stretches(b), b.Sweep.Points), b.Sweep.Points
	decimals := map[float64]int{} // of a border, which must tell it from both its neighbours
	for _, s := range stretches {
		for _, v := range []float64{s.Low, s.High} {
			decimals[v] = max(decimals[v], calc.Decimals(v, 2), calc.Decimals(s.High-s.Low, 1))
		}
	}
	end := func(v float64) text {
		for _, p := range []assess.SweepPoint{points[0], points[len(points)-1]} {
			if p.Result == v {
				return c.sweptResult(p)
			}
		}
		return c.rounded(v, decimals[v])
	}
	id := "governs.stretch"
	if len(stretches) == 1 {
		id = "governs.whole_sweep"
	}
	return each(stretches, func(s assess.Stretch) text {
		names := each(s.Leaders, func(place int) text { return c.termName(b, place).Bold() })
		return c.word(locales.Msg(id).Count(len(names)).Markup("Inputs", string(c.list(names))).Markup("Range", string(c.fromTo(end(s.Low), end(s.High), b.Unit))))
	})
}

// withNearTies counts among a stretch's leaders the inputs that keep level with them all along it,
// and joins the stretches that then have the same.
func withNearTies(stretches []assess.Stretch, points []assess.SweepPoint) (joined []assess.Stretch) {
	const level = 0.95 // of the largest share
	for _, s := range stretches {
		within := slices.DeleteFunc(slices.Clone(points), func(p assess.SweepPoint) bool { return p.Result < s.Low || p.Result > s.High || p.Expanded == 0 })
		if len(within) > 1 {
			leaders := s.Leaders
			s.Leaders = nil
			for i := range within[0].Shares {
				if slices.Contains(leaders, i) || !slices.ContainsFunc(within, func(p assess.SweepPoint) bool { return p.Shares[i] < level*slices.Max(p.Shares) }) {
					s.Leaders = append(s.Leaders, i)
				}
			}
		}
		if last := len(joined) - 1; last >= 0 && slices.Equal(joined[last].Leaders, s.Leaders) {
			joined[last].High = s.High
		} else {
			joined = append(joined, s)
		}
	}
	return joined
}

func (c *composer) sweptUncertainty(b *assess.Budget) document.Plot {
	expanded := document.PlotSeries{Name: "<i>U</i>", Mark: document.Line}
	target := document.PlotSeries{Name: c.figureName("target"), Mark: document.DashedLine, Tone: document.Bad}
	for _, p := range b.Sweep.Points {
		expanded.Points = append(expanded.Points, document.Point{X: p.Result, Y: p.Expanded})
		if b.Sweep.HasTarget {
			target.Points = append(target.Points, document.Point{X: p.Result, Y: p.Target})
		}
	}
	return document.Plot{
		X: c.resultAxis(b.Table), Y: document.Axis{Title: inBrackets("<i>U</i>", c.name(b.Unit)), IncludeZero: true},
		Series: []document.PlotSeries{expanded, target},
	}
}

// sweptShares plots the inputs with the largest shares, and counts the others.
func (c *composer) sweptShares(b *assess.Budget) (plot document.Plot, omitted int) {
	const mostCurves, leastPeak = 6, 2
	plot = document.Plot{X: c.resultAxis(b.Table), Y: document.Axis{Title: inBrackets(c.symbol("input", "share"), "%"), IncludeZero: true}}
	peak := func(s document.PlotSeries) float64 {
		return math.Abs(slices.MaxFunc(s.Points, func(a, b document.Point) int { return cmp.Compare(math.Abs(a.Y), math.Abs(b.Y)) }).Y)
	}
	for i, input := range b.Inputs {
		curve := document.PlotSeries{Name: markedIf(isIllustrative(input), inputSymbol(b, input)), Mark: document.Line}
		for _, p := range b.Sweep.Points {
			curve.Points = append(curve.Points, document.Point{X: p.Result, Y: p.Shares[i]})
		}
		if peak(curve) >= leastPeak {
			plot.Series = append(plot.Series, curve)
		}
	}
	slices.SortStableFunc(plot.Series, func(a, b document.PlotSeries) int { return cmp.Compare(peak(b), peak(a)) })
	plot.Series = plot.Series[:min(len(plot.Series), mostCurves)]
	return plot, len(b.Inputs) - len(plot.Series)
}
