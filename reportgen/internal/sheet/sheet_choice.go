package sheet

import (
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// chooseSheet views the named sheet, or else the only visible one with the wanted columns.
func (f *file) chooseSheet(request Request, window area) (*grid, error) {
	candidates, err := f.book.candidates(request.Sheet)
	if err != nil {
		return nil, err
	}
	var best *grid
	var filled []string
	for _, borrow := range []bool{false, true} {
		var found *grid
		var matching []string
		for _, i := range candidates {
			g, err := f.grid(i, window, f.book.sheets[i].read)
			if err != nil {
				return nil, err
			}
			view := g.view(request, window, borrow)
			if view != nil && findTable(view, request, &faults{}) != nil {
				found, matching = view, append(matching, g.sheet)
			}
			if !borrow && len(view.rows) > 0 {
				filled = append(filled, g.sheet)
			}
			if !borrow && (best == nil || len(best.rows) == 0) {
				best = view
			}
		}
		if len(matching) > 1 {
			return nil, locales.Msg("sheet.which_sheet").Text("Sheets", quoteAll(matching))
		}
		if found != nil {
			return found, nil
		}
	}
	if len(filled) > 1 {
		return nil, locales.Msg("sheet.no_sheet_matches").Text("Sheets", quoteAll(filled))
	}
	return best, nil // to say what is wrong
}

// candidates returns the index of the named sheet, or those of the visible ones.
func (w *workbook) candidates(name string) ([]int, error) {
	var found []int
	var names []string
	for i, s := range w.sheets {
		if s.name == name && name != "" {
			return []int{i}, nil
		}
		if (name == "" && !s.hidden) || (name != "" && typed.Fold(s.name) == typed.Fold(name)) {
			found = append(found, i)
		}
		names = append(names, s.name)
	}
	switch {
	case len(found) == 1, len(found) > 1 && name == "":
		return found, nil
	case name == "":
		return nil, locales.Msg("sheet.empty")
	}
	if near := meant(name, names); near != "" {
		return nil, locales.Msg("sheet.no_sheet_near").Text("Sheet", typed.Excerpt(name)).Text("Near", near)
	}
	return nil, locales.Msg("sheet.no_sheet").Text("Sheet", typed.Excerpt(name)).Text("Sheets", quoteAll(names))
}
