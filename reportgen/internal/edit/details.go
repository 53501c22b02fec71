package edit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/starter"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// Details returns the form of the laboratory, the document, the method and the current version.
func (s *Source) Details(words *locales.Catalogue) (*Form, error) {
	return s.form(words, func(m formMaker) []Fieldset {
		return slices.Concat(m.sampleFields(), []Fieldset{m.documentFields(), m.signerFields(), m.methodFields(), m.labFields(), m.versionFields()})
	})
}

func (m formMaker) fieldset(key string, fields ...Field) Fieldset {
	return Fieldset{Key: key, Title: m.words.Text(locales.Msg("web.fieldset." + key)), Fields: fields}
}

func (m formMaker) documentFields() Fieldset {
	document, paper := m.data.Document, "a4"
	if document.Letter {
		paper = "letter"
	}
	return m.fieldset("document",
		m.textField("document.code"), m.textField("document.title"),
		m.choiceField("document.kind", string(cmp.Or(document.Purpose, dataset.Validation)), "validation", "verification"),
		m.choiceField("document.paper", paper, "a4", "letter"),
		m.choiceField("document.data", string(cmp.Or(document.Origin, dataset.Measured)), "measured", "simulated", "illustrative"),
		m.textField("document.source"), m.listField("document.annexes"))
}

func (m formMaker) signerFields() Fieldset {
	return m.fieldset("signers", m.textField("document.prepared_by"), m.textField("document.reviewed_by"), m.textField("document.approved_by"))
}

func (m formMaker) methodFields() Fieldset {
	method := m.data.Method
	unit := m.textField("method.unit")
	unit.write = func(e *editing, value string) error { // required, though it may be empty
		return e.set(tomlfile.TextValue(typed.Trim(value)), "method", "unit")
	}
	low, high := m.rangeFields(method.Range)
	dilution := m.field("method.max_dilution", FieldLine, m.spell(method.MaxDilution))
	dilution.write = writeNumber("method", "max_dilution")
	return m.fieldset("method",
		m.textField("method.name"), m.textField("method.analyte"), unit, m.textField("method.reference"),
		m.textField("method.procedure"), m.textField("method.plan"), low, high, dilution,
		m.listField("method.matrices"), m.listField("method.analysts"), m.listField("method.equipment"),
		m.listField("method.reagents"), m.listField("method.steps"))
}

func (m formMaker) labFields() Fieldset {
	if m.file.Root.Find("lab") == nil {
		set := m.fieldset("lab")
		set.Note = m.words.Text(locales.Msg("web.lab_included").Text("Name", string(m.data.Lab.Name)))
		return set
	}
	return m.fieldset("lab", m.textField("lab.name"), m.textField("lab.address"), m.textField("lab.accreditation"))
}

func (m formMaker) versionFields() Fieldset {
	day := m.field("version.date", FieldLine, m.words.Date(m.data.Current().Date))
	day.write = func(e *editing, value string) error {
		date, err := typed.Date(value)
		if err != nil {
			return err
		}
		return e.set(tomlfile.DateValue(date), "version", "date")
	}
	return m.fieldset("version", day, m.textField("version.change"))
}

// field takes its label, and its hint if it has one, from the catalogue.
func (m formMaker) field(key string, kind FieldKind, value string) Field {
	f := Field{Key: key, Kind: kind, Value: value, Label: m.words.Text(locales.Msg("web.field." + key))}
	if hint := "web.hint." + key; m.words.Has(hint) {
		f.Hint = m.words.Text(locales.Msg(hint))
	}
	return f
}

func (m formMaker) textField(key string) Field {
	path := strings.Split(key, ".")
	f := m.field(key, FieldLine, "")
	if n := m.file.Root.Find(path...); n != nil {
		f.Value, _ = tomlfile.Printable(n.Text)
	}
	if strings.Contains(f.Value, "\n") {
		f.Kind = FieldLines
	}
	f.write = writeText(path...)
	return f
}

func writeText(path ...string) func(*editing, string) error {
	return func(e *editing, value string) error {
		if value = typed.Trim(value); value == "" {
			return e.remove(path...)
		}
		return e.set(tomlfile.TextValue(value), path...)
	}
}

func (m formMaker) choiceField(key, value string, choices ...string) Field {
	f := m.field(key, FieldSelect, value)
	f.Choices, f.write = m.choices(choices...), writeText(strings.Split(key, ".")...)
	return f
}

