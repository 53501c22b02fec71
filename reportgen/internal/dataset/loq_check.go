package dataset

// An LOQCheck is a [loq_check.id] table.
type LOQCheck struct {
	Table
	Series *Series // its nominal is the adopted LOQ; nil if the table only states its figures
	Limits *Limits // by default those of the same id; may be nil
}

func loqCheckKind() *kind {
	return newKind("loq_check", "series limits", (*LOQCheck).decode, inPercent("recovery abs_error rsd"))
}

func (c *LOQCheck) decode(t *table) {
	c.Series, c.Limits = t.studied(), namesake[Limits](t, "limits", "limits", false)
	t.needNominal(c.Series)
}
