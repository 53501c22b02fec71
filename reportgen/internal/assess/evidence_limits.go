package assess

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/dataset"
	"github.com/ifv/ifv/reportgen/internal/typed"
)

// spikesNotDetected follows 40 CFR 136, appendix B: every spike must give a
// result above zero, or the study is repeated at a higher level.
func spikesNotDetected(r *review) {
	for _, l := range Studies[*Limits](r.Assessment) {
		if l.Source.Approach != dataset.ByEPA || l.Series == nil {
			continue
		}
		lowest, ok := l.Series.Value("min")
		if !ok {
			lowest, ok = l.Series.Value("mean")
		}
		if ok && lowest <= 0 {
			r.raise(Objection, l.Table, "lod", locales.Msg("finding.spikes_not_detected").Number("Lowest", lowest, 3).Text("Unit", string(l.Unit)))
		}
	}
}

func noBlanks(r *review) {
	for _, l := range Studies[*Limits](r.Assessment) {
		if l.Source.Approach == dataset.ByEPA && l.Series != nil && l.Blanks == nil {
			r.reserve(l.Table, "lod", locales.Msg("finding.no_blanks"))
		}
	}
}

func unspikedNotDetected(r *review) {
	for _, spike := range Studies[*Recovery](r.Assessment) {
		if spike.Undetected {
			r.reserve(spike.Table, "recovery", locales.Msg("finding.unspiked_not_detected"))
		}
	}
}

// blankLevel notices blanks that lie further from zero than the LOQ drawn from them.
func blankLevel(r *review) {
	for _, l := range Studies[*Limits](r.Assessment) {
		if l.Series == nil || l.Source.Approach == dataset.ByEPA {
			continue
		}
		nominal, _ := l.Series.Value("nominal")
		mean, _ := l.Series.Value("mean")
		if loq, ok := l.Value("loq"); ok && nominal == 0 && math.Abs(mean) > loq {
			r.reserve(l.Table, "", locales.Msg("finding.blank_level").Number("Mean", mean, 3).Number("LOQ", loq, 3).Text("Unit", string(l.Unit)))
		}
	}
}

// loqBelowCalculated objects to an LOQ that is declared even below the
// calculated LOD, unless the spread there is judged.
func loqBelowCalculated(r *review) {
	for _, c := range Studies[*LOQCheck](r.Assessment) {
		adopted, isAdopted := c.Adopted()
		if c.Limits == nil || !isAdopted {
			continue
		}
		factor := r.into(c.Table, c.Limits.Unit)
		lod, _ := c.Limits.Value("lod")
		if loq, ok := c.Limits.Value("loq"); ok && below(adopted, loq*factor) {
			r.raise(objectionIf(c.Confirmed && adopted < lod*factor && len(capping(c.judging("rsd"))) == 0), c.Table, "",
				locales.Msg("finding.loq_below_calculated").
					Exact("Adopted", adopted).Decimal("Calculated", apart(loq*factor, adopted, 3)).Text("Unit", string(c.Unit))).yieldsToOwn("rsd")
		}
	}
}

// limitExtrapolated notices an LOQ far from all that was measured: from a line
// whose standards lie elsewhere, or from blanks with nothing tested near it.
func limitExtrapolated(r *review) {
	for _, l := range Studies[*Limits](r.Assessment) {
		loq, ok := l.Value("loq")
		if !ok || l.Source.Calibration == nil || len(l.curve.Points) == 0 {
			continue
		}
		standards := slices.DeleteFunc(slices.Clone(l.curve.Source.X), func(x float64) bool { return x <= 0 })
		if len(standards) > 0 && (nearby*loq < slices.Min(standards) || loq > slices.Max(standards)) {
			r.reserve(l.Table, "loq", locales.Msg("finding.limit_outside_standards").Number("LOQ", loq, 3).
				Exact("Low", asLevel(slices.Min(standards))).Exact("High", asLevel(slices.Max(standards))).Text("Unit", string(l.Unit)))
			return
		}
	}
	measured := r.tested()
	if c := r.Range.Calibrated; c.Known {
		measured = measured.including(c.Low)
	}
	if loq := r.Range.LOQ; loq > 0 && measured.Known && remote*loq < measured.Low {
		r.reserve(nil, "", r.inMethodsUnit(locales.Msg("finding.limit_untested").Number("LOQ", loq, 3).Number("Lowest", measured.Low, 3)))
	} else if lod := r.Range.LOD; lod > 0 && measured.Known && remote*remote*lod < measured.Low {
		r.reserve(nil, "", r.inMethodsUnit(locales.Msg("finding.lod_untested").Number("LOD", lod, 3).Number("Lowest", measured.Low, 3)))
	}
}

