package sheet

import (
	"cmp"
	"maps"
	"slices"
	"sort"
)

// memo holds what is worked out about a grid when first needed, for all the
// requests that read it.
type memo struct {
	flipped  *grid
	clips    map[area]*grid
	openings []int
	words    map[string]bool
	likely   *int
	merges   map[int][]entry // by column
	indexes  map[indexKey]*index
	sections map[area][]section // by the header's cells
	shapes   map[int]*shape     // by the number of the header's row
}

func remember[K comparable, V any](known *map[K]V, key K, compute func() V) V {
	value, ok := (*known)[key]
	if !ok {
		if *known == nil {
			*known = make(map[K]V)
		}
		value = compute()
		(*known)[key] = value
	}
	return value
}

// view returns the grid as a request sees it: turned if the data run across, and
// cut to the range. With borrow, it has the header from above the range, or is nil.
func (g *grid) view(request Request, window area, borrow bool) *grid {
	if request.Across {
		g, window = g.turn(), area{window.top, window.left, window.bottom, window.right}
	}
	clipped := g.clip(window)
	if !borrow {
		return clipped
	}
	header := g.headerAbove(clipped, request)
	if header == nil {
		return nil
	}
	joined := g.like(slices.Concat(header, clipped.rows), window)
	joined.borrowed = true
	return joined
}

func (g *grid) like(rows []row, window area) *grid {
	return &grid{sheet: g.sheet, delimiter: g.delimiter, from1904: g.from1904, original: g.original, rows: rows, window: window}
}

// clip keeps the cells beside the window, as they may label a row.
func (g *grid) clip(window area) *grid {
	if window == g.window {
		return g
	}
	return remember(&g.clips, window, func() *grid {
		var rows []row
		for _, r := range g.rows[g.before(window.top):g.before(window.bottom+1)] {
			if r.cells = r.between(1, min(window.right, maxRows)+1); len(r.cells) > 0 {
				rows = append(rows, r)
			}
		}
		return g.like(rows, window)
	})
}

// before counts the rows above a row's number.
func (g *grid) before(number int) int {
	return sort.Search(len(g.rows), func(i int) bool { return g.rows[i].number >= number })
}

// turn returns the grid with each column as a row.
func (g *grid) turn() *grid {
	if g.flipped != nil {
		return g.flipped
	}
	columns := make(map[int][]cell)
	for _, r := range g.rows {
		for _, c := range r.cells {
			at := c.column
			c.column, c.across, c.down, c.formula = r.number, c.down, c.across, nil
			columns[at] = append(columns[at], c)
		}
	}
	turned := g.like(nil, everywhere)
	for _, at := range slices.Sorted(maps.Keys(columns)) {
		turned.rows = append(turned.rows, row{number: at, cells: columns[at]})
	}
	turned.original, g.flipped = g, turned
	return turned
}

// covering returns a row's cell, or else the one that is merged down into its place.
func (t *table) covering(r *row, column int) *cell {
	if c := r.at(column); c != nil || t.sheet == "" {
		return c
	}
	merged := remember(&t.merges, column, func() (found []entry) {
		for i := range t.rows {
			if c := t.rows[i].at(column); c != nil && c.down > 0 {
				found = append(found, entry{&t.rows[i], c})
			}
		}
		return found
	})
	i, _ := slices.BinarySearchFunc(merged, r.number, func(e entry, n int) int { return cmp.Compare(e.row.number, n) })
	if i == 0 || r.number > merged[i-1].row.number+int(merged[i-1].down) || merged[i-1].row.number <= t.headerRow() {
		return nil
	}
	return merged[i-1].cell
}
