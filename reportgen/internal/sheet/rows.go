package sheet

import (
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A sorter walks down a table and tells its data rows from the rest.
type sorter struct {
	*table
	data    []*row
	leftOut []LeftOutRow
	above   profile     // of the data so far
	summary *LeftOutRow // the first summary row
	ended   bool        // a fault has made the rows below meaningless

	categories map[word]bool

	lastResult int         // index of the last row with a result and no summary's label
	lastNumber map[int]int // see lastNumberIn
	lastColumn int         // the last measured one
}

func (t *table) sortRows() (data []*row, leftOut []LeftOutRow) {
	if len(t.body)*len(t.columns) > 2*maxCells { // mostly gaps, each of which would cost a message
		t.fault(&t.body[len(t.body)-1], t.columns[len(t.columns)-1].at, tooManyCells())
		return nil, nil
	}
	s := newSorter(t)
	for i := 0; i < len(t.body) && !s.ended; i++ {
		if r := &t.body[i]; len(t.span(r)) > 0 {
			s.sort(i, r)
		}
	}
	s.reviewFirstRow()
	s.refuseBareCommas()
	if len(s.data) == 0 && !t.faults.any() {
		t.faults.addError(locales.Msg("sheet.no_data"))
	}
	return s.data, s.leftOut
}

func newSorter(t *table) *sorter {
	s := &sorter{table: t, lastResult: -1}
	for _, c := range t.columns {
		if c.measured {
			s.lastColumn = max(s.lastColumn, c.at)
		}
	}
	for i := len(t.body) - 1; i >= 0 && s.lastResult < 0; i-- {
		if r := &t.body[i]; s.hasResult(r) && s.labelOf(r).certainty <= likeName && s.summaryFormula(r) == nil {
			s.lastResult = i
		}
	}
	return s
}

// lastNumberIn returns the index of the last row with a number or date in a column, or 0.
func (s *sorter) lastNumberIn(column int) int {
	return remember(&s.lastNumber, column, func() int {
		for i := len(s.body) - 1; i > 0; i-- {
			if c := s.body[i].at(column); c != nil && (c.isNumber() || c.kind == date) {
				return i
			}
		}
		return 0
	})
}

func (s *sorter) sort(i int, r *row) {
	switch {
	case s.continuesHeader(i, r), s.continuesMerge(r):
	case s.repeatsHeader(i, r):
		s.end(r, s.columns[0].at, locales.Msg("sheet.second_table"))
	case !s.hasResult(r):
		s.sortWithoutResult(i, r)
	default:
		s.sortWithResult(i, r)
	}
}

// hasResult reports whether a measured column has a number or what stands for one.
func (s *sorter) hasResult(r *row) bool {
	return slices.ContainsFunc(s.columns, func(c column) bool {
		if s.lastColumn == 0 { // a table of text
			return r.at(c.at) != nil
		}
		return c.measured && r.at(c.at).isValue()
	})
}

func (s *sorter) hasWanted(r *row) bool {
	return slices.ContainsFunc(s.columns, func(c column) bool { return r.at(c.at) != nil })
}

// continuesMerge reports whether the row's results are all merged into the data row above.
func (s *sorter) continuesMerge(r *row) bool {
	if len(s.data) == 0 || s.lastColumn == 0 {
		return false
	}
	above := s.data[len(s.data)-1]
	return !slices.ContainsFunc(s.columns, func(c column) bool {
		first := above.at(c.at)
		return c.measured && (first == nil || r.number > above.number+int(first.down))
	})
}

// sortWithoutResult deals with notes, subtitles and rows whose result is missing.
func (s *sorter) sortWithoutResult(i int, r *row) {
	cells := s.span(r)
	wordsOnly := !anyCell(cells, (*cell).isNumber)
	apart := s.summary != nil || s.followsEmptyRow(i)
	label := s.labelOf(r)
	switch {
	case label.certainty == certain && (label.cell.column < s.lastColumn || len(cells) == 1) && len(s.data) > 0:
		s.leaveOutSummary(r, label.cell.text)
	case s.picksRows() && s.summary == nil:
		s.accept(r)
	case i > s.lastResult && (!s.hasWanted(r) || s.summary != nil || (wordsOnly && (apart || isProse(&cells[0])))):
		s.leaveOut(r, cells[0].text)
	case len(s.data) == 0 && wordsOnly && !s.hasWanted(r) && !s.resemblesNext(i):
		s.leaveOut(r, cells[0].text)
	case s.summary != nil:
		s.leaveOut(r, cells[0].text) // the data that follows is the fault
	case len(s.data) > 0 && wordsOnly && apart && !s.resemblesNext(i):
		s.end(r, cells[0].column, locales.Msg("sheet.second_table"))
	default:
		s.accept(r) // converting it names the cell
	}
}

// followsEmptyRow reports whether the table has an empty row just above body row i.
func (s *sorter) followsEmptyRow(i int) bool {
	if i > 0 && len(s.tests) > 0 {
		above := s.numbered(s.body[i].number - 1)
		return above == nil || len(s.span(above)) == 0
	}
	return i > 0 && (s.body[i-1].number < s.body[i].number-1 || len(s.span(&s.body[i-1])) == 0)
}

// resemblesNext reports whether a row starts with a name where the next row,
// which has a result, has one too.
func (s *sorter) resemblesNext(i int) bool {
	if i+1 == len(s.body) || !s.hasResult(&s.body[i+1]) {
		return false
	}
	first := s.span(&s.body[i])[0]
	next := s.body[i+1].at(first.column)
	return next != nil && next.kind == first.kind
}

func (s *sorter) sortWithResult(i int, r *row) {
	label, verdict := s.judge(i, r)
	switch {
	case verdict == summaryRow && s.hasResultForDeviation(r):
		s.end(r, label.column, locales.Msg("sheet.doubtful_row").Text("Label", typed.Excerpt(label.text)))
	case verdict == summaryRow:
		s.leaveOutSummary(r, label.text)
	case s.summary != nil:
		s.end(r, s.span(r)[0].column, locales.Msg("sheet.data_after_summary").
			Text("Label", s.summary.Label).Int("Row", s.summary.Row))
	case verdict == doubtfulRow:
		s.fault(r, label.column, locales.Msg("sheet.doubtful_row").Text("Label", typed.Excerpt(label.text)))
	case verdict == unlabelledMean:
		s.end(r, label.column, locales.Msg("sheet.unlabelled_mean").Text("Text", label.text))
	default:
		s.accept(r)
	}
}

func (s *sorter) accept(r *row) {
	if r.hidden {
		s.fault(r, s.columns[0].at, locales.Msg("sheet.hidden_row"))
	}
	if s.isShifted(r) {
		return
	}
	s.data = append(s.data, r)
	s.above.add(r.between(1, s.right+1))
}

func (s *sorter) leaveOut(r *row, label string) {
	if s.original != nil { // the row is a column of the file
		label += " (" + s.address(s.columns[0].at, r.number) + ")"
		r = &row{number: s.columns[0].at}
	}
	s.leftOut = append(s.leftOut, LeftOutRow{Row: r.number, Label: typed.Excerpt(label)})
}

func (s *sorter) leaveOutSummary(r *row, label string) {
	s.leaveOut(r, label)
	if s.summary == nil {
		first := s.leftOut[len(s.leftOut)-1]
		s.summary = &first
	}
}

func (s *sorter) end(r *row, column int, m locales.Message) {
	s.fault(r, column, m)
	s.ended = true
}
