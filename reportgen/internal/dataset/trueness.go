package dataset

// A Trueness is a [trueness.id] table.
type Trueness struct {
	Table
	Series   *Series // has a nominal; nil if the table only states its figures
	UNominal Number  // the standard uncertainty of the nominal value
}

func truenessKind() *kind {
	return newKind("trueness", "series u_nominal", (*Trueness).decode,
		signed(inUnit("bias")), signed(inPercent("error")), inPercent("abs_error recovery"), signed(plain("t")), plain("p"), inUnit("u_bias"))
}

func (s *Trueness) decode(t *table) {
	s.Series, s.UNominal = t.studied(), t.number("u_nominal", notNegative)
	t.needNominal(s.Series)
}
