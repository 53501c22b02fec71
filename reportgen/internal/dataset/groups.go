package dataset

import (
	"strconv"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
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

// groupByColumn makes a group of the rows that share a date, text or number.
func (s *Series) groupByColumn(t *table) {
	if s.GroupBy == "" {
		return
	}
	i := t.column(t.get("group_by"), s.GroupBy, s.columnNames())
	if i < 0 {
		return
	}
	column, index := s.Columns[i], map[string]int{}
	for row := range s.Rows {
		key := column.cell(row)
		if key == "" {
			t.fail(t.get("group_by"), locales.Msg("dataset.ungrouped_row").Int("Row", row+1).Text("Column", s.GroupBy))
			return
		}
		at, known := index[key]
		if !known {
			group := Group{Label: Name(key)}
			if column.Dates != nil {
				group = Group{Date: column.Dates[row]}
			}
			at, index[key], s.Groups = len(s.Groups), len(s.Groups), append(s.Groups, group)
		}
		s.Groups[at].Rows = append(s.Groups[at].Rows, row)
	}
}

func (s *Series) decodeGroupLabels(t *table) {
	labels := tomlfile.Items(t.get("group_labels"))
	if len(labels) == 0 || !t.sound() {
		return
	}
	if len(labels) != len(s.Groups) {
		t.fail(t.get("group_labels"), unequal("group_labels", len(labels), "groups", len(s.Groups)))
		return
	}
	items := make([]string, len(labels))
	for i, n := range labels {
		items[i] = t.textOf(n)
		s.Groups[i].Label = Name(items[i])
	}
	t.noteList("group_labels", NameEntry, items)
}
