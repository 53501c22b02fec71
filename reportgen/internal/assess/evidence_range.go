package assess

import (
	"math"
	"slices"

	"github.com/ifv/ifv/calc"
	"github.com/ifv/ifv/locales"
)

// Evidence at one level speaks for results within this factor of it, and says
// nothing of those beyond the second.
const nearby, remote = 3, 10

// rangeBelowLOQ allows a factor of 2, by which an LOQ from ten blanks may err. A
// range from zero is taken to start at the LOQ.
func rangeBelowLOQ(r *review) {
	if span := r.Range; span.Known && span.LOQ > 0 && below(span.Low, span.LOQ) {
		r.onRange(objectionIf(span.Low > 0 && span.LOQ > 2*span.Low || span.LOQ >= span.High),
			locales.Msg("finding.range_below_loq").Exact("Low", span.Low).Decimal("LOQ", apart(span.LOQ, span.Low, 3)))
	}
}

// rangeBeyondCalibration objects to a curve that is extended to twice its highest standard.
func rangeBeyondCalibration(r *review) {
	span := r.Range
	if !span.Known || !span.Calibrated.Known {
		return
	}
	if top := span.Calibrated.High * span.MaxDilution; below(top, span.High) {
		m := locales.Msg("finding.range_above_calibration")
		if !r.Dataset.Method.MaxDilution.Set {
			m = locales.Msg("finding.range_above_undiluted")
		}
		r.onRange(objectionIf(span.High > 2*top && !r.Dataset.Method.IntervalScale),
			m.Exact("High", span.High).Exact("Top", asLevel(span.Calibrated.High)).Exact("Dilution", span.MaxDilution))
	}
	if below(span.Low, span.Calibrated.Low) {
		r.onRange(Reservation, locales.Msg("finding.range_below_calibration").Exact("Low", span.Low).Exact("Bottom", asLevel(span.Calibrated.Low)))
	}
}

// calibrationGap notices results between two curves that no dilution brings onto the lower.
func calibrationGap(r *review) {
	reached := math.Inf(1)
	for i, span := range r.calibratedSpans(r.Assessment) {
		if gap := (Interval{true, reached * r.Range.MaxDilution, span.Low}).cut(r.Range.Interval); gap.Known && below(gap.Low, gap.High) {
			r.onRange(objectionIf(gap.High > nearby*gap.Low && !r.Dataset.Method.IntervalScale),
				locales.Msg("finding.calibration_gap").Exact("Low", asLevel(gap.Low)).Exact("High", asLevel(gap.High)))
		}
		if i == 0 || span.High > reached {
			reached = span.High
		}
	}
}

// level returns that of a material in the method's unit: its nominal value, or else its mean.
func (r *review) level(s *Series) (float64, bool) {
	factor, converts := r.inMethodUnit(s.Unit)
	level, known := s.Value("nominal")
	if !known {
		level, known = s.Value("mean")
	}
	return level * factor, known && converts
}

// tested returns the span of the levels at which the whole method was tried.
func (r *review) tested() (span Interval) {
	for _, s := range r.materials() {
		level, ok := r.level(s)
		if factor, _ := r.inMethodUnit(s.Unit); ok && s.Design == Samples {
			for _, g := range s.Groups {
				if len(g.Kept) > 0 {
					span = span.including(g.Mean * factor)
				}
			}
		} else if ok {
			span = span.including(level)
		}
	}
	for _, p := range Studies[*Proficiency](r.Assessment) {
		if p.HasValues {
			span = span.including(p.Assigned)
		}
	}
	return span
}

// supported widens the tested span by what tells less: standards, the LOQ, and a model's levels.
func (r *review) supported(span Interval) Interval {
	widen := func(other Interval) {
		if other.Known {
			span = span.including(other.Low).including(other.High)
		}
	}
	widen(r.Range.Calibrated)
	widen(Interval{r.Range.LOQ > 0, r.Range.LOQ, r.Range.LOQ})
	for _, b := range r.routineBudgets() {
		if b.Sweep != nil {
			widen(Interval{true, b.Sweep.Points[0].Result, b.Sweep.Points[len(b.Sweep.Points)-1].Result}.times(b.toMethod))
		} else if value, ok := b.Value("value"); ok && b.Source.Model != nil {
			widen(Interval{true, value, value}.times(b.toMethod))
		}
	}
	return span
}

// rangeUntested measures how far each end of the range lies from the evidence.
func rangeUntested(r *review) {
	span, tested := r.Range.reported(), r.tested()
	if !span.Known || slices.ContainsFunc(r.Series, func(s *Series) bool { return s.EmptyFile != "" }) { // which has its own objection
		return
	}
	supported := r.supported(tested)
	m := locales.Msg("finding.range_never_tested")
	level := func(x float64) float64 { return rounded(x, max(calc.Decimals(x, 3), 0)) } // printed as the range's ends are
	if tested.Known && tested.Low == tested.High {
		m = locales.Msg("finding.range_tested_once").Exact("Level", level(tested.Low))
	} else if tested.Known {
		m = locales.Msg("finding.range_untested").Exact("Lowest", level(tested.Low)).Exact("Highest", level(tested.High))
	}
	m = m.Exact("Low", r.Range.Low).Exact("High", r.Range.High)
	switch far := r.beyond(span, tested); {
	case r.beyond(span, supported) > remote || tested.Known && far > remote*remote*remote:
		r.onRange(objectionIf(supported.Known || !r.quotesStudies()), m)
	case far > remote || r.beyond(span, supported) > nearby || span.Low <= 0 && !r.Dataset.Method.IntervalScale:
		r.onRange(Reservation, m)
	}
}

// beyond returns the factor by which a range outruns some evidence at either
// end. On an interval scale, 1 is no distance and remote is two thirds of the range.
func (r *review) beyond(span, evidence Interval) float64 {
	switch {
	case !evidence.Known:
		return math.Inf(1)
	case r.Dataset.Method.IntervalScale:
		return math.Pow(remote, 1.5*max(evidence.Low-span.Low, span.High-evidence.High)/(span.High-span.Low))
	case evidence.High <= 0:
		return math.Inf(1)
	case span.Low <= 0:
		return span.High / (evidence.High * r.Range.MaxDilution)
	}
	return max(evidence.Low/span.Low, span.High/(evidence.High*r.Range.MaxDilution))
}

// quotesStudies reports whether some study only quotes an earlier record, at a level that is not known.
func (r *review) quotesStudies() bool {
	for _, study := range r.Studies {
		if reading, ok := study.(interface{ Base() *Reading }); ok && reading.Base().Series == nil && len(study.Common().Stated) > 0 {
			return true
		}
	}
	return false
}
