package dataset

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/sheet"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
)

func (s *Series) decodeSheet(t *table) {
	var wanted []sheet.Wanted
	switch n := t.get("columns"); {
	case n == nil:
		wanted = s.everyColumn(t)
	case n.Kind == tomlfile.Text:
		t.require(t.key("columns"))
		wanted = []sheet.Wanted{{Name: valueColumn, Header: t.textOf(n)}}
	default:
		for _, n := range t.columnNodes("columns") {
			if isBlank(n) {
				t.fail(n, locales.Msg("dataset.empty"))
			}
			wanted = append(wanted, sheet.Wanted{Name: n.Key, Header: t.textOf(n)})
		}
	}
	if len(wanted) == 0 {
		return
	}
	names := make([]string, len(wanted))
	for i, w := range wanted {
		names[i] = w.Name
	}
	operands := s.operands(t, names)
	for i := range wanted {
		wanted[i].Numeric = slices.Contains(operands, names[i])
		wanted[i].Censorable = true
	}
	s.Columns, s.Sheet = t.spreadsheet(wanted)
	for _, c := range s.Columns {
		t.noteColumn(c)
	}
}

// everyColumn names each column by its header. Without a formula, the only one
// that could hold the results is "value".
func (s *Series) everyColumn(t *table) []sheet.Wanted {
	columns, _ := t.spreadsheet(nil)
	var wanted []sheet.Wanted
	var candidates []int
	for i, c := range columns {
		name, _ := tomlfile.Printable(c.Name)
		wanted = append(wanted, sheet.Wanted{Name: strings.Join(strings.Fields(name), " "), Header: c.Name})
		if c.Dates == nil && wanted[i].Name != s.GroupBy {
			candidates = append(candidates, i)
		}
	}
	if len(candidates) == 1 && !t.has("formula") && s.GroupBy != valueColumn {
		wanted[candidates[0]].Name = valueColumn
	}
	return wanted
}

// spreadsheet reads the wanted columns of the table's file. Where they came
// from is not recorded: only the data counts.
func (t *table) spreadsheet(wanted []sheet.Wanted) ([]Column, *Sheet) {
	n := t.get("file")
	if isBlank(n) {
		return nil, nil
	}
	request := sheet.Request{
		Sheet: t.textOf(t.get("sheet")), Range: t.textOf(t.get("range")), Decimal: t.textOf(t.get("decimal")),
		Language: t.dataset.Document.Language, Columns: wanted,
	}
	if request.Decimal != "" && request.Decimal != "," && request.Decimal != "." {
		t.fail(t.get("decimal"), locales.Msg("dataset.bad_decimal"))
	}
	file := t.file(n)
	if file == nil || !t.sound() || t.cells > maxCells {
		return nil, nil
	}
	if wanted != nil { // a look at the headers does not count
		t.sheets++
	}
	if t.sheets > maxSheets {
		t.fail(n, locales.Msg("dataset.too_many_sheets").Int("Limit", maxSheets))
		return nil, nil
	}
	request.File, request.Content = file.display, file.content
	found, err := new(sheet.Reader).Read(request)
	if err != nil {
		t.owner.faulty = true
		t.reportAll(t.at(n), n.Path(), err)
		return nil, nil
	}
	origin := &Sheet{At: t.at(n), File: portable(file.base)}
	for _, row := range found.LeftOut {
		label, _ := tomlfile.Printable(row.Label)
		origin.LeftOut = append(origin.LeftOut, LeftOutRow{Row: row.Row, Label: label})
	}
	columns := make([]Column, len(found.Columns))
	for i, c := range found.Columns {
		columns[i] = Column{Name: c.Name, Numbers: orNil(c.Numbers), Dates: orNil(c.Dates)}
		for row, text := range c.Censored {
			if text == "" {
				continue
			}
			if columns[i].Censored == nil {
				columns[i].Censored = map[int]CensoredCell{}
			}
			line, cell := c.Place(row)
			text, _ = tomlfile.Printable(text)
			columns[i].Censored[row] = CensoredCell{Text: text, At: problem.Position{File: file.display, Line: line}, Key: cell}
		}
		for _, text := range c.Texts {
			text, _ = tomlfile.Printable(text)
			columns[i].Texts = append(columns[i].Texts, Name(text))
		}
	}
	return columns, origin
}
