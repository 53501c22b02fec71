package revision

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// withIDsOf gives each analyte and matrix the id that it has in a later state, so that a
// new id hides no other change. Two are the same if they share a name or a label.
func (s State) withIDsOf(later State) (State, []Change) {
	var changes []Change
	for _, role := range []string{AnalyteKey, MatrixKey} {
		before, after := s.members(role), later.members(role)
		gone := slices.DeleteFunc(slices.Clone(before), func(id string) bool { return slices.Contains(after, id) })
		come := slices.DeleteFunc(after, func(id string) bool { return slices.Contains(before, id) })
		oldNames, newNames := s.namesOf(role, gone), later.namesOf(role, come)
		for _, old := range gone {
			i := slices.IndexFunc(come, func(id string) bool {
				return slices.ContainsFunc(newNames[id], func(name string) bool { return slices.Contains(oldNames[old], name) })
			})
			if i >= 0 {
				s = s.renamed(role, old, come[i])
				changes = append(changes, Change{Kind: Text, Key: role, Form: Word, Before: []string{old}, After: []string{come[i]}})
				come = slices.Delete(come, i, i+1)
			}
		}
	}
	return s, changes
}

// namesOf returns the id, name and label of some members, in lower case.
func (s State) namesOf(role string, ids []string) map[string][]string {
	names := map[string][]string{}
	for _, id := range ids {
		names[id] = []string{strings.ToLower(id)}
	}
	for _, e := range s.Content {
		for _, key := range []string{".name", ".label"} {
			if id := strings.TrimSuffix(strings.TrimPrefix(e.Key, role+"."), key); names[id] != nil && e.Key == role+"."+id+key {
				names[id] = append(names[id], strings.ToLower(e.Value))
			}
		}
	}
	return names
}

func (s State) renamed(role, old, id string) State {
	other := State{Verdict: s.Verdict, Figures: map[string]float64{}, Scopes: slices.Clone(s.Scopes), Content: slices.Clone(s.Content)}
	keys := map[string]string{} // of every scope, before and after
	for i := range other.Scopes {
		scope := &other.Scopes[i]
		if role == AnalyteKey && scope.Analyte == old {
			scope.Analyte = id
		} else if role == MatrixKey && scope.Matrix == old {
			scope.Matrix = id
		}
		keys[s.Scopes[i].Key()] = scope.Key()
	}
	for name, value := range s.Figures {
		key, rest := cutKey(name, keys)
		other.Figures[dataset.Qualify(keys[key], rest)] = value
	}
	for i := range other.Content {
		e := &other.Content[i]
		if key, rest := cutKey(e.Key, keys); e.Scope != "" {
			e.Scope = keys[e.Scope]
		} else if key != "" {
			e.Key = dataset.Qualify(keys[key], rest)
		} else if rest, own := strings.CutPrefix(e.Key, role+"."+old+"."); own {
			e.Key = role + "." + id + "." + rest
		}
	}
	return other
}
