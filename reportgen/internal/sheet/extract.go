package sheet

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"github.com/ifv/ifv/reportgen/internal/problem"
)

// An Extract is a table that a survey found, with its cells and a guess at what each column is.
type Extract struct {
	Sheet, Range string
	Columns      []ExtractColumn
	Rows         []ExtractRow
	Sides        Role // what several columns of results stand for
}

// An ExtractColumn is a column of an [Extract] or, where the data run across, a row.
type ExtractColumn struct {
	Position, Header string // the header is empty if it has none
	Role             Role

	above string // what may be a unit, right over the first row
}

// An ExtractRow is one that has a number.
type ExtractRow struct {
	Number   int
	Position string // its number or, across, its letter
	Cells    []Cell // one for each column
	Aside    bool   // it seems a summary, or is hidden
	Overlong bool   // it has more fields than the header, so it may be shifted
}

// Extracts returns the tables of a request's file, those of visible sheets first.
func (r *Reader) Extracts(request Request) ([]Extract, error) {
	surveys, err := r.Survey(request)
	var visible, hidden []Extract
	for _, s := range surveys {
		for _, t := range s.Tables {
			if len(t.Columns) == 0 {
				continue
			}
			if e := t.extract(s.Name); s.Hidden {
				hidden = append(hidden, e)
			} else {
				visible = append(visible, e)
			}
		}
		err = cmp.Or(err, s.Err)
	}
	if visible == nil && hidden == nil {
		return nil, err
	}
	return append(visible, hidden...), nil
}

func (t TableSurvey) extract(sheet string) Extract {
	g, columns := t.grid, slices.Clone(t.Columns)
	var rows []*row
	for _, c := range columns {
		rows = append(rows, c.rows...)
	}
	slices.SortFunc(rows, func(a, b *row) int { return a.number - b.number })
	rows = slices.Compact(rows)
	if t.NoHeader {
		for i := range columns {
			columns[i].Header = ""
		}
	}
	// A column of names often has nothing over it.
	beside := ColumnSurvey{at: columns[0].at - 1}
	for _, r := range rows {
		if c := r.at(beside.at); c != nil {
			if beside.cells = append(beside.cells, c); c.isNumber() {
				beside.Numbers++
			} else {
				beside.Texts++
			}
		}
	}
	if beside.cells != nil {
		beside.Position = g.positionName(beside.at)
		columns = slices.Insert(columns, 0, beside)
	}
	e := Extract{Sheet: sheet, Range: t.Range}
	roles, sides := t.guessRoles(columns)
	for i, c := range columns {
		column := ExtractColumn{Position: c.Position, Header: c.Header, Role: roles[i]}
		if len(rows) > 0 {
			column.above = unitIn(g.numbered(rows[0].number - 1).at(c.at))
		}
		e.Columns, e.Sides = append(e.Columns, column), sides
	}
	for _, r := range rows {
		line := ExtractRow{Number: r.number, Position: strconv.Itoa(r.number), Cells: make([]Cell, len(columns))}
		if g.original != nil {
			line.Position = (&grid{}).positionName(r.number)
		}
		line.Overlong = g.delimiter != 0 && g.original == nil && !t.NoHeader && t.alone && r.last > columns[len(columns)-1].at || t.isShifted(r)
		for i, c := range columns {
			line.Cells[i] = Cell{r.at(c.at)}
		}
		line.Aside = r.hidden || slices.ContainsFunc(line.Cells, Cell.Summarises) ||
			slices.ContainsFunc(t.Start.Table.LeftOut, func(left LeftOutRow) bool { return left.Row == r.number })
		e.Rows = append(e.Rows, line)
	}
	for i := range columns {
		e.setSummariesAside(i)
		if roles[i] != Result && roles[i] != Y {
			e.carryDown(i, roles[i] != Ignored)
		}
	}
	return e
}

// isShifted reports whether reading the table has found that a delimiter split one of the row's cells.
func (t TableSurvey) isShifted(r *row) bool {
	faults, _ := errors.AsType[problem.List](t.Err)
	return slices.ContainsFunc(faults, func(p problem.Problem) bool {
		return p.At.Line == r.line && slices.Contains([]string{"sheet.extra_fields", "sheet.longer_row", "sheet.split_number"}, p.Message.ID())
	})
}

// setSummariesAside goes by a label such as "Mean", unless most rows have it.
func (e Extract) setSummariesAside(column int) {
	counts := map[string]int{}
	for _, r := range e.Rows {
		counts[r.Cells[column].Text()]++
	}
	for i, r := range e.Rows {
		if c := r.Cells[column].c; c != nil && c.kind == plainText && meaningOf(c).certainty == certain && 2*counts[c.text] <= len(e.Rows) {
			e.Rows[i].Aside = true
		}
	}
}

// carryDown repeats a cell in the rows that it is merged over. If each filled cell of a
// column of names opens a block of empty ones, it stands for its block.
func (e Extract) carryDown(column int, names bool) {
	opensBlocks := names
	for i, r := range e.Rows {
		filled := r.Cells[column].c != nil
		if !r.Aside && (i == 0 && !filled || filled && (i+1 == len(e.Rows) || e.Rows[i+1].Cells[column].c != nil)) {
			opensBlocks = false
		}
	}
	var above *cell
	var until int
	for _, r := range e.Rows {
		switch c := r.Cells[column].c; {
		case c != nil && !r.Aside:
			above, until = c, r.Number+int(c.down)
		case c == nil && (opensBlocks || r.Number <= until):
			r.Cells[column].c = above
		}
	}
}
