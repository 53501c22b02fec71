package disk

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/ifv/ifv/locales"
)

// FoldName makes equal the names that Windows or macOS take for one file.
func FoldName(name string) string { return strings.ToLower(strings.ToUpper(norm.NFC.String(name))) }

// ReadNamed reads a file that a dataset names, found in any letter case as
// Windows would, and returns its true path too. The error is a message that
// names the file, for the line that asked for it.
func (d Disk) ReadNamed(path string, limit int64) (content []byte, found string, err error) {
	paths := d.spellings(path)
	switch {
	case len(paths) == 0:
		return nil, "", locales.Msg("dataset.no_file").Text("File", path)
	case len(paths) > 1:
		return nil, "", locales.Msg("dataset.file_case").Text("File", paths[0]).Text("Other", paths[1])
	}
	found = paths[0]
	err = d.try(found, func(s system, name string) (err error) {
		content, err = read(s, name, limit)
		return err
	})
	var refusal *fs.PathError
	switch {
	case errors.Is(err, errNotFile):
		err = locales.Msg("dataset.not_regular").Text("File", found)
	case errors.Is(err, errTooLarge):
		err = locales.Msg("dataset.file_too_large").Text("File", found).Int("Limit", int(limit>>20))
	case isOutside(err):
		err = locales.Msg("dataset.outside_root").Text("File", path)
	case errors.As(err, &refusal):
		err = locales.Msg("dataset.cannot_open").Text("File", path).Text("Reason", refusal.Err.Error())
	}
	return content, found, err
}

// spellings returns the existing paths that differ from path at most in letter case.
func (d Disk) spellings(path string) (found []string) {
	if _, err := d.Stat(path); !errors.Is(err, ErrMissing) || filepath.Dir(path) == path {
		return []string{path}
	}
	wanted := FoldName(filepath.Base(path))
	for _, folder := range d.spellings(filepath.Dir(path)) {
		names, _ := d.names(folder) // one that cannot be listed offers no spelling
		for _, name := range names {
			if FoldName(name) == wanted {
				found = append(found, filepath.Join(folder, name))
			}
		}
	}
	return found
}
