package edit

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/disk"
	"github.com/ifv/ifv/reportgen/internal/register"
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
	a, err := s.Assessment()
	if err != nil {
		return nil, err
	}
	if language == a.Dataset().Data().Document.Language {
		return nil, locales.Msg("web.language_of_record")
	}
	path := a.Dataset().TranslationFile(language)
	content, err := s.disk.Read(path)
	if err != nil && !errors.Is(err, disk.ErrMissing) {
		return nil, err
	}
	file, err := translation.Parse(path, content, language)
	if err != nil {
		return nil, err
	}
	f := &Form{Stamp: register.Digest(content)}
	if f.Fieldsets, err = (formMaker{words: words}).translationFieldsets(a.Dataset(), file, language); err != nil {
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
		unsaved := translation.Only(updated, language)
		if _, err := a.RenderWith(&unsaved, language); err != nil { // the font may lack a character
			return nil, err
		}
		if err := s.disk.MakeFolder(filepath.Dir(path)); err != nil {
			return nil, err
		}
		return nil, saveStamped(s.disk, path, stamp, updated.Bytes())
	}
	return f, nil
}

func (m formMaker) translationFieldsets(d *control.Dataset, file *translation.File, language string) ([]Fieldset, error) {
	prose, names, err := textsToTranslate(d)
	if err != nil {
		return nil, err
	}
	known := d.Translations().Glossary(slices.Concat(prose, names), language, file)
	missing, translated, optional := m.fieldset("missing"), m.fieldset("translated"), m.fieldset("names")
	optional.Note = m.words.Text(locales.Msg("web.names_optional"))
	seen := map[string]bool{}
	for i, source := range slices.Concat(prose, names) {
		if seen[source] {
			continue
		}
		seen[source] = true
		f := Field{Key: "text." + register.Digest([]byte(source))[:16], Label: source, Value: known[source].Target, Kind: FieldLines}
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
func textsToTranslate(d *control.Dataset) (prose, names []string, err error) {
	inForce, err := d.InForce()
	for _, data := range []*dataset.Dataset{d.Data(), inForce} {
		if data != nil {
			texts := control.TextsOf(data)
			prose, names = append(prose, texts.Required...), append(names, texts.All[len(texts.Required):]...)
		}
	}
	return prose, names, err
}
