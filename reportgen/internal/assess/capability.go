package assess

import (
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// Capability is one analyst's demonstration on one series.
type Capability struct {
	Reading
	Analyst dataset.Name
}

func (e *engine) computeCapability(source *dataset.Capability) *Capability {
	c := &Capability{Reading: e.reading(&source.Table, source.Series), Analyst: source.Analyst}
	if c.Series != nil {
		c.adopt("mean", c.Series.Table, "mean")
		c.compareWithNominal("recovery")
		c.adopt("rsd", c.Series.Table, "rsd")
	}
	return c
}
