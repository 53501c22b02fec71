package dataset

import (
	"strconv"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/sheet"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
)

// SeriesText writes the table [series.id] that reads a file as a survey did.
func SeriesText(id, file string, start sheet.Start, words *locales.Catalogue) string {
	var text strings.Builder
	text.WriteString("[series." + id + "]\n")
	write := func(given bool, key string, value tomlfile.Value) {
		if given {
			text.WriteString(key + " = " + value.String() + "\n")
		}
	}
	r := start.Request
	write(true, "file", tomlfile.TextValue(slashed(file)))
	write(r.Sheet != "", "sheet", tomlfile.TextValue(r.Sheet))
	write(r.Range != "", "range", tomlfile.TextValue(r.Range))
	if r.Across {
		text.WriteString("across = true\n")
	}
	if r.NoHeader {
		text.WriteString("header = false\n")
	}
	if r.Decimal != "" {
		text.WriteString("# " + words.Text(locales.Msg("inspect.decimal_guessed")) + "\n")
		write(true, "decimal", tomlfile.TextValue(r.Decimal))
	}
	write(r.Where != nil, "where", whereValue(r.Where))
	if start.Others != nil {
		headers := printable(`"` + strings.Join(start.Others, `", "`) + `"`)
		text.WriteString("# " + words.Text(locales.Msg("inspect.candidates").Text("Headers", headers)) + "\n")
	}
	write(true, "columns", columnsValue(r.Columns))
	write(start.GroupBy != "", "group_by", tomlfile.TextValue(start.GroupBy))
	write(start.OfSamples, "groups_are", tomlfile.TextValue("samples"))
	var exclusions []tomlfile.Value
	for row := range start.Table.Rows {
		if cell, ok := start.Table.Columns[0].Censored[row]; ok {
			reason := words.Text(locales.Msg("inspect.censored").Text("Text", printable(cell.Text)))
			exclusions = append(exclusions, tomlfile.TableValue(
				tomlfile.Field{Key: "row", Value: tomlfile.DigitsValue(strconv.Itoa(row + 1))}, tomlfile.Field{Key: "reason", Value: tomlfile.TextValue(reason)}))
		}
	}
	write(exclusions != nil, "exclude", tomlfile.ListValue(exclusions...))
	return text.String()
}

func whereValue(conditions []sheet.Condition) tomlfile.Value {
	fields := make([]tomlfile.Field, len(conditions))
	for i, c := range conditions {
		value := c.Values[0]
		fields[i] = tomlfile.Field{Key: c.Header, Value: tomlfile.TextValue(strings.Join(strings.Fields(value.Text), " "))}
		if value.IsNumber {
			fields[i].Value = tomlfile.DigitsValue(value.Text)
		}
	}
	return tomlfile.TableValue(fields...)
}

func columnsValue(wanted []sheet.Wanted) tomlfile.Value {
	var results []tomlfile.Value
	fields := []tomlfile.Field{{Key: valueColumn}}
	for _, w := range wanted {
		if header := tomlfile.TextValue(w.Header); w.Name == valueColumn {
			results = append(results, header)
		} else {
			fields = append(fields, tomlfile.Field{Key: w.Name, Value: header})
		}
	}
	if fields[0].Value = results[0]; len(results) > 1 {
		fields[0].Value = tomlfile.ListValue(results...)
	}
	return tomlfile.TableValue(fields...)
}
