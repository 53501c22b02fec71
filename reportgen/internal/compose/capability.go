package compose

import (
	"github.com/ifv/ifv/reportgen/internal/assess"
)

var capabilityKind = studyKind{
	name:      "capability",
	write:     introduced("intro.capability", assess.Studies[*assess.Capability], (*composer).capability),
	headlines: []string{"recovery", "mean"},
}

func (c *composer) capability(studies []*assess.Capability) {
	tables := tablesOf(studies)
	c.resultsTable(c.say("caption.capability"), nil, tables, ofSeries("nominal", "n"), ofStudy("mean", "recovery", "rsd"))
	c.judgement(c.say("kind.capability"), tables)
}
