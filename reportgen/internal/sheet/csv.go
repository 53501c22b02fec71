package sheet

import (
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// split reads delimited text that starts at the given line of its file. It stands
// in for encoding/csv, which hides empty lines, and either refuses padded quotes
// or lets a stray one swallow the rows after it.
func split(text string, delimiter byte, line int, window area) (*grid, error) {
	g := &grid{delimiter: delimiter, window: window}
	r := row{number: 1, line: line}
	words := wordCells{}
	for text != "" {
		if r.fields == 0 && len(g.rows) > 0 {
			if fields, length := requotedRow(text, delimiter, g.rows[len(g.rows)-1].fields); fields != nil {
				for _, c := range fields.cells {
					if err := g.put(&r, c); err != nil {
						return nil, err
					}
				}
				r.fields, r.last, text = fields.fields-1, fields.last, text[length:]
			}
		}
		r.fields++
		field, end, ok := nextField(text, delimiter)
		if !ok {
			return nil, g.problem(&r, r.fields, locales.Msg("sheet.open_quote"))
		}
		if field != "" {
			c := words.cell(field)
			if c.column = r.fields; c.text != "" {
				r.last = r.fields
			}
			if field[0] == ' ' && r.fields > 1 {
				r.spaced++
			}
			if err := g.put(&r, c); err != nil {
				return nil, err
			}
		}
		line += strings.Count(text[:end], "\n")
		if end == len(text) || text[end] == '\n' {
			g.finish(r)
			line++
			r = row{number: r.number + 1, line: line, cells: make([]cell, 0, len(r.cells))}
		}
		text = text[min(end+1, len(text)):]
	}
	r.fields++ // the empty one after a last delimiter
	g.finish(r)
	return g, nil
}

// requotedRow reads a first line that is quoted whole because one of its fields
// was, if it has as many fields as the row before. Otherwise it returns nil.
func requotedRow(text string, delimiter byte, fields int) (r *row, length int) {
	if text[0] != '"' || fields < 2 {
		return nil, 0
	}
	line, _, _ := strings.Cut(text, "\n")
	inner, ok := quotedWhole(line)
	if !ok || !strings.Contains(inner, string(rune(delimiter))+`"`) {
		return nil, 0
	}
	g, err := split(inner, delimiter, 1, everywhere)
	if err != nil || len(g.rows) != 1 || g.rows[0].fields != fields {
		return nil, 0
	}
	return &g.rows[0], len(line)
}

// nextField returns the first field of text and the offset of what ends it.
func nextField(text string, delimiter byte) (field string, end int, ok bool) {
	end = fieldEnd(text, delimiter)
	start := len(text[:end]) - len(strings.TrimLeft(text[:end], " \t\u00a0"))
	if strings.HasPrefix(text[start:], `="`) { // how some exports keep a value as text
		start++
	}
	if start == end || text[start] != '"' {
		return text[:end], end, true
	}
	closing := closingQuote(text, start+1)
	if closing < 0 {
		return "", 0, false
	}
	inner := text[start+1 : closing]
	after := closing + 1 + fieldEnd(text[closing+1:], delimiter)
	broken := strings.Contains(inner, "\n")
	if typed.Trim(text[closing+1:after]) != "" { // the quotes are part of the text: "A" bottle
		return text[:end], end, !broken
	}
	if broken && swallowsRow(inner, delimiter) {
		return "", 0, false
	}
	return strings.ReplaceAll(inner, `""`, `"`), after, true
}

func fieldEnd(text string, delimiter byte) int {
	for i := range len(text) {
		if text[i] == delimiter || text[i] == '\n' {
			return i
		}
	}
	return len(text)
}

func closingQuote(text string, from int) int {
	for i := from; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if !strings.HasPrefix(text[i:], `""`) {
			return i
		}
		i++
	}
	return -1
}

// swallowsRow reports whether a quoted text of several lines looks like rows of
// data caught between two stray quotes, such as ditto marks.
func swallowsRow(inner string, delimiter byte) bool {
	_, rest, _ := strings.Cut(inner, "\n")
	if strings.IndexByte(inner, delimiter) < 0 {
		return false
	}
	if inner[0] == delimiter || inner[len(inner)-1] == delimiter {
		return true
	}
	for field := range strings.FieldsFuncSeq(rest, func(r rune) bool { return r == '\n' || r == rune(delimiter) }) {
		if typed.IsNumber(field) {
			return true
		}
	}
	return false
}
