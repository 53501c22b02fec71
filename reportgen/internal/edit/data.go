package edit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// The keys, after a table's name, of the fields that steer a paste.
const (
	decimalField    = ":decimal"
	layoutField     = ":layout"
	exclusionsField = ":exclusions"
)

// Data returns a form with a fieldset for each calibration and series, into
// which cells are pasted from a spreadsheet.
func (s *Source) Data(words *locales.Catalogue) (*Form, error) {
	return s.form(words, func(m formMaker) []Fieldset {
		if m.result.Scopes != nil {
			return []Fieldset{m.scopesNote("web.scopes_in_text")}
		}
		var sets []Fieldset
		for _, c := range assess.Studies[*assess.Calibration](m.result) {
			sets = append(sets, m.calibrationFieldset(c))
		}
		for _, series := range m.result.Series {
			sets = append(sets, m.seriesFieldset(series))
		}
		return sets
	})
}

func (m formMaker) dataFieldset(t *assess.Table, sheet *dataset.Sheet) Fieldset {
	set := m.tableFieldset(t)
	if sheet != nil {
		set.Note = m.words.Text(locales.Msg("web.table_in_sheet").Text("File", sheet.File))
	}
	return set
}

func (m formMaker) calibrationFieldset(c *assess.Calibration) Fieldset {
	set, t := m.dataFieldset(c.Table, c.Source.Sheet), c.Table.Table
	if set.Note == "" && len(c.Source.X) == 0 {
		set.Note = m.words.Text(locales.Msg("web.table_without_points"))
	}
	if set.Note == "" {
		set.Fields = []Field{m.cellsField(t, oneColumn, "x"), m.cellsField(t, replicatesInRows, "y"), m.decimalChoice(t)}
	}
	return set
}

func (m formMaker) seriesFieldset(series *assess.Series) Fieldset {
	s, t := series.Source, &series.Source.Table
	set := m.dataFieldset(series.Table, s.Sheet)
	if set.Note != "" {
		return set
	}
	switch has := func(key string) bool { return m.file.Root.Find(tablePath(t, key)...) != nil }; {
	case has("readings"):
		for _, column := range s.Columns {
			set.Fields = append(set.Fields, m.readingsField(t, column))
		}
	case has("groups"):
		set.Fields = []Field{m.cellsField(t, groupsSideBySide, "groups")}
	case has("values"):
		set.Fields = []Field{m.cellsField(t, oneColumn, "values")}
	default:
		set.Fields = []Field{m.summaryField(t)}
	}
	if s.Groups != nil && (s.GroupBy == "" || m.file.Root.Find(tablePath(t, "group_labels")...) != nil) {
		labels := m.tableField(t, "group_labels", FieldCells, textLines(m.file.Root.Find(tablePath(t, "group_labels")...)))
		labels.write = writeList(tablePath(t, "group_labels")...)
		set.Fields = append(set.Fields, labels)
	}
	nominal := m.tableField(t, "nominal", FieldLine, m.spell(s.Nominal))
	nominal.write = writeOptional(typedNumber, tablePath(t, "nominal")...)
	set.Fields = append(set.Fields, nominal, m.decimalChoice(t))
	if s.Groups != nil && s.GroupBy == "" {
		set.Fields = append(set.Fields, m.steeringField(t, layoutField, "columns", "rows"))
	}
	if len(s.Exclusions) > 0 {
		set.Fields = append(set.Fields, m.exclusionsChoice(s))
	}
	return set
}

func (m formMaker) tableField(t *dataset.Table, key string, kind FieldKind, value string) Field {
	f := m.field(key, kind, value)
	f.Key = t.Name() + "." + key
	return f
}

func (m formMaker) steeringField(t *dataset.Table, key string, choices ...string) Field {
	f := m.field(key[1:], FieldSelect, choices[0])
	f.Key, f.Choices = t.Name()+key, m.choices(choices...)
	return f
}

func (m formMaker) decimalChoice(t *dataset.Table) Field {
	return m.steeringField(t, decimalField, "automatic", "comma", "point")
}

