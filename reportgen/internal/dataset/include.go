package dataset

import (
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/tomlfile"
)

var includable = []string{"format", "include", "lab", "equipment", "series"}

// gather registers the tables of a file and of those that it includes. chain
// holds the files that led here.
func (l *loader) gather(top *table, chain []*source) {
	if l.tops = append(l.tops, top); !hasScopes(l.tops[0]) {
		l.define(top, len(chain) > 0)
	}
	if top.get("lab") != nil {
		if lab := top.detached("lab", l.dataset.Lab.keys()); l.lab == nil {
			l.lab = lab
		} else {
			lab.fail(lab.node, locales.Msg("dataset.defined_twice").Text("First", l.lab.at(l.lab.node).String()))
		}
	}
	chain = append(slices.Clip(chain), top.source)
	for _, n := range tomlfile.Items(top.get("include")) {
		if !l.include(top, n, chain) {
			l.unsure["include"] = true
		}
	}
	for key := range top.misspelt {
		l.unsure[key] = true
	}
}

func (l *loader) include(top *table, n *tomlfile.Node, chain []*source) bool {
	if l.includes++; l.includes > maxIncludes {
		if l.includes == maxIncludes+1 {
			top.fail(n, locales.Msg("dataset.too_many_includes").Int("Limit", maxIncludes))
		}
		return false
	}
	s := top.file(n)
	if s == nil {
		return false
	}
	if start := slices.Index(chain, s); start >= 0 {
		names := each(append(chain[start:], s), func(member *source) string { return member.display })
		top.fail(n, locales.Msg("dataset.include_cycle").Text("Members", strings.Join(names, " → ")))
		return true
	}
	if s.included {
		return s.toml != nil
	}
	if s.included = true; !l.parse(s) {
		return false
	}
	l.gather(l.top(s, each(includable, func(name string) *key { return &key{Key: Key{Name: name}} })), chain) // none is required
	return true
}
