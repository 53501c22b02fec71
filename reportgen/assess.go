package reportgen

import (
	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/assess"
	"github.com/ifv/ifv/reportgen/internal/control"
)

// A Verdict is the conclusion that follows from the criteria.
type Verdict string

// The verdicts.
const (
	Suitable               Verdict = "suitable"
	SuitableWithDeviations Verdict = "suitable_with_deviations"
	NotSuitable            Verdict = "not_suitable"
	Incomplete             Verdict = "incomplete"
)

// IsSuitable reports whether the method is suitable, with or without deviations.
func (v Verdict) IsSuitable() bool { return v == Suitable || v == SuitableWithDeviations }

// Message words the verdict in a word or three.
func (v Verdict) Message() locales.Message { return control.VerdictMessage(assess.Verdict(v)) }

// An Assessment is all that follows from a dataset. It serves every language,
// and is safe for concurrent use.
//
// An issued version keeps the figures and the verdict that were issued. Only
// [Assessment.Check] and [Assessment.Result] judge it by today's rules.
type Assessment control.Assessment

func (a *Assessment) inner() *control.Assessment { return (*control.Assessment)(a) }

// Assess computes the figures, judges them and draws the verdict. The error
// holds what only computing reveals, such as a division by zero in one row.
func Assess(d *Dataset) (*Assessment, error) {
	a, err := control.Assess(d.inner())
	return (*Assessment)(a), err
}

// Verdict returns the conclusion.
func (a *Assessment) Verdict() Verdict {
	return Verdict(a.inner().Verdict())
}

// Figures returns every unrounded figure by its full name, such as "limits.low.lod".
func (a *Assessment) Figures() map[string]float64 {
	return a.inner().Figures()
}
