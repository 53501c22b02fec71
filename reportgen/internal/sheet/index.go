package sheet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/ifv/ifv/reportgen/internal/typed"
)

// An index lists the rows of a table by what one column has in them. It is built
// once for all the requests that filter that table.
type index struct {
	texts  []string // distinct, in order of first appearance
	cells  []*cell  // the first with each text
	rows   [][]int  // of the whole body, for each text
	textOf []int    // for each row

	sign      string // the decimal sign that is given, or that the whole column shows, or else the table
	namesOnce bool   // it has several names, and an empty cell under each
	calendar  typed.Calendar
	days      *typed.Days
	byKey     map[string][]int
	byReading map[string]int // without a sign, the texts such as 1.000 by both their readings
	byLook    map[string][]int
}

type indexKey struct {
	header, column int
	decimal        string
	dates          typed.Order
}

const emptyText = 0

func (t *table) indexOf(column int) *index {
	return remember(&t.indexes, indexKey{t.headerRow(), column, t.request.Decimal, t.request.Dates}, func() *index {
		x := &index{texts: []string{""}, cells: []*cell{nil}, rows: [][]int{nil}, textOf: make([]int, len(t.whole)), namesOnce: true}
		known := map[string]int{}
		var signs evidence
		for i := range t.whole {
			if c := t.covering(&t.whole[i], column); c != nil {
				if known[c.text] == emptyText {
					known[c.text] = len(x.texts)
					x.texts, x.cells, x.rows = append(x.texts, c.text), append(x.cells, c), append(x.rows, nil)
					signs.add(c)
				}
				x.textOf[i] = known[c.text]
				x.namesOnce = x.namesOnce && i+1 < len(t.whole) && t.covering(&t.whole[i+1], column) == nil
			}
			x.rows[x.textOf[i]] = append(x.rows[x.textOf[i]], i)
		}
		x.sign, x.namesOnce = cmp.Or(t.request.Decimal, signs.sign()), x.namesOnce && len(known) > 1
		if signs == (evidence{}) && x.sign == "" && slices.ContainsFunc(x.cells[1:], func(c *cell) bool { return c.ambiguous }) {
			rows := make([]*row, len(t.whole))
			for i := range rows {
				rows[i] = &t.whole[i]
			}
			x.sign = t.tableSign(rows)
		}
		x.calendar = t.calendar()
		if head := t.header.at(column); head != nil {
			x.calendar.Dated = typed.NamesDate(head.text)
		}
		return x
	})
}

func (x *index) dates() typed.Days {
	if x.days == nil {
		days := x.calendar.Read(x.texts)
		x.days = &days
	}
	return *x.days
}

// find returns the texts that match a value.
func (x *index) find(v Value) []int {
	if x.byKey == nil {
		x.byKey, x.byReading = map[string][]int{"": {emptyText}}, map[string]int{}
		for i := emptyText + 1; i < len(x.texts); i++ {
			key := matchKey(x.cells[i], x.sign)
			x.byKey[key] = append(x.byKey[key], i)
			if c := x.cells[i]; c.ambiguous && x.sign == "" {
				x.byReading[matchKey(c, ",")], x.byReading[matchKey(c, ".")] = i, i
			}
			if moments := x.dates().Moments; moments != nil && !moments[i].IsZero() {
				x.byKey[dayKey(moments[i])] = append(x.byKey[dayKey(moments[i])], i)
			}
		}
	}
	c, sign := textCell(v.Text), x.sign
	if v.IsNumber {
		sign = "."
	}
	if days := (typed.Calendar{Order: x.dates().Order}).Read([]string{c.text}); days.Moments != nil && x.dates().Moments != nil {
		if day := days.Moments[0]; day.Equal(day.Truncate(24 * time.Hour)) {
			return x.byKey[dayKey(day)]
		}
	}
	return x.byKey[matchKey(&c, sign)]
}

// openNumber returns a text that is the value under one decimal sign only, unless
// the value merely spells that text.
func (x *index) openNumber(v Value) (text int, open bool) {
	c, found := textCell(v.Text), x.find(v)
	text, open = x.byReading[matchKey(&c, "")]
	return text, open && (v.IsNumber || len(found) != 1 || x.texts[found[0]] != c.text)
}

// resembling returns the names that have the same letters and digits as a text.
func (x *index) resembling(text string) []int {
	look := func(text string) string {
		return strings.Map(func(r rune) rune {
			if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '+' {
				return r
			}
			return -1
		}, latinLookalike(typed.Fold(text)))
	}
	if x.byLook == nil {
		x.byLook = make(map[string][]int)
		for i := emptyText + 1; i < len(x.texts); i++ {
			if key := look(x.texts[i]); key != "" && !x.cells[i].isValue() {
				x.byLook[key] = append(x.byLook[key], i)
			}
		}
	}
	return x.byLook[look(text)]
}

// matchKey is the same for cells that match. Those of numbers and days start with a
// space, which no label does.
func matchKey(c *cell, sign string) string {
	if !c.isNumber() {
		return typed.Label(c.text)
	}
	value := c.number
	if c.kind == writtenNumber {
		if read, _, err := typed.NumberWith(c.text, sign); err == nil {
			value = read
		}
	}
	if len(c.text) > 15 && isWhole(c) { // a bar code has more digits than a number keeps
		return " " + c.text
	}
	return " " + strconv.FormatFloat(value, 'g', -1, 64)
}

func dayKey(moment time.Time) string { return moment.Format(" " + time.DateOnly) }
