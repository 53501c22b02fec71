package dataset

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
)

func (t *table) key(name string) *key {
	return t.keys[slices.IndexFunc(t.keys, func(k *key) bool { return k.Name == name })]
}

// alwaysRequired is true of the keys that are checked on opening a table.
func (k *key) alwaysRequired() bool {
	return k.Required && !k.Waivable && k.Group == "" && k.Only == nil
}

// read checks keys against their descriptions and reads them, each only once.
// It passes over what an earlier fault leaves in doubt.
func (t *table) read(keys ...*key) {
	for _, k := range keys {
		if k.settled {
			continue
		}
		if k.settled = true; t.applies(k) && t.admits(k) && k.read != nil {
			k.read(t)
		}
	}
}

// applies refuses a key whose conditions do not hold.
func (t *table) applies(k *key) bool {
	for _, c := range k.Only {
		others := each(c.Keys, t.key)
		t.read(others...)
		holds := slices.ContainsFunc(c.Keys, t.has)
		if c.Words != nil {
			holds = slices.Contains(c.Words, others[0].word)
		}
		switch n := t.get(k.Name); {
		case t.formless, c.Words != nil && others[0].word == "":
			return false
		case !holds && n != nil:
			t.fail(n, locales.Msg("dataset.only_with").Text("Key", k.Name).Text("Needs", c.String()))
			delete(t.members, k.Name)
			return false
		case !holds, !slices.ContainsFunc(others, t.prevails):
			return false
		}
	}
	return true
}

// admits requires a key that applies, and reports whether to read it.
func (t *table) admits(k *key) bool {
	if k.Group != "" {
		return t.prevails(k) && (!k.Required || t.require(k))
	}
	if k.Required && !k.alwaysRequired() && !k.waived(t) {
		t.require(k)
	}
	return true
}

func (k *key) waived(t *table) bool { return k.Waivable && k.waiver(t) }

// prevails is false of a key that is not the one chosen of its group.
func (t *table) prevails(k *key) bool { return k.Group == "" || t.chosen(k.Group) == k.Name }

// require reports a key that is missing or empty, and then returns false.
func (t *table) require(k *key) bool {
	switch n := t.get(k.Name); {
	case t.node != nil && !t.has(k.Name):
		t.fail(t.node, locales.Msg("dataset.missing_key").Text("Key", k.Name))
	case n != nil && !k.MayBeEmpty && (isBlank(n) || n.Kind == tomlfile.List && len(n.Children) == 0):
		t.fail(n, locales.Msg("dataset.empty"))
	default:
		return true
	}
	return false
}

// chosen returns which key of a group the table has, or "".
func (t *table) chosen(group string) string {
	name, known := t.choices[group]
	if known {
		return name
	}
	members := slices.DeleteFunc(slices.Clone(t.keys), func(k *key) bool { return k.Group != group })
	names := keyNames(members)
	for _, member := range names {
		if n := t.get(member); n != nil && name != "" {
			t.fail(n, locales.Msg("dataset.conflict").Text("Key", member).Text("Other", name))
		} else if n != nil {
			name = member
		}
	}
	if i := slices.IndexFunc(names, t.has); name == "" && i >= 0 {
		name = names[i]
	}
	if first := members[0]; name == "" && first.Required && !first.waived(t) {
		t.formless = first.Only == nil
		t.missingOneOf(names...)
	}
	t.choices[group] = name
	return name
}

func (t *table) missingOneOf(keys ...string) {
	m := locales.Msg("dataset.missing_one_of")
	if keys[0] == string(Standard) && t.has("value") {
		m = locales.Msg("dataset.no_uncertainty")
	}
	if t.node != nil {
		t.fail(t.node, m.Text("Keys", strings.Join(keys, ", ")))
	}
}

// impliedWord returns the word of a choice that is not given.
func (t *table) impliedWord(choice *key) string {
	if t.misspelt[choice.Name] {
		return ""
	}
	for _, k := range t.keys {
		if k.Only != nil && k.Only[0].Implied && k.Only[0].Keys[0] == choice.Name && t.has(k.Name) {
			return k.Only[0].Words[0]
		}
	}
	return choice.Default
}
