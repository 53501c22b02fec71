package intake

import (
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/sheet"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// What becomes of the cells that a table has.
const (
	adding    = "add"     // its results stay, and the new ones fill the empty days
	replacing = "replace" // its results go, and planned cells that get none stay empty
	undecided = "ask"
	whole     = "whole" // the table becomes what was read, whatever was planned
)

// chooseMode proposes nothing where a table is full, since new results may as well correct it as extend it.
func (r *reading) chooseMode(targets []*slot) string {
	proposed, matters := replacing, false
	for _, t := range targets {
		measured, awaited := t.count()
		if matters = matters || measured+awaited > 0; measured > 0 && awaited == 0 {
			proposed = undecided
		} else if measured > 0 && proposed != undecided {
			proposed = adding
		}
	}
	if !matters {
		return whole
	}
	modes := []string{replacing, adding, whole}
	if proposed == undecided {
		modes = slices.Insert(modes, 0, undecided)
	}
	mode := r.ask("mode", proposed, r.worded("intake.mode.", modes...)...)
	if mode == undecided {
		r.fault(locales.Msg("intake.choose_mode"))
		return adding
	}
	return mode
}

// pour proposes a table with the records of a set in it.
func (r *reading) pour(old *slot, from *set, mode string) {
	var groups []column // by day, or by standard
	var read []string
	places, standards := map[string]int{}, r.columns(sheet.X)
	for _, rec := range from.records {
		r.rows[rec.row].Unread = false
		result, ok := r.convert(&rec)
		if !ok {
			continue
		}
		label := rec.x
		if old.form != curveForm {
			label, result = rec.names[sheet.Day], r.inUnit(result, rec, old)
		} else if len(standards) > 0 {
			label = r.inUnit(rec.x, record{row: rec.row, column: standards[0]}, old)
		}
		if _, known := places[label]; !known {
			places[label], groups = len(groups), append(groups, column{label: label})
		}
		groups[places[label]].cells, read = append(groups[places[label]].cells, result), append(read, result)
	}
	if read == nil {
		return
	}
	s := old.clone()
	if !old.onSheet || old.form == readingsForm {
		mode = whole
	}
	if old.form == curveForm {
		r.pourPoints(s, groups, mode)
	} else {
		r.pourResults(s, groups, mode)
	}
	r.propose(old, s, read)
}

// emptied keeps the shape of some columns.
func emptied(columns []column) []column {
	for i, c := range columns {
		columns[i] = columnOf(make([]string, len(c.cells))...)
	}
	return columns
}

// over lays cells over the first of a column's, and leaves the rest empty.
func over(planned, c column) column {
	c.cells = append(c.cells, make([]string, max(len(planned.cells)-len(c.cells), 0))...)
	return c
}

func isEmpty(c column) bool { return !slices.ContainsFunc(c.cells, isFilled) }

func (r *reading) pourResults(s *slot, groups []column, mode string) {
	series, _ := s.source.(*dataset.Series)
	if len(groups) > 1 && s.form != groupsForm && !slices.ContainsFunc(groups, func(c column) bool { return len(c.cells) > 1 }) {
		for _, g := range groups[1:] { // single results of several days are a plain list
			groups[0].cells = append(groups[0].cells, g.cells...)
		}
		groups = []column{columnOf(groups[0].cells...)}
	}
	for i, g := range groups { // a column's letter, or "Day 1", says nothing that its place does not
		if r.sides == sheet.Day && !slices.Contains(r.roles, sheet.Day) && r.isMereNumber(g.label) {
			groups[i].label = ""
		}
	}
	planned := cellCount(s)
	switch {
	case mode == whole:
		s.columns = groups
	case s.form == valuesForm:
		var kept []string
		if mode == adding {
			kept = slices.DeleteFunc(s.columns[0].cells, func(cell string) bool { return cell == "" })
		}
		if s.columns = groups; len(groups) == 1 && !isPrefix(kept, groups[0].cells) {
			s.columns = []column{columnOf(append(kept, groups[0].cells...)...)}
		} else if len(groups) > 1 && len(kept) > 0 {
			s.columns = append([]column{columnOf(kept...)}, groups...)
		}
		last := &s.columns[len(s.columns)-1]
		measured, _ := s.count()
		last.cells = append(last.cells, make([]string, max(planned-measured, 0))...)
	default:
		if mode == replacing {
			s.columns = emptied(s.columns)
		}
		s.addGroups(groups)
	}
	if s.form = groupsForm; len(s.columns) == 1 && s.columns[0].label == "" && (series == nil || !series.OfSamples) {
		s.form = valuesForm
	}
}

func (r *reading) isMereNumber(header string) bool {
	for i, c := range r.Columns {
		if c.Header == "" && r.header(i) == header {
			return true
		}
	}
	return slices.Contains([]string{"", "d", "day", "dia", "ημερα"}, withoutDigits(header))
}

func isPrefix(start, cells []string) bool {
	return len(start) <= len(cells) && slices.Equal(start, cells[:len(start)])
}

// addGroups puts each group in the place of the same day, as in an export that
// grows, or else in the first that is empty, or else at the end.
func (s *slot) addGroups(groups []column) {
	taken := map[int]bool{}
	find := func(fits func(column) bool) int {
		return slices.IndexFunc(firstRows(len(s.columns)), func(i int) bool { return !taken[i] && fits(s.columns[i]) })
	}
	for _, g := range groups {
		i := find(func(c column) bool {
			day, _ := splitLabel(c.label)
			if g.label != "" && c.label != "" {
				return typed.Label(c.label) == typed.Label(g.label) || day == g.label
			}
			return !isEmpty(c) && isPrefix(slices.DeleteFunc(slices.Clone(c.cells), func(cell string) bool { return cell == "" }), g.cells)
		})
		if i >= 0 && s.columns[i].label != "" {
			g.label = s.columns[i].label
		} else if i < 0 {
			i = find(isEmpty)
		}
		if i < 0 {
			i, s.columns = len(s.columns), append(s.columns, column{})
		}
		s.columns[i], taken[i] = over(s.columns[i], g), true
	}
}

// pourPoints takes one column for each standard. Planned standards that get no signal stay, unless others were used.
func (r *reading) pourPoints(s *slot, standards []column, mode string) {
	var planned []column
	for row, x := range s.standards() {
		c := column{label: x}
		for i := range s.columns[1:] {
			if cell := s.at(i+1, row); cell != absent && mode == replacing {
				c.cells = append(c.cells, "")
			} else if cell != absent {
				c.cells = append(c.cells, cell)
			}
		}
		planned = append(planned, c)
	}
	place := func(c column) int {
		return slices.IndexFunc(planned, func(p column) bool { return p.label == c.label })
	}
	if mode == replacing && slices.ContainsFunc(standards, func(c column) bool { return place(c) < 0 }) {
		mode = whole
		r.caution(locales.Msg("intake.other_standards").Text("Table", joined(s.title, s.scopeName)).Int("Planned", len(planned)).Int("Read", len(standards)))
	}
	if mode == whole {
		planned = nil
	}
	for _, c := range standards {
		i := place(c)
		if i < 0 {
			planned = append(planned, c)
			continue
		}
		if kept := slices.DeleteFunc(slices.Clone(planned[i].cells), func(cell string) bool { return cell == "" }); !isPrefix(kept, c.cells) {
			c.cells = append(kept, c.cells...)
		}
		planned[i] = over(planned[i], c)
	}
	s.columns = []column{{name: "x", given: true}}
	for row, c := range planned {
		s.put(0, row, c.label)
		for i, cell := range c.cells {
			s.put(i+1, row, cell)
		}
	}
}

func (s *slot) standards() []string {
	if s.columns == nil {
		return nil
	}
	return s.columns[0].cells
}
