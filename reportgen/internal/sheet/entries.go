package sheet

import (
	"errors"
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// Entries returns what a column has in the rows that a request keeps, in order of
// first appearance. Cells that one condition would match count once.
func (r *Reader) Entries(request Request, header string) ([]string, error) {
	if len(request.Columns) == 0 {
		request.Columns = []Wanted{{Name: header, Header: header}}
	}
	request.Where = append(slices.Clip(request.Where), Condition{Header: header, Values: []Value{{}}, Not: true})
	faults := &faults{file: request.File}
	t, err := r.open(request).locate(request, faults)
	if err != nil {
		faults.addError(err)
	}
	if !faults.any() {
		t.filter()
	}
	if faults.any() {
		return nil, faults.err()
	}
	filled := t.tests[len(t.tests)-1]
	var entries []string
	seen, spelt := map[string]bool{}, map[string]bool{}
	for i := range t.body {
		c := t.covering(&t.body[i], filled.at)
		if !c.isNumber() { // a long table repeats each name, and a name's key is slow to make
			if spelt[c.text] {
				continue
			}
			spelt[c.text] = true
		}
		if key := matchKey(c, filled.index.sign); !seen[key] && typed.Label(c.text) != typed.Label(header) {
			entries, seen[key] = append(entries, typed.Trim(c.text)), true
		}
	}
	return entries, nil
}

// IsEmpty reports whether an error of [Reader.Read] says only that the table has no data for the request.
func IsEmpty(err error) bool {
	list, ok := errors.AsType[problem.List](err)
	return ok && !slices.ContainsFunc(list, func(p problem.Problem) bool {
		return !slices.ContainsFunc(emptiness, func(m locales.Message) bool { return p.Message.Is(m) })
	})
}

var emptiness = []locales.Message{
	locales.Msg("sheet.no_rows"), locales.Msg("sheet.no_rows_left"), locales.Msg("sheet.no_data"), locales.Msg("sheet.empty_column"),
}
