package dataset

// A Capability is a [capability.id] table.
type Capability struct {
	Table
	Series  *Series // nil if the table only states its figures
	Analyst Name
}

var capabilityKind = newKind[Capability]("capability", "capability", inUnit("mean"), inPercent("recovery rsd"))

func (c *Capability) keys() []*key { return []*key{studied(&c.Series), name("analyst", &c.Analyst)} }
