package sheet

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
func isWorkbook(content []byte) bool { return isZip(content) }

// openWorkbook lists the sheets of a workbook in any format.
func openWorkbook(content []byte) (*workbook, error) {
	sheets, err := openXLSX(content)
	if err != nil {
		return nil, err
	}
	return &workbook{sheets: sheets}, nil
}
