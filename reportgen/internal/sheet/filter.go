package sheet

import (
	"cmp"
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A Condition keeps the rows whose cell under a header is one of some values, or
// with Not, none of them.
type Condition struct {
	Header string
	Values []Value
	Not    bool
}

// A Value matches a text whatever its case, accents and spacing, a number by its
// value, and a date by its day. The empty one matches an empty cell.
type Value struct {
	Text     string
	IsNumber bool // Text has a decimal point, whatever the file has
}

// A test is a condition whose column has been found.
type test struct {
	Condition
	at     int
	index  *index
	listed map[int]bool // the index's texts that match a value
}

func (t *test) passes(row int) bool { return t.listed[t.index.textOf[row]] != t.Not }

// asks reports whether a cell from another column would match a value.
func (t *test) asks(c *cell) bool {
	return slices.ContainsFunc(t.Values, func(v Value) bool {
		asked := textCell(v.Text)
		return matchKey(&asked, t.index.sign) == matchKey(c, t.index.sign)
	})
}

// rows returns the rows that match a value, in order.
func (t *test) rows() (rows []int) {
	for text := range t.listed {
		rows = append(rows, t.index.rows[text]...)
	}
	slices.Sort(rows)
	return rows
}

func (t *test) size() (n int) {
	if t.Not {
		return len(t.index.textOf) + 1
	}
	for text := range t.listed {
		n += len(t.index.rows[text])
	}
	return n
}

// filter leaves in the body only the rows that pass every test. It looks at no
// more rows than the strictest of them keeps.
func (t *table) filter() {
	if len(t.tests) == 0 {
		return
	}
	for _, test := range t.tests {
		test.index, test.listed = t.indexOf(test.at), make(map[int]bool)
		for _, value := range test.Values {
			for _, text := range test.index.find(value) {
				test.listed[text] = true
			}
		}
		t.reviewReadings(test)
	}
	if t.faults.any() {
		return
	}
	var kept []int
	if strictest := slices.MinFunc(t.tests, func(a, b *test) int { return cmp.Compare(a.size(), b.size()) }); strictest.Not {
		kept = everyRow(len(t.whole))
	} else {
		kept = strictest.rows()
	}
	kept = slices.DeleteFunc(kept, func(row int) bool {
		return slices.ContainsFunc(t.tests, func(test *test) bool { return !test.passes(row) })
	})
	t.refuseShiftedOut()
	if len(kept) == 0 {
		t.reportNoRows()
		return
	}
	t.body = make([]row, len(kept))
	for i, at := range kept {
		t.body[i] = t.whole[at]
	}
	for _, test := range t.tests {
		t.reviewNamedOnce(test, kept)
		t.reviewNearMisses(test)
	}
}

func everyRow(n int) []int {
	rows := make([]int, n)
	for i := range rows {
		rows[i] = i
	}
	return rows
}

// reportNoRows lists what the column of the first test that keeps nothing has, in
// the rows that the tests before it keep. One that keeps nothing by itself comes first.
func (t *table) reportNoRows() {
	tests := slices.Clone(t.tests)
	slices.SortStableFunc(tests, func(a, b *test) int { return cmp.Compare(min(a.size(), 1), min(b.size(), 1)) })
	rows := everyRow(len(t.whole))
	for i, test := range tests {
		var present, asked []string
		seen := map[int]bool{emptyText: true}
		for _, row := range rows {
			if text := test.index.textOf[row]; !seen[text] && len(present) <= mostQuoted {
				present, seen[text] = append(present, test.index.texts[text]), true
			}
		}
		if rows = slices.DeleteFunc(rows, func(row int) bool { return !test.passes(row) }); len(rows) > 0 {
			continue
		}
		for _, value := range test.Values {
			asked = append(asked, value.Text)
		}
		m := locales.Msg("sheet.no_rows")
		if i > 0 {
			m = locales.Msg("sheet.no_rows_left")
		}
		if len(present) == 0 {
			present = []string{""}
		}
		t.fault(cmp.Or(t.header, &t.rows[0]), test.at,
			m.Text("Header", typed.Excerpt(test.Header)).Text("Asked", quoteAll(asked)).Text("Values", quoteAll(present)))
		return
	}
}

// reviewReadings refuses a value that a cell such as 1.000 may or may not be, and
// remarks on a day that is asked of dates whose order is open.
func (t *table) reviewReadings(test *test) {
	x := test.index
	for _, value := range test.Values {
		if text, open := x.openNumber(value); open {
			t.fault(&t.whole[x.rows[text][0]], test.at, t.ambiguity(x.texts[text]))
		}
		if x.dates().Doubt < 0 {
			continue
		}
		if asked := (typed.Calendar{}).Read([]string{value.Text}); asked.Moments != nil && asked.Doubt < 0 {
			t.doubtDatesOf(x, test.at)
		}
	}
}

// reviewNamedOnce notices a column in which a name stands only in the first row
// of its block, so that the filter would keep that row alone.
func (t *table) reviewNamedOnce(test *test, kept []int) {
	x := test.index
	if test.listed[emptyText] || !x.namesOnce {
		return
	}
	named := kept[0]
	if test.Not { // the rest of a block that is not wanted would be kept
		rows := test.rows()
		if len(rows) == 0 {
			return
		}
		named = rows[0]
	}
	r := &t.whole[named+1]
	if !slices.ContainsFunc(t.columns, func(c column) bool { return r.at(c.at).isNumber() }) {
		return
	}
	if len(x.texts)-1 == len(x.textOf)-len(x.rows[emptyText]) && x.textOf[0] != emptyText { // no name comes twice
		t.fault(r, test.at, locales.Msg("sheet.named_once").Text("Header", typed.Excerpt(test.Header)))
		return
	}
	t.remark("filter_on_gaps", r, test.at, locales.Msg("finding.filter_on_gaps").Text("Header", typed.Excerpt(test.Header)))
}

// reviewNearMisses notices a row that is filtered otherwise than it seems, because
// its cell has a stray sign or a Greek letter for a Latin one.
func (t *table) reviewNearMisses(own *test) {
	for _, value := range own.Values {
		for _, text := range own.index.resembling(value.Text) {
			rows := own.index.rows[text]
			if own.listed[text] {
				continue
			}
			if i := slices.IndexFunc(rows, func(row int) bool {
				return !slices.ContainsFunc(t.tests, func(other *test) bool { return other != own && !other.passes(row) })
			}); i >= 0 {
				t.remark("filter_near_miss", &t.whole[rows[i]], own.at, locales.Msg("finding.filter_near_miss").
					Text("Text", typed.Excerpt(own.index.texts[text])).Text("Asked", typed.Excerpt(value.Text)))
			}
		}
	}
}

// picksRows reports whether a condition names the rows to keep, each of which is then a sample's.
func (t *table) picksRows() bool {
	return slices.ContainsFunc(t.tests, func(test *test) bool { return !test.Not && !test.listed[emptyText] })
}

// asksFor reports whether a condition asks for what a column has, which is then no summary's label.
func (t *table) asksFor(column int) bool {
	return slices.ContainsFunc(t.tests, func(test *test) bool { return test.at == column && !test.Not })
}
