package dataset

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A domain says what is wrong with a literal, if anything.
type domain func(float64) (fault locales.Message, ok bool)

func anyNumber(float64) (locales.Message, bool) { return locales.Message{}, true }

func positive(v float64) (locales.Message, bool) { return locales.Msg("dataset.not_positive"), v > 0 }

func notNegative(v float64) (locales.Message, bool) { return locales.Msg("dataset.negative"), v >= 0 }

func notZero(v float64) (locales.Message, bool) { return locales.Msg("dataset.zero"), v != 0 }

func between(low, high float64) domain {
	return func(v float64) (locales.Message, bool) {
		return locales.Msg("dataset.out_of_range").Exact("Low", low).Exact("High", high), low <= v && v <= high
	}
}

func whole(low, high int) domain {
	return func(v float64) (locales.Message, bool) {
		return locales.Msg("dataset.not_whole").Int("Low", low).Int("High", high),
			float64(low) <= v && v <= float64(high) && v == math.Trunc(v)
	}
}

func count(v float64) (locales.Message, bool) { return whole(1, 1_000_000)(v) }

func (t *table) inDomain(n *tomlfile.Node, v float64, allowed domain) bool {
	fault, ok := allowed(v)
	if !ok {
		t.fail(n, fault.Exact("Value", v))
	}
	return ok
}

func wholeNumber(n *tomlfile.Node) (int, bool) {
	v, err := strconv.ParseFloat(typed.Trim(n.Text), 64)
	return int(v), err == nil && v == math.Trunc(v) && math.Abs(v) < 1e9
}

// number reads a literal or a formula over the local names and any figure.
func (t *table) number(key string, allowed domain, locals ...string) Number {
	n := t.get(key)
	if n == nil {
		return Number{}
	}
	number := t.numberOf(n, allowed, locals...)
	t.note(key, number.entryKind(), number.canonical())
	return number
}

// numberOr is number with a default.
func (t *table) numberOr(key string, allowed domain, usual float64) Number {
	if t.has(key) {
		return t.number(key, allowed)
	}
	return Number{Set: true, Value: usual, At: t.position()}
}

func (t *table) numberOf(n *tomlfile.Node, allowed domain, locals ...string) Number {
	number := Number{Set: true, At: t.at(n)}
	if n.Kind == tomlfile.Text && typed.Trim(n.Text) != "" && !typed.IsNumber(n.Text) {
		if number.Formula = t.formulaOf(n, n.Text); number.Formula == nil {
			return Number{}
		}
		t.resolveNames(n, number.Formula, locals, true)
		return number
	}
	var ok bool
	if number.Value, ok = t.literal(n, false); !ok || !t.inDomain(n, number.Value, allowed) {
		return Number{}
	}
	return number
}

func (n Number) isLiteral() bool { return n.Set && n.Formula == nil }

// literal reads a number, with or without quotes.
func (t *table) literal(n *tomlfile.Node, amongCommas bool) (float64, bool) {
	switch {
	case n.Kind == tomlfile.Text:
		value, _, ok := t.digitsOf(n, n.Text, amongCommas)
		return value, ok
	case n.Kind != tomlfile.Number:
		t.fail(n, locales.Msg("dataset.want_number"))
	case math.IsNaN(n.Number) || math.IsInf(n.Number, 0):
		t.fail(n, locales.Msg("dataset.not_finite").Text("Text", n.Text))
	case n.Number == 0:
		return 0, true // never −0
	default:
		return n.Number, true
	}
	return 0, false
}

// digitsOf reads a number within quotes. The point of "1.234" is decimal, as
// everywhere in TOML, except among decimal commas. The comma of "1,234" is
// decimal if the file has another that can only be.
func (t *table) digitsOf(n *tomlfile.Node, text string, amongCommas bool) (value float64, digits string, ok bool) {
	value, digits, err := typed.Number(text)
	if errors.Is(err, typed.ErrAmbiguous) {
		text = typed.Trim(text)
		switch hasComma := strings.Contains(text, ","); {
		case hasComma && t.source.hasDecimalCommas():
			value, digits, err = typed.NumberWith(text, ",")
		case !hasComma && !amongCommas:
			value, digits, err = typed.NumberWith(text, ".")
		default:
			err = locales.Msg("dataset.ambiguous_number").Text("Text", text).
				Text("Decimal", strings.ReplaceAll(text, ",", ".")).Text("Whole", strings.NewReplacer(",", "", ".", "").Replace(text))
		}
	}
	if err != nil {
		t.fail(n, asMessage(err))
	}
	return value, digits, err == nil
}

func (s *source) hasDecimalCommas() bool {
	if s.commas == nil {
		s.commas = new(provesDecimalComma(s.toml.Root))
	}
	return *s.commas
}

func provesDecimalComma(n *tomlfile.Node) bool {
	if n.Kind == tomlfile.Text {
		text := strings.TrimLeft(strings.TrimRight(n.Text, " %"), "<>=≤≥ ")
		return strings.Contains(text, ",") && typed.DecimalSign(text) == ","
	}
	return slices.ContainsFunc(n.Children, provesDecimalComma)
}

// literals reads a list of numbers, or one.
func (t *table) literals(n *tomlfile.Node, allowed domain) []float64 {
	list := tomlfile.Items(n)
	amongCommas := slices.ContainsFunc(list, provesDecimalComma)
	values := make([]float64, len(list))
	for i, entry := range list {
		var ok bool
		if values[i], ok = t.literal(entry, amongCommas); ok {
			t.inDomain(entry, values[i], allowed)
		}
	}
	return values
}

// numbers reads and records a list of numbers.
func (t *table) numbers(key string, allowed domain) []float64 {
	values := t.literals(t.get(key), allowed)
	t.noteNumbers(key, key, values)
	return values
}

// interval reads [low, high], or the same as a text such as "10..900".
func (t *table) interval(key string) Interval {
	n := t.get(key)
	var i Interval
	switch {
	case n == nil:
		return i
	case n.Kind == tomlfile.List && len(n.Children) == 2:
		i = Interval{t.numberOf(n.Children[0], anyNumber), t.numberOf(n.Children[1], anyNumber)}
	default:
		low, high, ok := splitRange(ruleSigns.Replace(n.Text))
		if !ok || !typed.IsNumber(low) || !typed.IsNumber(high) {
			t.fail(n, locales.Msg("dataset.want_interval"))
			return i
		}
		i = Interval{t.bound(n, low), t.bound(n, high)}
	}
	t.checkOrder(n, i.Low, i.High)
	kind := NumberEntry
	if i.Low.Formula != nil || i.High.Formula != nil {
		kind = FormulaEntry
	}
	t.noteList(key, kind, []string{i.Low.canonical(), i.High.canonical()})
	return i
}

func (t *table) checkOrder(n *tomlfile.Node, low, high Number) {
	if low.isLiteral() && high.isLiteral() && low.Value > high.Value {
		t.fail(n, locales.Msg("dataset.reversed").Exact("Low", low.Value).Exact("High", high.Value))
	}
}