// severalLimits notices that the lowest of unlike limits is declared for all.
// Limits of successive ranges are no such case. Two estimates of one limit may
// differ by a factor of 2 or, by different approaches, of 10.
func severalLimits(r *review) {
	const sameApproach = 2
	size := func(l *Limits) float64 { return cmp.Or(r.inMethod(l.Table, "lod"), r.inMethod(l.Table, "loq")/3) }
	all := slices.DeleteFunc(Studies[*Limits](r.Assessment), func(l *Limits) bool { return size(l) <= 0 })
	slices.SortStableFunc(all, func(a, b *Limits) int { return cmp.Compare(size(a), size(b)) })
	for _, l := range all[min(1, len(all)):] {
		lowest, ratio := all[0], size(l)/size(all[0])
		if successive(lowest.Applies, l.Applies) || sameNumber(ratio, 1) {
			continue
		}
		m, grave := locales.Msg("finding.several_limits"), ratio > remote || ratio > sameApproach && l.Source.Approach == lowest.Source.Approach
		if r.areOfRanges(lowest, l, len(all)) {
			m, grave = locales.Msg("finding.limits_of_ranges"), false
		} else if l.Series != nil && l.Series == lowest.Series {
			grave = false
		}
		r.raise(objectionIf(grave), l.Table, "", m.Text("Other", lowest.Name()).Number("Ratio", ratio, 2)).Other = lowest.Table
	}
}

// successive reports whether one range takes over where another ends, overlap allowed.
func successive(low, high Interval) bool {
	return low.Known && high.Known && low.Low < high.Low && low.High < high.High && remote*high.Low >= low.High
}

var highWords = strings.Fields("high alto alta υψηλ")

// areOfRanges infers that two limits belong to a low and a high range: from their
// curves, from the higher one's name, or from as many curves or budgets in succession.
func (r *review) areOfRanges(low, high *Limits, count int) bool {
	inMethod := func(i Interval, unit dataset.Name) Interval {
		factor, ok := r.inMethodUnit(unit)
		i.Known = i.Known && ok
		return i.times(factor)
	}
	if low.curve != nil && high.curve != nil {
		return successive(inMethod(low.curve.Range, low.curve.Unit), inMethod(high.curve.Range, high.curve.Unit))
	}
	inSuccession := func(spans []Interval) bool {
		slices.SortFunc(spans, func(a, b Interval) int { return cmp.Compare(a.Low, b.Low) })
		return len(spans) == count && successive(spans[0], spans[1])
	}
	var budgets []Interval
	for _, b := range r.routineBudgets() {
		budgets = append(budgets, b.Applies.times(b.toMethod))
	}
	name := typed.Fold(high.ID + string(high.Label))
	return inSuccession(r.calibratedSpans(r.Assessment)) || inSuccession(budgets) ||
		slices.ContainsFunc(highWords, func(word string) bool { return strings.Contains(name, word) })
}

// replicatesDiffer objects to limits for a mean of more determinations than the method says a result has.
func replicatesDiffer(r *review) {
	for _, l := range Studies[*Limits](r.Assessment) {
		if l.Replicates > r.Replicates {
			r.raise(Objection, l.Table, "", locales.Msg("finding.replicates_differ").Int("Replicates", l.Replicates).Int("Routine", r.Replicates))
		}
	}
}
