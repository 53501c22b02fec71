package revision

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// A Scope is what became of one analyte in one matrix.
type Scope struct {
	Analyte   string         `json:"analyte,omitempty"` // its id
	Matrix    string         `json:"matrix,omitempty"`
	Verdict   assess.Verdict `json:"verdict"`
	Withdrawn bool           `json:"withdrawn,omitempty"`
}

// ScopesOf lists an assessment's scopes; nil if it has none.
func ScopesOf(a *assess.Assessment) (scopes []Scope) {
	for _, part := range a.Scopes {
		s, of := Scope{Verdict: part.Verdict, Withdrawn: part.Withdrawn()}, part.Dataset.Scope
		if of.Analyte != nil {
			s.Analyte = of.Analyte.ID
		}
		if of.Matrix != nil {
			s.Matrix = of.Matrix.ID
		}
		scopes = append(scopes, s)
	}
	return scopes
}

// Key is the scope's [dataset.Scope.Key].
func (s Scope) Key() string {
	var of dataset.Scope
	if s.Analyte != "" {
		of.Analyte = &dataset.Member{ID: s.Analyte}
	}
	if s.Matrix != "" {
		of.Matrix = &dataset.Member{ID: s.Matrix}
	}
	return of.Key()
}

// Standing is the verdict, or "withdrawn".
func (s Scope) Standing() assess.Verdict {
	if s.Withdrawn {
		return "withdrawn"
	}
	return s.Verdict
}

// The keys of a change that adds or removes an analyte or a matrix, whose id is its value.
const (
	AnalyteKey = "analyte"
	MatrixKey  = "matrix"
)

// A part is one scope's state, with plain names.
type part struct {
	Scope
	State
}

// compareScopes says each change once, with the scopes that have it. A scope
// that only one side has is told by its analyte or matrix alone.
func compareScopes(before, after State) []Change {
	before, renamings := before.withIDsOf(after)
	scopedContent := slices.ContainsFunc(slices.Concat(before.Content, after.Content), func(e dataset.Entry) bool { return e.Scope != "" })
	oldOwn, oldParts := before.split(scopedContent)
	newOwn, newParts := after.split(scopedContent)
	changes := slices.Concat(
		compareVerdicts(before.Verdict, after.Verdict), renamings,
		compareMembers(AnalyteKey, before.members(AnalyteKey), after.members(AnalyteKey)),
		compareMembers(MatrixKey, before.members(MatrixKey), after.members(MatrixKey)),
		compareContent(before.withoutMembersLackingIn(after, oldOwn), after.withoutMembersLackingIn(before, newOwn)))
	places := map[string]int{}
	for _, pair := range counterparts(oldParts, newParts) {
		old, current := pair[0], pair[1]
		scope := cmp.Or(current.Key(), old.Key())
		for _, change := range compareWhole(old.State, current.State) {
			likeness := fmt.Sprintf("%#v", change)
			if _, known := places[likeness]; !known {
				places[likeness], changes = len(changes), append(changes, change)
			}
			changes[places[likeness]].Scopes = append(changes[places[likeness]].Scopes, scope)
		}
	}
	return changes
}

// ofReport are the tables that no scope has for itself.
var ofReport = []string{"lab", "document", "text", "version", "deviation", "outline", "template"}

// split parts what the whole report says from what each scope does. A report without scopes is one.
func (s State) split(scopedContent bool) (own []dataset.Entry, parts []*part) {
	scopes, byKey := s.Scopes, map[string]*part{}
	if scopes == nil {
		scopes = []Scope{{Verdict: s.Verdict}}
	}
	for _, scope := range scopes {
		p := &part{scope, State{Figures: map[string]float64{}, Verdict: scope.Standing()}}
		parts, byKey[scope.Key()] = append(parts, p), p
	}
	for _, e := range s.Content {
		table, _, _ := strings.Cut(e.Key, ".")
		if p := byKey[e.Scope]; p != nil && scopedContent && (e.Scope != "" || !slices.Contains(ofReport, table)) {
			p.Content = append(p.Content, e)
		} else if e.Key != "analytes" && e.Key != "matrices" {
			own = append(own, e)
		}
	}
	for name, value := range s.Figures {
		if key, rest := cutKey(name, byKey); byKey[key] != nil {
			byKey[key].Figures[rest] = value
		}
	}
	return own, parts
}

