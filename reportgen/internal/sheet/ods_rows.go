package sheet

import (
	"encoding/xml"
	"strconv"
)

// An odsSheet fills a grid from a table's XML. Equal rows and cells are written
// once with a count, which costs nothing unless they are filled and in range.
type odsSheet struct {
	*odsBook
	grid *grid
	next int // the number of the row to come
}

const (
	farthest = 1 << 29 // rows and columns are counted no further, so that sums cannot overflow
	copySize = 32      // bytes that a repeated cell counts as, about what it takes in an XLSX
)

func (s *odsSheet) readElement(p *part, e xml.StartElement) error {
	switch e.Name.Local {
	case "table", "table-rows", "table-header-rows", "table-row-group":
		return nil
	case "table-row":
		return s.readRows(p, e)
	}
	return p.skip() // a chart or a text box may hold a table of its own
}

func (s *odsSheet) readRows(p *part, e xml.StartElement) error {
	count, err := repeats(e, "number-rows-repeated")
	if err != nil {
		return err
	}
	first, last := max(s.next, s.grid.window.top), min(s.next+count-1, s.grid.window.bottom)
	s.next = min(s.next+count, farthest)
	if first > last {
		return p.skip()
	}
	visibility := attribute(e, "visibility")
	model := row{number: first, line: first, hidden: visibility == "collapse" || visibility == "filter"}
	if err := s.readCells(p, &model); err != nil {
		return err
	}
	s.grid.finish(model)
	for number := first + 1; number <= last && len(model.cells) > 0; number++ {
		r := row{number: number, line: number, hidden: model.hidden}
		for _, c := range model.cells {
			if err := s.putCopy(&r, c); err != nil {
				return err
			}
		}
		s.grid.finish(r)
	}
	return nil
}

func (s *odsSheet) readCells(p *part, r *row) error {
	next := 1
	return p.children(func(e xml.StartElement) error {
		if e.Name.Local != "table-cell" && e.Name.Local != "covered-table-cell" {
			return p.skip()
		}
		count, err := repeats(e, "number-columns-repeated")
		if err != nil {
			return err
		}
		c, err := s.readCell(p, e, next, r.number)
		next = min(next+count, farthest)
		if err != nil || c.text == "" {
			return err
		}
		err = s.grid.put(r, c)
		for err == nil && c.column+1 < next && c.column <= s.grid.window.right {
			c.column++
			err = s.putCopy(r, c)
		}
		return err
	})
}

func (s *odsSheet) putCopy(r *row, c cell) error {
	if err := s.grid.put(r, c); err != nil {
		return err
	}
	return s.spend(copySize)
}

// repeats reads a count that is 1 unless it is given.
func repeats(e xml.StartElement, name string) (int, error) {
	text := attribute(e, name)
	if text == "" {
		return 1, nil
	}
	n, err := strconv.ParseUint(text, 10, 64)
	if err != nil || n == 0 {
		return 0, damaged()
	}
	return int(min(n, farthest)), nil
}
