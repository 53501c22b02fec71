package compose

import (
	"cmp"
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/document"
)

// termName names, for a sentence, the input or the Nordtest term at a place of a budget's shares.
func (w *wording) termName(b *assess.Budget, place int) text {
	if b.TopDown != nil {
		return w.quoted(w.lower(w.figureName([]string{"u_rw", "u_bias"}[place])))
	}
	input := b.Inputs[place]
	if input.Label == "" && inputSymbol(b, input) != "" {
		return w.inputTitle(b, input)
	}
	return markedIf(isIllustrative(input), w.quoted(join([]text{w.label(input.Table), inputSymbol(b, input)}, ", ")))
}

func (w *wording) share(percent float64) text { return text(w.Fixed(percent, 1)) }

// governing says which terms govern U in some budgets or points that agree on them, each with its share or the span of its shares.
func (w *wording) governing(b *assess.Budget, shares ...[]float64) text {
	if len(shares[0]) < 2 {
		return ""
	}
	span := func(of func([]float64) float64) text {
		values := make([]float64, len(shares))
		for i := range shares {
			values[i] = of(shares[i])
		}
		low, high := w.share(slices.Min(values)), w.share(slices.Max(values))
		if low != high {
			low = w.word(locales.Msg("report.interval").Markup("Low", string(low)).Markup("High", string(high)))
		}
		return appendUnit(low, "%")
	}
	places := assess.Governing(shares[0])
	if places == nil {
		return w.word(locales.Msg("governs.none").Markup("Share", string(span(slices.Max))))
	}
	var items []text
	for i, place := range places {
		share := span(func(all []float64) float64 { return all[place] })
		if i == 0 {
			share = w.word(locales.Msg("governs.of_variance").Markup("Share", string(share)))
		}
		items = append(items, inBrackets(w.termName(b, place), share))
	}
	return w.word(locales.Msg("governs.some").Count(len(items)).Markup("Inputs", string(w.list(items))))
}

// governors is the same for shares that the same terms govern.
func governors(shares []float64) string {
	return fmt.Sprint(slices.Sorted(slices.Values(assess.Governing(shares))))
}

// sharesConclusion says which inputs govern a budget's U, and charts the shares where several matter.
func (c *composer) sharesConclusion(b *assess.Budget) {
	conclusion := c.governing(b, b.Shares())
	if conclusion == "" {
		return
	}
	const fewestBars, mostBars, leastShare = 3, 12, 1
	chart := document.Bars{Axis: document.Axis{Title: inBrackets(c.figureName("share"), "%"), IncludeZero: true}}
	var note text
	for _, input := range b.Inputs {
		if share, _ := input.Value("share"); max(share, -share) >= leastShare {
			chart.Bars = append(chart.Bars, document.Bar{Label: c.inputTitle(b, input), Value: share, Printed: c.quantity(input.Table, "share")})
			if isIllustrative(input) {
				note = c.say("note.illustrative")
			}
		}
	}
	if b.Sweep != nil {
		conclusion = c.word(locales.Msg("governs.at").Markup("Level", string(c.withUnit(c.levelOf(b), b.Unit))).Markup("Conclusion", string(conclusion)))
	}
	conclusion = stopped(capitalised(conclusion))
	if len(chart.Bars) < fewestBars || b.Sweep != nil || b.Step {
		c.paragraph(c.shortParagraphBefore(), conclusion)
		return
	}
	slices.SortStableFunc(chart.Bars, func(a, b document.Bar) int { return cmp.Compare(max(b.Value, -b.Value), max(a.Value, -a.Value)) })
	chart.Bars = chart.Bars[:min(len(chart.Bars), mostBars)]
	c.paragraph(conclusion, c.word(locales.Msg("budget.shares").Markup("Figure", string(c.nextFigure()))))
	c.figure(join([]text{c.titled("caption.shares", c.label(b.Table)), c.omitted(len(b.Inputs) - len(chart.Bars)), note}, " "), chart)
}

func (w *wording) omitted(count int) text {
	if count == 0 {
		return ""
	}
	return w.word(locales.Msg("plot.smaller_omitted").Count(count))
}

// levelsConclusion says which inputs govern U at which of a family's levels, and which level a result takes.
func (c *composer) levelsConclusion(f *family) (sentences []text) {
	type level struct {
		heading text
		shares  []float64
	}
	var levels []level
	for i, b := range f.members {
		if shares := b.Shares(); len(shares) > 1 {
			levels = append(levels, level{f.headings[i], shares})
		}
	}
	for _, same := range alikeIn(levels, func(l level) string { return governors(l.shares) }) {
		var shares [][]float64
		for _, l := range same {
			shares = append(shares, l.shares)
		}
		m := locales.Msg("governs.throughout")
		if len(same) < len(f.members) {
			m = locales.Msg("governs.for").Markup("Levels", string(c.list(each(same, func(l level) text { return l.heading }))))
		}
		sentences = append(sentences, stopped(c.word(m.Markup("Conclusion", string(c.governing(f.first(), shares...))))))
	}
	if slices.ContainsFunc(f.members, func(b *assess.Budget) bool { return b.Routine && b.HasLevel() && !b.Applies.Known && b.Sweep == nil }) {
		rule := "combined.nearest_carried"
		if f.first().Absolute {
			rule = "combined.nearest_level"
		} else if isProportional(f.first()) {
			rule = "combined.nearest_ratio"
		}
		sentences = append(sentences, c.say(rule), c.raisedSentence(f.members...))
	}
	return sentences
}

// capitalised begins a sentence with a clause.
func capitalised(t text) text {
	first, size := utf8.DecodeRuneInString(string(t))
	if size == 0 {
		return t
	}
	return text(unicode.ToUpper(first)) + t[size:]
}
