package sheet

import (
	"slices"
	"unicode"
)

// A verdict says what a row with a result is.
type verdict uint8

const (
	dataRow verdict = iota
	summaryRow
	doubtfulRow    // its label may be a sample's or a summary's
	unlabelledMean // it stands apart and equals the mean
)

// A label is the cell of a row that reads most like a summary's label.
type label struct {
	cell *cell
	meaning
}

// labelOf looks in the table, in the nearest filled cell to its left and in the
// cell to its right. Right of the results, a label with a number after it belongs
// to a block of statistics beside the table.
func (s *sorter) labelOf(r *row) (best label) {
	from := max(r.index(s.left)-1, 0)
	for i := from; i < len(r.cells) && r.cells[i].column <= s.right+1; i++ {
		c := &r.cells[i]
		if c.kind != plainText || c.column > s.lastColumn && (best.cell != nil || r.at(c.column+1).isNumber()) {
			continue
		}
		if m := meaningOf(c); m.certainty > best.certainty && !s.asksFor(c.column) && (m.certainty < levelWord || !s.isCategory(c)) {
			best = label{c, m}
		}
	}
	return best
}

// summaryFormula returns the row's cell that computes a statistic of those above it.
func (s *sorter) summaryFormula(r *row) *cell {
	cells := s.span(r)
	for i := range cells {
		if f := cells[i].formula; f != nil && f.summarises {
			return &cells[i]
		}
	}
	return nil
}

// judge decides on a row that has a result, and returns the cell that decided.
func (s *sorter) judge(i int, r *row) (cell, verdict) {
	l := s.labelOf(r)
	first := s.span(r)[0]
	if c := s.summaryFormula(r); c != nil || (s.summary != nil && s.onlyFormulas(r)) {
		switch {
		case l.cell != nil:
			return *l.cell, summaryRow
		case first.formula != nil:
			first.text = first.formula.text
		case first.kind != plainText && c != nil:
			first.text = c.formula.text
		}
		return first, summaryRow
	}
	if l.cell != nil {
		if v := s.judgeLabel(i, r, l); v != dataRow {
			return *l.cell, v
		}
	}
	if c := s.strangeLabel(i, r); c != nil {
		if s.summary != nil {
			return *c, summaryRow
		}
		return *c, doubtfulRow
	}
	if c := s.namesMeanOddly(i, r); c != nil {
		return *c, doubtfulRow
	}
	if c := s.standsApartAsMean(i, r); c != nil {
		return *c, unlabelledMean
	}
	return first, dataRow
}

// onlyFormulas reports whether each result of the row is computed from rows above, as an RSD is.
func (s *sorter) onlyFormulas(r *row) bool {
	return s.results(r, func(c *cell, _ columnProfile) bool { return c.formula != nil })
}

// results reports whether the row has measured numbers and all of them pass the test.
func (s *sorter) results(r *row, test func(*cell, columnProfile) bool) bool {
	found := false
	for _, column := range s.columns {
		if c := r.at(column.at); column.measured && c.isNumber() {
			if !test(c, s.above.column(column.at)) {
				return false
			}
			found = true
		}
	}
	return found
}

// strangeLabel finds the label of a statistic that no list has: words that open a
// row where the data has its numbers or dates, or in place of its usual cells.
func (s *sorter) strangeLabel(i int, r *row) *cell {
	c := &s.span(r)[0]
	if outer := r.upTo(s.left - 1); outer != nil && c.kind != plainText {
		c = outer
	}
	if c.kind != plainText || c.column >= s.lastColumn || resemblesResult(c.text) || !slices.ContainsFunc([]rune(c.text), unicode.IsLetter) {
		return nil
	}
	column := s.above.column(c.column)
	switch {
	case len(s.data) < 2:
		return nil
	case column.names == 0 && column.filled > 0 && s.lastNumberIn(c.column) < i && c.column >= s.left,
		column.filled == 0 && (s.summary != nil || (i >= s.lastResult && s.above.lacksCell(r, s.left, s.right))),
		s.summary != nil && (isProse(c) || s.above.lacksCell(r, s.left, s.right)):
		return c
	}
	return nil
}

// standsApartAsMean finds a mean that has no label: near the end, set off by an
// empty row or an empty cell, and equal to the mean of the rows above.
func (s *sorter) standsApartAsMean(i int, r *row) *cell {
	if !s.nearsEnd(i) {
		return nil
	}
	apart := s.followsEmptyRow(i) && !s.followsEmptyRow(i-1) && len(s.span(r)) <= len(s.columns)
	if !apart && !s.above.lacksCell(r, s.left, s.lastColumn) {
		return nil
	}
	return s.equalsMean(r)
}

// namesMeanOddly finds a mean under a label that no list has: near the end, a
// word below rows that are all named by codes, such as A, B or M-3.
func (s *sorter) namesMeanOddly(i int, r *row) *cell {
	c := &s.span(r)[0]
	if !s.nearsEnd(i) || c.kind != plainText || isCode(c.text) || s.above.column(c.column).codes < len(s.data) || s.equalsMean(r) == nil {
		return nil
	}
	return c
}

func (s *sorter) nearsEnd(i int) bool {
	const longestBlock = 3
	return len(s.data) >= 3 && i > s.lastResult-longestBlock
}

// equalsMean returns a result of the row if each is the mean of those above it.
func (s *sorter) equalsMean(r *row) *cell {
	var found *cell
	if s.results(r, func(c *cell, p columnProfile) bool { found = c; return p.low < p.high && p.gives(mean, c) }) {
		return found
	}
	return nil
}
