package sheet

import (
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// readWorkbook reads the named sheet, or else the only visible one with the wanted columns.
func readWorkbook(request Request, window area) (*grid, error) {
	w, err := openWorkbook(request.Content)
	if err != nil {
		return nil, err
	}
	candidates, err := w.candidates(request.Sheet)
	if err != nil {
		return nil, err
	}
	var best *grid
	var filled, matching []string
	for _, s := range candidates {
		g, err := s.read(window)
		if err != nil || len(candidates) == 1 {
			return g, err
		}
		if len(g.rows) > 0 {
			filled = append(filled, s.name)
		}
		if findTable(g, request.Columns, &faults{}) != nil {
			best, matching = g, append(matching, s.name)
		} else if best == nil || len(best.rows) == 0 {
			best = g
		}
	}
	switch {
	case len(matching) > 1:
		return nil, locales.Msg("sheet.which_sheet").Text("Sheets", quoteAll(matching))
	case len(matching) == 0 && len(filled) > 1:
		return nil, locales.Msg("sheet.no_sheet_matches").Text("Sheets", quoteAll(filled))
	}
	return best, nil
}

func (w *workbook) candidates(name string) ([]worksheet, error) {
	var found []worksheet
	var names []string
	for _, s := range w.sheets {
		if s.name == name && name != "" {
			return []worksheet{s}, nil
		}
		if (name == "" && !s.hidden) || (name != "" && typed.Fold(s.name) == typed.Fold(name)) {
			found = append(found, s)
		}
		names = append(names, s.name)
	}
	switch {
	case len(found) == 1, len(found) > 1 && name == "":
		return found, nil
	case name == "":
		return nil, locales.Msg("sheet.empty")
	}
	if near := nearest(name, names); near != "" {
		return nil, locales.Msg("sheet.no_sheet_near").Text("Sheet", typed.Excerpt(name)).Text("Near", near)
	}
	return nil, locales.Msg("sheet.no_sheet").Text("Sheet", typed.Excerpt(name)).Text("Sheets", quoteAll(names))
}
