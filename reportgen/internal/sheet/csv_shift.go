package sheet

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A shape is what the regular rows of a text file have in common. A row with
// more fields than they have may hold a delimiter inside a field.
type shape struct {
	fields  int                // of most rows with a number; at most the header's, if any of them has those
	rows    int                // that have so many
	last    int                // the leftmost column in which one of them ends
	filled  map[int]int        // by column, in those rows
	sizes   map[int]magnitudes // of their numbers, by column
	words   map[int]bool       // the columns in which one of them has text
	surplus []int              // the rows of the whole body that have more fields, and more than the header
}

func (t *table) isText() bool { return t.sheet == "" && !t.pasted }

func (t *table) shape() *shape {
	return remember(&t.shapes, t.headerRow(), func() *shape {
		s := &shape{last: unbounded, filled: make(map[int]int), words: make(map[int]bool), sizes: make(map[int]magnitudes)}
		counts := make(map[int]int)
		for i := range t.whole {
			if r := &t.whole[i]; anyCell(r.cells, (*cell).isNumber) {
				counts[r.fields]++
			}
		}
		for fields, n := range counts {
			if cmp.Or(cmp.Compare(n, counts[s.fields]), cmp.Compare(s.fields, fields)) > 0 {
				s.fields = fields
			}
		}
		if t.header != nil && counts[t.header.fields] > 0 {
			s.fields = min(s.fields, t.header.fields)
		}
		widest := 0
		for i := range t.whole {
			widest = max(widest, len(t.whole[i].cells))
			r := &t.whole[i]
			if r.fields > s.fields && (t.header == nil || r.fields > t.header.fields) {
				s.surplus = append(s.surplus, i)
			}
			if r.fields != s.fields || !anyCell(r.cells, (*cell).isNumber) {
				continue
			}
			if len(r.cells) < widest && anyCell(r.cells, isSummaryLabel) {
				continue
			}
			s.rows, s.last = s.rows+1, min(s.last, r.last)
			for _, c := range r.cells {
				if c.isNumber() {
					sizes := cmp.Or(s.sizes[c.column], magnitudes{low: math.Inf(1)})
					sizes.add(c.number)
					s.sizes[c.column] = sizes
				}
				s.filled[c.column]++
				s.words[c.column] = s.words[c.column] || c.kind == plainText && !c.isValue()
			}
		}
		return s
	})
}

func (t *table) extraFields() locales.Message {
	delimiter := strings.ReplaceAll(string(rune(t.delimiter)), "\t", "TAB")
	if t.header == nil || t.original != nil {
		return locales.Msg("sheet.longer_row").Text("Delimiter", delimiter)
	}
	return locales.Msg("sheet.extra_fields").Text("Delimiter", delimiter)
}

// isShifted names a row of a text file in which a delimiter inside a field,
// above all a bare decimal comma, seems to have moved the fields after it.
func (s *sorter) isShifted(r *row) bool {
	if !s.isText() || s.original != nil {
		return false
	}
	r = s.numbered(r.number) // with the cells of every side
	last := r.cells[len(r.cells)-1].column
	switch {
	case s.header != nil && last > s.header.fields:
		s.fault(r, last, s.extraFields())
	case s.header != nil && s.splitsNumber(r):
	case s.fitsMoved(r), s.splitsName(r):
		s.fault(r, last, s.extraFields())
	default:
		return false
	}
	return true
}

func (s *sorter) splitsNumber(r *row) bool {
	if s.delimiter != ',' {
		return false
	}
	for _, c := range r.between(1, s.lastColumn) {
		if !isWhole(&c) || !isWhole(r.at(c.column+1)) {
			continue
		}
		switch next := s.header.at(c.column + 1); {
		case next == nil && c.column == s.right, r.fields > s.header.fields && s.header.fields > s.lastColumn:
			s.fault(r, c.column, s.extraFields())
			return true
		case next != nil && isBareUnit(next.text): // the header "DQO, mg/L" was split too
			s.end(r, c.column, locales.Msg("sheet.split_number").Text("Text", c.text+","+r.at(c.column+1).text))
			return true
		}
	}
	return false
}

