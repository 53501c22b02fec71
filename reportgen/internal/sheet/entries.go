package sheet

import (
	"errors"
	"slices"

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

// IsEmpty reports whether an error of [Reader.Read] says only that the table has no
// data for the request; if so asked, also that the file lacks a column or the sheet.
func IsEmpty(err error, orNoColumn, orNoSheet bool) bool {
	list, ok := errors.AsType[problem.List](err)
	return ok && !slices.ContainsFunc(list, func(p problem.Problem) bool {
		switch p.Message.ID() {
		case "sheet.no_rows", "sheet.no_rows_left", "sheet.no_data", "sheet.empty_column":
			return false
		case "sheet.no_column", "sheet.no_column_near", "sheet.no_sheet_matches":
			return !orNoColumn
		case "sheet.no_sheet", "sheet.no_sheet_near":
			return !orNoSheet
		}
		return true
	})
}
