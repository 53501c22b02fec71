package sheet

import (
	"math"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// evidence gathers what written numbers show of the decimal sign.
type evidence struct{ comma, point bool }

func (e *evidence) add(c *cell) {
	if c.kind == writtenNumber {
		sign := typed.DecimalSign(c.text)
		e.comma, e.point = e.comma || sign == ",", e.point || sign == "."
	}
}

// sign returns "" unless the evidence is all one way.
func (e evidence) sign() string {
	switch {
	case e.comma == e.point:
		return ""
	case e.comma:
		return ","
	}
	return "."
}

// tableSign returns the decimal sign that the table's data shows. Failing that,
// commas between the fields imply a point, unless numbers hold commas too.
func (t *table) tableSign(data []*row) string {
	var all evidence
	commas := false
	// A point in any other first column may only number the samples: 1.1, 1.2.
	firstIsMeasured := slices.ContainsFunc(t.columns, func(c column) bool { return c.at == t.left && c.measured })
	for _, r := range data {
		for _, c := range t.span(r) {
			if c.column > t.left || firstIsMeasured || strings.Contains(c.text, ",") {
				all.add(&c)
			}
			commas = commas || (c.kind == writtenNumber && strings.Contains(c.text, ","))
		}
	}
	if all == (evidence{}) && t.delimiter == ',' && !commas {
		return "."
	}
	return all.sign()
}

// numbers converts a column. A number that can be read only one way is read so.
// One like 1,234 follows the user's key, else its column, else the table,
// else the rows of its column that the filter leaves out.
func (t *table) numbers(c column, entries []entry, tableSign func() string) (values []float64, censored map[int]Text) {
	values = make([]float64, len(entries))
	var own evidence
	var ambiguous []int
	sizes := magnitudes{low: math.Inf(1)}
	for i, e := range entries {
		if c.Censorable && e.kind == plainText && typed.Censored(e.text) != typed.Uncensored {
			if censored == nil {
				censored = make(map[int]Text)
			}
			censored[i] = t.textOf(e)
			continue
		}
		own.add(e.cell)
		if e.ambiguous && t.request.Decimal == "" {
			ambiguous = append(ambiguous, i)
			continue
		}
		var err error
		if values[i], err = t.number(e.cell); err != nil {
			t.fault(e.row, e.column, asMessage(err))
		} else {
			sizes.add(values[i])
		}
	}
	sign := own.sign()
	if own == (evidence{}) && len(ambiguous) > 0 {
		if sign = tableSign(); sign == "" && len(t.tests) > 0 {
			sign = t.indexOf(c.at).sign
		}
	}
	for _, i := range ambiguous {
		e := entries[i]
		value, _, err := typed.NumberWith(e.text, sign)
		if err != nil || sizes.contradict(value, e.number, own) {
			t.fault(e.row, e.column, t.ambiguity(e.text))
		}
		values[i] = value
	}
	return values, censored
}

func (t *table) number(c *cell) (float64, error) {
	text := typed.Excerpt(c.text)
	switch {
	case c.kind == storedNumber:
		return c.number, nil
	case c.kind == percentage:
		return 0, locales.Msg("sheet.percentage").Text("Text", text)
	case c.kind == date:
		return 0, locales.Msg("sheet.date_for_number").Text("Text", text)
	case strings.IndexAny(text, "<>≤≥") == 0, slices.Contains([]typed.Censoring{typed.Below, typed.Above}, typed.Censored(text)):
		return 0, locales.Msg("sheet.censored").Text("Text", text)
	}
	value, _, err := typed.NumberWith(c.text, t.request.Decimal)
	return value, err
}

func (t *table) ambiguity(text string) locales.Message {
	if t.pasted {
		_, _, err := typed.Number(text)
		return asMessage(err)
	}
	return locales.Msg("sheet.ambiguous_number").Text("Text", text)
}

// magnitudes is the range of sizes of a column's unmistakable numbers.
type magnitudes struct{ low, high float64 }

func (m *magnitudes) add(v float64) {
	if v != 0 {
		m.low, m.high = min(m.low, math.Abs(v)), max(m.high, math.Abs(v))
	}
}

// distance is the factor by which v lies outside the range.
func (m magnitudes) distance(v float64) float64 {
	return max(m.low/math.Abs(v), math.Abs(v)/m.high, 1)
}

// contradict reports whether the column favours the reading that was not chosen,
// as 0,987 and 1,102 do for a 1.034 typed with the wrong key. A decimal reading
// that the column's own signs support always stands.
func (m magnitudes) contradict(chosen, decimal float64, own evidence) bool {
	other := decimal
	if chosen == decimal {
		if own.sign() != "" {
			return false
		}
		other = decimal * 1000
	}
	return m.high > 0 && m.distance(other) < m.distance(chosen)
}
