package assess

import (
	"cmp"
	"slices"
)

// WorkingRange is what the laboratory claims, beside what the data supports.
type WorkingRange struct {
	Interval
	MaxDilution float64  // 1 if samples are not diluted
	Calibrated  Interval // from the lowest standard to the highest, over all curves

	// The method's lowest limits; 0 if unknown.
	LOD, LOQ float64
	Check    *LOQCheck // that of the LOQ, if it is an adopted one
}

// reported returns the part of the range in which results are given as numbers.
func (r WorkingRange) reported() Interval {
	if r.LOQ > 0 {
		r.Low = max(r.Low, r.LOQ)
	}
	return Interval{r.Known && r.Low <= r.High, r.Low, r.High}
}

func (e *engine) workingRange(a *Assessment) WorkingRange {
	method := e.dataset.Method
	r := WorkingRange{Interval: e.interval("method", method.Range), MaxDilution: e.numberOr("method", method.MaxDilution, 1)}
	for _, span := range e.calibratedSpans(a) {
		r.Calibrated = r.Calibrated.including(span.Low).including(span.High)
	}
	if e.lowestLimits(a, &r); !r.Known {
		r.Interval = e.profiledRange(a)
		if r.Contains(r.LOQ) && r.LOQ > 0 && below(r.Low, r.LOQ) {
			r.Low = min(RoundUp(r.LOQ), r.High)
		}
	}
	return r
}

// calibratedSpans returns the range of each curve in the method's unit, lowest first.
func (e *engine) calibratedSpans(a *Assessment) []Interval {
	var spans []Interval
	for _, c := range Studies[*Calibration](a) {
		if factor, ok := e.inMethodUnit(c.Unit); ok && c.Range.Known {
			spans = append(spans, c.Range.times(factor))
		}
	}
	slices.SortFunc(spans, func(a, b Interval) int { return cmp.Compare(a.Low, b.Low) })
	return spans
}

// inMethod returns a figure in the method's unit, or 0 if it has none there.
func (e *engine) inMethod(t *Table, figure string) float64 {
	value, _ := t.Value(figure)
	if factor, ok := e.inMethodUnit(t.Unit); ok {
		return scaled(value, factor)
	}
	return 0
}

// lowestLimits finds the limits of the method's lowest range. Where LOQs are
// checked, the adopted ones count, with the limits that they name. An adopted
// LOQ may lie below the calculated one only if its check confirms it.
func (e *engine) lowestLimits(a *Assessment, r *WorkingRange) {
	all := Studies[*Limits](a)
	lowest := func(limits []*Limits, figure string) (found float64) {
		for _, l := range limits {
			found = lowerLimit(found, e.inMethod(l.Table, figure))
		}
		return found
	}
	calculated := lowest(all, "loq")
	var checked []*Limits
	for _, c := range Studies[*LOQCheck](a) {
		if c.Confirmed = e.rules.confirms(c); c.source.Limits != nil {
			c.Limits = e.study(c.source.Limits).(*Limits)
			e.into(c.Table, c.Limits.Unit)
		}
		if _, converts := e.inMethodUnit(c.Unit); c.Series == nil || lacksRows(c) || !converts {
			continue
		}
		adopted, floor := e.inMethod(c.Series.Table, "nominal"), calculated
		if c.Limits != nil {
			if _, converts := e.inMethodUnit(c.Limits.Unit); converts {
				checked, floor = append(checked, c.Limits), e.inMethod(c.Limits.Table, "loq")
			}
		}
		check := c
		if !c.Confirmed && floor > adopted {
			adopted, check = floor, nil
		}
		if lower := lowerLimit(r.LOQ, adopted); lower != r.LOQ {
			r.LOQ, r.Check = lower, check
		}
	}
	r.LOD, r.LOQ = cmp.Or(lowest(checked, "lod"), lowest(all, "lod")), cmp.Or(r.LOQ, calculated)
	if r.LOQ > 0 {
		r.LOD = min(r.LOD, r.LOQ)
	}
	e.requireLimitsInMethodUnit(a)
}

// requireLimitsInMethodUnit refuses limits of which none can be held against a
// result, since results below them would then be reported as numbers.
func (e *engine) requireLimitsInMethodUnit(a *Assessment) {
	tables := slices.DeleteFunc(slices.Clone(a.Tables), func(t *Table) bool { return t.Kind != "limits" && t.Kind != "loq_check" })
	if len(tables) > 0 && !slices.ContainsFunc(tables, func(t *Table) bool { _, ok := e.inMethodUnit(t.Unit); return ok }) {
		_, err := e.conversion(tables[0].At, tables[0].Name(), tables[0].Unit, e.dataset.Method.Unit)
		e.reportProblem(err)
	}
}

// lowerLimit returns the lower of two limits, of which 0 is unknown.
func lowerLimit(current, candidate float64) float64 {
	if candidate > 0 && (current == 0 || candidate < current) {
		return candidate
	}
	return current
}