func (m formMaker) choices(values ...string) []FieldChoice {
	choices := make([]FieldChoice, len(values))
	for i, value := range values {
		choices[i] = FieldChoice{value, m.words.Text(locales.Msg("web.choice." + value))}
	}
	return choices
}

func (m formMaker) listField(key string) Field {
	path := strings.Split(key, ".")
	f := m.field(key, FieldLines, textLines(m.file.Root.Find(path...)))
	f.Hint = cmp.Or(f.Hint, m.words.Text(locales.Msg("web.hint.list")))
	f.write = writeList(path...)
	return f
}

func textLines(n *tomlfile.Node) string {
	var lines []string
	for _, item := range tomlfile.Items(n) {
		text, _ := tomlfile.Printable(item.Text)
		lines = append(lines, strings.ReplaceAll(text, "\n", " "))
	}
	return strings.Join(lines, "\n")
}

func writeList(path ...string) func(*editing, string) error {
	return func(e *editing, value string) error {
		var list newValue
		for line := range strings.Lines(value) {
			if line = typed.Trim(line); line != "" {
				list.items = append(list.items, newValue{single: tomlfile.TextValue(line)})
			}
		}
		if list.items == nil {
			return e.remove(path...)
		}
		return e.setList(list, path...)
	}
}

func (m formMaker) rangeFields(current dataset.Interval) (low, high Field) {
	low = m.field("method.range.low", FieldLine, m.spell(current.Low))
	high = m.field("method.range.high", FieldLine, m.spell(current.High))
	write := func(e *editing, _ string) error {
		var ends newValue
		for i, end := range []dataset.Number{current.Low, current.High} {
			text, changed := e.changed[[]string{low.Key, high.Key}[i]]
			switch {
			case changed && typed.Trim(text) != "":
				value, err := typedNumber(text)
				if err != nil {
					return err
				}
				ends.items = append(ends.items, newValue{single: value})
			case !changed && end.Formula != nil:
				ends.items = append(ends.items, newValue{single: tomlfile.TextValue(end.Formula.String())})
			case !changed && end.Set:
				ends.items = append(ends.items, newValue{single: tomlfile.NumberValue(end.Value)})
			}
		}
		switch len(ends.items) {
		case 0:
			return e.remove("method", "range")
		case 1:
			return locales.Msg("web.both_ends")
		}
		return e.setList(ends, "method", "range")
	}
	low.write = write
	high.write = func(e *editing, value string) error {
		if _, done := e.changed[low.Key]; done {
			return nil
		}
		return write(e, value)
	}
	return low, high
}

// spell writes a number key as the user would type it.
func (m formMaker) spell(n dataset.Number) string {
	switch {
	case n.Formula != nil:
		return n.Formula.String()
	case n.Set:
		return m.localDigits(tomlfile.NumberValue(n.Value).String())
	}
	return ""
}

func (m formMaker) localDigits(digits string) string {
	return strings.Replace(digits, ".", m.words.Decimal("."), 1)
}

// typedNumber leaves a text that is no number for the dataset to read as a formula.
func typedNumber(text string) (tomlfile.Value, error) {
	if !typed.IsNumber(text) {
		return tomlfile.TextValue(typed.Trim(text)), nil
	}
	_, digits, err := typed.Number(text)
	return tomlfile.DigitsValue(digits), err
}

func writeNumber(path ...string) func(*editing, string) error {
	return func(e *editing, text string) error {
		if typed.Trim(text) == "" {
			return e.remove(path...)
		}
		value, err := typedNumber(text)
		if err != nil {
			return err
		}
		return e.set(value, path...)
	}
}

// sampleFields asks to confirm a starter's numbers, and names those that are still as it wrote them.
func (m formMaker) sampleFields() []Fieldset {
	if !m.data.Document.SampleData {
		return nil
	}
	own := m.field("document.sample_data", FieldTick, "")
	own.write = func(e *editing, _ string) error { return e.remove("document", "sample_data") }
	set := m.fieldset("sample", own)
	if keys := starter.Marked(m.file); keys != nil {
		set.Note = m.words.Text(locales.Msg("web.still_samples").Text("Keys", strings.Join(keys, ", ")))
	}
	return []Fieldset{set}
}
