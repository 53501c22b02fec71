package audit

import (
	"bytes"
	"errors"
	"maps"
	"path/filepath"
	"slices"

	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/disk"
)

// Extract restores in a folder the dataset that a PDF carries, and returns the paths, the dataset's first.
func Extract(pdf, folder string, options control.Options) ([]string, error) {
	content, err := options.Read(pdf)
	if err != nil {
		return nil, err
	}
	m, files, err := control.Extracted(content)
	if err != nil {
		return nil, disk.About(pdf, err)
	}
	if err := options.Disk().MakeFolder(folder); err != nil {
		return nil, err
	}
	paths := []string{filepath.Join(folder, m.Dataset)}
	byPath := map[string][]byte{}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		path := filepath.Join(folder, filepath.FromSlash(name))
		if byPath[path] = files[name]; name != m.Dataset {
			paths = append(paths, path)
		}
	}
	if err := createAll(disk.Disk{Root: filepath.Clean(folder)}, paths, byPath); err != nil {
		return nil, err
	}
	return paths, nil
}

func createAll(d disk.Disk, paths []string, files map[string][]byte) error {
	var absent []string
	var faults []error
	for _, path := range paths {
		switch existing, err := d.Read(path); {
		case errors.Is(err, disk.ErrMissing):
			absent = append(absent, path)
		case err != nil:
			faults = append(faults, err)
		case !bytes.Equal(existing, files[path]):
			faults = append(faults, disk.Fault(path, disk.ErrExists))
		}
	}
	if len(faults) > 0 {
		return errors.Join(faults...)
	}
	for i, path := range absent {
		if err := d.Create(path, files[path], disk.Shared); err != nil {
			for _, created := range absent[:i] {
				err = errors.Join(err, d.Remove(created))
			}
			return err
		}
	}
	return nil
}
