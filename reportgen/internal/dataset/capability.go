package dataset

// A Capability is a [capability.id] table.
type Capability struct {
	Table
	Series  *Series // nil if the table only states its figures
	Analyst Name
}

func capabilityKind() *kind {
	return newKind("capability", "series analyst", func(c *Capability, t *table) {
		c.Series, c.Analyst = t.studied(), t.name("analyst")
	}, inUnit("mean"), inPercent("recovery rsd"))
}
