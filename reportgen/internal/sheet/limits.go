package sheet

import "github.com/ifv/ifv/locales"

// MaxFileSize is the size in bytes of the largest file that [Read] accepts.
const MaxFileSize = 16 << 20

const (
	maxUnpackedSize = 64 << 20 // bytes of a workbook's parts, and of the text in a sheet
	maxXMLToken     = 1 << 20  // bytes of one tag or text; an Excel cell holds 32,767 characters
	maxSheets       = 1000
	maxRows         = 250_000
	maxColumns      = 1000
	maxCells        = 2_000_000    // filled cells of a sheet; also its merged ranges, and a workbook's texts and styles
	maxLabel        = 400          // bytes; a longer text is neither a header nor a row's label
	maxKeptCells    = 2 * maxCells // of all the sheets that a Reader keeps parsed
	maxProblems     = 20
	mostQuoted      = 50 // texts listed in one message
)

func tooLargeFile() error { return locales.Msg("sheet.file_too_large").Int("Limit", MaxFileSize>>20) }

func tooLargeUnpacked() error {
	return locales.Msg("sheet.unpacked_too_large").Int("Limit", maxUnpackedSize>>20)
}

func tooManySheets() error { return locales.Msg("sheet.too_many_sheets").Int("Limit", maxSheets) }

func tooManyCells() locales.Message {
	return locales.Msg("sheet.too_many_cells").Int("Rows", maxRows).Int("Columns", maxColumns).Int("Cells", maxCells)
}
