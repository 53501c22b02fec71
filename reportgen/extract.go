package reportgen

import (
	"bytes"
	"errors"
	"maps"
	"path/filepath"
	"slices"

	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/disk"
)

// Extract restores in a folder the dataset that a PDF carries, all that it
// needs, and a manifest by which it renders as that PDF did. It returns their
// paths, the dataset's first. It writes nothing if any of them is there with
// other content, and nothing outside the folder.
func Extract(pdf, folder string, options Options) ([]string, error) {
	content, err := options.read(pdf)
	if err != nil {
		return nil, err
	}
	m, files, err := extracted(content)
	if err != nil {
		return nil, about(pdf, err)
	}
	if err := options.disk().MakeFolder(folder); err != nil {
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

// extracted returns a PDF's manifest and the files that restore its dataset, whether or not that loads.
func extracted(pdf []byte) (*control.Manifest, map[string][]byte, error) {
	inputs, m, err := control.Detach(pdf)
	if err != nil {
		return nil, nil, err
	}
	if mayBeReread(m, inputs.Bundle) {
		_ = new(Dataset).loadCarried(inputs, m) // it notes today's fingerprint
	}
	files, err := inputs.Extracted(m)
	return m, files, err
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
