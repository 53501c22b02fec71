package compose

import (
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
)

var truenessKind = studyKind{
	name:      "trueness",
	write:     introduced("intro.trueness", assess.Studies[*assess.Trueness], (*composer).trueness),
	headlines: []string{"error", "bias"},
	notations: map[string]notation{
		"bias": threeDigits, "error": twoDecimals, "abs_error": twoDecimals,
		"t": twoDecimals.as("<i>t</i>"), "u_bias": threeDigits.as("<i>u</i><sub>bias</sub>"),
	},
	across: layout{
		caption: "caption.trueness", results: truenessResults, explained: []string{"bias", "error", "abs_error", "t", "u_bias"},
		plotted: []string{"error", "abs_error", "recovery"}, inputs: (*wording).referenceValue, glosses: (*wording).referenceGloss, says: (*composer).truenessBasis,
	},
}

var truenessResults = slices.Concat(ofSeries("n", "mean"), ofStudy("bias", "error", "recovery", "t", "p", "u_bias"))

// withOneError puts the error's size in the place of the error, where only the size is judged. The bias has the sign.
func withOneError(results []result, tables []*assess.Table) []result {
	judged := func(name string) bool {
		return slices.ContainsFunc(tables, func(t *assess.Table) bool { return isJudged(t, name) })
	}
	if i := slices.Index(results, result{name: "error"}); i >= 0 && judged("abs_error") && !judged("error") {
		return slices.Concat(results[:i], ofStudy("abs_error"), results[i+1:])
	}
	return results
}

func (c *composer) trueness(studies []*assess.Trueness) {
	var rows []studyRow
	var inRuns []text
	results := withOneError(truenessResults, tablesOf(studies))
	for _, t := range studies {
		rows = append(rows, c.studyRow(t.Table, c.referenceValue(t), c.entries(t.Table, results)))
		if t.Series != nil && t.Series.Design != assess.Independent {
			inRuns = append(inRuns, inBrackets(c.quoted(c.label(t.Table)), c.runMeans(t)))
		}
	}
	t := c.judgedTable(c.say("caption.trueness"), rows)
	if len(inRuns) > 0 {
		t.Notes = append(t.Notes, c.word(locales.Msg("trueness.from_runs").Markup("Labels", string(c.list(inRuns)))))
	}
	for _, study := range studies {
		if p, tested := study.Value("p"); tested && p < 0.05 && c.remarks[study.Table] == nil {
			significant := assess.Finding{Table: study.Table, Message: locales.Msg("finding.significant_bias")}
			t.Notes = append(t.Notes, stopped(c.label(study.Table))+" "+c.printedFinding(significant))
		}
	}
	c.table(t, append(c.referenceGloss(), c.glosses("bias", "error", "abs_error", "t", "u_bias")...)...)
	c.judgement(tablesOf(studies))
}

// runMeans gives the n and s that t takes, which no column has.
func (w *wording) runMeans(t *assess.Trueness) text {
	s, err := t.Tested.SD()
	if err != nil {
		return ""
	}
	return w.enumerateNumbers([]text{
		"<i>n</i>\u00a0=\u00a0" + text(w.Int(t.Tested.N)), "<i>s</i>\u00a0=\u00a0" + w.withUnit(text(w.Number(s, 3)), t.Unit),
	})
}

func (w *wording) referenceGloss() []gloss {
	return []gloss{{w.say("symbol.u_nominal"), w.say("note.u_nominal")}}
}