// splitsName knows "QC, day 1" even where every row has such a name: the row has
// as many fields too many as words that follow a space.
func (s *sorter) splitsName(r *row) bool {
	if s.header == nil || s.header.spaced > 0 || r.spaced == 0 || r.fields-s.header.fields != r.spaced {
		return false
	}
	return r.at(s.lastColumn+r.spaced).isNumber() && r.last == s.lastColumn+r.spaced &&
		anyCell(r.between(2, s.lastColumn), func(c *cell) bool { return c.kind == plainText && !c.isValue() })
}

// fitsMoved reports whether a row with more fields than the others makes sense
// with its cells moved back. One that only ends in a spare delimiter does not.
func (s *sorter) fitsMoved(r *row) bool {
	usual := s.shape()
	by := r.fields - usual.fields
	if by <= 0 || s.lastColumn == 0 || usual.rows == 0 {
		return false
	}
	wordAmongNumbers := func(c *cell, column int) bool {
		return c.kind == plainText && !c.isValue() && 2*usual.filled[column] > usual.rows && !usual.words[column]
	}
	misplaced := anyCell(r.between(2, s.lastColumn), func(c *cell) bool { return wordAmongNumbers(c, c.column) })
	own, moved := r.at(s.lastColumn), r.at(s.lastColumn+by)
	fits := moved.isNumber() && r.last-by >= usual.last &&
		!anyCell(r.between(s.lastColumn+by, unbounded), func(c *cell) bool { return wordAmongNumbers(c, c.column-by) })
	if sizes := usual.sizes[s.lastColumn]; fits && own.isNumber() && sizes.high > 0 && (s.delimiter != ',' || !isWhole(own) || !isWhole(moved)) {
		const unlike = 2 // times out of the column's range
		fits = sizes.distance(moved.number) < unlike*sizes.distance(own.number) || moved.number == 0
	}
	if s.header != nil && r.fields <= s.header.fields { // the others may just lack their last, empty fields
		return fits && misplaced
	}
	return fits || misplaced
}

// refuseShiftedOut names a row that the filter leaves out only because its fields have moved.
func (t *table) refuseShiftedOut() {
	if !t.isText() || t.original != nil {
		return
	}
	usual := t.shape()
	for _, i := range usual.surplus {
		r := &t.whole[i]
		moved := false
		fails := func(test *test) bool {
			if test.passes(i) {
				return false
			}
			for by := 1; by <= min(r.fields-usual.fields, maxColumns) && !test.Not; by++ {
				if c := r.at(test.at + by); c != nil && test.asks(c) {
					moved = true
					return false
				}
			}
			return true
		}
		if !slices.ContainsFunc(t.tests, fails) && moved {
			t.fault(r, r.cells[len(r.cells)-1].column, t.extraFields())
		}
	}
}

// refuseBareCommas names whole numbers in a comma-separated file that may be the
// halves of decimals, where no header shows how many fields a row should have.
func (s *sorter) refuseBareCommas() {
	if !s.isText() || s.delimiter != ',' || s.request.Decimal == "." || len(s.data) == 0 || (s.header != nil && s.original == nil) {
		return
	}
	for _, c := range s.columns {
		if !c.measured || slices.ContainsFunc(s.data, func(r *row) bool { return r.at(c.at).isNumber() && !isWhole(r.at(c.at)) }) {
			continue
		}
		if s.original != nil {
			own, first := s.original.numbered(c.at), s.original.numbered(s.left)
			if own != nil && first != nil && len(own.cells) > len(first.cells) && !s.wanted[s.left] {
				s.fault(s.data[len(s.data)-1], c.at, s.extraFields())
			}
			continue
		}
		if !s.wanted[c.at+1] && !slices.ContainsFunc(s.data, func(r *row) bool {
			return !isWhole(s.numbered(r.number).at(c.at+1)) || anyCell(r.cells, func(c *cell) bool { return c.isNumber() && !isWhole(c) })
		}) {
			r := s.numbered(s.data[0].number)
			if r.at(c.at) != nil {
				s.fault(r, c.at, locales.Msg("sheet.bare_comma").Text("Text", r.at(c.at).text+","+r.at(c.at+1).text))
			}
		}
	}
}

func isWhole(c *cell) bool { return c.isNumber() && !strings.ContainsAny(c.text, ".,") }

func isBareUnit(header string) bool {
	return len(header) <= maxLabel && slices.Contains([]string{"mg/l", "μg/l", "g/l", "mgo2/l", "ppm", "ml", "mg", "°c", "%"}, typed.Fold(header))
}
