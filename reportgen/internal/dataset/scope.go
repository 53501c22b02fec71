package dataset

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/problem"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// Limits on a report with scopes.
const (
	maxScopes      = 2000
	maxScopeTables = 100_000 // in all of them
)

// A Scope is one analyte in one matrix.
type Scope struct {
	Analyte, Matrix *Member // one is nil if the report names none of its kind
	Withdrawn       Prose   // the reason; empty if the scope is declared

	layers []*Member // whose tables refine the dataset's; the last wins
}

func newScope(analyte, matrix *Member) *Scope {
	s := &Scope{Analyte: analyte, Matrix: matrix, layers: []*Member{matrix, analyte}}
	if analyte != nil {
		s.layers = append(s.layers, analyte.inMatrix[matrix])
	}
	s.layers = slices.DeleteFunc(s.layers, func(m *Member) bool { return m == nil || m.table == nil })
	for _, m := range s.layers {
		s.Withdrawn = cmp.Or(m.Withdrawn, s.Withdrawn)
	}
	return s
}

// Key goes before the names of the scope's keys and figures, as it does in the
// file: "analyte.Cd.matrix.waste". It is empty for nil.
func (s *Scope) Key() string {
	var parts []string
	if s != nil && s.Analyte != nil {
		parts = append(parts, analyteRole, s.Analyte.ID)
	}
	if s != nil && s.Matrix != nil {
		parts = append(parts, matrixRole, s.Matrix.ID)
	}
	return strings.Join(parts, ".")
}

// Heading returns that of the scope's own table, as it is typed, with any further parts.
func (s *Scope) Heading(parts ...string) string {
	var own []string
	for _, role := range []string{analyteRole, matrixRole} {
		if s == nil || s.member(role) == nil {
			continue
		}
		id := s.member(role).ID
		if strings.ContainsFunc(id, func(r rune) bool { return r > unicode.MaxASCII || !isID(string(r)) }) {
			id = tomlfile.TextValue(id).String()
		}
		own = append(own, role, id)
	}
	return strings.Join(append(own, parts...), ".")
}

// Qualify puts a scope's key, if there is one, before a name.
func Qualify(scope, name string) string {
	if scope == "" {
		return name
	}
	return scope + "." + name
}

// Members returns its analyte and then its matrix, or the one that it has.
func (s *Scope) Members() []*Member {
	return slices.DeleteFunc([]*Member{s.Analyte, s.Matrix}, func(m *Member) bool { return m == nil })
}

// String names the scope in the language of record.
func (s *Scope) String() string { return strings.Join(each(s.Members(), (*Member).Caption), ", ") }

// Parts returns the scopes, or for a dataset without any, itself.
func (d *Dataset) Parts() []*Dataset {
	if d.Scopes == nil {
		return []*Dataset{d}
	}
	return d.Scopes
}

// Abridge names some of the report's scopes in few words: each item is an analyte
// in every matrix, a matrix with every analyte, or one scope. It returns nil for all.
func (d *Dataset) Abridge(scopes []*Scope) (items []*Scope) {
	if len(scopes) == len(d.Scopes) {
		return nil
	}
	counts, told := map[*Member]int{}, map[*Member]bool{}
	for _, s := range scopes {
		counts[s.Analyte]++
		counts[s.Matrix]++
	}
	for _, s := range scopes {
		whole := &Scope{}
		switch {
		case s.Analyte != nil && counts[s.Analyte] == len(d.Matrices):
			whole.Analyte = s.Analyte
		case s.Matrix != nil && counts[s.Matrix] == len(d.Analytes):
			whole.Matrix = s.Matrix
		default:
			items = append(items, s)
			continue
		}
		if m := whole.Members()[0]; !told[m] {
			items, told[m] = append(items, whole), true
		}
	}
	return items
}

// MergeProblems takes a list for each scope, and says each problem once, with the
// scopes that have it unless all do.
func (d *Dataset) MergeProblems(lists []problem.List) (merged problem.List) {
	const mostNamed = 12
	var scopes [][]*Scope
	places := map[string]int{}
	for i, list := range lists {
		for _, p := range list {
			at, known := places[p.Error()]
			if !known {
				at, places[p.Error()], merged, scopes = len(merged), len(merged), append(merged, p), append(scopes, nil)
			}
			if s := d.Scopes[i].Scope; !slices.Contains(scopes[at], s) {
				scopes[at] = append(scopes[at], s)
			}
		}
	}
	for i := range merged {
		if names := each(d.Abridge(scopes[i]), (*Scope).String); names != nil {
			if len(names) > mostNamed {
				names = append(names[:mostNamed], "…")
			}
			merged[i].Message = locales.Msg("dataset.in_scopes").Nested("Fault", merged[i].Message).Text("Scopes", strings.Join(names, "; "))
		}
	}
	return merged
}

