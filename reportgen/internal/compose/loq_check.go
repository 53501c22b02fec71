package compose

import (
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/document"
)

func (c *composer) loqCheck(own []document.Block) {
	tables := tablesOf(assess.Studies[*assess.LOQCheck](c.a))
	if !c.introduce(own, len(tables) > 0, "intro.loq_check") {
		return
	}
	c.resultsTable(c.say("caption.loq_check"), nil, tables, ofSeries("nominal", "n", "mean", "s"), ofStudy("recovery", "abs_error", "rsd"))
	c.judgement(c.say("kind.loq_check"), tables, "rsd")
}
