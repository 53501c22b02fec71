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

// reference describes the id of a table of the given kind.
func reference[T any](name string, into **T, kind string) *key {
	k := own(name, IDKey).naming(kind)
	return k.by(func(t *table) {
		n, id := t.get(name), ""
		switch {
		case n != nil:
			id = t.idOf(n)
		case k.Namesake && !t.has(name) && (t.byName[kind+"."+t.owner.id] != nil || !k.waiver(t)):
			n, id = t.node, t.owner.id
		}
		t.note(name, WordEntry, id)
		*into = lookUp[T](t, n, kind, id)
	})
}

// namesake makes the table's own id the default of a reference. That it names
// nothing is an error, unless the table can do without.
func (k *key) namesake(dispensable func(*table) bool) *key {
	k.Namesake, k.waiver = true, dispensable
	return k
}

func always(*table) bool { return true }
func never(*table) bool  { return false }

// studied describes the series that a study reads, unless it only states its figures.
func studied(into **Series) *key {
	return reference("series", into, "series").namesake((*table).statesFigures)
}

// references describes a list of ids.
func references[T any](name string, into *[]*T, kind string) *key {
	return own(name, IDsKey).naming(kind).by(func(t *table) {
		var ids []string
		seen := map[string]bool{}
		for _, n := range t.list(name) {
			id := t.idOf(n)
			if seen[id] && id != "" {
				t.fail(n, locales.Msg("dataset.listed_twice").Text("Text", typed.Excerpt(id)))
			} else if value := lookUp[T](t, n, kind, id); value != nil {
				*into, ids, seen[id] = append(*into, value), append(ids, id), true
			}
		}
		t.noteList(name, WordEntry, ids)
	})
}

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
