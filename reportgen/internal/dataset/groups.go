package dataset

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

func (s *Series) decodeGroups(t *table) {
	column := Column{Name: valueColumn}
	for i, n := range tomlfile.Items(t.get("groups")) {
		if n.Kind != tomlfile.List || len(n.Children) == 0 {
			t.fail(n, locales.Msg("dataset.want_groups"))
			return
		}
		first := len(column.Numbers)
		t.results(&column, n)
		t.noteResults("groups", "groups."+strconv.Itoa(i+1), column, first)
		rows := make([]int, len(n.Children))
		for j := range rows {
			rows[j] = first + j
		}
		s.Groups = append(s.Groups, Group{Rows: rows})
	}
	s.Columns = []Column{column}
}

// decodeGroupBy reads the name of a column, or a list of them.
func (s *Series) decodeGroupBy(t *table) {
	items := tomlfile.Items(t.get("group_by"))
	for _, n := range items {
		name := t.textOf(n)
		if slices.Contains(s.GroupColumns, name) {
			t.fail(n, locales.Msg("dataset.listed_twice").Text("Text", typed.Excerpt(name)))
		}
		if name != "" {
			s.GroupColumns = append(s.GroupColumns, name)
		}
	}
	switch {
	case len(items) == 0 && t.get("group_by") != nil:
		t.fail(t.get("group_by"), locales.Msg("dataset.empty"))
	case len(s.GroupColumns) == 1:
		s.GroupBy = s.GroupColumns[0]
		t.note("group_by", WordEntry, s.GroupBy)
	case len(s.GroupColumns) > 1:
		s.GroupBy = s.GroupColumns[0]
		t.noteList("group_by", WordEntry, s.GroupColumns)
	}
}

// formGroups groups the rows by their columns, labels the groups, and reviews them.
func (s *Series) formGroups(t *table) {
	columns := s.groupingColumns(t)
	if columns != nil {
		s.Groups = groupRows(s.Rows, columns, Column.groupKey)
	}
	if len(columns) == 1 {
		if literal := groupRows(s.Rows, columns, Column.cell); len(literal) != len(s.Groups) {
			s.LiteralGroups = literal
		}
	}
	s.decodeGroupLabels(t)
	if s.LiteralGroups != nil {
		s.reviewJoinedLabels(columns[0])
	}
	if len(s.Groups) > 1 && len(s.Groups) == s.Rows {
		s.remark("groups_of_one", locales.Msg("finding.groups_of_one").Int("Groups", len(s.Groups)))
	}
}

// groupingColumns returns the columns of `group_by`, or nil after a fault.
func (s *Series) groupingColumns(t *table) (columns []Column) {
	for _, name := range s.GroupColumns {
		i := t.column(t.get("group_by"), name, s.columnNames())
		if i < 0 {
			return nil
		}
		if row := slices.Index(s.Columns[i].Texts, ""); row >= 0 {
			t.fail(t.get("group_by"), locales.Msg("dataset.ungrouped_row").Int("Row", row+1).Text("Column", name))
			return nil
		}
		if row := slices.IndexFunc(s.Columns[i].Moments, time.Time.IsZero); row >= 0 {
			s.remark("not_a_date", locales.Msg("finding.not_a_date").Text("Text", typed.Excerpt(s.Columns[i].cell(row))).Text("Column", name))
		}
		columns = append(columns, s.Columns[i])
	}
	return columns
}

// groupKey is the same for all times of a day, and for labels that differ only
// in case, accents or spacing.
func (c Column) groupKey(row int) string {
	if day, ok := c.day(row); ok {
		return day.Format(time.DateOnly)
	}
	if c.Texts == nil {
		return c.cell(row)
	}
	return typed.Label(c.cell(row))
}

// groupRows makes a group of the rows that share their keys, named after its first row.
func groupRows(rows int, columns []Column, key func(Column, int) string) (groups []Group) {
	index := map[string]int{}
	keys := make([]string, len(columns))
	for row := range rows {
		for i, c := range columns {
			keys[i] = key(c, row)
		}
		joined := strings.Join(keys, "\x00")
		at, known := index[joined]
		if !known {
			at, index[joined], groups = len(groups), len(groups), append(groups, groupAt(row, columns))
		}
		groups[at].Rows = append(groups[at].Rows, row)
	}
	return groups
}

func groupAt(row int, columns []Column) Group {
	if day, ok := columns[0].day(row); ok && len(columns) == 1 {
		return Group{Date: day}
	}
	labels := make([]string, len(columns))
	var parts []Group
	for i, c := range columns {
		if labels[i] = c.cell(row); len(columns) > 1 {
			parts = append(parts, groupAt(row, columns[i:i+1]))
		}
		if day, ok := c.day(row); ok {
			labels[i] = day.Format(time.DateOnly)
		}
	}
	return Group{Label: Name(strings.Join(labels, " · ")), Parts: parts}
}

// decodeGroupLabels also takes one label for each exact cell. Cells that would make
// one group then stay apart if their labels differ.
func (s *Series) decodeGroupLabels(t *table) {
	nodes := tomlfile.Items(t.get("group_labels"))
	if len(nodes) == 0 || !t.sound() {
		return
	}
	labelled := s.Groups
	if len(nodes) == len(s.LiteralGroups) {
		labelled = s.LiteralGroups
	}
	if len(nodes) != len(labelled) {
		t.fail(t.get("group_labels"), unequal("group_labels", len(nodes), "groups", len(s.Groups)))
		return
	}
	labels, ofRow := make([]string, len(nodes)), make([]Name, s.Rows)
	for i, n := range nodes {
		labels[i] = t.textOf(n)
		labelled[i].Label, labelled[i].Parts = Name(labels[i]), nil
		for _, row := range labelled[i].Rows {
			ofRow[row] = labelled[i].Label
		}
	}
	t.noteList("group_labels", NameEntry, labels)
	if len(nodes) == len(s.LiteralGroups) {
		s.splitByLabel(ofRow)
	}
}

func (s *Series) splitByLabel(ofRow []Name) {
	var groups []Group
	split := false
	for _, whole := range s.Groups {
		index := map[string]int{}
		for _, row := range whole.Rows {
			key := typed.Label(string(ofRow[row]))
			if _, known := index[key]; !known {
				index[key], groups = len(groups), append(groups, Group{Label: ofRow[row], Date: whole.Date})
			}
			groups[index[key]].Rows = append(groups[index[key]].Rows, row)
		}
		if len(index) > 1 && !split {
			split = true
			s.remark("labels_apart", locales.Msg("finding.labels_apart").
				Text("Label", string(groups[len(groups)-2].Label)).Text("Other", string(groups[len(groups)-1].Label)))
		}
	}
	slices.SortFunc(groups, func(a, b Group) int { return cmp.Compare(a.Rows[0], b.Rows[0]) })
	if s.Groups = groups; len(groups) == len(s.LiteralGroups) {
		s.LiteralGroups = nil
	}
}

// reviewJoinedLabels names the first two spellings that count as one label.
func (s *Series) reviewJoinedLabels(c Column) {
	for _, g := range s.Groups {
		first := c.cell(g.Rows[0])
		other := slices.IndexFunc(g.Rows, func(row int) bool { return c.cell(row) != first })
		if _, isDay := c.day(g.Rows[0]); other >= 0 && !isDay {
			s.remark("labels_joined", locales.Msg("finding.labels_joined").
				Text("Label", typed.Excerpt(first)).Text("Other", typed.Excerpt(c.cell(g.Rows[other]))))
			return
		}
	}
}
