package sheet

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// An entry is a column's cell in one data row.
type entry struct {
	row *row
	*cell
}

// convert turns the wanted cells of the data rows into columns.
func (t *table) convert(sides []side, leftOut []LeftOutRow) Table {
	if len(sides) == 0 {
		return Table{}
	}
	result := Table{Sheet: t.sheet, HasHeader: t.header != nil, LeftOut: leftOut}
	var data []*row
	for i, s := range sides {
		data = append(data, s.data...)
		for _, r := range s.data {
			result.Origins = append(result.Origins, Origin{Row: r.number, Side: i})
		}
	}
	if t.request.ByRow {
		slices.SortStableFunc(result.Origins, func(a, b Origin) int { return cmp.Compare(a.Row, b.Row) })
	}
	sign := sync.OnceValue(func() string { return t.tableSign(data) })
	for i, c := range sides[0].columns {
		column := t.gather(sides, i)
		all := func(is func(*cell) bool) bool {
			return !slices.ContainsFunc(column.entries, func(e entry) bool { return !is(e.cell) })
		}
		switch {
		case c.Numeric || all((*cell).isNumber):
			column.Numbers, column.Censored = t.numbers(c, column.entries, sign)
			column.Units = t.unitsBeside(c, column.entries)
		case all(func(c *cell) bool { return c.kind == date }):
			column.Dates = make([]time.Time, len(column.entries))
		default:
			column.Texts = texts(column.entries)
		}
		if !c.Numeric {
			t.readDates(c, &column)
		}
		result.Columns = append(result.Columns, column)
	}
	result.Rows, result.Remarks, result.Texts = len(data), *t.remarks, t.unusualTexts(result)
	return result
}

// gather collects the cells of the i-th column of every side.
func (t *table) gather(sides []side, i int) Column {
	first := sides[0].columns[i]
	result := Column{Name: first.Name, Filters: t.asksFor(first.at)}
	var blocks []area
	for n, s := range sides {
		c := s.columns[i]
		entries := s.entries(c, s.data)
		result.entries = append(result.entries, entries...)
		if n == 0 || c.at != first.at {
			result.Headers = append(result.Headers, t.nameOf(c))
		}
		if len(entries) == 0 {
			continue
		}
		block := area{c.at, entries[0].row.number, c.at, entries[len(entries)-1].row.number}
		if last := len(blocks) - 1; last >= 0 && (c.at == blocks[last].right || c.at == blocks[last].right+1) {
			block = area{blocks[last].left, min(block.top, blocks[last].top), c.at, max(block.bottom, blocks[last].bottom)}
			blocks = blocks[:last]
		}
		blocks = append(blocks, block)
	}
	if t.request.ByRow {
		slices.SortStableFunc(result.entries, func(a, b entry) int { return cmp.Compare(a.row.number, b.row.number) })
	}
	names := make([]string, len(blocks))
	for n, block := range blocks {
		names[n] = t.areaName(block)
	}
	result.Cells = strings.Join(names, ", ")
	return result
}

// entries gathers a column's usable cells and names the others. A cell merged
// downwards counts in each of its rows, unless that would repeat a replicate.
func (t *table) entries(c column, data []*row) []entry {
	if t.pasted {
		for len(data) > 0 && data[len(data)-1].at(c.at) == nil {
			data = data[:len(data)-1]
		}
	}
	entries := make([]entry, 0, len(data))
	for _, r := range data {
		e := entry{r, r.at(c.at)}
		if e.cell == nil && (!c.Numeric || t.hasOwnNumber(r)) {
			e.cell = t.covering(r, c.at)
		}
		switch {
		case e.cell == nil && c.Header == "":
			t.fault(r, c.at, locales.Msg("sheet.gap_unnamed"))
		case e.cell == nil:
			t.fault(r, c.at, locales.Msg("sheet.gap").Text("Header", typed.Excerpt(c.Header)))
		case e.kind == errorValue:
			t.fault(r, c.at, locales.Msg("sheet.error_value").Text("Text", typed.Excerpt(e.text)))
		case e.kind == uncomputed:
			t.fault(r, c.at, locales.Msg("sheet.uncomputed"))
		default:
			entries = append(entries, e)
		}
	}
	return entries
}

func (t *table) hasOwnNumber(r *row) bool {
	return slices.ContainsFunc(t.columns, func(c column) bool { return c.Numeric && r.at(c.at) != nil })
}

// texts spells all plain dates alike.
func texts(entries []entry) []string {
	texts := make([]string, len(entries))
	for i, e := range entries {
		texts[i] = e.text
		if e.kind != date {
			continue
		}
		if day, err := e.day(); err == nil {
			texts[i] = day.Format(time.DateOnly)
		}
	}
	return texts
}

func (t *table) textOf(e entry) Text {
	p := t.problem(e.row, e.column, locales.Message{})
	return Text{Text: e.text, At: problem.Position{File: t.request.File, Line: p.At.Line}, Cell: p.Key}
}

// unusualTexts lets a character that cannot be printed be traced to its cell.
func (t *table) unusualTexts(read Table) (texts []Text) {
	seen := make(map[string]bool)
	add := func(r *row, c *cell) {
		if c != nil && c.kind == plainText && !seen[c.text] && strings.ContainsFunc(c.text, func(r rune) bool { return r > unicode.MaxASCII }) {
			texts, seen[c.text] = append(texts, t.textOf(entry{r, c})), true
		}
	}
	for _, c := range read.Columns {
		for _, e := range c.entries {
			add(e.row, e.cell)
		}
	}
	for _, c := range t.columns {
		if c.Name == c.Header || len(read.Columns) < len(t.columns) && !t.request.ByRow { // it names a column or a group
			add(t.header, t.header.at(c.at))
		}
	}
	for _, out := range read.LeftOut {
		if r := t.numbered(out.Row); r != nil && t.original == nil {
			for i := range r.cells {
				if typed.Excerpt(r.cells[i].text) == out.Label {
					add(r, &r.cells[i])
				}
			}
		}
	}
	return texts
}
