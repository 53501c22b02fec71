package export

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/ifv/ifv/locales"
)

const sheetName = "ifv"

// XLSX writes the table as a workbook of one sheet, whose cells are numbers and texts, never formulas.
func (t Table) XLSX() (content []byte, err error) {
	if len(t.Header) > excelize.MaxColumns {
		return nil, locales.Msg("control.export_too_wide").Int("Columns", len(t.Header))
	}
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	if err := errors.Join(book.SetSheetName("Sheet1", sheetName), book.SetDocProps(&excelize.DocProperties{Creator: "ifv"})); err != nil {
		return nil, err
	}
	heading, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return nil, err
	}
	sheet, err := book.NewStreamWriter(sheetName)
	if err != nil {
		return nil, err
	}
	err = sheet.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
	header := make([]any, len(t.Header))
	for i, name := range t.Header {
		header[i], err = excelize.Cell{StyleID: heading, Value: name}, cmp.Or(err, sheet.SetColWidth(i+1, i+1, t.width(i)))
	}
	err = cmp.Or(err, sheet.SetRow("A1", header))
	for r, row := range t.Rows {
		values := make([]any, len(row))
		for i, cell := range row {
			if cell.Number != nil {
				values[i] = *cell.Number
			} else if cell.Text != "" {
				values[i] = cell.Text
			}
		}
		err = cmp.Or(err, sheet.SetRow("A"+strconv.Itoa(r+2), values))
	}
	var out bytes.Buffer
	err = cmp.Or(err, sheet.Flush(), book.Write(&out))
	return out.Bytes(), err
}

// width is that of a column's header or, within reason, of its texts, in characters.
func (t Table) width(column int) float64 {
	const narrowest, widestText = 9, 28
	width := max(narrowest, len([]rune(t.Header[column])))
	for _, row := range t.Rows {
		if column < len(row) {
			width = max(width, min(len([]rune(row[column].Text)), widestText))
		}
	}
	return float64(min(width+2, excelize.MaxColumnWidth))
}

// Replaceable reports whether a file is empty, or an export to which no sheet was added.
func Replaceable(content []byte) bool {
	if len(content) == 0 || isCSV(content) {
		return true
	}
	const mostUnpacked = 256 << 20
	book, err := excelize.OpenReader(bytes.NewReader(content), excelize.Options{UnzipSizeLimit: mostUnpacked, UnzipXMLSizeLimit: mostUnpacked})
	if err != nil {
		return false
	}
	return slices.Equal(book.GetSheetList(), []string{sheetName}) && book.Close() == nil
}
