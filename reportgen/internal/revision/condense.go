package revision

import (
	"maps"
	"slices"
	"strings"
)

// Condense is for the list that a report prints. Where the data of one key, or the
// figures of one table, change unalike in many scopes, it keeps one change without values.
func Condense(changes []Change) (condensed []Change) {
	const mostSpelt = 6 // scopes
	type subject struct {
		kind Kind
		key  string
	}
	subjectOf := func(c Change) subject {
		if end := strings.LastIndex(c.Key, "."); c.Kind == Figure && end > 0 {
			return subject{c.Kind, c.Key[:end]}
		}
		return subject{c.Kind, c.Key}
	}
	changed, unalike := map[subject]map[string]bool{}, map[subject]map[string]bool{}
	for _, c := range changes {
		if s := subjectOf(c); c.Scopes != nil && (c.Kind == Data || c.Kind == Figure) {
			if changed[s] == nil {
				changed[s], unalike[s] = map[string]bool{}, map[string]bool{}
			}
			unalike[s][c.Scopes[0]] = true
			for _, scope := range c.Scopes {
				changed[s][scope] = true
			}
		}
	}
	for _, c := range changes {
		switch s := subjectOf(c); {
		case c.Scopes == nil || len(unalike[s]) <= mostSpelt:
			condensed = append(condensed, c)
		case changed[s] != nil:
			condensed = append(condensed, Change{Kind: s.kind, Key: s.key, Form: Various, Scopes: slices.Sorted(maps.Keys(changed[s]))})
			delete(changed, s)
		}
	}
	return condensed
}
