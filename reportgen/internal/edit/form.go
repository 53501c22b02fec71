package edit

import (
	"errors"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/compose"
	"github.com/ifv/ifv/reportgen/internal/control"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/pdfread"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/starter"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
)

// A Form is a part of one file as labelled fields, worded in one language.
type Form struct {
	Stamp     string // of the file that the values come from; a save must present it
	Fieldsets []Fieldset

	save func(stamp string, changed map[string]string) ([]locales.Message, error)
}

// A Fieldset is a group of fields. One that cannot be edited here has none, and a Note that says why.
type Fieldset struct {
	Key, Title, Note string
	Fields           []Field
}

// A Field is one value as a person types it.
type Field struct {
	Key, Label, Hint, Value string
	Kind                    FieldKind
	Choices                 []FieldChoice

	write func(e *editing, value string) error // nil if the value only steers other fields
}

// A FieldKind says how a field is typed.
type FieldKind string

// The kinds of field.
const (
	FieldLine   FieldKind = "line"
	FieldLines  FieldKind = "lines"
	FieldCells  FieldKind = "cells"  // as copied from a spreadsheet
	FieldSelect FieldKind = "select" // one of its Choices
	FieldTick   FieldKind = "tick"   // "true" or ""
)

// A FieldChoice is one of the values that a field may take.
type FieldChoice struct{ Value, Label string }

// Save writes the values, by key, that differ from the form's. It keeps the file's
// comments and order, and writes nothing if the report would not then load and
// print, or if the stamp is not the file's. The remarks tell how pasted cells were read.
func (f *Form) Save(stamp string, values map[string]string) (remarks []locales.Message, err error) {
	if stamp != f.Stamp {
		return nil, ErrConflict
	}
	known := map[string]Field{}
	for _, field := range f.fields() {
		known[field.Key] = field
	}
	changed := map[string]string{}
	for key, value := range values {
		field, ok := known[key]
		value = plainLineEnds(value)
		offered := func(c FieldChoice) bool { return c.Value == value }
		if !ok || field.Kind == FieldSelect && !slices.ContainsFunc(field.Choices, offered) {
			return nil, problem.Problem{Key: pdfread.Printable(key), Message: locales.Msg("web.no_field")}
		}
		if strings.TrimRight(value, " \n") != strings.TrimRight(field.Value, " \n") {
			changed[key] = value
		}
	}
	return f.save(stamp, changed)
}

func (f *Form) fields() []Field {
	var all []Field
	for _, set := range f.Fieldsets {
		all = append(all, set.Fields...)
	}
	return all
}

// A formMaker makes the fields of one sound dataset.
type formMaker struct {
	result *assess.Assessment
	data   *dataset.Dataset
	file   *tomlfile.File
	words  *locales.Catalogue
	names  compose.Plain // of its tables
}

func (s *Source) form(words *locales.Catalogue, fieldsets func(formMaker) []Fieldset) (*Form, error) {
	a, err := s.Assessment()
	if err != nil {
		return nil, err
	}
	file, err := tomlfile.Parse(s.path, s.content, "")
	if err != nil {
		return nil, err
	}
	f := &Form{Stamp: s.Stamp, Fieldsets: fieldsets(formMaker{a.Today(), a.Dataset().Data(), file, words, a.Plain(words)})}
	f.save = func(stamp string, changed map[string]string) ([]locales.Message, error) {
		e := &editing{file: file, changed: changed, language: words.Language()}
		if err := e.apply(f.fields()); err != nil || e.file == file {
			return nil, err
		}
		if err := e.adopt(starter.WithoutStaleMarks(file, e.file)); err != nil {
			return nil, err
		}
		if err := e.check(s, a); err != nil {
			return nil, err
		}
		return e.remarks, saveStamped(s.disk, s.path, stamp, e.file.Bytes())
	}
	return f, nil
}

// An editing is one save of a dataset's form, under way.
type editing struct {
	file     *tomlfile.File
	changed  map[string]string
	language string
	remarks  []locales.Message
}

func (e *editing) apply(fields []Field) error {
	var faults []error
	for _, field := range fields {
		if value, ok := e.changed[field.Key]; ok && field.write != nil {
			faults = append(faults, ofField(field.Key, field.write(e, value)))
		}
	}
	return errors.Join(faults...)
}

func (e *editing) check(s *Source, before *control.Assessment) error {
	after, err := s.assess(e.file.Bytes())
	if err != nil {
		return err
	}
	if err := e.checkExclusions(before.Dataset().Data(), after.Dataset().Data()); err != nil {
		return err
	}
	_, err = after.Render("")
	return err
}

// ofField puts a field's key on an error that has no place.
func ofField(key string, err error) error {
	if m, ok := err.(locales.Message); ok { //nolint:errorlint // a wrapped message has its place
		return problem.Problem{Key: key, Message: m}
	}
	return err
}

func (e *editing) adopt(file *tomlfile.File, err error) error {
	if err == nil {
		e.file = file
	}
	return err
}

func (e *editing) set(value tomlfile.Value, path ...string) error {
	return e.adopt(e.file.Set(value, path...))
}

func (e *editing) remove(path ...string) error { return e.adopt(e.file.Remove(path...)) }

// A newValue is a single value, or a list, to stand in place of a node.
type newValue struct {
	single tomlfile.Value
	items  []newValue
}

func (v newValue) spelt() tomlfile.Value {
	if v.items == nil {
		return v.single
	}
	items := make([]tomlfile.Value, len(v.items))
	for i, item := range v.items {
		items[i] = item.spelt()
	}
	return tomlfile.ListValue(items...)
}

// setList replaces a list entry by entry where its length stays, so that its
// layout stays too.
func (e *editing) setList(v newValue, path ...string) error {
	if n := e.file.Root.Find(path...); n != nil {
		return e.adopt(e.file.Apply(v.changesTo(n)...))
	}
	return e.set(v.spelt(), path...)
}

func (v newValue) changesTo(n *tomlfile.Node) []tomlfile.Change {
	if v.items == nil && n.Kind == tomlfile.Text && tomlfile.TextValue(n.Text) == v.single {
		return nil
	}
	if v.items == nil || n.Kind != tomlfile.List || len(n.Children) != len(v.items) || v.movesTextOf(n) {
		return []tomlfile.Change{{In: n, Value: v.spelt()}}
	}
	var changes []tomlfile.Change
	for i, item := range v.items {
		changes = append(changes, item.changesTo(n.Children[i])...)
	}
	return changes
}

// movesTextOf reports whether a text of the list has gone to another place, where its comment must follow it.
func (v newValue) movesTextOf(n *tomlfile.Node) bool {
	old := map[tomlfile.Value]bool{}
	for _, item := range n.Children {
		old[tomlfile.TextValue(item.Text)] = item.Kind == tomlfile.Text
	}
	for i, item := range v.items {
		if old[item.single] && item.single != tomlfile.TextValue(n.Children[i].Text) {
			return true
		}
	}
	return false
}
