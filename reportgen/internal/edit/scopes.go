package edit

import (
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
)

// scopesNote sends the user to the dataset's text for what a form cannot say of single scopes.
func (m formMaker) scopesNote(id string) Fieldset {
	page := m.words.Text(locales.Msg("web.page.text"))
	return Fieldset{Key: "scopes", Title: m.words.Text(locales.Msg("cli.scopes")), Note: m.words.Text(locales.Msg(id).Text("Page", page))}
}

// sharedCriteria are those that the file gives all scopes, as typed: a scope's
// own may be refined, and have its constants worked in.
func (m formMaker) sharedCriteria() []Fieldset {
	sets, offered := []Fieldset{m.scopesNote("web.scopes_shared")}, map[string]bool{}
	for _, scope := range m.result.Scopes {
		for _, t := range scope.Tables {
			if offered[t.Name()] || t.EmptyFile != "" || !m.isOwn(t.Table) {
				continue
			}
			offered[t.Name()] = true
			shared := &dataset.Table{Kind: t.Kind, ID: t.ID}
			if criteria := m.file.Root.Find(tablePath(t.Table, "criteria")...); criteria != nil {
				for _, n := range criteria.Children {
					shared.Criteria = append(shared.Criteria, dataset.Criterion{Figure: strings.ToLower(n.Key), Rule: ruleOfList(n)})
				}
			}
			table := &assess.Table{Table: shared, Figures: t.Figures}
			set := m.tableFieldset(&assess.Table{Table: shared})
			set.Fields = m.criterionFields(table)
			sets = append(sets, set)
		}
	}
	return sets
}

// ruleOfList spells a rule that is typed as [low, high].
func ruleOfList(n *tomlfile.Node) string {
	var ends []string
	for _, end := range n.Children {
		if end.Kind == tomlfile.Number {
			ends = append(ends, tomlfile.NumberValue(end.Number).String())
		} else {
			ends = append(ends, end.Text)
		}
	}
	return strings.Join(ends, "..")
}

// methodRange returns the range that the file gives the method. It is not
// offered where a formula may give each scope another.
func (m formMaker) methodRange() (span dataset.Interval, offered bool) {
	if m.result.Scopes == nil {
		return m.data.Method.Range, true
	}
	ends := tomlfile.Items(m.file.Root.Find("method", "range"))
	if len(ends) != 2 || ends[0].Kind != tomlfile.Number || ends[1].Kind != tomlfile.Number {
		return span, len(ends) == 0
	}
	return dataset.Interval{Low: dataset.Number{Set: true, Value: ends[0].Number}, High: dataset.Number{Set: true, Value: ends[1].Number}}, true
}
