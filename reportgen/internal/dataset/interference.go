package dataset

import "github.com/ifv/ifv/reportgen/internal/problem"

// An Interference is an [interference.id] table. Its criteria on `error` and
// `rsd` judge each case; one on `tolerated` judges the method.
type Interference struct {
	Table
	Interferent Prose
	Unit        Name
	Cases       []InterferenceCase
}

// An InterferenceCase is a series measured at one level of the interferent.
type InterferenceCase struct {
	At     problem.Position
	Series *Series // has a nominal
	Level  Number
}

func interferenceKind() *kind {
	k := newKind("interference", "interferent unit cases", (*Interference).decode, inUnit("tolerated"), signed(inPercent("error")), inPercent("rsd"))
	k.figures, k.judged = k.figures[:1], k.figures[1:]
	return k
}

var caseKeys = []string{"series", "level"}

func (i *Interference) decode(t *table) {
	if t.require("interferent"); !t.statesFigures() {
		t.require("cases")
	}
	i.Interferent, i.Unit = t.prose("interferent"), t.unit()
	t.tables("cases", caseKeys, func(t *table) {
		t.require("series", "level")
		c := InterferenceCase{At: t.position(), Series: reference[Series](t, "series", "series"), Level: t.number("level", notNegative)}
		t.needNominal(c.Series)
		i.Cases = append(i.Cases, c)
	})
}
