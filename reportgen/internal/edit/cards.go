package edit

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/starter"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A Card is the fields of one study and of the series that it reads.
type Card struct {
	Key, Kind, Title string
	Sections         []*Section
	New              bool // not yet saved
	Own              bool // a table of the file, in the scope that is shown, that can be duplicated or removed

	tables []string // whose results it shows
}

// A CardLink is a card in the list of a report's.
type CardLink struct{ Key, Kind, Label, Outcome string }

// The cards that are of no table by id.
const (
	legalCard  = "legal.method"
	memberCard = "scope"
	methodCard = "method"
)

// Kinds lists the kinds of table that can be added.
func (ed *Editor) Kinds() (kinds []Choice) {
	for _, k := range ed.terms.kinds {
		if dataset.Figures(k.Name) != nil {
			kinds = append(kinds, Choice{Value: k.Name, Label: k.Label(ed.words)})
		}
	}
	return kinds
}

// Cards lists the studies by kind, and the series that none of them shows.
func (ed *Editor) Cards() (links []CardLink) {
	if ed.scope != nil {
		group := ed.say("web.this_scope")
		links = []CardLink{{Key: memberCard, Kind: group, Label: ed.say("web.scope_settings")}, {Key: methodCard, Kind: group, Label: ed.say("web.fieldset.method")}}
	}
	var shown []string
	for _, t := range ed.terms.tables {
		shown = append(shown, ed.seriesOf(t)...)
	}
	for _, kind := range ed.Kinds() {
		for _, t := range ed.terms.tables {
			if t.kind == kind.Value && t.sharedFile == "" && !slices.Contains(shown, t.name()) {
				links = append(links, CardLink{t.name(), kind.Label, t.label, ed.savedOutcome(append(ed.seriesOf(t), t.name()))})
			}
		}
	}
	if t := ed.terms.table(legalCard); t != nil {
		links = append(links, CardLink{legalCard, ed.say("kind.legal"), t.label, ed.savedOutcome([]string{legalCard})})
	}
	return links
}

// seriesOf names the series that a saved study's card shows.
func (ed *Editor) seriesOf(t *namedTable) (names []string) {
	var gather func(p place, keys []dataset.Key)
	gather = func(p place, keys []dataset.Key) {
		for _, k := range keys {
			n := p.child(k.Name).node()
			if k.Refers == "series" && k.Namesake && n == nil {
				names = append(names, "series."+t.id)
			}
			for _, item := range tomlfile.Items(n) {
				if k.Refers == "series" {
					names = append(names, "series."+textOf(item))
				} else if k.Type == dataset.TablesKey {
					gather(place{own: item}, k.Inner())
				}
			}
		}
	}
	if k, ok := keyNamed(ed.terms.kinds, t.kind); ok && showsSeries(t.kind) {
		gather(ed.at(t.kind, t.id), k.Inner())
	}
	return names
}

// showsSeries is false of the tables that draw on many, which have cards of their own.
func showsSeries(kind string) bool { return kind != "budget" && kind != "equipment" }

func (ed *Editor) savedOutcome(tables []string) string {
	a, err := ed.source.Assessment()
	if err != nil {
		return ""
	}
	return outcomeOf(tables, ed.partsInView(a.Today())...)
}

// partsInView returns the scopes for which what is edited holds, or the report if it has none.
func (ed *Editor) partsInView(report *assess.Assessment) []*assess.Assessment {
	return slices.DeleteFunc(slices.Clone(report.Parts()), func(part *assess.Assessment) bool {
		return ed.scope != nil && pathWithin(part.Dataset.Scope, strings.Join(ed.scope, ".")) == nil
	})
}

// NewCard returns the key that a new table of a kind will have.
func (ed *Editor) NewCard(kind, label string) (string, error) {
	if !slices.ContainsFunc(ed.Kinds(), func(c Choice) bool { return c.Value == kind }) {
		return "", locales.Msg("web.no_field")
	}
	return kind + "." + ed.freeTableID(kind, cmp.Or(typed.Trim(label), ed.terms.kindName(kind))), nil
}

