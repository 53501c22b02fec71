package pdf

import (
	"slices"

	"github.com/ifv/ifv/reportgen/internal/document"
	"github.com/ifv/ifv/reportgen/internal/pdf/font"
	"github.com/ifv/ifv/reportgen/internal/pdf/typeset"
)

// em is the type size as a length. Cells are measured at size 1, to suit any size.
const em = typeset.Point

// longestNumber is the most that a number and its unit take; more is a sentence.
const longestNumber = 16 * em

// A cell is measured, and knows its column.
type cell struct {
	phrase        typeset.Phrase
	column        int
	word, line    float64 // the longest of each
	units         float64 // a number's length up to its decimal sign; 0 for text
	tone          document.Tone
	struck, ditto bool
}

type tableRow struct {
	style document.RowStyle
	cells []cell
}

// A matrix is the measured content of a table.
type matrix struct {
	aligns []document.Align
	head   []cell // none if the table has no header row
	spans  []span // over the header row
	rows   []tableRow
}

func measureTable(t document.Table, setter *typeset.Setter) (m matrix) {
	measure := func(c document.Cell, face font.Style, column int) cell {
		if c.Tone == document.Bad || c.Tone == document.Warning {
			face = font.Bold
		}
		measured := cell{phrase: setter.Phrase(c.Text, face), column: column, tone: c.Tone, struck: c.Struck, ditto: c.Ditto}
		measured.word, measured.line = measured.phrase.Extent(1)
		return measured
	}
	for i, column := range t.Columns {
		m.aligns, m.head = append(m.aligns, column.Align), append(m.head, measure(document.Cell{Text: column.Heading}, font.Bold, i))
	}
	if !slices.ContainsFunc(m.head, func(c cell) bool { return c.line > 0 }) {
		m.head = nil
	}
	m.spans = spansOf(t.Columns, func(over document.Text, i int) cell { return measure(document.Cell{Text: over}, font.Bold, i) })
	m.rows = make([]tableRow, len(t.Rows))
	for i, row := range t.Rows {
		face := font.Bold
		if row.Style == document.Ordinary || row.Style == document.Summary {
			face = font.Regular
		}
		m.rows[i] = tableRow{row.Style, make([]cell, 0, len(row.Cells))}
		for column, c := range cellsOf(row) {
			if column == len(m.aligns) { // a cell too many gets a column rather than being lost
				m.aligns = append(m.aligns, document.Left)
			}
			measured := measure(c, face, column)
			if m.aligns[column] == document.Decimal && row.Style != document.Group {
				measured.findNumber()
			}
			m.rows[i].cells = append(m.rows[i].cells, measured)
		}
	}
	return m
}

// cellsOf gives a group's title as one cell.
func cellsOf(row document.Row) []document.Cell {
	if row.Style != document.Group || len(row.Cells) < 2 {
		return row.Cells
	}
	title := row.Cells[0]
	for _, c := range row.Cells[1:] {
		title.Text += " " + c.Text
	}
	return []document.Cell{title}
}

func (c *cell) findNumber() {
	if units, ok := c.phrase.Units(1); ok && c.line <= longestNumber && c.phrase.Width(1) <= c.line+1e-9 {
		c.units = units
	}
}

// only returns the table of the given columns, which are in order.
func (m matrix) only(columns []int) (part matrix) {
	pick := func(cells []cell) (picked []cell) {
		for _, c := range cells {
			if column, found := slices.BinarySearch(columns, c.column); found {
				c.column = column
				picked = append(picked, c)
			}
		}
		return picked
	}
	for _, column := range columns {
		part.aligns = append(part.aligns, m.aligns[column])
	}
	part.head, part.spans = pick(m.head), spansOver(m.spans, columns)
	for _, row := range m.rows {
		part.rows = append(part.rows, tableRow{row.style, pick(row.cells)})
	}
	return part
}

// withoutDittos returns the row as it is set below another, and whether that differs.
func (r tableRow) withoutDittos() (tableRow, bool) {
	isDitto := func(c cell) bool { return c.ditto }
	if !slices.ContainsFunc(r.cells, isDitto) {
		return r, false
	}
	return tableRow{r.style, slices.DeleteFunc(slices.Clone(r.cells), isDitto)}, true
}
