package dataset

// A Precision is a [precision.id] table.
type Precision struct {
	Table
	Series *Series // nil if the table only states its figures
}

var precisionKind = newKind[Precision]("precision", "precision",
	inUnit("mean s_r"), inPercent("rsd_r"), inUnit("r_limit s_between s_i"), inPercent("rsd_i"), plain("f p cochran"), inPercent("rpd rpd_max"))

func (p *Precision) keys() []*key { return []*key{studied(&p.Series)} }
