package reportgen

import (
	"github.com/ifv/ifv/locales"
)

// Export sets the figures and criteria in a table with one row for each analyte
// and matrix, or one in all. An issued version gives what was issued. The extension,
// ".xlsx" or ".csv", chooses the format. The language is that of the labels, and
// decides a CSV's decimal sign and separator; the headers are the same in all.
func (a *Assessment) Export(extension string, words *locales.Catalogue) (file Download, err error) {
	file.Name, file.Content, err = a.inner().Export(extension, words)
	return file, err
}

// SaveExport writes [Assessment.Export] whole or not at all, and returns its path.
// A folder, or a path that ends in a separator, gets a workbook. It replaces only
// an earlier export, and never a file that the report reads.
func (a *Assessment) SaveExport(path string, words *locales.Catalogue) (string, error) {
	return a.inner().SaveExport(path, words)
}
