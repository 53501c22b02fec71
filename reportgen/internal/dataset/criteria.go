package dataset

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// byFigure visits the members of a table whose keys are figures, in file order.
func (t *table) byFigure(key string, figures []string, read func(figure string, n *tomlfile.Node)) {
	seen := map[string]*tomlfile.Node{}
	for _, n := range t.pairs(key) {
		switch figure := strings.ToLower(n.Key); {
		case !slices.Contains(figures, figure):
			t.unknownFigure(n, "", n.Key, figures)
		case seen[figure] != nil:
			t.fail(n, repeatedKey(seen[figure]))
		default:
			seen[figure] = n
			read(figure, n)
		}
	}
}

func (t *table) criteria(figures, ofCases []string) []Criterion {
	var criteria []Criterion
	t.byFigure("criteria", figures, func(figure string, n *tomlfile.Node) {
		c := Criterion{At: t.at(n), Figure: figure}
		if !t.rule(&c, n) {
			return
		}
		if slices.Contains(ofCases, figure) { // the table's own figures follow from these rules
			t.resolveNames(n, c.Low.Formula, nil, true)
			t.resolveNames(n, c.High.Formula, nil, true)
		}
		t.checkOrder(n, c.Low, c.High)
		c.Rule = c.spell(Number.typed)
		criteria = append(criteria, c)
		t.record.add("criteria", entry{key: t.path("criteria." + figure), kind: RuleEntry, text: c.spell(Number.canonical)})
	})
	return criteria
}

// spell writes the rule in its standard form.
func (c Criterion) spell(bound func(Number) string) string {
	sign := "= "
	if c.Strict {
		sign = " "
	}
	switch {
	case !c.Low.Set:
		return "<" + sign + bound(c.High)
	case !c.High.Set:
		return ">" + sign + bound(c.Low)
	}
	return bound(c.Low) + ".." + bound(c.High)
}

func (n Number) typed() string {
	if n.Formula != nil {
		return n.Formula.String()
	}
	return n.canonical()
}

var ruleSigns = strings.NewReplacer(
	"≤", "<=", "⩽", "<=", "≦", "<=", "=<", "<=", "< =", "<=", "≥", ">=", "⩾", ">=", "≧", ">=", "=>", ">=", "> =", ">=",
	"+/-", "±", "+/−", "±", "...", "..", "…", "..", "−", "-", "–", "-", "—", "-", "‐", "-", "‑", "-", "\u00a0", " ",
)

// rule fills in the bounds of c.
func (t *table) rule(c *Criterion, n *tomlfile.Node) bool {
	before := t.faults
	if n.Kind == tomlfile.List && len(n.Children) == 2 {
		for i, end := range []*Number{&c.Low, &c.High} {
			if entry := n.Children[i]; entry.Kind == tomlfile.Text {
				*end = t.bound(entry, entry.Text)
			} else {
				*end = t.numberOf(entry, anyNumber)
			}
		}
		return t.faults == before
	}
	text := typed.Trim(ruleSigns.Replace(n.Text))
	if strings.Contains(text, "%") {
		t.checkPercent(n, c.Figure, text)
		text = strings.ReplaceAll(text, "%", " ")
	}
	sign := text[:len(text)-len(strings.TrimLeft(text, "<>="))]
	rest := text[len(sign):]
	centre, tolerance, isTolerance := strings.Cut(text, "±")
	low, high, isRange := splitRange(text)
	switch {
	case sign == "<" || sign == "<=":
		c.High, c.Strict = t.bound(n, rest), sign == "<"
	case sign == ">" || sign == ">=":
		c.Low, c.Strict = t.bound(n, rest), sign == ">"
	case sign == "=" || sign == "==":
		c.Low = t.bound(n, rest)
		c.High = c.Low
	case sign == "" && isTolerance:
		c.Low, c.High = t.tolerance(n, centre, tolerance)
	case sign == "" && isRange:
		c.Low, c.High = t.bound(n, low), t.bound(n, high)
	default:
		t.badRule(n)
	}
	return t.faults == before
}

func (t *table) badRule(n *tomlfile.Node) {
	t.fail(n, locales.Msg("dataset.bad_rule").Text("Text", typed.Excerpt(n.Text)))
}

// splitRange cuts "a..b" or, between two numbers, "a - b" and "a to b".
func splitRange(text string) (low, high string, ok bool) {
	if low, high, ok = strings.Cut(text, ".."); ok || len(text) > 200 {
		return low, high, ok
	}
	for _, separator := range []string{" to ", " a ", " έως ", "-"} {
		for at := range text {
			if high, ok := strings.CutPrefix(text[at:], separator); ok && typed.IsNumber(text[:at]) && typed.IsNumber(high) {
				return text[:at], high, true
			}
		}
	}
	return "", "", false
}

// bound reads one end of a rule. Criteria are judged last, so its figures make
// no cycle; [table.criteria] knows the exception.
func (t *table) bound(n *tomlfile.Node, text string) Number {
	number := Number{At: t.at(n)}
	switch {
	case typed.Trim(text) == "" || strings.ContainsAny(text, "<>=±"):
		t.badRule(n)
	case typed.IsNumber(text):
		number.Value, _, number.Set = t.digitsOf(n, text, false)
	default:
		number.Formula = t.formulaOf(n, text)
		number.Set = number.Formula != nil
		t.resolveNames(n, number.Formula, nil, false)
	}
	return number
}

// tolerance reads "198 ± 30.5", or "± 10" about zero.
func (t *table) tolerance(n *tomlfile.Node, centreText, widthText string) (low, high Number) {
	if typed.Trim(centreText) == "" {
		centreText = "0"
	}
	before := t.faults
	centre, width := t.bound(n, centreText), t.bound(n, widthText)
	switch {
	case t.faults != before || !centre.Set || !width.Set:
		return low, high
	case centre.Formula != nil || width.Formula != nil:
		end := func(sign string) Number { return t.bound(n, centre.typed()+sign+"("+width.typed()+")") }
		return end(" - "), end(" + ")
	}
	return t.bound(n, decimalSum(centre.Value, -width.Value)), t.bound(n, decimalSum(centre.Value, width.Value))
}

// decimalSum adds two typed numbers as decimals, so that 0.3 − 0.1 is 0.2.
func decimalSum(a, b float64) string {
	x, _ := new(big.Rat).SetString(canonical(a))
	y, _ := new(big.Rat).SetString(canonical(b))
	sum, _ := x.Add(x, y).Float64()
	return strconv.FormatFloat(sum, 'e', -1, 64)
}

// checkPercent refuses a "%" that, if merely dropped, would change the rule:
// on a figure that has a unit, or on the width of "198 ± 15 %".
func (t *table) checkPercent(n *tomlfile.Node, figure, text string) {
	t.later(func() {
		inPercent := t.owner.inPercent || strings.Contains(string(t.dataset.Method.Unit), "%") ||
			slices.ContainsFunc(t.owner.needs, func(need dependency) bool { return need.on.inPercent })
		// Stored datasets have it on a trueness study's u_bias, as on a budget's.
		isPercent := t.owner.kind.figure(figure).Measure == InPercent || figure == "u_bias"
		if !isPercent && (!inPercent || figure == "r" || figure == "r2") {
			t.fail(n, locales.Msg("dataset.not_percent").Text("Figure", figure).Text("Text", typed.Excerpt(text)))
		}
	})
}
