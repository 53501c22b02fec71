package compose

import (
	"slices"

	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/document"
)

var recoveryKind = studyKind{
	name:      "recovery",
	write:     introduced("intro.recovery", assess.Studies[*assess.Recovery], (*composer).recovery),
	headlines: []string{"recovery"},
	notations: map[string]notation{
		"recovery": {decimals: 1},
	},
	across: layout{
		caption: "caption.recovery", results: ofStudy("recovery"), explained: []string{"recovery"}, plotted: []string{"recovery"},
		inputs: (*wording).recoveryAmounts,
	},
}

func (c *composer) recovery(studies []*assess.Recovery) {
	// The unit goes into the headings if all the studies share it.
	shared, unitOf := c.name(studies[0].Unit), func(*assess.Recovery) text { return "" }
	if slices.ContainsFunc(studies, func(r *assess.Recovery) bool { return r.Unit != studies[0].Unit }) {
		shared, unitOf = "", func(r *assess.Recovery) text { return c.name(r.Unit) }
	}
	amount := func(id string) document.Column { return decimal(overUnit(c.say(id), shared)) }
	t := document.Table{Caption: c.say("caption.recovery"), Notes: []text{c.say("note.recovery")}, Columns: []document.Column{
		left(c.say("column.study")), decimal("<i>n</i>"), amount("column.unspiked"), amount("column.added"),
		amount("column.found"), c.heading(studies[0].Table, "recovery"),
	}}
	for _, r := range studies {
		if r.Series == nil {
			continue
		}
		t.Rows = append(t.Rows, row(c.label(r.Table), c.value(r.Series.Table, "n"),
			appendUnit(c.unspiked(r), unitOf(r)), appendUnit(c.number(r.Added, 4), unitOf(r)),
			appendUnit(c.value(r.Series.Table, "mean"), unitOf(r)), c.value(r.Table, "recovery")))
	}
	c.table(t)
	if len(t.Rows) < len(studies) {
		c.resultsTable(c.say("caption.recovery"), nil, tablesOf(studies), ofStudy("recovery"))
	}
	c.judgement(c.say("kind.recovery"), tablesOf(studies), "recovery")
}

// unspiked prints the level before the addition, to the place of the level found.
func (w *wording) unspiked(r *assess.Recovery) text {
	if found, ok := r.Series.Figure("mean"); ok && !isRound(found) {
		return w.rounded(r.Unspiked, min(w.decimals(r.Series.Table, found), exactDecimals(r.Unspiked)))
	}
	return w.number(r.Unspiked, 4)
}
