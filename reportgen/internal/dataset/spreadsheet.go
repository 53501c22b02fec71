package dataset

import (
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/sheet"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	units "github.com/ifv/ifv/reportgen/internal/unit"
)

// Sheet says where in a spreadsheet a table's data were read, and what was passed
// over. None of it is content: only the data count.
type Sheet struct {
	At      problem.Position
	File    string // base name
	Name    string // of a workbook's sheet
	Columns []SheetColumn
	LeftOut []LeftOutRow
	Texts   []SheetText // those beyond ASCII that a report may print, each once
}

// A SheetColumn says which cells gave a column.
type SheetColumn struct {
	Name    string
	Headers []string // several if they lie side by side
	Cells   string   // from the first that was read to the last
	Units   []Name   // that its headers name or, failing those, a column of units
}

type (
	// A LeftOutRow is a spreadsheet row, such as a mean, that is no replicate.
	LeftOutRow = sheet.LeftOutRow
	// A SheetText is a text with the first cell that has it.
	SheetText = sheet.Text
	// A Remark is a doubt about how a table's data were read or grouped. It becomes a finding.
	Remark = sheet.Remark
)

func (s *Series) remark(code string, m locales.Message) {
	s.Remarks = append(s.Remarks, Remark{Code: code, Message: m})
}

// spreadsheet reads some columns of the table's file, laid out as its keys say.
// It returns nil after a fault.
func (t *table) spreadsheet(request sheet.Request) (*sheet.Table, *Sheet) {
	if !t.attachFile(&request) {
		return nil, nil
	}
	n, base := t.get("file"), portable(t.sheetFile.base)
	found, err := t.sheets.Read(request)
	switch {
	case err == nil:
		t.noteRead(request, nil)
	case t.templates != nil && sheet.IsEmpty(err, t.templates["columns"] != nil, t.templates["sheet"] != nil): // the scope is incomplete, but the others can be judged
		t.noteRead(request, err)
		t.owner.faulty, t.owner.value.(Study).Common().EmptyFile = true, base
		return nil, nil
	default:
		t.owner.faulty = true
		t.reportAll(t.at(n), n.Path(), err)
		return nil, nil
	}
	origin := &Sheet{At: t.at(n), File: base, Name: printable(found.Sheet)}
	for _, row := range found.LeftOut {
		origin.LeftOut = append(origin.LeftOut, LeftOutRow{Row: row.Row, Label: printable(row.Label)})
	}
	for _, c := range found.Columns {
		origin.Columns = append(origin.Columns, SheetColumn{Name: c.Name, Headers: c.Headers, Cells: c.Cells, Units: unitsOf(c)})
	}
	for _, text := range found.Texts {
		text.Text = printable(text.Text)
		origin.Texts = append(origin.Texts, text)
	}
	return &found, origin
}

func unitsOf(c sheet.Column) []Name {
	named := slices.DeleteFunc(each(c.Headers, units.InHeader), func(unit string) bool { return unit == "" })
	if len(named) == 0 {
		named = c.Units
	}
	return each(named, func(unit string) Name { return Name(printable(unit)) })
}

// attachFile gives a request the table's file. It returns false after a fault.
func (t *table) attachFile(request *sheet.Request) bool {
	n := t.get("file")
	if isBlank(n) || hasPlaceholder(n.Text) && !t.sound() {
		return false
	}
	if t.sheetFile = t.file(n); t.sheetFile == nil || !t.sound() || t.cells > maxCells || t.faults > maxProblems {
		return false
	}
	request.File, request.Content, request.Language = t.sheetFile.display, t.sheetFile.content, t.dataset.Document.Language
	return true
}

func printable(text string) string {
	text, _ = tomlfile.Printable(text)
	return text
}

// A SheetUse is a table that was read from a spreadsheet.
type SheetUse struct {
	*Table
	Sheet        *Sheet
	Columns      []Column // one for each of the sheet's
	Rows, Groups int
}

// SheetUses lists what the report reads from spreadsheets: its series, and then its studies.
func (d *Dataset) SheetUses() (uses []SheetUse) {
	for _, s := range d.Series {
		if s.Sheet != nil {
			uses = append(uses, SheetUse{&s.Table, s.Sheet, s.Columns, s.Rows, len(s.Groups)})
		}
	}
	for _, study := range d.Studies {
		if c, ok := study.(*Calibration); ok && c.Sheet != nil {
			uses = append(uses, SheetUse{Table: &c.Table, Sheet: c.Sheet, Columns: []Column{{Numbers: c.X}, {Numbers: c.Y}}, Rows: len(c.X)})
		} else if s, ok := study.(*Sampling); ok && s.Sheet != nil {
			uses = append(uses, SheetUse{Table: &s.Table, Sheet: s.Sheet, Columns: s.columns(), Rows: len(s.Targets)})
		}
	}
	return uses
}
