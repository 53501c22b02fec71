package translation

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/disk"
)

// Folder lies beside a dataset, and has one file for each language.
const Folder = "translations"

// Places say where a report's translations are. Each takes precedence over those before it.
type Places struct {
	BuiltIn func(language string) *File // which every copy of the program has, so no PDF carries it
	Carried map[string][]byte           // by language, inside the PDF or issued version at Report
	Report  string
	Folder  string // beside the dataset; may be empty
	Given   string // a folder or a file that the user named; may be empty

	Disk  disk.Disk
	Cache *Cache // may be nil
}

// A Set is the files that serve one report. The zero Set translates nothing.
type Set struct {
	Paths []string // of the files that were read

	places  Places
	record  string // the report's own language
	files   map[string][]*File
	last    map[string]string // the path of each language's last file
	unnamed *File             // a given file whose name tells no language; it serves the one rendered
	faults  map[string]error  // by language; a broken file spoils only its own
	absent  error             // the given ones are not there, which only Complete can mend
}

// Load reads the translations of a report in the given language of record.
func Load(places Places, record string) (Set, error) {
	s := Set{places: places, record: record, files: map[string][]*File{}, last: map[string]string{}, faults: map[string]error{}}
	var faults []error
	for _, language := range slices.Sorted(maps.Keys(places.Carried)) {
		file, err := Parse(places.Report+"/"+Folder+"/"+language+".toml", places.Carried[language], language)
		s.add(language, places.Report, file)
		faults = append(faults, err)
	}
	if places.Folder != "" {
		faults = append(faults, s.readFolder(places.Folder))
	}
	if given := places.Given; given != "" {
		switch info, err := places.Disk.Stat(given); {
		case errors.Is(err, disk.ErrMissing):
			s.absent = disk.Fault(given, disk.ErrMissing)
		case err == nil && info.IsDir():
			faults = append(faults, s.readFolder(given))
		default:
			faults = append(faults, s.read(given))
		}
	}
	return s, errors.Join(faults...)
}

// Only returns a set of one file, which need not be saved.
func Only(file *File, language string) Set { return Set{files: map[string][]*File{language: {file}}} }

func (s *Set) add(language, path string, file *File) {
	if language == "" {
		s.unnamed = file
	} else if language != s.record {
		s.files[language], s.last[language] = append(s.files[language], file), path
	}
}

func (s *Set) readFolder(folder string) error {
	names, err := s.places.Disk.List(folder)
	faults := []error{err}
	for _, name := range names {
		if language := LanguageOf(name); language != "" && language != s.record {
			faults = append(faults, s.read(filepath.Join(folder, name)))
		}
	}
	return errors.Join(faults...)
}

func (s *Set) read(path string) error {
	file, err := s.places.Cache.get(s.places.Disk, path)
	s.Paths = append(s.Paths, path)
	switch language := LanguageOf(path); {
	case err == nil:
		s.add(language, path, file)
	case path == s.places.Given: // it was asked for by name
		return err
	case s.faults[language] == nil:
		s.faults[language] = err
	}
	return nil
}

// LanguageOf returns the language that a name such as el.toml gives, or "".
func LanguageOf(path string) string {
	for _, language := range locales.Languages() {
		if strings.EqualFold(filepath.Base(path), language+".toml") {
			return language
		}
	}
	return ""
}

// Fault returns the faults of every language's files.
func (s *Set) Fault() error {
	var faults []error
	for _, language := range slices.Sorted(maps.Keys(s.faults)) {
		faults = append(faults, s.faults[language])
	}
	return errors.Join(faults...)
}

// FaultIn returns what keeps the report from being rendered in a language.
func (s *Set) FaultIn(language string) error { return cmp.Or(s.absent, s.faults[language]) }

// Glossary returns the translations of the texts into a language, with any further files on top.
func (s *Set) Glossary(texts []string, language string, further ...*File) Glossary {
	layers := slices.Concat(s.files[language], further)
	if s.places.BuiltIn != nil {
		layers = slices.Insert(layers, 0, s.places.BuiltIn(language))
	}
	return glossaryOf(layers, texts)
}

// ForRendering is [Set.Glossary] for the language that the user asked for.
func (s *Set) ForRendering(texts []string, language string) Glossary {
	return s.Glossary(texts, language, s.unnamed)
}

// Subsets returns each language's translations of the texts, as a PDF carries
// them. An unnamed file serves only the language being rendered.
func (s *Set) Subsets(texts []string, rendered string) map[string][]byte {
	layers := map[string][]*File{}
	if maps.Copy(layers, s.files); rendered != "" {
		layers[rendered] = append(slices.Clip(layers[rendered]), s.unnamed)
	}
	subsets := map[string][]byte{}
	for language, files := range layers {
		if g := glossaryOf(files, texts); len(g) > 0 {
			subsets[language] = g.asFile()
		}
	}
	return subsets
}

// Digest changes with the content of any file of the set.
func (s *Set) Digest() []byte {
	hash := sha256.New()
	for _, language := range slices.Sorted(maps.Keys(s.files)) {
		for _, file := range s.files[language] {
			hash.Write(file.Bytes())
		}
	}
	return hash.Sum(nil)
}
