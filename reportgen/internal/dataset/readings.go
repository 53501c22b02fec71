package dataset

import (
	"slices"
	"strings"
	"time"

	"github.com/ifv/ifv/calc/formula"
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

const valueColumn = "value"

func (c Column) length() int { return len(c.Numbers) + len(c.Dates) + len(c.Texts) }

func (s *Series) columnNames() []string {
	return each(s.Columns, func(c Column) string { return c.Name })
}

func (s *Series) numericColumns() []string {
	var names []string
	for _, c := range s.Columns {
		if len(c.Numbers) > 0 {
			names = append(names, c.Name)
		}
	}
	return names
}

// column returns the index of a name among some columns, or reports it and returns -1.
func (t *table) column(n *tomlfile.Node, name string, columns []string) int {
	if len(columns) == 0 {
		t.fail(n, locales.Msg("dataset.no_columns"))
		return -1
	}
	return t.oneOf(n, name, columns)
}

// countCells reports whether a table of this size is within the limits.
func (t *table) countCells(rows, columns int) bool {
	before := t.cells
	if t.cells += rows * columns; rows > maxRows || columns > maxColumns || t.cells > maxCells && before <= maxCells {
		t.fail(t.node, locales.Msg("dataset.too_many_rows").Int("Rows", maxRows).Int("Columns", maxColumns).Int("Cells", maxCells))
		return false
	}
	return t.cells <= maxCells
}

func unequal(name string, length int, other string, otherLength int) locales.Message {
	return locales.Msg("dataset.unequal").Text("Name", typed.Excerpt(name)).Int("Length", length).
		Text("Other", typed.Excerpt(other)).Int("OtherLength", otherLength)
}

// operands returns the columns from which the results are computed. Without a
// formula that is "value", or else the only column that could be meant.
func (s *Series) operands(t *table, columns []string) []string {
	if t.has("formula") {
		if s.Formula == nil {
			return nil
		}
		return s.Formula.Names()
	}
	names := slices.DeleteFunc(slices.Clone(columns), func(name string) bool { return slices.Contains(s.GroupColumns, name) })
	if slices.Contains(names, valueColumn) {
		return []string{valueColumn}
	}
	if len(names) == 1 && isID(names[0]) {
		if f, err := formula.Parse(names[0]); err == nil && slices.Equal(f.Names(), names) {
			s.Formula = f
			t.note("formula", FormulaEntry, names[0])
			return names
		}
	}
	t.fail(t.node, locales.Msg("dataset.no_value_column"))
	return nil
}

// columnNodes returns the members of `readings` or `columns`, with their names checked.
func (t *table) columnNodes(key string) []*tomlfile.Node {
	nodes := t.pairs(key)
	if n := t.get(key); n != nil && n.Kind == tomlfile.Table && len(nodes) == 0 {
		t.fail(n, locales.Msg("dataset.empty"))
	}
	if len(nodes) > maxColumns {
		t.countCells(0, len(nodes))
		return nil
	}
	for _, n := range nodes {
		if clean, _ := tomlfile.Printable(n.Key); clean != n.Key || clean == "" || strings.Contains(clean, "\n") {
			t.fail(n, locales.Msg("dataset.bad_id").Text("ID", typed.Excerpt(n.Key)).Int("Limit", maxIDLength))
		}
	}
	return nodes
}

func (s *Series) decodeReadings(t *table) {
	nodes := t.columnNodes("readings")
	if len(nodes) == 0 {
		return
	}
	operands := s.operands(t, each(nodes, func(n *tomlfile.Node) string { return n.Key }))
	before := t.faults
	var first *tomlfile.Node // of the lists
	for _, n := range nodes {
		switch {
		case n.Kind != tomlfile.List:
		case len(n.Children) == 0:
			t.fail(n, locales.Msg("dataset.empty"))
		case first == nil:
			first = n
		case len(n.Children) != len(first.Children):
			t.fail(n, unequal(n.Key, len(n.Children), first.Key, len(first.Children)))
		}
		s.Columns = append(s.Columns, t.readColumn(n, slices.Contains(operands, n.Key), s.layout.dates))
	}
	rows := max(len(tomlfile.Items(first)), 1)
	if t.faults != before || !t.countCells(rows, len(nodes)) {
		s.Columns = nil
		return
	}
	for i := range s.Columns {
		c := &s.Columns[i]
		if t.noteColumn(*c); c.Constant {
			c.Numbers, c.Dates, c.Texts = slices.Repeat(c.Numbers, rows), slices.Repeat(c.Dates, rows), slices.Repeat(c.Texts, rows)
			c.dropEmptyLists()
		}
	}
	s.findTypedDays(t, operands)
}

func (c *Column) dropEmptyLists() {
	c.Numbers, c.Dates, c.Texts = orNil(c.Numbers), orNil(c.Dates), orNil(c.Texts)
}

func orNil[T any](list []T) []T {
	if len(list) == 0 {
		return nil
	}
	return list
}

// readColumn gives a column the type that all its entries share, or else text.
func (t *table) readColumn(n *tomlfile.Node, numeric bool, order typed.Order) Column {
	c := Column{Name: n.Key, Constant: n.Kind != tomlfile.List}
	all := func(is func(*tomlfile.Node) bool) bool {
		return !slices.ContainsFunc(tomlfile.Items(n), func(entry *tomlfile.Node) bool { return !is(entry) })
	}
	switch {
	case numeric && t.has("formula") && n.Kind == tomlfile.Text && !typed.IsNumber(n.Text):
		c.Formula, c.Texts = t.numberOf(n, anyNumber), []Name{Name(typed.Trim(n.Text))}
	case numeric && !c.Constant:
		t.results(&c, n)
	case numeric || all(isQuantity):
		c.Numbers = t.literals(n, anyNumber)
	case order != typed.MonthFirst && all(func(n *tomlfile.Node) bool { return isDate(n) && !strings.Contains(n.Text, ":") }):
		for _, entry := range tomlfile.Items(n) {
			c.Dates = append(c.Dates, t.dateOf(entry))
		}
	default:
		for _, entry := range tomlfile.Items(n) {
			c.Texts = append(c.Texts, Name(t.textOf(entry)))
		}
	}
	return c
}

// isQuantity is false of a code such as "007", which would lose its zeros.
func isQuantity(n *tomlfile.Node) bool {
	padded := len(n.Text) > 1 && n.Text[0] == '0' && '0' <= n.Text[1] && n.Text[1] <= '9'
	return n.Kind == tomlfile.Number || typed.IsNumber(n.Text) && !padded
}

// cell returns one entry in its canonical form.
func (c Column) cell(row int) string {
	switch cell, censored := c.Censored[row]; {
	case censored:
		return cell.Text
	case c.Numbers != nil:
		return canonical(c.Numbers[row])
	case c.Dates != nil:
		return c.Dates[row].Format(time.DateOnly)
	}
	return string(c.Texts[row])
}

func (t *table) noteColumn(c Column) {
	e := entry{key: t.path("readings." + c.Name), kind: NameEntry}
	switch {
	case c.Numbers != nil:
		e.kind = NumberEntry
	case c.Dates != nil:
		e.kind = DateEntry
	}
	switch {
	case c.Constant:
		e.text = c.cell(0)
	case c.Numbers != nil && c.Censored == nil:
		e.numbers = c.Numbers
	default:
		for row := range c.length() {
			e.items = append(e.items, c.cell(row))
		}
	}
	t.record.add("readings", e)
}

func (s *Series) decodeHeadings(t *table) {
	for _, n := range t.pairs("headings") {
		if i := t.column(n, n.Key, s.columnNames()); i >= 0 {
			heading := t.textOf(n)
			s.Columns[i].Heading = Prose(heading)
			t.note("headings."+n.Key, ProseEntry, heading)
		}
	}
}
