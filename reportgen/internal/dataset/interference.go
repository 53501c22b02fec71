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

var interferenceKind = newKind[Interference]("interference", "interference", inUnit("tolerated")).
	judging(signed(inPercent("error")), inPercent("rsd"))

func (i *Interference) keys() []*key {
	return []*key{
		prose("interferent", &i.Interferent).required(), unit(&i.Unit),
		own("cases", TablesKey).of(new(InterferenceCase).keys).required().unlessStated(),
	}
}

func (c *InterferenceCase) keys() []*key {
	return keysOf("case", reference("series", &c.Series, "series").required(), number("level", &c.Level, notNegative).in(InUnit).required())
}

func (i *Interference) decode(t *table) {
	tables(t, "cases", func(c *InterferenceCase, t *table) {
		c.At = t.position()
		t.read(t.keys...)
		t.needNominal(c.Series)
		i.Cases = append(i.Cases, *c)
	})
}
