package reportgen

import (
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/edit"
)

// ErrConflict matches, with [errors.Is], the refusal to save over a file that
// has changed since it was read.
//
// Deprecated: it serves only the workbench, and gets no new features.
var ErrConflict = edit.ErrConflict

// Pulse returns a text that changes whenever a dataset, a file that it names, a
// translation or one of its issued PDFs is saved. The dataset need not be sound.
//
// Deprecated: it serves only the workbench, and gets no new features.
func Pulse(path string, options Options) string { return edit.Pulse(path, control.Options(options)) }

// A Source is a dataset's file as it was read for editing. It need not be sound.
//
// Deprecated: it serves only the workbench, and gets no new features.
type Source struct {
	Text  string // with "\n" for line ends
	Stamp string // of the file's bytes; a save must present it

	source *edit.Source
}

// ReadSource reads a dataset's text, in any encoding that [Load] knows.
//
// Deprecated: it serves only the workbench, and gets no new features.
func ReadSource(path string, options Options) (*Source, error) {
	s, err := edit.ReadSource(path, control.Options(options))
	if err != nil {
		return nil, err
	}
	return &Source{s.Text, s.Stamp, s}, nil
}

// Try returns the problems that a text would have as this dataset. It writes nothing.
func (s *Source) Try(text string) error { return s.source.Try(text) }

// Save replaces the file by a text, sound or not, if the stamp is still the file's.
func (s *Source) Save(stamp, text string) error { return s.source.Save(stamp, text) }

// Details returns the form of the laboratory, the document, the method and the current version.
func (s *Source) Details(words *locales.Catalogue) (*Form, error) {
	return formOf(s.source.Details(words))
}

// Data returns the form into which each series and calibration is pasted.
func (s *Source) Data(words *locales.Catalogue) (*Form, error) { return formOf(s.source.Data(words)) }

// Criteria returns the form of the criteria, by each figure's full name.
func (s *Source) Criteria(words *locales.Catalogue) (*Form, error) {
	return formOf(s.source.Criteria(words))
}

// Translations returns the form of the folder's translation file for a language.
func (s *Source) Translations(language string, words *locales.Catalogue) (*Form, error) {
	return formOf(s.source.Translations(language, words))
}

// A Form is a part of one file as labelled fields, worded in one language.
//
// Deprecated: it serves only the workbench, and gets no new features.
type Form struct {
	Stamp     string // of the file that the values come from; a save must present it
	Fieldsets []Fieldset

	form *edit.Form
}

// Save writes the values, by key, that differ from the form's, if the report then loads
// and prints and the stamp is still the file's. The remarks tell how pasted cells were read.
func (f *Form) Save(stamp string, values map[string]string) (remarks []locales.Message, err error) {
	return f.form.Save(stamp, values)
}

// A Fieldset is a group of fields. One that cannot be edited has none, and a Note that says why.
//
// Deprecated: see [Form].
type Fieldset struct {
	Key, Title, Note string
	Fields           []Field
}

// A Field is one value as a person types it.
//
// Deprecated: see [Form].
type Field struct {
	Key, Label, Hint, Value string
	Kind                    FieldKind
	Choices                 []FieldChoice
}

// A FieldChoice is one of the values that a field may take.
//
// Deprecated: see [Form].
type FieldChoice struct{ Value, Label string }

// A FieldKind says how a field is typed.
//
// Deprecated: see [Form].
type FieldKind string

// The kinds of field.
//
// Deprecated: see [Form].
const (
	FieldLine   = FieldKind(edit.FieldLine)
	FieldLines  = FieldKind(edit.FieldLines)
	FieldCells  = FieldKind(edit.FieldCells)
	FieldSelect = FieldKind(edit.FieldSelect)
	FieldTick   = FieldKind(edit.FieldTick)
)

func formOf(form *edit.Form, err error) (*Form, error) {
	if err != nil {
		return nil, err
	}
	f := &Form{Stamp: form.Stamp, form: form}
	for _, set := range form.Fieldsets {
		fields := make([]Field, len(set.Fields))
		for i, field := range set.Fields {
			fields[i] = Field{field.Key, field.Label, field.Hint, field.Value, FieldKind(field.Kind), nil}
			for _, choice := range field.Choices {
				fields[i].Choices = append(fields[i].Choices, FieldChoice(choice))
			}
		}
		f.Fieldsets = append(f.Fieldsets, Fieldset{set.Key, set.Title, set.Note, fields})
	}
	return f, nil
}