func hasScopes(top *table) bool {
	return top.has("analytes") || slices.ContainsFunc([]string{analyteRole, matrixRole}, func(role string) bool {
		n := top.get(role)
		return n != nil && (n.Kind != tomlfile.Table || len(n.Children) > 0) || top.misspelt[role]
	})
}

// decodeScopes reads the tables once for each scope, each as a dataset of its own.
// It returns false if the dataset has no analytes or matrices.
func (l *loader) decodeScopes(top *table) bool {
	if !hasScopes(top) {
		return false
	}
	d, before := l.dataset, l.faults
	l.decodeMembers(top)
	if l.faults != before || d.Analytes == nil && d.Matrices == nil {
		l.unsure["all"] = true
		return true
	}
	orNone := func(members []*Member) []*Member { return append(slices.Clip(members), nil)[:max(1, len(members))] }
	analytes, matrices := orNone(d.Analytes), orNone(d.Matrices)
	count, tables := len(analytes)*len(matrices), 0
	var lists []problem.List
	var first *loader
	for i := range count {
		if count > maxScopes || tables > maxScopeTables {
			l.report(cmp.Or(analytes[0], matrices[0]).At, "", locales.Msg("dataset.too_many_scopes").
				Int("Scopes", count).Int("Limit", maxScopes).Int("Tables", maxScopeTables))
			l.unsure["all"] = true
			return true
		}
		scope := l.decodeScope(top, newScope(analytes[i/len(matrices)], matrices[i%len(matrices)]))
		d.Scopes, lists, tables = append(d.Scopes, scope.dataset), append(lists, scope.problems), tables+len(scope.definitions)
		l.adopt(scope)
		first = cmp.Or(first, scope)
	}
	for _, p := range d.MergeProblems(lists) {
		l.report(p.At, p.Key, p.Message)
	}
	l.reviewPlaceholders()

	// The method as it is written for all. The scopes have told its faults, and hold its content.
	shared := *top
	shared.loader, shared.record = first, &record{}
	d.Method.At = shared.table("method", d.Method.keys()).position()
	l.sharedMethod = shared.record
	return true
}

func (l *loader) decodeScope(top *table, s *Scope) *loader {
	scope := &loader{
		reading: l.reading, dataset: &Dataset{File: l.dataset.File, Scope: s, Document: l.dataset.Document},
		byName: map[string]*definition{}, unsure: maps.Clone(l.unsure),
	}
	own := top.refinedBy(s.layers, scope)
	own.record = &record{}
	scope.define(own, false)
	for _, file := range l.tops[1:] {
		included := *file
		included.loader = scope
		scope.define(&included, true)
	}
	scope.dataset.Method.At = own.table("method", scope.dataset.Method.keys()).position()
	scope.decodeTables()
	scope.dataset.content = append([]*record{own.record}, scope.collectTables()...)
	return scope
}

// adopt lets the report name a scope's tables, as its deviations do, and print its equipment.
func (l *loader) adopt(scope *loader) {
	for _, def := range scope.definitions {
		if l.byName[def.name] == nil {
			l.byName[def.name], l.definitions = def, append(l.definitions, def)
		}
	}
	maps.Copy(l.unsure, scope.unsure)
	d := l.dataset
	for _, e := range scope.dataset.Equipment {
		if !slices.ContainsFunc(d.Equipment, func(other *Equipment) bool { return other.ID == e.ID }) {
			d.Equipment = append(d.Equipment, e)
		}
	}
}

// shareWithScopes gives each scope what the report says for all, and the deviations that cover it.
func (d *Dataset) shareWithScopes() {
	for _, part := range d.Scopes {
		part.Lab, part.Document, part.Texts, part.Versions, part.Outline = d.Lab, d.Document, d.Texts, d.Versions, d.Outline
		covers := func(some []*Member, m *Member) bool { return some == nil || slices.Contains(some, m) }
		part.Deviations = slices.DeleteFunc(slices.Clone(d.Deviations), func(deviation Deviation) bool {
			return !covers(deviation.Analytes, part.Scope.Analyte) || !covers(deviation.Matrices, part.Scope.Matrix)
		})
		part.Method.Matrices = slices.DeleteFunc(part.Method.Matrices, func(name Prose) bool {
			return slices.ContainsFunc(d.Matrices, func(m *Member) bool { return typed.Label(m.Caption()) == typed.Label(string(name)) })
		})
	}
}