// cutKey takes the longest known key from the start of a name, since an id may hold points itself.
func cutKey[V any](name string, known map[string]V) (key, rest string) {
	for end := strings.LastIndex(name, "."); end > 0; end = strings.LastIndex(name[:end], ".") {
		if _, ok := known[name[:end]]; ok {
			return name[:end], name[end+1:]
		}
	}
	return "", name
}

// members lists the ids of the analytes or of the matrices.
func (s State) members(role string) (ids []string) {
	seen := map[string]bool{"": true}
	for _, scope := range s.Scopes {
		id := scope.Analyte
		if role == MatrixKey {
			id = scope.Matrix
		}
		if !seen[id] {
			ids, seen[id] = append(ids, id), true
		}
	}
	return ids
}

func compareMembers(role string, before, after []string) (changes []Change) {
	kept := func(ids, others []string) []string {
		return slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return !slices.Contains(others, id) })
	}
	for _, id := range before {
		if !slices.Contains(after, id) {
			changes = append(changes, Change{Kind: Data, Key: role, Form: Word, Before: []string{id}})
		}
	}
	for _, id := range after {
		if !slices.Contains(before, id) {
			changes = append(changes, Change{Kind: Data, Key: role, Form: Word, After: []string{id}})
		}
	}
	if !slices.Equal(kept(before, after), kept(after, before)) {
		changes = append(changes, Change{Kind: Text, Key: role, Form: Order})
	}
	return changes
}

// withoutMembersLackingIn drops the keys of the analytes and matrices that the other state does not have.
func (s State) withoutMembersLackingIn(other State, own []dataset.Entry) []dataset.Entry {
	lacking := map[string]bool{}
	for _, role := range []string{AnalyteKey, MatrixKey} {
		others := other.members(role)
		for _, id := range s.members(role) {
			lacking[role+"."+id] = !slices.Contains(others, id)
		}
	}
	return slices.DeleteFunc(own, func(e dataset.Entry) bool {
		member, rest := cutKey(e.Key, lacking)
		within, _ := cutKey(rest, lacking)
		return lacking[member] || lacking[within]
	})
}

// counterparts pairs each scope with its earlier self. Where a report gains or loses
// its division by analyte or by matrix, that is the one with the most content in common.
func counterparts(before, after []*part) (pairs [][2]*part) {
	shared := func(p *part) (key [2]string) {
		if before[0].Analyte != "" && after[0].Analyte != "" {
			key[0] = p.Analyte
		}
		if before[0].Matrix != "" && after[0].Matrix != "" {
			key[1] = p.Matrix
		}
		return key
	}
	groups := func(parts []*part) map[[2]string][]*part {
		byKey := map[[2]string][]*part{}
		for _, p := range parts {
			byKey[shared(p)] = append(byKey[shared(p)], p)
		}
		return byKey
	}
	old, current := groups(before), groups(after)
	for _, p := range after {
		if key := shared(p); old[key] != nil && p == current[key][0] {
			successor := old[key][0].likest(current[key])
			pairs = append(pairs, [2]*part{successor.likest(old[key]), successor})
		}
	}
	return pairs
}

func (p *part) likest(candidates []*part) *part {
	if len(candidates) == 1 {
		return candidates[0]
	}
	values := map[string]string{}
	for _, e := range p.Content {
		values[e.Key] = e.Value
	}
	inCommon := func(other *part) (count int) {
		for _, e := range other.Content {
			if values[e.Key] == e.Value {
				count++
			}
		}
		return count
	}
	return slices.MaxFunc(candidates, func(a, b *part) int { return inCommon(a) - inCommon(b) })
}
