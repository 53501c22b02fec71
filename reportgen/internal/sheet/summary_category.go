package sheet

import "github.com/ifv/ifv/reportgen/internal/typed"

// A word is a text in one column.
type word struct {
	column int
	text   string
}

// These name a fraction or a kind of sample as readily as a statistic.
const categoryWords = " total totales συνολο recovery recuperacion ανακτηση "

// isCategory reports whether a summary's label is only what its column says of the
// samples, as "Total" is under "Fraction". So it is if the first row has it and most
// others too, or if it is a category that named rows with ordinary results repeat.
func (s *sorter) isCategory(c *cell) bool {
	return remember(&s.categories, word{c.column, c.text}, func() bool {
		if len(s.categories) > maxProblems { // a table has few
			return false
		}
		var with []*row
		others, results, first := profile{}, 0, false
		for i := range s.body {
			r := &s.body[i]
			if !s.hasResult(r) {
				continue
			}
			results++
			if own := s.covering(r, c.column); own != nil && own.text == c.text {
				with, first = append(with, r), first || results == 1
			} else if !anyCell(s.span(r), isSummaryLabel) {
				others.add(s.span(r))
			}
		}
		category := listed(categoryWords, typed.Fold(c.text))
		if first && 2*len(with) > results && (len(with) > 1 || category) {
			return true
		}
		for _, r := range with {
			named := anyCell(s.span(r), func(name *cell) bool { return name.column != c.column && name.column < s.lastColumn })
			if result := r.at(s.lastColumn); !named || !result.isNumber() || !liesAmongData(result, others.column(s.lastColumn)) {
				return false
			}
		}
		return category && len(with) > 1 && others.rows > 0 && others.column(c.column).names == others.rows
	})
}
