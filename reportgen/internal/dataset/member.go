package dataset

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// The two kinds of member, as their tables and placeholders are called.
const (
	analyteRole = "analyte"
	matrixRole  = "matrix"
)

// A Member is an analyte or a matrix of a report.
type Member struct {
	ID        string // of its table; or its name, if only [analytes] lists it
	At        problem.Position
	Name      Name  // as the sheets spell it
	Label     Prose // may be empty
	Withdrawn Prose // the reason; empty if it is declared

	table     *table // nil if it has none
	constants map[string]float64
	inMatrix  map[*Member]*Member // of an analyte: what it says for one matrix
}

// Caption returns what the report calls it, in the language of record.
func (m *Member) Caption() string { return cmp.Or(string(m.Label), m.ID) }

// FindMember returns the member with an id or else, whatever the case and accents,
// with that id, name or label. It returns nil if none or several have.
func FindMember(members []*Member, called string) *Member {
	if i := slices.IndexFunc(members, func(m *Member) bool { return m.ID == called }); i >= 0 {
		return members[i]
	}
	called = typed.Label(called)
	found := slices.DeleteFunc(slices.Clone(members), func(m *Member) bool {
		return called == "" || !slices.Contains(each([]string{m.ID, string(m.Name), string(m.Label)}, typed.Label), called)
	})
	if len(found) != 1 {
		return nil
	}
	return found[0]
}

// NoSuchMember says that [FindMember] finds none, and which one may be meant.
func NoSuchMember(members []*Member, called string) error {
	var known []string
	for _, m := range members {
		known = append(known, m.ID, string(m.Name), m.Caption())
	}
	if meant := (&loader{reading: &reading{}}).suggest(called, known); meant != "" && FindMember(members, meant) != nil {
		return locales.Msg("dataset.misspelt_choice").Text("Text", typed.Excerpt(called)).Text("Meant", meant)
	}
	return locales.Msg("dataset.unknown_choice").Text("Text", typed.Excerpt(called)).Text("Known", ListMembers(members))
}

// ListMembers joins the first ids.
func ListMembers(members []*Member) string {
	return listed(each(members, func(m *Member) string { return m.ID }))
}

// ofMethod are the keys of [method] that a member may give as its own.
var ofMethod = []string{"unit", "range", "regulation", "parameter", "limit"}

// refiningKeys are those of any member, and all that an analyte may say for one matrix.
func (m *Member) refiningKeys() []*key {
	keys := []*key{reason("withdrawn", &m.Withdrawn), own("constants", PairsKey).by(m.decodeConstants)}
	for _, k := range new(Method).keys() {
		if slices.Contains(ofMethod, k.Name) { // each scope reads it
			keys = append(keys, &key{Key: Key{Table: k.Table, Name: k.Name, Type: k.Type, Or: k.Or, Choices: k.Choices, Measure: k.Measure}})
		}
	}
	keys = append(keys, refining("top", "method"))
	for _, k := range kinds {
		keys = append(keys, refining("top", k.name))
	}
	return keysOf("member", keys...)
}

// refining describes a key whose tables give some keys of those at the top of the file.
func refining(table, name string) *key {
	return &key{Key: Key{Table: table, Name: name, Type: RefinementKey}}
}

func (m *Member) keys() []*key {
	return append(keysOf("member", prose("label", &m.Label), name("name", &m.Name)), m.refiningKeys()...)
}

func (m *Member) analyteKeys() []*key {
	return append(m.keys(), refining("member", matrixRole))
}

func (m *Member) decodeConstants(t *table) {
	m.constants = map[string]float64{}
	for _, n := range slices.SortedFunc(slices.Values(t.pairs("constants")), func(a, b *tomlfile.Node) int { return cmp.Compare(a.Key, b.Key) }) {
		if !isID(n.Key) || strings.Contains(n.Key, "-") {
			t.fail(n, locales.Msg("dataset.bad_id").Text("ID", typed.Excerpt(n.Key)).Int("Limit", maxIDLength))
		}
		m.constants[n.Key], _ = t.literal(n, false)
		t.record.add("constants", entry{key: t.path("constants." + n.Key), kind: NumberEntry, text: canonical(m.constants[n.Key])})
	}
}

// decodeMembers reads the analytes and the matrices.
func (l *loader) decodeMembers(top *table) {
	d := l.dataset
	d.Matrices = top.membersIn(matrixRole, nil, (*Member).keys)
	d.Analytes = top.membersIn(analyteRole, top.listedAnalytes(), (*Member).analyteKeys)
	for _, analyte := range d.Analytes {
		if analyte.table != nil {
			analyte.decodeMatrices(d.Matrices)
		}
	}
	top.noteList("analytes", NameEntry, each(d.Analytes, func(m *Member) string { return m.ID }))
	top.noteList("matrices", NameEntry, each(d.Matrices, func(m *Member) string { return m.ID }))
}

