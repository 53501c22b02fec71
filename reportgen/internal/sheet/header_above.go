package sheet

import "slices"

// openingRows lists the rows in which no number stands under another: those that
// may be a header, without the bulk of the data.
func (g *grid) openingRows() []int {
	if g.openings == nil {
		g.openings = []int{}
		for i := range g.rows {
			upper := g.numbered(g.rows[i].number - 1)
			if !anyCell(g.rows[i].cells, func(c *cell) bool { return c.isNumber() && upper.at(c.column).isNumber() }) {
				g.openings = append(g.openings, i)
			}
		}
	}
	return g.openings
}

// headerAbove returns the rows of the header under which a block lies. It is nil
// if another table's header comes first on the way up.
func (g *grid) headerAbove(block *grid, request Request) []row {
	if request.NoHeader || block.window.top == 1 {
		return nil
	}
	first := slices.IndexFunc(block.rows, func(r row) bool { return anyCell(block.inside(&r), (*cell).isValue) })
	if first < 0 {
		return nil
	}
	results := slices.DeleteFunc(slices.Clone(block.inside(&block.rows[first])), func(c cell) bool { return !c.isValue() })
	openings := g.openingRows()
	end, _ := slices.BinarySearch(openings, g.before(block.window.top))
	for _, i := range slices.Backward(openings[:end]) {
		r := &g.rows[i]
		if !anyCell(results, func(c *cell) bool { return r.at(c.column) != nil }) {
			continue
		}
		header := g.rows[g.before(r.number-1) : i+1]
		headsResults := !anyCell(block.inside(r), (*cell).isValue) &&
			!anyCell(results, func(c *cell) bool { return r.at(c.column) == nil }) &&
			anyCell(results, func(c *cell) bool { return !isPureUnit(r.at(c.column)) })
		if len(request.Columns) == 0 && headsResults {
			return header
		}
		if len(request.Columns) > 0 {
			if t := findTable(g.like(header, block.window), request, &faults{}); t != nil && (len(t.body) == 0 || !headsResults) {
				return header[:len(header)-len(t.body)]
			}
		}
		if headsResults {
			return nil
		}
	}
	return nil
}
