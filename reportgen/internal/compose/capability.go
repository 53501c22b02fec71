package compose

import (
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/document"
)

func (c *composer) capability(own []document.Block) {
	tables := tablesOf(assess.Studies[*assess.Capability](c.a))
	if !c.introduce(own, len(tables) > 0, "intro.capability") {
		return
	}
	c.resultsTable(c.say("caption.capability"), nil, tables, ofSeries("nominal", "n"), ofStudy("mean", "recovery", "rsd"))
	c.judgement(c.say("kind.capability"), tables)
}
