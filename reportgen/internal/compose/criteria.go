package compose

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/calc/formula"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/document"
)

var outcomes = [...]struct {
	id   string
	tone document.Tone
}{
	assess.Met:          {"outcome.met", document.Good},
	assess.Accepted:     {"outcome.accepted", document.Warning},
	assess.NotEvaluated: {"outcome.not_evaluated", document.Warning},
	assess.Failed:       {"outcome.failed", document.Bad},
}

func (w *wording) outcome(o assess.Outcome) document.Cell {
	cell := document.Cell{Text: w.say(outcomes[o].id), Tone: outcomes[o].tone}
	if o != assess.Met {
		cell.Text = cell.Text.Bold()
	}
	return cell
}

// rule prints a criterion with its bounds as numbers, or as formulas if those have no value.
func (w *wording) rule(c *assess.Criterion) text {
	if !c.Bounded {
		s := w.speller(c.Source.Low.Formula, c.Source.High.Formula)
		return s.explained(w.ruleWith(c.Source, s.number(c.Source.Low), s.number(c.Source.High)))
	}
	low, high := w.bound(c, c.Source.Low, c.Low), w.bound(c, c.Source.High, c.High)
	switch {
	case c.OnSize && c.Source.Strict:
		return w.list([]text{">\u00a0−" + high, "&lt;\u00a0+" + high})
	case c.OnSize:
		return w.between("−"+high, "+"+high)
	case c.Source.Low.Set && c.Low < 0 && c.High > 0:
		high = "+" + high
	}
	return w.ruleWith(c.Source, low, high)
}

func (w *wording) ruleWith(source *dataset.Criterion, low, high text) text {
	less, more := text("≤\u00a0"), text("≥\u00a0")
	if source.Strict {
		less, more = "&lt;\u00a0", ">\u00a0"
	}
	switch {
	case !source.Low.Set:
		return less + high
	case !source.High.Set:
		return more + low
	case low == high:
		return "=\u00a0" + low
	}
	return w.between(low, high)
}

func (w *wording) between(low, high text) text {
	return w.word(locales.Msg("report.interval").Markup("Low", string(low)).Markup("High", string(high)))
}

// bound prints one end of a criterion, with the digits that its outcome needs if it is computed.
func (w *wording) bound(c *assess.Criterion, n dataset.Number, value float64) text {
	switch {
	case !n.Set:
		return ""
	case n.Formula == nil:
		return text(w.Exact(value))
	}
	return w.rounded(value, w.boundDecimals(c, value))
}

func (w *wording) boundDecimals(c *assess.Criterion, value float64) int {
	decimals := calc.Decimals(value, 3)
	if f, ok := c.Figure(); ok {
		decimals = c.HonestDecimals(max(decimals, w.decimals(c.Table, f)))
	}
	return min(decimals, exactDecimals(value))
}

// settleBounds gives the figures that a bound's formula names the digits from which a reader gets that bound.
func (w *wording) settleBounds(criteria []*assess.Criterion) {
	for _, c := range criteria {
		if c.Bounded && c.Level == nil && !w.scoped { // otherwise their values are not printed
			w.settleBound(c, c.Source.Low.Formula, c.Low)
			w.settleBound(c, c.Source.High.Formula, c.High)
		}
	}
}

func (w *wording) settleBound(c *assess.Criterion, f *formula.Formula, bound float64) {
	if f == nil {
		return
	}
	var operands []*operand
	for _, full := range f.Names() {
		t, name := w.figureNamed(full)
		if t == nil || !hasFigures(t, name) || full == f.Root().Text() {
			return
		}
		operands = append(operands, w.figureOperand("", t, name))
	}
	k := calculation{applied(f, operands...), w.computed("", bound, w.boundDecimals(c, bound))}
	if sizeOf(k.evaluate(func(o *operand) float64 { return o.value })) == sizeOf(bound) { // no unit was converted
		w.settle([]calculation{k})
	}
}

func (w *wording) ruleWithUnit(c *assess.Criterion) text {
	if !c.Bounded {
		return w.rule(c)
	}
	return appendUnit(w.rule(c), w.unitOf(c.Table, c.Source.Figure))
}

// ruleBeside leaves the long unit of a slope to the result next to it.
func (w *wording) ruleBeside(c *assess.Criterion) text {
	if c.Source.Figure == "slope" {
		return w.rule(c)
	}
	return w.ruleWithUnit(c)
}

// atLevel adds to a figure's name the result at which it is judged, if that is not its table's own.
func (w *wording) atLevel(name text, c *assess.Criterion) text {
	if c.Level == nil {
		return name
	}
	return w.word(locales.Msg("criteria.at_level").Markup("Figure", string(name)).Markup("Level", string(w.withUnit(w.number(*c.Level, 3), c.Table.Unit))))
}

