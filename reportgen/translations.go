package reportgen

import (
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/starter"
	"github.com/ifv/ifv/reportgen/internal/translation"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// translations are a dataset's translation files. In each language, a later
// file takes precedence over an earlier one.
type translations struct {
	data    *dataset.Dataset
	files   map[string][]*translation.File
	places  map[string]string // of each language's last file
	unnamed *translation.File // a given file whose name tells no language; it serves the one rendered
	paths   []string
	faults  map[string]error // by language; a broken file spoils only its own
	absent  error            // the given ones are not there, which only Translate can mend
}

func (d *Dataset) loadTranslations() error {
	d.translations = translations{files: map[string][]*translation.File{}, places: map[string]string{}, faults: map[string]error{}}
	d.translations.data = d.data
	var faults []error
	if d.frozen != nil {
		for _, language := range slices.Sorted(maps.Keys(d.frozen.Translations)) {
			name := d.path + "/" + control.TranslationsFolder + "/" + language + ".toml"
			file, err := translation.Parse(name, d.frozen.Translations[language], language)
			d.addTranslation(language, d.path, file)
			faults = append(faults, err)
		}
	}
	if !d.inPDF {
		faults = append(faults, d.readTranslations(filepath.Join(filepath.Dir(d.path), control.TranslationsFolder)))
	}
	switch given := d.options.Translations; {
	case given == "":
	case d.options.disk().IsFolder(given):
		faults = append(faults, d.readTranslations(given))
	case d.options.missingTranslations():
		d.translations.absent = disk.Fault(given, disk.ErrMissing)
	default:
		faults = append(faults, d.readTranslation(given))
	}
	return errors.Join(faults...)
}

func (o Options) missingTranslations() bool {
	_, err := o.disk().Stat(o.Translations)
	return errors.Is(err, disk.ErrMissing)
}

func (d *Dataset) addTranslation(language, place string, file *translation.File) {
	if t := &d.translations; language == "" {
		t.unnamed = file
	} else if language != d.data.Document.Language {
		t.files[language], t.places[language] = append(t.files[language], file), place
	}
}

func (d *Dataset) readTranslations(folder string) error {
	names, err := d.options.disk().List(folder)
	faults := []error{err}
	for _, name := range names {
		if language := languageOfFile(name); language != "" && language != d.data.Document.Language {
			faults = append(faults, d.readTranslation(filepath.Join(folder, name)))
		}
	}
	return errors.Join(faults...)
}

func (d *Dataset) readTranslation(path string) error {
	file, err := d.options.parsed.get(d.options.disk(), path)
	t, language := &d.translations, languageOfFile(path)
	t.paths = append(t.paths, path)
	switch {
	case err == nil:
		d.addTranslation(language, path, file)
	case path == d.options.Translations: // it was asked for by name
		return err
	case t.faults[language] == nil:
		t.faults[language] = err
	}
	return nil
}

// fault returns the faults of every language's files.
func (t translations) fault() error {
	var faults []error
	for _, language := range slices.Sorted(maps.Keys(t.faults)) {
		faults = append(faults, t.faults[language])
	}
	return errors.Join(faults...)
}

// faultFindings gives the first fault of each language.
func (t translations) faultFindings() []assess.Finding {
	var findings []assess.Finding
	for _, language := range slices.Sorted(maps.Keys(t.faults)) {
		reason := t.faults[language]
		var first problem.Problem
		if errors.As(reason, &first) {
			reason = first.Message
		}
		findings = append(findings, assess.Finding{
			Code: "translation_unreadable", Severity: assess.Warning, At: first.At,
			Message: locales.Msg("control.translation_unreadable").Text("Language", language).Nested("Reason", reason),
		})
	}
	return findings
}

// languageOfFile returns the language that a name such as el.toml gives, or "".
func languageOfFile(path string) string {
	for _, language := range locales.Languages() {
		if strings.EqualFold(filepath.Base(path), language+".toml") {
			return language
		}
	}
	return ""
}

// A glossary holds, by source, the translations that one report uses in one language.
type glossary map[string]translation.Entry

// Lookup makes a glossary serve the composer.
func (g glossary) Lookup(source string) (string, bool) {
	entry, ok := g[source]
	return entry.Target, ok
}

// sources lists the texts that a report must translate, and then those that it may.
func sources(data *dataset.Dataset) (all []string, required int) {
	prose := map[string]bool{}
	for _, text := range data.Prose() {
		all, prose[string(text)] = append(all, string(text)), true
	}
	for _, name := range data.Names() {
		if !prose[string(name)] {
			all = append(all, string(name))
		}
	}
	return all, len(prose)
}

// layers returns all that translates into a language: the starters' own texts,
// which every copy of the program has, and over them the laboratory's files.
func (t translations) layers(language, rendered string) []*translation.File {
	own := t.ownLayers(language, rendered)
	if t.data == nil {
		return own
	}
	return append([]*translation.File{starter.Translations(t.data, language)}, own...)
}

// ownLayers returns a language's files; rendered is the language that an unnamed file serves.
func (t translations) ownLayers(language, rendered string) []*translation.File {
	if language == rendered && t.unnamed != nil {
		return append(slices.Clip(t.files[language]), t.unnamed)
	}
	return t.files[language]
}

func glossaryOf(layers []*translation.File, texts []string) glossary {
	g := glossary{}
	for _, file := range layers {
		for _, source := range texts {
			if entry, _ := file.Entry(source); entry.Target != "" {
				g[source] = entry
			}
		}
	}
	return g
}

// subsets returns each language's translations of the texts, as a PDF carries them.
func (t translations) subsets(texts []string, rendered string) (map[string][]byte, error) {
	subsets := map[string][]byte{}
	for _, language := range append(slices.Collect(maps.Keys(t.files)), rendered) {
		if _, done := subsets[language]; done || language == "" {
			continue
		}
		file, err := merged(t.ownLayers(language, rendered), texts)
		if err != nil {
			return nil, err
		}
		if subset := file.Subset(texts); subset != nil {
			subsets[language] = subset
		}
	}
	return subsets, nil
}

func merged(layers []*translation.File, texts []string) (*translation.File, error) {
	if len(layers) == 1 {
		return layers[0], nil
	}
	empty, err := translation.Parse("", nil, "")
	if err != nil {
		return nil, err
	}
	return empty.SetTargets(slices.Collect(maps.Values(glossaryOf(layers, texts))))
}

func (g glossary) missing(texts []string) int {
	count := 0
	for _, text := range texts {
		if _, ok := g[text]; !ok {
			count++
		}
	}
	return count
}

// review finds what is untranslated and what has other numbers than its source.
// The order is the report's, so that the layout of a file cannot change a page.
func (g glossary) review(texts []string, required int, language, place string) []assess.Finding {
	var findings []assess.Finding
	for _, source := range texts {
		if entry, ok := g[source]; ok && translation.NumbersDiffer(source, entry.Target) {
			findings = append(findings, assess.Finding{
				Code: "translation_numbers", Severity: assess.Warning, At: entry.At,
				Message: locales.Msg("control.translation_numbers").Text("Language", language).
					Text("Source", typed.Excerpt(source)).Text("Target", typed.Excerpt(entry.Target)),
			})
		}
	}
	if count := g.missing(texts[:required]); count > 0 {
		findings = append(findings, assess.Finding{
			Code: "missing_translation", Severity: assess.Note, At: problem.Position{File: place},
			Message: locales.Msg("control.missing_translation").Count(count).Text("Language", language),
		})
	}
	return findings
}
