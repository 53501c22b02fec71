package assess

import (
	"math"
	"slices"
)

// served returns the results, in a routine budget's unit, to which it may give their U.
func (a *Assessment) served(b *Budget) Interval {
	if !b.Routine || a.Range.Known && !a.Range.reported().Known {
		return Interval{}
	}
	return a.Range.reported().times(1 / b.toMethod).cut(b.Applies)
}

// pointsAcross returns the budget at the ends of the results that it serves, and
// at its sweep between them. A model without a sweep is known at no other level.
func (a *Assessment) pointsAcross(b *Budget) []SweepPoint {
	span := a.served(b)
	relative, isRelative := b.Value("expanded_rel")
	if !span.Known {
		return nil
	}
	var points []SweepPoint
	for _, end := range []float64{span.Low, span.High} {
		if b.Sweep != nil {
			if p, ok := a.engine.sweptTo(b, end); ok {
				p.Result = end
				points = append(points, p)
			}
		} else if k, _ := b.Value("k"); b.Source.Model == nil && isRelative && b.HasLevel() && k > 0 {
			p := SweepPoint{Result: end, Expanded: relative / 100 * math.Abs(end), K: k}
			if b.Source.Target.Set {
				p.Target, _ = a.engine.target(b, end) // it has a value at the budget's own level
			}
			points = append(points, p)
		}
	}
	if b.Sweep != nil {
		points = append(points, slices.DeleteFunc(slices.Clone(b.Sweep.Points), func(p SweepPoint) bool { return !span.Contains(p.Result) })...)
	}
	return slices.DeleteFunc(points, func(p SweepPoint) bool { return a.budgetFor(p.Result*b.toMethod) != b })
}

// judgeAcrossRange holds each criterion on a routine budget's uncertainty to its
// worst point within the working range.
func judgeAcrossRange(a *Assessment, b *Budget) {
	points := a.pointsAcross(b)
	if b.Sweep != nil && len(points) > 0 {
		b.Sweep.Ends = [2]SweepPoint{slices.MinFunc(points, byResult), slices.MaxFunc(points, byResult)}
	}
	for i, own := range b.Judged {
		if own.Outcome == NotEvaluated || !slices.Contains(magnitudesOfUncertainty, own.Source.Figure) {
			continue
		}
		for _, p := range points {
			if c := a.engine.criterionAt(b, p, own); c.Outcome != NotEvaluated && below(b.Judged[i].excess(), c.excess()) {
				b.Judged[i] = c
			}
		}
	}
}

// criterionAt judges a budget's criterion at another result. A bound that names
// the budget's own figures, such as its target, moves with them.
func (e *engine) criterionAt(b *Budget, p SweepPoint, own *Criterion) *Criterion {
	t := &Table{Table: b.Table.Table, Unit: b.Unit, Absolute: b.Absolute}
	t.set("value", p.Result)
	t.set("k", p.K)
	t.set("u", p.Expanded/p.K)
	t.set("expanded", p.Expanded)
	t.set("u_rel", 100*p.Expanded/p.K/math.Abs(p.Result))
	t.set("expanded_rel", 100*p.Expanded/math.Abs(p.Result))
	if b.Source.Target.Set {
		t.set("target", p.Target)
	}
	names := scope(e.figure)
	for _, f := range t.Figures {
		names = names.with(t.Name()+"."+f.Name, f.Value)
	}
	c := e.accepted(e.criterion(own.Source, t, names))
	c.Level, t.Judged = &p.Result, []*Criterion{c}
	return c
}

// excess is the figure over its upper bound, or the lower bound over the figure: above 1, it fails.
func (c *Criterion) excess() float64 {
	f, _ := c.Figure()
	return max(f.Value/c.High, c.Low/f.Value)
}
