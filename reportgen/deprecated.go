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
func (s *Source) Details(words *locales.Catalogue) (*Form, error) { return s.source.Details(words) }

// Data returns the form into which each series and calibration is pasted.
func (s *Source) Data(words *locales.Catalogue) (*Form, error) { return s.source.Data(words) }

// Criteria returns the form of the criteria, by each figure's full name.
func (s *Source) Criteria(words *locales.Catalogue) (*Form, error) { return s.source.Criteria(words) }

// Translations returns the form of the folder's translation file for a language.
func (s *Source) Translations(language string, words *locales.Catalogue) (*Form, error) {
	return s.source.Translations(language, words)
}

// The types of a form, which is a part of one file as labelled fields. Its
// method Save writes the values that changed, given its Stamp.
//
// Deprecated: these serve only the workbench.
type (
	Form        = edit.Form
	Fieldset    = edit.Fieldset
	Field       = edit.Field
	FieldKind   = edit.FieldKind
	FieldChoice = edit.FieldChoice
)

// The kinds of field.
//
// Deprecated: these serve only the workbench.
const (
	FieldLine   = edit.FieldLine
	FieldLines  = edit.FieldLines
	FieldCells  = edit.FieldCells
	FieldSelect = edit.FieldSelect
	FieldTick   = edit.FieldTick
)
