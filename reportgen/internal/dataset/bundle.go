package dataset

import (
	"maps"
	"path"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A Bundle is a dataset with every file that it needs.
type Bundle struct {
	Dataset string            // the dataset's name among the Files; it has no folder
	Files   map[string][]byte // by path from the dataset's folder, with forward slashes
}

// Bundle returns the dataset and all that it needs, byte for byte. A file from
// outside the dataset's folder is moved under external/, and the string that
// names it is rewritten. The contents are shared and must not be changed.
func (d *Dataset) Bundle() Bundle {
	return Bundle{Dataset: d.bundle.Dataset, Files: maps.Clone(d.bundle.Files)}
}

// Validate checks that the files are within the limits, and can be written
// into one folder, and nowhere else, on Windows, macOS and Linux.
func (b Bundle) Validate() error {
	if fault, found := b.fault(); found {
		return fault
	}
	return nil
}

func (b Bundle) fault() (locales.Message, bool) {
	if len(b.Files) > maxFiles {
		return tooManyFiles(), true
	}
	size, taken := 0, nameSet{}
	for _, name := range slices.Sorted(maps.Keys(b.Files)) {
		size += len(b.Files[name])
		switch {
		case !isPortable(name):
			return locales.Msg("dataset.bundle_name").Text("File", typed.Excerpt(name)), true
		case !taken.add(name):
			return locales.Msg("dataset.bundle_collision").Text("File", name), true
		case len(b.Files[name]) > MaxFileSize:
			return locales.Msg("dataset.file_too_large").Text("File", name).Int("Limit", MaxFileSize>>20), true
		case size > maxTotalSize:
			return tooManyFiles(), true
		}
	}
	if _, ok := b.Files[b.Dataset]; !ok || strings.Contains(b.Dataset, "/") {
		return locales.Msg("dataset.bundle_no_dataset").Text("File", typed.Excerpt(b.Dataset)), true
	}
	return locales.Message{}, false
}

// A nameSet holds folded paths: true for a file, false for a folder.
type nameSet map[string]bool

// add takes a name, unless it collides with a file or a folder.
func (s nameSet) add(name string) bool {
	name = disk.FoldName(name)
	if _, taken := s[name]; taken {
		return false
	}
	for folder := path.Dir(name); folder != "."; folder = path.Dir(folder) {
		if s[folder] {
			return false
		}
	}
	for folder := path.Dir(name); folder != "."; folder = path.Dir(folder) {
		s[folder] = false
	}
	s[name] = true
	return true
}

const longestName = 240 // bytes

func isPortable(name string) bool {
	if len(name) > longestName || !utf8.ValidString(name) || strings.ContainsFunc(name, isUnportable) {
		return false
	}
	for part := range strings.SplitSeq(name, "/") {
		if part == "" || strings.HasSuffix(part, ".") || strings.TrimSpace(part) != part || isDevice(part) {
			return false
		}
	}
	return true
}

func isUnportable(r rune) bool {
	return unicode.IsControl(r) || unicode.Is(unicode.Cf, r) || strings.ContainsRune(`<>:"\|?*`, r)
}

// isDevice reports whether Windows keeps a name for a device, with any extension.
func isDevice(name string) bool {
	stem, _, _ := strings.Cut(strings.ToUpper(name), ".")
	stem = strings.TrimRight(stem, " ")
	if strings.HasPrefix(stem, "COM") || strings.HasPrefix(stem, "LPT") {
		return utf8.RuneCountInString(stem) == 4 && strings.ContainsAny(stem[3:], "0123456789¹²³")
	}
	return slices.Contains([]string{"CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"}, stem)
}

// A bundleStore serves the files of a bundle, and no others.
type bundleStore struct {
	title, dataset string
	files          map[string][]byte // by folded name
}

func newBundleStore(title string, b Bundle) *bundleStore {
	s := &bundleStore{title: title, dataset: b.Dataset, files: make(map[string][]byte, len(b.Files))}
	for name, content := range b.Files {
		s.files[disk.FoldName(name)] = content
	}
	return s
}

func (s *bundleStore) locate(from, name string) (string, error) {
	place := path.Join(path.Dir(from), name)
	if isAbsolute(name) || climbs(place) {
		return "", locales.Msg("dataset.not_in_bundle").Text("File", typed.Excerpt(name))
	}
	return place, nil
}

func (s *bundleStore) read(place string) ([]byte, error) {
	content, ok := s.files[disk.FoldName(place)]
	if !ok {
		return nil, locales.Msg("dataset.not_in_bundle").Text("File", typed.Excerpt(place))
	}
	return content, nil
}

func (s *bundleStore) identity(place string) string { return disk.FoldName(place) }

func (s *bundleStore) name(place string) string { return place }

func (s *bundleStore) display(place string) string {
	if place == s.dataset {
		return s.title
	}
	return s.title + "/" + place
}
