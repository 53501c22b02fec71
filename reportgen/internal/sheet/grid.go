package sheet

import (
	"slices"
	"sort"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/problem"
)

// A grid holds the filled cells of one sheet, so its size never depends on where they lie.
type grid struct {
	sheet     string // empty for a text file
	delimiter byte   // of a text file with several columns
	window    area   // the user's range; cells beside it are kept, as they may label a row
	rows      []row  // in order, none empty
	original  *grid  // if this one is turned, so that rows and columns have changed places
	borrowed  bool   // its first rows are a header from above the range
	from1904  bool   // its serial dates count from 1904

	cells, textSize int
	memo
}

type row struct {
	number int
	line   int // in a text file; otherwise the number
	fields int // of a text file, empty ones too
	last   int // of a text file, its last filled field, in the range or not
	spaced int // of a text file, its fields that start with a space, as after a comma in a name
	hidden bool
	cells  []cell // in order
}

// put adds a cell to the row that is being read.
func (g *grid) put(r *row, c cell) error {
	if c.text == "" || r.number < g.window.top || r.number > g.window.bottom || c.column-1 > g.window.right {
		return nil
	}
	g.cells++
	g.textSize += len(c.text)
	if r.number > maxRows || c.column > maxColumns || g.cells > maxCells || g.textSize > maxUnpackedSize {
		return g.problem(r, c.column, tooManyCells())
	}
	r.cells = append(r.cells, c)
	return nil
}

// finish keeps a row unless it is empty.
func (g *grid) finish(r row) {
	if len(r.cells) > 0 {
		g.rows = append(g.rows, r)
	}
}

// problem places a message at a cell, such as Sheet1!B7.
func (g *grid) problem(r *row, column int, m locales.Message) problem.Problem {
	return problem.Problem{At: problem.Position{Line: g.line(r, column)}, Key: g.prefix() + g.address(column, r.number), Message: m}
}

func (g *grid) line(r *row, column int) int {
	if g.original == nil {
		return r.line
	}
	if r = g.original.numbered(column); r != nil {
		return r.line
	}
	return column
}

// areaName spells an area as "B2:D7", or "B2" if it is one cell.
func (g *grid) areaName(a area) string {
	return strings.Join(slices.Compact([]string{g.address(a.left, a.top), g.address(a.right, a.bottom)}), ":")
}

func (g *grid) address(column, row int) string {
	if g.original != nil {
		column, row = row, column
	}
	return address(column, row)
}

func (g *grid) prefix() string {
	switch {
	case g.sheet == "":
		return ""
	case strings.ContainsAny(g.sheet, " !-'"):
		return "'" + strings.ReplaceAll(g.sheet, "'", "''") + "'!"
	}
	return g.sheet + "!"
}

// inside returns a row's cells within the user's range.
func (g *grid) inside(r *row) []cell { return r.between(g.window.left, g.window.right) }

// numbered returns the row with that number, or nil if it is empty.
func (g *grid) numbered(number int) *row {
	i := g.before(number)
	if i == len(g.rows) || g.rows[i].number != number {
		return nil
	}
	return &g.rows[i]
}

// index counts the row's cells left of a column.
func (r *row) index(column int) int {
	return sort.Search(len(r.cells), func(i int) bool { return r.cells[i].column >= column })
}

// at returns a row's cell, or nil if it is empty. The row may be nil.
func (r *row) at(column int) *cell {
	if c := r.upTo(column); c != nil && c.column == column {
		return c
	}
	return nil
}

// upTo returns the cell at a column or else the nearest to its left, or nil.
func (r *row) upTo(column int) *cell {
	if r == nil {
		return nil
	}
	if i := r.index(column + 1); i > 0 {
		return &r.cells[i-1]
	}
	return nil
}

func (r *row) between(left, right int) []cell {
	return r.cells[r.index(left):r.index(right+1)]
}

func anyCell(cells []cell, is func(*cell) bool) bool {
	for i := range cells {
		if is(&cells[i]) {
			return true
		}
	}
	return false
}
