package dataset

import (
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

func (t *table) need(n *tomlfile.Node, def *definition) {
	if t.use(def); t.owner != nil {
		t.owner.needs = append(t.owner.needs, dependency{def, t.at(n)})
	}
}

// reference returns the table of the given kind whose id is at a key, or nil.
func reference[T any](t *table, key, kind string) *T {
	n := t.get(key)
	if n == nil {
		return nil
	}
	id := t.idOf(n)
	t.note(key, WordEntry, id)
	return lookUp[T](t, n, kind, id)
}

// references is reference for a list of ids.
func references[T any](t *table, key, kind string) []*T {
	var found []*T
	var ids []string
	seen := map[string]bool{}
	for _, n := range t.list(key) {
		id := t.idOf(n)
		if seen[id] && id != "" {
			t.fail(n, locales.Msg("dataset.listed_twice").Text("Text", typed.Excerpt(id)))
		} else if value := lookUp[T](t, n, kind, id); value != nil {
			found, ids, seen[id] = append(found, value), append(ids, id), true
		}
	}
	t.noteList(key, WordEntry, ids)
	return found
}

// namesake is reference with the table's own id as the default. If that names
// nothing either, it is an error only where the table is required.
func namesake[T any](t *table, key, kind string, required bool) *T {
	if t.has(key) {
		return reference[T](t, key, kind)
	}
	id := t.owner.id
	if t.byName[kind+"."+id] == nil && !required {
		return nil
	}
	t.note(key, WordEntry, id)
	return lookUp[T](t, t.node, kind, id)
}

// studied returns the series that a study reads, or nil if it only states its figures.
func (t *table) studied() *Series { return namesake[Series](t, "series", "series", !t.statesFigures()) }

func (t *table) statesFigures() bool {
	n := t.get("stated")
	return t.has("stated") && (n == nil || n.Kind != tomlfile.Table || len(n.Children) > 0)
}

func (t *table) idOf(n *tomlfile.Node) string {
	if n.Kind != tomlfile.Text && n.Kind != tomlfile.Number || typed.Trim(n.Text) == "" {
		t.fail(n, locales.Msg("dataset.want_id"))
		return ""
	}
	return typed.Trim(n.Text)
}

func lookUp[T any](t *table, n *tomlfile.Node, kind, id string) *T {
	if id == "" || t.idle() {
		return nil
	}
	if def := t.byName[kind+"."+id]; def != nil {
		if value, ok := def.value.(*T); ok {
			t.need(n, def)
			return value
		}
	}
	t.unknownTable(n, kind, id)
	return nil
}

func (l *loader) ids(kind string) []string {
	var ids []string
	for _, def := range l.definitions {
		if def.kind.name == kind {
			ids = append(ids, def.id)
		}
	}
	return ids
}

func (t *table) unknownTable(n *tomlfile.Node, kind, id string) {
	if t.owner != nil {
		t.owner.faulty = true
	}
	if t.mayLack(kind) || t.faults > maxProblems {
		return
	}
	m := locales.Msg("dataset.unknown_table")
	if meant := t.suggest(id, t.ids(kind)); meant != "" {
		m = locales.Msg("dataset.misspelt_table").Text("Meant", meant)
	}
	t.report(t.at(n), excerptPath(t.node), m.Text("Kind", kind).Text("ID", typed.Excerpt(id)))
}

// whenSound checks a table that this one names, once it is decoded and unless
// it has faults of its own.
func (t *table) whenSound(name string, check func()) {
	t.later(func() {
		if !t.byName[name].faulty {
			check()
		}
	})
}

// needNominal refuses a series that has nothing to compare its results with.
func (t *table) needNominal(s *Series) {
	if s == nil {
		return
	}
	t.whenSound(s.Name(), func() {
		if !s.Nominal.Set {
			t.fail(t.node, locales.Msg("dataset.no_nominal").Text("Series", s.Name()))
		}
	})
}
