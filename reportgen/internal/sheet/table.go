package sheet

import (
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A table is the part of a grid under a header.
type table struct {
	*grid
	request     Request
	faults      *faults
	header      *row  // its last row; nil if there is none
	whole       []row // all the rows under it
	body        []row // those that are left to read
	columns     []column
	tests       []*test
	wanted      map[int]bool // the columns that the request names, on any side
	left, right int          // the run of headed columns around the wanted ones
	pasted      bool         // so columns may differ in length, and there are no keys to advise
	remarks     *[]Remark
}

// A column is a wanted column that has been found.
type column struct {
	Wanted
	at       int
	measured bool // it holds results, so it tells data rows from others
}

// headers lists the wanted columns, and then those of the conditions.
func (r Request) headers() []Wanted {
	all := slices.Clip(r.Columns)
	for _, c := range r.Where {
		all = append(all, Wanted{Header: c.Header})
	}
	return all
}

// findTable returns nil, and says why, if the grid lacks the wanted headers.
func findTable(g *grid, request Request, faults *faults) *table {
	t := &table{grid: g, request: request, faults: faults, remarks: new([]Remark)}
	var found bool
	switch {
	case !slices.ContainsFunc(g.rows, func(r row) bool { return len(g.inside(&r)) > 0 }):
		faults.addError(locales.Msg("sheet.empty"))
	case request.NoHeader:
		found = t.findPositions()
	case len(request.Columns) == 0:
		found = t.findAnyHeader()
	default:
		found = t.findHeader(request.headers())
	}
	if !found {
		return nil
	}
	t.whole = t.body
	t.findSpan()
	t.wanted = make(map[int]bool)
	for _, c := range t.columns {
		t.wanted[c.at] = true
	}
	own := len(t.columns) - len(request.Where)
	for i, c := range request.Where {
		t.tests = append(t.tests, &test{Condition: c, at: t.columns[own+i].at})
	}
	t.columns = t.columns[:own]
	t.refuseSameColumn()
	return t
}

// headerRow returns the number of the header's last row, or 0.
func (t *table) headerRow() int {
	if t.header == nil {
		return 0
	}
	return t.header.number
}

// findSpan widens the table from the wanted columns to the first without a header.
// Where there is no header, the first row with a result stands for it.
func (t *table) findSpan() {
	t.left, t.right = unbounded, 0
	for _, c := range t.columns {
		t.left, t.right = min(t.left, c.at), max(t.right, c.at)
	}
	lower, upper := t.header, t.numbered(t.headerRow()-1)
	if lower == nil {
		lower = t.firstWithResult()
	}
	headed := func(column int) bool {
		c := lower.upTo(column)
		return upper.at(column) != nil || (c != nil && column <= c.column+int(c.across))
	}
	for t.left > t.window.left && headed(t.left-1) {
		t.left--
	}
	for t.right < min(t.window.right, maxRows) && headed(t.right+1) {
		t.right++
	}
}

// refuseSameColumn names a column that would count twice, or stand against itself.
func (t *table) refuseSameColumn() {
	first := make(map[int]int)
	for i, c := range t.columns {
		j, taken := first[c.at]
		switch {
		case !taken:
			first[c.at] = i
		case t.request.Distinct || t.columns[j].Name == c.Name:
			r := t.header
			if r == nil {
				r = &t.rows[0]
			}
			t.fault(r, c.at, locales.Msg("sheet.same_column").
				Text("Header", typed.Excerpt(t.request.Columns[j].Header)).Text("Other", typed.Excerpt(t.request.Columns[i].Header)))
		}
	}
}

// findMeasured marks the numeric columns. Where none was named, it marks those
// that hold mostly results, and requires numbers of them if no column was asked for.
func (t *table) findMeasured() {
	named := slices.ContainsFunc(t.columns, func(c column) bool { return c.Numeric })
	balance := make(map[int]int)
	for i := 0; i < len(t.body) && !named; i++ {
		for _, c := range t.span(&t.body[i]) {
			switch {
			case c.isNumber():
				balance[c.column]++
			case c.kind != errorValue && c.kind != uncomputed && !isSummaryLabel(&c):
				balance[c.column]--
			}
		}
	}
	for i := range t.columns {
		c := &t.columns[i]
		sum, filled := balance[c.at]
		c.measured = c.Numeric || (filled && sum >= 0)
		if len(t.request.Columns) == 0 && c.measured {
			c.Numeric, c.Censorable = true, true
		}
	}
}

// span returns a row's cells within the table.
func (t *table) span(r *row) []cell { return r.between(t.left, t.right) }

func (t *table) fault(r *row, column int, m locales.Message) { t.faults.add(t.problem(r, column, m)) }

// remark fills the message's {{.Cell}}.
func (t *table) remark(code string, r *row, column int, m locales.Message) {
	if len(*t.remarks) < maxProblems {
		*t.remarks = append(*t.remarks, Remark{code, m.Text("Cell", t.problem(r, column, m).Key)})
	}
}
