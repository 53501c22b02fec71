package dataset

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/sheet"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
)

func (s *Series) decodeSheet(t *table) {
	request := s.layout.request(t)
	request.ByRow, request.Excludes = s.OfSamples || s.GroupColumns != nil, t.has("exclude")
	for _, name := range []string{"group_labels", "groups_are"} {
		if t.get(name) != nil && !t.has("group_by") && !t.hasColumnsSideBySide() {
			t.fail(t.get(name), locales.Msg("dataset.only_with").Text("Key", name).Text("Needs", "groups / group_by / columns = { value = […] }"))
		}
	}
	switch n := t.get("columns"); {
	case n == nil:
		request.Columns = s.everyColumn(t, request)
	case n.Kind == tomlfile.Table:
		request.Columns = t.namedColumns()
	default:
		t.require(t.key("columns"))
		request.Columns = t.wanted(valueColumn, n)
	}
	if len(request.Columns) == 0 {
		return
	}
	names := each(request.Columns, func(w sheet.Wanted) string { return w.Name })
	operands := s.operands(t, slices.Compact(slices.Clone(names)))
	for i := range request.Columns {
		request.Columns[i].Numeric, request.Columns[i].Censorable = slices.Contains(operands, names[i]), true
	}
	var found *sheet.Table
	if found, s.Sheet = t.spreadsheet(request); found == nil {
		return
	}
	s.Remarks = found.Remarks
	for _, c := range found.Columns {
		s.Columns = append(s.Columns, t.takeColumn(c))
	}
	if t.hasColumnsSideBySide() && s.GroupColumns == nil {
		s.groupBySides(t, found)
	}
}

// hasColumnsSideBySide reports whether `columns` has a list of headers.
func (t *table) hasColumnsSideBySide() bool {
	isList := func(n *tomlfile.Node) bool { return n.Kind == tomlfile.List }
	n := t.get("columns")
	return n != nil && (isList(n) || slices.ContainsFunc(n.Children, isList))
}

// namedColumns reads `columns`, in which all lists of headers are equally long.
func (t *table) namedColumns() (wanted []sheet.Wanted) {
	var first *tomlfile.Node
	for _, n := range t.columnNodes("columns") {
		switch {
		case n.Kind != tomlfile.List:
		case first == nil:
			first = n
		case len(n.Children) != len(first.Children):
			t.fail(n, unequal(n.Key, len(n.Children), first.Key, len(first.Children)))
		}
		wanted = append(wanted, t.wanted(n.Key, n)...)
	}
	return wanted
}

// wanted asks for the column under a header, or for those under a list of them.
func (t *table) wanted(name string, n *tomlfile.Node) (wanted []sheet.Wanted) {
	headers := tomlfile.Items(n)
	if len(headers) == 0 || slices.ContainsFunc(headers, isBlank) {
		t.fail(n, locales.Msg("dataset.empty"))
	}
	if len(headers) > maxColumns {
		t.countCells(0, len(headers))
		return nil
	}
	for _, header := range headers {
		wanted = append(wanted, sheet.Wanted{Name: name, Header: t.textOf(header)})
	}
	return wanted
}

// everyColumn names each column by its header. Without a formula, the only one
// that could hold the results is "value".
func (s *Series) everyColumn(t *table, request sheet.Request) (wanted []sheet.Wanted) {
	found, _ := t.spreadsheet(request)
	if found == nil {
		return nil
	}
	var candidates []int
	for i, c := range found.Columns {
		wanted = append(wanted, sheet.Wanted{Name: strings.Join(strings.Fields(printable(c.Name)), " "), Header: c.Name})
		if c.Dates == nil && !c.Filters && !slices.Contains(s.GroupColumns, wanted[i].Name) {
			candidates = append(candidates, i)
		}
	}
	if len(candidates) > 1 && !slices.ContainsFunc(wanted, func(w sheet.Wanted) bool { return w.Name == valueColumn }) {
		candidates = slices.DeleteFunc(candidates, func(i int) bool { return found.Columns[i].Moments != nil })
	}
	if len(candidates) == 1 && !t.has("formula") && !slices.Contains(s.GroupColumns, valueColumn) {
		wanted[candidates[0]].Name = valueColumn
	}
	return wanted
}

// takeColumn records a sheet's column as it stands, and then gives its dates their meaning.
func (t *table) takeColumn(from sheet.Column) Column {
	c := Column{Name: from.Name, Numbers: orNil(from.Numbers), Dates: orNil(from.Dates), Moments: from.Moments}
	for _, text := range from.Texts {
		c.Texts = append(c.Texts, Name(printable(text)))
	}
	for row, cell := range from.Censored {
		if c.Censored == nil {
			c.Censored = map[int]CensoredCell{}
		}
		c.Censored[row] = CensoredCell{Text: printable(cell.Text), At: cell.At, Key: cell.Cell}
	}
	t.noteColumn(c)
	for row := range c.Dates {
		c.Dates[row] = midnight(c.Moments[row])
	}
	return c
}

// groupBySides makes a group of each of the columns side by side, or of each row
// if they are replicates of samples.
func (s *Series) groupBySides(t *table, found *sheet.Table) {
	var sizes []float64
	for row, origin := range found.Origins {
		if row == 0 || s.OfSamples && origin.Row != found.Origins[row-1].Row || !s.OfSamples && origin.Side != found.Origins[row-1].Side {
			s.Groups, sizes = append(s.Groups, Group{}), append(sizes, 0)
		}
		last := len(s.Groups) - 1
		s.Groups[last].Rows = append(s.Groups[last].Rows, row)
		sizes[last]++
	}
	t.noteNumbers("groups", "group_sizes", sizes)
	i := slices.IndexFunc(found.Columns, func(c sheet.Column) bool { return len(c.Headers) == len(s.Groups) })
	if s.OfSamples || i < 0 || !found.HasHeader || t.has("group_labels") {
		return
	}
	headers := each(found.Columns[i].Headers, printable)
	t.noteList("group_labels", NameEntry, headers)
	moments := s.readDays(t, false, headers)
	for g, header := range headers {
		if s.Groups[g].Label = Name(header); moments != nil && !moments[g].IsZero() && moments[g].Equal(midnight(moments[g])) {
			s.Groups[g].Label, s.Groups[g].Date = "", moments[g]
		}
	}
}