func (m formMaker) cellsField(t *dataset.Table, shape cellShape, keys ...string) Field {
	path := tablePath(t, keys...)
	f := m.tableField(t, keys[0], FieldCells, m.cellsOf(m.file.Root.Find(path...), shape))
	f.Key = t.Name() + "." + strings.Join(keys, ".")
	f.write = func(e *editing, text string) error {
		value, err := e.paste(f, t.Name(), text, shape)
		if err != nil {
			return err
		}
		if n := e.file.Root.Find(path...); n != nil && n.Kind != tomlfile.List && len(value.items) == 1 {
			value = value.items[0] // still one number for all rows
		}
		return e.setList(value, path...)
	}
	return f
}

func (m formMaker) readingsField(t *dataset.Table, column dataset.Column) Field {
	path := tablePath(t, "readings", column.Name)
	f := m.cellsField(t, oneColumn, "readings", column.Name)
	f.Label, f.Hint = cmp.Or(string(column.Heading), column.Name), ""
	if column.Constant {
		f.Hint = m.words.Text(locales.Msg("web.hint.constant"))
	}
	if column.Numbers == nil {
		f.Value, f.write = textLines(m.file.Root.Find(path...)), writeWords(column, path)
	}
	return f
}

// writeWords writes a column of dates or texts, in which an empty line is a row too.
func writeWords(column dataset.Column, path []string) func(*editing, string) error {
	return func(e *editing, text string) error {
		var list newValue
		for line := range strings.SplitSeq(strings.TrimRight(text, " \t\n"), "\n") {
			value := tomlfile.TextValue(typed.Trim(line))
			if column.Dates != nil {
				day, err := typed.Date(line)
				if err != nil {
					return err
				}
				value = tomlfile.DateValue(day)
			}
			list.items = append(list.items, newValue{single: value})
		}
		if column.Constant && len(list.items) == 1 {
			list = list.items[0]
		}
		return e.setList(list, path...)
	}
}

// summaryField lets the results take the place of their mean, s and n.
func (m formMaker) summaryField(t *dataset.Table) Field {
	f := m.cellsField(t, oneColumn, "values")
	f.Hint = m.words.Text(locales.Msg("web.hint.summary"))
	paste := f.write
	f.write = func(e *editing, text string) error {
		return cmp.Or(paste(e, text), e.remove(tablePath(t, "mean")...), e.remove(tablePath(t, "s")...), e.remove(tablePath(t, "n")...))
	}
	return f
}

func (m formMaker) exclusionsChoice(s *dataset.Series) Field {
	f := m.steeringField(&s.Table, exclusionsField, "ask", "keep", "drop")
	var rows []string
	for _, exclusion := range s.Exclusions {
		rows = append(rows, m.words.Text(locales.Msg("web.excluded_row").Int("Row", exclusion.Row+1).Text("Reason", string(exclusion.Reason))))
	}
	f.Hint = strings.Join(rows, "\n")
	f.write = func(e *editing, choice string) error {
		if choice == "drop" {
			return e.remove(tablePath(&s.Table, "exclude")...)
		}
		return nil
	}
	return f
}

// checkExclusions refuses to let an exclusion, unasked, strike out another
// result than the one that its reason was written for.
func (e *editing) checkExclusions(before, after *dataset.Dataset) error {
	was := map[string]*dataset.Series{}
	for _, s := range before.Series {
		was[s.ID] = s
	}
	var problems problem.List
	for _, s := range after.Series {
		key := s.Name() + exclusionsField
		for _, exclusion := range s.Exclusions {
			if old := was[s.ID]; old != nil && e.changed[key] != "keep" && !sameDownTo(old, s, exclusion.Row) {
				problems.Add(problem.Position{}, key, locales.Msg("web.exclusion_moved").Int("Row", exclusion.Row+1))
			}
		}
	}
	return problems.Err()
}

// sameDownTo compares the rows above too, since an equal reading in a new or
// shifted column is another replicate.
func sameDownTo(a, b *dataset.Series, row int) bool {
	return slices.EqualFunc(a.Columns, b.Columns, func(x, y dataset.Column) bool {
		return sameStart(x.Numbers, y.Numbers, row+1) && sameStart(x.Dates, y.Dates, row+1) && sameStart(x.Texts, y.Texts, row+1)
	})
}

func sameStart[T comparable](a, b []T, count int) bool {
	return slices.Equal(a[:min(count, len(a))], b[:min(count, len(b))])
}
