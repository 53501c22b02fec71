package compose

import (
	"github.com/ifv/ifv/reportgen/internal/assess"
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
	rows := make([]studyRow, len(studies))
	for i, r := range studies {
		rows[i] = c.studyRow(r.Table, c.recoveryAmounts(r), c.entries(r.Table, ofStudy("recovery")))
	}
	c.table(c.judgedTable(c.say("caption.recovery"), rows), c.glosses("recovery")...)
	c.judgement(tablesOf(studies))
}

// unspiked prints the level before the addition, to the place of the level found.
func (w *wording) unspiked(r *assess.Recovery) text {
	if r.LacksUnspiked {
		return absent
	}
	if found, ok := r.Series.Figure("mean"); ok && !isRound(found) {
		return w.rounded(r.Unspiked, min(w.decimals(r.Series.Table, found), exactDecimals(r.Unspiked)))
	}
	return w.number(r.Unspiked, 4)
}
