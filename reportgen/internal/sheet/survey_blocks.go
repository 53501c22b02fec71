package sheet

import "slices"

// A block is where a survey has found a table.
type block struct {
	area         // from its header to its last row with a result
	rows     int // with a result
	noHeader bool
}

// findBlocks returns a grid's tables, with the grid turned if they run across.
func (g *grid) findBlocks() (*grid, []block) {
	down := g.headedBlocks()
	if len(g.rows) <= maxColumns {
		turned := g.turn()
		if across := turned.headedBlocks(); turned.readsBetter(across, g, down) {
			return turned, across
		}
	}
	if len(down) > 0 {
		return g, down
	}
	b := block{area: area{left: unbounded, top: unbounded}, noHeader: true}
	for _, r := range g.rows {
		if anyCell(r.cells, (*cell).isNumber) {
			b.area = area{min(b.left, r.cells[0].column), min(b.top, r.number), max(b.right, r.cells[len(r.cells)-1].column), r.number}
			b.rows++
		}
	}
	if b.rows == 0 {
		return g, nil
	}
	return g, []block{b}
}

// readsBetter reports whether a turned grid has a long table under plain headers,
// where the original has none, or only a row or two under the names of samples.
func (g *grid) readsBetter(across []block, original *grid, down []block) bool {
	if len(across) == 0 {
		return false
	}
	longest := func(blocks []block) block {
		return slices.MaxFunc(blocks, func(a, b block) int { return a.rows - b.rows })
	}
	header := func(g *grid, b block) []cell { return g.numbered(b.top).between(b.left, b.right) }
	namesSamples := func(cells []cell) bool {
		return len(cells) > 1 && areNamedAlike(&cells[len(cells)-2], &cells[len(cells)-1])
	}
	own := longest(across)
	if cells := header(g, own); own.rows < max(2, len(cells)) || anyCell(cells, (*cell).isValue) || len(down) == 0 && namesSamples(cells) && own.rows == len(cells) {
		return false
	}
	if len(down) == 0 {
		return true
	}
	other := longest(down)
	return other.rows <= 2 && own.rows > other.rows && namesSamples(header(original, other))
}

// headedBlocks walks down the grid. A header closes the tables over its columns and opens its own.
func (g *grid) headedBlocks() []block {
	const most = 200
	var blocks []block
	var open []int
	for i := range g.rows {
		r := &g.rows[i]
		for _, run := range g.runs(i) {
			a := area{run[0].column, r.number, run[len(run)-1].column + int(run[len(run)-1].across), r.number}
			overlaps := func(b int) bool { return blocks[b].left <= a.right && a.left <= blocks[b].right }
			holds := func(b int) bool { return overlaps(b) && (blocks[b].rows > 1 || a.right <= blocks[b].right) }
			if len(blocks) < most && g.isHeader(i, run, slices.ContainsFunc(open, holds)) {
				open = append(slices.DeleteFunc(open, overlaps), len(blocks))
				blocks = append(blocks, block{area: a})
			}
		}
		for _, at := range open {
			if b := &blocks[at]; r.number > b.top && anyCell(r.between(b.left, b.right), (*cell).isValue) {
				b.bottom = r.number
				b.rows++
			}
		}
	}
	fewest := 1
	if slices.ContainsFunc(blocks, func(b block) bool { return b.rows > 1 }) {
		fewest = 2 // beside a real table, one row is a title's detail
	}
	return slices.DeleteFunc(blocks, func(b block) bool { return b.rows < fewest })
}

// runs divides row i where both it and the next row leave a column empty.
func (g *grid) runs(i int) (runs [][]cell) {
	cells, next, from := g.rows[i].cells, &g.rows[min(i+1, len(g.rows)-1)], 0
	for j := 1; j < len(cells); j++ {
		left, right := cells[j-1].column+int(cells[j-1].across)+1, cells[j].column-1
		if left <= right && len(next.between(left, right)) <= right-left {
			runs, from = append(runs, cells[from:j]), j
		}
	}
	return append(runs, cells[from:])
}

// isHeader reports whether some cells of row i name columns of numbers. Within a
// table it takes more than a word in place of a result.
func (g *grid) isHeader(i int, run []cell, withinTable bool) bool {
	if i+1 == len(g.rows) || withinTable && anyCell(run, (*cell).isValue) || !anyCell(run, func(c *cell) bool { return !isPureUnit(c) }) {
		return false
	}
	left, right := run[0].column, run[len(run)-1].column
	if g.isSpoiltSample(i, left, right) {
		return false
	}
	next := &g.rows[i+1]
	if under := next.between(left, right); i+2 < len(g.rows) && anyCell(under, isPureUnit) && !anyCell(under, (*cell).isNumber) || g.isSpoiltSample(i+1, left, right) {
		next = &g.rows[i+2]
	}
	names, dates := 0, 0
	for _, c := range run {
		switch under := next.at(c.column); {
		case withinTable && areNamedAlike(&c, under), c.kind == date && under != nil && under.kind == date:
			return false
		case !under.isValue() || c.isValue():
		case c.kind == date:
			dates++
		default:
			names++
		}
	}
	if dates > 1 {
		names += dates
	}
	if !withinTable {
		return names > 0 && (len(run) > 1 || next.at(left+1) == nil)
	}
	above := g.numbered(g.rows[i].number - 1)
	apart := above == nil || !anyCell(above.between(left, right), (*cell).isValue)
	return names > 1 || names == 1 && apart && len(run) >= len(next.between(left, right+1))
}

// isSpoiltSample reports whether row i, under words as wide, is the first sample with
// its result mistyped or missing: it is named like the next, or is a number but for one sign.
func (g *grid) isSpoiltSample(i, left, right int) bool {
	cells, above := g.rows[i].between(left, right), g.numbered(g.rows[i].number-1)
	if len(cells) == 0 || above == nil || i+1 == len(g.rows) || anyCell(cells, (*cell).isNumber) ||
		len(above.between(left, right)) < len(cells) || anyCell(above.between(left, right), (*cell).isValue) {
		return false
	}
	return areNamedAlike(&cells[0], g.rows[i+1].at(cells[0].column)) || anyCell(cells, func(c *cell) bool {
		rest := []rune(withoutDigits(c.text))
		return c.kind == plainText && len(rest) == 2 && len(c.text) > len(string(rest)) && (rest[1] == '.' || rest[1] == ',')
	})
}
