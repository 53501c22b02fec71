package sheet

import (
	"slices"
	"strings"
	"unicode"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// continuesHeader reports whether the row is the header's row of units or of
// levels. It lists the row as left out if it could be taken for a result.
func (s *sorter) continuesHeader(i int, r *row) bool {
	if s.header == nil || len(s.data) > 0 || i > 1 || s.picksRows() || (len(s.tests) > 0 && r.number > s.header.number+2) {
		return false
	}
	var own []cell
	merged := true
	for _, c := range s.columns {
		if cell := r.at(c.at); cell != nil && c.measured {
			own = append(own, *cell)
		}
		head := s.header.at(c.at)
		merged = merged && head != nil && r.number <= s.header.number+int(head.down)
	}
	cells := s.span(s.numbered(r.number)) // of every side
	if anyCell(own, isName) {
		if !s.holdsLevels(i, r, own) && !s.endsTallHeader(i, r) {
			return false
		}
		s.leaveOut(r, own[0].text)
		return true
	}
	// A dash is a missing result, unless units stand beside it or the row has no name.
	units := cells[0].column > s.left || anyCell(cells, func(c *cell) bool { return isUnit(c) && !c.isValue() })
	switch {
	case merged:
		return true
	case len(own) == 0 || !units || anyCell(cells, func(c *cell) bool { return c.isNumber() || c.kind == date }):
		return false
	}
	plainly := !anyCell(own, func(c *cell) bool { return !isPureUnit(c) })
	if !plainly && s.isNamedLikeNext(i) {
		return false
	}
	if plainly && (isUnit(&cells[0]) || !s.resemblesNext(i)) {
		return true
	}
	s.leaveOut(r, own[0].text)
	return true
}

// endsTallHeader knows a row of words, such as a detector's name, that like the
// header's last row leaves empty the columns that name the samples.
func (s *sorter) endsTallHeader(i int, r *row) bool {
	return i+1 < len(s.body) && len(s.stackOver(r)) > 2 && !anyCell(r.cells, (*cell).isValue) && s.body[i+1].cells[0].column < r.cells[0].column
}

// holdsLevels knows a row such as 5 and 50 under "Low" and "High": it ends beside
// a header that is merged downwards, or only its cells show a unit.
func (s *sorter) holdsLevels(i int, r *row, own []cell) bool {
	if i+1 == len(s.body) || s.borrowed && r.number >= s.window.top {
		return false
	}
	next := &s.body[i+1]
	endsBeside := anyCell(s.span(s.header), func(head *cell) bool {
		under := next.at(head.column)
		return head.down > 0 && head.down <= 2 && r.number == s.header.number+int(head.down) && under != nil && !areNamedAlike(head, under)
	})
	first := s.span(next)
	return endsBeside || showsUnitAlone(own, next) && len(first) > 0 && first[0].column < s.span(r)[0].column
}

func showsUnitAlone(cells []cell, next *row) bool {
	return len(cells) > 0 && !anyCell(cells, func(c *cell) bool {
		under := next.at(c.column)
		return !c.showsText || !under.isNumber() || under.showsText
	})
}

// isNamedLikeNext reports whether a row and the next, which has a result, are named alike.
func (s *sorter) isNamedLikeNext(i int) bool {
	if !s.resemblesNext(i) {
		return false
	}
	name := &s.span(&s.body[i])[0]
	return areNamedAlike(name, s.body[i+1].at(name.column))
}

// areNamedAlike knows B1 and B2, A and B, or QC and QC.
func areNamedAlike(a, b *cell) bool {
	if a == nil || b == nil || a.kind != plainText || b.kind != plainText {
		return false
	}
	x, y := []rune(a.text), []rune(b.text)
	last := len(x) - 1
	return withoutDigits(a.text) == withoutDigits(b.text) || len(x) == len(y) && slices.Equal(x[:last], y[:last]) && y[last] == x[last]+1
}

func withoutDigits(text string) string {
	return strings.Join(strings.FieldsFunc(text, unicode.IsDigit), "")
}

// reviewFirstRow looks for a header's level or a nominal value that has passed for
// the first replicate: a row that is not named or numbered as all the others are.
func (s *sorter) reviewFirstRow() {
	const fewest = 3
	if s.header == nil || s.pasted || s.lastColumn == 0 || len(s.data) < fewest {
		return
	}
	first, second, rest := s.data[0], s.data[1], s.data[1:]
	result := first.at(s.lastColumn)
	if !result.isNumber() || slices.ContainsFunc(s.columns, func(c column) bool { return c.measured && first.at(c.at).isNumber() && first.at(c.at).number == 0 }) {
		return // a calibration's blank is often named apart
	}
	unnamed := s.left < s.lastColumn && s.covering(first, s.left) == nil && s.above.column(s.left).filled == len(rest)
	showsUnit := s.left == s.lastColumn && showsUnitAlone([]cell{*result}, second)
	odd, nominal, spike := s.weighLabels(first, rest)
	if !unnamed && !showsUnit && !odd && !nominal {
		return
	}
	rounder := !slices.ContainsFunc(rest, func(r *row) bool { return !r.at(s.lastColumn).isNumber() }) &&
		isWhole(result) && 2*len(slices.DeleteFunc(slices.Clone(rest), func(r *row) bool { return isWhole(r.at(s.lastColumn)) })) > len(rest)
	next := second.at(s.left)
	counted := next != nil && strings.HasSuffix(next.text, "1") && (unnamed || odd && next.isNumber())
	if !s.request.Excludes && (odd && nominal || rounder && (showsUnit || counted || odd && spike)) {
		s.fault(first, s.lastColumn, locales.Msg("sheet.level_row").Text("Text", result.text))
		return
	}
	s.remark("odd_first_row", first, s.lastColumn, locales.Msg("finding.odd_first_row").Text("Text", result.text))
}

// Folded words for a nominal value, and those that may also name a measured sample.
const (
	nominalWords = " added expected assigned theoretical value anadido anadida agregado agregada adicionado adicionada " +
		"esperado esperada asignado teorica valor αναμενομενη τιμη "
	spikeWords = " spike spiked addition level certified reference adicion fortificacion nivel certificado certificada referencia " +
		"προσθηκη εμβολιασμοσ επιπεδο πιστοποιημενη "
)

// weighLabels reports whether the first row is named unlike a pattern that all the
// others share, and whether it alone has a word for a nominal value or a spike.
func (s *sorter) weighLabels(first *row, rest []*row) (odd, nominal, spike bool) {
	for i, c := range first.cells[max(first.index(s.left)-1, 0):first.index(s.lastColumn)] {
		if c.kind != plainText || len(c.text) > maxLabel {
			continue
		}
		own, usual := namePattern(&c), namePattern(s.covering(rest[0], c.column))
		says := func(words string) bool {
			return slices.ContainsFunc(labelWords(c.text), func(word string) bool {
				return listed(words, word) && !slices.ContainsFunc(rest, func(r *row) bool {
					other := s.covering(r, c.column)
					return other != nil && strings.Contains(typed.Fold(other.text), word)
				})
			})
		}
		isNominal, isSpike := says(nominalWords), says(spikeWords)
		unlike := own != usual && usual != "" && (i == 0 || c.column == s.left || isNominal || isSpike) &&
			!slices.ContainsFunc(rest, func(r *row) bool { return namePattern(s.covering(r, c.column)) != usual })
		odd, nominal, spike = odd || unlike, nominal || isNominal, spike || isSpike
	}
	return odd, nominal, spike
}

// namePattern is the same for R1 and R2, for A and B, and for all numbers and dates.
func namePattern(c *cell) string {
	switch {
	case c == nil:
		return ""
	case c.kind != plainText || unicode.IsDigit(rune(c.text[0])) || isDay(c.text):
		return "0"
	}
	stem := []rune(withoutDigits(c.text))
	if last := len(stem) - 1; last == 0 || last > 0 && !unicode.IsLetter(stem[last-1]) {
		stem[last] = 'A'
	}
	return typed.Fold(string(stem))
}

// repeatsHeader reports whether a measured column has its header again, with numbers below.
func (s *sorter) repeatsHeader(i int, r *row) bool {
	return s.header != nil && slices.ContainsFunc(s.columns, func(c column) bool {
		own, head := r.at(c.at), s.header.at(c.at)
		return c.measured && own != nil && head != nil && own.kind == plainText && len(own.text) <= maxLabel &&
			headerKey(own.text) == headerKey(head.text) && s.lastNumberIn(c.at) > i
	})
}
