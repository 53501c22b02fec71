package dataset

import (
	"slices"

	"github.com/ifv/ifv/reportgen/internal/tomlfile"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// A Recovery is a [recovery.id] table.
type Recovery struct {
	Table
	Series        *Series // spiked; nil if the table only states its figures
	Unspiked      *Series
	UnspikedValue Number // `unspiked` as a number; with neither, the sample had no analyte
	Added         Number
}

func recoveryKind() *kind {
	return newKind("recovery", "series unspiked added", (*Recovery).decode, inPercent("recovery"))
}

func (r *Recovery) decode(t *table) {
	if r.Series = t.studied(); r.Series != nil {
		t.require("added")
	}
	r.Added = t.number("added", positive)
	if n := t.get("unspiked"); n != nil && t.meansID(n, "series") {
		r.Unspiked = reference[Series](t, "unspiked", "series")
	} else {
		r.UnspikedValue = t.number("unspiked", anyNumber)
	}
}

// meansID tells an id from a number or formula, where a key takes any of them.
// An id that is also a number, such as "20", must be in quotes.
func (t *table) meansID(n *tomlfile.Node, kinds ...string) bool {
	text := typed.Trim(n.Text)
	defined := slices.ContainsFunc(kinds, func(kind string) bool { return t.byName[kind+"."+text] != nil })
	return n.Kind == tomlfile.Text && (defined || isID(text) && !typed.IsNumber(text))
}