// freeTableID avoids the ids of all kinds, since a study reads by default the tables that have its own.
func (ed *Editor) freeTableID(kind, label string) string {
	return freeID(cmp.Or(label, kind), func(id string) bool {
		return slices.ContainsFunc(ed.terms.tables, func(t *namedTable) bool { return strings.EqualFold(t.id, id) })
	})
}

var validID = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[\pL\pN_-]+$`) })

// suggestDesign starts a new series in the form that suits a kind of study, if that is not a list of results.
func (ed *Editor) suggestDesign(kind, series string) {
	switch kind {
	case "precision", "profile":
		ed.suggest(series+":form", "groups")
	case "ruggedness":
		const youdenRuns = 8
		ed.suggest(series+".values", strings.Repeat(dataset.Unmeasured+"\n", youdenRuns))
	case "stability":
		ed.suggest(series+":form", "readings")
		ed.suggest(series+".readings", "0\t"+dataset.Unmeasured)
		ed.suggest(series+".readings"+headsField, "day\t"+ed.say("web.column.day")+"\nvalue\t"+ed.say("web.column.value"))
	}
}

// CardOf makes the card that holds a key, or nil if there is none. With a label, a table that the file lacks is a new one.
func (ed *Editor) CardOf(key, label string) *Card {
	steps := strings.Split(key, ".")
	switch {
	case steps[0] == "legal":
		s := ed.section(ed.at("method").headed(), only(dataset.Keys("method"), "regulation parameter limit"))
		return &Card{Key: legalCard, Title: ed.say("kind.legal"), Sections: []*Section{s}, tables: []string{legalCard}}
	case steps[0] == methodCard:
		return &Card{Key: methodCard, Title: ed.say("web.fieldset.method"), Sections: []*Section{ed.Table("method")}}
	case key == memberCard && ed.scope != nil:
		keys, at := dataset.Keys(ed.scope[0]), ed.at()
		if at.inherited = nil; len(ed.scope) > 2 {
			keys = without(keys, "label name")
		}
		return &Card{Key: memberCard, Title: ed.say("web.scope_settings"), Sections: []*Section{ed.section(at.headed(), keys)}}
	}
	if _, ok := keyNamed(ed.terms.kinds, steps[0]); !ok || len(steps) < 2 || steps[0] == "analyte" || steps[0] == "matrix" {
		return nil
	}
	kind, id := steps[0], steps[1]
	t := ed.terms.table(kind + "." + id)
	if t == nil && (label == "" || !validID().MatchString(id)) {
		return nil
	}
	card := &Card{Key: kind + "." + id, Kind: ed.terms.kindName(kind), Title: label, New: t == nil, tables: []string{kind + "." + id}}
	if t == nil {
		if ed.suggest(card.Key+".label", label); kind == "stability" {
			ed.suggestDesign(kind, "series."+id)
			ed.suggest(card.Key+".against", "day")
		}
		ed.write(&Control{}, ed.at(kind, id).headed().prepare)
	} else {
		card.Title, card.Own = t.label, ed.at(kind, id).own != nil && ed.at(kind, id).inherited == nil
	}
	study := ed.sectionOf(kind, id)
	if card.Sections = []*Section{study}; showsSeries(kind) {
		ed.addSeries(card, study, kind)
	}
	return card
}

func (ed *Editor) sectionOf(kind, id string) *Section {
	if t := ed.terms.table(kind + "." + id); t != nil && t.sharedFile != "" {
		return &Section{Key: t.name(), Note: ed.words.Text(locales.Msg("web.table_shared").Text("Name", t.label))}
	}
	s := ed.Table(kind, id)
	if t := ed.terms.table(s.Key); t != nil {
		s.Controls[0].Placeholder = t.label
	}
	return s
}

// addSeries puts on a card the series that its study's fields name, between those fields and the criteria.
func (ed *Editor) addSeries(card *Card, study *Section, kind string) {
	if study.Controls == nil {
		return
	}
	label := study.Controls[0]
	for _, c := range slices.Clone(ed.controls) {
		if c.refers != "series" || c.Hidden {
			continue
		}
		for id := range strings.SplitSeq(c.Value, "\n") {
			key := "series." + id
			if !validID().MatchString(id) || slices.Contains(card.tables, key) {
				continue
			}
			main, t := c.Key == study.Key+".series" && c.Kind == FieldSelect, ed.terms.table(key)
			switch name := cmp.Or(label.Value, card.Title); {
			case t == nil && main, main && label.changed() && label.Value != "" && label.Saved == textOf(ed.at("series", id, "label").node()) && label.Saved != "":
				ed.suggest(key+".label", name)
			case t == nil:
				ed.suggest(key+".label", name+", "+c.Label)
			}
			if t == nil {
				ed.suggestDesign(kind, key)
			}
			s := ed.sectionOf("series", id)
			if s.Title = ed.say("web.data"); !main {
				s.Title = c.Label + ": " + cmp.Or(cmp.Or(t, &namedTable{}).label, ed.say("web.new_entry"))
			} else if s.Controls != nil {
				s.Controls[0].Minor = true
			}
			card.Sections, card.tables = append(card.Sections, s), append(card.tables, key)
		}
	}
	if i := slices.IndexFunc(study.Controls, func(c *Control) bool { return c.Key == study.Key+".note" }); i >= 0 && len(card.Sections) > 1 {
		later := slices.DeleteFunc(slices.Clone(study.Controls[:i]), func(c *Control) bool { return !c.optional })
		card.Sections = append(card.Sections, &Section{Key: study.Key + ":judgement", Controls: slices.Concat(study.Controls[i:], later)})
		study.Controls = slices.DeleteFunc(study.Controls[:i], func(c *Control) bool { return c.optional })
	}
}

// DetailSections makes the fields of all that is not a study.
func (ed *Editor) DetailSections() (sections []*Section) {
	add := func(title string, at place, keys []dataset.Key) {
		s := ed.section(at.headed(), keys)
		s.Key, s.Title = title, ed.say("web.fieldset."+title)
		sections = append(sections, s)
	}
	if sample := ed.at("document", "sample_data"); strings.EqualFold(textOf(sample.node()), "true") {
		sections = append(sections, ed.sampleSection(sample))
	}
	const signers = "prepared_by reviewed_by approved_by"
	add("document", ed.at("document"), without(dataset.Keys("document"), signers+" sample_data"))
	add("signers", ed.at("document"), only(dataset.Keys("document"), signers))
	add("method", ed.at("method"), dataset.Keys("method"))
	if ed.at("lab").own != nil || ed.part == nil && ed.at("include").own == nil {
		add("lab", ed.at("lab"), dataset.Keys("lab"))
	}
	current := ed.at("version")
	if versions := tomlfile.Items(current.own); len(versions) > 0 {
		current.own = versions[len(versions)-1]
	}
	add("version", current, dataset.Keys("version"))
	add("texts", ed.at(), only(dataset.Keys(), "text"))
	add("deviations", ed.at(), only(dataset.Keys(), "deviation"))
	add("scopes", ed.at(), only(dataset.Keys(), "analytes analyte matrix"))
	add("files", ed.at(), only(dataset.Keys(), "equipment include format"))
	return sections
}

// sampleSection asks to confirm a starter's numbers, and names those that are still as it wrote them.
func (ed *Editor) sampleSection(sample place) *Section {
	own := ed.control(&Control{Key: sample.key, Kind: FieldTick, Label: ed.say("web.field.document.sample_data"), Help: ed.say("web.hint.sample_data")})
	if own.Value != "" {
		ed.cut(sample.path)
	}
	s := &Section{Key: "sample", Title: ed.say("web.fieldset.sample"), Controls: []*Control{own}}
	var marked []string
	for _, key := range starter.Marked(ed.file) {
		if t := ed.terms.tableOf(key); t != nil && !slices.Contains(marked, ed.terms.title(t)) {
			marked = append(marked, ed.terms.title(t))
		}
	}
	if marked != nil {
		s.Note = ed.words.Text(locales.Msg("web.still_sample_tables").Text("Tables", strings.Join(marked, "; ")))
	}
	return s
}
