package reportgen

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/translation"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// Translations returns a form that saves into the folder's translation file for
// a language. Each field's label is a source text, of the dataset or of its last
// issued version. The fieldsets are "missing", "translated" and "names".
func (s *Source) Translations(language string, words *locales.Catalogue) (*Form, error) {
	if _, err := locales.Load(language); err != nil {
		return nil, err
	}
	a, err := s.assess(s.content)
	if err != nil {
		return nil, err
	}
	if language == a.dataset.data.Document.Language {
		return nil, locales.Msg("web.language_of_record")
	}
	path := a.dataset.translationFile(language)
	content, err := s.options.disk().Read(path)
	if err != nil && !errors.Is(err, disk.ErrMissing) {
		return nil, err
	}
	file, err := translation.Parse(path, content, language)
	if err != nil {
		return nil, err
	}
	f := &Form{Stamp: stampOf(content)}
	if f.Fieldsets, err = (formMaker{Assessment: a, words: words}).translationFieldsets(file, language); err != nil {
		return nil, err
	}
	f.save = func(stamp string, changed map[string]string) ([]locales.Message, error) {
		var entries []translation.Entry
		for _, field := range f.fields() {
			if target, ok := changed[field.Key]; ok {
				entries = append(entries, translation.Entry{Source: field.Label, Target: typed.Trim(target)})
			}
		}
		updated, err := file.SetTargets(entries)
		if err != nil || entries == nil {
			return nil, err
		}
		if err := a.tryTranslation(updated, language); err != nil {
			return nil, err
		}
		if err := s.options.disk().MakeFolder(filepath.Dir(path)); err != nil {
			return nil, err
		}
		return nil, saveStamped(s.options.disk(), path, stamp, updated.Bytes())
	}
	return f, nil
}

func (m formMaker) translationFieldsets(file *translation.File, language string) ([]Fieldset, error) {
	prose, names, err := m.dataset.textsToTranslate()
	if err != nil {
		return nil, err
	}
	known := glossaryOf(append(m.dataset.translations.layers(language, ""), file), slices.Concat(prose, names))
	missing, translated, optional := m.fieldset("missing"), m.fieldset("translated"), m.fieldset("names")
	optional.Note = m.words.Text(locales.Msg("web.names_optional"))
	seen := map[string]bool{}
	for i, source := range slices.Concat(prose, names) {
		if seen[source] {
			continue
		}
		seen[source] = true
		f := Field{Key: "text." + stampOf([]byte(source))[:16], Label: source, Value: known[source].Target, Kind: FieldLines}
		if f.Value != "" && translation.NumbersDiffer(source, f.Value) {
			f.Hint = m.words.Text(locales.Msg("web.numbers_differ"))
		}
		switch {
		case i >= len(prose):
			optional.Fields = append(optional.Fields, f)
		case strings.TrimSpace(f.Value) == "":
			missing.Fields = append(missing.Fields, f)
		default:
			translated.Fields = append(translated.Fields, f)
		}
	}
	return []Fieldset{missing, translated, optional}, nil
}

// textsToTranslate includes those of the version in force, which is what an auditor gets.
func (d *Dataset) textsToTranslate() (prose, names []string, err error) {
	texts, required := sources(d.data)
	prose, names = slices.Clip(texts[:required]), texts[required:]
	record := d.history.Last()
	if record == nil || record.Fingerprint == d.fingerprint {
		return prose, names, nil
	}
	issued, err := d.issuedData(record)
	if err != nil && ofOtherRelease(&record.Manifest) { // it can no longer be translated
		return prose, names, nil
	} else if err != nil {
		return nil, nil, err
	}
	texts, required = sources(issued)
	return append(prose, texts[:required]...), append(names, texts[required:]...), nil
}

// tryTranslation prints the report with a file that is not yet saved, to find characters that the font lacks.
func (a *Assessment) tryTranslation(file *translation.File, language string) error {
	e, err := a.edition()
	if err != nil {
		return err
	}
	d := *a.dataset
	d.translations = translations{files: map[string][]*translation.File{language: {file}}}
	_, err = d.render(e, language)
	return err
}
