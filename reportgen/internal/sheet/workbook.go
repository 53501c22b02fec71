package sheet

import "github.com/ifv/ifv/locales"

// A workbook is an open XLSX, XLS or ODS file. It is not for concurrent use.
type workbook struct {
	sheets []worksheet // in the order of their tabs, without chart sheets
}

// A worksheet is parsed only when it is read, and anew each time.
type worksheet struct {
	name   string
	hidden bool
	read   func(window area) (*grid, error)
}

// isWorkbook tells by the content whether a file is for [openWorkbook], or else is text.
func isWorkbook(content []byte) bool {
	return isZip(content) || isCompoundFile(content) || isBareBIFF(content)
}

// openWorkbook lists the sheets of a workbook in any format.
func openWorkbook(content []byte) (*workbook, error) {
	sheets, err := listSheets(content)
	if err != nil {
		return nil, err
	}
	return &workbook{sheets: sheets}, nil
}

func listSheets(content []byte) ([]worksheet, error) {
	if !isZip(content) {
		return openXLS(content)
	}
	a, err := openArchive(content)
	switch {
	case err != nil:
		return nil, err
	case a.parts["/_rels/.rels"] != nil:
		return openXLSX(a)
	}
	return openODS(a)
}

// An allowance counts the bytes that a workbook has unpacked to. They may exceed
// those of its parts, since sheets can share a part and cells a formula or a value.
type allowance struct{ unpacked uint64 }

// spend counts bytes against the limit of the unpacked workbook.
func (a *allowance) spend(size uint64) error {
	if a.unpacked += size; a.unpacked > maxUnpackedSize {
		return tooLargeUnpacked()
	}
	return nil
}

// sheet counts what reading a sheet spends once, however often it is read.
func (a *allowance) sheet(name string, hidden bool, dates *calendar, fill func(*grid) error) worksheet {
	var spent uint64
	return worksheet{name: name, hidden: hidden, read: func(window area) (*grid, error) {
		g, before := &grid{sheet: name, window: window, from1904: dates.from1904}, a.unpacked-spent
		a.unpacked = before
		err := fill(g)
		spent = a.unpacked - before
		return g, err
	}}
}

// noteMerged notes a merged range on its first cell, so that its size costs nothing.
func noteMerged(g *grid, a area) {
	if c := g.numbered(a.top).at(a.left); c != nil {
		c.span(a.right-a.left+1, a.bottom-a.top+1)
	}
}

func (c *cell) span(columns, rows int) {
	c.across, c.down = int32(min(max(columns-1, 0), maxColumns)), int32(min(max(rows-1, 0), maxRows))
}

func damaged() error       { return locales.Msg("sheet.damaged") }
func unknownFormat() error { return locales.Msg("sheet.unknown_format") }
func hasPassword() error   { return locales.Msg("sheet.password") }
func tooComplex() error    { return locales.Msg("sheet.too_complex") }
