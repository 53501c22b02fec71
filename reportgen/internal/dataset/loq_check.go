package dataset

// An LOQCheck is a [loq_check.id] table.
type LOQCheck struct {
	Table
	Series *Series // its nominal is the adopted LOQ; nil if the table only states its figures
	Limits *Limits // by default those of the same id; may be nil
}

var loqCheckKind = newKind[LOQCheck]("loq_check", "loq_check", inPercent("recovery abs_error rsd"))

func (c *LOQCheck) keys() []*key {
	return []*key{studied(&c.Series), reference("limits", &c.Limits, "limits").namesake(always)}
}

func (c *LOQCheck) decode(t *table) { t.needNominal(c.Series) }
