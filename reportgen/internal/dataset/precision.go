package dataset

// A Precision is a [precision.id] table.
type Precision struct {
	Table
	Series *Series // nil if the table only states its figures
}

func precisionKind() *kind {
	return newKind("precision", "series", func(p *Precision, t *table) { p.Series = t.studied() },
		inUnit("mean s_r"), inPercent("rsd_r"), inUnit("r_limit s_between s_i"), inPercent("rsd_i"), plain("f p cochran"), inPercent("rpd rpd_max"))
}