// formulaNote tells where a computed bound comes from.
func (c *composer) formulaNote(criterion *assess.Criterion) text {
	formula := c.boundFormula(criterion)
	if formula == "" {
		return ""
	}
	return c.word(locales.Msg("criteria.from_formula").Markup("Rule", string(c.ruleWithUnit(criterion))).Markup("Formula", string(formula)))
}

// boundFormula prints what a criterion's bounds are computed from, if they are.
func (w *wording) boundFormula(criterion *assess.Criterion) text {
	low, high := criterion.Source.Low, criterion.Source.High
	s := w.speller(low.Formula, high.Formula)
	switch {
	case !criterion.Bounded || low.Formula == nil && high.Formula == nil:
		return ""
	case !low.Set:
		return w.asTyped(high)
	case !high.Set || s.number(low) == s.number(high):
		return w.asTyped(low)
	}
	return s.explained(span(s.number(low), s.number(high)))
}

// span joins two bounds, with ± if they lie alike about a centre.
func span(low, high text) text {
	centre, distance, found := strings.Cut(string(high), " + ")
	switch {
	case !found || string(low) != centre+" − "+distance || strings.Contains(distance, " + ") || strings.Contains(distance, " − "):
		return low + " … " + high
	case centre == "0":
		return text("±" + distance)
	}
	return text(centre + " ± " + distance)
}

// shortfall says what a criterion that is not met asks for, and what was found.
func (w *wording) shortfall(c *assess.Criterion, subject text) text {
	return join([]text{w.unmet(c, subject), w.acceptance(c.Deviation)}, " ")
}

func (w *wording) unmet(c *assess.Criterion, subject text) text {
	name := c.Source.Figure
	m := locales.Msg("criteria.failed")
	if _, known := c.Figure(); c.Outcome == assess.NotEvaluated {
		m = locales.Msg("criteria.not_evaluated")
	} else if !known {
		m = locales.Msg("criteria.refuted")
	}
	return w.word(m.Markup("Subject", string(unstopped(subject))).Markup("Figure", string(w.atLevel(w.figureName(name), c))).
		Markup("Value", string(w.quantity(c.Table, name))).Markup("Rule", string(w.ruleWithUnit(c))).Markup("Why", string(w.inWords(c.Why))))
}

// acceptance quotes a deviation, if there is one.
func (w *wording) acceptance(d *dataset.Deviation) text {
	if d == nil {
		return ""
	}
	sentence := w.word(locales.Msg("criteria.deviation").Markup("Reason", string(unstopped(w.prose(d.Reason)))))
	if d.ApprovedBy != "" {
		sentence += " " + w.word(locales.Msg("criteria.approved_by").Markup("Name", string(unstopped(w.name(d.ApprovedBy)))))
	}
	return sentence
}

// conclude words the outcome of the tables' criteria. It names the figures that
// were judged, and claims nothing beyond them.
func (c *composer) conclude(tables []*assess.Table) {
	var criteria []*assess.Criterion
	var shortfalls []text
	for _, t := range tables {
		criteria = append(criteria, besideClaims(t.Judged)...)
		for _, criterion := range t.Judged {
			if criterion.Outcome != assess.Met {
				shortfalls = append(shortfalls, c.shortfall(criterion, c.label(t)))
			}
		}
	}
	c.conclusion(criteria, shortfalls)
}

func (c *composer) conclusion(criteria []*assess.Criterion, shortfalls []text) {
	var figures []text
	unmet := 0
	for _, criterion := range criteria {
		symbol := c.symbol(kind(criterion.Table), criterion.Source.Figure)
		if criterion.Source.Figure == "abs_error" { // whose bars do not belong in a sentence
			symbol = c.figureName("abs_error")
		}
		if symbol = c.word(locales.Msg("criteria.met_figure").Markup("Figure", string(c.lower(symbol)))); !slices.Contains(figures, symbol) {
			figures = append(figures, symbol)
		}
		if criterion.Outcome != assess.Met {
			unmet++
		}
	}
	switch {
	case len(criteria) == 0:
	case unmet == 0:
		c.add(document.Paragraph{Text: concluding(c.word(locales.Msg("criteria.met").Count(len(criteria)).Markup("Figures", string(c.listOf(figures))))), KeepWithLast: true})
	default:
		m := locales.Msg("criteria.some_failed")
		if slices.ContainsFunc(criteria, func(j *assess.Criterion) bool { return j.Outcome == assess.NotEvaluated }) {
			m = locales.Msg("criteria.some_not_met")
		} else if len(criteria) == 1 {
			m = locales.Msg("declaration.outcome.failed")
		}
		title := c.word(m.Count(unmet).Int("Total", len(criteria)))
		c.add(document.Callout{Tone: outcomes[assess.Worst(criteria)].tone, Title: concluding(title), Lines: shortfalls})
	}
}
