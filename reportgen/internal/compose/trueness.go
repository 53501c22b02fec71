package compose

import (
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/document"
)

func (c *composer) trueness(own []document.Block) {
	studies := assess.Studies[*assess.Trueness](c.a)
	tables := tablesOf(studies)
	if !c.introduce(own, len(tables) > 0, "intro.trueness") {
		return
	}
	c.resultsTable(c.say("caption.trueness"), c.glosses("bias", "error", "t", "u_bias"), tables,
		ofSeries("nominal", "n", "mean"), ofStudy("bias", "error", "recovery", "t", "p", "u_bias"))
	var references, inRuns []text
	for _, t := range studies {
		if t.Series != nil && t.Series.Design != assess.Independent {
			inRuns = append(inRuns, c.label(t.Table))
		}
		if t.UNominal > 0 {
			references = append(references, inBrackets(c.withUnit(c.number(t.UNominal, 3), t.Unit), c.label(t.Table)))
		}
	}
	if len(inRuns) > 0 {
		c.small(c.word(locales.Msg("trueness.from_runs").Markup("Labels", string(c.enumerate(inRuns)))))
	}
	if len(references) > 0 {
		c.paragraph(c.word(locales.Msg("trueness.u_nominal").Markup("Values", string(c.enumerate(references)))))
	}
	c.judgement(c.say("kind.trueness"), tables, "error", "abs_error", "recovery")
}