// membersIn reads the tables of one role. Each takes the place of a listed member with its name, or follows them.
func (t *table) membersIn(role string, members []*Member, keys func(*Member) []*key) []*Member {
	byName := map[string]int{}
	for i, m := range members {
		byName[typed.Label(string(m.Name))] = i
	}
	for _, n := range t.memberNodes(role) {
		m := t.member(n, role, keys)
		same := typed.Label(string(m.Name))
		switch i, known := byName[same]; {
		case !known:
			byName[same], members = len(members), append(members, m)
		case members[i].table == nil:
			members[i] = m
		default:
			t.fail(n, locales.Msg("dataset.listed_twice").Text("Text", typed.Excerpt(string(m.Name))))
		}
	}
	for _, called := range []func(*Member) string{func(m *Member) string { return m.ID }, (*Member).Caption} {
		seen, before := map[string]bool{}, t.faults
		for _, m := range members {
			if seen[called(m)] {
				t.report(m.At, role, locales.Msg("dataset.listed_twice").Text("Text", typed.Excerpt(called(m))))
			}
			seen[called(m)] = true
		}
		if t.faults != before {
			break
		}
	}
	return members
}

// memberNodes returns the tables under a role, however the file spells it.
func (t *table) memberNodes(role string) (nodes []*tomlfile.Node) {
	for _, group := range t.node.Children {
		if !strings.EqualFold(group.Key, role) {
			continue
		}
		if group.Kind != tomlfile.Table || slices.ContainsFunc(group.Children, func(n *tomlfile.Node) bool { return n.Kind != tomlfile.Table }) {
			t.fail(group, locales.Msg("dataset.no_id").Text("Kind", role))
		} else {
			nodes = append(nodes, group.Children...)
		}
	}
	slices.SortStableFunc(nodes, func(a, b *tomlfile.Node) int { return a.Rank() - b.Rank() })
	return nodes
}

func (t *table) member(n *tomlfile.Node, role string, keys func(*Member) []*key) *Member {
	m := &Member{ID: printable(n.Key), At: t.at(n)}
	if m.ID != n.Key || m.ID == "" || strings.Contains(m.ID, "\n") || len([]rune(m.ID)) > maxIDLength {
		t.fail(n, locales.Msg("dataset.bad_id").Text("ID", typed.Excerpt(n.Key)).Int("Limit", maxIDLength))
	}
	m.table = t.enter(n, t.path(role+"."+m.ID), keys(m))
	t.record.nest(role, m.table.record)
	m.table.read(m.table.keys...)
	m.Name = cmp.Or(m.Name, Name(m.ID))
	return m
}

func (m *Member) decodeMatrices(matrices []*Member) {
	t := m.table
	m.inMatrix = map[*Member]*Member{}
	for _, n := range t.memberNodes(matrixRole) {
		if matrices == nil {
			t.fail(n, locales.Msg("dataset.no_member").Text("Placeholder", typed.Excerpt(n.Key)).Text("Kind", matrixRole))
		} else if i := t.oneOf(n, n.Key, each(matrices, func(matrix *Member) string { return matrix.ID })); i >= 0 {
			m.inMatrix[matrices[i]] = t.member(n, matrixRole, (*Member).refiningKeys)
		}
	}
}

// An analyteList is the [analytes] table. Only the names that it gives are content.
type analyteList struct{ layout layout }

func (a *analyteList) keys() []*key {
	return keysOf("analytes", slices.Concat([]*key{
		own("file", FileKey).required(), own("column", TextKey).required(), own("sheet", TextKey), own("range", TextKey),
	}, a.layout.keys("file"))...)
}

func (t *table) listedAnalytes() (members []*Member) {
	var list analyteList
	if t.get("analytes") == nil {
		return nil
	}
	t = t.detached("analytes", list.keys())
	t.read(t.keys...)
	request, column := list.layout.request(t), t.textOf(t.get("column"))
	if !t.attachFile(&request) {
		return nil
	}
	names, err := t.sheets.Entries(request, column)
	if err != nil {
		t.reportAll(t.position(), "analytes", err)
	}
	for _, name := range names {
		name = strings.Join(strings.Fields(printable(name)), " ")
		members = append(members, &Member{ID: name, Name: Name(name), At: t.position()})
	}
	return members
}

// chosenMembers describes a key that names some analytes or matrices.
func chosenMembers(role string, into *[]*Member) *key {
	return own(role, TextsKey).by(func(t *table) {
		all := t.dataset.Analytes
		if role == matrixRole {
			all = t.dataset.Matrices
		}
		for _, n := range t.list(role) {
			switch m := FindMember(all, t.textOf(n)); {
			case m != nil:
				*into = append(*into, m)
			case all == nil:
				t.fail(n, locales.Msg("dataset.no_member").Text("Placeholder", typed.Excerpt(n.Text)).Text("Kind", role))
			default:
				t.oneOf(n, n.Text, each(all, func(m *Member) string { return m.ID }))
			}
		}
	})
}
