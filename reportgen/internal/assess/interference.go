package assess

import (
	"cmp"
	"slices"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
)

// Interference finds the level of an interferent that the method tolerates.
type Interference struct {
	*Table
	Source    *dataset.Interference
	Cases     []*InterferenceCase // by nominal value, then level
	Tolerance []Tolerance         // one per nominal value; none without criteria
}

// An InterferenceCase has the figures `error` and `rsd`, judged by the study's criteria.
type InterferenceCase struct {
	Reading
	Nominal, Level float64
}

// A Tolerance is the highest level up to which every case at one nominal value passes.
type Tolerance struct {
	Nominal, Level float64
	Shown          bool // false if even the lowest level did not pass
}

// judgesCases reports whether a criterion narrows the scope instead of judging the method.
func judgesCases(c *dataset.Criterion) bool { return c.Figure == "error" || c.Figure == "rsd" }

func (e *engine) computeInterference(source *dataset.Interference) *Interference {
	study := &Interference{Table: e.newTable(&source.Table, source.Unit), Source: source}
	for _, c := range source.Cases {
		study.Cases = append(study.Cases, e.interferenceCase(source, c))
	}
	slices.SortStableFunc(study.Cases, func(a, b *InterferenceCase) int {
		return cmp.Or(cmp.Compare(a.Nominal, b.Nominal), cmp.Compare(a.Level, b.Level))
	})
	if len(study.Cases) == 0 || len(study.Cases[0].Judged) == 0 {
		study.omit(locales.Msg("absent.no_case_criteria"), "tolerated")
		return study
	}
	for cases := study.Cases; len(cases) > 0; {
		n := 1
		for n < len(cases) && cases[n].Nominal == cases[0].Nominal {
			n++
		}
		study.Tolerance, cases = append(study.Tolerance, tolerance(cases[:n])), cases[n:]
	}
	if slices.ContainsFunc(study.Tolerance, func(t Tolerance) bool { return !t.Shown }) {
		study.omit(locales.Msg("absent.nothing_tolerated"), "tolerated")
		e.notComputable(study.Table, "tolerated")
		return study
	}
	study.set("tolerated", slices.MinFunc(study.Tolerance, func(a, b Tolerance) int { return cmp.Compare(a.Level, b.Level) }).Level)
	return study
}

func (e *engine) interferenceCase(study *dataset.Interference, source dataset.InterferenceCase) *InterferenceCase {
	c := &InterferenceCase{Reading: e.reading(&study.Table, source.Series), Level: e.numberOr(study.Name(), source.Level, 0)}
	c.Nominal, _ = c.Series.Value("nominal")
	c.compareWithNominal("error")
	c.adopt("rsd", c.Series.Table, "rsd")
	for i := range study.Criteria {
		if judgesCases(&study.Criteria[i]) {
			c.Judged = append(c.Judged, e.criterion(&study.Criteria[i], c.Table, e.figure))
		}
	}
	return c
}

// tolerance takes the cases of one nominal value, sorted by level.
func tolerance(cases []*InterferenceCase) Tolerance {
	t := Tolerance{Nominal: cases[0].Nominal}
	failing := slices.IndexFunc(cases, func(c *InterferenceCase) bool { return Worst(c.Judged) != Met })
	for _, c := range cases {
		if failing < 0 || c.Level < cases[failing].Level {
			t.Level, t.Shown = c.Level, true
		}
	}
	return t
}

// openCriteria returns each rule that some case cannot be judged by. Unlike a
// failing case, that leaves the validation incomplete.
func (study *Interference) openCriteria() []*Criterion {
	var open []*Criterion
	for _, c := range study.Cases {
		for _, judged := range c.Judged {
			listed := slices.ContainsFunc(open, func(o *Criterion) bool { return o.Source == judged.Source })
			if judged.Outcome == NotEvaluated && !listed {
				open = append(open, judged)
			}
		}
	}
	return open
}

// failsWithin reports whether some concentration fails already at the lowest
// level tested, and that is no higher than the given one.
func (study *Interference) failsWithin(level float64) bool {
	return slices.ContainsFunc(study.Cases, func(c *InterferenceCase) bool {
		return Worst(c.Judged) == Failed && !below(level, c.Level) &&
			slices.Contains(study.Tolerance, Tolerance{Nominal: c.Nominal})
	})
}
