package control

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/export"
	"github.com/ifv/ifv/reportgen/internal/register"
)

// Export sets what the pages show in a table. The extension, ".xlsx" or ".csv", chooses its format.
func (a *Assessment) Export(extension string, words *locales.Catalogue) (name string, content []byte, err error) {
	extension = strings.ToLower(extension)
	if extension != ".xlsx" && extension != ".csv" {
		return "", nil, locales.Msg("control.export_format")
	}
	shown, err := a.edition()
	if err != nil {
		return "", nil, err
	}
	d, id, state := a.dataset, a.dataset.Identity(), "draft"
	if id.Issued {
		state = "issued"
	} else if id.Changed {
		state = "changed_since_issue"
	}
	glossary := d.translations.Glossary(TextsOf(d.data).All, words.Language())
	table := export.Report{
		Code: id.Code, Version: id.Version, State: state, Fingerprint: id.Fingerprint, Date: id.Date,
		Result: shown.result, Figures: shown.manifest.Figures,
		Translate: func(source string) string {
			if target, ok := glossary.Lookup(source); ok {
				return target
			}
			return source
		},
	}.Table()
	if extension == ".csv" {
		content, err = table.CSV(words.Decimal("."))
	} else {
		content, err = table.XLSX()
	}
	return strings.TrimSuffix(register.FileName(id.Code, id.Version, words.Language()), ".pdf") + extension, content, err
}

// SaveExport writes an export to a file or, as a workbook, into a folder, and returns its path.
func (a *Assessment) SaveExport(path string, words *locales.Catalogue) (string, error) {
	d, files, extension := a.dataset, a.dataset.options.Disk(), filepath.Ext(path)
	isFolder := files.IsFolder(path) || path != "" && os.IsPathSeparator(path[len(path)-1])
	if isFolder {
		extension = ".xlsx"
	}
	name, content, err := a.Export(extension, words)
	if err != nil {
		return "", disk.About(path, err)
	} else if isFolder {
		path = filepath.Join(path, name)
	}
	if register.Encloses(files, path) {
		return "", disk.Fault(path, locales.Msg("control.keeps_register"))
	}
	if existing, err := files.Read(path); err == nil && (d.owns(path) || !export.Replaceable(existing)) {
		return "", disk.Fault(path, locales.Msg("control.export_keeps"))
	} else if err != nil && !errors.Is(err, disk.ErrMissing) {
		return "", err
	}
	if err := files.MakeFolder(filepath.Dir(path)); err != nil {
		return "", err
	}
	return path, files.Replace(path, content)
}

// owns reports whether a file is one of the report's, under whatever name.
func (d *Dataset) owns(path string) bool {
	files := d.options.Disk()
	target, err := files.Stat(path)
	return err == nil && slices.ContainsFunc(append(d.Files(), d.path), func(own string) bool {
		info, err := files.Stat(own)
		return err == nil && os.SameFile(info, target)
	})
}
