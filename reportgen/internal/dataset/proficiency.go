package dataset

import "time"

// A Proficiency is a [proficiency.id] table: one round.
type Proficiency struct {
	Table
	Date               time.Time // `date` as a day
	Period             Prose     // `date` as text, such as "June 2008"
	Scheme             Name
	Assigned, Result   Number
	Sigma              Number
	UAssigned, UResult Number // standard uncertainties
	KAssigned, KResult Number // their coverage factors, for En; 2 if not given
	Reproducibility    Number // percent
	Labs               Number
}

func proficiencyKind() *kind {
	const keys = "date scheme assigned result sigma u_assigned u_result k_assigned k_result reproducibility labs"
	return newKind("proficiency", keys, (*Proficiency).decode, signed(inPercent("error")), signed(plain("z z_prime zeta en")))
}

func (p *Proficiency) decode(t *table) {
	if !t.statesFigures() {
		t.require("assigned", "result")
	}
	if n := t.get("date"); n != nil && isDate(n) {
		p.Date = t.date("date")
	} else {
		p.Period = t.prose("date")
	}
	p.Scheme = t.name("scheme")
	p.Assigned, p.Result, p.Sigma = t.number("assigned", anyNumber), t.number("result", anyNumber), t.number("sigma", positive)
	p.UAssigned, p.UResult = t.number("u_assigned", notNegative), t.number("u_result", notNegative)
	p.KAssigned, p.KResult = t.numberOr("k_assigned", positive, 2), t.numberOr("k_result", positive, 2)
	p.Reproducibility, p.Labs = t.number("reproducibility", notNegative), t.number("labs", count)
}
